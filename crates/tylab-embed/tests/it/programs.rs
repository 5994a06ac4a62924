//! Whole programs: their groups, their verdicts, and the types of their nodes.

use tylab_embed::*;
use tylab_gadt::Gadt;
use tylab_hm::W;
use tylab_structural::Structural;

use crate::mini::{check, types};
use crate::{env, plain_engines};

#[test]
fn a_definition_is_generalised_before_its_users_wherever_it_stands() {
    for (name, engine) in plain_engines() {
        let (_, checked) =
            check(Checker::new(&*engine), "let p = Pair (same 1) (same true); let same x = x;");
        assert_eq!(types(&checked), ["p : Pair Int Bool", "same : a -> a"], "{name}");
    }
}

#[test]
fn one_mistake_gives_one_error() {
    let source = "let bad = plus true 1; let user = plus bad (bad 1);
                  let signed : Int = true; let trusting = plus signed 1;
                  let typo n = pluss (partner n); let partner n = typo (plus n 1);";
    let (_, checked) = check(Checker::new(&W).certify(true), source);
    let owners: Vec<_> =
        checked.errors().iter().map(|it| it.diagnostic().owner.unwrap().as_str()).collect();
    assert_eq!(owners, ["bad", "signed", "typo"]);
    assert_eq!(types(&checked), ["user : Int", "trusting : Int", "partner : Int -> a"]);
    assert!(checked.definition("trusting").unwrap().is_certified());
    assert!(!checked.definition("user").unwrap().is_certified());
}

#[test]
fn the_node_at_a_place_has_a_type() {
    let (file, checked) =
        check(Checker::new(&W), "let swap p = match p { Pair x y -> Pair y x; };");
    let type_at = |text: &str| {
        let start = file.text().rfind(text).unwrap() as u32;
        let node = checked.node_at(Span::new(file.id(), start, start + text.len() as u32))?;
        checked.type_of(node).map(|ty| ty.to_string())
    };
    assert_eq!(type_at("swap").unwrap(), "Pair a b -> Pair b a");
    assert_eq!(type_at("Pair x y").unwrap(), "Pair a b");
    assert_eq!(type_at("y").unwrap(), "b");
    assert_eq!(type_at("Pair").unwrap(), "b -> a -> Pair b a");
    assert_eq!(type_at("extern"), None);
}

#[test]
fn a_second_engine_takes_what_the_first_cannot_read() {
    let (source, gadt) = ("let both (f : forall a. a -> a) = Pair (f 1) (f true);", Gadt::new());
    assert_eq!(check(Checker::new(&W), source).1.errors()[0].diagnostic().code, codes::UNSUPPORTED);
    let (_, checked) = check(Checker::new(&W).or(&gadt), source);
    assert_eq!(types(&checked), ["both : (forall a. a -> a) -> Pair Int Bool"]);
}

#[test]
fn a_higher_kinded_class_is_certified() {
    let source = "class Functor f { map : (a -> b) -> f a -> f b; }
                  instance Functor (Pair r) { map f p = match p { Pair r x -> Pair r (f x); }; }
                  let twice f xs = map f (map f xs); let one = twice (plus 1) (Pair true 1);";
    for (name, engine) in plain_engines() {
        let (_, checked) = check(Checker::new(&*engine).certify(true), source);
        assert!(
            checked.definitions().iter().all(Definition::is_certified),
            "{name}: {:?}",
            checked.errors()
        );
        assert_eq!(types(&checked)[2], "one : Pair Bool Int");
    }
}

#[test]
fn an_instance_from_a_parsed_header_is_certified() {
    let (mut env, mut unit) = (env(), Unit::new());
    for header in ["Size Bool", "Size a => Size [a]"] {
        env.add_instance(
            tylab_types::Instance::new(header.into(), Scheme::parse(header).unwrap()).unwrap(),
        );
    }
    let list = unit.list([true]);
    let call = unit.apply("size", [list]);
    unit.define("n", call);
    assert!(Checker::new(&W).certify(true).check(&env, &unit).definitions()[0].is_certified());
}

#[test]
fn structural_types_do_not_trust_a_signature() {
    let (_, checked) =
        check(Checker::new(&Structural::new()), "let user = plus liar 1; let liar : Int = Nil;");
    assert_eq!(checked.errors()[0].diagnostic().owner, Some("user".into()));
}

#[test]
fn a_program_builds_on_an_earlier_one_and_may_redefine_it() {
    let (mut first, mut second) = (Unit::new(), Unit::new());
    first.define("kept", 1);
    first.define("changed", 1);
    let pair = second.tuple(["kept", "changed"]);
    second.define("pair", pair);
    second.define("changed", true);
    let earlier = Checker::new(&W).check(&env(), &first);
    assert_eq!(types(&Checker::new(&W).check(earlier.env(), &second))[0], "pair : (Int, Bool)");
}

#[test]
fn long_chains_and_deep_terms_need_no_stack() {
    let (mut unit, count) = (Unit::new(), 5_000);
    for number in 0..count {
        unit.define(&format!("v{number}"), format!("v{}", number + 1).as_str());
    }
    let one = unit.term(1);
    let deep = (0..20_000).fold(one, |inner, _| unit.conditional(true, inner, 1));
    unit.define(&format!("v{count}"), deep);
    unit.resolve_names();
    let checked = Checker::new(&tylab_solver::Top::new()).jobs(2).check(&env(), &unit);
    assert_eq!(checked.definition("v0").unwrap().type_text(), Some("Int"));
}

struct Panicking;

impl Engine for Panicking {
    fn infer(&self, _: &mut Infer<'_>, _: &Unit) {
        std::panic::resume_unwind(Box::new("no rule"));
    }
}

#[test]
fn a_panic_of_an_engine_is_an_error_of_its_group() {
    let (_, checked) = check(Checker::new(&Panicking).jobs(2), "let a = b; let b = 1;");
    let phases: Vec<_> = checked.errors().iter().map(|it| it.diagnostic().code.phase()).collect();
    assert_eq!(phases, [Phase::Internal; 2]);
}
