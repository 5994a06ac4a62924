//! Symbols whose meaning depends on the spaces around them.
//!
//! GHC reads `f !x`, `f ~x`, `f @a`, `f $x` and `f -1` by their spaces alone. The Report does not:
//! there `xs !i` applies an operator, and `xs @ (x : _)` is a pattern. Both kinds of program are
//! read here, so unless an extension asks for GHC's rule, the place of the symbol decides.

use super::Parser;
use super::survey::Survey;
use crate::haskell::SyntaxKind::*;
use crate::haskell::chars::{Class, class_at};
use crate::haskell::extension::Extension;
use crate::haskell::lexer::Token;

/// Which of its neighbours a symbol touches. Only an operand counts as a neighbour.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spacing {
    /// `a ! b`
    Loose,
    /// `a !b`
    Prefix,
    /// `a! b`
    Suffix,
    /// `a!b`
    Tight,
}

impl Spacing {
    pub(super) fn of(text: &str, symbol: Token) -> Spacing {
        let in_name =
            |offset| matches!(class_at(text, offset).0, Class::Small | Class::Large | Class::Inner);
        let (before, after) = (&text[..symbol.start as usize], &text[symbol.end as usize..]);
        let follows_operand = before.char_indices().next_back().is_some_and(|(at, last)| {
            in_name(at)
                || matches!(last, ')' | ']' | '"')
                || (last == '}' && !before.ends_with("-}"))
        });
        let precedes_operand = in_name(symbol.end as usize)
            || (after.starts_with(['(', '[', '{', '"']) && !after.starts_with("{-"));
        match (follows_operand, precedes_operand) {
            (false, false) => Spacing::Loose,
            (false, true) => Spacing::Prefix,
            (true, false) => Spacing::Suffix,
            (true, true) => Spacing::Tight,
        }
    }
}

/// The offset of a binding or a statement, and the column of its block.
#[derive(Clone, Copy, Default)]
pub(crate) struct Start {
    offset: u32,
    indent: u32,
}

impl<'t> Parser<'t> {
    #[inline]
    pub(crate) fn start(&self) -> Start {
        Start { offset: self.token.start, indent: self.indent }
    }

    fn spacing(&self) -> Spacing {
        Spacing::of(self.input.text, self.token)
    }

    /// Whether the next token touches an operand after it, and none before it.
    pub(crate) fn at_prefix(&self) -> bool {
        self.spacing() == Spacing::Prefix
    }

    /// Whether the next token, a `VarSym`, begins an operand.
    #[inline]
    pub(crate) fn at_prefix_symbol(&self) -> bool {
        match self.input.text.as_bytes()[self.token.start as usize] {
            b'!' => self.at_bang(),
            b'-' => self.at_negation(),
            b'$' => self.at_splice(),
            _ => false,
        }
    }

    pub(crate) fn at_bang(&self) -> bool {
        self.at_symbol("!")
            && self.at_prefix()
            && (self.asks_for(Extension::BangPatterns)
                || (self.reads_pattern() && !self.at_defined_operator()))
    }

    /// Whether the next token is a `-` that belongs to the operand after it.
    pub(crate) fn at_negation(&self) -> bool {
        let has = |extension| self.has(extension);
        let may_be = has(Extension::LexicalNegation)
            || has(Extension::NegativeLiterals)
            || has(Extension::MagicHash);
        may_be && self.at_symbol("-") && self.at_prefix() && {
            let next = self.peek();
            let is_number = matches!(next.kind, IntegerToken | FloatToken);
            has(Extension::LexicalNegation)
                || (is_number
                    && (has(Extension::NegativeLiterals) || self.text_of(next).contains('#')))
        }
    }

    pub(crate) fn at_splice(&self) -> bool {
        self.at(VarSym) && self.starts_splice(self.token)
    }

    pub(super) fn starts_splice(&self, token: Token) -> bool {
        self.has(Extension::TemplateHaskell)
            && matches!(self.text_of(token), "$" | "$$")
            && Spacing::of(self.input.text, token) == Spacing::Prefix
    }

    /// Whether the next token is the `.` of `r.field`, or with `first` that of `(.field)`.
    pub(crate) fn at_field_dot(&self, first: bool) -> bool {
        self.has(Extension::OverloadedRecordDot)
            && self.at_symbol(".")
            && self.spacing() == if first { Spacing::Prefix } else { Spacing::Tight }
            && class_at(self.input.text, self.token.end as usize).0 == Class::Small
            && self.peek().kind == VarId
    }

