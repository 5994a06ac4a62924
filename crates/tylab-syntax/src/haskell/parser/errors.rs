//! The wording of syntax errors that any rule can meet.

use tylab_diagnostics::{Code, Diagnostic, Fix, Span};
use tylab_names::limits;

use super::{Parser, Stop};
use crate::codes;
use crate::haskell::SyntaxKind::*;
use crate::haskell::chars;
use crate::haskell::extension::Extension;
use crate::haskell::lexer::Token;

impl Parser<'_> {
    /// Breaks the current declaration. Only its first error is kept.
    #[cold]
    pub(crate) fn fail(&mut self, error: Diagnostic) -> Stop {
        self.failure.get_or_insert_with(|| Box::new(error));
        Stop
    }

    #[cold]
    pub(crate) fn fail_at(&mut self, code: Code, span: Span, message: &str) -> Stop {
        self.fail(Diagnostic::error(code, span, message))
    }

    /// Reports `what` unless `extension` is on. Parsing goes on as if it were.
    #[inline]
    pub(crate) fn require(&mut self, extension: Extension, what: &str, span: Span) {
        if self.input.extensions.tolerates(extension) {
            self.past_haskell_2010 = true;
        } else if !self.has(extension) {
            self.errors.push(self.input.pragma_site.missing(extension, what, span));
        }
    }

    /// Fails because `what` cannot even be read without `extension`.
    #[cold]
    pub(crate) fn needs(&mut self, extension: Extension, what: &str, span: Span) -> Stop {
        self.fail(self.input.pragma_site.missing(extension, what, span))
    }

    #[cold]
    pub(crate) fn too_deep(&mut self) -> Stop {
        let message = format!("the nesting here passes the limit of {} levels", limits::NESTING);
        self.fail_at(codes::TOO_DEEP, self.span_of(self.token), &message)
    }

    /// Fails because the next token is not what `expected` describes.
    #[cold]
    pub(crate) fn unexpected(&mut self, expected: &str) -> Stop {
        let error = match self.kind {
            LayoutEnd | EndOfInput => self.early_end(expected),
            Unknown => self.bad_token(),
            _ => self.lookalike_operator().unwrap_or_else(|| self.wrong_token(expected)),
        };
        self.fail(error)
    }

    fn early_end(&self, expected: &str) -> Diagnostic {
        let (previous, next) = (self.quote(self.previous), self.quote(self.token));
        if !self.at_end() && self.continues(self.token) && self.token.indent <= self.indent {
            return self.needs_indenting();
        }
        if self.previous.start == self.previous.end {
            let message = format!("expected {expected}, but there is nothing here");
            return Diagnostic::error(codes::UNEXPECTED_TOKEN, self.span_of(self.token), message);
        }
        let message = format!("expected {expected} after {previous}");
        let error =
            Diagnostic::error(codes::UNEXPECTED_TOKEN, self.span_of(self.previous), message);
        if self.at_end() {
            return error;
        }
        error.note(format!(
            "the line that starts with {next} does not continue this one: for that it would have \
             to be indented past column {}",
            self.indent.max(1)
        ))
    }

    #[cold]
    pub(super) fn unindented_continuation(&mut self) -> Stop {
        self.fail(self.needs_indenting())
    }

    fn needs_indenting(&self) -> Diagnostic {
        let message = format!(
            "{} continues the line above, so it must be indented further",
            self.quote(self.token)
        );
        let spaces = " ".repeat((self.indent + 2 - self.token.indent) as usize);
        let place = self.span(self.token.start, self.token.start);
        Diagnostic::error(codes::INDENTATION, self.span_of(self.token), message)
            .note(format!(
                "a line that starts in column {} or before begins something new",
                self.indent
            ))
            .fix(Fix::replace("indent this line", place, spaces))
    }

    /// Fails because a declaration or statement is complete, yet the next token does not end it.
    #[cold]
    pub(crate) fn leftover(&mut self, what: &str) -> Stop {
        let error = match self.kind {
            CloseParen | CloseBracket | CloseBrace => {
                let span = self.span_of(self.token);
                let message = format!("this {} has nothing to close", self.quote(self.token));
                let error = Diagnostic::error(codes::UNBALANCED_BRACKET, span, message);
                Some(error.fix(Fix::replace("remove it", span, "")))
            }
            _ => self.misaligned_line(),
        };
        match error {
            Some(error) => self.fail(error),
            None => self.unexpected(&format!("the end of the {what}")),
        }
    }

    /// The error for a line that looks like an item of a block, but is not in any block's column.
    pub(crate) fn misaligned_line(&self) -> Option<Diagnostic> {
        let text = self.input.text;
        // A bounded search, so that many errors on one long line take linear time.
        let mut before = text[..self.token.start as usize].bytes().enumerate().rev().take(1000);
        let (line, _) = before.find(|(_, byte)| chars::is_line_end(*byte))?;
        let mut lexer = self.lexer_at(line);
        let first = lexer.next_token();
        if first.start <= self.item_start || first.start > self.token.start {
            return None;
        }
        if self.continues(first) || matches!(self.kind, LayoutEnd | Unknown) {
            return None;
        }
        let message = if first.start == self.token.start {
            "this line does not line up with the block above it"
        } else {
            let is_separator = |kind| matches!(kind, Equals | RightArrow | LeftArrow | DoubleColon);
            let mut rest = std::iter::repeat_with(|| lexer.next_token());
            let separator = rest.find(|t| is_separator(t.kind) || t.start >= self.token.start)?;
            let is_awaited = text[..line].trim_end().ends_with(['=', '>', '$', '(', ',']);
            if is_awaited || separator.start != self.token.start || !is_separator(separator.kind) {
                return None;
            }
            "this line is indented further than the one above, so it is read as part of that one"
        };
        let error = Diagnostic::error(codes::INDENTATION, self.span_of(first), message);
        Some(error.note("all items of a block start in the same column; tab stops are 8 apart"))
    }

    fn wrong_token(&self, expected: &str) -> Diagnostic {
        let keyword = if self.kind.is_keyword() { "the keyword " } else { "" };
        let message = format!("expected {expected}, but found {keyword}{}", self.quote(self.token));
        let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, self.span_of(self.token), message);
        match self.likely_cause(expected) {
            Some(cause) => error.note(cause),
            None => error,
        }
    }

    /// What beginners most often mean when they write the next token out of place.
    fn likely_cause(&self, expected: &str) -> Option<&'static str> {
        let text = self.text_of(self.token);
        Some(match self.kind {
            Equals if expected == "`->`" => "`case` and lambdas take `->` before the result",
            RightArrow if expected == "`=`" => "a definition takes `=` before the result",
            Equals => "`=` makes a definition; to compare two values, write `==`",
            LeftArrow => "`<-` belongs in a `do` block or a list comprehension",
            kind if kind.is_keyword() && (expected == "`=`" || expected.contains("variable")) => {
                "a keyword cannot be used as a name"
            }
            WhereKeyword => "`where` can only follow the whole right-hand side of a definition",
            InKeyword => "in a `do` block, `let` takes no `in`, or `in` is indented past `let`",
            ElseKeyword | ThenKeyword if expected.starts_with("the end") => {
                "there is no open `if` here"
            }
            VarSym if text.starts_with("--") => {
                "dashes with a symbol right after them are an operator; a comment needs a space"
            }
            VarSym if matches!(text, "//" | "/*" | "#") => {
                "a comment starts with `--`, or stands between `{-` and `-}`"
            }
            IntegerToken | StringToken if expected == "a type" => {
                "a literal is a type only under the extension DataKinds"
            }
            VarId if expected.contains("name of") || expected.contains("constructor") => {
                "the names of types, classes, constructors and modules start with a capital letter"
            }
            _ => return None,
        })
    }

    /// Fails because the bracket that closes `open` is not next.
    #[cold]
    pub(super) fn unclosed(&mut self, open: Token) -> Stop {
        let closer = closer_of(open);
        let error = match self.kind {
            LayoutEnd if matches!(self.token.kind, CloseParen | CloseBracket | Comma) => {
                self.early_end(&format!("`{closer}`"))
            }
            kind if kind == LayoutEnd || (self.in_pattern && matches!(kind, Equals | Bar)) => {
                let end = self.span(self.previous.end, self.previous.end);
                self.never_closed(open)
                    .label(self.span_of(self.previous), format!("expected `{closer}` after this"))
                    .fix(Fix::replace(format!("add `{closer}`"), end, closer))
            }
            CloseParen | CloseBracket | CloseBrace => {
                let (span, found) = (self.span_of(self.token), self.quote(self.token));
                let message = format!("{found} does not match the {} before it", self.quote(open));
                Diagnostic::error(codes::UNBALANCED_BRACKET, span, message)
                    .label(self.span_of(open), format!("this needs a `{closer}`"))
            }
            Unknown => self.bad_token(),
            _ => self
                .wrong_token(&format!("`{closer}`"))
                .label(self.span_of(open), "this is still open"),
        };
        self.fail(error)
    }

    pub(super) fn never_closed(&self, open: Token) -> Diagnostic {
        let message = format!("this {} is never closed", self.quote(open));
        Diagnostic::error(codes::UNBALANCED_BRACKET, self.span_of(open), message)
    }

    /// Fails because `mark`, an `@`, `~`, `!` or `->`, turned out to stand in an expression.
    #[cold]
    pub(super) fn pattern_in_expression(&mut self, mark: Token) {
        let span = self.span_of(mark);
        let message =
            format!("{} belongs in a pattern, but this is an expression", self.quote(mark));
        let mut error = Diagnostic::error(codes::BAD_PATTERN, span, message);
        if mark.kind == VarSym {
            error = error.fix(Fix::replace("put a space after the operator", span, "! "));
        }
        self.fail(error);
    }

    /// A token as a message shows it.
    pub(crate) fn quote(&self, token: Token) -> std::string::String {
        const LONGEST: usize = 40;
        let text = self.text_of(token);
        let shown = &text[..text.floor_char_boundary(LONGEST)];
        let shown = shown.split(['\n', '\r']).next().unwrap_or(shown);
        match token.kind {
            Backtick => "a backtick".to_owned(),
            _ if shown.len() < text.len() => format!("`{shown}…`"),
            _ => format!("`{shown}`"),
        }
    }
}

fn closer_of(open: Token) -> &'static str {
    match open.kind {
        OpenParen => ")",
        OpenBracket => "]",
        OpenUnboxed => "#)",
        _ => "}",
    }
}
