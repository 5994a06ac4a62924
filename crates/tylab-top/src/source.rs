//! The program as heuristics and messages see it: from a constraint back to the syntax.

use la_arena::Idx;
use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_hir::{Binding, Body, Expr, ExprId, LocalId, Node, Pat, PatId, Stored, Value};
use tylab_types::{Env, Name, NodeId, Scheme, Ty};

use crate::Item;
use crate::rules::Program;

/// The values whose constraints were collected.
pub(crate) struct Source<'a> {
    pub(crate) program: Program<'a>,
    text: &'a str,
    types: FxHashMap<NodeId, Ty>,
    /// The application, operator or parentheses directly around an expression.
    parents: FxHashMap<NodeId, ExprId>,
}

/// One top-level value of a [`Source`].
#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    pub(crate) source: &'a Source<'a>,
    pub(crate) value: &'a Value,
    pub(crate) body: &'a Body,
}

/// An application in any of its forms.
#[derive(Clone)]
pub(crate) struct Call {
    pub(crate) whole: ExprId,
    pub(crate) function: ExprId,
    /// A section lacks one.
    pub(crate) arguments: Vec<Option<ExprId>>,
    pub(crate) is_prefix: bool,
}

impl<'a> Source<'a> {
    pub(crate) fn new(
        program: Program<'a>,
        text: &'a str,
        values: impl Iterator<Item = &'a Value>,
        types: FxHashMap<NodeId, Ty>,
    ) -> Source<'a> {
        let mut parents = FxHashMap::default();
        for body in values.map(|value| &value.body) {
            for (parent, _) in body.all::<Expr>().iter() {
                parents.extend(operands(body, parent).into_iter().map(|it| (body.id(it), parent)));
            }
        }
        Source { program, text, types, parents }
    }

    /// The value that a constraint is about.
    pub(crate) fn place(&self, item: &Item) -> Place<'_> {
        let value = &self.program.module.values[Idx::from_raw(item.site.node.owner().into())];
        Place { source: self, value, body: &value.body }
    }

    pub(crate) fn text(&self, span: Span) -> &'a str {
        self.text.get(span.range()).unwrap_or_default()
    }
}

/// The children of the forms that repairs rearrange.
pub(crate) fn operands(body: &Body, e: ExprId) -> Vec<ExprId> {
    match body[e] {
        Expr::Apply { function, arguments } => [&[function], &body[arguments]].concat(),
        Expr::Infix { left, operator, right } => vec![left, operator, right],
        Expr::LeftSection { operand, operator } => vec![operand, operator],
        Expr::RightSection { operator, operand } => vec![operator, operand],
        Expr::Paren(inner) => vec![inner],
        Expr::Tuple(parts) | Expr::List(parts) => body[parts].to_vec(),
        _ => Vec::new(),
    }
}

impl<'a> Place<'a> {
    pub(crate) fn expr(self, item: &Item) -> Option<ExprId> {
        if let Node::Expr(e) = self.body.node(item.site.node)? { Some(e) } else { None }
    }

    pub(crate) fn pattern(self, item: &Item) -> Option<PatId> {
        if let Node::Pat(p) = self.body.node(item.site.node)? { Some(p) } else { None }
    }

    pub(crate) fn binder(self, item: &Item) -> Option<LocalId> {
        if let Node::Local(local) = self.body.node(item.site.node)? { Some(local) } else { None }
    }

    /// The variable that the rules gave a node.
    pub(crate) fn ty<T: Stored>(self, node: Idx<T>) -> Option<Ty> {
        self.source.types.get(&self.body.id(node)).copied()
    }

