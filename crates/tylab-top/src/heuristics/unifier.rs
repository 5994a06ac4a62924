//! Variables that only make several places agree (section 8.6).

use tylab_solver::{Change, Constraint};
use tylab_types::{Ty, Type};

use super::{Finding, Opinion, Suspect};
use crate::{Inquiry, Item, Reason};

/// The unifier that a constraint joins, and the type that joins it.
pub(crate) fn joined(item: &Item) -> Option<(Ty, Ty)> {
    let Constraint::Equal(found, expected) = item.constraint else { return None };
    match item.reason? {
        Reason::Branch | Reason::Body | Reason::Element | Reason::Pattern => {
            Some((expected, found))
        }
        Reason::Variable => Some((found, expected)),
        _ => None,
    }
}

/// With a majority, blames the odd one out; with a tie, all that clash.
pub(super) fn unifier(inquiry: &mut Inquiry<'_, '_>, suspects: &[Suspect<'_>]) -> Option<Opinion> {
    suspects.iter().find_map(|&suspect| {
        let (unifier, _) = joined(suspect.item)?;
        let items = inquiry.problem().items().iter().enumerate();
        let members: Vec<(usize, Ty)> = items
            .filter_map(|(at, item)| Some((at, joined(item).filter(|it| it.0 == unifier)?.1)))
            .filter(|&(at, _)| !inquiry.is_removed(at))
            .collect();
        let apart = Change::replace(members.iter().map(|it| it.0).collect(), Vec::new());
        let view = inquiry.view(&apart, suspect.position);
        let is_telling = |ty: Ty| {
            !matches!(view.table.view(ty), Type::Var(_))
                || view.wanted().iter().any(|it| {
                    view.table.open_variables(&[it.predicate]).contains(&view.table.resolve(ty))
                })
        };
        let telling = members.iter().filter(|it| is_telling(it.1)).map(|it| it.0);
        let (clashing, supporters): (Vec<usize>, Vec<usize>) =
            telling.partition(|&at| suspects.iter().any(|it| it.position == at));
        match clashing.len() {
            1 if !supporters.is_empty() => {
                Some(Finding::Outvoted(supporters).blames(clashing, None))
            }
            0 | 1 => None,
            _ => Some(Finding::Tie(clashing.clone()).blames(clashing, None)),
        }
    })
}
