//! What the structural engine accepts never fails on a shape.

use std::ops::Range;

use tylab_geomlab::{Evaluator, FailureKind, Types, Verdict, generate};
use tylab_hm::{M, W};
use tylab_structural::Structural;

use crate::program;

#[derive(Default, Debug)]
struct Tally {
    programs: u32,
    accepted: u32,
    /// Of those accepted, the ones whose every statement gave a value.
    finished: u32,
    /// Of those rejected, the ones that do fail on a shape.
    rightly_rejected: u32,
}

/// Runs each statement. One that is accepted, with all that it uses, must not fail on a shape.
fn try_programs(engine: Structural, seeds: Range<u64>) -> Tally {
    let mut tally = Tally::default();
    for seed in seeds {
        let text = generate(seed);
        let program = program(&text);
        assert_eq!(program.diagnostics(), [], "seed {seed}:\n{text}");
        let checked = program.check(&engine, Types::Structural, &text);
        let (mut evaluator, mut failures) = (Evaluator::new(&program).with_fuel(500), Vec::new());
        let all = 0..program.statements().len();
        for statement in all.clone() {
            let Err(failure) = evaluator.evaluate(statement) else { continue };
            let is_accepted =
                program.needed_by([statement]).iter().all(|&it| checked.is_accepted(it));
            let is_unsound = is_accepted && failure.kind == FailureKind::Shape;
            assert!(!is_unsound, "seed {seed}, statement {statement}: {failure}\n{text}");
            failures.push(failure.kind);
        }
        let is_accepted = all.clone().all(|statement| checked.is_accepted(statement));
        tally.programs += 1;
        tally.accepted += u32::from(is_accepted);
        tally.finished += u32::from(is_accepted && failures.is_empty());
        tally.rightly_rejected += u32::from(failures.contains(&FailureKind::Shape));
    }
    tally
}

/// `TYLAB_SEEDS` sets the number of programs for the full system, as `docs/structural.md` does.
#[test]
fn accepted_programs_do_not_fail_on_a_shape() {
    let seeds = std::env::var("TYLAB_SEEDS").map_or(40, |seeds| seeds.parse().unwrap());
    let (full, fewer) = (Structural::new(), u64::max(20, seeds / 10));
    let flow = full.with_flow(true);
    for (engine, seeds) in [
        (full, seeds),
        (flow, seeds),
        (full.with_cases(false), fewer),
        (full.with_budget(10), fewer),
        // The report's rules then reject more, so more is left to one-way flow.
        (flow.with_cases(false), fewer),
        (flow.with_budget(10), fewer),
    ] {
        let tally = try_programs(engine, 0..seeds);
        println!("{engine:?}: {tally:?}");
        assert!(tally.finished > 0 && tally.rightly_rejected > 1, "{tally:?}");
    }
}

/// A cause is not implied by others just because their "or" has been blurred to true.
#[test]
fn a_blurred_condition_hides_no_cause() {
    for budget in [0, 5, 10, 20, 40] {
        assert_eq!(try_programs(Structural::new().with_budget(budget), 3344..3345).accepted, 0);
    }
}

#[test]
fn w_and_m_agree() {
    let mut accepted = 0;
    for text in (0..80).map(generate) {
        let types = |engine| -> Vec<_> {
            let printed = |it: &Verdict| {
                if let Verdict::Accepted(it) = it { Some(it.printed()) } else { None }
            };
            program(&text)
                .check(engine, Types::Plain, &text)
                .verdicts()
                .iter()
                .map(printed)
                .collect()
        };
        let by_w = types(&W);
        assert_eq!(by_w, types(&M), "{text}");
        accepted += usize::from(by_w.iter().all(Option::is_some));
    }
    assert!(accepted > 3, "{accepted}");
}
