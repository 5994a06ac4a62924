//! Whether a unit is well formed, which engines take for granted.
//!
//! tylab's own front ends have resolved every name before they make a unit, and say so. Any other
//! unit is walked once. The walk reports what is ill scoped or ill formed, and notes which bindings
//! use which, so that groups in the wrong order can be put right.

mod walk;

use std::borrow::Cow;

use rustc_hash::FxHashSet;
use tylab_diagnostics::Diagnostic;
use tylab_infer::Infer;
use tylab_types::{Env, Name};

use crate::{Binding, Unit, Variable};

/// What a unit may use without defining it.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    /// The declarations.
    pub env: &'a Env,
    /// Whether another unit defines a variable that the declarations lack.
    pub is_defined: &'a dyn Fn(Name) -> bool,
    /// Whether a constructor needs no declaration, and may have any number of fields.
    pub has_free_constructors: bool,
}

impl<'a> Surroundings<'a> {
    /// Nothing but these declarations.
    pub fn of(env: &'a Env) -> Surroundings<'a> {
        Surroundings { env, is_defined: &|_| false, has_free_constructors: false }
    }
}

/// What a walk over a unit has found.
pub struct Survey<'u> {
    /// The unit, with its groups in dependency order.
    pub unit: Cow<'u, Unit>,
    /// The top-level bindings as they were added, without any that has no name of its own.
    pub bindings: Vec<Binding>,
    /// For each of those, the positions of those that it uses.
    pub uses: Vec<Vec<usize>>,
    /// The errors, each with the position of the binding that it is in.
    pub errors: Vec<(Option<usize>, Diagnostic)>,
}

impl Unit {
    /// The unit as an engine may type it: with each group after those that it uses, and with bindings
    /// that use each other in one group. If it is ill formed, `cx` gets the errors and there is none.
    ///
    /// Every name must be declared, every variable bound once and used in its scope, and every
    /// pattern have the right number of parts. Each of tylab's engines starts with this call.
    #[inline]
    pub fn admit(&self, cx: &mut Infer<'_>) -> Option<Cow<'_, Unit>> {
        if self.is_resolved() {
            return Some(Cow::Borrowed(self));
        }
        Unit::admit_together(&[self], cx, false)?.pop()
    }

    /// The same for units that may use each other, and whose constructors may need no declarations.
    #[doc(hidden)]
    pub fn admit_together<'u>(
        units: &[&'u Unit],
        cx: &mut Infer<'_>,
        has_free_constructors: bool,
    ) -> Option<Vec<Cow<'u, Unit>>> {
        if units.iter().all(|unit| unit.is_resolved()) {
            return Some(units.iter().map(|&unit| Cow::Borrowed(unit)).collect());
        }
        let mut globals = FxHashSet::default();
        for unit in units {
            globals.extend(unit.all::<Variable>().filter_map(|(_, variable)| variable.global));
        }
        let is_defined = |name| {
            units.len() > 1 && globals.contains(&name)
                || cx.definition(name).is_some()
                || cx.value(name).is_some()
        };
        let surroundings =
            Surroundings { env: cx.env(), is_defined: &is_defined, has_free_constructors };
        let (mut admitted, mut errors) = (Vec::new(), Vec::new());
        for unit in units {
            let survey = unit.survey(surroundings);
            admitted.push(survey.unit);
            errors.extend(survey.errors);
        }
        let is_well_formed = errors.is_empty();
        for (_, error) in errors {
            cx.report(error);
        }
        is_well_formed.then_some(admitted)
    }
}
