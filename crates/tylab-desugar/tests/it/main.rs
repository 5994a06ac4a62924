//! What each construct becomes.

mod scale;

use expect_test::{Expect, expect};
use tylab_desugar::{Desugarer, Dialect, selector};
use tylab_diagnostics::FileId;
use tylab_kernel::{Expr, Pattern, Unit, Variable};
use tylab_types::ModuleId;

const HEADER: &str = "{-# LANGUAGE BangPatterns, TupleSections #-}
data T a = A { x :: a, y :: a } | B { x :: a }
";

/// The units of a module, and last the selector `y`.
fn units(text: &str) -> Vec<Unit> {
    let text = format!("{HEADER}{text}");
    let parse = tylab_syntax::parse(FileId::new("Test.hs"), &text, tylab_syntax::Options::new());
    let options = tylab_hir::Options::new(ModuleId::new("Test", "")).prelude(None);
    let module = tylab_hir::lower(&parse, &options, &|_| None);
    assert!(!module.diagnostics.iter().any(|it| it.is_error()), "{:?}", module.diagnostics);
    let checked = tylab_kinds::check(&module, []);
    let desugarer = Desugarer::new(&checked.env, &checked.annotations, Dialect::Standard);
    let groups = module.value_groups.iter().map(|group| desugarer.group(&module, group));
    groups.chain(selector(&checked.env, module.id.name("y"))).collect()
}

/// Also holds that no two nodes of a unit have one id, since a typing is recorded by those.
fn lowers(text: &str, expected: Expect) {
    let mut units = units(text);
    units.pop();
    for unit in &units {
        let mut ids: Vec<_> = unit.all::<Expr>().map(|(id, _)| unit.origin(id).node).collect();
        ids.extend(unit.all::<Pattern>().map(|(id, _)| unit.origin(id).node));
        ids.extend(unit.all::<Variable>().map(|(id, _)| unit.origin(id).node));
        ids.sort();
        assert!(ids.windows(2).all(|pair| pair[0] != pair[1]));
    }
    expected.assert_eq(&units.iter().map(Unit::to_string).collect::<String>());
}

#[test]
fn guards_fall_through_to_the_next_clause() {
    lowers(
        "f (B c) | c, B d <- e = d where e = B c\nf _ = 0",
        expect![[r#"
        f = \argument -> case argument of
          B c -> 
            let e = B c
            in case c of
              True -> case e of
                B d -> d
                else fall through
              else fall through
          _ -> 0
    "#]],
    );
}

#[test]
fn only_a_pattern_that_can_fail_calls_fail() {
    lowers(
        "f m = do { (a, _) <- m; B b <- a; let { c = b }; c; c }",
        expect![[r#"
        f = \m -> (>>=) m (\argument -> case argument of
          (a, _) -> (>>=) a (\element -> case element of
            B b -> 
              let c = b
              in (>>) c c
            _ -> fail "Pattern match failure in do expression"))
    "#]],
    );
}

#[test]
fn a_comprehension_appends_nothing() {
    lowers(
        "f l = [-b | B a <- l, a, b <- [1, 3 ..]]",
        expect![[r#"
        f = \l -> generate l (\element rest -> case element of
          B a -> if a then generate (enumFromThen 1 3) (\b rest#1 -> (:) (negate b) rest#1) rest else rest
          _ -> rest) []
    "#]],
    );
}

#[test]
fn a_section_computes_its_operand_once() {
    lowers(
        "f g a = ((`g` a), (g a `g`), (,g a))",
        expect![[r#"
        f = \g a -> (\x -> g x a, case g a of
          operand -> \x#1 -> g operand x#1, case g a of
          operand#1 -> \x#2 -> (x#2, operand#1))
    "#]],
    );
}

#[test]
fn a_pattern_binding_is_a_tuple_and_its_selectors() {
    lowers(
        "[a, b] = b\nf c = let !d = c in d",
        expect![[r#"
        rec pattern = case b of
          (:) a ((:) b []) -> (a, b)
        and a = case pattern#a of
          (component, _) -> component
        and b = case pattern#a of
          (_, component#1) -> component#1
        f = \c -> 
          let pattern = case c of
              !d#1 -> (d#1)
          let d = case pattern of
              (component) -> component
          in case pattern of
            !_ -> d
    "#]],
    );
}

#[test]
fn records_become_positional() {
    lowers(
        "f r = (A { y = r }, r { y = r }, r { x = r })",
        expect![[r#"
        f = \r -> (A (fail "Missing field in record construction x") r, case r of
          A old _ -> A old r, case r, r of
          A _ old#1, new -> A new old#1
          B _, new#1 -> B new#1)
    "#]],
    );
    expect![[r#"
        (y :: T a -> a) = \record -> case record of
          A _ y -> y
          _ -> fail "No match in record selector y"
    "#]]
    .assert_eq(&units("")[0].to_string());
}
