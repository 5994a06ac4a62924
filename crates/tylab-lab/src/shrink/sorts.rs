//! What shrinking needs to know of each language: which nodes may stand in for which.

use std::path::Path;

use rowan::SyntaxNode;
use tylab_diagnostics::{Diagnostic, FileId};
use tylab_syntax::geomlab::{self, GeomLab};
use tylab_syntax::{Haskell, Options};

/// What may stand in a node's place: another of the same sort.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Expression,
    Pattern,
    Type,
    /// A top-level definition of a value, or its signature.
    Definition,
    Other,
}

/// Where a child stands in its parent.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) is_first: bool,
    pub(super) is_last: bool,
    pub(super) parent: Sort,
}

/// A language whose programs can be shrunk.
pub(super) trait Grammar: rowan::Language {
    const COMMENT: Self::Kind;

    /// The tree of a file, and the number of its syntax errors.
    fn parse(path: &Path, text: &str) -> (SyntaxNode<Self>, usize);

    fn sort(parent: Self::Kind, child: Self::Kind, at: Place) -> Sort;

    /// What can stand for any node of this sort, the simplest first.
    fn trivial(sort: Sort) -> &'static [&'static str];
}

fn errors(diagnostics: &[Diagnostic]) -> usize {
    diagnostics.iter().filter(|it| it.is_error()).count()
}

impl Grammar for Haskell {
    const COMMENT: tylab_syntax::SyntaxKind = tylab_syntax::SyntaxKind::Comment;

    fn parse(path: &Path, text: &str) -> (SyntaxNode<Haskell>, usize) {
        let parse = tylab_syntax::parse(FileId::new("shrinking"), text, Options::for_path(path));
        (parse.syntax(), errors(parse.diagnostics()))
    }

    fn sort(parent: tylab_syntax::SyntaxKind, child: tylab_syntax::SyntaxKind, at: Place) -> Sort {
        use tylab_syntax::SyntaxKind::*;
        match (parent, child) {
            (Module, Signature | Equation) => Sort::Definition,
            (
                _,
                Where | Guarded | Decls | Names | Binders | Context | Fields | Alternative | Minus,
            ) => Sort::Other,
            (_, BindStatement | LetStatement | ExprStatement | FieldBinding | FieldPat) => {
                Sort::Other
            }
            (Typed | TypedPat, _) if at.is_last => Sort::Type,
            (Lambda | BindStatement, _) if !at.is_last => Sort::Pattern,
            (Alternative | PatternBinding, _) if at.is_first => Sort::Pattern,
            (PrefixLhs | ConPat | AsPat | FieldPat, _) if !at.is_first => Sort::Pattern,
            (InfixLhs, _) if at.is_first || at.is_last => Sort::Pattern,
            (FieldBinding, _) if !at.is_first => Sort::Expression,
            (Constructor, _) if !at.is_first => Sort::Type,
            (Signature | GadtConstructor | Field | Synonym, _) if at.is_last => Sort::Type,
            (Rhs | Guarded | BindStatement | ExprStatement, _) => Sort::Expression,
            (Record | RecordPat | ConPat | AsPat, _) => Sort::Other,
            _ if at.parent == Sort::Definition => Sort::Other,
            _ => at.parent,
        }
    }

    fn trivial(sort: Sort) -> &'static [&'static str] {
        match sort {
            Sort::Pattern => &["_"],
            Sort::Expression => &["()", "undefined"],
            Sort::Type => &["()"],
            _ => &[],
        }
    }
}

impl Grammar for GeomLab {
    const COMMENT: geomlab::SyntaxKind = geomlab::SyntaxKind::Comment;

    fn parse(_: &Path, text: &str) -> (SyntaxNode<GeomLab>, usize) {
        let parse = geomlab::parse(FileId::new("shrinking"), text);
        (parse.syntax(), errors(parse.diagnostics()))
    }

    fn sort(parent: geomlab::SyntaxKind, child: geomlab::SyntaxKind, at: Place) -> Sort {
        use geomlab::SyntaxKind::*;
        match (parent, child) {
            (File, Define | Annotation) => Sort::Definition,
            (_, Value | Function | Parameters | Generator | Filter) => Sort::Other,
            (Parameters, _) => Sort::Pattern,
            (Generator, _) if at.is_first => Sort::Pattern,
            (Value | Clause | Call | Term | Annotation | Alias, _) if at.is_first => Sort::Other,
            (Annotation | Alias, _) => Sort::Type,
            (Value | Clause | Evaluate | Generator | Filter, _) => Sort::Expression,
            _ => at.parent,
        }
    }

    fn trivial(sort: Sort) -> &'static [&'static str] {
        match sort {
            Sort::Pattern => &["_"],
            Sort::Expression => &["0", "[]"],
            _ => &[],
        }
    }
}
