//! The pragmas before a module's first token, which choose its extensions.

use std::ops::Range;

use tylab_diagnostics::{Diagnostic, FileId, Span};

use super::chars::{BYTE_ORDER_MARK, line_start};
use super::edition::Extensions;
use super::extension::{Extension, unknown_extension};
use super::kind::SyntaxKind;
use super::lexer::{Token, is_preprocessor_line, tokens, tokens_in_modes};
use super::parser::Input;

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
        for (place, name) in extension_names(text, pragma) {
            if errors.len() >= MOST_ERRORS {
                return extensions;
            }
            let span = Span::new(file, place.start as u32, place.end as u32);
            match extensions.named(name) {
                Some(changed) => extensions = changed,
                None => errors.push(unknown_extension(name, span)),
            }
        }
    }
    extensions
}

/// The error for the first line that is meant for the C preprocessor, in a file without `CPP`.
pub(crate) fn stray_preprocessor_line(input: &Input<'_>) -> Option<Diagnostic> {
    let text = Some(input.text).filter(|_| !input.extensions.has(Extension::CPP))?;
    // Only the lexer knows whether such a line is in a comment, but few files have one at all.
    memchr::memchr_iter(b'#', text.as_bytes()).find(|at| is_preprocessor_line(&text[*at..]))?;
    let mut tokens = tokens_in_modes(text, input.modes);
    let line = tokens.find(|token| token.kind == SyntaxKind::Preprocessor)?;
    let span = Span::new(input.file, line.start, line.end);
    Some(input.pragma_site.missing(Extension::CPP, "this line", span))
}

/// The first word of a pragma in capitals, and where in `text` the rest of it lies.
pub(crate) fn split_pragma(text: &str, pragma: Token) -> (String, Range<usize>) {
    let start = pragma.start as usize + "{-#".len();
    let body = text[start..pragma.end as usize].trim_end_matches(['#', '-', '}']);
    let word = tokens(body).find(|token| !token.kind.is_trivia()).map_or(0..0, Token::range);
    (body[word.clone()].to_ascii_uppercase(), start + word.end..start + body.len())
}

/// What `-fglasgow-exts` stands for.
const GLASGOW_EXTENSIONS: &str = "\
    ConstrainedClassMethods DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric \
    DeriveTraversable EmptyDataDecls ExistentialQuantification ExplicitNamespaces \
    FlexibleContexts FlexibleInstances ForeignFunctionInterface FunctionalDependencies \
    GeneralizedNewtypeDeriving ImplicitParams InterruptibleFFI KindSignatures LiberalTypeSynonyms \
    MagicHash MultiParamTypeClasses ParallelListComp PatternGuards PostfixOperators RankNTypes \
    RecursiveDo ScopedTypeVariables StandaloneDeriving TypeOperators TypeSynonymInstances \
    UnboxedTuples UnicodeSyntax UnliftedFFITypes";

/// The names of the extensions that one of GHC's flags, such as `-XGADTs` or `-cpp`, asks for.
#[doc(hidden)]
pub fn extensions_of_flag(flag: &str) -> impl Iterator<Item = &str> {
    let names = match flag {
        "-cpp" => "CPP",
        "-fglasgow-exts" => GLASGOW_EXTENSIONS,
        _ => flag.strip_prefix("-X").unwrap_or_default(),
    };
    names.split_whitespace()
}

/// The extensions that a pragma names, with where it does so.
fn extension_names(text: &str, pragma: Token) -> Vec<(Range<usize>, &str)> {
    let (keyword, rest) = split_pragma(text, pragma);
    let body = &text[rest.clone()];
    let in_text = |part: Range<usize>| rest.start + part.start..rest.start + part.end;
    match keyword.as_str() {
        "LANGUAGE" => tokens(body)
            .filter(|token| !token.kind.is_trivia() && token.kind != SyntaxKind::Comma)
            .map(|name| (in_text(name.range()), &body[name.range()]))
            .collect(),
        "OPTIONS" | "OPTIONS_GHC" => {
            let (mut names, mut start) = (Vec::new(), 0);
            for piece in body.split_inclusive(char::is_whitespace) {
                let flag = piece.trim_end().trim_end_matches(',');
                let place = || in_text(start + "-X".len()..start + flag.len());
                names.extend(extensions_of_flag(flag).map(|name| (place(), name)));
                start += piece.len();
            }
            names
        }
        _ => Vec::new(),
    }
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
