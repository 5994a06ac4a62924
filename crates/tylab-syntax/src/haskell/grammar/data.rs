//! `data` and `newtype` declarations (the Report, section 4.2), also in the style of GADTs.

use crate::codes;
use crate::haskell::SyntaxKind::*;
use crate::haskell::extension::Extension;
use crate::haskell::parser::{Mark, Parsed, Parser};

impl Parser<'_> {
    /// What follows `data` or `newtype`.
    pub(super) fn data(&mut self) -> Parsed {
        self.optional_context()?;
        self.head("the name of a type")?;
        self.data_body()
    }

    /// What follows the head of a data type or a data instance.
    pub(super) fn data_body(&mut self) -> Parsed {
        let has_kind = self.optional_kind_signature()?;
        if !has_kind && self.eat(Equals) {
            self.separated(Bar, Self::constructor)?;
        } else if self.eat(WhereKeyword) {
            self.block(Self::gadt_constructor)?;
        }
        while self.at(DerivingKeyword) {
            self.node(Deriving, Self::deriving_clause)?;
        }
        Ok(())
    }

    /// Says whether there was one.
    pub(super) fn optional_kind_signature(&mut self) -> Parsed<bool> {
        let has_kind = self.at(DoubleColon);
        if has_kind {
            self.node(KindSignature, Self::kind_annotation)?;
        }
        Ok(has_kind)
    }

    /// One constructor after `=` or `|`.
    fn constructor(&mut self) -> Parsed {
        let mark = self.mark();
        self.optional_binders(Self::binders)?;
        self.optional_context()?;
        let left = self.mark();
        if !self.at(ConId) && !self.at_parenthesised(ConSym) {
            self.infix_field()?;
            if !self.at_constructor_operator() {
                let message = "a constructor's name must start with a capital letter";
                return Err(self.fail_at(codes::BAD_DECLARATION, self.span_from(left), message));
            }
            return self.infix_constructor(mark);
        }
        self.constructor_name("a constructor")?;
        let name = self.last();
        let kind = if self.at(OpenBrace) {
            self.fields()?;
            RecordConstructor
        } else {
            let fields = self.positional_fields()?;
            if self.at_constructor_operator() {
                return self.left_operand(left, fields).and_then(|()| self.infix_constructor(mark));
            }
            Constructor
        };
        self.unqualified(name)?;
        self.finish(mark, kind);
        Ok(())
    }

    fn positional_fields(&mut self) -> Parsed<usize> {
        let mut count = 0;
        while self.at_atomic_type() || self.at_strictness() {
            self.strict_or(Self::atomic_type)?;
            count += 1;
        }
        Ok(count)
    }

    /// What looked like a constructor and its `arguments` is the type left of an operator.
    fn left_operand(&mut self, left: Mark, arguments: usize) -> Parsed {
        if self.stack[left.index..].iter().any(|node| matches!(node.kind, StrictType | LazyType)) {
            return Err(self.unexpected("`|` or the end of the declaration"));
        }
        if arguments > 0 {
            self.finish(left, AppType);
        }
        Ok(())
    }

    pub(super) fn at_constructor_operator(&self) -> bool {
        self.at(ConSym) || (self.at(Backtick) && self.peek().kind == ConId)
    }

    fn infix_constructor(&mut self, mark: Mark) -> Parsed {
        self.operator()?;
        self.unqualified(self.last())?;
        self.infix_field()?;
        self.finish(mark, InfixConstructor);
        Ok(())
    }

    fn infix_field(&mut self) -> Parsed {
        if !self.at_atomic_type() && !self.at_strictness() {
            return Err(self.unexpected("a constructor"));
        }
        self.strict_or(Self::applied_type)
    }

    fn at_strictness(&self) -> bool {
        self.at_symbol("!") || self.at(Tilde)
    }

    /// `!` or `~` and an atomic type, or else what `plain` reads.
    fn strict_or(&mut self, plain: fn(&mut Self) -> Parsed) -> Parsed {
        if !self.at_strictness() {
            return plain(self);
        }
        let kind = if self.at(Tilde) { LazyType } else { StrictType };
        if kind == LazyType {
            self.require(Extension::StrictData, "a lazy field", self.span_of(self.token));
        }
        self.node(kind, |p| {
            p.bump();
            p.atomic_type()
        })
    }

    /// `{ a, b :: T, … }`
    fn fields(&mut self) -> Parsed {
        let field = |p: &mut Self| {
            let names = p.mark();
            p.separated(Comma, Self::defined_variable)?;
            p.finish(names, Names);
            p.expect(DoubleColon, "`::` and the field's type")?;
            p.strict_or(Self::ty)
        };
        let mark = self.mark();
        self.braced(|p| match p.kind {
            CloseBrace => Ok(0),
            _ => p.separated(Comma, |p| p.node(Field, field)),
        })?;
        self.finish(mark, Fields);
        Ok(())
    }

    /// `C, D :: forall a. Eq a => !a -> T a`, or with `{ … }` before the one arrow.
    fn gadt_constructor(&mut self) -> Parsed {
        let mark = self.mark();
        self.separated(Comma, |p| p.defined_constructor("a constructor"))?;
        self.finish(mark, Names);
        self.expect(DoubleColon, "`::` and the constructor's type")?;
        let quantified = self.at_forall().then(|| self.mark());
        self.optional_binders(Self::quantifier)?;
        let qualified = self.mark();
        self.optional_context()?;
        let has_context = self.stack.len() > qualified.index;
        if self.at(OpenBrace) {
            self.fields()?;
            self.expect(RightArrow, "`->` and the constructor's result")?;
            self.operator_type()?;
            self.finish(mark, GadtRecordConstructor);
            return Ok(());
        }
        self.gadt_arrows()?;
        if has_context {
            self.finish(qualified, QualifiedType);
        }
        if let Some(quantified) = quantified {
            self.finish(quantified, ForallType);
        }
        self.finish(mark, GadtConstructor);
        Ok(())
    }

    /// The fields and the result of a constructor.
    fn gadt_arrows(&mut self) -> Parsed {
        let mark = self.mark();
        let fields = self.arrows(|p| p.strict_or(Self::operator_type))? - 1;
        if matches!(self.last().kind, StrictType | LazyType) {
            return Err(self.unexpected("`->` and the constructor's result"));
        }
        if fields > 0 {
            self.finish(mark, FunctionType);
        }
        Ok(())
    }
}
