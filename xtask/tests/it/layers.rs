//! What each crate must not know.

use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;

use serde_json::Value;

use crate::{rust_sources, workspace};

const ENGINES: [&str; 5] =
    ["tylab-hm", "tylab-gadt", "tylab-hml", "tylab-subtype", "tylab-structural"];

/// All that an engine may stand on.
const SHARED: [&str; 5] =
    ["tylab-names", "tylab-diagnostics", "tylab-types", "tylab-infer", "tylab-kernel"];

/// From the lowest layer up. A crate stands only on lower layers.
const ABOVE_THE_ENGINES: [&[&str]; 8] = [
    &["tylab-ghc"],
    &["tylab-engines", "tylab-project"],
    &["tylab-check"],
    &["tylab-run", "tylab-ide"],
    &["tylab-driver"],
    &["tylab-lab", "tylab-lsp"],
    &["tylab-playground"],
    &["tylab"],
];

/// Each crate of the workspace with the dependencies that it cannot be built without.
struct Graph(BTreeMap<String, Vec<String>>);

impl Graph {
    fn read() -> Graph {
        let arguments = ["metadata", "--format-version", "1", "--no-deps", "--offline"];
        let done = Command::new(env!("CARGO")).args(arguments).current_dir(workspace()).output();
        let metadata: Value = serde_json::from_slice(&done.unwrap().stdout).unwrap();
        let name = |value: &Value| value["name"].as_str().unwrap().to_owned();
        let needs = |package: &Value| {
            let all = package["dependencies"].as_array().unwrap().iter();
            all.filter(|d| d["kind"].is_null() && d["optional"] == false).map(name).collect()
        };
        Graph(
            metadata["packages"].as_array().unwrap().iter().map(|p| (name(p), needs(p))).collect(),
        )
    }

    fn reach(&self, package: &str) -> BTreeSet<&str> {
        let direct = self.0.get(package).into_iter().flatten();
        direct.flat_map(|next| self.reach(next).into_iter().chain([next.as_str()])).collect()
    }

    fn ours(&self, package: &str) -> BTreeSet<&str> {
        self.reach(package).into_iter().filter(|name| name.starts_with("tylab")).collect()
    }
}

#[test]
fn engines_know_no_syntax_and_no_other_engine() {
    let graph = Graph::read();
    assert!(graph.ours("tylab").contains("tylab-names"));
    for package in ENGINES.into_iter().chain(SHARED).chain(["tylab-solver"]) {
        let beyond: Vec<_> =
            graph.ours(package).into_iter().filter(|d| !SHARED.contains(d)).collect();
        assert!(beyond.is_empty(), "{package} depends on {beyond:?}");
        for outside in ["rowan", "ariadne", "rayon"] {
            assert!(!graph.reach(package).contains(outside), "{package} depends on {outside}");
        }
    }
    assert!(ENGINES.iter().all(|engine| !graph.ours("tylab-top").contains(engine)));
}

#[test]
fn an_embedder_gets_no_front_end_and_no_engine_unasked() {
    let graph = Graph::read();
    let beyond: Vec<_> =
        graph.ours("tylab-embed").into_iter().filter(|it| !SHARED.contains(it)).collect();
    assert_eq!(beyond, ["tylab-core", "tylab-threads"]);
}

#[test]
fn the_library_does_without_what_the_command_needs() {
    let graph = Graph::read();
    for package in
        ["clap", "mimalloc", "notify", "rustyline", "tylab-lab", "tylab-lsp", "tylab-playground"]
    {
        assert!(!graph.reach("tylab").contains(package), "tylab always depends on {package}");
    }
}

#[test]
fn the_core_checker_and_the_front_end_know_no_engine() {
    let graph = Graph::read();
    for package in ["tylab-core", "tylab-syntax", "tylab-hir", "tylab-kinds", "tylab-desugar"] {
        for engine in ENGINES.into_iter().chain(["tylab-top", "tylab-solver", "tylab-driver"]) {
            assert!(!graph.ours(package).contains(engine), "{package} depends on {engine}");
        }
    }
}

#[test]
fn above_the_engines_imports_run_only_downwards() {
    let graph = Graph::read();
    let rank = |package: &str| ABOVE_THE_ENGINES.iter().position(|it| it.contains(&package));
    for package in graph.0.keys().filter(|it| it.starts_with("tylab")) {
        for dependency in graph.ours(package).into_iter().filter(|it| rank(it).is_some()) {
            assert!(rank(dependency) < rank(package), "{package} depends on {dependency}");
        }
    }
    for finder in ["tylab-project", "tylab-ghc"] {
        assert!(!graph.ours(finder).contains("tylab-engines"), "{finder} knows the engines");
    }
}

#[test]
fn the_named_packages_are_at_work() {
    let graph = Graph::read();
    let users = [
        ("rowan", "tylab-ide"),
        ("la-arena", "tylab-types"),
        ("la-arena", "tylab-hir"),
        ("ena", "tylab-infer"),
        ("ena", "tylab-kinds"),
        ("petgraph", "tylab-project"),
        ("rayon", "tylab-threads"),
    ];
    for (package, user) in users {
        assert!(graph.0[user].iter().any(|it| it == package), "{user} does not use {package}");
    }
}

#[test]
fn every_module_says_what_it_is_for() {
    let silent = rust_sources().filter(|(_, text)| !text.starts_with("//!")).map(|(path, _)| path);
    assert_eq!(silent.collect::<Vec<_>>(), Vec::<std::path::PathBuf>::new());
}
