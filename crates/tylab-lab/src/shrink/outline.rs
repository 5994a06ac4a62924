//! A syntax tree of either language, as much as shrinking needs of it.

use std::ops::Range;
use std::path::Path;

use tylab_diagnostics::{Diagnostic, FileId};
use tylab_driver::Language;
use tylab_syntax::{Options, geomlab};

/// What may stand in a part's place: another of the same sort.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Expression,
    Pattern,
    Type,
    /// A top-level definition of a value, or its signature.
    Definition,
    Other,
}

pub(super) struct Part {
    pub(super) range: Range<usize>,
    pub(super) sort: Sort,
    pub(super) children: Vec<usize>,
}

pub(super) struct Outline {
    pub(super) language: Language,
    /// In preorder.
    pub(super) parts: Vec<Part>,
    pub(super) comments: Vec<Range<usize>>,
    /// The number of syntax errors.
    pub(super) errors: usize,
    weight: usize,
    length: usize,
}

/// Where a child stands in its parent.
#[derive(Clone, Copy)]
struct Place {
    is_first: bool,
    is_last: bool,
    parent: Sort,
}

/// The parts of a tree whose children are sorted by `$sort`. The two languages' nodes have the same
/// methods, but no public trait that says so.
macro_rules! parts {
    ($root:expr, $sort:ident) => {{
        let (mut parts, mut pending) =
            (Vec::<Part>::new(), vec![($root, Sort::Other, None::<usize>)]);
        while let Some((node, sort, parent)) = pending.pop() {
            let (at, children) = (parts.len(), Vec::from_iter(node.children()));
            parent.into_iter().for_each(|parent| parts[parent].children.push(at));
            parts.push(Part { range: node.span().range(), sort, children: Vec::new() });
            for (position, &child) in children.iter().enumerate().rev() {
                let place = Place {
                    is_first: position == 0,
                    is_last: position + 1 == children.len(),
                    parent: sort,
                };
                pending.push((child, $sort(node.kind(), child.kind(), place), Some(at)));
            }
        }
        parts
    }};
}

impl Outline {
    pub(super) fn new(path: &Path, text: &str) -> Outline {
        let (file, language) =
            (FileId::new("shrinking"), Language::of(path).unwrap_or(Language::Haskell));
        let errors = |all: &[Diagnostic]| all.iter().filter(|it| it.is_error()).count();
        let (parts, errors, comments) = if language == Language::GeomLab {
            let parse = geomlab::parse(file, text);
            let comments =
                geomlab::tokens(text).filter(|it| it.kind() == geomlab::SyntaxKind::Comment);
            (
                parts!(parse.root(), geomlab_sort),
                errors(parse.diagnostics()),
                comments.map(|it| it.range()).collect(),
            )
        } else {
            let parse = tylab_syntax::parse(file, text, Options::for_path(path));
            let comments = tylab_syntax::tokens(text)
                .filter(|it| it.kind() == tylab_syntax::SyntaxKind::Comment);
            (
                parts!(parse.root(), haskell_sort),
                errors(parse.diagnostics()),
                comments.map(|it| it.range()).collect(),
            )
        };
        let mut outline =
            Outline { language, parts, comments, errors, weight: 0, length: text.len() };
        outline.weight = outline.parts.iter().map(|part| outline.weight_of(part, text)).sum();
        outline
    }

    /// What can stand for any part of this sort, the simplest first.
    pub(super) fn trivial(&self, sort: Sort) -> &'static [&'static str] {
        match (self.language, sort) {
            (_, Sort::Pattern) => &["_"],
            (Language::GeomLab, Sort::Expression) => &["0", "[]"],
            (Language::Haskell, Sort::Expression) => &["()", "undefined"],
            (Language::Haskell, Sort::Type) => &["()"],
            _ => &[],
        }
    }

    fn weight_of(&self, part: &Part, text: &str) -> usize {
        let position =
            self.trivial(part.sort).iter().position(|it| **it == text[part.range.clone()]);
        position.map_or(3, |it| it + 1)
    }

    /// Every step of shrinking makes this less, so shrinking ends.
    pub(super) fn size(&self) -> (usize, usize) {
        (self.weight, self.length)
    }
}

fn haskell_sort(
    parent: tylab_syntax::SyntaxKind,
    child: tylab_syntax::SyntaxKind,
    at: Place,
) -> Sort {
    use tylab_syntax::SyntaxKind::*;
    match (parent, child) {
        (Module, Signature | Equation) => Sort::Definition,
        (_, Where | Guarded | Decls | Names | Binders | Context | Fields | Alternative | Minus) => {
            Sort::Other
        }
        (_, BindStatement | LetStatement | ExprStatement | FieldBinding | FieldPat) => Sort::Other,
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

fn geomlab_sort(parent: geomlab::SyntaxKind, child: geomlab::SyntaxKind, at: Place) -> Sort {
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
