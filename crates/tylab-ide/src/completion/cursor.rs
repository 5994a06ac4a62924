//! The word under a cursor, and what the tokens before it say that it is. Code that is being typed
//! seldom parses, so this reads tokens and not the tree.

use std::borrow::Cow;
use std::path::Path;

use tylab_diagnostics::{SourceFile, Span};
use tylab_names::Symbol;
use tylab_syntax::{SyntaxKind as K, Token, blank_prose, tokens};

use crate::text::is_word_part;

/// What sort of word belongs at a cursor.
pub(super) enum Context {
    /// None, as in a comment, a string or a number.
    Nothing,
    Extension,
    Module,
    /// A name that this module exports.
    ImportList(String),
    ExportList,
    Type,
    /// An expression or a pattern.
    Value,
}

pub(super) struct Cursor<'a> {
    source: &'a SourceFile,
    /// The part of the identifier that is before the cursor.
    pub(super) typed: Span,
    /// The same with its qualifier.
    pub(super) qualified: Span,
    pub(super) qualifier: Option<Symbol>,
    /// The end of the word, which may go on after the cursor.
    end: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(source: &'a SourceFile, offset: u32, has_qualifiers: bool) -> Cursor<'a> {
        let (text, cursor) = (source.text(), offset as usize);
        let word_start = |end: usize| {
            let word = &text[text[..end].trim_end_matches(is_word_part).len()..end];
            end - word.trim_start_matches('\'').len()
        };
        let (ident, mut start) = (word_start(cursor), word_start(cursor));
        while has_qualifiers
            && text[..start].ends_with('.')
            && text[word_start(start - 1)..].starts_with(char::is_uppercase)
        {
            start = word_start(start - 1);
        }
        let span = |start: usize| Span::new(source.id(), start as u32, offset);
        Cursor {
            source,
            typed: span(ident),
            qualified: span(start),
            qualifier: (start < ident).then(|| Symbol::new(&text[start..ident - 1])),
            end: text.len() - text[cursor..].trim_start_matches(is_word_part).len(),
        }
    }

    /// What has been typed of the identifier.
    pub(super) fn text(&self) -> &'a str {
        self.source.slice(self.typed)
    }

    fn start(&self) -> usize {
        self.qualified.start() as usize
    }

    /// Where the hole is in the texts that have one.
    pub(super) fn hole(&self) -> Span {
        Span::new(self.source.id(), self.qualified.start(), self.qualified.start() + 1)
    }

    /// The text with one character for the word. Blanks keep the rest of the line in its columns.
    pub(super) fn with_word(&self, word: &str) -> String {
        let text = self.source.text();
        let width = text[self.start()..self.end].chars().count();
        format!("{}{word:width$}{}", &text[..self.start()], &text[self.end..])
    }

    pub(super) fn with_hole(&self) -> String {
        self.with_word("_")
    }

    /// The same, with an end for what the line leaves open: brackets, a `case`, an `if`, or a `do`
    /// block whose last statement binds. `None` if it leaves nothing open.
    pub(super) fn with_hole_and_closed(&self) -> Option<String> {
        let mut text = self.with_hole();
        let start = text[..self.start()].rfind('\n').map_or(0, |it| it + 1);
        let line = text[start..].lines().next()?;
        let (mut open, mut binds, mut end) = (Vec::new(), false, start);
        for (position, token) in tokens(line).filter(|it| !it.kind().is_trivia()).enumerate() {
            match token.kind() {
                K::OpenParen => open.push(")"),
                K::OpenBracket => open.push("]"),
                K::OpenBrace => open.push("}"),
                K::CaseKeyword => open.push(" of _ -> _"),
                K::IfKeyword => open.extend([" else _", " then _"]),
                K::CloseParen | K::CloseBracket | K::CloseBrace => _ = open.pop(),
                K::OfKeyword | K::ThenKeyword | K::ElseKeyword => _ = open.pop(),
                K::LeftArrow => binds |= open.is_empty(),
                K::LetKeyword => binds |= position == 0,
                _ => {}
            }
            end = start + token.range().end;
        }
        let mut closing: String = open.into_iter().rev().collect();
        if binds {
            let margin = line.len() - line.trim_start_matches([' ', '\t', '>']).len();
            closing += &format!("\n{}_", &line[..margin]);
        }
        text.insert_str(end, &closing);
        (!closing.is_empty()).then_some(text)
    }

    pub(super) fn context(&self, path: &Path) -> Context {
        let (hole, with_hole) = (self.start(), self.with_hole());
        let is_literate = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("lhs"));
        let text =
            if is_literate { Cow::Owned(blank_prose(&with_hole)) } else { (&with_hole).into() };
        let mut before: Vec<Token> =
            tokens(&text).take_while(|it| it.range().start <= hole).collect();
        let own = before.pop().map(|it| (it.kind(), &text[it.range()]));
        match own {
            _ if self.text().starts_with(|c: char| c.is_ascii_digit()) => return Context::Nothing,
            Some((K::Underscore, _)) => {}
            // A pragma that is not closed yet is a comment that does not end.
            Some((_, own)) if own.strip_prefix("{-#").is_some_and(is_language_pragma) => {
                return Context::Extension;
            }
            _ => return Context::Nothing,
        }
        before.retain(|it| !it.kind().is_trivia());
        let indentation = |offset: usize| {
            let margin = text[..offset].trim_end_matches([' ', '\t']);
            (margin.is_empty() || margin.ends_with('\n')).then_some(offset - margin.len())
        };
        // The top-level item begins with the last line that is indented as little as the first.
        let least = before.first().and_then(|it| indentation(it.range().start)).unwrap_or(0);
        let begins_item = |offset: usize| indentation(offset).is_some_and(|it| it <= least);
        if begins_item(hole) {
            return Context::Value;
        }
        let item =
            &before[before.iter().rposition(|it| begins_item(it.range().start)).unwrap_or(0)..];
        let has = |kind| item.iter().any(|it| it.kind() == kind);
        match item.first().map(|it| it.kind()) {
            Some(K::ImportKeyword) => match item.iter().find(|it| it.kind() == K::ConId) {
                None => Context::Module,
                Some(name) if has(K::OpenParen) => {
                    Context::ImportList(text[name.range()].to_owned())
                }
                Some(_) => Context::Nothing,
            },
            Some(K::ModuleKeyword) if !has(K::WhereKeyword) => Context::ExportList,
            Some(K::DataKeyword | K::NewtypeKeyword | K::TypeKeyword | K::DerivingKeyword) => {
                Context::Type
            }
            Some(K::ClassKeyword | K::InstanceKeyword) if !has(K::WhereKeyword) => Context::Type,
            _ if is_in_type(item, hole, self.source, indentation) => Context::Type,
            _ => Context::Value,
        }
    }

    /// The variables that are written in the lines above the cursor, up to an unindented one.
    pub(super) fn words_nearby(&self) -> Vec<&'a str> {
        let before = &self.source.text()[..self.start()];
        let mut words = Vec::new();
        for line in before.rsplit('\n').take_while(|_| self.qualifier.is_none()) {
            let variables = tokens(line).filter(|it| it.kind() == K::VarId);
            words.extend(variables.map(|it| &line[it.range()]).filter(|it| !it.contains('.')));
            if !line.starts_with(char::is_whitespace) {
                break;
            }
        }
        words
    }
}

