//! Type inference directives (chapters 9 and 11): where they enter the rules and the heuristics.

use tylab_diagnostics::Diagnostic;
use tylab_hir::ExprId;
use tylab_solver::Collector;
use tylab_types::{Name, Ty};

use crate::heuristics::{Opinion, Suspect};
use crate::messages::Error;
use crate::rules::Rules;
use crate::source::Source;
use crate::{Inquiry, Reason};

/// The directives that apply to a module.
#[derive(Clone, Default, Debug)]
pub(crate) struct Directives {}

impl Directives {
    /// The declared siblings of `name`.
    pub(crate) fn siblings(&self, _name: Name) -> Vec<Name> {
        Vec::new()
    }
}

/// Types `e` by the first specialized rule that matches it, in the place of the standard rule.
pub(crate) fn specialize(_rules: &mut Rules<'_, '_, Collector<Reason>>, _e: ExprId) -> Option<Ty> {
    None
}

/// The heuristic `repair`.
pub(crate) fn repair(_inquiry: &mut Inquiry<'_, '_>, _suspect: Suspect<'_>) -> Option<Opinion> {
    None
}

/// The heuristic `rule`.
pub(crate) fn rule(_inquiry: &mut Inquiry<'_, '_>, _suspects: &[Suspect<'_>]) -> Option<Opinion> {
    None
}

/// The message of a blamed statement of a specialized rule.
pub(crate) fn describe(_source: &Source<'_>, _error: &mut Error<'_, '_>) -> Option<Diagnostic> {
    None
}
