//! The calls that an engine makes, each shown on a small definition that is typed by hand.

use tylab_diagnostics::{Code, Span};
use tylab_infer::{Annotation, Cause, Infer, Language, LiteralKind, Member, Site, codes};
use tylab_types::{Env, Instance, Scheme, Ty, known};

/// `Ord` below `Eq`, both with instances for `Int` and lists, and `Num Integer`.
fn env() -> Env {
    let mut env = Env::default();
    env.declare_class("Eq a", [("equal", "a -> a -> Bool")]).unwrap();
    env.declare_class("Eq a => Ord a", [("less", "a -> a -> Bool")]).unwrap();
    for header in ["Eq Int", "Eq a => Eq [a]", "Ord Int", "Ord a => Ord [a]"] {
        env.declare_instance(header).unwrap();
    }
    let number = Scheme::build(|table| {
        let integer = table.named(known::INTEGER, &[]);
        table.predicate(known::NUM, &[integer])
    });
    env.add_instance(Instance::new("numbers".into(), number).unwrap());
    env
}

/// The type of `name x x`, where `x` has the type `argument`.
fn compare(cx: &mut Infer<'_>, name: &str, argument: Ty) -> Ty {
    let (function, result) = (cx.global(Site::default(), name.into()), cx.table.fresh());
    let call = cx.table.funs(&[argument, argument], result);
    cx.expect(Span::default(), "this call", function, call).unwrap();
    result
}

/// Infers a binding as every engine does: one level deeper, and then generalised.
fn binding(cx: &mut Infer<'_>, is_restricted: bool, body: impl FnOnce(&mut Infer<'_>) -> Ty) -> Ty {
    let scope = cx.enter();
    let ty = body(cx);
    cx.generalise(scope, &[Member::new(Site::default(), ty)], is_restricted)[0]
}

/// The type of a top-level binding, or the code of its first error.
fn top_level(
    language: &Language,
    infer: impl FnOnce(&mut Infer<'_>) -> Ty,
) -> Result<String, Code> {
    let env = env();
    let mut cx = Infer::new(&env, language);
    let ty = infer(&mut cx);
    cx.define("it".into(), ty);
    let outcome = cx.finish();
    outcome
        .diagnostics
        .first()
        .map_or_else(|| Ok(outcome.bindings[0].printed()), |error| Err(error.code))
}

/// The type of `\x -> body`.
fn function(body: impl FnOnce(&mut Infer<'_>, Ty) -> Ty) -> Result<String, Code> {
    top_level(&Language::default(), |cx| {
        binding(cx, false, |cx| {
            let x = cx.table.fresh();
            let result = body(cx, x);
            cx.table.fun(x, result)
        })
    })
}

#[test]
fn a_let_generalises_its_own_variables_and_not_those_from_outside() {
    // \x -> let pair y = (x, y) in (pair, pair)
    let ty = function(|cx, x| {
        let pair = binding(cx, false, |cx| {
            let y = cx.table.fresh();
            let both = cx.table.tuple(&[x, y]);
            cx.table.fun(y, both)
        });
        let uses =
            [(); 2].map(|()| cx.instantiate(Site::default(), pair, Cause::Variable("pair".into())));
        cx.table.tuple(&uses)
    });
    assert_eq!(ty.unwrap(), "a -> (b -> (a, b), c -> (a, c))");
}

#[test]
fn a_context_is_reduced_by_instances_and_then_by_superclasses() {
    // \x -> (equal [x] [x], less x x) wants `Eq [a]`. That is `Eq a`, which `Ord a` implies.
    let ty = function(|cx, x| {
        let list = cx.table.list(x);
        let results = [compare(cx, "equal", list), compare(cx, "less", x)];
        cx.table.tuple(&results)
    });
    assert_eq!(ty.unwrap(), "Ord a => a -> (Bool, Bool)");
}

#[test]
fn a_predicate_on_an_outer_variable_floats_out_of_a_let() {
    // \x -> let same = equal x x in same
    let ty = function(|cx, x| binding(cx, false, |cx| compare(cx, "equal", x)));
    assert_eq!(ty.unwrap(), "Eq a => a -> Bool");
}

#[test]
fn a_predicate_fails_without_an_instance_or_without_anything_to_decide_it() {
    let on_truth = function(|cx, _| {
        let truth = cx.boolean();
        compare(cx, "equal", truth)
    });
    let on_unknown = function(|cx, _| {
        let unknown = cx.table.fresh();
        compare(cx, "equal", unknown)
    });
    assert_eq!((on_truth, on_unknown), (Err(codes::NO_INSTANCE), Err(codes::AMBIGUOUS)));
}

#[test]
fn a_signature_gives_its_context_and_no_more() {
    // f :: signature; f x = method x x
    let check = |signature: &str, method: &str| {
        top_level(&Language::default(), |cx| {
            let signature = Annotation::new(Scheme::parse(signature).unwrap(), Span::default());
            let (scope, declared) = cx.enter_signature(Site::default(), &signature);
            let x = cx.table.fresh();
            let result = compare(cx, method, x);
            let found = cx.table.fun(x, result);
            cx.expect(Span::default(), "this definition", found, declared).ok();
            cx.leave(scope);
            cx.annotation(&signature)
        })
    };
    assert_eq!(check("Ord a => a -> Bool", "equal").unwrap(), "Ord a => a -> Bool");
    assert_eq!(check("Eq a => a -> Bool", "less"), Err(codes::MISSING_CONSTRAINT));
    assert_eq!(check("Eq a => a -> a", "equal"), Err(codes::TOO_GENERAL));
}

#[test]
fn the_monomorphism_restriction_leaves_a_constrained_variable_to_defaulting() {
    // n = 1
    let one = |is_restricted| {
        let literal = |cx: &mut Infer<'_>| cx.literal(Site::default(), LiteralKind::Integer);
        top_level(&Language::haskell(), |cx| binding(cx, is_restricted, literal)).unwrap()
    };
    assert_eq!([one(false), one(true)], ["Num a => a", "Integer"]);
}

#[test]
fn a_rollback_takes_back_unifications_and_predicates() {
    let ty = function(|cx, x| {
        let checkpoint = cx.checkpoint();
        let result = compare(cx, "less", x);
        cx.table.unify(x, result).unwrap();
        cx.rollback(checkpoint);
        x
    });
    assert_eq!(ty.unwrap(), "a -> a");
}
