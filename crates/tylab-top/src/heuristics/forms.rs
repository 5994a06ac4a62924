//! Literals, tuples and lists that are written in the wrong form (section 8.4).

use tylab_diagnostics::Fix;
use tylab_hir::{Expr, ExprId, Literal, Pat};
use tylab_infer::LiteralKind;
use tylab_solver::{Change, Constraint, permutations};

use super::arguments::{with_arguments, written};
use super::{Finding, Opinion, Suspect};
use crate::repair::{Repair, Rewrite, Term};
use crate::{Inquiry, Reason, codes};

const MOST_COMPONENTS: usize = 4;

/// An integer for a float, a character for a string of one, and the reverse of each.
pub(super) fn literal(inquiry: &mut Inquiry<'_, '_>, suspect: Suspect<'_>) -> Option<Opinion> {
    let place = suspect.place;
    let root = place.expr(suspect.item).filter(|_| suspect.item.reason == Some(Reason::Literal))?;
    let (Expr::Literal(literal), text) = (place.body[root], place.text(root)) else { return None };
    let inside = || text.get(1..text.len().saturating_sub(1));
    let (kind, other) = match literal {
        Literal::Integer(digits) => (LiteralKind::Fraction, format!("{}.0", &place.body[digits])),
        Literal::Float(_) => {
            (LiteralKind::Integer, text.trim_end_matches('0').strip_suffix('.')?.to_owned())
        }
        Literal::Char('"') => (LiteralKind::String, r#""\"""#.to_owned()),
        Literal::Char(_) => (LiteralKind::String, format!("\"{}\"", inside()?)),
        Literal::String(content) => match &place.body[content] {
            "'" => (LiteralKind::Char, r"'\''".to_owned()),
            one if one.chars().count() == 1 => (LiteralKind::Char, format!("'{}'", inside()?)),
            _ => return None,
        },
    };
    let title = format!("write {other}");
    let rewrite = Rewrite { place, root, term: Term::Literal(kind, other) };
    suspect.mended_by(inquiry, &rewrite, &title, || Finding::Plain)
}

/// Components that are in the wrong order, missing or surplus.
pub(super) fn tuple(inquiry: &mut Inquiry<'_, '_>, suspect: Suspect<'_>) -> Option<Opinion> {
    let place = suspect.place;
    let root = place.expr(suspect.item).filter(|_| suspect.item.reason == Some(Reason::Form))?;
    let Expr::Tuple(parts) = place.body[root] else { return None };
    let parts = Some(Term::pieces(&place.body[parts])).filter(|it| it.len() <= MOST_COMPONENTS)?;
    let orders = permutations(parts.len()).into_iter().skip(1);
    let reordered = orders.map(|order| {
        let parts = order.iter().map(|&it| parts[it].clone()).collect();
        (parts, "has its components in the wrong order", "reorder the components")
    });
    let longer = (0..=parts.len()).rev().map(|at| {
        ([&parts[..at], &[Term::Hole], &parts[at..]].concat(), "is missing a component", "")
    });
    let shorter = (0..parts.len()).rev().filter(|_| parts.len() > 2).map(|at| {
        (
            [&parts[..at], &parts[at + 1..]].concat(),
            "has a component too many",
            "remove a component",
        )
    });
    reordered.chain(longer).chain(shorter).find_map(|(parts, what, title)| {
        let rewrite = Rewrite { place, root, term: Term::Tuple(parts) };
        suspect.mended_by(inquiry, &rewrite, title, || Finding::Mistake {
            code: codes::ARRANGEMENT,
            span: place.body.span(root),
            message: format!("this tuple {what}"),
        })
    })
}

/// An element in the place of a list of one.
pub(super) fn missing_brackets(
    inquiry: &mut Inquiry<'_, '_>,
    suspect: Suspect<'_>,
) -> Option<Opinion> {
    match (suspect.item.reason?, suspect.place.expr(suspect.item)?) {
        (Reason::Application, _) => bracketed_argument(inquiry, suspect),
        (reason, e) if !reason.is_own() => bracketed(inquiry, suspect, e),
        _ => None,
    }
}

/// A list of one in the place of its element, and a tuple in the place of a list.
pub(super) fn other_brackets(
    inquiry: &mut Inquiry<'_, '_>,
    suspect: Suspect<'_>,
) -> Option<Opinion> {
    suspect.item.reason.filter(|&it| it == Reason::Form)?;
    let Some(root) = suspect.place.expr(suspect.item) else {
        return cons_pattern(inquiry, suspect);
    };
    let place = suspect.place;
    let (term, title) = match place.body[root] {
        Expr::List(only) if only.len() == 1 => {
            (Term::Piece(place.body[only][0]), "remove the brackets")
        }
        Expr::Tuple(parts) if parts.len() <= MOST_COMPONENTS => {
            (Term::List(Term::pieces(&place.body[parts])), "make it a list")
        }
        _ => return None,
    };
    let finding =
        if let Term::Piece(element) = term { Finding::Bracketed(element) } else { Finding::Plain };
    suspect.mended_by(inquiry, &Rewrite { place, root, term }, title, || finding)
}

/// Brackets help only what is a single thing at a glance.
fn may_be_bracketed(suspect: Suspect<'_>, e: ExprId) -> bool {
    !matches!(
        suspect.place.body[suspect.place.focus(e)],
        Expr::If { .. } | Expr::Case { .. } | Expr::Do { .. }
    )
}

fn bracketed_argument(inquiry: &mut Inquiry<'_, '_>, suspect: Suspect<'_>) -> Option<Opinion> {
    let call = suspect.call().filter(|call| suspect.place.has_known_type(call.function))?;
    let arguments = written(&call)?;
    (0..arguments.len()).filter(|&it| may_be_bracketed(suspect, arguments[it])).find_map(
        |position| {
            let mut terms = Term::pieces(&arguments);
            terms[position] = Term::List(vec![terms[position].clone()]);
            let rewrite = Rewrite {
                place: suspect.place,
                root: call.whole,
                term: with_arguments(&call, terms),
            };
            suspect
                .mended_by(inquiry, &rewrite, "put it in a list", || Finding::BadArgument(position))
        },
    )
}

fn bracketed(inquiry: &mut Inquiry<'_, '_>, suspect: Suspect<'_>, e: ExprId) -> Option<Opinion> {
    let Constraint::Equal(found, expected) = suspect.item.constraint else { return None };
    let listed = Constraint::Equal(inquiry.cx().table.list(found), expected);
    let change = Change::replace(vec![suspect.position], vec![listed]);
    let root = suspect.place.focus(e);
    let rewrite = Rewrite { place: suspect.place, root, term: Term::List(vec![Term::Piece(root)]) };
    (may_be_bracketed(suspect, e) && inquiry.is_cured_by(suspect.position, &change))
        .then(|| Finding::Plain.blames(change.removed, Some(rewrite.repair("put it in a list"))))
}

/// `[x:xs]` and `(x, xs)` for `(x:xs)`.
fn cons_pattern(inquiry: &mut Inquiry<'_, '_>, suspect: Suspect<'_>) -> Option<Opinion> {
    let (place, p) = (suspect.place, suspect.place.pattern(suspect.item)?);
    let (own, body) = (place.ty(p)?, place.body);
    let (constraints, text) = match body[p] {
        Pat::List(only) if only.len() == 1 => {
            let inner = place.bare_pattern(body[only][0]);
            let is_cons = matches!(body[inner], Pat::Con { infix: true, .. });
            let text = place.text(inner);
            let text = if is_cons { format!("({text})") } else { text.to_owned() };
            (vec![Constraint::Equal(place.ty(inner)?, own)], text)
        }
        Pat::Tuple(parts) if parts.len() == 2 => {
            let (head, tail) = (body[parts][0], body[parts][1]);
            let list = inquiry.cx().table.list(place.ty(head)?);
            let constraints = [own, place.ty(tail)?].map(|it| Constraint::Equal(list, it));
            (constraints.into(), format!("({} : {})", place.text(head), place.text(tail)))
        }
        _ => return None,
    };
    let change = Change::replace(vec![suspect.position], constraints);
    let fix = Some(Fix::replace(format!("write {text}"), body.span(p), &text));
    inquiry
        .is_cured_by(suspect.position, &change)
        .then(|| Finding::Plain.blames(change.removed, Some(Repair { text, fix, is_guess: false })))
}
