//! The stages of Algorithm P and the checker behind it, each on the smallest term that needs it.

use tylab_gadt::{Gadt, OutsideIn, System};
use tylab_kernel::{Engine, ExprId, Unit};
use tylab_types::{Env, Scheme};

fn scheme(text: &str) -> Scheme {
    Scheme::parse(text).unwrap()
}

fn env() -> Env {
    let mut env = Env::default();
    let mut data = |name: &str, constructors: &[(&str, &str)]| {
        env.declare_data(name, constructors.iter().map(|&(name, ty)| (name, scheme(ty))));
    };
    data(
        "Term",
        &[("Number", "Int -> Term Int"), ("Truth", "Bool -> Term Bool"), ("Letter", "Term Char")],
    );
    data("Vector", &[("Nil", "Vector Zero a"), ("Cons", "a -> Vector n a -> Vector (Next n) a")]);
    data("Equal", &[("Refl", "Equal a a")]);
    data("Box", &[("Hide", "a -> Box")]);
    env.declare("zero", scheme("Int"));
    env.declare("yes", scheme("Bool"));
    env
}

/// The type of the definition, or `None` if it is rejected.
fn type_by(
    engine: impl Engine,
    signature: Option<&str>,
    body: impl FnOnce(&mut Unit) -> ExprId,
) -> Option<String> {
    let mut unit = Unit::new();
    let body = body(&mut unit);
    let defined = unit.define("f", body);
    if let Some(signature) = signature {
        unit.annotate(defined, scheme(signature));
    }
    let outcome = engine.check(&env(), &unit);
    let is_accepted = !outcome.diagnostics.iter().any(|it| it.is_error());
    is_accepted.then(|| outcome.bindings[0].printed())
}

fn inferred(body: impl FnOnce(&mut Unit) -> ExprId) -> Option<String> {
    type_by(Gadt::new(), None, body)
}

/// `\t -> case t of { Number x -> x; Truth x -> x }`
fn unwrap(unit: &mut Unit) -> ExprId {
    unit.lambda(["t"], |unit, [t]| {
        let arms = ["Number", "Truth"].map(|name| unit.arm(name, ["x"], |_, [x]| x));
        unit.case(t, arms)
    })
}

/// `\t -> case t of { Number _ -> first; Truth _ -> second }`
fn constants(first: &'static str, second: &'static str) -> impl FnOnce(&mut Unit) -> ExprId {
    move |unit| {
        unit.lambda(["t"], |unit, [t]| {
            let arms = [("Number", first), ("Truth", second)];
            let arms = arms.map(|(name, result)| unit.arm(name, ["x"], |_, _| result));
            unit.case(t, arms)
        })
    }
}

#[test]
fn a_column_that_equals_an_index_in_each_row_is_that_index() {
    assert_eq!(inferred(unwrap).unwrap(), "Term a -> a");
}

#[test]
fn a_column_whose_cells_agree_is_their_type() {
    assert_eq!(inferred(constants("zero", "zero")).unwrap(), "Term a -> Int");
}

#[test]
fn a_column_that_no_index_explains_is_an_error() {
    assert_eq!(inferred(constants("yes", "zero")), None);
}

#[test]
fn a_column_with_one_constructor_is_split_into_its_arguments() {
    let both = |unit: &mut Unit| {
        unit.lambda(["t"], |unit, [t]| {
            let arms =
                ["Number", "Truth"].map(|name| unit.arm(name, ["x"], |unit, [x]| unit.list([x])));
            unit.case(t, arms)
        })
    };
    assert_eq!(inferred(both).unwrap(), "Term a -> [a]");
}

#[test]
fn the_scrutinee_has_what_all_patterns_share() {
    let head = |unit: &mut Unit| {
        unit.lambda(["v"], |unit, [v]| {
            let arm = unit.arm("Cons", ["x", "rest"], |_, [x, _]| x);
            unit.case(v, [arm])
        })
    };
    assert_eq!(inferred(head).unwrap(), "Vector (Next a) b -> b");
}

#[test]
fn an_existential_type_cannot_leave_its_branch() {
    let open = |unit: &mut Unit| {
        unit.lambda(["b"], |unit, [b]| {
            let arm = unit.arm("Hide", ["x"], |_, [x]| x);
            unit.case(b, [arm])
        })
    };
    assert_eq!(inferred(open), None);
}

#[test]
fn ghc_s_policy_checks_what_it_cannot_infer() {
    assert_eq!(type_by(OutsideIn::new(), None, unwrap), None);
    assert!(type_by(OutsideIn::new(), Some("Term a -> a"), unwrap).is_some());
    assert_eq!(type_by(OutsideIn::new(), Some("Term a -> Int"), unwrap), None);
}

/// Without a field to carry the equality, the non-dependent system has no way to use it.
#[test]
fn only_a_dependent_system_refines_the_variables_around_a_match() {
    let cast = |unit: &mut Unit| {
        unit.lambda(["proof", "x"], |unit, [proof, x]| {
            let arm = unit.arm("Refl", [], |_, []| x);
            unit.case(proof, [arm])
        })
    };
    let accepts =
        |system| type_by(Gadt::new().system(system), Some("Equal a b -> a -> b"), cast).is_some();
    assert_eq!(
        [System::Plain, System::Pointwise, System::NonDependent].map(accepts),
        [true, true, false]
    );
}
