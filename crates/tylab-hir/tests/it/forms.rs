//! What correct programs are lowered to.

use expect_test::expect;
use tylab_hir::{Expr, Metas, index};
use tylab_syntax::parse_expression;

use crate::*;

#[test]
fn operators_group_by_fixity() {
    let source = "
a = 1 + 2 * 3 ^ 4 ^ 5 - 6
b x = - x ^ 2 + 1 == - 1
c = ((1 * 2 +), (+ 1 * 2), (== - 1), (- 1), (`filter` []))
d (x : y :+ z : _) = x <+> y <+> z where { infixr 5 <+>; p <+> q = p }
e (+) = 1 + 2 * 3
data P = Int :+ Int
infix 6 :+";
    check(
        &[source],
        expect![[r#"
        data P
          :+ Int Int
        a#0 = ((1 + (2 * (3 ^ (4 ^ 5)))) - 6)
        b#0 x#1 = (((-(x#1 ^ 2)) + 1) == (-1))
        c#0 = (((1 * 2) + _), (_ + (1 * 2)), (_ == (-1)), (-1), (_ filter []))
        d#0 (x#1 : ((y#2 :+ z#3) : _)) = (x#1 <+>#4 (y#2 <+>#4 z#3))
          where
            <+>#4 p#5 q#6 = p#5
        e#0 +#1 = ((1 +#1 2) * 3)
    "#]],
    );
}

#[test]
fn bindings_are_sorted_into_groups() {
    let source = "
top = let { a = b; b = c; c = b; d :: Int; d = e; e = d; (p, q) = (q, a) } in a
user = even
even = odd
odd = even signed
signed :: Int
signed = user";
    check(
        &[source],
        expect![[r#"
        top#0 = (let
          recursive
            b#2 = c#3
            c#3 = b#2
          a#1 = b#2
          e#5 = d#4
          d#4 :: Int
          d#4 = e#5
          recursive
            (p#6, q#7) = (q#7, a#1)
          in a#1)
        -- recursive
        even#0 = odd
        odd#0 = (even signed)
        user#0 = even
        signed#0 :: Int
        signed#0 = user
    "#]],
    );
}

#[test]
fn statements_bind_from_left_to_right() {
    let source = "
f x = do { x <- x; let { y = x }; x <- y; x }
g x = [(x, y) | x <- x, let y = x, y]
h x | Just x <- x, x = w | x = x where w = x
(k `on` l) m = [k, l .. m]";
    check(
        &[source],
        expect![[r#"
        f#0 x#1 = (do
          x#2 <- x#1
          let
            y#3 = x#2
          x#4 <- y#3
          x#4)
        g#0 x#1 = [(x#2, y#3) | x#2 <- x#1, let
          y#3 = x#2, y#3]
        h#0 x#1
          | (Just x#3) <- x#1, x#3 = w#2
          | x#1 = x#1
          where
            w#2 = x#1
        on#0 k#1 l#2 m#3 = [k#1, l#2 .. m#3]
    "#]],
    );
}

#[test]
fn type_variables_are_scoped_only_by_forall() {
    let source = "
{-# LANGUAGE ScopedTypeVariables, RankNTypes #-}
f :: forall a. a -> a
f x = (x :: (a, b))
g :: a -> (forall a. a -> b) -> b
g (x :: c) _ = (x :: (a, c))
instance Eq a => Eq [a] where x == y = (x :: [a])";
    check(
        &[source],
        expect![[r#"
        instance forall a#0. (Eq a#0) => Eq [a#0]
        f#0 :: (forall a#0. (a#0 -> a#0))
        f#0 x#1 = (x#1 :: {b#1} (a#0, b#1))
        g#0 :: {a#0 b#2} (a#0 -> ((forall a#1. (a#1 -> b#2)) -> b#2))
        g#0 (x#1 :: {c#3} c#3) _ = (x#1 :: {a#4} (a#4, c#3))
        -- instance Eq [a] ==
        ==#0 x#1 y#2 = (x#1 :: [a#0])
    "#]],
    );
}

#[test]
fn instance_variables_do_not_scope_without_the_extension() {
    let source = "
{-# LANGUAGE InstanceSigs #-}
instance Eq [a] where
  (==) :: [a] -> [a] -> Bool
  x == y = (x :: [a])";
    check(
        &[source],
        expect![[r#"
        instance forall a#0. Eq [a#0]
        -- instance Eq [a] ==
        ==#0 :: ([a#0] -> ([a#0] -> Bool))
        ==#0 x#1 y#2 = (x#1 :: {a#1} [a#1])
    "#]],
    );
}

#[test]
fn records_are_written_out() {
    let source = "
{-# LANGUAGE RecordWildCards, NamedFieldPuns #-}
data T = A { x, y :: Int, z :: !Int } | B { y :: Int }
f A { y, .. } = A { x = y, .. }
g t y = t { y }
A { x = first, y = second } = f first";
    check(
        &[source],
        expect![[r#"
        data T
          A x::Int y::Int z::!Int
          B y::Int
        f#0 A{y = y#1, x = x#2, z = z#3} = A{x = y#1, y = y#1, z = z#3}
        g#0 t#1 y#2 = t#1{y = y#2}
        -- recursive
        A{x = first#0, y = second#1} = (f first)
    "#]],
    );
}

#[test]
fn declarations_of_every_form() {
    let source = "
{-# LANGUAGE GADTs, KindSignatures, FunctionalDependencies, StandaloneDeriving #-}
type Forest a = [Tree a]
data Tree a = Node a (Forest a) | forall b. Eq b => b `Hidden` a deriving Eq
data Term :: * -> * where
  Zero, One :: Term Int
  Same :: Eq a => !(Term a) -> Term a -> Term Bool
  Box :: { unbox :: a } -> Term a
class Functor f => Holds (f :: * -> *) e | f -> e where
  get :: f a -> e
  get = get
deriving instance Eq (Term a)
default (Int)
foreign import ccall \"sin\" sine :: Int -> Int";
    check(
        &[source],
        expect![[r#"
        -- recursive
        type Forest a#0 = [(Tree a#0)]
        data Tree a#0
          Node a#0 (Forest a#0)
          forall b#1. (Eq b#1) => Hidden b#1 a#0
        -- recursive
        data Term :: (* -> *)
          Zero :: (Term Int)
          One :: (Term Int)
          forall a#0. (Eq a#0) => Same !(Term a#0) (Term a#0) :: (Term Bool)
          forall a#1. Box unbox::a#1 :: (Term a#1)
        class (Functor f#0) => Holds (f#0 :: (* -> *)) e#1 | [0] -> [1]
          get :: {a#2} ((f#0 a#2) -> e#1)
        deriving for (Tree a#0)
          Eq
        deriving instance forall a#0. Eq (Term a#0)
        default (Int)
        primitive "ccall sin" sine#0 :: (Int -> Int)
        -- default get
        get#0 = get
    "#]],
    );
}

#[test]
fn entities_bring_their_names() {
    let source = "
{-# LANGUAGE Subtyping #-}
entity Top = Leaf | Mid
entity Mid = Leaf
instance Top <= Int where coerce (Leaf x) = isMid (forceTop (newLeaf x))
wrong = (newMid, Leaf)";
    check(
        &[source],
        expect![[r#"
        N0001 in wrong at «newMid»: the variable `newMid` is not in scope
        N0018 in wrong at «Leaf»: the entity `Leaf` is a pattern, and builds no value
        entity Top
          Leaf
          Mid
        entity Mid
          Leaf
        entity Leaf
        instance <= Top Int
        -- has errors
        wrong#0 = (<error>, <error>)
        -- instance Top <= Int coerce
        coerce#0 (Leaf x#1) = (isMid (forceTop (newLeaf x#1)))
    "#]],
    );
}

#[test]
fn literals_are_normalised() {
    let source = "
{-# LANGUAGE NumericUnderscores #-}
a (-1) = (0x10, 0o17, 007, 1_000, 0xFFFFFFFFFFFFFFFFFF, 1_0.5E+3, '\\n', \"a\\66\")";
    check(
        &[source],
        expect![[r#"
        a#0 -1 = (16, 15, 7, 1000, 4722366482869645213695, 10.5e3, '\n', "aB")
    "#]],
    );
}

#[test]
fn an_update_knows_each_constructor_that_fits() {
    let module = lower_all(&["data T = A { x, y :: Int } | B | C { y :: Int }\nf t = t { y = 1 }"]);
    let body = &module.values.values().next().unwrap().body;
    let Some(Expr::Update { cases, .. }) = body.all::<Expr>().values().next_back() else {
        panic!()
    };
    let found =
        body[*cases].iter().map(|it| (it.constructor.as_str(), it.arity, body[it.positions][0]));
    assert_eq!(found.collect::<Vec<_>>(), [("A", 2, 1), ("C", 1, 0)]);
}

#[test]
fn node_ids_are_dense_and_lead_back() {
    let module = lower_all(&["g = 1\nf :: a -> a\nf x = let (y, _) = x in y"]);
    let id = module.value(module.id.name("f")).unwrap();
    let body = &module.values[id].body;
    let node = |number| body.node(tylab_names::NodeId::new(index(id) as u32, number));
    let nodes: std::collections::HashSet<_> = (0..body.node_count()).filter_map(node).collect();
    assert_eq!(nodes.len(), body.node_count() as usize);
    assert_eq!(node(body.node_count()), None);
    for (expr, _) in body.all::<Expr>().iter() {
        assert_eq!(body.node(body.id(expr)), Some(tylab_hir::Node::Expr(expr)));
    }
}

#[test]
fn a_fragment_sees_the_module_and_its_meta_variables() {
    let module = lower_all(&["twice = twice"]);
    let text = "twice (length xs) (\\n -> n xs) n";
    let parse = parse_expression(module.file, text, 0..text.len(), module.extensions);
    let lower = |metas| {
        let it = module.scope.lower_node(parse.root().first_child().unwrap(), metas, 99);
        let metas: Vec<_> = it.metas.iter().map(|&meta| it.body[meta].name).collect();
        format!("{metas:?} {:?} {}", it.mentions, it.diagnostics.len())
    };
    assert_eq!(lower(Metas::Unknown), "[xs, n] [Main.twice, Prelude.length] 0");
    assert_eq!(lower(Metas::Named(&["length".into(), "xs".into()])), "[length, xs] [Main.twice] 1");
}

#[test]
fn a_methods_forall_scopes_over_its_default() {
    let source = "
{-# LANGUAGE ScopedTypeVariables #-}
class C a where
  m :: forall b. a -> b -> (a, b)
  m x y = ((x, y) :: (a, b))";
    check(
        &[source],
        expect![[r#"
        class C a#0
          m :: (forall b#1. (a#0 -> (b#1 -> (a#0, b#1))))
        -- default m
        m#0 :: (forall b#1. (a#0 -> (b#1 -> (a#0, b#1))))
        m#0 x#1 y#2 = ((x#1, y#2) :: (a#0, b#1))
    "#]],
    );
}

#[test]
fn empty_braces_match_any_constructor() {
    check(
        &["f (:) {} Just {} = 1"],
        expect![[r#"
        f#0 :{} Just{} = 1
    "#]],
    );
}
