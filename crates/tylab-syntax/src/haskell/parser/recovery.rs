//! Declarations that fail one by one: those of a module, a class or an instance.
//!
//! After an error the parser goes back to the declaration's first token and skips by indentation,
//! which an unclosed bracket cannot disturb.

use tylab_diagnostics::Diagnostic;
use tylab_names::Symbol;

use super::layout::only_continues;
use super::{Level, Mark, Parsed, Parser};
use crate::codes;
use crate::haskell::SyntaxKind::*;
use crate::haskell::lexer::Token;

impl Parser<'_> {
    /// Reads declarations until their block ends or one starts at `until` or later.
    pub(crate) fn declarations(&mut self, level: Level, until: u32) {
        while !self.at_end() && self.token.start < until {
            if self.token.indent < self.indent {
                if level != Level::Top {
                    return;
                }
                self.outdented_declaration();
            }
            if level != Level::Top && self.ends_braces(self.token) {
                return;
            }
            self.start_item();
            if self.at(CloseBrace) && (self.indent == 0 || level != Level::Top) {
                return;
            }
            if !self.eat(Semicolon) {
                self.recovering_declaration(level);
            }
        }
    }

    /// The module's first line is further right than this one: go on in this line's column.
    fn outdented_declaration(&mut self) {
        let message = format!(
            "this line starts in column {}, but the declarations above it start in column {}",
            self.token.indent, self.indent
        );
        let error = Diagnostic::error(codes::INDENTATION, self.span_of(self.token), message);
        self.errors.push(error.note("all top-level declarations start in the same column"));
        self.indent = self.token.indent;
    }

    fn recovering_declaration(&mut self, level: Level) {
        let (first, mark, known_errors) = (self.token, self.mark(), self.errors.len());
        let outer_failure = self.failure.take();
        let result = self.declaration(level).and_then(|()| self.end_of_declaration(level));
        if let Some(failure) = self.take_failure(result) {
            self.errors.truncate(known_errors);
            self.replace_by_broken(level, first, mark, failure);
        }
        self.failure = outer_failure;
        if level == Level::Top {
            if self.errors.len() > known_errors {
                let owner = self.owner_of(first);
                self.errors[known_errors..].iter_mut().for_each(|error| error.owner = owner);
            }
            self.completeness_pragmas();
            self.flush();
        }
    }

    /// The error, if any, that breaks what was just read with this result.
    pub(crate) fn take_failure(&mut self, result: Parsed) -> Option<Diagnostic> {
        if let (Ok(()), Some(&mark)) = (result, self.pattern_marks.first()) {
            self.pattern_in_expression(mark);
        }
        self.pattern_marks.clear();
        self.in_pattern = false;
        self.failure.take().map(|failure| *failure)
    }

    fn end_of_declaration(&mut self, level: Level) -> Parsed {
        match self.kind {
            LayoutEnd if self.at_aligned_line() && self.continues(self.token) => {
                Err(self.unindented_continuation())
            }
            LayoutEnd | Semicolon => Ok(()),
            CloseBrace if self.indent == 0 || level != Level::Top => Ok(()),
            _ => Err(self.leftover("declaration")),
        }
    }

    /// Whether `token` must belong to the declaration before it, wherever it stands.
    pub(super) fn continues(&self, token: Token) -> bool {
        match token.kind {
            DerivingKeyword => !self.starts_deriving_instance(token),
            VarSym => !matches!(self.text_of(token), "!" | "-" | "#") && !self.starts_splice(token),
            kind => only_continues(kind),
        }
    }

    #[cold]
    fn replace_by_broken(
        &mut self,
        level: Level,
        first: Token,
        mark: Mark,
        mut failure: Diagnostic,
    ) {
        self.stack.truncate(mark.index);
        let mut extent = self.extent(first, self.brace_floor == 0);
        if extent.unclosed.is_some() || (self.indent == 0 && extent.next.kind == EndOfInput) {
            let module_column = if level == Level::Top { self.indent } else { 0 };
            self.brace_floor = self.brace_floor.max(module_column).max(1);
            extent = self.extent(first, false);
        }
        if let Some(open) = extent.unclosed.filter(|_| failure.span.start() >= extent.next.start) {
            failure = self.never_closed(open);
        }
        let (own, swallowed) = extent.tokens.split_at(own_length(&extent.tokens, &failure));
        self.broken_node(own);
        self.broken_node(swallowed);
        self.errors.push(failure);
        self.seek(extent.next);
    }

    /// The tokens of the declaration that starts with `first`. With `trust_braces`, it does not
    /// end between `{` and `}`.
    fn extent(&self, first: Token, trust_braces: bool) -> Extent {
        let mut lexer = self.lexer_at(first.end as usize);
        let (mut tokens, mut braces) = (Vec::new(), Vec::new());
        let mut next = first;
        loop {
            match next.kind {
                OpenBrace => braces.push(next),
                CloseBrace => drop(braces.pop()),
                _ => {}
            }
            tokens.push(next);
            next = lexer.next_token();
            let ends = if self.indent == 0 {
                matches!(next.kind, Semicolon | CloseBrace) || self.ends_braces(next)
            } else {
                next.indent < self.indent || (next.indent == self.indent && !self.continues(next))
            };
            if next.kind == EndOfInput || (ends && (braces.is_empty() || !trust_braces)) {
                return Extent { tokens, next, unclosed: braces.pop() };
            }
        }
    }

    /// The name of the top-level declaration on the stack, which starts with `first`.
    fn owner_of(&mut self, first: Token) -> Option<Symbol> {
        let mut lexer = self.lexer_at(first.start as usize);
        let tokens = std::iter::repeat_with(|| lexer.next_token());
        let tokens: Vec<_> = tokens.take_while(|token| token.start < self.previous.end).collect();
        match self.guess_names(&tokens) {
            (BrokenImport, _) => None,
            (_, names) => names.first().map(|(_, name)| Symbol::new(self.text_of(*name))),
        }
    }

    /// Reads all of the input as an expression, or else as one `Broken` node.
    pub(crate) fn lone_expression(&mut self) {
        let mark = self.mark();
        let result = self.expression().and_then(|()| self.end_of_input());
        if let Some(failure) = self.take_failure(result) {
            self.errors = vec![failure];
            self.stack.clear();
            self.finish_at(mark, self.input.text.len() as u32, Broken);
        }
    }

    pub(crate) fn end_of_input(&mut self) -> Parsed {
        if self.at_end() { Ok(()) } else { Err(self.leftover("input")) }
    }
}

/// How many of `tokens` come before a further declaration that was indented by mistake.
fn own_length(tokens: &[Token], failure: &Diagnostic) -> usize {
    let opens_block = |kind| matches!(kind, WhereKeyword | LetKeyword | DoKeyword | OfKeyword);
    let mut outside_blocks = tokens.iter().take_while(|token| !opens_block(token.kind));
    outside_blocks
        .position(|token| token.start == failure.span.start() && token.kind == VarId)
        .filter(|at| *at > 0 && failure.code == codes::INDENTATION)
        .unwrap_or(tokens.len())
}

struct Extent {
    /// Never empty.
    tokens: Vec<Token>,
    next: Token,
    unclosed: Option<Token>,
}
