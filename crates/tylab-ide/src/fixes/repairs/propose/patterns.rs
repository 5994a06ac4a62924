//! Patterns that are missing, surplus, or in the wrong brackets.

use tylab_diagnostics::Span;
use tylab_syntax::{Node, SyntaxKind as K};

use super::super::program::Program;
use super::super::repair::{Cost, Repair, Slip, between, through};
use super::super::sites::{function, parameters};
use super::super::words::{ordinal, quote_or};
use super::wrappers::with_ends;
use super::{calls, names, quoted, without_parentheses};

/// That a pattern is missing, and that any value would do for it.
const MISSING: Cost = 3.5;
/// More where no other clause and no constructor says how many patterns there should be.
const UNWITNESSED: Cost = 2.0;
const SURPLUS: Cost = 6.0;
const MISSING_PARENTHESES: Cost = 1.5;
const LIST_FOR_PARENTHESES: Cost = 1.5;
const OTHER_BRACKETS: Cost = 5.5;
const SWAPPED: Cost = 4.5;
/// More for each clause that a repair takes to be wrong.
const PER_CLAUSE: Cost = 2.0;

/// Longer runs of patterns are left alone.
const MOST_PATTERNS: usize = 10;

/// Patterns that stand in a row after a `head`: a function, a constructor or a backslash.
struct Row<'a> {
    head: Span,
    patterns: Vec<Node<'a>>,
    blamed: Span,
    /// As the subject of a sentence.
    subject: String,
}

impl Row<'_> {
    fn previous(&self, position: usize) -> Span {
        position.checked_sub(1).map_or(self.head, |it| self.patterns[it].span())
    }

    fn with_wildcard(&self, position: usize, cost: Cost) -> Repair {
        let message = format!("{} is missing its {} pattern", self.subject, ordinal(position));
        let repair = Repair::new(Slip::Patterns, cost, self.blamed, message);
        match self.patterns.get(position) {
            Some(next) if position == 0 && self.subject == LAMBDA => {
                repair.before(next.span(), "_ ")
            }
            _ => repair.after(self.previous(position), " _"),
        }
    }

    fn missing(&self, cost: Cost, repairs: &mut Vec<Repair>) {
        for position in 0..=self.patterns.len() {
            repairs.push(self.with_wildcard(position, cost).titled("add a pattern"));
        }
    }

    fn surplus(&self, repairs: &mut Vec<Repair>) {
        for (position, pattern) in self.patterns.iter().enumerate() {
            let message = format!("{} has a pattern too many", self.subject);
            let repair = Repair::new(Slip::Patterns, SURPLUS, pattern.span(), message);
            let removed = through(self.previous(position), pattern.span());
            repairs.push(repair.titled("remove the pattern").replace(removed, ""));
        }
    }

    /// `f Just n` for `f (Just n)`.
    fn ungrouped(&self, repairs: &mut Vec<Repair>) {
        for (at, constructor) in self.patterns.iter().enumerate().filter(|it| it.1.kind() == K::Con)
        {
            for last in &self.patterns[at + 1..] {
                let name = constructor.text();
                let message = format!("`{name}` and its fields need parentheses to be one pattern");
                let repair = Repair::new(
                    Slip::Parentheses,
                    MISSING_PARENTHESES,
                    constructor.span(),
                    message,
                );
                repairs.push(repair.titled("add parentheses").enclose(
                    constructor.span().to(last.span()),
                    "(",
                    ")",
                ));
            }
        }
    }

    fn swapped(&self, repairs: &mut Vec<Repair>) {
        for pair in self.patterns.windows(2) {
            let message = format!("{} has its parameters in the wrong order", self.subject);
            let blamed = pair[0].span().to(pair[1].span());
            let repair = Repair::new(Slip::Arrangement, SWAPPED, blamed, message);
            repairs.push(calls::swap(repair.titled("swap the parameters"), pair[0], pair[1]));
        }
    }
}

const LAMBDA: &str = "this lambda";

pub(super) fn of_lambda(lambda: Node<'_>, repairs: &mut Vec<Repair>) {
    let mut patterns: Vec<Node<'_>> = lambda.children().collect();
    patterns.pop();
    let blamed = patterns.iter().map(|it| it.span()).reduce(Span::to);
    let Some(blamed) = blamed.filter(|_| patterns.len() <= MOST_PATTERNS) else { return };
    let head = Span::new(blamed.file(), lambda.span().start(), lambda.span().start() + 1);
    let row = Row { head, patterns, blamed, subject: LAMBDA.to_owned() };
    row.missing(MISSING + UNWITNESSED, repairs);
    row.surplus(repairs);
    row.ungrouped(repairs);
    row.swapped(repairs);
}

