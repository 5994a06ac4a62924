//! Lowers a lone expression or type in the scope of a finished module.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_names::{Name, Symbol};
use tylab_syntax::Parse;

use crate::lower::Lowerer;
use crate::tree::{K, Syntax};
use crate::{Body, Expr, ExprId, List, LocalId, Scope, TypeId, TypeVarId};

/// The variables that stand for arbitrary expressions in a fragment.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Metas<'a> {
    /// These, whatever else has their names.
    Named(&'a [Symbol]),
    /// Every unqualified variable that is not in scope.
    Unknown,
}

impl Metas<'_> {
    /// No variable does.
    pub const NONE: Metas<'static> = Metas::Named(&[]);

    fn bind(self, lowerer: &mut Lowerer<'_>, span: Span) {
        match self {
            Metas::Named(names) => names.iter().for_each(|&name| _ = lowerer.bind_meta(name, span)),
            Metas::Unknown => lowerer.unknown_are_metas = true,
        }
    }
}

/// An expression or a type with its nodes.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Fragment<T> {
    /// The nodes.
    pub body: Body,
    /// The whole expression or type.
    pub root: T,
    /// The binders of the meta-variables, in the order in which they were named or met.
    pub metas: Vec<LocalId>,
    /// The top-level variables that it uses.
    pub mentions: Vec<Name>,
    /// The faults of syntax and of scope.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether it holds an error node, or an error has been reported in it.
    pub broken: bool,
}

impl Scope {
    /// Lowers what `tylab_syntax::parse_expression` gave, as the only value of a module.
    pub(crate) fn lower_expression(&self, parse: &Parse<'_>) -> Fragment<ExprId> {
        let mut lowerer = Lowerer::new(self);
        parse.diagnostics().iter().for_each(|it| lowerer.report.push(it.clone()));
        let root = match parse.root().first_child().filter(|node| node.kind() != K::Broken) {
            Some(node) => lowerer.expr(node),
            None => lowerer.body.add(Expr::Error, parse.root().span()),
        };
        self.finish_fragment(lowerer, root, 0)
    }

    /// Lowers an expression that is a part of a larger parse, such as a directive file. `owner`
    /// goes into the ids of its nodes, and should be no value's index.
    pub fn lower_node(&self, node: Syntax<'_>, metas: Metas<'_>, owner: u32) -> Fragment<ExprId> {
        let mut lowerer = Lowerer::new(self);
        metas.bind(&mut lowerer, node.span());
        let root = lowerer.expr(node);
        self.finish_fragment(lowerer, root, owner)
    }

    /// Lowers types that share their free variables, which come first in the result. Each type is
    /// given as one node, or as a head and its arguments.
    pub fn lower_types<'n, 'a: 'n>(
        &self,
        types: impl Iterator<Item = &'n [Syntax<'a>]>,
        owner: u32,
    ) -> Fragment<(List<TypeVarId>, Vec<TypeId>)> {
        let mut lowerer = Lowerer::new(self);
        let root = lowerer.sharing_variables(types);
        self.finish_fragment(lowerer, root, owner)
    }

    fn finish_fragment<T>(&self, mut lowerer: Lowerer<'_>, root: T, owner: u32) -> Fragment<T> {
        lowerer.decide_fields(None);
        Fragment {
            mentions: lowerer.mentions(),
            broken: lowerer.report.is_broken() || lowerer.report.has_missing(),
            body: lowerer.finish_body(owner),
            root,
            metas: lowerer.metas,
            diagnostics: lowerer.report.finish(self),
        }
    }
}