    pub(crate) fn text<T: Stored>(self, node: Idx<T>) -> &'a str {
        self.source.text(self.body.span(node))
    }

    /// The span of `e`, with the backquotes that make it an operator.
    pub(crate) fn extent(self, e: ExprId) -> Span {
        let span = self.body.span(e);
        let quoted = Span::new(span.file(), span.start().saturating_sub(1), span.end() + 1);
        let text = self.source.text(quoted);
        if self.is_operator(e) && text.starts_with('`') && text.ends_with('`') {
            quoted
        } else {
            span
        }
    }

    /// Whether `e` is written as an operator: between its operands, or in a section.
    pub(crate) fn is_operator(self, e: ExprId) -> bool {
        let call = self.parent(e).and_then(|parent| self.call(parent));
        call.is_some_and(|call| !call.is_prefix && call.function == e)
    }

    pub(crate) fn parent(self, e: ExprId) -> Option<ExprId> {
        self.source.parents.get(&self.body.id(e)).copied()
    }

    /// The closest parent that is not a pair of parentheses.
    pub(crate) fn context(self, e: ExprId) -> Option<ExprId> {
        let mut outward = std::iter::successors(self.parent(e), |&it| self.parent(it));
        outward.find(|&it| !matches!(self.body[it], Expr::Paren(_)))
    }

    /// The expression that gives `e` its type: inside any parentheses and `let`s.
    pub(crate) fn focus(self, mut e: ExprId) -> ExprId {
        while let Expr::Paren(inner) | Expr::Let { body: inner, .. } = self.body[e] {
            e = inner;
        }
        e
    }

    /// The place that an error about `e` blames.
    pub(crate) fn focus_span(self, e: ExprId) -> Span {
        self.body.span(self.focus(e))
    }

    /// The span of `e`, without any parentheses around it.
    pub(crate) fn bare_span(self, e: ExprId) -> Span {
        self.body.span(self.body.without_parens(e))
    }

    /// The place that an error about `item` blames.
    pub(crate) fn span(self, item: &Item) -> Span {
        match self.body.node(item.site.node) {
            Some(Node::Expr(e)) => self.focus_span(e),
            Some(Node::Pat(p)) => self.body.span(self.bare_pattern(p)),
            _ => item.site.span,
        }
    }

    pub(crate) fn bare_pattern(self, mut p: PatId) -> PatId {
        while let Pat::Paren(inner) = self.body[p] {
            p = inner;
        }
        p
    }

    /// The top-level variable or the constructor that `e` is.
    pub(crate) fn name(self, e: ExprId) -> Option<Name> {
        match self.body[self.body.without_parens(e)] {
            Expr::Global(name) | Expr::Con(name) => Some(name),
            _ => None,
        }
    }

    /// Whether something but its uses says what type `e` has. If not, nearly any repair would fit.
    pub(crate) fn has_known_type(self, e: ExprId) -> bool {
        let Expr::Local(local) = self.body[e] else { return true };
        let is_declared =
            |binder| self.source.program.annotations.contains_key(&self.body.id(binder));
        let defines =
            |it: &Binding| matches!(*it, Binding::Function { binder, .. } if binder == local);
        self.value.definitions.iter().any(|it| is_declared(it.binder))
            || self.body.all::<Binding>().values().any(defines)
    }

    pub(crate) fn call(self, whole: ExprId) -> Option<Call> {
        let (function, arguments) = match self.body[whole] {
            Expr::Apply { function, arguments } => {
                (function, self.body[arguments].iter().copied().map(Some).collect())
            }
            Expr::Infix { left, operator, right } => (operator, vec![Some(left), Some(right)]),
            Expr::LeftSection { operand, operator } => (operator, vec![Some(operand), None]),
            Expr::RightSection { operator, operand } => (operator, vec![None, Some(operand)]),
            _ => return None,
        };
        let is_prefix = matches!(self.body[whole], Expr::Apply { .. });
        Some(Call { whole, function, arguments, is_prefix })
    }

    /// `e` in backquotes, or `words` for it if it is too long.
    pub(crate) fn quote_or(self, e: ExprId, words: &str) -> String {
        quote(self.source.text(self.bare_span(e)).trim_matches('`'))
            .unwrap_or_else(|| words.to_owned())
    }
}

/// The scheme of a constructor, or of a top-level variable that has been inferred or declared.
pub(crate) fn scheme_of(env: &Env, name: Name) -> Option<&Scheme> {
    match env.constructor(name) {
        Some(constructor) => Some(&constructor.scheme),
        None => Some(&env.value(name)?.scheme),
    }
}

/// `text` in backquotes, if it is short enough to stand in a sentence.
pub(crate) fn quote(text: &str) -> Option<String> {
    let fits = (1..=40).contains(&text.len()) && !text.contains(['\n', '`']);
    fits.then(|| format!("`{text}`"))
}
