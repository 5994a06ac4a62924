//! No order, solver or heuristic changes a verdict or a type.

use fastrand::Rng;
use tylab_diagnostics::Phase;
use tylab_driver::Status;
use tylab_top::Top;

use crate::check;

const PROGRAMS: [&str; 2] = [
    include_str!("../../../../testsuite/top/Constructs.hs"),
    include_str!("../../../../testsuite/top/Blame.hs"),
];

fn verdicts(engine: &str, text: &str) -> Vec<(String, Status, Option<String>)> {
    let report = check(engine, text);
    let is_ours = |it: &&tylab_diagnostics::Diagnostic| it.code.phase() == Phase::Internal;
    assert_eq!(report.diagnostics().find(is_ours), None, "{engine} on\n{text}");
    let bindings = report.named_modules()[0].bindings().iter();
    // Which of two equal synonyms is printed depends on the order.
    let plain = |ty: String| ty.replace("String", "[Char]");
    bindings
        .map(|it| {
            (it.name().to_string(), it.status(), it.type_text().map(|ty| plain(ty.to_string())))
        })
        .collect()
}

/// Any value for each option that must not matter.
fn any_options(rng: &mut Rng) -> String {
    let free = ["order", "reverse", "spread", "solver", "chunks", "heuristics"];
    let settings = Top::SETTINGS.iter().filter(|setting| free.contains(&setting.key));
    let chosen =
        settings.map(|it| format!("{}={}", it.key, it.values[rng.usize(..it.values.len())]));
    format!("top:{}", chosen.collect::<Vec<_>>().join(","))
}

/// Puts other words in the place of some on the right of definitions.
fn mutated(rng: &mut Rng, text: &str) -> String {
    let others =
        ["True", "1", "'c'", "[]", "id", "map", "show", "(:)", "length", "(id, 2)", "[not]"];
    // Which member of a recursive group is rejected goes by the blame, so those are left alone.
    let is_spared = |left: &str| ["data", "evens", "odds"].iter().any(|it| left.starts_with(it));
    let mutate = |line: &str| {
        let Some((left, right)) = line.split_once(" = ").filter(|it| !is_spared(it.0)) else {
            return line.to_owned();
        };
        let mut words: Vec<&str> = right.split(' ').collect();
        let at = rng.usize(..words.len());
        if words[at].len() < 3 && words[at] != "do" && words[at].chars().all(char::is_alphanumeric)
        {
            words[at] = others[rng.usize(..others.len())];
        }
        format!("{left} = {}", words.join(" "))
    };
    text.lines().map(mutate).collect::<Vec<_>>().join("\n")
}

#[test]
fn options_change_no_verdict_and_no_type() {
    let mut rng = Rng::with_seed(2005);
    for round in 0..8 {
        let program = PROGRAMS[usize::from(round % 4 == 1)];
        let text = if round < 2 { program.to_owned() } else { mutated(&mut rng, program) };
        let expected = verdicts("w", &text);
        assert!(expected.iter().any(|it| it.1 == Status::Accepted));
        for engine in
            ["top".to_owned(), any_options(&mut rng), any_options(&mut rng), any_options(&mut rng)]
        {
            assert_eq!(verdicts(&engine, &text), expected, "{engine} on\n{text}");
        }
    }
}

#[test]
fn long_flat_programs_get_their_error_within_the_budget() {
    let list = format!("it = [{}True]\n", "'c', ".repeat(5000));
    let chain = format!("it = {}True\n", "\"s\" ++ ".repeat(2000));
    let numbers = format!("it = ['c', {}True]\n", "pred minBound, ".repeat(2000));
    let bindings: String = (0..3000).map(|it| format!("  a{it} = 'c'\n")).collect();
    let bindings = format!("it = let\n{bindings} in ['c', True]\n");
    for (engine, text) in
        [("top", list), ("top", chain), ("top", bindings), ("top:heuristics=all", numbers)]
    {
        let report = check(engine, &text);
        let [error] = report.diagnostics().collect::<Vec<_>>()[..] else { panic!("not one error") };
        assert!(text[error.span.range()].contains("True"), "{}", error.message);
    }
}
