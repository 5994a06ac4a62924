//! Applied and atomic types, with the promoted ones.

use crate::haskell::SyntaxKind::{self, *};
use crate::haskell::extension::Extension;
use crate::haskell::parser::{Parsed, Parser, Stop};

impl Parser<'_> {
    pub(super) fn applied_type(&mut self) -> Parsed {
        let mark = self.mark();
        self.atomic_type()?;
        let head = self.stack.len();
        loop {
            if self.at_atomic_type() {
                self.atomic_type()?;
            } else if self.at(At) && self.at_prefix() {
                self.type_argument()?;
            } else {
                break;
            }
        }
        if self.stack.len() > head {
            self.finish(mark, AppType);
        }
        Ok(())
    }

    /// `@t`
    pub(super) fn type_argument(&mut self) -> Parsed {
        let is_allowed_in_pattern = self.has(Extension::TypeAbstractions);
        if !is_allowed_in_pattern {
            self.require(
                Extension::TypeApplications,
                "a type application",
                self.span_of(self.token),
            );
        }
        self.node(TypeArgument, |p| {
            p.bump();
            p.atomic_type()
        })
    }

    #[inline]
    pub(super) fn at_atomic_type(&self) -> bool {
        match self.kind {
            ConId | OpenParen | OpenBracket | Underscore | OpenUnboxed | QuoteToken => true,
            VarId => !self.at_forall(),
            VarSym => self.at_star() || self.at_splice(),
            IntegerToken | StringToken | CharToken => self.has(Extension::DataKinds),
            Tick => !matches!(self.peek().kind, ConSym | Backtick),
            Unknown => self.at_unlexed_tick(),
            _ => false,
        }
    }

    fn at_star(&self) -> bool {
        matches!(self.text_of(self.token), "*" | "★") && self.has(Extension::StarIsType)
    }

    /// Without `DataKinds`, the lexer takes `'Zero` for a faulty character.
    fn at_unlexed_tick(&self) -> bool {
        matches!(self.text_of(self.token).as_bytes(), [b'\'', b'A'..=b'Z' | b'[' | b'(' | b':', ..])
    }

    pub(crate) fn atomic_type(&mut self) -> Parsed {
        match self.kind {
            ConId => self.leaf(Con),
            OpenParen => return self.parenthesised_type(),
            OpenBracket => return self.bracketed_type(),
            _ if !self.at_atomic_type() => return Err(self.unexpected("a type")),
            VarId => return self.type_variable(),
            Underscore => self.leaf(Wildcard),
            IntegerToken => self.leaf(Integer),
            StringToken => self.leaf(String),
            CharToken => self.leaf(Char),
            OpenUnboxed => return self.unboxed_type(),
            Tick => return self.promoted_type(),
            QuoteToken => self.leaf(Splice),
            VarSym if self.at_splice() => return self.splice(),
            VarSym => {
                if self.token.unusual {
                    self.require(Extension::UnicodeSyntax, "`★`", self.span_of(self.token));
                }
                self.leaf(Star);
            }
            _ => return Err(self.tick_without_data_kinds()),
        }
        Ok(())
    }

    #[cold]
    fn tick_without_data_kinds(&mut self) -> Stop {
        let tick = self.span(self.token.start, self.token.start + 1);
        self.needs(Extension::DataKinds, "a promoted constructor", tick)
    }

    fn bracketed_type(&mut self) -> Parsed {
        let (mark, open) = (self.mark(), self.open());
        let kind = match self.types_before(CloseBracket)? {
            0 => ListCon,
            1 => ListType,
            _ => PromotedList,
        };
        self.close(open)?;
        self.finish(mark, kind);
        if kind == PromotedList && !self.has(Extension::DataKinds) {
            let error = self.input.pragma_site.missing(
                Extension::DataKinds,
                "a list of several types",
                self.span_from(mark),
            );
            self.errors.push(error.note("a list has one type of element; a pair is `(a, b)`"));
        }
        Ok(())
    }

    /// Any number of types with commas between them.
    fn types_before(&mut self, closer: SyntaxKind) -> Parsed<usize> {
        if self.at(closer) { Ok(0) } else { self.separated(Comma, Self::kinded_type) }
    }

    fn parenthesised_type(&mut self) -> Parsed {
        let (mark, open) = (self.mark(), self.open());
        let kind = match self.kind {
            RightArrow => {
                self.bump();
                ArrowCon
            }
            Comma => {
                while self.eat(Comma) {}
                TupleCon
            }
            Tilde => {
                self.bump();
                EqualityCon
            }
            ConSym | VarSym if !self.at_atomic_type() && self.peek().kind == CloseParen => {
                self.bump();
                Con
            }
            _ => match self.types_before(CloseParen)? {
                // The parentheses of `(a :: k)` are part of its node.
                1 if self.last().kind == KindedType => {
                    self.stack.pop();
                    KindedType
                }
                1 => ParenType,
                _ => TupleType,
            },
        };
        self.close(open)?;
        self.finish(mark, kind);
        Ok(())
    }

    /// `'C`, `'(:)`, `'(,)`, `'(a, b)` or `'[a, b]`.
    fn promoted_type(&mut self) -> Parsed {
        let mark = self.mark();
        self.require(Extension::DataKinds, "a promoted constructor", self.span_of(self.token));
        self.bump();
        let kind = match self.kind {
            OpenParen if self.peek().kind == Comma => {
                self.parenthesised_type().map(|()| Promoted)?
            }
            OpenParen | OpenBracket if !self.at_parenthesised(ConSym) => {
                let is_list = self.at(OpenBracket);
                let open = self.open();
                if self.types_before(if is_list { CloseBracket } else { CloseParen })? == 1
                    && !is_list
                {
                    return Err(self.unexpected("`,`"));
                }
                self.close(open)?;
                if is_list { PromotedList } else { PromotedTuple }
            }
            _ => self.constructor_name("a constructor").map(|()| Promoted)?,
        };
        self.finish(mark, kind);
        Ok(())
    }

    /// `(# a, b #)`, `(#,#)` or `(# a | b #)`.
    fn unboxed_type(&mut self) -> Parsed {
        let (mark, open) = (self.mark(), self.open());
        let kind = if self.at(Comma) {
            while self.eat(Comma) {}
            UnboxedTupleCon
        } else if self.types_before(CloseUnboxed)? == 1 && self.eat(Bar) {
            self.separated(Bar, Self::kinded_type)?;
            UnboxedSumType
        } else {
            UnboxedTupleType
        };
        self.close(open)?;
        self.finish(mark, kind);
        Ok(())
    }
}
