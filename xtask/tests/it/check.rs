//! The test suite, and the task that runs it.

use std::process::Command;

fn xtask_check(arguments: &[&str]) -> (Option<i32>, String) {
    let done =
        Command::new(env!("CARGO_BIN_EXE_xtask")).arg("check").args(arguments).output().unwrap();
    (done.status.code(), String::from_utf8([done.stdout, done.stderr].concat()).unwrap())
}

fn check_programs(programs: &[&str], options: &[&str]) -> (Option<i32>, String) {
    let folder = tempfile::tempdir().unwrap();
    for (number, program) in programs.iter().enumerate() {
        std::fs::write(folder.path().join(format!("P{number}.hs")), program).unwrap();
    }
    xtask_check(&[options, &[folder.path().to_str().unwrap()]].concat())
}

#[test]
fn the_testsuite_meets_its_expectations() {
    // The limit is there to catch a hang, and this build is unoptimised and shares the machine.
    let (status, output) = xtask_check(&["--time-limit", "120"]);
    assert_eq!(status, Some(0), "{output}");
}

#[test]
fn each_false_claim_fails() {
    let program = "good x = x\nbad = not 'x'\nlost = nowhere\ndata T a = T a\n";
    let claims = [
        "good :: a -> b",
        "good rejected",
        "good unsupported",
        "good reports T0001",
        "bad accepted",
        "bad blames bad = not",
        "bad mentions walrus",
        "lost rejected",
        "absent accepted",
        "T kind *",
        "* accepted",
    ];
    let comments: String = claims.iter().map(|claim| format!("-- expect top {claim}\n")).collect();
    let (status, output) = check_programs(&[&(comments + program)], &[]);
    assert_eq!(status, Some(1));
    assert!(output.ends_with("0 passed, 11 failed\n"), "{output}");
}

#[test]
fn an_unexpected_error_fails_only_a_strict_run() {
    let programs = ["-- expect top good :: b -> b\ngood x = x\nbad = not 'x'\n"];
    assert_eq!(check_programs(&programs, &[]).0, Some(0));
    assert_eq!(check_programs(&programs, &["--strict"]).0, Some(1));
}

#[test]
fn shards_split_the_files_and_plain_files_are_counted() {
    let programs = ["x = 'a'", "x = not 'a'", "x = ()"];
    assert!(check_programs(&programs, &["--shard", "1/2"]).1.contains("2 accepted, 0 not"));
    assert!(check_programs(&programs, &["--shard", "2/2"]).1.contains("0 accepted, 1 not"));
    assert_eq!(check_programs(&programs, &["--shard", "3/2"]).0, Some(2));
}

#[test]
fn a_misspelt_expectation_and_a_late_answer_fail() {
    assert_eq!(check_programs(&["-- expect top x acepted\nx = ()"], &[]).0, Some(2));
    let (status, output) = check_programs(&["x = ()"], &["--time-limit", "0"]);
    assert!(status == Some(1) && output.contains("no answer within"), "{output}");
}
