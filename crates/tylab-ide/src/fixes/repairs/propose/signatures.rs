//! A signature that is wrong in one place, or lacks a constraint.

use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_hir::ValueId;
use tylab_syntax::{Node, SyntaxKind as K};

use super::super::program::Program;
use super::super::repair::{Cost, Repair, Slip, Synonyms};
use super::super::sites;
use super::super::words::{ordinal, quote_or};
use super::{calls, without_parentheses};

/// That a signature is wrong in some way that no edit below mends.
const SOMEHOW: Cost = 9.5;
/// That a type in it should be another. Each type has a share, by how often the module writes it.
const OTHER_TYPE: Cost = 3.0;
const OTHER_VARIABLE: Cost = 3.5;
const MISSING_PARAMETER: Cost = 2.5;
/// That one is missing for which the definition has no pattern either.
const UNNAMED_PARAMETER: Cost = 4.5;
const SURPLUS_PARAMETER: Cost = 6.0;
const SWAPPED: Cost = 6.0;
/// `a` for `[a]`, `Maybe a` or `IO a`.
const MISSING_CONTAINER: Cost = 3.5;
const SURPLUS_CONTAINER: Cost = 3.5;
const MISSING_CONSTRAINT: Cost = 1.0;

/// They count as written once in every module.
const BASIC_TYPES: [&str; 7] = ["Int", "Integer", "Double", "Float", "Char", "String", "Bool"];
/// So many of the types that the module writes most often are tried.
const MOST_TYPES: usize = 16;
/// A longer type is left alone.
const MOST_NODES: usize = 64;

/// The type of a signature or an annotation, taken apart.
struct Written<'a> {
    /// As the subject of a sentence.
    subject: String,
    whole: Node<'a>,
    context: Option<Node<'a>>,
    /// What follows any `forall` and context.
    body: Node<'a>,
    /// The parameters and the result.
    parts: Vec<Node<'a>>,
    /// How many patterns the definition has.
    patterns: usize,
}

