//! HML (Daan Leijen, "Flexible types: robust type inference for first-class polymorphism"):
//! Hindley-Milner with first-class polymorphism, where only parameters of polymorphic type need
//! annotations.
//!
//! A quantifier may carry a bound. `forall (a >= forall b. b -> b). [a]` is a list whose elements
//! have any instance of `forall b. b -> b`, that type itself included. `rules.rs` holds inference,
//! and `unify.rs` unification and subsumption.
//!
//! ```
//! use tylab_hml::Hml;
//! use tylab_kernel::{Engine, Unit};
//! use tylab_types::{Env, Scheme};
//!
//! let mut env = Env::default();
//! env.declare("id", Scheme::parse("b -> b")?);
//! env.declare("single", Scheme::parse("a -> [a]")?);
//!
//! let mut unit = Unit::new();
//! let ids = unit.apply("single", ["id"]);
//! unit.define("ids", ids);
//!
//! let printed = |engine: Hml| engine.check(&env, &unit).bindings[0].printed();
//! assert_eq!(printed(Hml::new()), "forall (a >= forall b. b -> b). [a]");
//! assert_eq!(printed(Hml::new().plain_types(true)), "[a -> a]");
//! # Ok::<(), tylab_types::ParseError>(())
//! ```

mod bindings;
mod classes;
mod codes;
mod explain;
mod messages;
mod patterns;
mod push;
mod rules;
mod suggest;
mod typer;
mod unify;

use tylab_infer::{Infer, Setting, Settings};
use tylab_kernel::{Engine, Unit};

/// The engine.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hml {
    plain_types: bool,
    propagate: bool,
}

impl Hml {
    /// Its options.
    pub const SETTINGS: &[Setting] = &[
        Setting::new("types", &["flexible", "plain"], "plain: print types without their bounds"),
        Setting::new("propagate", &["false", "true"], "push known types into arguments"),
    ];

    /// The algorithm as published.
    pub fn new() -> Hml {
        Hml::default()
    }

    /// The engine with these options.
    pub fn from_settings(settings: &Settings) -> Hml {
        Hml::new()
            .plain_types(settings.is("types", "plain"))
            .propagate(settings.is("propagate", "true"))
    }

    /// Prints each type with its bounds instantiated. What is accepted stays the same.
    #[must_use]
    pub fn plain_types(self, plain_types: bool) -> Hml {
        Hml { plain_types, ..self }
    }

    /// Goes beyond the paper: known parameter and result types are pushed into arguments and
    /// annotated expressions, so that a lambda there needs no annotation.
    #[must_use]
    pub fn propagate(self, propagate: bool) -> Hml {
        Hml { propagate, ..self }
    }
}

impl Engine for Hml {
    fn infer(&self, cx: &mut Infer<'_>, unit: &Unit) {
        let Some(unit) = &unit.admit(cx) else { return };
        cx.set_rank_one(false);
        cx.set_printing_plain(self.plain_types);
        typer::Typer::new(cx, unit, self.propagate).top_level();
    }
}
