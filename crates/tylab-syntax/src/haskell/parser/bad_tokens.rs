//! The errors in single tokens: literals, comments and characters that are not what they seem.

use tylab_diagnostics::{Diagnostic, Fix, Span};

use super::Parser;
use crate::codes;
use crate::haskell::SyntaxKind::*;
use crate::haskell::extension::Extension;
use crate::haskell::literal::scan_quoted;
use crate::lookalike::lookalike_error;

impl Parser<'_> {
    /// Checks a token that holds underscores, binary digits or symbols outside ASCII.
    #[cold]
    pub(super) fn inspect_unusual(&mut self) {
        let (text, span) = (self.text_of(self.token), self.span_of(self.token));
        if matches!(self.token.kind, IntegerToken | FloatToken) {
            if text.contains('_') {
                self.require(Extension::NumericUnderscores, "an underscore in a number", span);
            }
            if text.starts_with("0b") || text.starts_with("0B") {
                self.require(Extension::BinaryLiterals, "a binary literal", span);
            }
            if self.token.kind == FloatToken && text.contains(['x', 'X']) {
                self.require(Extension::HexFloatLiterals, "a hexadecimal fraction", span);
            }
        } else if !matches!(self.token.kind, VarSym | ConSym) {
            self.require(Extension::UnicodeSyntax, &format!("`{text}`"), span);
        } else if let Some(error) = self.lookalike_operator() {
            self.fail(error);
        }
    }

    /// The error for a dash or the like in an operator. U+2212 passes in a file that names it.
    pub(super) fn lookalike_operator(&mut self) -> Option<Diagnostic> {
        let (text, source) = (self.text_of(self.token), self.input.text);
        let is_operator = matches!(self.token.kind, VarSym | ConSym);
        let is_defined =
            text == "−" && *self.defines_minus_sign.get_or_insert_with(|| source.contains("(−)"));
        lookalike_error(codes::BAD_CHARACTER, self.span_of(self.token), text)
            .filter(|_| is_operator && !is_defined)
    }

    /// Explains an `Unknown` token.
    pub(super) fn bad_token(&self) -> Diagnostic {
        let (text, span) = (self.text_of(self.token), self.span_of(self.token));
        if text.starts_with("{-") {
            let opener = self.span(span.start(), span.start() + 2);
            return Diagnostic::error(codes::UNTERMINATED, opener, "this comment is never closed")
                .note("comments nest: each `{-` needs its own `-}`");
        }
        if text.starts_with('[') {
            let opener = self.span(span.start(), span.start() + 1);
            return Diagnostic::error(
                codes::UNTERMINATED,
                opener,
                "this quotation is never closed",
            )
            .note("it needs a `|]`; in a list comprehension, put a space before the `|`");
        }
        if text.starts_with(['"', '\'']) {
            return self.bad_literal(text, span);
        }
        lookalike_error(codes::BAD_CHARACTER, span, text).unwrap_or_else(|| {
            let character = text.chars().next().unwrap_or_default();
            let (shown, number) = (character.escape_debug(), u32::from(character));
            let message = format!("the character `{shown}` (U+{number:04X}) cannot stand here");
            Diagnostic::error(codes::BAD_CHARACTER, span, message)
        })
    }

    fn bad_literal(&self, text: &str, span: Span) -> Diagnostic {
        let found = scan_quoted(text);
        if let Some(escape) = found.bad_escape {
            let at =
                self.span(span.start() + escape.start as u32, span.start() + escape.end as u32);
            let message = format!("`{}` does not start a valid escape", &text[escape]);
            let backslash = self.span(at.start(), at.start() + 1);
            return Diagnostic::error(codes::BAD_LITERAL, at, message)
                .note("escapes look like `\\n`, `\\\"`, `\\65` or `\\x41`, up to `\\1114111`")
                .fix(Fix::replace("write `\\\\` for a backslash", backslash, "\\\\"));
        }
        if !found.closed {
            let curly = text.char_indices().find(|(_, c)| matches!(c, '”' | '“' | '’' | '‘'));
            let error = curly.and_then(|(at, quote)| {
                let (start, end) = (at as u32, (at + quote.len_utf8()) as u32);
                let place = self.span(span.start() + start, span.start() + end);
                lookalike_error(codes::BAD_CHARACTER, place, &self.input.text[place.range()])
            });
            let what = if text.starts_with('"') { "string" } else { "character literal" };
            let message = format!("this {what} is not closed before the end of its line");
            return error.unwrap_or_else(|| Diagnostic::error(codes::UNTERMINATED, span, message));
        }
        let message = "single quotes hold exactly one character";
        let error = Diagnostic::error(codes::BAD_LITERAL, span, message);
        let inner = &text[1..text.len() - 1];
        if inner.contains('"') {
            return error;
        }
        error.fix(Fix::replace("use double quotes for a string", span, format!("\"{inner}\"")))
    }
}
