//! The trust factor (section 8.3).

use super::{Opinion, Suspect, keep};
use crate::{Inquiry, Reason};

/// How little a constraint is suspected, least first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Trust {
    /// What a construct asks of an expression in it. Its message can name that construct.
    Demand,
    Predicate,
    Application,
    /// What gives a node its own type, as Algorithm M checks it.
    Folklore,
    PatternDemand,
    PatternFolklore,
    Declaration,
    /// The type of a constructor or of a variable with a scheme. At most it is used wrongly.
    Scheme,
}

fn trust(suspect: Suspect<'_>) -> Trust {
    let is_pattern = suspect.place.pattern(suspect.item).is_some();
    match suspect.item.reason {
        None => Trust::Predicate,
        Some(Reason::Instance) => Trust::Scheme,
        Some(Reason::Application) => Trust::Application,
        Some(Reason::Signature | Reason::Definition) => Trust::Declaration,
        Some(reason) => match (is_pattern, reason.is_own()) {
            (false, false) => Trust::Demand,
            (false, true) => Trust::Folklore,
            (true, false) => Trust::PatternDemand,
            (true, true) => Trust::PatternFolklore,
        },
    }
}

pub(super) fn least_trusted(_: &mut Inquiry<'_, '_>, suspects: &[Suspect<'_>]) -> Option<Opinion> {
    let least = suspects.iter().copied().map(trust).min()?;
    keep(suspects, |it| trust(it) == least)
}
