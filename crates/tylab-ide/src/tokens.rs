//! What each token of a module is, for an editor to colour it.

use tylab_check::CheckedModule;
use tylab_diagnostics::Span;
use tylab_hir::Namespace;
use tylab_syntax::{SyntaxKind as K, SyntaxToken, geomlab};

use crate::occurrences::{self, Occurrence, Role, Target};
use crate::sort::Sort;
use crate::text::{Tree, copied_from, span_of};

/// A token, or a part of one.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Token {
    pub span: Span,
    pub sort: Sort,
    pub is_definition: bool,
    pub is_from_library: bool,
}

impl Token {
    fn plain(span: Span, sort: Sort) -> Token {
        Token { span, sort, is_definition: false, is_from_library: false }
    }
}

/// The tokens of the file, in order. Brackets and unknown names are left out.
pub fn all(module: &CheckedModule) -> Vec<Token> {
    let tree = Tree::of(module);
    let names = occurrences::all(module, &tree);
    let lexical: Vec<(Span, Option<Sort>)> = match &tree {
        Tree::Haskell(tree) => {
            tree.tokens().map(|it| (span_of(module, it.text_range()), of_haskell(&it))).collect()
        }
        Tree::GeomLab(file) => (file.descendants_with_tokens().filter_map(|it| it.into_token()))
            .map(|it| (span_of(module, it.text_range()), of_geomlab(it.kind(), it.text())))
            .collect(),
    };
    let mut tokens = Vec::new();
    for (span, sort) in lexical {
        // A pun has two occurrences, and is coloured as the second, the variable.
        let name = names[..names.partition_point(|it| it.span.end() <= span.end())].last();
        match name.filter(|it| it.span.end() == span.end() && span.contains(it.span)) {
            Some(name) => {
                if span.start() + 1 < name.span.start() {
                    let qualifier = Span::new(span.file(), span.start(), name.span.start() - 1);
                    tokens.push(Token::plain(qualifier, Sort::Module));
                }
                tokens.extend(of_name(module, name));
            }
            None => tokens.extend(sort.map(|sort| Token::plain(span, sort))),
        }
    }
    let written = |token: Token| Some(Token { span: copied_from(module, token.span)?, ..token });
    tokens.into_iter().filter_map(written).collect()
}

fn of_name(module: &CheckedModule, name: &Occurrence) -> Option<Token> {
    let sort = match name.target {
        Some(Target::Global(namespace, global)) => {
            Sort::of_global(module.haskell()?, namespace, global)
        }
        Some(Target::Local(..)) => Sort::Variable,
        Some(Target::TypeVariable(_)) => Sort::TypeVariable,
        Some(Target::Statement(Namespace::Type, _)) => Sort::Type,
        Some(Target::Statement(Namespace::Value, _)) => Sort::Function,
        None if name.ident.is_operator() => Sort::Operator,
        None => return None,
    };
    let is_operator = name.ident.is_operator() && matches!(sort, Sort::Function | Sort::Method);
    Some(Token {
        span: name.span,
        sort: if is_operator { Sort::Operator } else { sort },
        is_definition: name.role == Role::Definition,
        is_from_library: matches!(name.target, Some(Target::Global(_, it)) if it.module().is_bundled()),
    })
}

/// For a token that is no name. `qualified`, `forall` and their like are lexed as identifiers.
fn of_haskell(token: &SyntaxToken) -> Option<Sort> {
    Some(match token.kind() {
        K::Comment | K::Prose => Sort::Comment,
        K::Pragma | K::Preprocessor => Sort::Pragma,
        K::IntegerToken | K::FloatToken => Sort::Number,
        K::CharToken | K::StringToken => Sort::String,
        K::ConId if token.parent()?.kind() == K::ModuleName => Sort::Module,
        K::VarId => Sort::Keyword,
        kind if kind.is_keyword() => Sort::Keyword,
        K::VarSym | K::DotDot | K::DoubleColon | K::Equals | K::Backslash | K::Bar => {
            Sort::Operator
        }
        K::LeftArrow | K::RightArrow | K::FatArrow | K::At | K::Tilde => Sort::Operator,
        _ => return None,
    })
}

fn of_geomlab(kind: geomlab::SyntaxKind, text: &str) -> Option<Sort> {
    use geomlab::SyntaxKind as G;
    Some(match kind {
        G::Comment | G::OpenComment => Sort::Comment,
        G::NumberToken => Sort::Number,
        G::StringToken | G::OpenString => Sort::String,
        G::AtomToken => Sort::Constructor,
        G::QuotedToken => Sort::TypeVariable,
        G::Operator | G::Bar | G::DotDot | G::LeftArrow | G::AndThen => Sort::Operator,
        G::Identifier | G::Unknown => return None,
        _ if text.starts_with(char::is_alphabetic) => Sort::Keyword,
        _ => return None,
    })
}