impl<'a> Written<'a> {
    fn of(node: Node<'a>) -> Option<Written<'a>> {
        let whole = node.children().last()?;
        let (mut body, mut context) = (whole, None);
        while matches!(body.kind(), K::ForallType | K::QualifiedType) {
            context = context.or(body.child(K::Context));
            body = body.children().last()?;
        }
        let parts = match body.kind() {
            K::FunctionType => body.children().collect(),
            _ => vec![body],
        };
        let subject = match node.child(K::Names).and_then(Node::first_child) {
            Some(name) => format!("the signature of `{}`", name.name().ident),
            None => "this annotation".to_owned(),
        };
        Some(Written { subject, whole, context, body, parts, patterns: 0 })
    }

    fn variables(&self) -> Vec<&'a str> {
        let mut names: Vec<&str> =
            self.whole.descendants().filter(|it| it.kind() == K::Var).map(Node::text).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    fn other_type(&self, old: Node<'_>, new: &str, cost: Cost) -> Repair {
        let message = format!(
            "{} says {}, but the code has {} there",
            self.subject,
            quote_or(old.text(), "one type"),
            quote_or(new, "another")
        );
        let repair = Repair::new(Slip::Signature, cost, old.span(), message);
        repair.titled(format!("write {new}")).replace(old.span(), new)
    }
}

/// The repair that takes a `signature` out, to show that it is at fault.
pub(in super::super) fn without_signature(signature: Node<'_>) -> Option<Repair> {
    let written = Written::of(signature)?;
    let message = format!("{} disagrees with the definition and its uses", written.subject);
    let repair = Repair::new(Slip::Signature, SOMEHOW, written.whole.span(), message);
    Some(repair.replace(signature.span(), ""))
}

/// The repairs that change a `signature` of one of the clauses or local names of `value`.
pub(in super::super) fn to_signature(
    program: &Program<'_>,
    value: ValueId,
    signature: Node<'_>,
) -> Vec<Repair> {
    let Some(mut written) = Written::of(signature) else { return Vec::new() };
    let name = signature.first_child().and_then(Node::first_child).map(|it| it.name().ident);
    let clauses = program.clauses(value).iter().flat_map(|it| it.descendants());
    let mut sides = clauses.filter(|it| it.kind() == K::Equation).filter_map(Node::first_child);
    let side = sides.find(|&it| sites::function(it).map(|it| it.name().ident) == name);
    written.patterns = side.and_then(sites::parameters).map_or(0, |it| it.len());
    let mut repairs = Vec::new();
    changes(program, &written, &mut repairs);
    repairs
}

pub(super) fn annotation(program: &Program<'_>, typed: Node<'_>, repairs: &mut Vec<Repair>) {
    if let Some(written) = Written::of(typed) {
        let from = repairs.len();
        changes(program, &written, repairs);
        // An annotation is written on purpose, right where it applies.
        repairs[from..].iter_mut().for_each(|repair| repair.cost += 2.0);
    }
}

fn changes(program: &Program<'_>, written: &Written<'_>, repairs: &mut Vec<Repair>) {
    if written.whole.size() > MOST_NODES {
        return;
    }
    let (variables, types) = (written.variables(), familiar_types(program, written));
    let heads: Vec<Span> = written
        .body
        .descendants()
        .filter(|it| it.kind() == K::AppType)
        .filter_map(|it| Some(it.first_child()?.span()))
        .collect();
    for node in written.body.descendants().filter(|it| !heads.contains(&it.span())) {
        let is_part = written.parts.iter().any(|it| it.span() == node.span());
        if matches!(node.kind(), K::Con | K::Var) {
            let is_variable = node.kind() == K::Var;
            for &other in variables.iter().filter(|&&it| is_variable && it != node.text()) {
                repairs.push(written.other_type(node, other, OTHER_VARIABLE));
            }
            let is_word = |it: &str| it.starts_with(char::is_uppercase) && !it.contains(' ');
            for (other, share) in types.iter().filter(|it| is_word(it.0) && it.0 != node.text()) {
                let cost = OTHER_TYPE + share + if is_variable { 2.0 } else { 0.0 };
                repairs.push(written.other_type(node, other, cost));
            }
        }
        containers(program, written, node, is_part, repairs);
    }
    parameters(written, &types, repairs);
}

fn containers(
    program: &Program<'_>,
    written: &Written<'_>,
    node: Node<'_>,
    is_part: bool,
    repairs: &mut Vec<Repair>,
) {
    let is_applied = node.kind() == K::AppType;
    if is_part {
        let text = without_parentheses(node).text();
        let says_string = text == "Char" && !program.haskell.source.text().contains("[Char]");
        let list = if says_string { "String".to_owned() } else { format!("[{text}]") };
        repairs.push(written.other_type(node, &list, MISSING_CONTAINER));
        let argument = if is_applied { format!("({text})") } else { node.text().to_owned() };
        for container in ["Maybe", "IO"].into_iter().filter(|it| program.has_type(it)) {
            let new = format!("{container} {argument}");
            repairs.push(written.other_type(node, &new, MISSING_CONTAINER));
        }
    }
    let is_container = node.kind() == K::ListType || is_applied && node.children().count() == 2;
    if let Some(element) = node.children().last().filter(|_| is_container) {
        let needs_parentheses =
            element.kind() == K::FunctionType || !is_part && element.kind() == K::AppType;
        let new = if needs_parentheses {
            format!("({})", element.text())
        } else {
            element.text().to_owned()
        };
        let cost = SURPLUS_CONTAINER + if is_applied { 2.0 } else { 0.0 };
        repairs.push(written.other_type(node, &new, cost));
    }
}

fn parameters(written: &Written<'_>, types: &[(&str, Cost)], repairs: &mut Vec<Repair>) {
    let (subject, body) = (&written.subject, written.body.span());
    let cost =
        if written.patterns >= written.parts.len() { MISSING_PARAMETER } else { UNNAMED_PARAMETER };
    for (position, part) in written.parts.iter().enumerate() {
        let nth = ordinal(position);
        for (missing, share) in types {
            let message = format!("{subject} is missing the type of its {nth} parameter");
            let repair = Repair::new(Slip::Signature, cost + share, body, message);
            let repair = repair.titled(format!("add the parameter {missing}"));
            repairs.push(repair.before(part.span(), format!("{missing} -> ")));
        }
        let Some(&next) = written.parts.get(position + 1) else { continue };
        let message = format!("{subject} has a parameter too many");
        let repair = Repair::new(Slip::Signature, SURPLUS_PARAMETER, part.span(), message);
        let removed = Span::new(body.file(), part.span().start(), next.span().start());
        repairs.push(repair.titled("remove the parameter").replace(removed, ""));
        if position + 2 < written.parts.len() {
            let message = format!("{subject} has two parameters in the wrong order");
            let repair =
                Repair::new(Slip::Signature, SWAPPED, part.span().to(next.span()), message);
            repairs.push(calls::swap(repair.titled("swap the parameters"), *part, next));
        }
    }
}

/// The types that the module's signatures have as parts, and that could stand in this one, each with
/// the cost of its share among them.
fn familiar_types<'a, 'p: 'a>(
    program: &Program<'p>,
    written: &Written<'a>,
) -> Vec<(&'a str, Cost)> {
    let variables = written.variables();
    let mut counts = FxHashMap::<&str, u32>::default();
    counts.extend(BASIC_TYPES.into_iter().filter(|it| program.has_type(it)).map(|it| (it, 1)));
    counts.extend(variables.iter().map(|&it| (it, 1)));
    let others =
        program.some_signatures().iter().copied().filter_map(Written::of).flat_map(|it| it.parts);
    // The signature's own parts count twice, and what stands inside them as well.
    let own = written.body.descendants().filter(|it| matches!(it.kind(), K::Con | K::ListType));
    for part in others.chain(own).chain(written.parts.iter().copied()) {
        let is_in_scope = |it: Node<'_>| it.kind() != K::Var || variables.contains(&it.text());
        if part.size() <= MOST_NODES
            && part.descendants().all(is_in_scope)
            && !part.text().contains('\n')
        {
            *counts.entry(part.text()).or_default() += 2;
        }
    }
    let mut counts: Vec<(&str, u32)> = counts.into_iter().collect();
    counts.sort_by_key(|&(text, count)| {
        (!BASIC_TYPES.contains(&text), std::cmp::Reverse(count), text)
    });
    counts.truncate(MOST_TYPES + BASIC_TYPES.len());
    let total: u32 = counts.iter().map(|it| it.1).sum();
    counts.into_iter().map(|(text, count)| (text, (total as Cost / count as Cost).ln())).collect()
}

