//! What holds of every engine, on seeded random units.

use tylab_embed::{Checker, Engine, Language, Phase, codes};
use tylab_hm::W;
use tylab_solver::Top;

use crate::generate::{FAULTS, Generator};
use crate::{all_engines, env, infer, plain_engines};

#[test]
fn every_engine_reports_every_ill_formed_unit() {
    let (env, engines) = (env(), all_engines());
    for (seed, (fault, code)) in (0..).zip(FAULTS.into_iter().cycle().take(20 * FAULTS.len())) {
        let mut generator = Generator::program(seed);
        generator.plant(fault);
        let unit = &generator.unit;
        for (name, engine) in &engines {
            let outcome = infer(&**engine, &env, unit);
            let codes: Vec<_> = outcome.diagnostics.iter().map(|it| it.code).collect();
            assert_eq!(codes, [code], "{name} on {fault:?}, seed {seed}");
            assert!(outcome.bindings.is_empty());
            let core =
                tylab_core::elaborate(&env, &Language::default(), unit, outcome.typing.unwrap());
            assert!(core.is_err(), "the core takes {fault:?}, seed {seed}");
        }
        let checked = Checker::new(&W).check(&env, unit);
        assert!(
            checked.errors().iter().any(|it| it.diagnostic().code == code),
            "{fault:?}, seed {seed}"
        );
    }
}

#[test]
fn no_graph_of_nodes_makes_an_engine_panic() {
    let (env, engines, mut ill_formed) = (env(), all_engines(), 0);
    for seed in 0..300 {
        let mut generator = Generator::program(seed);
        (0..=seed % 3).for_each(|_| generator.scramble());
        if seed % 2 == 0 {
            generator.unit.resolve_names();
        }
        let is_refused = |engine: &dyn Engine| {
            let errors = infer(engine, &env, &generator.unit).diagnostics;
            errors.iter().any(|it| matches!(it.code.phase(), Phase::Scope | Phase::Syntax))
        };
        let refusals = engines.iter().filter(|(_, engine)| is_refused(&**engine)).count();
        assert!(refusals == 0 || refusals == engines.len(), "seed {seed}");
        ill_formed += usize::from(refusals > 0);
        let checked = Checker::new(&Top::new()).check(&env, &generator.unit);
        assert!(
            checked.errors().iter().all(|it| it.diagnostic().code.phase() != Phase::Internal),
            "seed {seed}"
        );
    }
    assert!((100..280).contains(&ill_formed), "{ill_formed}");
}

#[test]
fn what_is_accepted_is_certified_and_has_a_type_at_every_node() {
    let (env, mut certified) = (env(), 0);
    for seed in 0..120 {
        let unit = Generator::program(seed).unit;
        for (name, engine) in plain_engines() {
            let checked = Checker::new(&*engine).certify(true).check(&env, &unit);
            for error in checked.errors() {
                let phase = error.diagnostic().code.phase();
                // HML has no rule for a function without parameters.
                let is_beyond_hml = name == "hml" && phase == Phase::Unsupported;
                assert!(
                    matches!(phase, Phase::Type | Phase::Class) || is_beyond_hml,
                    "{name}, seed {seed}: {error}\n{unit}"
                );
                assert!(error.node().is_some(), "{name}, seed {seed}: {error}");
            }
            certified += checked.definitions().iter().filter(|it| it.is_certified()).count();
            for (node, _) in unit.origins().filter(|_| checked.is_accepted()) {
                assert!(checked.type_of(node).is_some(), "{name}, seed {seed}: {node:?}\n{unit}");
            }
        }
    }
    assert!(certified > 1_000, "{certified}");
}

#[test]
fn top_gives_the_verdicts_and_types_of_w() {
    let (env, top) = (env(), Top::new().siblings(["plus", "isZero", "size"]));
    let (mut accepted, mut mismatches) = (0, 0);
    for seed in 0..400 {
        let unit = Generator::program(seed).unit;
        let [by_w, by_top] =
            [&W as &dyn Engine, &top].map(|it| Checker::new(it).check(&env, &unit));
        for (expected, found) in by_w.definitions().iter().zip(by_top.definitions()) {
            assert_eq!(found.type_text(), expected.type_text(), "seed {seed}\n{unit}");
            accepted += usize::from(found.scheme().is_some());
        }
        assert_eq!(top.check(&env, &unit).is_accepted(), by_w.is_accepted(), "seed {seed}\n{unit}");
        for error in by_top.errors().iter().filter(|it| it.diagnostic().code == codes::MISMATCH) {
            assert!(
                error.found().is_some() && error.expected().is_some(),
                "seed {seed}: {error}\n{unit}"
            );
            mismatches += 1;
        }
    }
    assert!(accepted > 500 && mismatches > 30, "{accepted} and {mismatches}");
}

#[test]
fn threads_change_nothing() {
    let (env, top) = (env(), Top::new().siblings(["f", "g", "h", "plus"]));
    for seed in 0..40 {
        let unit = Generator::program(seed).unit;
        let [alone, together] = [1, 3].map(|jobs| {
            let checked = Checker::new(&top).jobs(jobs).check(&env, &unit);
            format!("{:?} {:?}", checked.definitions(), checked.errors())
        });
        assert_eq!(alone, together);
    }
}
