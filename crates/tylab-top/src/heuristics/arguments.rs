//! Arguments that are missing, surplus, in the wrong order or of the wrong type (sections 8.4, 8.5
//! and 9.2.4).

use tylab_diagnostics::Fix;
use tylab_hir::{Expr, ExprId};
use tylab_solver::{Change, Constraint, permutations};
use tylab_types::{Table, Type};

use super::{Finding, Opinion, Suspect};
use crate::repair::{Repair, Rewrite, Term};
use crate::source::{Call, Place, scheme_of};
use crate::words::{counted, ordinal};
use crate::{Inquiry, Reason, codes};

const MOST_PERMUTED: usize = 5;
const MOST_MISSING: usize = 3;
/// Beyond this, trying each argument in turn costs more than it tells.
const MOST_ARGUMENTS: usize = 16;

/// The call with other arguments, in the same form where that can hold them.
pub(super) fn with_arguments(call: &Call, arguments: Vec<Term>) -> Term {
    match <[Term; 2]>::try_from(arguments) {
        Ok([left, right]) if !call.is_prefix => {
            Term::infix(left, Term::Piece(call.function), right)
        }
        Ok(both) => Term::apply(Term::Piece(call.function), both),
        Err(arguments) => Term::apply(Term::Piece(call.function), arguments),
    }
}

/// The arguments of a call that is no section.
pub(super) fn written(call: &Call) -> Option<Vec<ExprId>> {
    call.arguments
        .iter()
        .copied()
        .collect::<Option<Vec<_>>>()
        .filter(|it| it.len() <= MOST_ARGUMENTS)
}

/// A sentence that starts with the function of `call`.
fn about(place: Place<'_>, call: &Call, what: &str) -> String {
    format!("{} {what}", place.quote_or(call.function, "this function"))
}

fn misarranged(place: Place<'_>, call: &Call, what: &str) -> Finding {
    let span = place.focus_span(call.function);
    Finding::Mistake { code: codes::ARRANGEMENT, span, message: about(place, call, what) }
}

/// How many arguments the function of a suspect's constraint takes, and whether its result is a
/// variable, so that it may take more.
fn arity(
    inquiry: &mut Inquiry<'_, '_>,
    suspect: Suspect<'_>,
    function: ExprId,
) -> Option<(usize, bool)> {
    let view = inquiry.view(&Change::without(suspect.position), suspect.position);
    let (parameters, result) = view.table.parameters(suspect.place.ty(function)?, usize::MAX);
    Some((parameters.len(), matches!(view.table.head(result), Type::Var(_))))
}

/// The arguments in another order.
pub(super) fn permute(inquiry: &mut Inquiry<'_, '_>, suspect: Suspect<'_>) -> Option<Opinion> {
    let Some(call) = suspect.call() else { return swapped_parameters(inquiry, suspect) };
    let (place, arguments) =
        (suspect.place, written(&call).filter(|it| it.len() <= MOST_PERMUTED)?);
    let what = if call.is_prefix { "arguments" } else { "operands" };
    permutations(arguments.len()).into_iter().skip(1).find_map(|order| {
        let term =
            with_arguments(&call, order.iter().map(|&it| Term::Piece(arguments[it])).collect());
        let rewrite = Rewrite { place, root: call.whole, term };
        suspect.mended_by(inquiry, &rewrite, &format!("reorder the {what}"), || {
            misarranged(place, &call, &format!("is given its {what} in the wrong order"))
        })
    })
}

/// The two parameters of a lambda in the other order, as when `foldl` is taken for `foldr`.
fn swapped_parameters(inquiry: &mut Inquiry<'_, '_>, suspect: Suspect<'_>) -> Option<Opinion> {
    let (place, body) = (suspect.place, suspect.place.body);
    let e = place.expr(suspect.item).filter(|_| suspect.item.reason == Some(Reason::Form))?;
    let Expr::Lambda { params, body: result } = body[e] else { return None };
    let &[first, second] = &body[params] else { return None };
    let swapped =
        inquiry.cx().table.funs(&[place.ty(second)?, place.ty(first)?], place.ty(result)?);
    let change =
        Change::replace(vec![suspect.position], vec![Constraint::Equal(swapped, place.ty(e)?)]);
    inquiry.is_cured_by(suspect.position, &change).then(|| {
        let fix = Fix::replace("swap the parameters", body.span(first), place.text(second))
            .and_replace(body.span(second), place.text(first));
        let text = format!("\\{} {} -> …", place.text(second), place.text(first));
        let message = "this lambda has its parameters in the wrong order".to_owned();
        let span = body.span(first).to(body.span(second));
        Finding::Mistake { code: codes::ARRANGEMENT, span, message }
            .blames(change.removed, Some(Repair { text, fix: Some(fix), is_guess: false }))
    })
}

