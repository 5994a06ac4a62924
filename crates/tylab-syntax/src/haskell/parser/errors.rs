//! The wording of syntax errors that any rule can meet.

use tylab_diagnostics::{Code, Diagnostic, Fix, Span};
use tylab_names::limits;

use super::{Parser, Stop};
use crate::codes;
use crate::haskell::SyntaxKind::*;
use crate::haskell::chars;
use crate::haskell::extension::Extension;
use crate::haskell::lexer::Token;
use crate::haskell::literal::scan_quoted;
use crate::lookalike::lookalike_error;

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
        if !self.has(extension) {
            self.errors.push(self.input.pragma_site.missing(extension, what, span));
        }
    }

    /// Refuses syntax that belongs to an extension which tylab lacks.
    #[cold]
    pub(crate) fn lacking(&mut self, extension: &str, what: &str, span: Span) -> Stop {
        let message =
            format!("{what} needs the extension {extension}, which tylab does not support");
        self.fail_at(codes::UNSUPPORTED_EXTENSION, span, &message)
    }

    #[cold]
    pub(crate) fn too_deep(&mut self) -> Stop {
        let message = format!("the nesting here passes the limit of {} levels", limits::NESTING);
        self.fail_at(codes::TOO_DEEP, self.span_of(self.token), &message)
    }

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
        } else if !matches!(self.token.kind, VarSym | ConSym) {
            self.require(Extension::UnicodeSyntax, &format!("`{text}`"), span);
        } else if let Some(error) = self.lookalike_operator() {
            self.fail(error);
        }
    }

    /// The error for a dash or the like in an operator. U+2212 passes in a file that names it.
    fn lookalike_operator(&mut self) -> Option<Diagnostic> {
        let (text, source) = (self.text_of(self.token), self.input.text);
        let is_operator = matches!(self.token.kind, VarSym | ConSym);
        let is_defined =
            text == "−" && *self.defines_minus_sign.get_or_insert_with(|| source.contains("(−)"));
        lookalike_error(codes::BAD_CHARACTER, self.span_of(self.token), text)
            .filter(|_| is_operator && !is_defined)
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

    fn wrong_token(&self, expected: &str) -> Diagnostic {
        let (span, found) = (self.span_of(self.token), self.quote(self.token));
        let is_closer = matches!(self.kind, CloseParen | CloseBracket | CloseBrace);
        if is_closer && expected.starts_with("the end") {
            let message = format!("this {found} has nothing to close");
            let error = Diagnostic::error(codes::UNBALANCED_BRACKET, span, message);
            return error.fix(Fix::replace("remove it", span, ""));
        }
        if self.token.starts_line()
            && expected.starts_with("the end")
            && !self.continues(self.token)
        {
            let message = format!("{found} does not line up with the block that it follows");
            return Diagnostic::error(codes::INDENTATION, span, message).note(
                "the items of a block all start in the column of its first; tab stops are 8 apart",
            );
        }
        let keyword = if self.kind.is_keyword() { "the keyword " } else { "" };
        let message = format!("expected {expected}, but found {keyword}{found}");
        let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, span, message);
        match self.likely_cause(expected) {
            Some(cause) => error.note(cause),
            None => error,
        }
    }

    /// What beginners most often mean when they write the next token out of place.
    fn likely_cause(&self, expected: &str) -> Option<&'static str> {
        let text = self.input.text;
        let line = chars::line_start(text, self.previous.start as usize);
        let is_indented = text[line..].starts_with([' ', '\t']);
        Some(match self.kind {
            Equals if expected.contains("`->`") => "`case` and lambdas take `->` before the result",
            RightArrow if expected.contains("`=`") => "a definition takes `=` before the result",
            Equals | DoubleColon if is_indented && expected.starts_with("the end") => {
                "if this line is a new definition, line it up with the one before; in a `do` \
                 block, a definition needs `let`"
            }
            Equals => "`=` makes a definition; to compare two values, write `==`",
            LeftArrow => {
                "`<-` belongs in a `do` block or a list comprehension; check the indentation"
            }
            WhereKeyword => "`where` can only follow the whole right-hand side of a definition",
            ElseKeyword | ThenKeyword if expected.starts_with("the end") => {
                "there is no open `if` here"
            }
            VarSym if self.text_of(self.token) == "#" && self.token.indent == 1 => {
                "tylab does not run the C preprocessor"
            }
            VarSym if self.text_of(self.token).starts_with("--") => {
                "dashes with a symbol right after them are an operator; a comment needs a space"
            }
            VarSym if matches!(self.text_of(self.token), "//" | "/*" | "#") => {
                "a comment starts with `--`, or stands between `{-` and `-}`"
            }
            VarId if expected.contains("name of") || expected.contains("constructor") => {
                "the names of types, classes, constructors and modules start with a capital letter"
            }
            kind if kind.is_keyword() && expected.contains("variable") => {
                "a keyword cannot be used as a name"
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
            LayoutEnd | EndOfInput => {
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

    /// Fails because `mark`, an `@`, `~` or `!`, turned out to stand in an expression.
    #[cold]
    pub(super) fn pattern_in_expression(&mut self, mark: Token) {
        let span = self.span_of(mark);
        let (before, after) = self.input.text.split_at(mark.start as usize);
        if mark.kind == At && before.ends_with(' ') && !after.starts_with("@ ") {
            self.lacking("TypeApplications", "a type application", span);
            return;
        }
        let message =
            format!("{} belongs in a pattern, but this is an expression", self.quote(mark));
        let mut error = Diagnostic::error(codes::BAD_PATTERN, span, message);
        if mark.kind == VarSym {
            error = error.fix(Fix::replace("put a space after the operator", span, "! "));
        }
        self.fail(error);
    }

    /// Explains an `Unknown` token.
    fn bad_token(&self) -> Diagnostic {
        let (text, span) = (self.text_of(self.token), self.span_of(self.token));
        if text.starts_with("{-") {
            let opener = self.span(span.start(), span.start() + 2);
            return Diagnostic::error(codes::UNTERMINATED, opener, "this comment is never closed")
                .note("comments nest: each `{-` needs its own `-}`");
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
        _ => "}",
    }
}
