//! Changes that would mend a program: siblings (section 9.2.3) and other arguments (8.4 and 9.2.4).
//!
//! Each search looks at one suspect. It puts other constraints in its place, and solves again.

use std::ops::Range;

use tylab_infer::Cause;
use tylab_kernel::{Expr, Variable};
use tylab_types::{Name, Scheme, Ty, Type, Types, known};

use super::heuristics::Inquiry;
use super::{Call, Program, Reason};
use crate::{Change, Constraint, Rho, permutations};

const MOST_PERMUTED: usize = 5;
const MOST_MISSING: usize = 3;
/// Beyond this, trying each argument in turn costs more than it tells.
const MOST_ARGUMENTS: usize = 16;

/// What a heuristic has found out about the blamed constraint. Positions count a call's arguments.
#[derive(Clone, Debug)]
pub(super) enum Finding {
    /// The second name fits in the place of the first.
    Sibling(Name, Name),
    /// The arguments fit in this order.
    Permuted(Vec<usize>),
    /// So many arguments are missing at this position.
    Missing { position: usize, count: usize },
    /// The call fits without this argument.
    Surplus(usize),
    /// The components of this tuple fit as arguments.
    Untupled(usize),
    /// These arguments fit as one tuple.
    Tupled(Range<usize>),
    /// The call would fit if this argument had another type.
    BadArgument(usize),
}

/// The constraint on a use of a name, and then the predicates that this use has brought in.
pub(super) fn with_predicates(inquiry: &Inquiry<'_, '_>, suspect: usize) -> Vec<usize> {
    let problem = inquiry.problem();
    let is_its_own = |&at: &usize| {
        matches!(problem[at].constraint, Constraint::Prove(..))
            && problem[at].site == problem[suspect].site
    };
    [suspect].into_iter().chain((0..problem.items().len()).filter(is_its_own)).collect()
}

/// Tries each sibling in the place of a variable or a constructor.
pub(super) fn sibling(
    program: Program<'_>,
    inquiry: &mut Inquiry<'_, '_>,
    suspect: usize,
) -> Option<Finding> {
    let item = &inquiry.problem()[suspect];
    let (Some(Reason::Instance(name)), &Constraint::Equal(_, own)) =
        (item.reason, &item.constraint)
    else {
        return None;
    };
    let families = program.siblings.iter().filter(|family| family.contains(&name));
    families.flatten().filter(|&&sibling| sibling != name).find_map(|&sibling| {
        let scheme = Rho::Known(type_of_sibling(program, inquiry, sibling)?);
        let instance = Constraint::Instantiate(own, scheme, Cause::Variable(sibling.ident()));
        let change = Change::replace(with_predicates(inquiry, suspect), vec![instance]);
        let is_mended =
            inquiry.is_cured_by(suspect, &change) && !inquiry.is_only_ambiguous_after(&change);
        is_mended.then_some(Finding::Sibling(name, sibling))
    })
}

/// The type of a sibling, unless a local variable may hide it, or it is rejected and so fits anywhere.
fn type_of_sibling(
    program: Program<'_>,
    inquiry: &mut Inquiry<'_, '_>,
    sibling: Name,
) -> Option<Ty> {
    let mut variables = program.unit.all::<Variable>();
    if variables.any(|(_, variable)| variable.global.is_none() && variable.name == sibling.ident())
    {
        return None;
    }
    let cx = inquiry.cx();
    let scheme = match (cx.definition(sibling), cx.value(sibling)) {
        (Some(ty), _) if cx.table.free_variables(&[ty]).is_empty() => cx.table.freeze(ty),
        (_, Some(value)) => value.scheme.clone(),
        _ => cx.env().constructor(sibling)?.scheme.clone(),
    };
    (scheme != Scheme::bottom() && !scheme.is_higher_rank()).then(|| cx.table.import(&scheme))
}

fn call_of<'a>(
    program: Program<'a>,
    inquiry: &Inquiry<'_, '_>,
    suspect: usize,
) -> Option<&'a Call> {
    let Reason::Application(call) = inquiry.problem()[suspect].reason? else { return None };
    Some(&program.calls[call]).filter(|call| call.arguments.len() <= MOST_ARGUMENTS)
}

/// Whether the error goes if the function of `call` gets arguments of these types.
fn fits(call: &Call, inquiry: &mut Inquiry<'_, '_>, suspect: usize, arguments: &[Ty]) -> bool {
    let used_as = inquiry.cx().function(arguments, call.result);
    let change =
        Change::replace(vec![suspect], vec![Constraint::Equal(call.function_type, used_as)]);
    inquiry.is_cured_by(suspect, &change)
}

/// How many arguments the function of `call` is known to take.
fn arity(call: &Call, inquiry: &mut Inquiry<'_, '_>, suspect: usize) -> usize {
    let view = inquiry.view(&Change::without(suspect), suspect);
    let (parameters, _) = view.table.parameters(call.function_type, usize::MAX);
    match parameters.first().map(|&first| view.table.head(first)) {
        Some(Type::Con(tuple)) if view.language().uncurried => {
            known::tuple_arity(tuple).unwrap_or(1)
        }
        _ => parameters.len(),
    }
}

