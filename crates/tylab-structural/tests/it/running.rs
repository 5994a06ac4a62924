//! The test by running, on Haskell: what is accepted fails in no match.

use tylab_driver::{Run, Status};

use crate::check;
use crate::random_haskell::program;

#[derive(Default, Debug)]
struct Tally {
    values: u32,
    accepted: u32,
    /// Of those rejected, the ones that do fail.
    rightly_rejected: u32,
}

/// `TYLAB_SEEDS` sets the number of programs, as `docs/structural.md` does.
#[test]
fn accepted_haskell_fails_in_no_match() {
    const ENGINES: [&str; 4] = [
        "structural",
        "structural:overloading=false",
        "structural:overloading=false,flow=true",
        "structural:cases=false",
    ];
    let seeds = std::env::var("TYLAB_SEEDS").map_or(6, |seeds| seeds.parse().unwrap());
    let mut tallies: [Tally; 4] = Default::default();
    for seed in 0..seeds {
        let (text, values) = program(seed);
        let (session, typed) = check("auto", &[("Main.hs", &text)]);
        assert!(!typed.has_errors(), "seed {seed}: {:?}\n{text}", typed.diagnostics().next());
        let failure = |value: &String| {
            Run::new(&mut Vec::new()).expression(&session.check_expression(&typed, value)).err()
        };
        let failures: Vec<_> = values.iter().map(failure).collect();
        for (engine, tally) in ENGINES.iter().zip(&mut tallies) {
            let report = check(engine, &[("Main.hs", &text)]).1;
            let is_accepted =
                |name: &str| report.binding(name).unwrap().status() == Status::Accepted;
            // A rejected function fits every use, so nothing is claimed of those that may use it.
            let mut doubted = Vec::new();
            let uses_any = |name: &str, used: &[&str]| {
                text.lines()
                    .any(|line| line.starts_with(name) && used.iter().any(|it| line.contains(it)))
            };
            for function in ["f0", "f1", "f2"] {
                if !is_accepted(function) || uses_any(function, &doubted) {
                    doubted.push(function);
                }
            }
            for (value, failure) in
                values.iter().zip(&failures).filter(|it| !uses_any(it.0, &doubted))
            {
                assert!(
                    !is_accepted(value) || failure.is_none(),
                    "{engine}, seed {seed}, {value}: {failure:?}\n{text}"
                );
                tally.values += 1;
                tally.accepted += u32::from(is_accepted(value));
                tally.rightly_rejected += u32::from(failure.is_some());
            }
        }
    }
    ENGINES.iter().zip(&tallies).for_each(|(engine, tally)| println!("{engine}: {tally:?}"));
    assert!(tallies[0].accepted > 5 && tallies[0].rightly_rejected > 2, "{tallies:?}");
}
