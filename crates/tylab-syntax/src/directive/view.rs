//! Typed views of a directive file's nodes.

use tylab_diagnostics::Span;

use crate::haskell::chars::column_after;
use crate::{Children, Node, Parse, SyntaxKind, literal};

/// One directive. Its names are `Var` and `Con` nodes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Directive<'a> {
    /// `siblings a, b;`
    Siblings {
        /// The names that are easily confused.
        names: Vec<Node<'a>>,
    },
    /// A specialised type rule.
    Rule {
        /// The meta-variables and their types.
        premises: Vec<Judgement<'a>>,
        /// The expression that the rule matches, and its type.
        conclusion: Judgement<'a>,
        /// What follows the conclusion, in order, each with its span.
        statements: Vec<(Span, Statement<'a>)>,
    },
    /// `repair from => to : message;`
    Repair {
        /// The mistaken expression.
        from: Node<'a>,
        /// What may have been meant.
        to: Node<'a>,
        /// The hint.
        message: Message<'a>,
    },
    /// `never Class type : message`
    Never {
        /// The class.
        class: Node<'a>,
        /// The type that is to have no instance.
        ty: Node<'a>,
        /// What to say when one is needed.
        message: Message<'a>,
    },
    /// `close Class : message`
    Close {
        /// The class that is to get no further instances.
        class: Node<'a>,
        /// What to say when another is needed.
        message: Message<'a>,
    },
    /// `disjoint Class Class : message`
    Disjoint {
        /// The classes that are to share no type.
        classes: [Node<'a>; 2],
        /// What to say when a type needs both.
        message: Message<'a>,
    },
    /// `default Class (type, …)`
    Default {
        /// The class.
        class: Node<'a>,
        /// The candidates, in order.
        types: Vec<Node<'a>>,
    },
}

/// `subject :: type`
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Judgement<'a> {
    /// A `Var` in a premise; any expression in a conclusion.
    pub subject: Node<'a>,
    /// Its type.
    pub ty: Node<'a>,
}

/// A line in the body of a type rule.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Statement<'a> {
    /// `left == right : message`
    Equality(Node<'a>, Node<'a>, Message<'a>),
    /// `Class type : message`
    Predicate(Node<'a>, Node<'a>, Message<'a>),
    /// `phase 6`; a number that does not fit saturates.
    Phase(u32),
    /// `constraints x`
    Constraints(Node<'a>),
}

/// A message template, quoted or bare.
#[derive(Clone, Copy, Debug)]
pub struct Message<'a>(Node<'a>);

impl Message<'_> {
    /// Where it stands.
    pub fn span(self) -> Span {
        self.0.span()
    }

    /// Its lines joined by `\n`, without quotes or margin. Attributes such as `@t1@` are kept.
    pub fn text(self) -> String {
        let lines: Vec<String> = match self.0.child(SyntaxKind::BareMessage) {
            Some(bare) => bare_lines(bare),
            None => self.0.children().map(|line| literal::string(line.text())).collect(),
        };
        lines.join("\n")
    }
}

fn bare_lines(message: Node<'_>) -> Vec<String> {
    let margin = crate::haskell::chars::column(message.source(), message.span().start() as usize);
    let text = message.text().replace("\r\n", "\n");
    let without_margin = |line: &str| {
        let words = line.trim();
        let column = column_after(1, &line[..line.len() - line.trim_start().len()]);
        let extra = if words.is_empty() { 0 } else { column.saturating_sub(margin) };
        " ".repeat(extra as usize) + words
    };
    text.split(['\n', '\r']).map(without_margin).collect()
}

/// The directives that parsed, in order, each with its span.
pub fn directives<'a>(parse: &'a Parse<'_>) -> impl Iterator<Item = (Span, Directive<'a>)> {
    parse.root().children().filter_map(|node| Some((node.span(), directive(node)?)))
}

fn directive(node: Node<'_>) -> Option<Directive<'_>> {
    let mut parts = node.children();
    let mut next = || parts.next();
    Some(match node.kind() {
        SyntaxKind::SiblingsDirective => Directive::Siblings { names: parts.collect() },
        SyntaxKind::RuleDirective => rule(parts)?,
        SyntaxKind::RepairDirective => {
            Directive::Repair { from: next()?, to: next()?, message: Message(next()?) }
        }
        SyntaxKind::NeverDirective => {
            Directive::Never { class: next()?, ty: next()?, message: Message(next()?) }
        }
        SyntaxKind::CloseDirective => {
            Directive::Close { class: next()?, message: Message(next()?) }
        }
        SyntaxKind::DisjointDirective => {
            Directive::Disjoint { classes: [next()?, next()?], message: Message(next()?) }
        }
        SyntaxKind::DefaultDirective => {
            Directive::Default { class: next()?, types: parts.collect() }
        }
        _ => return None,
    })
}

fn rule(mut parts: Children<'_>) -> Option<Directive<'_>> {
    let premises = std::iter::from_fn(|| judgement(parts.next_if(SyntaxKind::Premise)?)).collect();
    let conclusion = judgement(parts.next()?)?;
    let statements = parts.filter_map(|node| Some((node.span(), statement(node)?))).collect();
    Some(Directive::Rule { premises, conclusion, statements })
}

fn judgement(node: Node<'_>) -> Option<Judgement<'_>> {
    let mut parts = node.children();
    Some(Judgement { subject: parts.next()?, ty: parts.next()? })
}

fn statement(node: Node<'_>) -> Option<Statement<'_>> {
    let mut parts = node.children();
    let mut next = || parts.next();
    Some(match node.kind() {
        SyntaxKind::Equality => Statement::Equality(next()?, next()?, Message(next()?)),
        SyntaxKind::Predicate => Statement::Predicate(next()?, next()?, Message(next()?)),
        SyntaxKind::Phase => {
            let number = literal::integer(next()?.text()).to_u64();
            Statement::Phase(number.and_then(|number| number.try_into().ok()).unwrap_or(u32::MAX))
        }
        _ => Statement::Constraints(next()?),
    })
}
