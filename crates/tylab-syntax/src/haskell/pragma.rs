//! The pragmas before a module's first token, which choose its extensions.

use tylab_diagnostics::{Diagnostic, FileId, Span};

use super::chars::{BYTE_ORDER_MARK, line_start};
use super::edition::Extensions;
use super::extension::{Extension, unknown_extension};
use super::kind::SyntaxKind;
use super::lexer::{Token, is_preprocessor_line, tokens};
use crate::codes;

/// A pragma that lacks its `#-}` can swallow a program, and each word of that would be an error.
const MOST_ERRORS: usize = 12;

/// `extensions` as the file's `LANGUAGE`, `OPTIONS` and `OPTIONS_GHC` pragmas change them.
pub(crate) fn read_extensions(
    file: FileId,
    text: &str,
    mut extensions: Extensions,
    errors: &mut Vec<Diagnostic>,
) -> Extensions {
    let header = tokens(text).take_while(|token| token.kind.is_trivia());
    for pragma in header.filter(|token| token.kind == SyntaxKind::Pragma) {
        for (start, name) in extension_names(text, pragma) {
            if errors.len() >= MOST_ERRORS {
                return extensions;
            }
            let span = Span::new(file, start as u32, (start + name.len()) as u32);
            match extensions.named(name) {
                Some(changed) => extensions = changed,
                None => errors.push(unknown_extension(name, span)),
            }
        }
    }
    extensions
}

/// The error for the first line that is meant for the C preprocessor.
pub(crate) fn refuse_preprocessor(file: FileId, text: &str) -> Option<Diagnostic> {
    // Only the lexer knows whether such a line is in a comment, but few files have one at all.
    memchr::memchr_iter(b'#', text.as_bytes()).find(|at| is_preprocessor_line(&text[*at..]))?;
    let line = tokens(text).find(|token| token.kind == SyntaxKind::Preprocessor)?;
    let span = Span::new(file, line.start, line.end);
    let message = "this line needs the extension CPP, which tylab does not support";
    let error = Diagnostic::error(codes::UNSUPPORTED_EXTENSION, span, message);
    Some(error.note("such lines are skipped; run the C preprocessor first, or take them out"))
}

/// The extensions that a pragma names, with their offsets.
fn extension_names(text: &str, pragma: Token) -> Vec<(usize, &str)> {
    let start = pragma.start as usize + "{-#".len();
    let body = text[start..pragma.end as usize].trim_end_matches(['#', '-', '}']);
    let mut words = tokens(body).filter(|token| !token.kind.is_trivia());
    let keyword = words.next().map_or("", |token| &body[token.range()]).to_ascii_uppercase();
    let words = words.filter(|token| token.kind != SyntaxKind::Comma).map(Token::range);
    let names: Vec<_> = match keyword.as_str() {
        "LANGUAGE" => words.collect(),
        "OPTIONS" | "OPTIONS_GHC" => words
            .filter(|word| body[..word.start].ends_with('-') && body[word.clone()].starts_with('X'))
            .map(|word| word.start + 1..word.end)
            .collect(),
        _ => Vec::new(),
    };
    names.into_iter().map(|name| (start + name.start, &body[name])).collect()
}

/// Where a fix can put a new pragma.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub struct PragmaSite {
    offset: u32,
    /// `> ` in a file with bird tracks.
    margin: &'static str,
}

impl PragmaSite {
    /// The first line of code, after any `#!` line. `code` is `source` without its prose.
    pub(crate) fn find(source: &str, code: &str) -> PragmaSite {
        let is_code = |token: &Token| {
            token.kind != SyntaxKind::Whitespace && !code[token.range()].starts_with("#!")
        };
        let first = tokens(code).find(is_code).map_or(0, |token| token.start as usize);
        let line = source[line_start(code, first)..].trim_start_matches(BYTE_ORDER_MARK);
        let margin = if line.starts_with('>') { "> " } else { "" };
        PragmaSite { offset: (source.len() - line.len()) as u32, margin }
    }

    /// The error that `what` needs `extension`, with a fix that adds the pragma here.
    pub fn missing(self, extension: Extension, what: &str, span: Span) -> Diagnostic {
        extension.required(what, span, self.offset, self.margin)
    }
}
