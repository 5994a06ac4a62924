//! Heeren's TOP, from *Top Quality Type Error Messages*, for any language.
//!
//! [`Top`] is a ready engine for the terms of `tylab-kernel`. The rest is for rules of your own.
//!
//! Typing rules send constraints to a [`Sink`]. A [`Collector`] gathers them in a [`Tree`], an
//! [`Order`] flattens that into a [`Problem`], and a [`Solver`] solves it. When there is an error,
//! [heuristics](Heuristic) choose which of the constraints on its [paths](graph) to blame.
//! Order, solver and heuristics change the messages, never a verdict or a type.
//!
//! ```
//! use tylab_infer::{Infer, Language, Site};
//! use tylab_solver::{Constraint, Cure, Item, Problem, Solver};
//! use tylab_types::{Env, known};
//!
//! let (env, language) = (Env::default(), Language::default());
//! let mut cx = Infer::new(&env, &language);
//!
//! // The elements of [True, 'a', 'b'] must have one type.
//! let element = cx.table.fresh();
//! let elements = [("first", known::BOOL), ("second", known::CHAR), ("third", known::CHAR)];
//! let items = elements.map(|(which, name)| {
//!     let equal = Constraint::Equal(cx.table.named(name, &[]), element);
//!     Item::new(equal, Site::default(), format!("{which} element"))
//! });
//!
//! // A greedy solver would blame the second and the third.
//! let solver: Solver<_, ()> = Solver::Greedy.or(Solver::type_graph(vec![Box::new(Cure)]));
//! solver.solve(&mut cx, &Problem::new(items.into()), |error| error.plainly());
//!
//! let messages: Vec<_> = cx.finish().diagnostics.into_iter().map(|it| it.message).collect();
//! assert_eq!(messages, ["this first element has type `Bool`, but `Char` is expected"]);
//! ```
//!
//! `examples/tiny.rs` types a small language of its own, with a heuristic of its own.

pub mod codes;
mod constraint;
mod dependency;
mod engine;
mod figures;
pub mod graph;
mod heuristic;
mod inquiry;
mod order;
mod partition;
mod repairs;
mod run;
mod sink;
mod solver;
mod tree;

pub use constraint::{Constraint, Item, Problem, Rho, SchemeVariable};
pub use dependency::Relation;
pub use engine::Top;
pub use figures::LONGEST_QUOTE;
pub use heuristic::{Cure, Heuristic, HighestPhase, Least, Opinion, Share, tie_break};
pub use inquiry::{Change, Inquiry};
pub use order::{Order, Walk};
pub use partition::Parts;
#[doc(hidden)]
pub use repairs::permutations;
pub use run::{Solution, Unproved};
pub use sink::{Anchor, Collector, Eager, Schemes, Sink, Why};
pub use solver::{DEFAULT_BUDGET, Error, Solver};
pub use tree::{Branch, DEFAULT_PHASE, Tree};
