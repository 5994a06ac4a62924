//! Expressions and statements (the Report, chapter 3). Patterns are first read by these rules too.

use tylab_diagnostics::Diagnostic;

use crate::codes;
use crate::haskell::SyntaxKind::*;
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
                if p.at_symbol("-") {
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
        match self.kind {
            Backslash => self.lambda(),
            LetKeyword => {
                let mark = self.mark();
                self.let_declarations()?;
                self.let_body(mark)
            }
            IfKeyword => self.conditional(),
            CaseKeyword => self.node(Case, |p| {
                p.bump();
                p.expression()?;
                p.expect(OfKeyword, "`of`")?;
                p.alternatives()
            }),
            DoKeyword => self.node(Do, Self::do_block),
            _ => self.application(),
        }
    }

    fn application(&mut self) -> Parsed {
        let mark = self.mark();
        self.atom()?;
        if self.at_atom() {
            while self.at_atom() {
                self.atom()?;
            }
            self.finish(mark, App);
        }
        match self.kind {
            Backslash | LetKeyword | IfKeyword | CaseKeyword | DoKeyword if !self.in_pattern => {
                Err(self.block_argument())
            }
            _ => Ok(()),
        }
    }

    #[cold]
    fn block_argument(&mut self) -> Stop {
        let message = format!("{} cannot start an argument", self.quote(self.token));
        let note = if self.token.starts_line() {
            "this line is indented further than the one above, so it continues it: line them up, \
             or put the argument in parentheses"
        } else {
            "put the argument in parentheses, or write `$` before it"
        };
        let span = self.span_of(self.token);
        self.fail(Diagnostic::error(codes::UNEXPECTED_TOKEN, span, message).note(note))
    }

    #[inline]
    pub(crate) fn at_atom(&self) -> bool {
        match self.kind {
            VarId | ConId | IntegerToken | FloatToken | CharToken | StringToken | OpenParen
            | OpenBracket | Underscore | Tilde => true,
            VarSym => self.at_bang(),
            // No rule can go on at such a token, and here its own error is the one reported.
            Unknown => true,
            _ => false,
        }
    }

    /// As in GHC, `!` marks a pattern if it touches what follows but not what comes before.
    pub(super) fn at_bang(&self) -> bool {
        (self.in_pattern || self.asks_for(Extension::BangPatterns)) && self.at_symbol("!") && {
            let follows_atom =
                matches!(self.previous.kind, VarId | ConId | CloseParen | CloseBracket)
                    || (IntegerToken..=StringToken).contains(&self.previous.kind);
            let next = self.peek();
            !(follows_atom && self.previous.end == self.token.start)
                && next.start == self.token.end
                && next.kind != CloseParen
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
        match self.kind {
            At if self.last().kind == Var => self.marked_pattern(mark, AsPat),
            OpenBrace => self.record(mark),
            _ => Ok(()),
        }
    }

    fn other_atom(&mut self, mark: Mark) -> Parsed {
        match self.kind {
            ConId => self.leaf(Con),
            IntegerToken => self.leaf(Integer),
            FloatToken => self.leaf(Float),
            CharToken => self.leaf(Char),
            StringToken => self.leaf(String),
            Underscore => self.leaf(Wildcard),
            OpenParen => self.parentheses()?,
            OpenBracket => self.brackets()?,
            Tilde => self.marked_pattern(mark, LazyPat)?,
            VarSym if self.at_symbol("!") => self.marked_pattern(mark, BangPat)?,
            _ if self.in_pattern => return Err(self.unexpected("a pattern")),
            _ => return Err(self.unexpected("an expression")),
        }
        Ok(())
    }

    #[inline(never)]
    fn lambda(&mut self) -> Parsed {
        let mark = self.mark();
        self.bump();
        if self.eat(CaseKeyword) {
            self.require(Extension::LambdaCase, "`\\case`", self.span_from(mark));
            self.alternatives()?;
            self.finish(mark, LambdaCase);
            return Ok(());
        }
        self.pattern(Self::atom)?;
        while self.at_atom() || self.at_symbol("!") {
            self.pattern(Self::atom)?;
        }
        self.expect(RightArrow, "`->`")?;
        self.expression()?;
        self.finish(mark, Lambda);
        Ok(())
    }

    #[inline(never)]
    fn let_declarations(&mut self) -> Parsed {
        self.bump();
        self.node(Decls, Self::local_declarations)
    }

    #[inline(never)]
    fn let_body(&mut self, mark: Mark) -> Parsed {
        if !self.at(InKeyword)
            && let Some(error) = self.misaligned_line()
        {
            return Err(self.fail(error));
        }
        self.expect(InKeyword, "`in`")?;
        self.expression()?;
        self.finish(mark, Let);
        Ok(())
    }

    #[inline(never)]
    fn conditional(&mut self) -> Parsed {
        let (mark, keyword) = (self.mark(), self.span_of(self.token));
        self.bump();
        if matches!(self.kind, Bar | OpenBrace) {
            self.require(Extension::MultiWayIf, "`if` with guards", keyword);
            return self.multi_way_if(mark);
        }
        self.expression()?;
        self.optional_semicolon_before(ThenKeyword);
        self.expect(ThenKeyword, "`then`")?;
        self.expression()?;
        self.optional_semicolon_before(ElseKeyword);
        if self.at(LayoutEnd) && self.token.kind != ElseKeyword {
            let error =
                Diagnostic::error(codes::UNEXPECTED_TOKEN, keyword, "this `if` has no `else`");
            return Err(
                self.fail(error.note("an `if` is an expression, so it needs a value either way"))
            );
        }
        self.expect(ElseKeyword, "`else`")?;
        self.expression()?;
        self.finish(mark, If);
        Ok(())
    }

    fn multi_way_if(&mut self, mark: Mark) -> Parsed {
        let guards = |p: &mut Self| {
            if !p.at(Bar) {
                return Err(p.unexpected("`|`"));
            }
            while p.at(Bar) {
                p.guarded(RightArrow)?;
            }
            Ok(())
        };
        if self.at(OpenBrace) {
            self.braced(guards)?;
        } else {
            // Guards have no separators: only a line left of the first one ends them.
            let indent = self.column() - 1;
            self.indented(indent.max(self.indent), guards)?;
        }
        self.finish(mark, MultiWayIf);
        Ok(())
    }

    #[inline(never)]
    fn alternatives(&mut self) -> Parsed {
        let keyword = self.previous;
        let count = self.block(|p| {
            p.node(Alternative, |p| {
                p.pattern(Self::operator_chain)?;
                p.right_side(RightArrow)
            })
        })?;
        if count > 0 || self.asks_for(Extension::EmptyCase) {
            return Ok(());
        }
        if self.previous.kind != CloseBrace {
            return Err(self.unexpected("an alternative"));
        }
        self.require(Extension::EmptyCase, "a `case` without alternatives", self.span_of(keyword));
        Ok(())
    }

    #[inline(never)]
    fn do_block(&mut self) -> Parsed {
        let keyword = self.span_of(self.token);
        self.bump();
        if self.block(Self::statement)? == 0 {
            let error = Diagnostic::error(codes::BAD_DO_BLOCK, keyword, "this `do` block is empty");
            return Err(self
                .fail(error.note("its statements must be indented further than the definition")));
        }
        if self.at(Equals) && self.previous.kind != CloseBrace && !self.in_guard {
            let message = "in a `do` block, a definition starts with `let`";
            let error =
                Diagnostic::error(codes::UNEXPECTED_TOKEN, self.span_of(self.token), message);
            return Err(self.fail(error.note("to run an action and name its result, write `<-`")));
        }
        let last = self.last();
        if last.kind == ExprStatement {
            return Ok(());
        }
        if !matches!(self.kind, LayoutEnd | CloseParen | Semicolon | WhereKeyword | ElseKeyword) {
            return Err(self.leftover("statement"));
        }
        let message = "the last statement of a `do` block must be an expression";
        let error =
            Diagnostic::error(codes::BAD_DO_BLOCK, self.span(last.start, last.end), message);
        Err(self.fail(error.note("add a line such as `return ()`, in the same column")))
    }

    /// A statement of a `do` block, a qualifier of a comprehension, or a guard.
    pub(super) fn statement(&mut self) -> Parsed {
        let mark = self.mark();
        let kind = if self.at(LetKeyword) {
            self.nested(Self::let_declarations)?;
            if !self.at(InKeyword) {
                self.finish(mark, LetStatement);
                return Ok(());
            }
            self.nested(|p| p.let_body(mark))?;
            ExprStatement
        } else {
            self.expression()?;
            if self.at(LeftArrow) {
                self.reread_as_pattern(mark)?;
                self.bump();
                self.expression()?;
                BindStatement
            } else {
                ExprStatement
            }
        };
        self.finish(mark, kind);
        Ok(())
    }
}
