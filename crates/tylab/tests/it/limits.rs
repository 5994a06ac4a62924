//! Hostile and huge programs end with a result or a named limit.

use crate::{Ran, Sandbox};

const ENGINES: [&str; 8] = ["top", "w", "m", "gadt", "outsidein", "hml", "subtype", "structural"];

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|n| line(n) + "\n").collect()
}

fn check(text: &str, options: &[&str]) -> Ran {
    Sandbox::new(&[]).feed(&[&["check", "-"], options].concat(), text)
}

#[track_caller]
fn assert_reports(ran: &Ran, code: &str) {
    let code = format!("error[{code}]");
    assert!(ran.out.contains(&code) || ran.err.contains(&code), "{}{}", ran.out, ran.err);
    assert_eq!(ran.status, 1);
}

#[test]
fn every_command_names_the_limit_on_nesting() {
    let text = format!("main = {}1{}\n", "(".repeat(20_000), ")".repeat(20_000));
    let sandbox = Sandbox::new(&[("A.hs", &text)]);
    let commands: [&[&str]; 4] = [
        &["check", "--certify", "A.hs"],
        &["run", "A.hs"],
        &["dump", "--stage", "syntax", "A.hs"],
        &["explain", "A.hs", "main"],
    ];
    for command in commands {
        let ran = sandbox.run(command);
        assert!((ran.out + &ran.err).contains("error[L0001]"), "{command:?}");
    }
}

#[test]
fn a_type_that_squares_passes_a_limit_and_spares_its_neighbour() {
    let lets = lines(30, |n| format!("  let f{} y = f{n} (f{n} y) in", n + 1));
    let ran = check(&format!("x = let f0 y = (y, y) in\n{lets}  f30\nfine = 'a'\n"), &["--types"]);
    assert_reports(&ran, "L0002");
    assert!(ran.out.contains("fine :: Char"));
}

#[test]
fn flexible_bounds_that_double_pass_a_limit() {
    let doubling = lines(17, |n| format!("x{} = (x{n}, x{n})", n + 1));
    assert_reports(&check(&format!("x0 y = y\n{doubling}"), &["--engine", "hml"]), "L0002");
}

#[test]
fn synonyms_that_double_are_compared_without_being_written_out() {
    let doubling = |name| lines(60, |n| format!("type {name}{} = ({name}{n}, {name}{n})", n + 1));
    let start = "f :: T60 -> U60\nf x = x\ntype T0 = ()\ntype U0 = ()\n";
    assert_eq!(check(&format!("{start}{}{}", doubling("T"), doubling("U")), &[]).status, 0);
}

#[test]
fn kinds_that_double_are_inferred_and_printed_short() {
    let doubling = lines(60, |n| format!("data K{0} f = K{0} (f K{n} K{n})", n + 1));
    let ran = check(&format!("data K0 = K0\n{doubling}"), &["--format", "json"]);
    assert_eq!(ran.status, 0);
    assert!(ran.out.contains('…') && ran.out.len() < 200_000);
}

#[test]
fn an_instance_that_expands_without_end_is_stopped() {
    let text = "{-# LANGUAGE FlexibleContexts, UndecidableInstances #-}
class C a where m :: a -> Int
instance (C [[a]], C [Maybe a]) => C [a] where m = length
x = m \"a\"\n";
    for engine in ["top", "w", "m", "gadt", "hml"] {
        assert_reports(&check(text, &["--engine", engine]), "L0004");
    }
}

#[test]
fn a_number_is_limited_in_length_but_not_in_size() {
    assert_reports(&check(&format!("x = {}\n", "9".repeat(100_001)), &[]), "L0006");
    let ran = Sandbox::new(&[]).feed(&["run", "-"], "main = print (1e999999999, 1e-999999999)\n");
    assert_eq!(ran.out, "(Infinity,0.0)\n");
}

#[test]
fn flat_things_are_longer_than_nesting_may_be() {
    let text =
        format!("list = [{}()]\nchain = {}True\n", "(),".repeat(10_100), "True&&".repeat(10_100));
    for engine in ENGINES {
        assert_eq!(check(&text, &["--engine", engine]).status, 0, "{engine}");
    }
}

#[test]
fn run_draws_no_more_errors_than_check() {
    let text = lines(150, |n| format!("x{n} = )")) + "main = print ()\n";
    let ran = Sandbox::new(&[]).feed(&["run", "-"], &text);
    assert_eq!((ran.err.matches("error[").count(), ran.err.matches('╭').count()), (150, 100));
}

#[test]
fn a_structural_type_may_be_as_large_as_its_term() {
    let chain = format!("x = {}[]\ny = x\n", "'a':".repeat(17_000));
    assert_eq!(check(&chain, &["--engine", "structural"]).status, 0);
}

#[test]
fn thousands_of_distinct_tags_make_one_union() {
    let tags = (0..7_000).map(|n| format!("#t{n}")).collect::<Vec<_>>();
    let clauses = tags.iter().map(|tag| format!("f({tag}) = {tag}")).collect::<Vec<_>>();
    let text = format!(
        "define all = [{}];\ndefine {};\ndefine last(#t6999) = 1;\ndefine wrong = last(f(#t100));\n",
        tags.join(", "),
        clauses.join(" | ")
    );
    let ran = Sandbox::new(&[("a.geom", &text)]).run(&["check", "a.geom"]);
    assert!(ran.out.contains("`#t100` reaches") && ran.out.contains("1 error"), "{}", ran.out);
}

#[test]
fn a_certificate_that_would_take_quadratic_time_passes_a_limit() {
    let fields = (0..2_001).map(|n| format!("f{n} :: ()")).collect::<Vec<_>>().join(", ");
    let record = format!("data R = R {{ {fields} }}\n");
    assert_eq!(check(&record, &[]).status, 0);
    assert_reports(&check(&record, &["--certify"]), "L0002");
}

#[test]
fn a_chain_of_synonyms_is_flat_but_large_ones_are_counted() {
    let chain = lines(4_000, |n| format!("type T{} = T{n}", n + 1)) + "type T0 = Int\n";
    let ran = check(&(chain + "x :: T4000\nx = 1\n"), &["--types"]);
    assert!(ran.status == 0 && ran.out.contains("x :: T4000"), "{}", ran.out);

    let wide = lines(12, |n| format!("type W{} a = W{n} (W{n} a)", n + 1)) + "type W0 a = [a]\n";
    let uses = lines(600, |n| format!("type U{n} = W12 Int"));
    let ran = check(&(wide + &uses), &[]);
    assert_reports(&ran, "L0002");
    assert!(ran.out.contains("large synonyms"), "{}", ran.out);
}

#[test]
fn a_pragma_that_swallows_the_program_gives_few_errors() {
    let text = format!("{{-# LANGUAGE\n{}#-}}\n", lines(500, |n| format!("x{n} = {n}")));
    assert_eq!(check(&text, &[]).out.matches("error[S0011]").count(), 12);
}
