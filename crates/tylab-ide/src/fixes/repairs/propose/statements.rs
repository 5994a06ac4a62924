//! `let` for `<-` in a `do` block, and the reverse.

use tylab_diagnostics::Span;
use tylab_syntax::{Node, SyntaxKind as K};

use super::super::repair::{Cost, Repair, Slip, between};
use super::quoted;

const COST: Cost = 0.5;
const NOTE: &str =
    "`x <- action` runs an action and names its result; `let x = value` names a value";

pub(super) fn propose(statement: Node<'_>) -> Option<Repair> {
    let repair = match statement.kind() {
        K::LetStatement => let_for_bind(statement)?,
        _ => bind_for_let(statement)?,
    };
    Some(repair.noting(NOTE))
}

fn let_for_bind(statement: Node<'_>) -> Option<Repair> {
    let block = statement.first_child().filter(|it| it.children().count() == 1)?;
    let (pattern, right) =
        (block.first_child()?.first_child()?, block.first_child()?.child(K::Rhs)?);
    let action = right.first_child().filter(|it| it.kind() != K::Guarded)?;
    if matches!(pattern.kind(), K::PrefixLhs | K::InfixLhs | K::NestedLhs) {
        return None;
    }
    let (whole, left) = (statement.span(), pattern.span());
    let message =
        format!("{} is an action, and `let` does not run it: `<-` does", quoted(action, "this"));
    let repair = Repair::new(Slip::Statement, COST, action.span(), message);
    let keyword = Span::new(whole.file(), whole.start(), left.start());
    let sign = sign(statement, between(left, action.span()), "=")?;
    let repair =
        repair.titled("use <- in the place of let").replace(keyword, "").replace(sign, "<-");
    Some(Repair { expression: Some(action.span()), ..repair })
}

fn bind_for_let(statement: Node<'_>) -> Option<Repair> {
    let (pattern, value) = (statement.first_child()?, statement.children().last()?);
    let message =
        format!("{} is no action for `<-` to run: `let` names a value", quoted(value, "this"));
    let sign = sign(statement, between(pattern.span(), value.span()), "<-")?;
    let mut repair = Repair::new(Slip::Statement, COST, value.span(), message)
        .titled("use let in the place of <-")
        .before(pattern.span(), "let ")
        .replace(sign, "=");
    // The pattern now opens a block, so the lines that continue it must stand to its right.
    let start = statement.span().start();
    for (at, _) in statement.text().match_indices('\n') {
        let rest = &statement.text()[at + 1..];
        let indented = start + (statement.text().len() - rest.trim_start_matches(' ').len()) as u32;
        repair = repair.before(Span::new(sign.file(), indented, indented), "   ");
    }
    Some(Repair { expression: Some(value.span()), ..repair })
}

/// Where `sign` stands in a `gap` of the statement.
fn sign(statement: Node<'_>, gap: Span, sign: &str) -> Option<Span> {
    let from = (gap.start() - statement.span().start()) as usize;
    let start = gap.start() + statement.text()[from..from + gap.range().len()].find(sign)? as u32;
    Some(Span::new(gap.file(), start, start + sign.len() as u32))
}
