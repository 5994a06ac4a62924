//! Operators, applications and atoms (the Report, chapter 3). Patterns are first read by these rules too.

use tylab_diagnostics::Diagnostic;

use crate::codes;
use crate::haskell::SyntaxKind::{self, *};
use crate::haskell::extension::Extension;
use crate::haskell::parser::{Mark, Parsed, Parser, Stop};

impl Parser<'_> {
    pub(crate) fn expression(&mut self) -> Parsed {
        let mark = self.mark();
        self.operator_chain()?;
        self.optional_annotation(mark)
    }

    #[inline]
    pub(super) fn optional_annotation(&mut self, mark: Mark) -> Parsed {
        if self.eat(DoubleColon) {
            self.ty()?;
            self.finish(mark, Typed);
        }
        Ok(())
    }

    /// An expression without a type annotation.
    pub(crate) fn operator_chain(&mut self) -> Parsed {
        self.chain_or_section(false).map(drop)
    }

    /// Operands and operators, flat. If `in_parentheses`, the last thing may be an operator; it
    /// then stands after the chain, and the result is true.
    pub(super) fn chain_or_section(&mut self, in_parentheses: bool) -> Parsed<bool> {
        self.nested(|p| {
            let mark = p.mark();
            let mut is_chain = false;
            let section = loop {
                if p.at_symbol("-") && !p.at_negation() {
                    p.leaf(Minus);
                    is_chain = true;
                }
                p.operand()?;
                if !p.at_operator() {
                    break None;
                }
                p.operator()?;
                if in_parentheses && p.at(CloseParen) {
                    break p.stack.pop();
                }
                is_chain = true;
            };
            if is_chain {
                p.finish_at(mark, p.last().end, Infix);
            }
            p.stack.extend(section);
            Ok(section.is_some())
        })
    }

    fn operand(&mut self) -> Parsed {
        let mark = self.mark();
        if self.at_block() {
            self.block_expression()?;
            if !self.has(Extension::BlockArguments) {
                return Ok(());
            }
        } else if self.at(At) {
            return Err(self.unexpected("an expression"));
        } else {
            self.atom()?;
        }
        let head = self.stack.len();
        while self.at_atom() {
            self.atom()?;
        }
        if self.at_block() {
            self.block_arguments()?;
        }
        if self.stack.len() > head {
            self.finish(mark, App);
        }
        Ok(())
    }

    /// The arguments from the first block on.
    #[inline(never)]
    fn block_arguments(&mut self) -> Parsed {
        if !self.has(Extension::BlockArguments) {
            return if self.in_pattern { Ok(()) } else { Err(self.block_argument()) };
        }
        while self.at_block() || self.at_atom() {
            if self.at_block() { self.block_expression()? } else { self.atom()? }
        }
        Ok(())
    }

    #[cold]
    fn block_argument(&mut self) -> Stop {
        let message = format!("{} cannot start an argument", self.quote(self.token));
        let note = if self.token.starts_line() {
            "this line is indented further than the one above, so it continues it: line them up, \
             or put the argument in parentheses"
        } else {
            "put the argument in parentheses, write `$` before it, or turn on BlockArguments"
        };
        let span = self.span_of(self.token);
        self.fail(Diagnostic::error(codes::UNEXPECTED_TOKEN, span, message).note(note))
    }

    #[inline]
    pub(crate) fn at_atom(&self) -> bool {
        match self.kind {
            VarId | ConId | IntegerToken | FloatToken | CharToken | StringToken | OpenParen
            | OpenBracket | Underscore | ImplicitId | LabelToken | QuoteToken | Tick
            | OpenUnboxed => true,
            VarSym => self.at_prefix_symbol(),
            Tilde => !self.at_reserved_operator(),
            At => self.at_prefix(),
            // No rule can go on at such a token, and here its own error is the one reported.
            Unknown => true,
            _ => false,
        }
    }

    #[inline(always)]
    pub(super) fn atom(&mut self) -> Parsed {
        let mark = self.mark();
        if self.at(VarId) {
            self.leaf(Var);
        } else {
            self.other_atom(mark)?;
        }
        self.after_atom(mark)
    }

    /// What binds more tightly than application: `@` and a pattern, braces, or `.field`.
    #[inline(always)]
    pub(super) fn after_atom(&mut self, mark: Mark) -> Parsed {
        match self.kind {
            At if self.last().kind == Var && self.at_as_pattern() => {
                self.marked_pattern(mark, AsPat)
            }
            OpenBrace => self.record(mark),
            VarSym if self.has(Extension::OverloadedRecordDot) => self.field_access(mark),
            _ => Ok(()),
        }
    }

    #[inline(never)]
    fn field_access(&mut self, mark: Mark) -> Parsed {
        if !self.at_field_dot(false) {
            return Ok(());
        }
        self.bump();
        self.leaf(Var);
        self.finish(mark, FieldAccess);
        self.nested(|p| p.after_atom(mark))
    }

    fn other_atom(&mut self, mark: Mark) -> Parsed {
        match self.kind {
            ConId => self.leaf(Con),
            IntegerToken => self.literal(Integer),
            FloatToken => self.literal(Float),
            CharToken => self.literal(Char),
            StringToken => self.literal(String),
            Underscore => self.leaf(Wildcard),
            OpenParen => self.parentheses()?,
            OpenBracket => self.brackets()?,
            _ => self.rare_atom(mark)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn rare_atom(&mut self, mark: Mark) -> Parsed {
        match self.kind {
            ImplicitId => self.leaf(ImplicitVar),
            LabelToken => self.leaf(Label),
            QuoteToken => self.quotation(),
            Tick => self.quoted_name()?,
            OpenUnboxed => self.unboxed_parentheses()?,
            Tilde => self.marked_pattern(mark, LazyPat)?,
            At if self.at_prefix() => self.type_argument()?,
            VarSym if self.at_symbol("!") => self.marked_pattern(mark, BangPat)?,
            VarSym if self.at_splice() => self.splice()?,
            VarSym if self.at_negation() => self.node(Negation, |p| {
                p.bump();
                p.nested(Self::atom)
            })?,
            _ if self.in_pattern => return Err(self.unexpected("a pattern")),
            _ => return Err(self.unexpected("an expression")),
        }
        Ok(())
    }

    #[inline]
    fn literal(&mut self, kind: SyntaxKind) {
        if self.token.unusual && kind == Integer {
            self.split_number_before_name();
        }
        let may_be_unboxed =
            self.has(Extension::MagicHash) || self.has(Extension::ExtendedLiterals);
        let is_unboxed = may_be_unboxed && {
            let text = self.text_of(self.token);
            text.ends_with('#') || (kind == Integer && text.contains('#'))
        };
        self.leaf(if is_unboxed { UnboxedLiteral } else { kind });
    }
}
