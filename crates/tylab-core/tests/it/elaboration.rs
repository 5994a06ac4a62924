//! Constructors that reveal types, higher ranks, and the printed form.

use expect_test::expect;

use crate::{elaborated, verdict};

const TERM: &str = "
data Term a where
  Number :: Int -> Term Int
  Truth :: Bool -> Term Bool
  Pair :: Term a -> Term b -> Term (a, b)
  First :: Term (a, b) -> Term a
data Equal a b where Refl :: Equal a a
class Sized a where size :: a -> Int
data Box = forall a. Sized a => Box a
";

fn with_terms(text: &str) -> String {
    verdict(&format!("{TERM}{text}"))
}

#[test]
fn a_match_on_a_gadt_reveals_equalities() {
    let evaluator = "
eval :: Term a -> a
eval (Number n) = n
eval (Truth b) = b
eval (Pair x y) = (eval x, eval y)
eval (First p) = case eval p of (x, _) -> x
cast :: Equal a b -> f a -> f b
cast Refl x = x
inject :: Equal (f a) (g b) -> Equal a b
inject Refl = Refl
measure :: Sized a => Equal a b -> b -> Int
measure Refl x = size x
";
    assert_eq!(with_terms(evaluator), "certified");
}

#[test]
fn equalities_hold_only_to_the_right_and_only_in_their_clause() {
    expect!["in `f`: something of type `a` stands where `Int` is needed"]
        .assert_eq(&with_terms("f :: Term a -> a -> Int\nf (Number _) x = x\nf _ x = x"));
    expect!["in `f`: `True` is matched against `a`"]
        .assert_eq(&with_terms("f :: a -> Equal a Bool -> Int\nf True Refl = 1"));
    assert_eq!(with_terms("f :: Equal a Bool -> a -> Int\nf Refl True = 1"), "certified");
}

#[test]
fn a_lazy_pattern_reveals_nothing() {
    expect!["in `cast`: `Refl` reveals types, but is not tested"]
        .assert_eq(&with_terms("cast :: Equal a b -> a -> b\ncast ~Refl x = x"));
}

#[test]
fn a_clause_that_cannot_match_is_not_run() {
    assert_eq!(with_terms("f :: Equal Int Bool -> a\nf Refl = True"), "certified");
    assert_eq!(with_terms("f :: Equal a [a] -> b\nf Refl = True"), "certified");
}

#[test]
fn an_existential_brings_its_dictionary_and_does_not_escape() {
    assert_eq!(with_terms("f :: Box -> Int\nf (Box x) = size x"), "certified");
    let escape = "f :: Box -> Int\nf b = case (case b of Box x -> x) of _ -> 1";
    expect!["in `f`: the type `a` is not in scope"].assert_eq(&with_terms(escape));
}

#[test]
fn nested_quantifiers_are_abstracted_and_instantiated() {
    let text = "
data Poly = Poly (forall a. a -> a) (forall a. [a])
both :: (forall a. a -> a) -> (Int, Bool)
both f = (f 1, f True)
use :: (Int, Bool)
use = both (\\x -> x)
late :: Int -> forall a. Sized a => a -> Int
late _ x = size x
sized :: (forall a. Sized a => a -> Int) -> Box -> Int
sized f (Box x) = f x
pass :: Box -> Int
pass = sized (late 1)
open :: Poly -> (Int, Bool)
open (Poly f []) = both f
";
    assert_eq!(with_terms(text), "certified");
    let monomorphic = "use :: (forall a. a -> a) -> Int\nuse _ = use (\\True -> True)";
    expect!["in `use`: `True` is matched against `a`"].assert_eq(&verdict(monomorphic));
}

#[test]
fn the_printed_form_shows_types_and_dictionaries() {
    let text = "
class Same a where same :: a -> a -> Bool
class Same a => Sorted a where
  before :: a -> a -> Bool
  before _ _ = False
instance Same a => Same [a]
instance Sorted a => Sorted [a]
data Box = forall a. Sorted a => Box a
twin :: Box -> Int
twin (Box x) | same [x] [] = 1
";
    let programs: Vec<_> = elaborated(text).1.iter().map(ToString::to_string).collect();
    expect![[r#"
        twin :: Box -> Int
        twin = \(argument :: Box) ->
          case argument of @Int
            Box @a {d :: Sorted a} (x :: a) ->
              guard same @[a] {`instance Same [a]` @a {d.0}} ([x] @a) ([] @a) of @Int
                True -> 1i
        `default before` :: forall a. Sorted a => a -> a -> Bool
        `default before` = \@a {d :: Sorted a} (_ :: a) (_#1 :: a) -> False
        `instance Same [a]` :: forall a. Same a => Same [a]
        `instance Same [a]` = \@a {d :: Same a} ->
          dictionary @(Same [a])
            fail @([a] -> [a] -> Bool) "No instance nor default method for class operation same"
        `instance Sorted [a]` :: forall a. Sorted a => Sorted [a]
        `instance Sorted [a]` = \@a {d :: Sorted a} ->
          dictionary @(Sorted [a])
            `instance Same [a]` @a {d.0}
            `default before` @[a] {`instance Sorted [a]` @a {d}}
    "#]]
    .assert_eq(&programs.concat());
}
