//! Types, kinds and contexts (the Report, section 4.1).

use crate::codes;
use crate::haskell::SyntaxKind::*;
use crate::haskell::extension::Extension;
use crate::haskell::parser::{Mark, Parsed, Parser};

impl Parser<'_> {
    /// Any type, with quantifiers, contexts and arrows.
    pub(crate) fn ty(&mut self) -> Parsed {
        self.nested(|p| {
            let mark = p.mark();
            let parts = p.arrows(Self::arrow_operand)?;
            if parts > 1 {
                p.finish(mark, FunctionType);
            }
            Ok(())
        })
    }

    /// A type, with the kind that may follow it where brackets or a declaration end it.
    pub(super) fn kinded_type(&mut self) -> Parsed {
        let mark = self.mark();
        self.ty()?;
        if self.at(DoubleColon) {
            self.kind_annotation()?;
            self.finish(mark, KindedType);
        }
        Ok(())
    }

    /// Reads one or more of `operand` with arrows between them, and counts them.
    #[inline]
    pub(super) fn arrows(&mut self, operand: fn(&mut Self) -> Parsed) -> Parsed<usize> {
        let mut count = 0;
        loop {
            count += 1;
            let mark = self.mark();
            operand(self)?;
            if self.at(VarSym) && self.at_multiplicity() {
                self.linear_arrow(mark)?;
            } else if !self.eat(RightArrow) {
                return Ok(count);
            }
        }
    }

    /// What stands between arrows. A quantifier or a context takes all further arrows with it.
    fn arrow_operand(&mut self) -> Parsed {
        let mark = self.mark();
        if self.at_forall() {
            self.quantifier()?;
            let kind =
                if self.previous.kind == RightArrow { VisibleForallType } else { ForallType };
            self.ty()?;
            self.finish(mark, kind);
            return Ok(());
        }
        if self.at(ImplicitId) {
            return self.node(ImplicitParamType, |p| {
                p.leaf(ImplicitVar);
                p.expect(DoubleColon, "`::`")?;
                p.ty()
            });
        }
        self.operator_type()?;
        if self.at(FatArrow) {
            self.context_arrow(mark);
            self.ty()?;
            self.finish(mark, QualifiedType);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn at_forall(&self) -> bool {
        (self.at_word("forall") && !self.forall_is_variable()) || self.at_symbol("∀")
    }

    /// In Haskell 2010, `forall` is a name like any other. No `.` can follow it there.
    #[cold]
    fn forall_is_variable(&self) -> bool {
        if self.asks_for(Extension::ExplicitForAll) {
            return false;
        }
        let mut depth = 0_usize;
        for token in self.ahead().take_while(|token| token.indent > self.indent) {
            match token.kind {
                OpenParen | OpenBrace => depth += 1,
                CloseParen | CloseBrace if depth > 0 => depth -= 1,
                // Only binders have a `::`, and a search past a `forall` could take quadratic time.
                DoubleColon if depth > 0 => return false,
                VarId if self.text_of(token) != "forall" => {}
                RightArrow => return !self.asks_for(Extension::PolyKinds),
                _ => return self.text_of(token) != ".",
            }
        }
        true
    }

    pub(super) fn quantifier(&mut self) -> Parsed {
        if !self.asks_for(Extension::ExplicitForAll) {
            // A `forall` inside parentheses or after an arrow needs more than `ExplicitForAll`.
            let is_outermost = matches!(self.previous.kind, DoubleColon | InstanceKeyword);
            let needed =
                if is_outermost { Extension::ExplicitForAll } else { Extension::RankNTypes };
            self.require(needed, "`forall`", self.span_of(self.token));
        }
        self.binders()
    }

    /// `forall a b.`
    pub(super) fn binders(&mut self) -> Parsed {
        self.node(Binders, |p| {
            if p.at(VarSym) {
                p.require(Extension::UnicodeSyntax, "`∀`", p.span_of(p.token));
            }
            p.bump();
            while matches!(p.kind, VarId | OpenParen | OpenBrace) {
                if p.at(OpenBrace) { p.inferred_binder()? } else { p.binder()? }
            }
            if !p.at_symbol(".") && !p.at(RightArrow) {
                return Err(p.unexpected("a type variable or `.`"));
            }
            p.bump();
            Ok(())
        })
    }

    /// `forall a b.` before a constructor, an instance or an equation, where no `->` can end it.
    pub(super) fn optional_binders(&mut self, read: fn(&mut Self) -> Parsed) -> Parsed {
        if !self.at_forall() {
            return Ok(());
        }
        read(self)?;
        if self.previous.kind == RightArrow {
            let message = "the variables of this `forall` must end with `.`";
            return Err(self.fail_at(
                codes::UNEXPECTED_TOKEN,
                self.span_of(self.previous),
                message,
            ));
        }
        Ok(())
    }

    /// `{a}` or `{a :: kind}`.
    fn inferred_binder(&mut self) -> Parsed {
        self.node(InferredVar, |p| {
            p.braced(|p| {
                p.type_variable()?;
                if p.at(DoubleColon) { p.kind_annotation() } else { Ok(()) }
            })
        })
    }

    /// The parameters in the head of a declaration.
    pub(super) fn binder_sequence(&mut self) -> Parsed {
        loop {
            match self.kind {
                VarId | OpenParen => self.binder()?,
                At if self.has(Extension::TypeAbstractions) => self.node(InvisibleVar, |p| {
                    p.bump();
                    p.binder()?;
                    p.stack.pop_if(|binder| binder.kind == KindedVar);
                    Ok(())
                })?,
                _ => return Ok(()),
            }
        }
    }

    /// `a` or `(a :: kind)`.
    pub(super) fn binder(&mut self) -> Parsed {
        if !self.at(OpenParen) {
            return self.type_variable();
        }
        self.node(KindedVar, |p| {
            let open = p.open();
            p.type_variable()?;
            p.kind_annotation()?;
            p.close(open)
        })
    }

    pub(super) fn type_variable(&mut self) -> Parsed {
        if !self.at(VarId) {
            return Err(self.unexpected("a type variable"));
        }
        self.defined_variable()
    }

    /// `:: kind`
    pub(super) fn kind_annotation(&mut self) -> Parsed {
        let mark = self.mark();
        self.expect(DoubleColon, "`::` and a kind")?;
        self.ty()?;
        self.require(Extension::KindSignatures, "a kind signature", self.span_from(mark));
        Ok(())
    }

    /// Reads `context =>` if the head or constructor that follows has one.
    pub(super) fn optional_context(&mut self) -> Parsed {
        if !self.at_context() {
            return Ok(());
        }
        let mark = self.mark();
        self.operator_type()?;
        if !self.at(FatArrow) {
            return Err(self.unexpected("`=>`"));
        }
        self.context_arrow(mark);
        Ok(())
    }

    fn at_context(&self) -> bool {
        let mut depth = 0_usize;
        let rest = self.ahead().take_while(|token| token.indent > self.indent);
        for token in std::iter::once(self.token).chain(rest) {
            match token.kind {
                FatArrow if depth == 0 => return true,
                OpenParen | OpenBracket | OpenUnboxed => depth += 1,
                CloseParen | CloseBracket | CloseUnboxed if depth > 0 => depth -= 1,
                VarId | ConId | VarSym | ConSym | Backtick | Tilde | At | Tick | Underscore => {}
                IntegerToken | StringToken | CharToken | QuoteToken => {}
                Comma | RightArrow | DoubleColon | FatArrow if depth > 0 => {}
                ImplicitId | OpenBrace | CloseBrace if depth > 0 => {}
                _ => return false,
            }
        }
        false
    }

    /// Turns the type since `mark` into a context, and reads the `=>` after it.
    pub(super) fn context_arrow(&mut self, mark: Mark) {
        match self.last().kind {
            TupleType | ParenType => self.retag(Context),
            _ => self.finish(mark, Context),
        }
        self.bump();
    }

    /// Applied types with operators between them, or `s <= t`.
    pub(super) fn operator_type(&mut self) -> Parsed {
        let mark = self.mark();
        self.applied_type()?;
        if !self.at_type_operator() {
            return Ok(());
        }
        if self.at_symbol("<=")
            && (self.has(Extension::Subtyping)
                || !(self.asks_for(Extension::TypeOperators) || self.has(Extension::DataKinds)))
        {
            self.require(Extension::Subtyping, "`<=` between types", self.span_of(self.token));
            self.bump();
            self.applied_type()?;
            self.finish(mark, SubtypePredicate);
            return Ok(());
        }
        while self.at_type_operator() {
            self.type_operator()?;
            self.applied_type()?;
        }
        self.finish(mark, InfixType);
        Ok(())
    }

    /// Unless `TypeOperators` is asked for, a symbol such as `-` or `>` is far more likely a slip.
    #[inline]
    fn at_type_operator(&self) -> bool {
        let is_asked_for = || self.asks_for(Extension::TypeOperators);
        match self.kind {
            Backtick | Tilde => true,
            Tick => matches!(self.peek().kind, ConSym | Backtick),
            ConSym => {
                self.text_of(self.token) != ":"
                    || (self.has(Extension::DataKinds) && !self.input.directives)
            }
            VarSym if self.at_multiplicity() => false,
            VarSym => match self.text_of(self.token) {
                "!" => is_asked_for() && !self.at_prefix(),
                "==" => is_asked_for() && !self.input.directives,
                "-" | ">" | "<" | "." => is_asked_for(),
                "<=" | "+" | "~>" => true,
                _ => self.has(Extension::TypeOperators),
            },
            _ => false,
        }
    }

    pub(super) fn type_operator(&mut self) -> Parsed {
        if self.at(Tilde) {
            self.leaf(EqualityCon);
            return Ok(());
        }
        let mark = self.mark();
        let is_promoted = self.eat(Tick);
        let is_symbol = !self.at(Backtick);
        self.operator()?;
        if is_symbol {
            self.retag(Con);
        }
        if is_promoted {
            self.finish(mark, Promoted);
        }
        self.require(Extension::TypeOperators, "a type operator", self.span_from(mark));
        Ok(())
    }
}
