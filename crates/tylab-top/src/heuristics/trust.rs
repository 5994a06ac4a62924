//! Which constraints are trusted, and which of the rest is the likeliest mistake (section 8.3).

use tylab_diagnostics::Span;
use tylab_hir::Pat;

use super::arguments::{bad_arguments, bad_pair};
use super::{Finding, Opinion, Suspect, keep};
use crate::source::Place;
use crate::{Inquiry, Item, Reason};

/// Drops what cannot be the mistake, or is judged apart: a variable or `_` as a pattern fits any
/// type, and signatures have a heuristic of their own.
pub(super) fn pro_forma(_: &mut Inquiry<'_, '_>, suspects: &[Suspect<'_>]) -> Option<Opinion> {
    keep(suspects, |Suspect { item, place, .. }| {
        let pattern = place.pattern(item).map(|it| place.body[place.bare_pattern(it)]);
        !matches!(pattern, Some(Pat::Var(_) | Pat::Wildcard))
            && trust(item, place) != Trust::Declaration
    })
}

/// Of the arguments, branches and other operands that could each be changed to remove the error,
/// blames the last of the innermost: what was written first is more likely what was meant.
pub(super) fn operand(inquiry: &mut Inquiry<'_, '_>, suspects: &[Suspect<'_>]) -> Option<Opinion> {
    let mut candidates: Vec<(Span, usize, Finding)> = Vec::new();
    for &suspect @ Suspect { position, item, place } in suspects {
        if trust(item, place) == Trust::Demand {
            candidates.push((place.span(item), position, Finding::Plain));
        }
        let Some(call) = suspect.call() else { continue };
        for bad in bad_arguments(inquiry, suspect).unwrap_or_default() {
            let span = place.focus_span(call.arguments[bad]?);
            candidates.push((span, position, Finding::BadArgument(bad)));
        }
    }
    let is_innermost =
        |span: Span| !candidates.iter().any(|other| other.0 != span && span.contains(other.0));
    let last = candidates.iter().filter(|it| is_innermost(it.0)).max_by_key(|it| it.0.start());
    if let Some((_, position, finding)) = last {
        return Some(finding.clone().blames(vec![*position], None));
    }
    suspects.iter().find_map(|&suspect| {
        let [first, second] = bad_pair(inquiry, suspect)?;
        Some(Finding::BadArguments(first, second).blames(vec![suspect.position], None))
    })
}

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

fn trust(item: &Item, place: Place<'_>) -> Trust {
    match item.reason {
        None => Trust::Predicate,
        Some(Reason::Instance) => Trust::Scheme,
        Some(Reason::Application) => Trust::Application,
        Some(Reason::Signature | Reason::Definition) => Trust::Declaration,
        Some(reason) => match (place.pattern(item).is_some(), reason.is_own()) {
            (false, false) => Trust::Demand,
            (false, true) => Trust::Folklore,
            (true, false) => Trust::PatternDemand,
            (true, true) => Trust::PatternFolklore,
        },
    }
}

pub(super) fn least_trusted(_: &mut Inquiry<'_, '_>, suspects: &[Suspect<'_>]) -> Option<Opinion> {
    let least = suspects.iter().map(|it| trust(it.item, it.place)).min()?;
    keep(suspects, |it| trust(it.item, it.place) == least)
}
