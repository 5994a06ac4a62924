//! Variables that only make several places agree (section 8.6).

use rustc_hash::FxHashSet;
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
    let suspected: FxHashSet<usize> = suspects.iter().map(|it| it.position).collect();
    suspects.iter().find_map(|&suspect| {
        let (unifier, _) = joined(suspect.item).filter(|_| inquiry.budget_left() > 0.0)?;
        let items = inquiry.problem().items().iter().enumerate();
        let members: Vec<(usize, Ty)> = items
            .filter_map(|(at, item)| Some((at, joined(item).filter(|it| it.0 == unifier)?.1)))
            .filter(|&(at, _)| !inquiry.is_removed(at))
            .collect();
        let apart = Change::replace(members.iter().map(|it| it.0).collect(), Vec::new());
        let view = inquiry.view(&apart, suspect.position);
        let predicates: Vec<Ty> = view.wanted().iter().map(|it| it.predicate).collect();
        let constrained: FxHashSet<Ty> =
            view.table.open_variables(&predicates).into_iter().collect();
        let is_telling = |ty: Ty| match view.table.view(ty) {
            Type::Var(_) => constrained.contains(&view.table.resolve(ty)),
            _ => true,
        };
        let telling = members.iter().filter(|it| is_telling(it.1)).map(|it| it.0);
        let (clashing, supporters): (Vec<usize>, Vec<usize>) =
            telling.partition(|at| suspected.contains(at));
        match clashing.len() {
            1 if !supporters.is_empty() => {
                Some(Finding::Outvoted(supporters).blames(clashing, None))
            }
            0 | 1 => None,
            _ => Some(Finding::Tie(clashing.clone()).blames(clashing, None)),
        }
    })
}
