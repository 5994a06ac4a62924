//! Restating the error of an engine that reads desugared terms, in the words of the source.
//!
//! Such an engine sees a statement as an argument of `>>=`, a section as a lambda, and the clauses of
//! a function as one match. The holes have shown which written expression does not fit.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_hir::ValueId;
use tylab_infer::codes;
use tylab_syntax::{Node, SyntaxKind as K};

use super::program::Program;
use super::search::Search;
use super::words::{ordinal, quote_or};

/// With fewer clauses than this, no majority can agree on a type.
const MAJORITY: usize = 3;

/// `error` as `top` would have worded it, if a hole has shown where it is.
pub(super) fn restate(
    program: &Program<'_>,
    search: &mut Search<'_, '_>,
    goal: ValueId,
    error: &Diagnostic,
) -> Option<Diagnostic> {
    program.haskell.engine_of(goal).filter(|&engine| engine != "top")?;
    if let Some(odd) = odd_clause(program, search, goal, error) {
        return Some(odd);
    }
    if error.code != codes::MISMATCH {
        return None;
    }
    let span = *search.helped().iter().find(|&&span| span == error.span)?;
    let types = search.types_at(goal, span)?;
    let mut restated = error.clone();
    restated.message = format!("{} {types}", subject(program, goal, span));
    restated.labels.retain(|label| label.span != span);
    restated.notes.retain(|note| !note.starts_with("expected:"));
    Some(restated)
}

/// In a function without a signature, the one clause without which the others agree on a type.
fn odd_clause(
    program: &Program<'_>,
    search: &mut Search<'_, '_>,
    goal: ValueId,
    error: &Diagnostic,
) -> Option<Diagnostic> {
    let (clauses, helped) = (program.clauses(goal), search.helped());
    // The walk meets an expression before those inside it, so the last is an innermost one.
    let &span = helped.last().filter(|_| clauses.len() >= MAJORITY)?;
    let clause = clauses.iter().find(|it| it.span().contains(span))?.span();
    let is_alone = helped.iter().all(|&other| clause.contains(other));
    if !is_alone || !program.signatures(goal).is_empty() || !speaks_of_all_clauses(error) {
        return None;
    }
    let name = program.haskell.hir.values[goal].owner.prefix_form();
    let agreed = search.type_with_hole(span)?;
    let signature = format!("{name} :: {agreed}");
    if search.checks_with(&signature) {
        let mut helped = error.clone();
        helped.notes.retain(|note| !note.contains("signature would help"));
        return Some(helped.note(format!("a signature would help: `{signature}`")));
    }
    let types = search.types_at(goal, span).unwrap_or_else(|| "does not fit here".to_owned());
    let message = format!("{} {types}", subject(program, goal, span));
    let mut odd = Diagnostic::error(codes::MISMATCH, span, message);
    odd.owner = error.owner;
    Some(odd.note(format!("the other clauses agree on `{signature}`")))
}

/// Whether Algorithm P has failed to reconcile the clauses, and so could not say which is wrong.
fn speaks_of_all_clauses(error: &Diagnostic) -> bool {
    matches!(error.code.as_str(), "T0201" | "T0203" | "T0205")
        || error.notes.iter().any(|note| note.contains("signature would help"))
}

/// How a sentence names the expression at `span`: by the part that it plays in what is around it.
fn subject(program: &Program<'_>, value: ValueId, span: Span) -> String {
    let is_around = |it: &Node<'_>| it.span().contains(span);
    let clause = program.clauses(value).iter().copied().find(is_around);
    let path: Vec<Node<'_>> =
        std::iter::successors(clause, |it| it.children().find(is_around)).collect();
    let is_statement = |it: &Node<'_>| matches!(it.kind(), K::ExprStatement | K::BindStatement);
    let is_parent = |it: &Node<'_>| is_statement(it) || it.span() != span && it.kind() != K::Paren;
    let Some(at) = path.iter().rposition(is_parent) else { return "this".to_owned() };
    let (parent, parts) = (path[at], path[at].children().collect::<Vec<_>>());
    let position = parts.iter().position(is_around).unwrap_or(0);
    let name = |at: usize, words| quote_or(parts[at].text(), words);
    match (parent.kind(), position, parts.len()) {
        (K::App, 1, 2) => format!("the argument of {}", name(0, "this function")),
        (K::App, 1.., _) => {
            format!("the {} argument of {}", ordinal(position - 1), name(0, "this function"))
        }
        (K::Infix, 0, 3) => format!("the left operand of {}", name(1, "this operator")),
        (K::Infix, 2, 3) => format!("the right operand of {}", name(1, "this operator")),
        (K::If, 0, _) => "the condition of this `if`".to_owned(),
        (K::If, ..) => "this branch".to_owned(),
        (K::List, ..) => "this element".to_owned(),
        (K::Rhs | K::Guarded, ..) => "this right-hand side".to_owned(),
        (K::ExprStatement | K::BindStatement, ..) => match (path[at - 1].kind(), parent.kind()) {
            (K::Do | K::Mdo | K::RecStatement, _) => "this statement of the `do` block".to_owned(),
            (K::Comprehension, K::BindStatement) => "what this generator draws from".to_owned(),
            _ => "this guard".to_owned(),
        },
        _ => quote_or(program.text(span), "this expression"),
    }
}
