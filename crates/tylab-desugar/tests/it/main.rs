//! What each construct becomes.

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
    lowers("f (B c) | c, B d <- e = d where e = B c\nf _ = 0", expect![""]);
}

#[test]
fn only_a_pattern_that_can_fail_calls_fail() {
    lowers("f m = do { (a, _) <- m; B b <- a; let { c = b }; c; c }", expect![""]);
}

#[test]
fn a_comprehension_appends_nothing() {
    lowers("f l = [-b | B a <- l, a, b <- [1, 3 ..]]", expect![""]);
}

#[test]
fn a_section_computes_its_operand_once() {
    lowers("f g a = ((`g` a), (g a `g`), (,g a))", expect![""]);
}

#[test]
fn a_pattern_binding_is_a_tuple_and_its_selectors() {
    lowers("[a, b] = b\nf c = let !d = c in d", expect![""]);
}

#[test]
fn records_become_positional() {
    lowers("f r = (A { y = r }, r { y = r }, r { x = r })", expect![""]);
    expect![""].assert_eq(&units("")[0].to_string());
}
