//! The docs have the tables that the engines give today.

use std::process::{Command, Output};

use crate::workspace;

fn tables(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_xtask")).arg("tables").args(arguments).output().unwrap()
}

#[test]
fn the_page_has_todays_tables_and_another_figure_is_noticed() {
    let page = std::fs::read_to_string(workspace().join("docs/papers.md")).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("papers.md");
    let falsified = page.replacen("| **25** |", "| **26** |", 1);
    assert_ne!(falsified, page);
    std::fs::write(&copy, falsified).unwrap();

    let done = tables(&["--page", copy.to_str().unwrap()]);
    let said = String::from_utf8_lossy(&done.stderr);
    assert!(done.status.success(), "{said}");
    let rebuilt = std::fs::read_to_string(&copy).unwrap();
    assert!(
        rebuilt == page,
        "docs/papers.md is out of date, and `cargo xtask tables` rewrites it: {said}"
    );
    assert!(said.contains("rewrote the tables for Lin in"), "{said}");
}
