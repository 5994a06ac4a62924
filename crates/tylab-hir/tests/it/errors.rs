//! The static checks within one module.

use expect_test::expect;

use crate::*;

#[test]
fn unknown_names_get_a_guess() {
    let source = "
f count = lenght cuont
g = (Jsut, true, Int, Prelude.filtr, P.filter)
h :: Mabye True
h = 1 <*> 2 == 3
data T = C elem | D int";
    check_errors(
        &[source],
        expect![[r#"
        N0001 in f at «lenght»: the variable `lenght` is not in scope
          did you mean `length`?
          fix: length
        N0001 in f at «cuont»: the variable `cuont` is not in scope
          did you mean `count`?
          fix: count
        N0002 in g at «Jsut»: the data constructor `Jsut` is not in scope
          did you mean `Just`?
          fix: Just
        N0001 in g at «true»: the variable `true` is not in scope
          did you mean `True`?
          fix: True
        N0002 in g at «Int»: the data constructor `Int` is not in scope
          `Int` is a type or class, which cannot be used as a value
        N0001 in g at «Prelude.filtr»: the variable `Prelude.filtr` is not in scope
          did you mean `Prelude.filter`?
          fix: Prelude.filter
        N0001 in g at «P.filter»: the variable `P.filter` is not in scope
          no module is imported as `P`
          did you mean `Prelude.filter`?
          fix: Prelude.filter
        N0003 in h at «Mabye»: the type or class `Mabye` is not in scope
          did you mean `Maybe`?
          fix: Maybe
        N0003 in h at «True»: the type or class `True` is not in scope
          `True` is a data constructor, which cannot be used as a type
        N0001 in h at «<*>»: the operator `<*>` is not in scope
        N0004 in T at «elem»: the type variable `elem` is not in scope
        N0004 in T at «int»: the type variable `int` is not in scope
          did you mean `Int`?
          fix: Int
    "#]],
    );
}

#[test]
fn names_are_defined_once() {
    let source = "
f 1 = 1
g = 2
f 2 = 2
g = 3
data T = C { a, a :: Int } | C
type T = Int
class K a where { a :: a; m :: a; m = 1; m = 2 }
h x (Just x) = let { y = 1; (y, _) = 2 } in y
data U b b
(p, p) = 1";
    check_errors(
        &[source],
        expect![[r#"
        N0006 in f at «f»: `f` is defined twice
          the clauses of one function must stand together
        N0006 in g at «g»: `g` is defined twice
          the clauses of one function must stand together
        N0006 in T at «a»: `a` is defined twice
        N0006 in T at «C»: `C` is defined twice
        N0006 in T at «T»: `T` is defined twice
        N0006 in K at «a»: `a` is defined twice
        N0006 in m at «m»: `m` is defined twice
        N0007 in h at «x»: the variable `x` is bound twice
          to ask for equal values, use two names and compare them in a guard
        N0006 in h at «y»: `y` is defined twice
        N0007 in U at «b»: the type variable `b` is bound twice
        N0006 in p at «p»: `p` is defined twice
    "#]],
    );
}

#[test]
fn annotations_need_one_definition() {
    let source = "
f, f :: Int
f = 1
helpr :: Int
helper = helpr
infixl 3 +, %, %
a % b = let { z :: Int; infix 1 `w` } in a
default ()
default ()";
    check_errors(
        &[source],
        expect![[r#"
        N0008 in f at «f»: `f` has a second signature
        N0009 in helpr at «helpr»: `helpr` has a signature but no definition beside it
          did you mean `helper`?
          fix: helper
        N0009 in - at «+»: `+` has a fixity declaration but no definition beside it
        N0008 in - at «%»: `%` has a second fixity declaration
        N0009 in % at «z»: `z` has a signature but no definition beside it
        N0009 in % at «w»: `w` has a fixity declaration but no definition beside it
        C0702 in - at «default ()»: a module can have only one `default` declaration
    "#]],
    );
}

#[test]
fn operators_must_group() {
    let source = "
a = 1 == 2 == 3
b = 1 * - 2
c = (1 + 2 *)
d = (+ 1 + 2)
x : xs +++ ys = x";
    check_errors(
        &[source],
        expect![[r#"
        N0013 in a at «==»: `==` (infix 4) and `==` (infix 4) cannot be mixed without parentheses
        N0013 in b at «-»: `*` (infixl 7) and prefix `-` (infixl 6) cannot be mixed without parentheses
          put the negated operand in parentheses, as in `x * (-1)`
        N0014 in c at «1 + 2»: this operand needs parentheses, because `+` (infixl 6) does not bind more tightly than `*` (infixl 7)
          fix: (1 + 2)
        N0014 in d at «1 + 2»: this operand needs parentheses, because `+` (infixl 6) does not bind more tightly than `+` (infixl 6)
          fix: (1 + 2)
        N0014 in +++ at «x : xs»: this operand needs parentheses, because `:` (infixr 5) does not bind more tightly than `+++` (infixl 9)
          fix: (x : xs)
    "#]],
    );
}

#[test]
fn methods_belong_to_their_class() {
    let source = "
instance Functor Maybe where { fmpa = 1; length = 2; (a, b) = 3 }
class C a where { m :: a; n = 1 }
instance a Int";
    check_errors(
        &[source],
        expect![[r#"
        N0011 in instance Functor Maybe at «fmpa»: `fmpa` is not a method of the class `Functor`
          did you mean `fmap`?
          fix: fmap
        N0011 in instance Functor Maybe at «length»: `length` is not a method of the class `Functor`
        N0012 in instance Functor Maybe at «(a, b) = 3»: a method cannot be defined by a pattern binding
        N0011 in C at «n»: `n` is not a method of the class `C`
        C0701 in instance a Int at «a Int»: the head of an instance must be a class applied to types
    "#]],
    );
}

#[test]
fn faults_of_shape_are_type_errors() {
    let source = "
{-# LANGUAGE ScopedTypeVariables, KindSignatures #-}
data T = A { x :: Int, s :: !Int } | B { y :: Int }
f 1 = 1
f 1 2 = 2
g Just (Nothing a) = _
h t = (A { x = 1 }, B { x = 1 }, t { x = 1, y = 2 }, t { length = 1 }, t { x = 1, x = 2 })
i = A { s = 1 }
(j :: a) = 1";
    check_errors(
        &[source],
        expect![[r#"
        T0701 in f at «f 1 2 = 2»: the clauses of `f` have different numbers of parameters
        T0702 in g at «Just»: the constructor `Just` has 1 field, but this pattern gives it no arguments
          a constructor and its arguments go in parentheses, as in `(Just _)`
        T0702 in g at «Nothing a»: the constructor `Nothing` has no fields, but this pattern gives it 1 argument
        T0707 in g at «_»: `_` stands where an expression belongs
        T0704 in h at «A { x = 1 }»: a strict field of `A` is left out
          give a value for `s`
        T0703 in h at «x»: the constructor `B` has no field `x`
          it has `y`
        T0705 in h at «t { x = 1, y = 2 }»: no constructor has all of the fields `x` and `y`
        T0703 in h at «length»: `length` is not a field of a record
        N0010 in h at «x»: the field `x` is given twice
        T0706 in i at «A { s = 1 }»: this `A` has no value for `x`
          the program fails if it uses a field that has no value
        T0708 in j at «a»: the signature in a pattern binding cannot bind the type variable `a`
    "#]],
    );
}

#[test]
fn a_syntax_error_costs_only_its_declaration() {
    let source = "
f :: Int
f 1 = 1
f 2 = )
f 3 = 3
data T = C ( | D
g = (f, D)
h = f";
    check(
        &[source],
        expect![[r#"
        S0001 in f at «)»: expected an expression, but found `)`
        S0001 in T at «|»: expected a type, but found `|`
        -- has errors
        type T = <error>
        -- has errors
        f#0 :: Int
        f#0 1 = 1
        f#0 3 = 3
        g#0 = (f, <error>)
        h#0 = f
    "#]],
    );
}

#[test]
fn a_misspelt_field_is_not_also_missing() {
    check_errors(
        &["data T = T { size :: !Int }\nt = T { siez = 1 }"],
        expect![[r#"
        N0001 in t at «siez»: the variable `siez` is not in scope
          did you mean `size`?
          fix: size
    "#]],
    );
}
