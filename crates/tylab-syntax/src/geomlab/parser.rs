//! What the grammar stands on: a cursor over tokens, a list of finished nodes, and errors.

use tylab_diagnostics::{Diagnostic, FileId, Fix, Span};
use tylab_names::limits::{self, recurse};

use super::SyntaxKind::{self, *};
use super::codes;
use super::lexer::{Token, tokens};
use super::operators::Operators;
use crate::lookalike::lookalike_error;
use crate::tree::Element;

/// The first error abandons its statement.
pub(super) type Parsed<T = ()> = Result<T, Box<Diagnostic>>;

/// Where a node begins, in the text and in the list of nodes.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    start: u32,
    nodes: usize,
}

pub(super) struct Parser<'t> {
    file: FileId,
    text: &'t str,
    tokens: Vec<Token>,
    position: usize,
    depth: usize,
    /// Children before their parents.
    pub(super) nodes: Vec<Element<SyntaxKind>>,
    pub(super) operators: Operators,
    pub(super) loads: Vec<(Span, &'t str)>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl<'t> Parser<'t> {
    pub(super) fn new(file: FileId, text: &'t str, operators: Operators) -> Parser<'t> {
        let mut tokens: Vec<_> = tokens(text).filter(|token| !token.kind.is_trivia()).collect();
        let end = tokens.last().map_or(0, |token| token.end);
        tokens.push(Token { kind: End, start: end, end });
        let (nodes, loads, diagnostics) = Default::default();
        Parser { file, text, tokens, position: 0, depth: 0, nodes, operators, loads, diagnostics }
    }

    fn token(&self, ahead: usize) -> Token {
        self.tokens[usize::min(self.position + ahead, self.tokens.len() - 1)]
    }

    pub(super) fn kind(&self, ahead: usize) -> SyntaxKind {
        self.token(ahead).kind
    }

    pub(super) fn text(&self, ahead: usize) -> &'t str {
        &self.text[self.token(ahead).range()]
    }

    pub(super) fn span(&self, ahead: usize) -> Span {
        let token = self.token(ahead);
        Span::new(self.file, token.start, token.end)
    }

    pub(super) fn is_name(&self, ahead: usize) -> bool {
        matches!(self.kind(ahead), Identifier | Operator)
    }

    fn previous_end(&self) -> u32 {
        self.position.checked_sub(1).map_or(0, |previous| self.tokens[previous].end)
    }

    /// The empty span just after the last token that was read.
    pub(super) fn gap(&self) -> Span {
        Span::new(self.file, self.previous_end(), self.previous_end())
    }

    pub(super) fn span_from(&self, mark: Mark) -> Span {
        Span::new(self.file, mark.start, self.previous_end().max(mark.start))
    }

    pub(super) fn bump(&mut self) {
        self.position = usize::min(self.position + 1, self.tokens.len() - 1);
    }

    pub(super) fn eat(&mut self, kind: SyntaxKind) -> bool {
        (self.kind(0) == kind).then(|| self.bump()).is_some()
    }

    pub(super) fn eat_operator(&mut self, text: &str) -> bool {
        (self.text(0) == text).then(|| self.bump()).is_some()
    }

    pub(super) fn expect(&mut self, kind: SyntaxKind, wanted: &str) -> Parsed {
        if self.eat(kind) { Ok(()) } else { Err(self.unexpected(wanted)) }
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { start: self.token(0).start, nodes: self.nodes.len() }
    }

    /// Makes a node of all that was read since `mark`.
    pub(super) fn finish(&mut self, mark: Mark, kind: SyntaxKind) {
        let size = (self.nodes.len() - mark.nodes + 1) as u32;
        let span = self.span_from(mark);
        self.nodes.push(Element { kind, start: span.start(), end: span.end(), size });
    }

    /// Makes a node of the next token.
    pub(super) fn leaf(&mut self, kind: SyntaxKind) {
        let mark = self.mark();
        self.bump();
        self.finish(mark, kind);
    }

    /// Forgets the nodes made since `mark`, keeps `name`, and skips to the next statement.
    pub(super) fn abandon(&mut self, mark: Mark, name: Option<Span>) {
        self.nodes.truncate(mark.nodes);
        self.depth = 0;
        let leaf =
            |span: Span| Element { kind: Name, start: span.start(), end: span.end(), size: 1 };
        self.nodes.extend(name.map(leaf));
        while !matches!(self.kind(0), End | DefineKeyword) && !self.eat(Semicolon) {
            self.bump();
        }
    }

    /// Parses something that counts against the limit on nesting. What stands last in its parent,
    /// such as the body of a `let`, does not: a chain of those is flat to its writer.
    pub(super) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth >= limits::NESTING {
            let message = format!("this is nested more than {} levels deep", limits::NESTING);
            let error = Diagnostic::error(crate::codes::TOO_DEEP, self.span(0), message);
            return Err(error.note("name some of the inner parts with `let` or `define`").into());
        }
        self.depth += 1;
        let parsed = recurse(|| parse(self))?;
        self.depth -= 1;
        Ok(parsed)
    }

    /// Parses `( item, … )` or `[ item, … ]`, whose opening bracket is next, and counts the items.
    pub(super) fn bracketed(&mut self, item: fn(&mut Self) -> Parsed) -> Parsed<usize> {
        let open = self.token(0);
        self.bump();
        if self.eat(closer(open).0) {
            return Ok(0);
        }
        self.nested(item)?;
        Ok(1 + self.more_items(open, item)?)
    }

    /// Parses `, item` any number of times and then the partner of `open`.
    pub(super) fn more_items(
        &mut self,
        open: Token,
        item: fn(&mut Self) -> Parsed,
    ) -> Parsed<usize> {
        let mut count = 0;
        while self.eat(Comma) {
            self.nested(item)?;
            count += 1;
        }
        self.close(open).map(|()| count)
    }

    /// Reads an opening bracket.
    pub(super) fn open(&mut self) -> Token {
        let open = self.token(0);
        self.bump();
        open
    }

    pub(super) fn close(&mut self, open: Token) -> Parsed {
        let (kind, wanted) = closer(open);
        let opened = Span::new(self.file, open.start, open.end);
        self.expect(kind, wanted).map_err(|error| match error.code {
            codes::UNEXPECTED_TOKEN => error.label(opened, "opened here").into(),
            _ => error,
        })
    }

    /// The error for the next token, where `wanted` should stand.
    pub(super) fn unexpected(&self, wanted: &str) -> Box<Diagnostic> {
        let (span, text) = (self.span(0), self.text(0));
        let expected = |found: &str| {
            let message = format!("expected {wanted}, found {found}");
            Diagnostic::error(codes::UNEXPECTED_TOKEN, span, message)
        };
        Box::new(match self.kind(0) {
            End => expected("the end of the input"),
            StringToken => expected("a string"),
            Unknown => lookalike_error(codes::BAD_CHARACTER, span, text).unwrap_or_else(|| {
                let message = format!("`{}` has no meaning in GeomLab", text.escape_debug());
                Diagnostic::error(codes::BAD_CHARACTER, span, message)
            }),
            OpenString if text.ends_with('”') => {
                lookalike_error(codes::BAD_CHARACTER, span, text)
                    .unwrap_or_else(|| expected("a string"))
            }
            OpenString => {
                Diagnostic::error(codes::UNTERMINATED, span, "this string does not end on its line")
            }
            OpenComment => {
                let brace = Span::new(self.file, span.start(), span.start() + 1);
                Diagnostic::error(codes::UNTERMINATED, brace, "this comment does not end")
                    .note("comments nest, so each `{` inside one needs a `}` too")
            }
            Operator if self.operators.binary(text).is_none() && !is_punctuation(text) => {
                self.unknown_operator(span, text)
            }
            _ => expected(&format!("`{text}`")),
        })
    }

    fn unknown_operator(&self, span: Span, text: &str) -> Diagnostic {
        let message = format!("there is no operator `{text}`");
        let error = Diagnostic::error(codes::BAD_OPERATOR, span, message);
        if let Some(meant) = meant_operator(text) {
            return error.fix(Fix::replace(format!("write `{meant}`"), span, meant));
        }
        let known = |length: &usize| {
            text.get(..*length).is_some_and(|first| {
                self.operators.binary(first).is_some() || matches!(first, ".." | "<-" | ">>" | "::")
            })
        };
        match (1..text.len().min(8)).rev().find(known) {
            Some(length) => {
                let apart = format!("{} {}", &text[..length], &text[length..]);
                error.note("operator characters that touch make one operator").fix(Fix::replace(
                    format!("put a space in: `{apart}`"),
                    span,
                    apart,
                ))
            }
            None => error.note(format!("declare it before this line: `_infixl(#{text}, 5);`")),
        }
    }
}

fn closer(open: Token) -> (SyntaxKind, &'static str) {
    if open.kind == LeftParen { (RightParen, "`)`") } else { (RightBracket, "`]`") }
}

fn is_punctuation(operator: &str) -> bool {
    matches!(operator, "~" | "::" | "->")
}

/// How GeomLab spells an operator of mathematics or of another language.
fn meant_operator(text: &str) -> Option<&'static str> {
    Some(match text {
        "==" => "=",
        "!=" | "/=" | "≠" => "<>",
        "≤" => "<=",
        "≥" => ">=",
        "×" => "*",
        "÷" => "/",
        "←" => "<-",
        "→" => "->",
        "&&" => " and ",
        "%" => " mod ",
        _ => return None,
    })
}
