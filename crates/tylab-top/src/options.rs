//! The options of the engine.

use tylab_infer::{Setting, Settings};
use tylab_solver::{Order, Walk};

/// The heuristics that can be named, in the order in which they are asked.
const HEURISTICS: &[&str] = &[
    "cure",
    "share",
    "phase",
    "repair",
    "siblings",
    "rule",
    "unifier",
    "parentheses",
    "literal",
    "isomorphism",
    "application",
    "tuple",
    "permute",
    "brackets",
    "signature",
    "definition",
    "trust",
];

const WALKS: [&str; 6] = {
    let [a, b, c, d, e, f] = Walk::ALL;
    [a.name(), b.name(), c.name(), d.name(), e.name(), f.name()]
};

pub(crate) const SETTINGS: &[Setting] = &[
    Setting::new("order", &WALKS, "the walk that puts the constraint tree in order"),
    Setting::new("reverse", &["false", "true"], "visit children from right to left"),
    Setting::new("spread", &["true", "false"], "move a binder's constraints to its uses"),
    Setting::new(
        "solver",
        &["combined", "greedy", "typegraph"],
        "combined: greedy, switching to the type graph at an error",
    ),
    Setting::new("chunks", &["true", "false"], "solve independent parts of a group one by one"),
    Setting::new("heuristics", &["default", "all", "none"], "what chooses the place to blame")
        .or_joined(HEURISTICS),
    Setting::new("directives", &["true", "false"], "obey `.type` files"),
    Setting::new("improve", &["true", "false"], "let class directives decide types"),
    Setting::OVERLOADING,
];

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum SolverKind {
    Combined,
    Greedy,
    TypeGraph,
}

#[derive(Clone, PartialEq, Eq, Debug)]
pub(crate) struct Options {
    pub(crate) order: Order,
    pub(crate) solver: SolverKind,
    pub(crate) chunks: bool,
    pub(crate) directives: bool,
    pub(crate) improve: bool,
    pub(crate) heuristics: Vec<&'static str>,
}

impl Options {
    pub(crate) fn new(settings: &Settings) -> Options {
        let walk = Walk::ALL.into_iter().find(|walk| settings.is("order", walk.name()));
        let mut order = Order::new(walk.unwrap_or_default());
        order.reverse = settings.is("reverse", "true");
        order.spread = !settings.is("spread", "false");
        let solver = match settings.get("solver") {
            Some("greedy") => SolverKind::Greedy,
            Some("typegraph") => SolverKind::TypeGraph,
            _ => SolverKind::Combined,
        };
        let is_chosen = |name: &&str| match settings.get("heuristics").unwrap_or("default") {
            "default" => !matches!(*name, "unifier" | "share"),
            "all" => true,
            names => names.split('+').any(|chosen| chosen == *name),
        };
        let heuristics = HEURISTICS.iter().copied().filter(is_chosen).collect();
        let [chunks, directives, improve] =
            ["chunks", "directives", "improve"].map(|key| !settings.is(key, "false"));
        Options { order, solver, chunks, directives, improve, heuristics }
    }
}
