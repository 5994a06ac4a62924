//! What holds for all random programs. `TYLAB_SEEDS=N` tries N of them for each property.

use tylab_diagnostics::Phase;
use tylab_driver::{Session, Spec, Status};
use tylab_lab::{Agreement, Comparison, Family, Row};

use crate::{check, session, spec};

fn seeds(usual: u64) -> u64 {
    std::env::var("TYLAB_SEEDS").map_or(usual, |count| count.parse().unwrap())
}

/// Holds each row of each program against `property`, and all that is accepted against the checker
/// of certificates. Both verdicts must occur, or the property would say little.
fn for_all(
    family: Family,
    seeds: std::ops::Range<u64>,
    engines: impl Fn(u64) -> Vec<Spec>,
    property: impl Fn(&Row) -> bool,
) {
    let (name, mut seen) = (family.file_name(), Vec::new());
    for seed in seeds {
        let (text, engines) = (family.program(seed), engines(seed));
        let mut session: Session = session(&engines[0], name, &text);
        session.set_settings(session.settings().clone().certify(true));
        let comparison = Comparison::run(&mut session, &engines, &[name]);
        assert!(!comparison.has_fault(), "seed {seed}, {engines:?}:\n{text}");
        let rows = comparison.files()[0].rows();
        if !rows.iter().all(&property)
            && engines.iter().all(|it| has_ill_typed_cycle(it, name, &text))
        {
            continue;
        }
        for row in rows {
            let mut typed = row.cells().iter().flatten().filter(|it| it.type_text().is_some());
            let holds = property(row) && typed.all(|it| it.certified() == Some(true));
            assert!(holds, "seed {seed}, {engines:?}, {}: {:#?}\n{text}", row.name(), row.cells());
            seen.push(row.agreement());
        }
    }
    assert!(seen.contains(&Agreement::Equal) && seen.contains(&Agreement::NoneAccepts));
}

/// Which of several mutually recursive bindings is rejected depends on where an engine lays the blame.
fn has_ill_typed_cycle(engine: &Spec, name: &str, text: &str) -> bool {
    let report = session(engine, name, text).check(&[name]);
    let module = report.named_modules()[0].haskell().unwrap();
    let mut cycles = module.hir.value_groups.iter().filter(|group| group.values.len() > 1);
    cycles.any(|group| group.values.iter().any(|&value| !module.is_accepted(value)))
}

fn agrees(row: &Row) -> bool {
    matches!(row.agreement(), Agreement::Equal | Agreement::NoneAccepts)
}

#[test]
fn w_m_top_and_plain_hml_agree() {
    let engines = ["w", "m", "top", "hml:types=plain"].map(spec);
    for_all(Family::Ordinary, 0..seeds(12), |_| engines.to_vec(), agrees);
}

#[test]
fn they_agree_on_the_extensions_too() {
    let engines = ["w", "m", "top", "hml:types=plain"].map(spec);
    for_all(Family::Extensions, 0..seeds(12), |_| engines.to_vec(), agrees);
}

#[test]
fn no_order_solver_or_heuristic_of_top_changes_a_verdict_or_a_type() {
    let options = spec("top").info().options();
    let variant = |seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let free =
            options.iter().filter(|it| !["overloading", "improve", "directives"].contains(&it.key));
        let chosen = free.map(|it| format!("{}={}", it.key, rng.choice(it.values).unwrap()));
        spec(&format!("top:{}", chosen.collect::<Vec<_>>().join(",")))
    };
    let first = 1 << 32;
    for_all(
        Family::Ordinary,
        first..first + seeds(10),
        |seed| vec![spec("top"), variant(seed), variant(!seed)],
        agrees,
    );
}

#[test]
fn gadt_accepts_what_w_accepts() {
    let accepts =
        |row: &Row, at: usize| row.cells()[at].as_ref().unwrap().status() == Status::Accepted;
    let first = 2 << 32;
    let holds = |row: &Row| accepts(row, 1) || !accepts(row, 0);
    for_all(Family::Ordinary, first..first + seeds(10), |_| vec![spec("w"), spec("gadt")], holds);
}

#[test]
fn programs_follow_from_their_seed_and_have_only_type_errors() {
    for (&family, seed) in
        Family::ALL.iter().flat_map(|it| (0..seeds(4)).map(move |seed| (it, seed)))
    {
        let text = family.program(seed);
        assert!(text == family.program(seed) && text != family.program(seed + 1));
        let engine = if family == Family::Subtyping { "subtype" } else { "w" };
        for error in
            check(engine, family.file_name(), &text).diagnostics().filter(|it| it.is_error())
        {
            let is_about_types =
                matches!(error.code.phase(), Phase::Type | Phase::Class | Phase::Unsupported);
            assert!(is_about_types, "{family} {seed}: {}\n{text}", error.message);
        }
    }
}
