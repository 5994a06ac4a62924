//! The engine and its options.

use tylab_infer::{Infer, Setting, Settings};
use tylab_kernel::{Engine, Unit};

use crate::check;
use crate::survey::Survey;

/// A rule for branches. Each system accepts less than the one before it.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
#[non_exhaustive]
pub enum System {
    /// A branch may use all that unifying its pattern's type with the scrutinee's reveals.
    #[default]
    Plain,
    /// The same, but the two types must [unify pointwise](crate::pointwise::unifier).
    Pointwise,
    /// Only the pattern's fields learn from the pointwise unifier.
    NonDependent,
}

/// Checks what has a signature. For the rest it finds a type by Algorithm P, and checks that.
#[derive(Clone, Copy, Debug, Default)]
pub struct Gadt {
    pub(crate) system: System,
    pub(crate) is_extended: bool,
    pub(crate) allows_unreachable: bool,
}

impl Gadt {
    /// Its options.
    pub const SETTINGS: &[Setting] = &[
        Setting::new(
            "system",
            &["plain", "pointwise", "non-dependent"],
            "the type system that every binding is checked in",
        ),
        Setting::new("extended", &["false", "true"], "true: also infer what Algorithm P misses"),
        Setting::new("unreachable", &["error", "warning"], "what an unreachable branch is"),
        Setting::OVERLOADING,
    ];

    /// Algorithm P, for the plain system.
    pub fn new() -> Gadt {
        Gadt::default()
    }

    /// The engine with these values for its [options](Self::SETTINGS).
    pub fn from_settings(settings: &Settings) -> Gadt {
        let system = match settings.get("system") {
            Some("pointwise") => System::Pointwise,
            Some("non-dependent") => System::NonDependent,
            _ => System::Plain,
        };
        Gadt::new()
            .system(system)
            .extended(settings.is("extended", "true"))
            .allow_unreachable(settings.is("unreachable", "warning"))
    }

    /// Chooses the type system.
    #[must_use]
    pub fn system(self, system: System) -> Gadt {
        Gadt { system, ..self }
    }

    /// Searches beyond Algorithm P, for a type where it finds none and for a better one.
    #[must_use]
    pub fn extended(self, is_extended: bool) -> Gadt {
        Gadt { is_extended, ..self }
    }

    /// Makes a branch that a signature rules out a warning, as GHC does.
    #[must_use]
    pub fn allow_unreachable(self, allows_unreachable: bool) -> Gadt {
        Gadt { allows_unreachable, ..self }
    }
}

impl Engine for Gadt {
    fn infer(&self, cx: &mut Infer<'_>, unit: &Unit) {
        with_survey(cx, unit, |cx, survey| check::by_plans(cx, survey, *self));
    }
}

/// Sets `cx` up for the checker, and runs `check`.
pub(crate) fn with_survey(
    cx: &mut Infer<'_>,
    unit: &Unit,
    check: impl FnOnce(&mut Infer<'_>, &Survey<'_>),
) {
    let Some(unit) = &unit.admit(cx) else { return };
    if cx.language().uncurried {
        let first = unit.bindings().next();
        let span = first.map(|it| unit.origin(it.variable).span).unwrap_or_default();
        cx.unsupported(span, "a language whose functions are not curried", "w");
        return;
    }
    cx.set_rank_one(false);
    let was_impredicative = cx.table.set_impredicative(false);
    check(cx, &Survey::new(cx.env(), unit));
    cx.table.set_impredicative(was_impredicative);
}
