//! Rewriting the nodes around the missing names of one body.

use la_arena::Idx;
use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::Span;
use tylab_names::{Name, known};

use super::{Missing, MissingUse};
use crate::*;

/// Makes each use of one of `names` an error node, as an unresolved name is, and adds it to `uses`.
pub(super) fn forget(body: &mut Body, names: &FxHashSet<Name>, uses: &mut Vec<MissingUse>) {
    let mut is_forgotten = |name: Name, span: Span| {
        let is_forgotten = names.contains(&name);
        if is_forgotten {
            uses.push(MissingUse { span, name: name.ident(), imports: Vec::new() });
        }
        is_forgotten
    };
    for id in ids::<Type>(body) {
        if matches!(body[id], Type::Con(name) if is_forgotten(name, body.span(id))) {
            *body.get_mut(id) = Type::Error;
        }
    }
    for id in ids::<Expr>(body) {
        let is_lost = match body[id] {
            Expr::Global(name) | Expr::Con(name) => is_forgotten(name, body.span(id)),
            Expr::Record { constructor, .. } => body[constructor] == Expr::Error,
            Expr::Update { fields, .. } => {
                body[fields].iter().any(|it| is_forgotten(it.field, it.span))
            }
            _ => false,
        };
        if is_lost {
            *body.get_mut(id) = Expr::Error;
        }
    }
    for id in ids::<Pat>(body) {
        let parts = match body[id] {
            Pat::Con { constructor, span, arguments, .. } if is_forgotten(constructor, span) => {
                arguments
            }
            Pat::Record { constructor, span, fields, .. } if is_forgotten(constructor, span) => {
                let parts: Vec<PatId> = body[fields].iter().map(|it| it.pat).collect();
                body.list(&parts)
            }
            _ => continue,
        };
        *body.get_mut(id) = Pat::Error(parts);
    }
}

/// Lets the nodes around the error nodes of missing names fit whatever those names are.
pub(super) fn loosen(body: &mut Body, missing: &Missing) {
    loosen_types(body, missing);
    loosen_chains(body, missing);
    loosen_patterns(body, missing);
}

/// In order of creation, so that each node comes after its parts.
fn ids<T: Stored>(body: &Body) -> Vec<Idx<T>> {
    body.all::<T>().iter().map(|(id, _)| id).collect()
}

fn loosen_types(body: &mut Body, missing: &Missing) {
    let is_unknown = |ty: Type| matches!(ty, Type::Con(name) if name.module() == known::UNKNOWN);
    // Each application of an unknown operator, which may take in its neighbours, with the operator.
    let mut operations = FxHashMap::default();
    for id in ids::<Type>(body) {
        match body[id] {
            Type::Error if let [first, ..] = missing.within(body.span(id)) => {
                *body.get_mut(id) = Type::Con(known::UNKNOWN.name(first.name));
            }
            Type::Apply { head, arguments } if body.span(id).start() < body.span(head).start() => {
                let of_operand = body[arguments].iter().find_map(|it| operations.get(it).copied());
                if let Some(head) = of_operand.or(is_unknown(body[head]).then_some(head)) {
                    operations.insert(id, head);
                    *body.get_mut(id) = Type::Apply { head, arguments };
                }
            }
            _ => {}
        }
    }
}

/// A chain with an unknown operator may group in any way, so each of its operands stands alone.
fn loosen_chains(body: &mut Body, missing: &Missing) {
    let operands = |body: &Body, id: ExprId| match body[id] {
        Expr::Infix { left, right, .. } => vec![left, right],
        Expr::Negate(operand) => vec![operand],
        _ => Vec::new(),
    };
    let (all, mut opaque) = (ids::<Expr>(body), FxHashSet::default());
    for &id in &all {
        let is_unknown = matches!(body[id], Expr::Infix { operator, .. }
            if body[operator] == Expr::Error && missing.touches(body.span(operator)));
        if is_unknown || operands(body, id).iter().any(|it| opaque.contains(it)) {
            opaque.insert(id);
        }
    }
    for &id in all.iter().rev() {
        let parts = operands(body, id);
        if opaque.contains(&id) && !parts.is_empty() {
            opaque.extend(&parts);
            let function = body.add(Expr::Error, body.span(id));
            *body.get_mut(id) = Expr::Apply { function, arguments: body.list(&parts) };
        }
    }
}

fn loosen_patterns(body: &mut Body, missing: &Missing) {
    let is_infix = |body: &Body, id: PatId, parts: List<PatId>| {
        body[parts].first().is_some_and(|&first| body.span(first).start() == body.span(id).start())
    };
    let (all, mut opaque, mut fields) =
        (ids::<Pat>(body), FxHashSet::default(), FxHashSet::default());
    for &id in &all {
        match body[id] {
            Pat::Error(parts) if missing.touches(body.span(id)) => {
                if is_infix(body, id, parts) {
                    opaque.insert(id);
                }
                fields.extend(body[parts].iter().filter_map(|&it| variable(body, it)));
            }
            Pat::Con { arguments, infix: true, .. }
                if body[arguments].iter().any(|it| opaque.contains(it)) =>
            {
                opaque.insert(id);
            }
            _ => {}
        }
    }
    for &id in all.iter().rev() {
        if let Pat::Error(parts) | Pat::Con { arguments: parts, infix: true, .. } = body[id]
            && opaque.contains(&id)
        {
            opaque.extend(&body[parts]);
            *body.get_mut(id) = Pat::Error(parts);
        }
    }
    for id in all {
        if let Pat::Error(parts) = body[id]
            && !parts.is_empty()
            && (opaque.contains(&id) || missing.touches(body.span(id)))
        {
            *body.get_mut(id) = unknown_view(body, parts, body.span(id));
        }
    }
    for id in ids::<Expr>(body) {
        if matches!(body[id], Expr::Local(local) if fields.contains(&local)) {
            *body.get_mut(id) = Expr::Error;
        }
    }
}

/// `(unknown -> (error, parts…))`, which relates the types of the parts to nothing.
fn unknown_view(body: &mut Body, parts: List<PatId>, span: Span) -> Pat {
    let mut components = vec![body.add(Pat::Error(List::EMPTY), span)];
    components.extend(&body[parts]);
    let tuple = Pat::Tuple(body.list(&components));
    Pat::View { function: body.add(Expr::Error, span), pat: body.add(tuple, span) }
}

/// The variable that a pattern binds to the whole value, if it does no more than that.
fn variable(body: &Body, mut pat: PatId) -> Option<LocalId> {
    loop {
        match body[pat] {
            Pat::Var(local) => return Some(local),
            Pat::Paren(inner) | Pat::Bang(inner) => pat = inner,
            _ => return None,
        }
    }
}
