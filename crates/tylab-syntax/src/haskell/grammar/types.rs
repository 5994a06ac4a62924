//! Types, kinds and contexts (the Report, section 4.1).

use crate::haskell::SyntaxKind::*;
use crate::haskell::extension::Extension;
use crate::haskell::parser::{Mark, Parsed, Parser};

impl Parser<'_> {
    /// Any type, with quantifiers, contexts and arrows.
    pub(crate) fn ty(&mut self) -> Parsed {
        self.nested(|p| {
            let mark = p.mark();
            let parts = p.separated(RightArrow, Self::arrow_operand)?;
            if parts > 1 {
                p.finish(mark, FunctionType);
            }
            Ok(())
        })
    }

    /// What stands between arrows. A quantifier or a context takes all further arrows with it.
    fn arrow_operand(&mut self) -> Parsed {
        let mark = self.mark();
        if self.at_forall() {
            self.quantifier()?;
            self.ty()?;
            self.finish(mark, ForallType);
            return Ok(());
        }
        self.operator_type()?;
        if self.at(FatArrow) {
            self.context_arrow(mark);
            self.ty()?;
            self.finish(mark, QualifiedType);
        }
        Ok(())
    }

    pub(super) fn at_forall(&self) -> bool {
        self.at_word("forall") || self.at_symbol("∀")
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
            p.binder_sequence()?;
            if !p.at_symbol(".") {
                return Err(p.unexpected("a type variable or `.`"));
            }
            p.bump();
            Ok(())
        })
    }

    pub(super) fn binder_sequence(&mut self) -> Parsed {
        while matches!(self.kind, VarId | OpenParen) {
            self.binder()?;
        }
        Ok(())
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

    fn type_variable(&mut self) -> Parsed {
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
                OpenParen | OpenBracket => depth += 1,
                CloseParen | CloseBracket if depth > 0 => depth -= 1,
                VarId | ConId | VarSym | ConSym | Backtick | Tilde => {}
                Comma | RightArrow | DoubleColon | FatArrow if depth > 0 => {}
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
        if self.at(Tilde) {
            return Err(self.lacking(
                "TypeFamilies",
                "an equality constraint",
                self.span_of(self.token),
            ));
        }
        if !self.at_type_operator() {
            return Ok(());
        }
        if self.at_symbol("<=")
            && (self.has(Extension::Subtyping) || !self.asks_for(Extension::TypeOperators))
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

    /// Without `TypeOperators`, a symbol such as `-` or `>` is far more likely a slip than a type.
    #[inline]
    fn at_type_operator(&self) -> bool {
        match self.kind {
            ConSym => self.text_of(self.token) != ":",
            Backtick => true,
            VarSym => match self.text_of(self.token) {
                "!" | "." | "==" => false,
                "<=" | "+" | "~>" => true,
                "-" | ">" | "<" => self.asks_for(Extension::TypeOperators),
                _ => self.has(Extension::TypeOperators),
            },
            _ => false,
        }
    }

    pub(super) fn type_operator(&mut self) -> Parsed {
        let (mark, is_symbol) = (self.mark(), !self.at(Backtick));
        self.operator()?;
        if is_symbol {
            self.retag(Con);
        }
        self.require(Extension::TypeOperators, "a type operator", self.span_from(mark));
        Ok(())
    }

    pub(super) fn applied_type(&mut self) -> Parsed {
        let mark = self.mark();
        self.atomic_type()?;
        if self.at_atomic_type() {
            while self.at_atomic_type() {
                self.atomic_type()?;
            }
            self.finish(mark, AppType);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn at_atomic_type(&self) -> bool {
        match self.kind {
            ConId | OpenParen | OpenBracket | Underscore => true,
            VarId => !self.at_forall(),
            VarSym => matches!(self.text_of(self.token), "*" | "★"),
            _ => false,
        }
    }

    pub(crate) fn atomic_type(&mut self) -> Parsed {
        let span = self.span_of(self.token);
        match self.kind {
            ConId => self.leaf(Con),
            VarId if !self.at_forall() => return self.type_variable(),
            OpenParen => return self.parenthesised_type(),
            OpenBracket => {
                let (mark, open) = (self.mark(), self.open());
                let kind = if self.at(CloseBracket) { ListCon } else { ListType };
                if kind == ListType {
                    self.ty()?;
                }
                self.close(open)?;
                self.finish(mark, kind);
            }
            VarSym if self.at_atomic_type() => {
                if self.token.unusual {
                    self.require(Extension::UnicodeSyntax, "`★`", span);
                }
                self.leaf(Star);
            }
            Underscore => return Err(self.lacking("PartialTypeSignatures", "`_` in a type", span)),
            _ => return Err(self.unexpected("a type")),
        }
        Ok(())
    }

    fn parenthesised_type(&mut self) -> Parsed {
        let (mark, open) = (self.mark(), self.open());
        let kind = match self.kind {
            CloseParen => TupleType,
            RightArrow => {
                self.bump();
                ArrowCon
            }
            Comma => {
                while self.eat(Comma) {}
                TupleCon
            }
            ConSym | VarSym if !self.at_atomic_type() && self.peek().kind == CloseParen => {
                self.require(Extension::TypeOperators, "a type operator", self.span_of(self.token));
                self.bump();
                Con
            }
            _ => match self.separated(Comma, Self::ty)? {
                1 if self.at(DoubleColon) => self.kind_annotation().map(|()| KindedType)?,
                1 => ParenType,
                _ => TupleType,
            },
        };
        self.close(open)?;
        self.finish(mark, kind);
        Ok(())
    }
}