/// Adds to a `signature` each of the `predicates` that an engine could not prove, and all of them.
pub(in super::super) fn constraints(signature: Node<'_>, predicates: &[&str]) -> Vec<Repair> {
    let Some(written) = Written::of(signature) else { return Vec::new() };
    let mut choices: Vec<String> = predicates.iter().map(|&it| it.to_owned()).collect();
    if predicates.len() > 1 {
        choices.push(predicates.join(", "));
    }
    let added = |new: String| {
        let message = format!("{} is missing the constraint `{new}`", written.subject);
        let repair =
            Repair::new(Slip::MissingConstraint, MISSING_CONSTRAINT, written.whole.span(), message);
        let repair =
            repair.titled(format!("add {new} to the signature")).among(Synonyms::Constraints);
        match written.context.map(|it| (it, it.children().last())) {
            None if new.contains(", ") => {
                repair.before(written.body.span(), format!("({new}) => "))
            }
            None => repair.before(written.body.span(), format!("{new} => ")),
            Some((context, None)) => repair.replace(context.span(), format!("({new})")),
            Some((context, Some(only))) if only.span() == context.span() => {
                repair.enclose(only.span(), "(", &format!(", {new})"))
            }
            Some((_, Some(last))) => repair.after(last.span(), format!(", {new}")),
        }
    };
    choices.into_iter().map(added).collect()
}