/// Only a clause whose number of patterns differs from the others' can be mended alone.
pub(super) fn of_clauses(sides: &[Node<'_>], repairs: &mut Vec<Repair>) {
    let all: Vec<Vec<Node<'_>>> = sides.iter().filter_map(|&it| parameters(it)).collect();
    let count_with = |arity: usize| all.iter().filter(|it| it.len() == arity).count();
    for (&side, patterns) in sides.iter().zip(&all) {
        let Some(name) = function(side).filter(|_| patterns.len() <= MOST_PATTERNS) else {
            continue;
        };
        let clause = if sides.len() == 1 { "the definition" } else { "this clause" };
        let subject = format!("{clause} of `{}`", name.name().ident);
        let row =
            Row { head: name.span(), patterns: patterns.clone(), blamed: side.span(), subject };
        row.ungrouped(repairs);
        if !matches!(side.kind(), K::PrefixLhs | K::Var) {
            continue;
        }
        let (arity, others) = (patterns.len(), all.len() - 1);
        if count_with(arity + 1) == others {
            for position in 0..=arity {
                let column = all.iter().filter(|it| it.len() > arity).map(|it| it[position]);
                missing_in_column(&row, position, column.collect(), repairs);
            }
        }
        if arity > 0 && count_with(arity - 1) == others {
            row.surplus(repairs);
        }
        if others == 0 {
            row.swapped(repairs);
        }
    }
    // All clauses may be short of a last parameter that none of them uses.
    if let [first, _, ..] = sides
        && count_with(all.first().map_or(0, Vec::len)) == sides.len()
    {
        let message = "the clauses of this function are each missing a pattern";
        let cost = MISSING + PER_CLAUSE * sides.len() as Cost;
        let repair =
            Repair::new(Slip::Patterns, cost, first.span(), message).titled("add a pattern");
        repairs.push(sides.iter().fold(repair, |repair, side| repair.after(side.span(), " _")));
    }
}

/// Where the other clauses tell values apart, this one may well have been meant to, and `_` is a guess.
fn missing_in_column(
    row: &Row<'_>,
    position: usize,
    column: Vec<Node<'_>>,
    repairs: &mut Vec<Repair>,
) {
    let is_test = |it: &Node<'_>| !matches!(it.kind(), K::Var | K::Wildcard | K::BangPat);
    let repair =
        row.with_wildcard(position, MISSING + if column.is_empty() { UNWITNESSED } else { 0.0 });
    let is_guess = column.iter().any(is_test) && !row.patterns.iter().any(is_test);
    repairs.push(if is_guess { repair } else { repair.titled("add a pattern") });
}

pub(super) fn inside(program: &Program<'_>, pattern: Node<'_>, repairs: &mut Vec<Repair>) {
    for node in pattern.descendants() {
        let (span, parts) = (node.span(), node.children().collect::<Vec<_>>());
        match (node.kind(), &parts[..]) {
            (K::ConPat, [constructor, fields @ ..]) if fields.len() <= MOST_PATTERNS => {
                let subject = format!("the constructor {}", quoted(*constructor, "here"));
                let row = Row {
                    head: constructor.span(),
                    patterns: fields.to_vec(),
                    blamed: span,
                    subject,
                };
                if has_other_arity(program, *constructor, fields.len()) != Some(false) {
                    row.missing(MISSING, repairs);
                    row.surplus(repairs);
                }
                row.ungrouped(repairs);
            }
            (K::Con, _)
                if has_other_arity(program, node, 0) == Some(true) && !is_head(pattern, node) =>
            {
                let message = format!("the constructor `{}` is missing its field", node.text());
                let repair = Repair::new(Slip::Patterns, MISSING, span, message);
                let (open, close) =
                    if is_enclosed(program, span) { ("", " _") } else { ("(", " _)") };
                repairs.push(repair.titled("add a pattern").enclose(span, open, close));
            }
            (K::ListPat, &[element]) => of_singleton(span, element, repairs),
            (K::TuplePat, &[head, tail]) => {
                let message = format!(
                    "{} matches a pair, but a list is expected",
                    quote_or(node.text(), "this")
                );
                let repair = Repair::new(Slip::Brackets, OTHER_BRACKETS, span, message);
                repairs
                    .push(repair.titled("use :").replace(between(head.span(), tail.span()), " : "));
            }
            (K::Integer | K::Float | K::Char | K::String, _) => {
                names::literals(program, node, repairs)
            }
            _ => {}
        }
    }
}

/// Whether a constructor has another number of fields than it is `given`.
fn has_other_arity(program: &Program<'_>, constructor: Node<'_>, given: usize) -> Option<bool> {
    let written = (constructor.kind() == K::Con).then(|| constructor.name())?;
    let found =
        program.haskell.env.constructor(program.lookup(written.qualifier, written.ident)?)?;
    let mut table = tylab_types::Table::new();
    let ty = table.instantiate_scheme(&found.scheme).body;
    Some(table.parameters(ty, usize::MAX).0.len() != given)
}

/// Whether `constructor` is given fields or operands in `pattern`.
fn is_head(pattern: Node<'_>, constructor: Node<'_>) -> bool {
    let is_it = |it: Node<'_>| it.span() == constructor.span();
    pattern.descendants().any(|parent| match parent.kind() {
        K::ConPat | K::RecordPat => parent.first_child().is_some_and(is_it),
        K::InfixPat => parent.children().skip(1).step_by(2).any(is_it),
        _ => false,
    })
}

/// Whether what stands at `span` ends at a closing bracket or an arrow, and so is a whole pattern.
fn is_enclosed(program: &Program<'_>, span: Span) -> bool {
    let text = program.haskell.source.text();
    let (before, after) =
        (text[..span.start() as usize].trim_end(), text[span.end() as usize..].trim_start());
    before.ends_with(['(', '[', ',']) || after.starts_with("->") || after.starts_with("<-")
}

/// `[x : xs]` for `(x : xs)`, and `[x]` for `x`.
fn of_singleton(span: Span, element: Node<'_>, repairs: &mut Vec<Repair>) {
    let message = "this pattern matches a list of exactly one element, which does not fit here";
    let repair = |cost| Repair::new(Slip::Brackets, cost, span, message);
    repairs.push(match element.kind() {
        K::InfixPat | K::ConPat => {
            with_ends(repair(LIST_FOR_PARENTHESES).titled("use parentheses"), span, "(", ")")
        }
        _ if without_parentheses(element).kind() == K::InfixPat => {
            with_ends(repair(LIST_FOR_PARENTHESES).titled("remove the brackets"), span, "", "")
        }
        _ => with_ends(repair(OTHER_BRACKETS).titled("remove the brackets"), span, "", ""),
    });
}