/// A tuple in the place of several arguments or the reverse, perhaps in another order.
pub(super) fn isomorphism(inquiry: &mut Inquiry<'_, '_>, suspect: Suspect<'_>) -> Option<Opinion> {
    let (place, call) = (suspect.place, suspect.call().filter(|call| call.is_prefix)?);
    let arguments = written(&call).filter(|it| it.len() <= MOST_PERMUTED)?;
    let mut candidates = Vec::new();
    for (at, &argument) in arguments.iter().enumerate() {
        let (before, after) = (&arguments[..at], &arguments[at + 1..]);
        if let Expr::Tuple(parts) = place.body[place.body.without_parens(argument)] {
            let apart = Term::pieces(&[before, &place.body[parts], after].concat());
            candidates.push((
                apart,
                "takes its arguments one by one, not as a tuple",
                "take the tuple apart",
            ));
        }
        for end in at + 2..=arguments.len() {
            let tuple = Term::Tuple(Term::pieces(&arguments[at..end]));
            let paired =
                [Term::pieces(before), vec![tuple], Term::pieces(&arguments[end..])].concat();
            candidates.push((
                paired,
                "takes a tuple, not its components one by one",
                "make a tuple",
            ));
        }
    }
    candidates.into_iter().filter(|it| it.0.len() <= MOST_PERMUTED).find_map(
        |(terms, what, title)| {
            let most = if terms.len() <= 3 { usize::MAX } else { 1 };
            permutations(terms.len()).into_iter().take(most).find_map(|order| {
                let term =
                    with_arguments(&call, order.iter().map(|&it| terms[it].clone()).collect());
                let rewrite = Rewrite { place, root: call.whole, term };
                suspect.mended_by(inquiry, &rewrite, title, || misarranged(place, &call, what))
            })
        },
    )
}

/// Unification with holes in the place of forgotten arguments.
pub(super) fn missing(inquiry: &mut Inquiry<'_, '_>, suspect: Suspect<'_>) -> Option<Opinion> {
    let Some(call) = suspect.call() else { return unapplied(inquiry, suspect) };
    let arguments = written(&call).filter(|_| call.is_prefix)?;
    let lacking = arity(inquiry, suspect, call.function)?.0.checked_sub(arguments.len())?;
    let vacuous = vacuous_from(inquiry, &call, suspect.place);
    (1..=lacking.min(MOST_MISSING)).find_map(|count| {
        let tells = |&position: &usize| position == arguments.len() || position + count < vacuous;
        (0..=arguments.len()).rev().filter(tells).find_map(|position| {
            let mut terms = Term::pieces(&arguments);
            terms.splice(position..position, vec![Term::Hole; count]);
            let rewrite = Rewrite {
                place: suspect.place,
                root: call.whole,
                term: with_arguments(&call, terms),
            };
            suspect.mended_by(inquiry, &rewrite, "", || Finding::Missing { position, count })
        })
    })
}

/// The position from which on all parameters of a function, and its result, may have any type. Arguments
/// that are moved there fit whatever they are, as in `flip _ f x`, so that is no sign of a missing one.
fn vacuous_from(inquiry: &mut Inquiry<'_, '_>, call: &Call, place: Place<'_>) -> usize {
    let name = place.name(call.function);
    let Some(scheme) = name.and_then(|it| scheme_of(inquiry.cx().env(), it)) else {
        return usize::MAX;
    };
    let mut table = Table::new();
    let ty = table.instantiate_scheme(scheme).body;
    let (mut parts, result) = table.parameters(ty, usize::MAX);
    parts.push(result);
    parts.iter().rposition(|&it| !matches!(table.view(it), Type::Var(_))).map_or(0, |it| it + 1)
}

