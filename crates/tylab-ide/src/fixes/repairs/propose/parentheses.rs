//! Parentheses that are missing, surplus or misplaced.

use tylab_diagnostics::Span;
use tylab_syntax::{Node, SyntaxKind as K};

use super::super::repair::{Cost, Repair, Slip};
use super::super::words::quote_or;
use super::wrappers::with_ends;

const MISSING: Cost = 3.0;
/// For each word inside them past the second: a short group is overlooked more easily.
const PER_WORD: Cost = 0.15;
const SURPLUS: Cost = 5.5;
const MISPLACED: Cost = 6.0;
const AROUND_OPERATOR: Cost = 7.0;

/// Parentheses are tried around no more words than this.
const LONGEST_GROUP: usize = 9;
/// Nor in an expression with more.
const MOST_WORDS: usize = 48;

/// An atom or an operator of an expression, in which applications are flattened.
#[derive(Clone, Copy)]
struct Word<'a> {
    node: Node<'a>,
    is_operator: bool,
}

pub(super) fn propose(node: Node<'_>, repairs: &mut Vec<Repair>) {
    let words = words(node);
    if words.len() > MOST_WORDS {
        return;
    }
    for (start, first) in words.iter().enumerate() {
        for end in start + 2..=words.len().min(start + LONGEST_GROUP) {
            if changes_reading(node, &words, start, end) {
                repairs.push(missing(node, &words[start..end]));
            }
        }
        if first.is_operator && start == 1 {
            let message = format!("`{}` needs parentheses to be an argument", first.node.text());
            let span = first.node.span();
            let repair = Repair::new(Slip::Parentheses, AROUND_OPERATOR, span, message);
            repairs.push(repair.titled("add parentheses").enclose(span, "(", ")"));
        }
        if first.node.kind() == K::Paren {
            misplaced(first.node, &words[start + 1..], repairs);
        }
    }
}

fn words(node: Node<'_>) -> Vec<Word<'_>> {
    let atom = |node| Word { node, is_operator: false };
    match node.kind() {
        K::App => node.children().map(atom).collect(),
        K::Infix => {
            let (mut words, mut is_operator) = (Vec::new(), false);
            for part in node.children() {
                match part.kind() {
                    K::App => words.extend(part.children().map(atom)),
                    K::Minus => words.push(Word { node: part, is_operator: true }),
                    _ => words.push(Word { node: part, is_operator }),
                }
                is_operator = !is_operator && part.kind() != K::Minus;
            }
            words
        }
        _ => Vec::new(),
    }
}

/// Whether the words from `start` to `end` can be a group, and are not one already. A group inside
/// one operand belongs to that operand's own site.
fn changes_reading(node: Node<'_>, words: &[Word<'_>], start: usize, end: usize) -> bool {
    let group = &words[start..end];
    let opens_well = !group[0].is_operator || group[0].node.text() == "-";
    let is_new = match node.kind() {
        K::App => start > 0,
        _ => group.iter().any(|it| it.is_operator) && group.len() < words.len(),
    };
    opens_well && !group[group.len() - 1].is_operator && is_new
}

fn missing(whole: Node<'_>, group: &[Word<'_>]) -> Repair {
    let span = group[0].node.span().to(group[group.len() - 1].node.span());
    let from = (span.start() - whole.span().start()) as usize;
    let text = quote_or(&whole.text()[from..from + span.range().len()], "a part of this");
    let first = group.iter().find(|it| it.is_operator).unwrap_or(&group[0]).node;
    let blamed = super::without_parentheses(first).span();
    let cost = MISSING + PER_WORD * (group.len() - 2) as Cost;
    let repair = Repair::new(
        Slip::Parentheses,
        cost,
        blamed,
        format!("parentheses are missing around {text}"),
    );
    repair.titled("add parentheses").enclose(span, "(", ")")
}

/// `f (g x) y` for `f g x y` or `f (g x y)`, and `f (g x y)` for `f (g x) y`.
fn misplaced(group: Node<'_>, after: &[Word<'_>], repairs: &mut Vec<Repair>) {
    let inside = group.first_child().map(words).unwrap_or_default();
    let Some(first) = inside.first().filter(|_| inside.len() <= LONGEST_GROUP) else { return };
    let (span, blamed) = (group.span(), first.node.span());
    let message = format!("the parentheses in {} are not meant", quote_or(group.text(), "this"));
    let repair = Repair::new(Slip::Parentheses, SURPLUS, blamed, message);
    repairs.push(with_ends(repair.titled("remove the parentheses"), span, "", ""));
    let closing = Span::new(span.file(), span.end() - 1, span.end());
    let ends = inside[..inside.len() - 1].iter().skip(1).chain(after.iter().take(3));
    for end in ends.filter(|it| !it.is_operator) {
        let message = "the parenthesis that opens before this closes in the wrong place";
        let repair = Repair::new(Slip::Parentheses, MISPLACED, blamed, message);
        repairs.push(
            repair.titled("move the parentheses").replace(closing, "").after(end.node.span(), ")"),
        );
    }
}
