//! Structural type inference for programs without declarations, after Ashok Menon, *Structural
//! Type Inference in a Functional Programming Language*.
//!
//! A type is a union of constructors, found from how values are built and matched. It may be
//! recursive, and the fields of a tuple may depend on each other. `rules.rs` is the file to read
//! first, and `matching/mod.rs` the second. `flow/` holds a second analysis, in which values flow
//! one way: see [`Structural::with_flow`].
//!
//! ```
//! use tylab_kernel::{Engine, Unit};
//! use tylab_structural::Structural;
//! use tylab_types::{Env, known};
//!
//! // first xs = case xs of x : rest -> x
//! let mut unit = Unit::new();
//! let first = unit.lambda(["xs"], |unit, [xs]| {
//!     let arm = unit.arm(known::CONS, ["x", "rest"], |_, [x, _]| x);
//!     unit.case(xs, [arm])
//! });
//! unit.define("first", first);
//! let outcome = Structural::new().check(&Env::default(), &unit);
//! assert_eq!(outcome.bindings[0].printed(), "('a:'b) -> 'a");
//!
//! // oops = first []
//! let empty = unit.constructor(known::LIST);
//! let oops = unit.apply("first", [empty]);
//! unit.define("oops", oops);
//! let outcome = Structural::new().check(&Env::default(), &unit);
//! let message = "`[]` reaches a place that takes only a cons `_:_`";
//! assert_eq!(outcome.diagnostics[0].message, message);
//! ```

mod checker;
pub mod codes;
mod condition;
mod declared;
mod decorrelate;
mod detect;
mod explain;
mod flag;
mod flow;
mod globals;
mod groups;
mod label;
mod matching;
mod picture;
mod polarity;
mod reconsider;
mod report;
mod rules;
mod scheme;
mod solve;
mod store;
mod switch;
mod unify;
mod verdict;

use tylab_infer::{Infer, Setting, Settings};
use tylab_kernel::{Engine, Unit};
use tylab_names::Symbol;
use tylab_types::Value;

#[doc(hidden)]
pub use crate::flow::{Caller, Source, Surroundings};

/// The structural engine.
///
/// It infers every type from a body. A plain signature is not checked, since it does not say which
/// constructors a value may have; one with a [`Shape`](tylab_infer::Shape) is. A global without a
/// body is read off its plain scheme, each data type as the union of its constructors.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Structural {
    has_cases: bool,
    has_flow: bool,
    budget: u32,
}

impl Structural {
    /// The options that [`from_settings`](Self::from_settings) reads.
    pub const SETTINGS: &[Setting] = &[
        Setting::new(
            "cases",
            &["true", "false"],
            "false: no case contexts, which leaves the plain Rémy encoding",
        ),
        Setting::new(
            "flow",
            &["false", "true"],
            "true: what the report rejects is tried again with one-way flow, and tests refine",
        ),
        Setting::new(
            "overloading",
            &["true", "false"],
            "false: read Haskell without classes or types, by the report's rules",
        ),
    ];

    const BUDGET: u32 = 2_000_000;

    /// The full system.
    pub const fn new() -> Structural {
        Structural { has_cases: true, has_flow: false, budget: Structural::BUDGET }
    }

    /// The engine with these options.
    pub fn from_settings(settings: &Settings) -> Structural {
        Structural::new()
            .with_cases(!settings.is("cases", "false"))
            .with_flow(settings.is("flow", "true"))
    }

    /// Says whether constraints may depend on the arms that they arise in.
    #[must_use]
    pub const fn with_cases(self, has_cases: bool) -> Structural {
        Structural { has_cases, ..self }
    }

    /// Says whether what the report's rules reject is tried again with values that flow one way.
    /// That accepts `if n > 99 then "many" else n`, keeps differently tagged lists apart, and lets
    /// tests such as `xs = []` refine.
    #[must_use]
    pub const fn with_flow(self, has_flow: bool) -> Structural {
        Structural { has_flow, ..self }
    }

    /// Sets how many steps one binding group may spend on its conditions, by default two million.
    /// Past that they are taken to hold more often, which may reject more but never accepts more.
    #[must_use]
    pub const fn with_budget(self, budget: u32) -> Structural {
        Structural { budget, ..self }
    }

    /// Types the bindings of several units, in the order of their uses, whatever their signatures.
    ///
    /// Each error has its binding as its owner, and the other bindings still get their types.
    pub fn infer_together<'u>(
        &self,
        cx: &mut Infer<'_>,
        units: impl IntoIterator<Item = &'u Unit>,
    ) {
        let (units, has_free_constructors) = (Vec::from_iter(units), cx.language().uncurried);
        let Some(units) = Unit::admit_together(&units, cx, has_free_constructors) else { return };
        let members = units.iter().flat_map(|unit| unit.bindings().map(move |&it| (&**unit, it)));
        let mut judge = verdict::Judge::new(cx, *self);
        for group in groups::components(members.collect()) {
            judge.group(&group);
        }
    }

    /// Says of each binding of a Haskell module whether a pattern match may fail in it.
    #[doc(hidden)]
    pub fn check_matches(
        &self,
        cx: &mut Infer<'_>,
        sources: &[Source],
        surroundings: &dyn Surroundings,
    ) {
        flow::check_matches(cx, sources, surroundings, self.budget);
    }

    /// If `cx` is tracing, draws the type that this engine has given `name`: its graph, and the
    /// flags that the graph was read from. Inference does so for each binding.
    pub fn trace(cx: &mut Infer<'_>, name: Symbol, value: &Value) {
        if let Some(typed) = value.native::<globals::Typed>()
            && !matches!(typed.flow, globals::Flow::Rejected)
        {
            cx.trace(|cx| explain::type_graph(name, typed.picture(cx.language().uncurried)));
            if typed.needs_flow != globals::NeedsFlow::ForItsVerdict {
                cx.trace(|_| explain::encoding(name, &typed.scheme));
            }
        }
    }
}

impl Default for Structural {
    fn default() -> Structural {
        Structural::new()
    }
}

impl Engine for Structural {
    fn infer(&self, cx: &mut Infer<'_>, unit: &Unit) {
        self.infer_together(cx, [unit]);
    }

    fn is_structural(&self) -> bool {
        true
    }
}
