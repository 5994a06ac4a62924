//! Errors as data: the nodes and the types that a diagnostic speaks of.

use std::fmt;

use rustc_hash::FxHashMap;
use tylab_diagnostics::{Diagnostic, FileId, Span};
use tylab_infer::Facts;
use tylab_types::Scheme;

use crate::{Expr, ExprId, Origin, Pattern, PatternId, Unit, Variable, VariableId};

/// From this offset on, spans without a file only tell apart the nodes that were given no span.
const FIRST_MARK: u32 = 1 << 31;

/// A node of any kind.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum AnyNode {
    /// An expression.
    Expr(ExprId),
    /// A pattern.
    Pattern(PatternId),
    /// The binder of a variable.
    Variable(VariableId),
}

impl From<ExprId> for AnyNode {
    fn from(id: ExprId) -> AnyNode {
        AnyNode::Expr(id)
    }
}

impl From<PatternId> for AnyNode {
    fn from(id: PatternId) -> AnyNode {
        AnyNode::Pattern(id)
    }
}

impl From<VariableId> for AnyNode {
    fn from(id: VariableId) -> AnyNode {
        AnyNode::Variable(id)
    }
}

/// An error or a warning, with what it says as data. [`Unit::errors`] makes it.
///
/// A variable has one name in all its types, the one that the message uses.
#[derive(Clone, Debug)]
pub struct TypeError {
    diagnostic: Diagnostic,
    node: Option<AnyNode>,
    related: Vec<AnyNode>,
}

impl TypeError {
    /// Its code, place, wording and fixes.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }

    /// The node that is blamed. Where the engine names only a span, it is the outermost node there.
    pub fn node(&self) -> Option<AnyNode> {
        self.node
    }

    /// The other nodes that its labels point at.
    pub fn related(&self) -> &[AnyNode] {
        &self.related
    }

    /// The type that was found, if two types do not fit.
    pub fn found(&self) -> Option<&Scheme> {
        Facts::of(&self.diagnostic)?.found.as_ref()
    }

    /// The type that was expected in its place.
    pub fn expected(&self) -> Option<&Scheme> {
        Facts::of(&self.diagnostic)?.expected.as_ref()
    }

    /// The predicate that could not be proved, if it is a class error.
    pub fn predicate(&self) -> Option<&Scheme> {
        Facts::of(&self.diagnostic)?.predicate.as_ref()
    }
}

impl fmt::Display for TypeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.diagnostic.message)
    }
}

impl std::error::Error for TypeError {}

impl Unit {
    /// The diagnostics that an engine has given for this unit, as data.
    pub fn errors(&self, diagnostics: impl IntoIterator<Item = Diagnostic>) -> Vec<TypeError> {
        let mut diagnostics = diagnostics.into_iter().peekable();
        if diagnostics.peek().is_none() {
            return Vec::new();
        }
        // A later node replaces an earlier one at its span, and a node is added after its parts.
        let mut by_span: FxHashMap<_, _> = self.origins().map(|(id, it)| (it.span, id)).collect();
        by_span.remove(&Span::default());
        let by_id: FxHashMap<_, _> = self.origins().map(|(id, it)| (it.node, id)).collect();
        let locate = |mut diagnostic: Diagnostic| {
            let exact = Facts::of(&diagnostic).and_then(|facts| by_id.get(&facts.node?));
            let node = exact.or(by_span.get(&diagnostic.span)).copied();
            let others = diagnostic.labels.iter().filter(|label| label.span != diagnostic.span);
            let related = others.filter_map(|label| by_span.get(&label.span)).copied().collect();
            unmark(&mut diagnostic.span);
            diagnostic.labels.iter_mut().for_each(|label| unmark(&mut label.span));
            TypeError { diagnostic, node, related }
        };
        diagnostics.map(locate).collect()
    }

    /// Every node with its origin: the variables, then the patterns, then the expressions.
    #[doc(hidden)]
    pub fn origins(&self) -> impl Iterator<Item = (AnyNode, Origin)> {
        let variables = self.all::<Variable>().map(|(id, _)| (id.into(), self.origin(id)));
        let patterns = self.all::<Pattern>().map(|(id, _)| (id.into(), self.origin(id)));
        variables
            .chain(patterns)
            .chain(self.all::<Expr>().map(|(id, _)| (id.into(), self.origin(id))))
    }

    /// Gives each node without a span one of its own, which [`errors`](Self::errors) takes off again.
    #[doc(hidden)]
    pub fn mark_unplaced_nodes(&mut self) {
        let unplaced = self.origins_mut().filter(|origin| origin.span == Span::default());
        for (origin, mark) in unplaced.zip(FIRST_MARK..) {
            origin.span = Span::new(FileId::NONE, mark, mark);
        }
    }
}

fn unmark(span: &mut Span) {
    if span.file() == FileId::NONE && span.end() >= FIRST_MARK {
        *span = Span::default();
    }
}