fn is_language_pragma(inside: &str) -> bool {
    inside.split_whitespace().next().is_some_and(|it| it.eq_ignore_ascii_case("LANGUAGE"))
}

/// Whether the last `::` among the tokens of `item` governs the word at `hole`. Its type ends at a
/// keyword, at an `=`, with the bracket around it, or at a line that is indented no further than its own.
fn is_in_type(
    item: &[Token],
    hole: usize,
    source: &SourceFile,
    indentation: impl Fn(usize) -> Option<usize>,
) -> bool {
    let Some(colons) = item.iter().rposition(|it| it.kind() == K::DoubleColon) else {
        return false;
    };
    let mut depth = 0;
    for token in &item[colons + 1..] {
        match token.kind() {
            K::OpenParen | K::OpenBracket => depth += 1,
            K::CloseParen | K::CloseBracket if depth > 0 => depth -= 1,
            K::CloseParen | K::CloseBracket | K::Equals | K::LeftArrow | K::Semicolon => {
                return false;
            }
            kind if kind.is_keyword() => return false,
            _ => {}
        }
    }
    // The signature starts with the name before the `::`, which may follow a `where` or a `let`.
    let name = item[colons.saturating_sub(1)].range().start as u32;
    let column = source.position(name).column as usize - 1;
    let starts = item[colons + 1..].iter().map(|it| it.range().start).chain([hole]);
    starts.filter_map(indentation).all(|it| it > column)
}
