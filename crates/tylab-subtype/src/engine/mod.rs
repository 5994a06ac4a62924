//! The engine: algorithms TYPE and TYPE2 over the kernel language. Read `rules.rs` first.

mod bindings;
mod errors;
mod explain;
mod leaves;
mod plain;
mod rules;
mod schemes;
mod threads;
mod typer;

use tylab_infer::{Infer, Setting, Settings};
use tylab_kernel::{Engine, Unit};

use self::typer::{Attempt, Typer};
use crate::ordering::Numbers;
use crate::{Algorithm, Hierarchy};

/// Type inference with subtypes, under the hierarchy that is [installed](Hierarchy::install) in the
/// environment. Without one, related types are equal.
#[derive(Clone, Copy, Debug, Default)]
pub struct Subtype {
    algorithm: Algorithm,
}

impl Subtype {
    /// Its options.
    pub const SETTINGS: &[Setting] = &[
        Setting::new("algorithm", &["improved", "naive"], "naive: never simplifies an ordering"),
        Setting::OVERLOADING,
    ];

    /// The engine with this algorithm.
    pub fn new(algorithm: Algorithm) -> Subtype {
        Subtype { algorithm }
    }

    /// The engine with these options.
    pub fn from_settings(settings: &Settings) -> Subtype {
        let is_naive = settings.is("algorithm", "naive");
        Subtype::new(if is_naive { Algorithm::Naive } else { Algorithm::Improved })
    }

    /// Types the unit. If it meets a conflict that `is_final` does not hold of, it leaves no trace and
    /// gives `false`.
    fn attempt<'e>(
        self,
        cx: &mut Infer<'e>,
        unit: &Unit,
        hierarchy: &'e Hierarchy,
        attempt: Attempt,
        is_final: fn(&Typer<'_, 'e>) -> bool,
    ) -> bool {
        let (first_step, checkpoint, errors) =
            (cx.steps_taken(), cx.checkpoint(), cx.error_count());
        let mut typer = Typer::new(cx, unit, hierarchy, self.algorithm, attempt);
        let is_accepted = typer.groups(unit.groups()).is_ok() && typer.cx.error_count() == errors;
        if typer.has_conflict && !is_final(&typer) {
            cx.rollback(checkpoint);
            cx.forget_records();
            return false;
        }
        typer.conclude();
        let title =
            if attempt.is_eager { "The derivation by TYPE2" } else { "The derivation by TYPE" };
        cx.draw_derivation(title, first_step);
        cx.settle(checkpoint, is_accepted);
        true
    }
}

impl Engine for Subtype {
    fn infer(&self, cx: &mut Infer<'_>, unit: &Unit) {
        let Some(unit) = &unit.admit(cx) else { return };
        cx.set_rank_one(true);
        let Some(hierarchy) = cx.env().attachment::<Hierarchy>() else {
            return plain::infer(cx, unit);
        };
        // The thesis's algorithm comes first, and nearly always is all that runs.
        let thesis =
            Attempt { is_eager: self.algorithm == Algorithm::Improved, numbers: Numbers::Assumed };
        if self.attempt(cx, unit, hierarchy, thesis, |_| false) {
            return;
        }
        // Simplifying erases the path that explains an error, so the other attempts put it off.
        let [inferred, bridged] = [Numbers::Inferred, Numbers::Bridged]
            .map(|numbers| Attempt { is_eager: false, numbers });
        if hierarchy.conventions.text.is_some() {
            if self.attempt(cx, unit, hierarchy, inferred, |_| false) {
                return;
            }
            // Its error is the better one only if the binding has numbers from outside the hierarchy.
            if self
                .attempt(cx, unit, hierarchy, bridged, |typer| typer.ordering.has_bridged_numbers)
            {
                return;
            }
        }
        self.attempt(cx, unit, hierarchy, inferred, |_| true);
    }
}
