//! The expressions that start with a keyword or a backslash, and statements.

use tylab_diagnostics::Diagnostic;

use crate::codes;
use crate::haskell::SyntaxKind::*;
use crate::haskell::extension::Extension;
use crate::haskell::parser::{Mark, Parsed, Parser};

impl Parser<'_> {
    #[inline]
    pub(super) fn at_block(&self) -> bool {
        match self.kind {
            Backslash | LetKeyword | IfKeyword | CaseKeyword | DoKeyword | MdoKeyword
            | QualifiedDoKeyword | ProcKeyword | StaticKeyword => true,
            TypeKeyword => self.has(Extension::RequiredTypeArguments),
            _ => false,
        }
    }

    pub(super) fn block_expression(&mut self) -> Parsed {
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
            MdoKeyword => self.node(Mdo, Self::do_block),
            _ => self.unsupported_block(),
        }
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
        // `\cases -> …` binds a variable, as it did before GHC 9.4.
        if self.at_word("cases")
            && self.has(Extension::LambdaCase)
            && self.peek().kind != RightArrow
        {
            return self.lambda_cases(mark);
        }
        self.pattern(Self::atom)?;
        self.parameters()?;
        self.expect(RightArrow, "`->`")?;
        self.expression()?;
        self.finish(mark, Lambda);
        Ok(())
    }

    fn parameters(&mut self) -> Parsed {
        while self.at_atom() || self.at_symbol("!") || self.at(Tilde) {
            self.pattern(Self::atom)?;
        }
        Ok(())
    }

    fn lambda_cases(&mut self, mark: Mark) -> Parsed {
        self.bump();
        let alternative = |p: &mut Self| {
            p.node(CasesAlternative, |p| {
                p.parameters()?;
                p.right_side(RightArrow)
            })
        };
        // Only here can an item start with a guard, which ends any other block.
        if self.at(Bar) {
            alternative(self)?;
        } else if self.block(alternative)? == 0 {
            return Err(self.unexpected("an alternative"));
        }
        self.finish(mark, LambdaCases);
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
        if self.previous.kind != CloseBrace && !self.may_lack_alternatives() {
            return Err(self.unexpected("an alternative"));
        }
        self.require(Extension::EmptyCase, "a `case` without alternatives", self.span_of(keyword));
        Ok(())
    }

    /// In a loose file, a `case` without braces is empty only if what follows is no alternative.
    #[cold]
    fn may_lack_alternatives(&self) -> bool {
        let mut line = self.ahead().take_while(|token| !token.starts_line());
        let separator = line.find(|token| matches!(token.kind, Equals | RightArrow | DoubleColon));
        self.has(Extension::EmptyCase)
            && (self.at(CloseParen)
                || (self.at(LayoutEnd) && separator.is_none_or(|token| token.kind != RightArrow)))
    }

    #[inline(never)]
    pub(super) fn do_block(&mut self) -> Parsed {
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
        self.statement_start = self.start();
        let kind = if self.at(RecKeyword) {
            self.bump();
            if self.nested(|p| p.block(Self::statement))? == 0 {
                return Err(self.unexpected("a statement"));
            }
            RecStatement
        } else if self.at(LetKeyword) {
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
