//! The names in `Var` and `Con` nodes.

use tylab_diagnostics::Span;
use tylab_names::Symbol;

use super::Node;
use super::chars::{Class, class_at, name_end};
use super::kind::SyntaxKind;
use super::lexer::{Lexer, Mode, Modes, tokens};

/// A name as it is written, split at its last module dot.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub struct QualifiedName<'a> {
    /// `Data.Map` in `Data.Map.!`.
    pub qualifier: Option<&'a str>,
    /// `!` in `Data.Map.!`.
    pub ident: &'a str,
}

impl<'a> QualifiedName<'a> {
    /// Splits the text of one name token.
    #[inline]
    pub(crate) fn new(text: &'a str) -> QualifiedName<'a> {
        let mut ident = 0;
        while class_at(text, ident).0 == Class::Large {
            let end = name_end(text, ident);
            if end + 1 >= text.len() || text.as_bytes()[end] != b'.' {
                break;
            }
            ident = end + 1;
        }
        match (text.get(..ident.wrapping_sub(1)), text.get(ident..)) {
            (qualifier @ Some(_), Some(ident)) => QualifiedName { qualifier, ident },
            _ => QualifiedName { qualifier: None, ident: text },
        }
    }
}

/// The part of a name node's text that is inside its parentheses or backticks.
#[inline]
pub(crate) fn bare_range(text: &str) -> std::ops::Range<usize> {
    match text.as_bytes().first() {
        Some(b'(' | b'`') => {
            Lexer::new(text, 1, Modes::PLAIN.with(Mode::MagicHash)).next_token().range()
        }
        _ => 0..text.len(),
    }
}

impl<'a> Node<'a> {
    /// The name in a `Var` or `Con` node, without parentheses or backticks.
    #[inline]
    pub fn name(self) -> QualifiedName<'a> {
        let text = self.text();
        QualifiedName::new(&text[bare_range(text)])
    }

    /// The qualifier of [`name`](Self::name), and its identifier as a symbol.
    #[inline(always)]
    pub fn symbol(self) -> (Option<&'a str>, Symbol) {
        match self.first_byte() {
            Some(b'a'..=b'z' | b'_') => (None, Symbol::within(self.source(), self.span().range())),
            _ => self.other_symbol(),
        }
    }

    #[inline(never)]
    fn other_symbol(self) -> (Option<&'a str>, Symbol) {
        let range = self.span().range();
        if name_end(self.source(), range.start) == range.end || range.len() == 1 {
            return (None, Symbol::within(self.source(), range));
        }
        let (name, end) = (self.name(), self.name_span().end() as usize);
        (name.qualifier, Symbol::within(self.source(), end - name.ident.len()..end))
    }

    /// The span of [`name`](Self::name).
    #[inline]
    pub fn name_span(self) -> Span {
        let span = self.span();
        if !matches!(self.first_byte(), Some(b'(' | b'`')) {
            return span;
        }
        let bare = bare_range(self.text());
        Span::new(span.file(), span.start() + bare.start as u32, span.start() + bare.end as u32)
    }

    #[inline]
    fn first_byte(self) -> Option<u8> {
        self.source().as_bytes().get(self.span().start() as usize).copied()
    }

    /// How many components a `TupleCon` or `UnboxedTupleCon` node takes.
    pub fn arity(self) -> usize {
        1 + tokens(self.text()).filter(|token| token.kind == SyntaxKind::Comma).count()
    }
}
