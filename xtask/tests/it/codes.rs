//! Every diagnostic code has a page, and the page's examples do what it says.

use std::collections::BTreeSet;
use std::fs;

use rayon::prelude::*;
use tylab_driver::{Memory, Session, Settings};

use crate::{rust_sources, workspace};

/// Codes for what no short, readable program can show, or none without GHC.
fn may_lack_examples(code: &str) -> bool {
    code.starts_with(['L', 'I'])
        || code.starts_with("S02")
        || ["U0093", "T0097", "N0097", "U0097"].contains(&code)
}

/// Some crates declare their codes through a macro, so any literal of this form counts.
fn is_code(text: &&str) -> bool {
    let digits = text.strip_prefix(['S', 'N', 'K', 'T', 'C', 'D', 'U', 'L', 'I']);
    digits.is_some_and(|digits| digits.len() == 4 && digits.bytes().all(|it| it.is_ascii_digit()))
}

fn pages() -> Vec<(String, String)> {
    let paths = fs::read_dir(workspace().join("crates/tylab/codes")).unwrap();
    let page = |path: std::path::PathBuf| {
        (path.file_stem().unwrap().to_str().unwrap().to_owned(), fs::read_to_string(&path).unwrap())
    };
    paths.map(|entry| page(entry.unwrap().path())).collect()
}

#[test]
fn codes_and_pages_correspond() {
    let mut codes = BTreeSet::new();
    for (_, text) in rust_sources() {
        let lines = text.lines().filter(|line| !line.trim_start().starts_with("//"));
        codes.extend(lines.flat_map(|line| line.split('"')).filter(is_code).map(str::to_owned));
    }
    let pages: BTreeSet<String> = pages().into_iter().map(|(code, _)| code).collect();
    let (unexplained, unused) = (&codes - &pages, &pages - &codes);
    assert!(unexplained.is_empty(), "codes without a page: {unexplained:?}");
    assert!(unused.is_empty(), "pages without a code: {unused:?}");
}

#[test]
fn wrong_examples_give_their_code_and_mended_ones_nothing() {
    let fault =
        |(code, page): &(String, String)| Some(format!("{code}: {}", hold(code, page).err()?));
    let mut faults: Vec<String> = pages().par_iter().filter_map(fault).collect();
    faults.sort();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn hold(code: &str, page: &str) -> Result<(), String> {
    if !page.starts_with(&format!("# {code}: ")) {
        return Err("the page does not start with its code and a title".into());
    }
    let section = |title| page.split("\n## ").find_map(|section| section.strip_prefix(title));
    let (Some(wrong), Some(mended)) = (section("Wrong\n"), section("Mended\n")) else {
        return if may_lack_examples(code) { Ok(()) } else { Err("no examples".into()) };
    };
    let (wrong, mended) = (diagnostics(wrong)?, diagnostics(mended)?);
    if !wrong.iter().any(|line| line.starts_with(code)) {
        return Err(format!("the wrong example gives {wrong:?}"));
    }
    if mended.is_empty() { Ok(()) } else { Err(format!("the mended example gives {mended:?}")) }
}

/// Checks the first program of a section. A fence with `file=NAME` is another file beside it.
fn diagnostics(section: &str) -> Result<Vec<String>, String> {
    let (mut files, mut settings, mut program) = (Memory::new(), Settings::new().jobs(1), None);
    for fence in section.split("```").skip(1).step_by(2) {
        let (info, text) = fence.split_once('\n').ok_or("an empty fence")?;
        let option = |key| info.split(' ').find_map(|word| word.strip_prefix(key));
        let path = match (option("file="), info.split(' ').next()) {
            (Some(path), _) => path,
            (_, Some("haskell")) => "Example.hs",
            (_, Some("geomlab")) => "Example.geom",
            (_, Some("directives")) => "Example.type",
            _ => continue,
        };
        if let Some(spec) = option("engine=") {
            settings = settings.engine(spec.parse().map_err(|error| format!("{error}"))?);
        }
        files = files.with(path, text);
        program = program.or((!path.ends_with(".type")).then_some(path));
    }
    let report = Session::with_files(settings, files).check(&[program.ok_or("no program")?]);
    Ok(report.diagnostics().map(|d| format!("{} {}", d.code, d.message)).collect())
}
