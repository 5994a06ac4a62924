//! The paper's properties, on seeded random terms.

use fastrand::Rng;
use tylab_hm::W;
use tylab_hml::Hml;
use tylab_infer::{Infer, Language, Outcome, equivalent};
use tylab_kernel::{Engine, Expr, ExprId, Unit, VariableId};
use tylab_types::{Env, Scheme};

const RANK_ONE: [(&str, &str); 10] = [
    ("id", "a -> a"),
    ("choose", "a -> a -> a"),
    ("single", "a -> [a]"),
    ("head", "[a] -> a"),
    ("nil", "[a]"),
    ("map", "(a -> b) -> [a] -> [b]"),
    ("pair", "a -> b -> (a, b)"),
    ("inc", "Int -> Int"),
    ("apply", "(a -> b) -> a -> b"),
    ("revapp", "a -> (a -> b) -> b"),
];

const HIGHER_RANK: [(&str, &str); 4] = [
    ("ids", "[forall a. a -> a]"),
    ("poly", "(forall a. a -> a) -> (Int, Bool)"),
    ("auto", "(forall a. a -> a) -> (forall a. a -> a)"),
    ("drain", "(forall s. [s] -> a) -> a"),
];

fn env() -> Env {
    let mut env = Env::default();
    for (name, ty) in RANK_ONE.into_iter().chain(HIGHER_RANK) {
        env.declare(name, Scheme::parse(ty).unwrap());
    }
    env
}

struct Generator {
    rng: Rng,
    constants: Vec<&'static str>,
    scope: Vec<VariableId>,
}

impl Generator {
    fn new(seed: u64, has_higher_ranks: bool) -> Generator {
        let higher = HIGHER_RANK.iter().cycle().take(if has_higher_ranks { 8 } else { 0 });
        let constants = RANK_ONE.iter().chain(higher).map(|(name, _)| *name).collect();
        Generator { rng: Rng::with_seed(seed), constants, scope: Vec::new() }
    }

    fn under(&mut self, unit: &mut Unit, variable: VariableId, depth: u32) -> ExprId {
        self.scope.push(variable);
        let body = self.term(unit, depth);
        self.scope.pop();
        body
    }

    fn term(&mut self, unit: &mut Unit, depth: u32) -> ExprId {
        match self.rng.u32(..if depth == 0 { 2 } else { 9 }) {
            0 if !self.scope.is_empty() => {
                unit.term(self.scope[self.rng.usize(..self.scope.len())])
            }
            0 | 1 => unit.term(self.constants[self.rng.usize(..self.constants.len())]),
            2 | 3 => unit.lambda(["x"], |unit, [x]| self.under(unit, x, depth - 1)),
            4 => {
                let definition = self.term(unit, depth - 1);
                unit.let_in("v", definition, |unit, v| self.under(unit, v, depth - 1))
            }
            5 => {
                let elements = [self.term(unit, depth - 1), self.term(unit, depth - 1)];
                unit.list(elements)
            }
            _ => {
                let (function, argument) = (self.term(unit, depth - 1), self.term(unit, depth - 1));
                unit.apply(function, [argument])
            }
        }
    }
}

fn infer(
    engine: &dyn Engine,
    env: &Env,
    build: impl FnOnce(&mut Unit) -> ExprId,
) -> Option<Scheme> {
    let mut unit = Unit::new();
    let body = build(&mut unit);
    unit.define("it", body);
    let outcome: Outcome = engine.check(env, &unit);
    outcome.is_accepted().then(|| outcome.bindings[0].value.scheme.clone())
}

#[test]
fn without_higher_ranks_the_plain_type_is_that_of_w() {
    let (env, mut accepted) = (env(), 0);
    for seed in 0..1_500 {
        let term = |unit: &mut Unit| Generator::new(seed, false).term(unit, 4);
        let expected = infer(&W, &env, term);
        accepted += usize::from(expected.is_some());
        for engine in [Hml::new(), Hml::new().propagate(true)] {
            match (&expected, infer(&engine, &env, term)) {
                (Some(w), Some(hml)) => assert!(equivalent(&env, w, &hml), "{seed}: {w} and {hml}"),
                (w, hml) => assert_eq!(w.is_some(), hml.is_some(), "{seed}"),
            }
        }
    }
    assert!((500..1_450).contains(&accepted), "{accepted}");
}

#[test]
fn an_application_is_typed_alike_however_it_is_written() {
    type Form = fn(&mut Unit, ExprId, ExprId) -> ExprId;
    let forms: [Form; 5] = [
        |unit, f, x| unit.apply(f, [x]),
        |unit, f, x| unit.apply("apply", [f, x]),
        |unit, f, x| unit.apply("revapp", [x, f]),
        |unit, f, x| unit.let_in("named", x, |unit, named| unit.apply(f, [named])),
        |unit, f, x| unit.let_in("named", f, |unit, named| unit.apply(named, [x])),
    ];
    let (env, mut impredicative) = (env(), 0);
    for seed in 0..1_500 {
        let types = forms.map(|form| {
            infer(&Hml::new(), &env, |unit| {
                let mut generator = Generator::new(seed, true);
                let (f, x) = (generator.term(unit, 2), generator.term(unit, 2));
                form(unit, f, x)
            })
        });
        let printed = types.each_ref().map(|it| it.as_ref().map(|it| shape(&it.to_string())));
        assert!(printed.iter().all(|it| *it == printed[0]), "{seed}: {types:#?}");
        impredicative +=
            usize::from(types[0].as_ref().is_some_and(|it| it.without_bounds().is_higher_rank()));
    }
    assert!(impredicative > 50, "{impredicative}");
}

/// A printed type without the names of its variables.
fn shape(ty: &str) -> String {
    let is_variable =
        |word: &str| word.starts_with(char::is_lowercase) && !word.starts_with("forall");
    ty.split_inclusive(|c: char| !c.is_alphanumeric())
        .map(
            |word| {
                if is_variable(word) {
                    word.trim_start_matches(char::is_alphanumeric)
                } else {
                    word
                }
            },
        )
        .collect()
}

#[test]
fn propagation_only_adds_programs() {
    let env = env();
    for seed in 0..1_500 {
        let term = |unit: &mut Unit| Generator::new(seed, true).term(unit, 4);
        if infer(&Hml::new(), &env, term).is_some() {
            assert!(infer(&Hml::new().propagate(true), &env, term).is_some(), "{seed}");
        }
    }
}

#[test]
fn long_lists_and_deep_lambdas_take_linear_work() {
    let (env, language) = (env(), Language::default());
    let steps = |build: &dyn Fn(&mut Unit) -> ExprId| {
        let mut unit = Unit::new();
        let body = build(&mut unit);
        unit.define("it", body);
        let mut cx = Infer::new(&env, &language);
        Hml::new().infer(&mut cx, &unit);
        assert_eq!(cx.error_count(), 0);
        cx.table.steps()
    };
    let list = |length| steps(&|unit| unit.list(vec!["id"; length]));
    let lambdas = |depth| {
        steps(&|unit| {
            let parameters: Vec<_> = (0..depth).map(|_| unit.variable("x")).collect();
            let body = unit.term(parameters[0]);
            unit.node(Expr::Lambda(parameters, body))
        })
    };
    assert!(list(2_000) < 11 * list(200));
    assert!(lambdas(2_000) < 11 * lambdas(200));
}
