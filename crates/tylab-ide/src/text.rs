//! Between rowan's ranges, the text that is checked, and the file as it is written.

use rowan::TextRange;
use tylab_check::CheckedModule;
use tylab_diagnostics::Span;
use tylab_syntax::{SyntaxKind, ast, geomlab};

/// The lossless tree of a module, in either language.
pub(crate) enum Tree {
    Haskell(ast::Module),
    GeomLab(geomlab::SyntaxNode),
}

impl Tree {
    pub(crate) fn of(module: &CheckedModule) -> Tree {
        let source = module.source();
        match module.language() {
            tylab_syntax::Language::GeomLab => {
                Tree::GeomLab(geomlab::parse(source.id(), source.text()).syntax())
            }
            _ => Tree::Haskell(ast::Module::of(&module.input().parse())),
        }
    }
}

/// `range` of the tree of `module`.
pub(crate) fn span_of(module: &CheckedModule, range: TextRange) -> Span {
    Span::new(module.input().text().id(), range.start().into(), range.end().into())
}

/// Where `span` of the checked text is in the file, unless a macro or an included file gave it.
pub(crate) fn copied_from(module: &CheckedModule, span: Span) -> Option<Span> {
    let written = module.input().written(span);
    (module.source().slice(written) == module.input().text().slice(span)).then_some(written)
}

pub(crate) fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

/// Whether a token of this kind is an identifier or an operator.
pub(crate) fn is_name(kind: SyntaxKind) -> bool {
    matches!(kind, SyntaxKind::VarId | SyntaxKind::ConId | SyntaxKind::VarSym | SyntaxKind::ConSym)
}

/// Whether the letters of `pattern` occur in `name` in their order, in any case.
pub(crate) fn is_abbreviation(pattern: &str, name: &str) -> bool {
    let mut letters = name.chars().flat_map(char::to_lowercase);
    pattern.chars().flat_map(char::to_lowercase).all(|wanted| letters.any(|it| it == wanted))
}
