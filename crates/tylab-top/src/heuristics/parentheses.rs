//! Other bracketings of the expression around a suspect (section 8.4).

use std::iter::{repeat, successors};

use tylab_hir::{Body, Expr, ExprId};

use super::{Finding, Opinion, Suspect};
use crate::repair::{Rewrite, Term};
use crate::source::{Place, operands, quote};
use crate::words::counted;
use crate::{Inquiry, codes};

/// Applications with more pieces, and chains with more operators, are not regrouped.
const MOST_PIECES: usize = 8;

/// Where the operands stand in a [`Term::Infix`].
const LEFT: usize = 0;
const RIGHT: usize = 2;

/// Tries one more, one fewer or one moved pair of parentheses, at the suspect and just around it.
pub(super) fn regroup(inquiry: &mut Inquiry<'_, '_>, suspect: Suspect<'_>) -> Option<Opinion> {
    let place = suspect.place;
    let outward = successors(Some(suspect.call()?.whole), |&it| place.context(it));
    let mut best: Option<(usize, ExprId, Rewrite<'_>)> = None;
    // One misplaced parenthesis can cause several failures, so the best regrouping is wanted.
    for (root, (blamed, term)) in
        outward.take(3).flat_map(|it| repeat(it).zip(regroupings(place, it)))
    {
        let rewrite = Rewrite { place, root, term };
        let most = best.as_ref().map_or(inquiry.errors(), |best| best.0).checked_sub(1);
        let Some(most) = most else { break };
        if let Some(left) =
            rewrite.errors_left(inquiry, suspect.position, most).filter(|&it| it <= most)
        {
            best = Some((left, blamed, rewrite));
        }
    }
    let (_, blamed, rewrite) = best?;
    suspect.mended_by(inquiry, &rewrite, "move the parentheses", || Finding::Mistake {
        code: codes::PARENTHESES,
        span: place.bare_span(blamed),
        message: reading(place, rewrite.root),
    })
}

/// Says how the expression is read as it stands.
fn reading(place: Place<'_>, root: ExprId) -> String {
    let pieces = operands(place.body, root);
    let bracketed = |&e: &ExprId| match place.body[e] {
        Expr::Apply { .. } | Expr::Infix { .. } => format!("({})", place.text(e)),
        _ => place.text(e).to_owned(),
    };

    let reading = match place.body[root] {
        Expr::Infix { operator, .. } => {
            quote(&pieces.iter().map(bracketed).collect::<Vec<_>>().join(" "))
                .map(|text| format!("this is read as {text}"))
                .unwrap_or_else(|| {
                    format!(
                        "{} takes all that stands beside it",
                        place.quote_or(operator, "this operator")
                    )
                })
        }
        _ => format!(
            "{} is given {}",
            place.quote_or(pieces[0], "this function"),
            counted(pieces.len() - 1, "argument")
        ),
    };
    format!("parentheses seem to be missing or misplaced: {reading}")
}

/// Each with the piece at which it differs.
fn regroupings(place: Place<'_>, root: ExprId) -> Vec<(ExprId, Term)> {
    match place.body[root] {
        Expr::Apply { .. } => of_application(place.body, &operands(place.body, root)),
        Expr::Infix { left, operator, right } => {
            let mut terms = across_operator(place, left, operator, right);
            terms.extend(of_chain(place.body, root));
            terms.extend(rotations(place.body, left, operator, right));
            terms.extend(negative_argument(place, left, operator, right));
            terms.into_iter().map(|term| (operator, term)).collect()
        }
        _ => Vec::new(),
    }
}

/// The function and arguments of `e`, or just `e`.
fn juxtaposed(body: &Body, e: ExprId) -> Vec<ExprId> {
    if matches!(body[e], Expr::Apply { .. }) { operands(body, e) } else { vec![e] }
}

/// `before (middle) after`
fn around(before: &[ExprId], middle: Term, after: &[ExprId]) -> Term {
    let mut terms = Term::pieces(before).into_iter().chain([middle]).chain(Term::pieces(after));
    Term::apply(terms.next().unwrap_or(Term::Hole), terms)
}

/// `f g x` as `f (g x)`; `f (g x) y` as `f g x y` or `f (g x y)`.
fn of_application(body: &Body, pieces: &[ExprId]) -> Vec<(ExprId, Term)> {
    let mut terms = Vec::new();
    for start in (1..pieces.len()).filter(|_| pieces.len() <= MOST_PIECES) {
        let inner = juxtaposed(body, body.without_parens(pieces[start]));
        let rest = [&inner, &pieces[start + 1..]].concat();
        for taken in (1..=rest.len().min(MOST_PIECES)).rev().filter(|&it| it != inner.len()) {
            let term = around(&pieces[..start], Term::juxtapose(&rest[..taken]), &rest[taken..]);
            terms.push((inner[0], term));
        }
    }
    terms
}

/// `f a + g b` as `f (a + g b)`, `(f a + g) b`, `f (a + g) b` or `f a (+) g b`; `f -1` as `f (-1)`.
fn across_operator(place: Place<'_>, left: ExprId, operator: ExprId, right: ExprId) -> Vec<Term> {
    let (left, right) = (juxtaposed(place.body, left), juxtaposed(place.body, right));
    let mut terms = Vec::new();
    if left.len() + right.len() > MOST_PIECES || left.len() > 1 && !place.has_known_type(left[0]) {
        return terms;
    }
    for start in (0..left.len()).rev() {
        for end in (1..=right.len()).rev().filter(|&end| (start, end) != (0, right.len())) {
            let (first, second) = (Term::juxtapose(&left[start..]), Term::juxtapose(&right[..end]));
            let middle = Term::infix(first, Term::Piece(operator), second);
            terms.push(around(&left[..start], middle, &right[end..]));
        }
    }
    if place.text(operator) == "-" {
        terms.push(around(&left, Term::Negate(Box::new(Term::Piece(right[0]))), &right[1..]));
    }
    if place.has_known_type(left[0]) {
        terms.push(around(&left, Term::Piece(operator), &right));
    }
    terms
}

/// `x + f -1` as `x + f (-1)`.
fn negative_argument(place: Place<'_>, left: ExprId, minus: ExprId, right: ExprId) -> Option<Term> {
    let Expr::Infix { left, operator, right: function } = place.body[left] else { return None };
    let negated = (place.text(minus) == "-").then(|| Term::Negate(Box::new(Term::Piece(right))))?;
    let call = around(&juxtaposed(place.body, function), negated, &[]);
    Some(Term::infix(Term::Piece(left), Term::Piece(operator), call))
}

/// `f a + b + c` as `f (a + b + c)`, and `f . g . h x` as `(f . g . h) x`.
fn of_chain(body: &Body, root: ExprId) -> Vec<Term> {
    let leftmost = chain_with(body, root, LEFT, 0).filter(|(pieces, _)| pieces.len() > 1);
    let rightmost = chain_with(body, root, RIGHT, 0).filter(|(pieces, _)| pieces.len() > 1);
    let inside = leftmost.map(|(pieces, chain)| around(&pieces[..pieces.len() - 1], chain, &[]));
    let applied = rightmost.map(|(pieces, chain)| around(&[], chain, &pieces[1..]));
    inside.into_iter().chain(applied).collect()
}

/// The application at one end of a chain of operators, and the chain with only the piece of it that
/// touches an operator. `side` is [`LEFT`] or [`RIGHT`].
fn chain_with(body: &Body, e: ExprId, side: usize, depth: usize) -> Option<(Vec<ExprId>, Term)> {
    let Expr::Infix { left, operator, right } = body[e] else {
        let pieces = juxtaposed(body, e);
        let touching = if side == LEFT { pieces[pieces.len() - 1] } else { pieces[0] };
        return (depth > 1).then_some((pieces, Term::Piece(touching)));
    };
    let (mut parts, end) =
        ([left, operator, right].map(Term::Piece), [left, operator, right][side]);
    let (pieces, inner) =
        (depth < MOST_PIECES).then(|| chain_with(body, end, side, depth + 1))??;
    parts[side] = inner;
    Some((pieces, Term::Infix(Box::new(parts))))
}

/// `(a + b) * c` as `a + (b * c)`, and the reverse.
fn rotations(body: &Body, left: ExprId, operator: ExprId, right: ExprId) -> Vec<Term> {
    let infix =
        |[a, b, c]: [ExprId; 3]| Term::infix(Term::Piece(a), Term::Piece(b), Term::Piece(c));
    let mut terms = Vec::new();
    if let Expr::Infix { left: a, operator: inner, right: b } = body[left] {
        terms.push(Term::infix(Term::Piece(a), Term::Piece(inner), infix([b, operator, right])));
    }
    if let Expr::Infix { left: b, operator: inner, right: c } = body[right] {
        terms.push(Term::infix(infix([left, operator, b]), Term::Piece(inner), Term::Piece(c)));
    }
    terms
}
