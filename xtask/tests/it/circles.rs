//! No circle of imports runs between the folders of a crate.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;

use crate::{rust_sources, workspace};

/// In these crates, the files directly under `src` count as well as the folders.
const LAYERED_BY_FILE: [&str; 7] = [
    "tylab-threads",
    "tylab-project",
    "tylab-engines",
    "tylab-check",
    "tylab-ide",
    "tylab-ghc",
    "tylab-driver",
];

/// The words of `text`, outside its comments and its tests, with `::`, braces and separators.
fn words(text: &str) -> Vec<String> {
    let code = text.split("#[cfg(test)]").next().unwrap_or_default();
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let mut spaced = lines.collect::<Vec<_>>().join(" ");
    for mark in ["::", "{", "}", ",", ";"] {
        spaced = spaced.replace(mark, &format!(" {mark} "));
    }
    let is_gap = |c: char| !c.is_alphanumeric() && !"_:{},;".contains(c);
    spaced.split(is_gap).filter(|it| !it.is_empty()).map(str::to_owned).collect()
}

/// The first step of each path that starts with `crate::`.
fn first_steps(words: &[String]) -> BTreeSet<&str> {
    let mut steps = BTreeSet::new();
    for at in (2..words.len()).filter(|&at| words[at - 2] == "crate" && words[at - 1] == "::") {
        let mut depth = 0;
        for (before, word) in words[at - 1..].iter().zip(&words[at..]) {
            depth += i32::from(word == "{") - i32::from(word == "}");
            if depth == 0 || depth == 1 && (before == "{" || before == ",") {
                steps.insert(word.as_str());
            }
            if depth == 0 {
                break;
            }
        }
    }
    steps
}

/// For each name that the crate's root takes from one of its modules, that module.
fn homes<'a>(root: &'a [String], modules: &BTreeSet<&str>) -> BTreeMap<&'a str, &'a str> {
    let (mut homes, mut home) = (BTreeMap::new(), None);
    for (word, next) in root.iter().zip(&root[1..]) {
        match word.as_str() {
            ";" => home = None,
            word if next == "::" && modules.contains(word) => home = Some(word),
            word => homes.extend(home.map(|home| (word, home))),
        }
    }
    homes.retain(|name, _| name.starts_with(char::is_alphabetic));
    homes
}

/// The circles between the modules of one crate. `files` has each one's path under `src`.
fn circles(files: &[(&Path, Vec<String>)], by_file: bool) -> Vec<Vec<String>> {
    let module_of = |path: &Path| {
        let first = path.iter().next().unwrap().to_str().unwrap();
        first.trim_end_matches(".rs").to_owned()
    };
    let counts = |path: &Path| path != "lib.rs" && (by_file || path.components().count() > 1);
    let modules: Vec<String> = files.iter().map(|(path, _)| module_of(path)).collect();
    let counted = files.iter().zip(&modules).filter(|((path, _), _)| counts(path));
    let counted: BTreeSet<&str> = counted.map(|(_, module)| module.as_str()).collect();
    let root = files.iter().find(|(path, _)| *path == "lib.rs");
    let homes = root.map(|(_, words)| homes(words, &counted)).unwrap_or_default();

    let mut graph = DiGraphMap::<&str, ()>::new();
    for ((_, words), module) in files.iter().zip(&modules) {
        for step in first_steps(words).into_iter().filter(|_| counted.contains(module.as_str())) {
            if let Some(&used) = counted.get(step).or(homes.get(step)) {
                graph.add_edge(module, used, ());
            }
        }
    }
    let circles = kosaraju_scc(&graph).into_iter().filter(|circle| circle.len() > 1);
    circles
        .map(|circle| BTreeSet::from_iter(circle).into_iter().map(str::to_owned).collect())
        .collect()
}

#[test]
fn a_circle_is_found_through_the_root_too() {
    let files = [
        ("lib.rs", "mod a; mod b; mod c; pub use b::{Bee, Wasp};"),
        ("a/mod.rs", "use crate::{Wasp, c::Sea};"),
        ("b/sting.rs", "fn sting() { crate::a::run() }"),
        ("c/mod.rs", "// crate::a\npub struct Sea;"),
    ];
    let files = files.map(|(path, text)| (Path::new(path), words(text)));
    assert_eq!(circles(&files, false), [["a", "b"]]);
}

#[test]
fn no_crate_has_a_circle_of_imports_between_its_folders() {
    let (sources, crates) = (Vec::from_iter(rust_sources()), workspace().join("crates"));
    let mut by_crate = BTreeMap::<&str, Vec<_>>::new();
    for (path, text) in &sources {
        let mut steps = path.strip_prefix(&crates).unwrap().iter();
        let name = steps.next().unwrap().to_str().unwrap();
        steps.next();
        by_crate.entry(name).or_default().push((steps.as_path(), words(text)));
    }
    let found =
        by_crate.iter().map(|(name, files)| (name, circles(files, LAYERED_BY_FILE.contains(name))));
    let found: Vec<_> = found.filter(|(_, circles)| !circles.is_empty()).collect();
    assert!(found.is_empty(), "{found:?}");
}
