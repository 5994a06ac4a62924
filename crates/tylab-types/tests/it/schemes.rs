//! Reading, freezing and printing.

use tylab_types::{Env, Evidence, Instance, Kind, Notation, Scheme, Table};

fn scheme(text: &str) -> Scheme {
    Scheme::parse(text).unwrap()
}

#[test]
fn types_print_as_they_are_read() {
    for text in [
        "(a -> b) -> [a] -> [b]",
        "(Eq a, Show b) => a -> (b, ())",
        "Functor f => f (Maybe a) -> f a",
        "(forall a. a -> a) -> (forall a. Eq a => [a])",
        "[forall a. a]",
    ] {
        assert_eq!(scheme(text).to_string(), text);
    }
}

#[test]
fn what_is_no_type_is_refused() {
    for text in ["", "a ->", "(a", "a b)", "a => b", "forall a b", &"(".repeat(100_000)] {
        assert!(Scheme::parse(text).is_err(), "{text}");
    }
}

#[test]
fn freezing_does_not_depend_on_sharing() {
    let shared = Scheme::build(|table| {
        let variable = table.fresh();
        let list = table.list(variable);
        table.fun(list, list)
    });
    let apart = Scheme::build(|table| {
        let variable = table.fresh();
        let (first, second) = (table.list(variable), table.list(variable));
        table.fun(first, second)
    });
    assert_eq!(shared, apart);
}

#[test]
fn bounds_survive_freezing_and_instantiation() {
    let identity = scheme("forall c. c -> c");
    let flexible = Scheme::build(|table| {
        let (element, bound) = (table.fresh(), table.import(&identity));
        table.set_bound(element, Some(bound));
        table.list(element)
    });
    assert_eq!(flexible.to_string(), "forall (a >= forall c. c -> c). [a]");
    assert_eq!(Scheme::build(|table| table.instantiate_scheme(&flexible).body), flexible);
}

#[test]
fn uncurried_functions_print_in_their_own_notation() {
    let apply = Scheme::build(|table| {
        let (a, b) = (table.fresh(), table.fresh());
        let lone = table.tuple(&[a]);
        let function = table.fun(lone, b);
        let both = table.tuple(&[function, a]);
        table.fun(both, b)
    });
    assert_eq!(apply.print(Notation::GeomLab), "('a -> 'b, 'a) -> 'b");
}

#[test]
fn a_huge_type_is_shortened() {
    let huge = Scheme::build(|table| {
        let leaf = table.fresh();
        (0..100).fold(leaf, |ty, _| table.tuple(&[ty, ty]))
    });
    let printed = huge.to_string();
    assert!(printed.len() < 10_000 && printed.contains('…'));
}

#[test]
fn kinds_come_apart_as_they_were_made() {
    let transformer = Kind::arrow(Kind::of_arity(1), Kind::of_arity(1));
    assert_eq!(
        Kind::arrow(transformer, Kind::CONSTRAINT).to_string(),
        "((* -> *) -> * -> *) -> Constraint"
    );
    assert_eq!(transformer.as_arrow(), Some((Kind::of_arity(1), Kind::of_arity(1))));
}

#[test]
fn entailment_goes_through_instances_to_givens() {
    let mut env = Env::default();
    env.add_instance(Instance::new("lists".into(), scheme("Eq a => Eq [a]")).unwrap());
    let mut table = Table::new();
    let goal = table.skolemise_scheme(&scheme("Eq a => Eq [[a]]"));
    assert!(env.entail(&mut table, &[], goal.body).is_none());
    let Some(Evidence::Instance(_, _, outer)) = env.entail(&mut table, &goal.context, goal.body)
    else {
        panic!("the instance for lists applies");
    };
    assert!(
        matches!(&outer[..], [Evidence::Instance(_, _, inner)] if matches!(inner[..], [Evidence::Given(0)]))
    );
}

#[test]
fn a_quantified_given_does_not_hide_the_others() {
    let mut table = Table::new();
    let plain = table.skolemise_scheme(&scheme("Eq a => a")).context[0];
    let quantified = table.import(&scheme("forall b. Show b"));
    let evidence = Env::default().entail(&mut table, &[plain, quantified], plain);
    assert!(matches!(evidence, Some(Evidence::Given(0))));
}