/// A function that is given no argument at all.
fn unapplied(inquiry: &mut Inquiry<'_, '_>, suspect: Suspect<'_>) -> Option<Opinion> {
    let (place, position) = (suspect.place, suspect.position);
    let e = place.expr(suspect.item).filter(|_| suspect.item.reason == Some(Reason::Instance))?;
    let call = place.context(e).and_then(|it| place.call(it));
    if call.is_some_and(|call| place.body.without_parens(call.function) == e) {
        return None;
    }
    let own = place.ty(e)?;
    let view = inquiry.view(&Change::without(position), position);
    if view.table.as_fun(own).is_some() {
        return None;
    }
    let mut called = own;
    (1..=MOST_MISSING).find_map(|count| {
        let hole = inquiry.fresh(position);
        called = inquiry.cx().table.fun(hole, called);
        let constraint = match suspect.item.constraint {
            Constraint::Equal(instance, _) => {
                inquiry.cx().table.parameters(instance, count).0.get(count - 1)?;
                Constraint::Equal(instance, called)
            }
            Constraint::Instantiate(_, rho, cause) => Constraint::Instantiate(called, rho, cause),
            _ => return None,
        };
        inquiry
            .is_cured_by(position, &Change::replace(vec![position], vec![constraint]))
            .then(|| Finding::Missing { position: 0, count }.blames(vec![position], None))
    })
}

/// More arguments than the function can take, and which of them to drop.
pub(super) fn surplus(inquiry: &mut Inquiry<'_, '_>, suspect: Suspect<'_>) -> Option<Opinion> {
    let (place, call) = (suspect.place, suspect.call().filter(|call| call.is_prefix)?);
    let (arguments, (takes, may_take_more)) =
        (written(&call)?, arity(inquiry, suspect, call.function)?);
    if takes == 0 || takes >= arguments.len() && may_take_more {
        return None;
    }
    let given = arguments.len();
    let dropped = (0..given).rev().filter(|_| given > takes).find_map(|position| {
        let rest = [&arguments[..position], &arguments[position + 1..]].concat();
        let rewrite =
            Rewrite { place, root: call.whole, term: with_arguments(&call, Term::pieces(&rest)) };
        let (nth, takes) = (ordinal(position), counted(takes, "argument"));
        suspect.mended_by(inquiry, &rewrite, &format!("remove the {nth} argument"), || {
            let what = format!("takes {takes}, but is given {given}: the {nth} is one too many");
            let span = place.focus_span(arguments[position]);
            Finding::Mistake {
                code: codes::SURPLUS_ARGUMENT,
                span,
                message: about(place, &call, &what),
            }
        })
    });
    let is_too_many = given > takes && !may_take_more;
    dropped.or_else(|| is_too_many.then(|| Finding::Plain.blames(vec![suspect.position], None)))
}

/// Whether the error goes if the arguments at these positions may have any type.
fn is_cured_without(
    inquiry: &mut Inquiry<'_, '_>,
    suspect: Suspect<'_>,
    count: usize,
    positions: &[usize],
) -> bool {
    let Constraint::Equal(function, used_as) = suspect.item.constraint else { return false };
    let (mut arguments, result) = inquiry.cx().table.parameters(used_as, count);
    positions.iter().for_each(|&position| arguments[position] = inquiry.fresh(suspect.position));
    let relaxed = Constraint::Equal(function, inquiry.cx().table.funs(&arguments, result));
    inquiry.is_cured_by(suspect.position, &Change::replace(vec![suspect.position], vec![relaxed]))
}

/// The positions of the arguments that each could be changed to remove the error.
pub(super) fn bad_arguments(
    inquiry: &mut Inquiry<'_, '_>,
    suspect: Suspect<'_>,
) -> Option<Vec<usize>> {
    let call = suspect.call().filter(|call| call.arguments.len() <= MOST_ARGUMENTS)?;
    let count = call.arguments.len();
    let present = (0..count).filter(|&it| call.arguments[it].is_some());
    Some(present.filter(|&it| is_cured_without(inquiry, suspect, count, &[it])).collect())
}

/// Two arguments that are both wrong, while another fits.
pub(super) fn bad_pair(inquiry: &mut Inquiry<'_, '_>, suspect: Suspect<'_>) -> Option<[usize; 2]> {
    let count =
        written(&suspect.call()?).filter(|it| (3..=MOST_PERMUTED).contains(&it.len()))?.len();
    let mut pairs = (0..count).flat_map(|second| (0..second).map(move |first| [first, second]));
    pairs.find(|pair| is_cured_without(inquiry, suspect, count, pair))
}
