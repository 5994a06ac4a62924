//! The repairs that are worth trying at a site. Nothing here knows a type that was inferred: each
//! file lists slips that people make, with what they cost, and the trial decides which fit.

mod calls;
mod names;
mod parentheses;
mod patterns;
mod signatures;
mod statements;
mod wrappers;

use tylab_syntax::{Node, SyntaxKind as K};

pub(super) use self::signatures::{constraints, to_signature, without_signature};
use super::program::Program;
use super::repair::Repair;
use super::sites::Site;
use super::words::quote_or;

/// The repairs at a site other than a signature.
pub(super) fn at(program: &Program<'_>, site: &Site<'_>) -> Vec<Repair> {
    let mut repairs = Vec::new();
    match site {
        Site::Expression(site) => {
            names::propose(program, site, &mut repairs);
            wrappers::propose(program, site, &mut repairs);
            calls::propose(program, site, &mut repairs);
            parentheses::propose(site.node, &mut repairs);
            match site.node.kind() {
                K::Lambda => patterns::of_lambda(site.node, &mut repairs),
                K::Typed => signatures::annotation(program, site.node, &mut repairs),
                _ => {}
            }
            for repair in &mut repairs {
                repair.expression = Some(site.node.span());
            }
        }
        Site::Statement(statement) => repairs.extend(statements::propose(*statement)),
        Site::Clauses(sides) => patterns::of_clauses(sides, &mut repairs),
        Site::Pattern(pattern) => patterns::inside(program, *pattern, &mut repairs),
        Site::Signature(_) => {}
    }
    repairs
}

/// Only those that change patterns.
pub(super) fn to_patterns_at(program: &Program<'_>, site: &Site<'_>) -> Vec<Repair> {
    let mut repairs = Vec::new();
    match site {
        Site::Expression(site) if site.node.kind() == K::Lambda => {
            patterns::of_lambda(site.node, &mut repairs);
        }
        Site::Clauses(_) | Site::Pattern(_) => repairs = at(program, site),
        _ => {}
    }
    repairs
}

/// Whether `node` can be an argument without parentheses.
fn is_atom(node: Node<'_>) -> bool {
    !is_open_ended(node) && !matches!(node.kind(), K::App | K::Infix)
}

/// Whether `node` takes in all that stands to its right, as a lambda does.
fn is_open_ended(node: Node<'_>) -> bool {
    use K::{Case, Do, If, Lambda, LambdaCase, LambdaCases, Let, Mdo, MultiWayIf, Typed};
    matches!(
        node.kind(),
        Lambda | LambdaCase | LambdaCases | Let | If | MultiWayIf | Case | Do | Mdo | Typed
    )
}

fn without_parentheses(mut node: Node<'_>) -> Node<'_> {
    while let (K::Paren | K::ParenPat | K::ParenType, Some(inner)) =
        (node.kind(), node.first_child())
    {
        node = inner;
    }
    node
}

/// `node` as a sentence names it.
fn quoted(node: Node<'_>, words: &str) -> String {
    quote_or(without_parentheses(node).text(), words)
}

fn is_operator(name: &str) -> bool {
    name.ends_with(|it: char| !it.is_alphanumeric() && it != '_' && it != '\'')
}

/// A name as it is written where it is not between operands.
fn prefix_form(name: &str) -> String {
    if is_operator(name) { format!("({name})") } else { name.to_owned() }
}
