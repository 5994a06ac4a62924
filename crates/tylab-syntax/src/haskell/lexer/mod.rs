//! Text to tokens (the Report, chapter 2).
//!
//! The lexer is little more than a position, so looking ahead is copying it. It reports no errors:
//! what it cannot read is an `Unknown` token, which the parser explains if it gets that far.

mod modes;
mod numbers;

use std::ops::Range;

pub(crate) use self::modes::{Mode, Modes};
use super::chars::{self, BYTE_ORDER_MARK, Class, class_at, line_end, name_end, symbol_end};
use super::kind::SyntaxKind::{self, *};
use super::literal::scan_quoted;

/// A token of Haskell.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Token {
    pub(crate) kind: SyntaxKind,
    /// It may need an extension or hold a look-alike character, so the parser must inspect it.
    pub(crate) unusual: bool,
    pub(crate) start: u32,
    pub(crate) end: u32,
    /// Its column if it is the first on its line, or else [`Token::MID_LINE`].
    pub(crate) indent: u32,
}

impl Token {
    /// Further right than any block, so that one comparison decides on layout.
    pub(crate) const MID_LINE: u32 = u32::MAX;

    /// What it is.
    pub fn kind(self) -> SyntaxKind {
        self.kind
    }

    /// Its bytes in the text.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Whether this is `{-# SCC … #-}`. That begins its expression, so layout goes by its column.
    pub(crate) fn is_annotation(self, text: &str) -> bool {
        self.kind == Pragma && text[self.range()]["{-#".len()..].trim_start().starts_with("SCC")
    }

    pub(crate) fn starts_line(self) -> bool {
        self.indent != Token::MID_LINE
    }
}

/// All tokens of `text`, white space and comments included, without gaps.
///
/// These are the tokens of Haskell 2010. [`Parse::syntax`](crate::Parse::syntax) has those that a
/// file's extensions add.
pub fn tokens(text: &str) -> impl Iterator<Item = Token> {
    tokens_in_modes(text, Modes::PLAIN)
}

pub(crate) fn tokens_in_modes(text: &str, modes: Modes) -> impl Iterator<Item = Token> {
    let mut lexer = Lexer::new(text, 0, modes);
    std::iter::from_fn(move || Some(lexer.any_token()).filter(|token| token.kind != EndOfInput))
}

#[derive(Clone, Copy)]
pub(crate) struct Lexer<'t> {
    text: &'t str,
    offset: usize,
    unusual: bool,
    modes: Modes,
}