    /// Whether the `@` after a variable makes an as-pattern.
    pub(crate) fn at_as_pattern(&self) -> bool {
        match self.spacing() {
            Spacing::Tight | Spacing::Suffix => true,
            Spacing::Prefix => {
                let may_take_types = self.asks_for(Extension::TypeApplications)
                    || self.has(Extension::TypeAbstractions)
                    || self.has(Extension::ViewPatterns);
                !may_take_types && self.reads_pattern()
            }
            Spacing::Loose => !self.at_reserved_operator(),
        }
    }

    /// Whether the next token, a `~` or an `@`, is an ordinary operator, as GHC allows.
    #[cold]
    pub(crate) fn at_reserved_operator(&self) -> bool {
        let may_be = match self.spacing() {
            Spacing::Prefix => false,
            Spacing::Loose => true,
            Spacing::Tight | Spacing::Suffix => self.at(Tilde),
        };
        may_be && (!self.reads_pattern() || self.at_defined_operator())
    }

    /// Whether the next token is known to stand in a pattern or a left-hand side.
    fn reads_pattern(&self) -> bool {
        if self.in_pattern {
            return true;
        }
        let start = self.statement_start;
        if self.bind_arrow.get().0 != start.offset {
            self.bind_arrow.set((start.offset, self.find_bind_arrow(start).unwrap_or(0)));
        }
        self.token.start < self.bind_arrow.get().1
    }

    /// The offset of the `<-` in the statement at `start`, if a pattern may stand before it.
    fn find_bind_arrow(&self, start: Start) -> Option<u32> {
        let mut lexer = self.lexer_at(start.offset as usize);
        let mut depth = 0_usize;
        loop {
            let token = lexer.next_token();
            match token.kind {
                _ if token.indent <= start.indent || token.kind.is_keyword() => return None,
                LeftArrow => return (depth == 0).then_some(token.start),
                OpenParen | OpenBracket | OpenBrace | OpenUnboxed => depth += 1,
                CloseParen | CloseBracket | CloseBrace | CloseUnboxed => {
                    depth = depth.checked_sub(1)?
                }
                Comma | Equals | RightArrow if depth == 0 => return None,
                Bar | Semicolon | Backslash => return None,
                _ => {}
            }
        }
    }

    /// Whether the binding that is being read is `a ! b = …` for an operator that the file has
    /// yet to define. The next token is the `!`, `~` or `@`.
    #[cold]
    fn at_defined_operator(&self) -> bool {
        let after_operand = |offset: u32| {
            let (mut lexer, mut depth) = (self.lexer_at(offset as usize), 0_usize);
            loop {
                match lexer.next_token().kind {
                    OpenParen | OpenBracket => depth += 1,
                    CloseParen | CloseBracket => depth = depth.checked_sub(1)?,
                    Equals | Bar | Tilde | At | VarSym | EndOfInput => return None,
                    _ => {}
                }
                if depth == 0 {
                    return Some(lexer.next_token());
                }
            }
        };
        let operator = self.text_of(self.token);
        after_operand(self.token.end).is_some_and(|next| matches!(next.kind, Equals | Bar))
            && after_operand(self.binding_start.offset)
                .is_some_and(|it| it.start == self.token.start)
            && self.survey().due.contains(operator)
            && !(operator == "!" && self.survey().plainly_defines_bang)
    }

    /// In Haskell 2010, `1_000` and `0b1` are a number and a variable. A loose file that has that
    /// variable is read so: this cuts the next token short.
    #[cold]
    pub(crate) fn split_number_before_name(&mut self) {
        let text = self.text_of(self.token);
        let name = text.trim_start_matches(|digit: char| digit.is_ascii_digit());
        let extension = match name.starts_with('_') {
            true => Extension::NumericUnderscores,
            false => Extension::BinaryLiterals,
        };
        if !self.asks_for(extension) && self.survey().digit_names.contains(name) {
            let end = self.token.end - name.len() as u32;
            self.seek(Token { end, unusual: false, ..self.token });
            self.start_item();
        }
    }

    fn survey(&self) -> &Survey<'t> {
        self.survey.get_or_init(|| Survey::of(&self.input))
    }
}
