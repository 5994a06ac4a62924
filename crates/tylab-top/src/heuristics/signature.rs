//! A signature as the mistake: beginners' signatures are often wrong (section 8.3).

use tylab_hir::Expr;
use tylab_solver::{Change, Constraint};

use super::{Finding, Opinion, Suspect, keep};
use crate::{Inquiry, Reason};

/// Blames a signature that the definition contradicts in more places than one edit could mend,
/// while agreeing with itself. Otherwise it spares the signature.
pub(super) fn wrong_signature(
    inquiry: &mut Inquiry<'_, '_>,
    suspects: &[Suspect<'_>],
) -> Option<Opinion> {
    let is_declaration =
        |it: Suspect<'_>| matches!(it.item.reason, Some(Reason::Signature | Reason::Definition));
    let signatures = suspects.iter().filter(|it| it.item.reason == Some(Reason::Signature));
    for &signature in signatures.rev() {
        let Some((change, uses)) = without_signature(inquiry, signature) else { continue };
        let left = inquiry.errors_after(&change, inquiry.errors())?;
        let others =
            suspects.iter().filter(|&&it| !is_declaration(it) && it.place.expr(it.item).is_some());
        let best = others.filter_map(|it| inquiry.errors_without(it.position)).min();
        if left < inquiry.errors() && best.is_none_or(|best| left < best) {
            return Some(Finding::Signature(uses).blames(change.removed, None));
        }
    }
    keep(suspects, |it| !is_declaration(it))
}

/// The change that drops a signature, and the recursive uses that it makes monomorphic.
fn without_signature(
    inquiry: &Inquiry<'_, '_>,
    signature: Suspect<'_>,
) -> Option<(Change, Vec<usize>)> {
    let (place, problem) = (signature.place, inquiry.problem());
    let binder = place.binder(signature.item).filter(|&it| place.body[it].signature.is_some())?;
    let Constraint::Equal(_, own) = signature.item.constraint else { return None };
    let global = place.value.definitions.iter().find(|it| it.binder == binder).map(|it| it.name);
    let scope = problem.scopes_around(signature.position).pop()?;
    let (mut uses, mut added) = (Vec::new(), Vec::new());
    for (position, item) in problem.items().iter().enumerate() {
        let is_use = item.reason == Some(Reason::Instance)
            && place.expr(item).is_some_and(|e| match place.body[e] {
                Expr::Local(local) => local == binder,
                Expr::Global(name) => Some(name) == global,
                _ => false,
            });
        if let (true, &Constraint::Equal(_, used_at)) = (is_use, &item.constraint)
            && problem.scopes_around(position).contains(&scope)
        {
            uses.push(position);
            added.push(Constraint::Equal(own, used_at));
        }
    }
    Some((Change::replace([&[signature.position], uses.as_slice()].concat(), added), uses))
}