impl<'t> Lexer<'t> {
    pub(crate) fn new(text: &'t str, offset: usize, modes: Modes) -> Lexer<'t> {
        Lexer { text, offset, unusual: false, modes }
    }

    /// The next token that is not trivia, with its indentation.
    pub(crate) fn next_token(&mut self) -> Token {
        self.advance()
    }

    /// [`next_token`](Self::next_token), for the one caller that it is worth inlining into.
    #[inline(always)]
    pub(crate) fn advance(&mut self) -> Token {
        self.offset += usize::from(self.byte(0) == b' ');
        match self.byte(0) {
            ..=b' ' | b'#' | b'-' | b'{' | 0x7f.. => self.token_after_trivia(),
            _ => self.any_token(),
        }
    }

    #[inline(never)]
    fn token_after_trivia(&mut self) -> Token {
        let mut indent = Token::MID_LINE;
        // Whether only spaces stand between the start of the line and here.
        let mut plain_margin = false;
        let mut annotation_indent = Token::MID_LINE;
        loop {
            let line_start = self.offset;
            while self.byte(0) == b' ' {
                self.offset += 1;
            }
            if chars::is_line_end(self.byte(0)) {
                self.offset += 1;
                (indent, plain_margin) = (0, true);
                continue;
            }
            let token = self.any_token();
            if token.kind.is_trivia() {
                if token.kind == Whitespace && self.text[token.range()].contains(['\n', '\r']) {
                    indent = 0;
                }
                if indent == 0
                    && annotation_indent == Token::MID_LINE
                    && token.is_annotation(self.text)
                {
                    annotation_indent = chars::column(self.text, token.start as usize);
                }
                plain_margin = false;
                continue;
            }
            if token.kind == EndOfInput {
                indent = 0;
            } else if plain_margin {
                indent = token.start - line_start as u32 + 1;
            } else if indent == 0 {
                indent = chars::column(self.text, token.start as usize);
            }
            return Token { indent: indent.min(annotation_indent), ..token };
        }
    }

    /// The next token, which may be trivia.
    #[inline(always)]
    pub(crate) fn any_token(&mut self) -> Token {
        let start = self.offset as u32;
        self.unusual = false;
        let kind = self.scan();
        let end = self.offset as u32;
        Token { kind, unusual: self.unusual, start, end, indent: Token::MID_LINE }
    }

    /// The byte so far ahead, or 0 past the end.
    #[inline]
    fn byte(&self, ahead: usize) -> u8 {
        self.text.as_bytes().get(self.offset + ahead).copied().unwrap_or(0)
    }

    #[inline]
    fn take(&mut self, length: usize, kind: SyntaxKind) -> SyntaxKind {
        self.offset += length;
        kind
    }

    #[inline]
    fn take_to(&mut self, end: usize, kind: SyntaxKind) -> SyntaxKind {
        self.offset = end;
        kind
    }

    #[inline(always)]
    fn scan(&mut self) -> SyntaxKind {
        match self.byte(0) {
            b'a'..=b'z' | b'_' => self.variable(),
            b'(' if self.byte(1) == b'#' => self.parenthesis_before_hash(),
            b'(' => self.take(1, OpenParen),
            b')' => self.take(1, CloseParen),
            b'[' if self.modes.have_quotations() => self.bracket_or_quotation(),
            b'[' => self.take(1, OpenBracket),
            b']' => self.take(1, CloseBracket),
            b',' => self.take(1, Comma),
            _ => self.scan_rarer(),
        }
    }

    #[inline(never)]
    fn scan_rarer(&mut self) -> SyntaxKind {
        match self.byte(0) {
            b'A'..=b'Z' => self.capitalised_name(),
            b'0'..=b'9' => self.number(),
            b'{' if self.byte(1) == b'-' => self.nested_comment(),
            b'{' => self.take(1, OpenBrace),
            b'}' => self.take(1, CloseBrace),
            b';' => self.take(1, Semicolon),
            b'`' => self.take(1, Backtick),
            b'"' => self.string(),
            b'\'' if self.at_tick() => self.take(1, Tick),
            b'\'' => self.character(),
            b'?' if self.at_implicit_parameter() => {
                self.take_to(name_end(self.text, self.offset + 1), ImplicitId)
            }
            b'#' => self.hash(),
            _ => match class_at(self.text, self.offset) {
                (Class::Symbol, _) => self.operator(),
                (Class::Space, _) => self.whitespace(),
                (Class::Small, _) => self.variable(),
                (Class::Large, _) => self.capitalised_name(),
                (_, 0) => EndOfInput,
                (_, length) => self.stray(length),
            },
        }
    }

    #[inline(never)]
    fn whitespace(&mut self) -> SyntaxKind {
        let end = chars::run_end(self.text, self.offset, |class| class == Class::Space);
        self.take_to(end, Whitespace)
    }

    /// At the start of a line, `#!` is a comment and `#if` is for the preprocessor.
    #[inline(never)]
    fn hash(&mut self) -> SyntaxKind {
        let (before, rest) = self.text.split_at(self.offset);
        let before = before.strip_prefix(BYTE_ORDER_MARK).unwrap_or(before);
        let kind = match before.bytes().next_back().is_none_or(chars::is_line_end) {
            true if self.byte(1) == b'!' => Comment,
            true if is_preprocessor_line(rest) => Preprocessor,
            _ => return self.token_with_hash().unwrap_or_else(|| self.operator()),
        };
        self.take_to(line_end(self.text, self.offset), kind)
    }

    #[inline(always)]
    fn variable(&mut self) -> SyntaxKind {
        let (start, end) = (self.offset, name_end(self.text, self.offset));
        let kind = self.take_to(end, word_kind(&self.text.as_bytes()[start..end]));
        if self.modes.change_names() { self.extended_name(start, kind) } else { kind }
    }

    #[inline(never)]
    fn capitalised_name(&mut self) -> SyntaxKind {
        let (start, kind) = (self.offset, self.qualified_name());
        if self.modes.change_names() { self.extended_name(start, kind) } else { kind }
    }

    /// A constructor, or any name with a module before it.
    #[inline]
    fn qualified_name(&mut self) -> SyntaxKind {
        loop {
            self.offset = name_end(self.text, self.offset);
            if self.byte(0) != b'.' {
                return ConId;
            }
            let next = self.offset + 1;
            match class_at(self.text, next).0 {
                Class::Large => self.offset = next,
                Class::Small => return self.take_to(name_end(self.text, next), VarId),
                Class::Symbol => {
                    let kind = if self.byte(1) == b':' { ConSym } else { VarSym };
                    return self.take_to(symbol_end(self.text, next), kind);
                }
                _ => return ConId,
            }
        }
    }

    #[inline(never)]
    fn operator(&mut self) -> SyntaxKind {
        let end = symbol_end(self.text, self.offset);
        let symbol = &self.text.as_bytes()[self.offset..end];
        let kind = match symbol {
            b"=" => Equals,
            b"->" => RightArrow,
            b"::" => DoubleColon,
            b"|" => Bar,
            b"\\" => Backslash,
            b"<-" => LeftArrow,
            b"=>" => FatArrow,
            b".." => DotDot,
            b"@" => At,
            b"~" => Tilde,
            [b'-', b'-', rest @ ..] if rest.iter().all(|byte| *byte == b'-') => {
                return self.take_to(line_end(self.text, end), Comment);
            }
            _ if !symbol.is_ascii() => return self.unicode_operator(end),
            [b':', ..] => ConSym,
            _ => VarSym,
        };
        self.take_to(end, kind)
    }

    #[cold]
    fn unicode_operator(&mut self, end: usize) -> SyntaxKind {
        self.unusual = true;
        let kind = match &self.text[self.offset..end] {
            symbol if symbol.starts_with(':') => ConSym,
            _ if self.modes.has(Mode::UnicodeOperators) => VarSym,
            "→" => RightArrow,
            "←" => LeftArrow,
            "∷" => DoubleColon,
            "⇒" => FatArrow,
            _ => VarSym,
        };
        self.take_to(end, kind)
    }

    #[inline(never)]
    fn string(&mut self) -> SyntaxKind {
        let found = scan_quoted(&self.text[self.offset..]);
        let sound = found.closed && found.bad_escape.is_none();
        let kind = self.take(found.length, if sound { StringToken } else { Unknown });
        self.hashes_after_literal(kind)
    }

    #[inline(never)]
    fn character(&mut self) -> SyntaxKind {
        let found = scan_quoted(&self.text[self.offset..]);
        let sound = found.closed && found.bad_escape.is_none() && found.characters == 1;
        let kind = self.take(found.length, if sound { CharToken } else { Unknown });
        self.hashes_after_literal(kind)
    }

    #[inline(never)]
    fn nested_comment(&mut self) -> SyntaxKind {
        let kind = if self.byte(2) == b'#' { Pragma } else { Comment };
        let mut depth = 0_usize;
        while self.offset < self.text.len() {
            match [self.byte(0), self.byte(1)] {
                [b'{', b'-'] => depth += 1,
                [b'-', b'}'] if depth == 1 => return self.take(2, kind),
                [b'-', b'}'] => depth -= 1,
                _ => {
                    self.offset += 1;
                    continue;
                }
            }
            self.offset += 2;
        }
        Unknown
    }

    /// A character that starts no token. A curly quote takes what it quotes along, so that one
    /// fix mends both ends.
    #[cold]
    fn stray(&mut self, length: usize) -> SyntaxKind {
        let closers: &[char] = match &self.text[self.offset..self.offset + length] {
            "“" | "”" | "„" | "«" => &['”', '“', '»', '"'],
            "‘" | "’" | "´" => &['’', '‘', '´', '\'', '`'],
            _ => return self.take(length, Unknown),
        };
        self.offset += length;
        let rest = &self.text[self.offset..];
        let mut line = rest.char_indices().take_while(|(_, c)| !matches!(c, '\n' | '\r'));
        match line.find(|(_, character)| closers.contains(character)) {
            Some((at, closer)) => self.take(at + closer.len_utf8(), Unknown),
            None => self.take_to(line_end(self.text, self.offset), Unknown),
        }
    }
}

const RESERVED: [(&[u8], SyntaxKind); 23] = [
    (b"_", Underscore),
    (b"case", CaseKeyword),
    (b"class", ClassKeyword),
    (b"data", DataKeyword),
    (b"default", DefaultKeyword),
    (b"deriving", DerivingKeyword),
    (b"do", DoKeyword),
    (b"else", ElseKeyword),
    (b"foreign", ForeignKeyword),
    (b"if", IfKeyword),
    (b"import", ImportKeyword),
    (b"in", InKeyword),
    (b"infix", InfixKeyword),
    (b"infixl", InfixlKeyword),
    (b"infixr", InfixrKeyword),
    (b"instance", InstanceKeyword),
    (b"let", LetKeyword),
    (b"module", ModuleKeyword),
    (b"newtype", NewtypeKeyword),
    (b"of", OfKeyword),
    (b"then", ThenKeyword),
    (b"type", TypeKeyword),
    (b"where", WhereKeyword),
];

/// By first byte, a bit for each length that a reserved word has. That rules most names out.
static RESERVED_LENGTHS: [u16; 256] = {
    let (mut lengths, mut at) = ([0; 256], 0);
    while at < RESERVED.len() {
        let word = RESERVED[at].0;
        lengths[word[0] as usize] |= 1 << word.len();
        at += 1;
    }
    lengths
};

#[inline(always)]
fn word_kind(word: &[u8]) -> SyntaxKind {
    let may_be_reserved = RESERVED_LENGTHS[usize::from(word[0])] >> word.len().min(15) & 1 == 1;
    if may_be_reserved { reserved_kind(word) } else { VarId }
}

#[inline(never)]
fn reserved_kind(word: &[u8]) -> SyntaxKind {
    RESERVED.iter().find(|(reserved, _)| *reserved == word).map_or(VarId, |&(_, kind)| kind)
}

/// Whether `line`, which starts with `#`, goes on with a command of the C preprocessor.
pub(crate) fn is_preprocessor_line(line: &str) -> bool {
    let command = line[1..].trim_start_matches(' ');
    matches!(
        &command[..name_end(command, 0)],
        "if" | "ifdef" | "ifndef" | "elif" | "else" | "endif" | "define" | "undef" | "include"
    )
}
