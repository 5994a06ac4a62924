//! The engine: algorithms TYPE and TYPE2 over the kernel language. `rules.rs` holds the rules.

mod bindings;
mod discrete;
mod errors;
mod explain;
mod ordered;
mod rules;
mod schemes;
mod typer;

use tylab_infer::{Infer, Setting, Settings};
use tylab_kernel::{Engine, Unit};

use self::discrete::Discrete;
use self::ordered::Ordered;
use self::typer::Typer;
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

    /// Types the unit. Gives `false`, and leaves no trace, if its error is worth a second attempt.
    fn attempt(
        self,
        cx: &mut Infer<'_>,
        unit: &Unit,
        hierarchy: &Hierarchy,
        is_eager: bool,
    ) -> bool {
        let (checkpoint, errors) = (cx.checkpoint(), cx.error_count());
        let system = Ordered::new(cx, unit, hierarchy, self.algorithm, is_eager);
        let mut typer = Typer::new(cx, unit, system);
        let is_accepted = typer.groups(unit.groups()).is_ok() && typer.cx.error_count() == errors;
        let is_final = is_accepted || !typer.would_explain_better();
        if is_final {
            typer.conclude();
            cx.settle(checkpoint, is_accepted);
        } else {
            cx.rollback(checkpoint);
            cx.forget_records();
        }
        is_final
    }
}

impl Engine for Subtype {
    fn infer(&self, cx: &mut Infer<'_>, unit: &Unit) {
        let Some(unit) = &unit.admit(cx) else { return };
        cx.set_rank_one(true);
        let Some(hierarchy) = cx.env().attachment::<Hierarchy>() else {
            let checkpoint = cx.checkpoint();
            let outcome = Typer::new(cx, unit, Discrete).groups(unit.groups());
            explain::without_edges(cx);
            return cx.settle(checkpoint, outcome.is_ok());
        };
        // Simplifying erases the path that explains an error, so a second attempt puts it off.
        if !self.attempt(cx, unit, hierarchy, self.algorithm == Algorithm::Improved) {
            self.attempt(cx, unit, hierarchy, false);
        }
        // A family need not keep the order of its arguments, and the thesis has no rule for one.
        for binding in unit.bindings().filter(|_| cx.table.has_families()).collect::<Vec<_>>() {
            if unit[binding.variable].global.is_some() {
                unit.enter_binding(cx, binding);
                cx.unsupported(
                    unit.site(binding.variable).span,
                    "a type family beside subtypes",
                    "w",
                );
            }
        }
    }
}
