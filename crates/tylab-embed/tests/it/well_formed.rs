//! Units that once got a wrong type in silence.

use tylab_embed::*;
use tylab_hm::W;
use tylab_infer::Site;

use crate::{all_engines, env, infer, plain_engines};

fn messages(unit: &Unit) -> Vec<String> {
    W.check(&env(), unit).diagnostics.into_iter().map(|it| it.message).collect()
}

#[test]
fn an_undeclared_name_is_blamed_where_it_stands() {
    let (mut unit, span) = (Unit::new(), Span::new(FileId::new("demo"), 3, 8));
    let function = unit.at(span).term("pluss");
    let call = unit.at(Span::default()).apply(function, [1]);
    unit.define("oops", call);
    let errors = unit.errors(W.check(&env(), &unit).diagnostics);
    let error = errors[0].diagnostic();
    assert_eq!(
        (error.span, error.owner, errors[0].node()),
        (span, Some("oops".into()), Some(function.into()))
    );
    assert_eq!(error.message, "`pluss` is not defined");
}

#[test]
fn shared_inference_reports_an_undeclared_name_but_not_a_rejected_one() {
    let (mut env, language) = (env(), Language::default());
    env.announce("rejected".into());
    let mut cx = Infer::new(&env, &language);
    cx.global(Site::default(), "rejected".into());
    assert_eq!(cx.error_count(), 0);
    cx.global(Site::default(), "pluss".into());
    cx.constructor(Site::default(), "Snoc".into());
    assert_eq!(cx.error_count(), 2);
}

#[test]
fn a_pattern_needs_all_its_fields() {
    let mut unit = Unit::new();
    let head = unit.lambda(["xs"], |unit, [xs]| {
        let arm = unit.arm("Cons", ["x"], |_, [x]| x);
        unit.case(xs, [arm])
    });
    unit.define("head", head);
    assert_eq!(messages(&unit), ["`Cons` has 2 fields, but this pattern has 1"]);
}

#[test]
fn definitions_may_use_each_other() {
    let mut unit = Unit::new();
    for (name, other, at_zero) in [("even", "odd", true), ("odd", "even", false)] {
        let body = unit.lambda(["n"], |unit, [n]| {
            let (test, call) = (unit.apply("isZero", [n]), unit.apply(other, [n]));
            unit.conditional(test, at_zero, call)
        });
        unit.define(name, body);
    }
    let env = env();
    for (name, engine) in plain_engines() {
        let outcome = infer(&*engine, &env, &unit);
        let types: Vec<String> = outcome.bindings.iter().map(|it| it.printed()).collect();
        assert_eq!(types, ["Int -> Bool", "Int -> Bool"], "{name}");
        let core =
            tylab_core::elaborate(&env, &Language::default(), &unit, outcome.typing.unwrap());
        core.and_then(|core| tylab_core::check(&env, &core)).unwrap();
    }
}

#[test]
fn a_use_before_the_definition_is_checked() {
    let mut unit = Unit::new();
    let call = unit.apply("later", [true]);
    unit.define("early", call);
    let later = unit.apply("plus", [1]);
    unit.define("later", later);
    for (name, engine) in all_engines() {
        assert!(!infer(&*engine, &env(), &unit).is_accepted(), "{name}");
    }
}

#[test]
fn a_node_may_stand_in_two_places_but_not_in_exponentially_many() {
    let doubled = |times| {
        let mut unit = Unit::new();
        let one = unit.term(1);
        let sum = (0..times).fold(one, |half, _| unit.apply("plus", [half, half]));
        unit.define("sum", sum);
        messages(&unit)
    };
    assert!(doubled(3).is_empty());
    assert_eq!(doubled(60), ["too many nodes stand in several places"]);
}

#[test]
fn names_resolve_to_the_innermost_variable() {
    // f = \plus -> let plus = [plus] in plus
    let mut unit = Unit::new();
    let body = unit.lambda(["plus"], |unit, _| {
        let list = unit.list(["plus"]);
        unit.let_in("plus", list, |_, _| "plus")
    });
    unit.define("f", body);
    unit.define("g", "plus");
    unit.resolve_names();
    let types: Vec<String> =
        W.check(&env(), &unit).bindings.iter().map(|it| it.printed()).collect();
    assert_eq!(types, ["a -> [a]", "Int -> Int -> Int"]);
}
