//! Cuts GeomLab text into tokens.

use std::ops::Range;

use unicode_general_category::{GeneralCategory, get_general_category};

use super::SyntaxKind::{self, *};
use crate::lookalike::lookalike;

/// A token and the bytes that it covers.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Token {
    pub(super) kind: SyntaxKind,
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Token {
    /// What it is.
    pub fn kind(self) -> SyntaxKind {
        self.kind
    }

    /// Its bytes.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// All the tokens of `text`, comments and spaces included, with no gaps between them.
pub fn tokens(text: &str) -> impl Iterator<Item = Token> {
    Lexer { text, offset: 0, mode: Mode::Terms }
}

/// Types have tokens of their own, so that `[a]*->b` is no single operator. They start after
/// `define name ::` or `define type name`, and the modes between count that off.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Terms,
    AfterDefine,
    AfterDefineType,
    AfterName,
    Types,
}

struct Lexer<'t> {
    text: &'t str,
    offset: usize,
    mode: Mode,
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let start = self.offset;
        let rest = &self.text[start..];
        let (kind, length) = match rest.chars().next()? {
            '#' if start == 0 && rest.starts_with("#!") => (Comment, run(rest, |c| c != '\n')),
            first => self.token(first, rest),
        };
        self.offset += length;
        if !kind.is_trivia() {
            self.mode = self.mode_after(kind, &rest[..length]);
        }
        Some(Token { kind, start: start as u32, end: self.offset as u32 })
    }
}

impl Lexer<'_> {
    fn token(&self, first: char, rest: &str) -> (SyntaxKind, usize) {
        let in_type = self.mode == Mode::Types;
        let after = &rest[first.len_utf8()..];
        match first {
            '(' => (LeftParen, 1),
            ')' => (RightParen, 1),
            '[' => (LeftBracket, 1),
            ']' => (RightBracket, 1),
            ',' => (Comma, 1),
            ';' => (Semicolon, 1),
            '|' => (Bar, 1),
            '{' => comment(rest),
            '"' => string(after),
            '0'..='9' => (NumberToken, number(rest)),
            '#' if after.starts_with(starts_word) => (AtomToken, 1 + run(after, continues_word)),
            '#' if after.starts_with(is_symbol) => (AtomToken, 1 + run(after, is_symbol)),
            '\'' if in_type && after.starts_with(continues_word) => {
                (QuotedToken, 1 + run(after, continues_word))
            }
            '-' if in_type && after.starts_with('>') => (Operator, 2),
            ':' if self.mode == Mode::AfterName && after.starts_with(':') => (Operator, 2),
            _ if is_space(first) => (Whitespace, run(rest, is_space)),
            _ if starts_word(first) => reserved(Identifier, &rest[..run(rest, continues_word)]),
            _ if is_symbol(first) && in_type => (Operator, first.len_utf8()),
            _ if is_symbol(first) => reserved(Operator, &rest[..run(rest, is_symbol)]),
            '“' | '”' | '„' | '«' => (Unknown, first.len_utf8() + curly_string(after)),
            _ => (Unknown, first.len_utf8()),
        }
    }

    fn mode_after(&self, kind: SyntaxKind, text: &str) -> Mode {
        match (self.mode, kind) {
            (_, DefineKeyword) => Mode::AfterDefine,
            (_, Semicolon) => Mode::Terms,
            (Mode::AfterDefine, Identifier) if text == "type" => Mode::AfterDefineType,
            (Mode::AfterDefine, Identifier | Operator) => Mode::AfterName,
            (Mode::AfterDefineType, Identifier) | (Mode::Types, _) => Mode::Types,
            (Mode::AfterName | Mode::AfterDefineType, Operator) if text == "::" => Mode::Types,
            _ => Mode::Terms,
        }
    }
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

fn is_space(c: char) -> bool {
    c.is_whitespace() || c == '\u{FEFF}'
}

fn starts_word(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

fn continues_word(c: char) -> bool {
    c.is_alphanumeric()
        || c == '_'
        || !c.is_ascii() && get_general_category(c) == GeneralCategory::NonspacingMark
}

fn is_symbol(c: char) -> bool {
    if c.is_ascii() {
        return ".!#$%&*+-/:<=>?@^~".contains(c);
    }
    let category = get_general_category(c);
    matches!(category, GeneralCategory::MathSymbol | GeneralCategory::OtherSymbol)
        && lookalike(c).is_none()
}

fn reserved(otherwise: SyntaxKind, text: &str) -> (SyntaxKind, usize) {
    let kind = match text {
        "define" => DefineKeyword,
        "else" => ElseKeyword,
        "function" => FunctionKeyword,
        "if" => IfKeyword,
        "in" => InKeyword,
        "let" => LetKeyword,
        "then" => ThenKeyword,
        "when" => WhenKeyword,
        "_" => Underscore,
        ".." => DotDot,
        "<-" => LeftArrow,
        ">>" => AndThen,
        _ => otherwise,
    };
    (kind, text.len())
}

fn comment(rest: &str) -> (SyntaxKind, usize) {
    let mut depth = 0_usize;
    for (index, byte) in rest.bytes().enumerate() {
        match byte {
            b'{' => depth += 1,
            b'}' if depth == 1 => return (Comment, index + 1),
            b'}' => depth -= 1,
            _ => {}
        }
    }
    (OpenComment, rest.len())
}

fn string(after: &str) -> (SyntaxKind, usize) {
    let length = run(after, |c| !matches!(c, '"' | '\n' | '\r'));
    if after[length..].starts_with('"') {
        return (StringToken, length + 2);
    }
    (OpenString, 1 + after[..length].find('”').map_or(length, |at| at + '”'.len_utf8()))
}

/// The rest of a string in curly quotes is one token with them, so that one fix mends both ends.
fn curly_string(after: &str) -> usize {
    let closes = |c: char| matches!(c, '”' | '“' | '»' | '"');
    let length = run(after, |c| !closes(c) && !matches!(c, '„' | '«' | '\n'));
    after[length..].chars().next().filter(|&c| closes(c)).map_or(0, |c| length + c.len_utf8())
}

fn number(rest: &str) -> usize {
    let digits = |from: usize| run(&rest[from..], |c| c.is_ascii_digit());
    let mut end = digits(0);
    if rest[end..].starts_with('.') && digits(end + 1) > 0 {
        end += 1 + digits(end + 1);
    }
    if rest[end..].starts_with('E') {
        let exponent = end + 1 + usize::from(rest[end + 1..].starts_with(['+', '-']));
        if digits(exponent) > 0 {
            end = exponent + digits(exponent);
        }
    }
    end
}