/// The arguments in another order.
pub(super) fn permuted(
    program: Program<'_>,
    inquiry: &mut Inquiry<'_, '_>,
    suspect: usize,
) -> Option<Finding> {
    let call =
        call_of(program, inquiry, suspect).filter(|call| call.arguments.len() <= MOST_PERMUTED)?;
    let is_right = |order: &Vec<usize>| {
        let arguments: Types =
            order.iter().map(|&position| call.argument_types[position]).collect();
        fits(call, inquiry, suspect, &arguments)
    };
    permutations(call.arguments.len()).into_iter().skip(1).find(is_right).map(Finding::Permuted)
}

/// Holes in the place of forgotten arguments.
pub(super) fn missing(
    program: Program<'_>,
    inquiry: &mut Inquiry<'_, '_>,
    suspect: usize,
) -> Option<Finding> {
    let call = call_of(program, inquiry, suspect)?;
    let lacking = arity(call, inquiry, suspect).checked_sub(call.arguments.len())?;
    for count in 1..=lacking.min(MOST_MISSING) {
        let holes: Types = (0..count).map(|_| inquiry.fresh(suspect)).collect();
        for position in (0..=call.arguments.len()).rev() {
            let (before, after) = call.argument_types.split_at(position);
            if fits(call, inquiry, suspect, &[before, &holes, after].concat()) {
                return Some(Finding::Missing { position, count });
            }
        }
    }
    None
}

/// More arguments than the function takes, and which of them to drop.
pub(super) fn surplus(
    program: Program<'_>,
    inquiry: &mut Inquiry<'_, '_>,
    suspect: usize,
) -> Option<Finding> {
    let call = call_of(program, inquiry, suspect)?;
    let (given, takes) = (call.arguments.len(), arity(call, inquiry, suspect));
    if takes == 0 || takes >= given {
        return None;
    }
    let is_surplus = |&position: &usize| {
        let mut arguments = call.argument_types.clone();
        arguments.remove(position);
        fits(call, inquiry, suspect, &arguments)
    };
    (0..given).rev().find(is_surplus).map(Finding::Surplus)
}

/// A tuple in the place of several arguments, or the reverse.
pub(super) fn tupled(
    program: Program<'_>,
    inquiry: &mut Inquiry<'_, '_>,
    suspect: usize,
) -> Option<Finding> {
    let call =
        call_of(program, inquiry, suspect).filter(|call| call.arguments.len() <= MOST_PERMUTED)?;
    let (types, takes) = (&call.argument_types, arity(call, inquiry, suspect));
    let is_tuple = |inner: &&Call| matches!(program.unit[inner.function], Expr::Con(name) if known::tuple_arity(name) == Some(inner.arguments.len()));
    for (position, &argument) in call.arguments.iter().enumerate() {
        let tuple = program.calls.iter().find(|inner| inner.whole == argument).filter(is_tuple);
        if let Some(tuple) = tuple.filter(|tuple| types.len() + tuple.arguments.len() - 1 <= takes)
        {
            let apart =
                [&types[..position], &tuple.argument_types, &types[position + 1..]].concat();
            if fits(call, inquiry, suspect, &apart) {
                return Some(Finding::Untupled(position));
            }
        }
        for end in position + 2..=types.len() {
            let tuple = inquiry.cx().table.tuple(&types[position..end]);
            let together = [&types[..position], &[tuple], &types[end..]].concat();
            if takes_tuple(call, inquiry, suspect, position)
                && fits(call, inquiry, suspect, &together)
            {
                return Some(Finding::Tupled(position..end));
            }
        }
    }
    None
}

/// Whether the function asks for a tuple at `position`. One that takes anything there does not.
fn takes_tuple(
    call: &Call,
    inquiry: &mut Inquiry<'_, '_>,
    suspect: usize,
    position: usize,
) -> bool {
    let view = inquiry.view(&Change::without(suspect), suspect);
    let (mut parameters, _) = view.table.parameters(call.function_type, position + 1);
    if let Some(&all) = parameters.first().filter(|_| view.language().uncurried) {
        parameters = view.table.spine(all).1;
    }
    let head = parameters.get(position).map(|&parameter| view.table.head(parameter));
    matches!(head, Some(Type::Con(name)) if known::tuple_arity(name).is_some())
}

/// The positions of the arguments that could each be changed to remove the error.
pub(super) fn bad_arguments(
    call: &Call,
    inquiry: &mut Inquiry<'_, '_>,
    suspect: usize,
) -> Vec<usize> {
    let is_bad = |&position: &usize| {
        let mut arguments = call.argument_types.clone();
        arguments[position] = inquiry.fresh(suspect);
        fits(call, inquiry, suspect, &arguments)
    };
    (0..call.arguments.len().min(MOST_ARGUMENTS)).filter(is_bad).collect()
}
