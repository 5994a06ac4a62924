//! Arguments that are missing, surplus, in the wrong order or wrongly paired.

use tylab_check::workbench::HOLE;
use tylab_diagnostics::Span;
use tylab_syntax::{Node, SyntaxKind as K};
use tylab_types::{Table, Type};

use super::super::program::Program;
use super::super::repair::{Cost, Repair, Slip, between, through};
use super::super::sites::{Expression, Position};
use super::super::words::ordinal;
use super::{is_atom, names, prefix_form, quoted, without_parentheses};

/// That an argument is missing, whatever it should be.
const MISSING: Cost = 4.5;
/// That it is a local variable. Each of those in scope has a share of this.
const MISSING_VARIABLE: Cost = 3.8;
/// More for a function whose parameters are not known, since a hole fits nearly anywhere.
const UNKNOWN_ARITY: Cost = 1.5;
const SURPLUS_VARIABLE: Cost = 3.0;
const SURPLUS_CONSTANT: Cost = 5.5;
/// People seldom write out a whole expression that they do not need.
const SURPLUS_EXPRESSION: Cost = 8.0;
/// More if the function has a parameter for each argument, and would be left waiting for one.
const PARTIAL_APPLICATION: Cost = 2.0;
/// Much more if no call would be left: nobody writes `not x` for `not`.
const BARE_FUNCTION: Cost = 7.0;
const MISSING_OPERATOR: Cost = 4.8;
const SWAPPED_NEIGHBOURS: Cost = 2.5;
const SWAPPED: Cost = 5.0;
const PAIRED: Cost = 5.0;

/// Longer calls and tuples are not rearranged.
const MOST_PARTS: usize = 8;

pub(super) fn propose(program: &Program<'_>, site: &Expression<'_>, repairs: &mut Vec<Repair>) {
    let parts: Vec<Node<'_>> = site.node.children().collect();
    match (site.node.kind(), &parts[..]) {
        (K::Var | K::Con, _) if site.position != Position::Function => {
            missing(program, site, site.node, &[], repairs);
        }
        (K::App, [function, arguments @ ..]) if arguments.len() <= MOST_PARTS => {
            missing(program, site, *function, arguments, repairs);
            let takes_them_all =
                shape(program, site, *function).is_some_and(|it| it.len() > arguments.len());
            surplus(&parts, takes_them_all, repairs);
            let message = format!("{} is given its arguments in the wrong order", name(*function));
            swaps(arguments, function.span(), &message, "arguments", repairs);
            pairings(*function, arguments, repairs);
        }
        (K::Infix, &[left, operator, right]) if left.kind() != K::Minus => {
            let message = format!("{} is given its operands in the wrong order", name(operator));
            let repair = Repair::new(Slip::Arrangement, SWAPPED, operator.name_span(), message);
            repairs.push(swap(repair.titled("reorder the operands"), left, right));
        }
        (K::Tuple, components) if components.len() <= MOST_PARTS => {
            let message = "this tuple has its components in the wrong order";
            let from = repairs.len();
            swaps(components, site.node.span(), message, "components", repairs);
            repairs[from..].iter_mut().for_each(|repair| repair.cost = SWAPPED);
        }
        _ => {}
    }
}

fn name(function: Node<'_>) -> String {
    quoted(function, "this function")
}

/// For each parameter of a top-level function and then its result, whether it may have any type.
fn shape(program: &Program<'_>, site: &Expression<'_>, function: Node<'_>) -> Option<Vec<bool>> {
    let written = matches!(function.kind(), K::Var | K::Con).then(|| function.name())?;
    let name = program.lookup(written.qualifier, written.ident)?;
    let (env, hir) = (&program.haskell.env, &program.haskell.hir);
    let is_known = hir
        .value(name)
        .is_none_or(|id| program.haskell.is_accepted(id) || !program.signatures(id).is_empty());
    if site.locals.contains(&written.ident) || !is_known {
        return None;
    }
    let scheme =
        env.constructor(name).map(|it| &it.scheme).or(env.value(name).map(|it| &it.scheme))?;
    let mut table = Table::new();
    let ty = table.instantiate_scheme(scheme).body;
    let (parameters, result) = table.parameters(ty, usize::MAX);
    Some(
        parameters
            .into_iter()
            .chain([result])
            .map(|it| matches!(table.view(it), Type::Var(_)))
            .collect(),
    )
}

