//! No order, solver or heuristic changes a verdict or a type.

use fastrand::Rng;
use tylab_infer::{Infer, Language};
use tylab_solver::{Cure, Eager, Order, Parts, Problem, Rho, Share, Solver};
use tylab_types::{Env, Instance, Scheme};

use crate::language::{Term, generalised, lambda, let_in, tree};

const GLOBALS: [(&str, &str); 5] = [
    ("true", "Bool"),
    ("nil", "[a]"),
    ("cons", "a -> [a] -> [a]"),
    ("pair", "a -> b -> (a, b)"),
    ("equal", "Eq a => a -> a -> Bool"),
];

fn random(rng: &mut Rng, scope: &[&'static str], size: usize) -> Term {
    let name = ["x", "y", "f", "g"][rng.usize(..4)];
    let wider = [scope, &[name]].concat();
    match if size < 2 { rng.usize(..4) } else { rng.usize(4..12) } {
        0..3 if !scope.is_empty() => Term::Var(scope[rng.usize(..scope.len())]),
        0 => Term::Int,
        1..4 => Term::Var(GLOBALS[rng.usize(..GLOBALS.len())].0),
        4..7 => lambda(&[name], random(rng, &wider, size - 1)),
        7 | 8 => let_in(name, random(rng, scope, size / 2), random(rng, &wider, size / 2)),
        9 => Term::If(Box::new([(); 3].map(|()| random(rng, scope, size / 3)))),
        _ => {
            let arguments = (0..rng.usize(1..3)).map(|_| random(rng, scope, size / 3)).collect();
            Term::Apply(Box::new(random(rng, scope, size / 4)), arguments)
        }
    }
}

fn verdict(mut cx: Infer<'_>, scheme: Option<tylab_types::Ty>) -> Option<String> {
    cx.define("it".into(), scheme?);
    let outcome = cx.finish();
    outcome.is_accepted().then(|| outcome.bindings[0].printed())
}

fn solver(choice: usize) -> Solver<'static, &'static str, ()> {
    match choice % 6 {
        0 => Solver::Greedy,
        1 => Solver::type_graph(Vec::new()),
        2 => Solver::type_graph(vec![Box::new(Share)]),
        3 => Solver::Greedy.or(Solver::type_graph(vec![Box::new(Cure)])),
        4 => Solver::type_graph(vec![Box::new(Cure)]).in_parts(Parts::Independent),
        _ => Solver::Greedy.in_parts(Parts::Ordered),
    }
}

#[test]
fn every_order_and_solver_agrees_with_eager_unification() {
    let (mut env, language, mut rng) = (Env::default(), Language::default(), Rng::with_seed(5));
    GLOBALS.iter().for_each(|&(name, ty)| env.declare(name, Scheme::parse(ty).unwrap()));
    for header in ["Eq Int", "Eq Bool", "Eq a => Eq [a]"] {
        env.add_instance(Instance::new(header.into(), Scheme::parse(header).unwrap()).unwrap());
    }
    let mut accepted = 0;
    for round in 0..100 {
        let term = random(&mut rng, &[], 4 + round % 16);
        let (mut cx, mut eager) = (Infer::new(&env, &language), Eager::default());
        let Rho::Known(scheme) = generalised(&mut cx, &mut eager, &term) else { unreachable!() };
        let expected = verdict(cx, Some(scheme).filter(|_| !eager.failed()));
        accepted += usize::from(expected.is_some());
        for (number, order) in Order::all().enumerate() {
            let mut cx = Infer::new(&env, &language);
            let (tree, scheme) = tree(&mut cx, &term);
            let problem = Problem::from_tree(&tree, order);
            let solution = solver(round + number).solve(&mut cx, &problem, |error| error.plainly());
            assert!(expected.is_none() || problem.violations(&cx).is_empty(), "{term:?}");
            assert_eq!(verdict(cx, solution.scheme(scheme)), expected, "{order:?} {term:?}");
        }
    }
    assert!((20..80).contains(&accepted), "{accepted} of 100 terms are well typed");
}
