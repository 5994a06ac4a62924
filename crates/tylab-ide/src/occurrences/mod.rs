//! Every name that is written in a module, with what it stands for. References, highlights, renaming
//! and colouring all start from this list.

mod geomlab;
mod haskell;
mod resolved;

use tylab_check::CheckedModule;
use tylab_diagnostics::Span;
use tylab_hir::Namespace;
use tylab_names::{Name, Symbol};

pub(crate) use self::geomlab::locals_at as geomlab_locals_at;
use crate::text::Tree;

/// What a name stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Target {
    Global(Namespace, Name),
    /// A variable by the place of its binder. One `..` binds several.
    Local(Span, Symbol),
    TypeVariable(Span),
    /// A GeomLab definition or alias, by the place of its name.
    Statement(Namespace, Span),
}

/// The part that a name plays.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Role {
    /// It is bound here, or gets a clause or a signature.
    Definition,
    Use,
    /// It is the `x` of `C {x}`, as the field. The variable follows, at the same place.
    PunnedField,
    PunnedVariable,
}

/// A name as it is written.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Occurrence {
    /// Of the identifier without its qualifier, in the text that is checked.
    pub(crate) span: Span,
    pub(crate) ident: Symbol,
    /// `None` if the name is unknown, or stands in code that could not be read.
    pub(crate) target: Option<Target>,
    pub(crate) role: Role,
}

/// All of them, in source order.
pub(crate) fn all(module: &CheckedModule, tree: &Tree) -> Vec<Occurrence> {
    match (tree, module.haskell()) {
        (Tree::Haskell(tree), Some(haskell)) => haskell::all(haskell, tree),
        (Tree::GeomLab(file), _) => geomlab::all(module.source().id(), file),
        (Tree::Haskell(_), None) => Vec::new(),
    }
}

/// The one under a cursor at `offset`: of two that touch it, the later, and of a pun, the variable.
pub(crate) fn at(occurrences: &[Occurrence], offset: u32) -> Option<Occurrence> {
    occurrences.iter().rfind(|it| (it.span.start()..=it.span.end()).contains(&offset)).copied()
}
