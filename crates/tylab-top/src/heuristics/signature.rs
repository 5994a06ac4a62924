//! A signature as the mistake: beginners' signatures are often wrong (section 8.3).

use tylab_hir::Expr;
use tylab_infer::Cause;
use tylab_solver::{Change, Constraint, Rho};

use super::{Finding, Opinion, Suspect};
use crate::{Inquiry, Reason};

/// Blames the signature of a definition that agrees with itself, if the definition contradicts it
/// in more places than one edit could mend, or is just less general.
pub(super) fn wrong_signature(
    inquiry: &mut Inquiry<'_, '_>,
    suspects: &[Suspect<'_>],
) -> Option<Opinion> {
    let (problem, source) = (inquiry.problem(), suspects.first()?.place.source);
    let on_paths = inquiry.paths().iter().flat_map(|path| &path.constraints).copied();
    let position = on_paths.filter(|&it| problem[it].reason == Some(Reason::Signature)).max()?;
    let signature =
        Suspect { position, item: &problem[position], place: source.place(&problem[position]) };
    let (change, uses) = without_signature(inquiry, signature)?;
    let left =
        inquiry.errors_after(&change, inquiry.errors()).filter(|&it| it < inquiry.errors())?;
    let best = suspects.iter().filter_map(|it| inquiry.errors_without(it.position)).min()?;
    let is_only_suspect = suspects.iter().all(|it| it.place.binder(it.item).is_some());
    let is_wrong = left < best
        || left == best && (is_only_suspect || is_too_general(inquiry, signature, &change, left));
    is_wrong.then(|| Finding::Signature(uses).blames(change.removed, None))
}

/// Whether some instance of the signature would do as well as none.
fn is_too_general(
    inquiry: &mut Inquiry<'_, '_>,
    signature: Suspect<'_>,
    without: &Change,
    left: usize,
) -> bool {
    let annotation = signature.place.source.program.annotations.get(&signature.item.site.node);
    let (Some(annotation), &Constraint::Equal(_, own)) = (annotation, &signature.item.constraint)
    else {
        return false;
    };
    let (scheme, mut change) = (Rho::Known(inquiry.cx().annotation(annotation)), without.clone());
    change.added.push(Constraint::Instantiate(own, scheme, Cause::Construct("this signature")));
    inquiry.errors_after(&change, left).is_some_and(|it| it <= left)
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
    let scope = problem.scope_of(signature.position)?;
    let (mut uses, mut added) = (Vec::new(), Vec::new());
    for position in scope {
        let item = &problem[position];
        let is_use = item.reason == Some(Reason::Instance)
            && place.expr(item).is_some_and(|e| match place.body[e] {
                Expr::Local(local) => local == binder,
                Expr::Global(name) => Some(name) == global,
                _ => false,
            });
        if let (true, &Constraint::Equal(_, used_at)) = (is_use, &item.constraint) {
            uses.push(position);
            added.push(Constraint::Equal(own, used_at));
        }
    }
    Some((Change::replace([&[signature.position], uses.as_slice()].concat(), added), uses))
}
