//! Errors as data.

use tylab_embed::*;

use crate::{env, plain_engines};

fn scheme(text: &str) -> Option<Scheme> {
    Scheme::parse(text).ok()
}

#[test]
fn a_mismatch_has_its_types_and_its_node() {
    let mut unit = Unit::new();
    let condition = unit.term(1);
    let body = unit.conditional(condition, 2, 3);
    unit.define("oops", body);
    for (name, engine) in plain_engines() {
        let checked = Checker::new(&*engine).check(&env(), &unit);
        let [error] = checked.errors() else { panic!("{name}: {:?}", checked.errors()) };
        assert_eq!(
            (error.found().cloned(), error.expected().cloned()),
            (scheme("Int"), scheme("Bool")),
            "{name}"
        );
        assert_eq!(
            (error.node(), error.diagnostic().span),
            (Some(condition.into()), Span::default()),
            "{name}"
        );
    }
}

#[test]
fn a_class_error_has_the_predicate_that_is_missing() {
    let mut unit = Unit::new();
    let (size, cons, yes, nil) =
        (unit.term("size"), unit.constructor("Cons"), unit.term(true), unit.constructor("Nil"));
    let list = unit.apply(cons, [yes, nil]);
    let call = unit.apply(size, [list]);
    unit.define("oops", call);
    for (name, engine) in plain_engines() {
        let errors = unit.errors(engine.check(&env(), &unit).diagnostics);
        assert_eq!(errors[0].predicate().unwrap().to_string(), "Size Bool", "{name}");
        assert_eq!((errors[0].node(), errors[0].found()), (Some(size.into()), None), "{name}");
    }
}

#[test]
fn variables_have_one_name_in_both_types() {
    let mut unit = Unit::new();
    let body = unit.lambda(["x", "y"], |unit, [x, y]| {
        let (pair, list) = (unit.tuple([x, y]), unit.list([y]));
        unit.conditional(true, list, pair)
    });
    unit.define("oops", body);
    let errors = unit.errors(tylab_hm::W.check(&env(), &unit).diagnostics);
    assert_eq!(
        (errors[0].found().cloned(), errors[0].expected().cloned()),
        (scheme("(a, b)"), scheme("[b]"))
    );
}

#[test]
fn labels_lead_to_related_nodes() {
    let mut unit = Unit::new();
    let (function, argument) = (unit.term("isZero"), unit.term(true));
    let call = unit.apply(function, [argument]);
    unit.define("oops", call);
    let checked = Checker::new(&tylab_hm::W).check(&env(), &unit);
    assert_eq!(checked.errors()[0].node(), Some(call.into()));
    assert_eq!(checked.errors()[0].related(), [function.into(), argument.into()]);
}