fn missing(
    program: &Program<'_>,
    site: &Expression<'_>,
    function: Node<'_>,
    arguments: &[Node<'_>],
    repairs: &mut Vec<Repair>,
) {
    let shape = shape(program, site, function);
    let (extra, takes) = match shape.as_ref().map(|it| it.len() - 1) {
        Some(takes) if takes <= arguments.len() => return,
        Some(takes) => (0.0, Some(takes)),
        None if arguments.is_empty() => (2.0 * UNKNOWN_ARITY, None),
        None => (UNKNOWN_ARITY, None),
    };
    let is_bare = arguments.is_empty()
        && site.position == Position::Argument
        && site.outer == function.span();
    let (locals, blamed) = (names::locals(site), without_parentheses(function).span());
    for (position, previous) in [&function].into_iter().chain(arguments).enumerate() {
        // `flip _ f x` fits whatever `f` and `x` are, so it says nothing.
        let takes_anything = |shape: &Vec<bool>| shape[position + 1..].iter().all(|&it| it);
        let is_vacuous = position < arguments.len() && shape.as_ref().is_some_and(takes_anything);
        let extra = extra + if is_vacuous { 2.0 * UNKNOWN_ARITY } else { 0.0 };
        let which = match takes {
            Some(1) => "argument".to_owned(),
            _ => format!("{} argument", ordinal(position)),
        };
        let message = format!("{} is missing its {which}", name(function));
        let given = |cost: Cost, argument: &str| {
            let repair = Repair::new(Slip::MissingArgument, cost + extra, blamed, &message);
            match is_bare {
                true => repair.enclose(previous.span(), "(", &format!(" {argument})")),
                false => repair.after(previous.span(), format!(" {argument}")),
            }
        };
        let share = MISSING_VARIABLE + (locals.len() as Cost).ln();
        let is_new =
            |local: &&&str| arguments.iter().chain([&function]).all(|it| it.text() != **local);
        let filled =
            |local: &&str| given(share, &prefix_form(local)).titled(format!("pass {local}"));
        let refinements = locals.iter().filter(is_new).map(filled).collect();
        repairs.push(Repair { refinements, ..given(MISSING, HOLE) });
    }
}

fn surplus(parts: &[Node<'_>], takes_them_all: bool, repairs: &mut Vec<Repair>) {
    for (position, pair) in parts.windows(2).enumerate() {
        let (argument, nth) = (pair[1], ordinal(position));
        let cost = match argument.kind() {
            K::Var => SURPLUS_VARIABLE,
            _ if argument.size() == 1 => SURPLUS_CONSTANT,
            _ => SURPLUS_EXPRESSION,
        };
        let cost = match parts.len() {
            _ if !takes_them_all => cost,
            2 => cost + BARE_FUNCTION,
            _ => cost + PARTIAL_APPLICATION,
        };
        let message = match parts.len() {
            2 => format!(
                "{} fits here without an argument: this is one too many",
                quoted(parts[0], "this")
            ),
            _ => format!("the {nth} argument of {} is one too many", name(parts[0])),
        };
        let blamed = without_parentheses(argument).span();
        let repair = Repair::new(Slip::SurplusArgument, cost, blamed, message);
        let removed = through(pair[0].span(), argument.span());
        // What follows may touch the argument, and must not touch what stood before it.
        let next = parts.get(position + 2).filter(|it| it.span().start() == removed.end());
        let repair = repair.replace(removed, if next.is_some() { " " } else { "" });
        let refinements = match *parts {
            [left, _] if !takes_them_all => vec![missing_operator(left)],
            _ => Vec::new(),
        };
        repairs.push(Repair { refinements, ..repair }.titled(format!("remove the {nth} argument")));
    }
}

/// `width height` for `width * height`.
fn missing_operator(left: Node<'_>) -> Repair {
    let message = format!("an operator or a comma is missing after {}", quoted(left, "this"));
    let repair = Repair::new(
        Slip::MissingOperator,
        MISSING_OPERATOR,
        without_parentheses(left).span(),
        message,
    );
    repair.before(left.span(), format!("{HOLE} "))
}

fn swaps(parts: &[Node<'_>], blamed: Span, message: &str, what: &str, repairs: &mut Vec<Repair>) {
    let repair = |cost| {
        Repair::new(Slip::Arrangement, cost, blamed, message).titled(format!("reorder the {what}"))
    };
    for second in 1..parts.len() {
        for first in 0..second {
            let cost = if first + 1 == second { SWAPPED_NEIGHBOURS } else { SWAPPED };
            let mut repair = swap(repair(cost), parts[first], parts[second]);
            if what == "arguments" {
                repair = separate(repair, blamed, parts);
            }
            repairs.push(repair);
        }
    }
    // The first of three or more belongs last, or the last first.
    for turn in [1, parts.len().saturating_sub(1)].into_iter().filter(|_| parts.len() > 2) {
        let moved = parts.iter().zip(parts.iter().cycle().skip(turn));
        let repair = moved
            .fold(repair(SWAPPED), |repair, (old, new)| repair.replace(old.span(), new.text()));
        repairs.push(repair);
    }
}

/// Puts spaces between arguments that touch, as in `f"a"(b)`.
fn separate(mut repair: Repair, function: Span, arguments: &[Node<'_>]) -> Repair {
    let mut previous = function;
    for argument in arguments.iter().map(|it| it.span()) {
        if previous.end() == argument.start() {
            repair = repair.before(argument, " ");
        }
        previous = argument;
    }
    repair
}

pub(super) fn swap(repair: Repair, one: Node<'_>, other: Node<'_>) -> Repair {
    repair.replace(one.span(), other.text()).replace(other.span(), one.text())
}

/// `f (a, b)` for `f a b`, and the reverse.
fn pairings(function: Node<'_>, arguments: &[Node<'_>], repairs: &mut Vec<Repair>) {
    let repair = |what: &str| {
        let message = format!("{} takes {what}", name(function));
        Repair::new(Slip::Arrangement, PAIRED, function.span(), message)
    };
    for (at, &argument) in arguments.iter().enumerate() {
        if argument.kind() == K::Tuple && argument.first_child().is_some() {
            let as_argument = |it: Node<'_>| match is_atom(it) {
                true => it.text().to_owned(),
                false => format!("({})", it.text()),
            };
            let apart: Vec<String> = argument.children().map(as_argument).collect();
            let previous = at.checked_sub(1).map_or(function, |it| arguments[it]);
            let space = if previous.span().end() == argument.span().start() { " " } else { "" };
            let repair = repair("its arguments one by one, not as a tuple");
            let text = format!("{space}{}", apart.join(" "));
            repairs.push(repair.titled("take the tuple apart").replace(argument.span(), text));
        }
        for run in (at + 2..=arguments.len().min(at + 3)).map(|end| &arguments[at..end]) {
            let mut repair =
                repair("a tuple, not its components one by one").titled("make a tuple");
            for pair in run.windows(2) {
                let gap = between(pair[0].span(), pair[1].span());
                repair = repair.before(gap, ",");
            }
            repairs.push(repair.enclose(argument.span().to(run[run.len() - 1].span()), "(", ")"));
        }
    }
}
