//! Expressions in brackets: tuples, sections, lists, ranges, comprehensions and records.

use crate::codes;
use crate::haskell::SyntaxKind::{self, *};
use crate::haskell::extension::Extension;
use crate::haskell::parser::{Mark, Parsed, Parser};

impl Parser<'_> {
    pub(super) fn parentheses(&mut self) -> Parsed {
        let (mark, open) = (self.mark(), self.open());
        let kind = match self.kind {
            CloseParen => Tuple,
            VarSym | ConSym | Tilde | At if self.peek().kind == CloseParen => {
                let kind = if self.at(ConSym) { Con } else { Var };
                self.bump();
                kind
            }
            VarSym if self.at_field_dot(true) => {
                while self.at_field_dot(self.previous == open) {
                    self.bump();
                    self.leaf(Var);
                }
                Projection
            }
            Bar if self.has(Extension::Arrows) => {
                self.skip_to_closer();
                Proc
            }
            _ if self.at_right_section() => {
                self.operator()?;
                self.operator_chain()?;
                RightSection
            }
            _ => self.components(mark)?,
        };
        self.close(open)?;
        self.finish(mark, kind);
        if kind == TupleSection {
            self.require(Extension::TupleSections, "a tuple with a gap", self.span_from(mark));
        }
        Ok(())
    }

    #[inline]
    fn at_right_section(&self) -> bool {
        self.at_operator()
            && !(self.at(VarSym) && self.at_prefix_symbol())
            && (!self.at_symbol("-") || self.has(Extension::LexicalNegation))
    }

    /// One of the things between brackets: an expression, or a view pattern.
    fn element(&mut self) -> Parsed {
        let mark = self.mark();
        self.expression()?;
        self.optional_view(mark)
    }

    /// `-> pattern`, after the function that starts at `mark`.
    #[inline]
    fn optional_view(&mut self, mark: Mark) -> Parsed {
        if !self.at(RightArrow) || !(self.in_pattern || self.has(Extension::ViewPatterns)) {
            return Ok(());
        }
        self.require(Extension::ViewPatterns, "a view pattern", self.span_of(self.token));
        self.pattern_marks.push(self.token);
        self.bump();
        self.nested(Self::element)?;
        self.finish(mark, ViewPat);
        Ok(())
    }

    /// `(# a, b #)`, `(#,#)` or `(# | a #)`.
    pub(super) fn unboxed_parentheses(&mut self) -> Parsed {
        let (mark, open) = (self.mark(), self.open());
        let (mut present, mut commas, mut bars) = (0, 0, 0);
        while !(self.at(CloseUnboxed) && self.previous == open) {
            if matches!(self.kind, Comma | Bar | CloseUnboxed) {
                self.finish(self.mark(), Missing);
            } else {
                self.element()?;
                present += 1;
            }
            match self.kind {
                Comma if bars == 0 => commas += 1,
                Bar if commas == 0 => bars += 1,
                _ => break,
            }
            self.bump();
        }
        self.close(open)?;
        match (present, commas, bars) {
            (0, 1.., _) => self.finish_opaque(mark, UnboxedTupleCon),
            (_, _, 0) => self.finish(mark, UnboxedTuple),
            (1, ..) => self.finish(mark, UnboxedSum),
            _ => {
                let message = "an unboxed sum holds exactly one of its alternatives";
                return Err(self.fail_at(codes::UNEXPECTED_TOKEN, self.span_from(mark), message));
            }
        }
        Ok(())
    }

    /// What stands between parentheses, unless it starts with an operator; gives the node's kind.
    fn components(&mut self, mark: Mark) -> Parsed<SyntaxKind> {
        let (mut present, mut missing) = (0, 0);
        loop {
            let component = self.mark();
            if matches!(self.kind, Comma | CloseParen) {
                self.finish(component, Missing);
                missing += 1;
            } else if self.chain_or_section(present + missing == 0)? {
                return Ok(LeftSection);
            } else {
                self.optional_annotation(component)?;
                self.optional_view(component)?;
                present += 1;
            }
            if !self.eat(Comma) {
                break;
            }
        }
        Ok(match (present, missing) {
            (0, _) => {
                self.stack.truncate(mark.index);
                TupleCon
            }
            (1, 0) => Paren,
            (_, 0) => Tuple,
            _ => TupleSection,
        })
    }

    pub(super) fn brackets(&mut self) -> Parsed {
        let (mark, open) = (self.mark(), self.open());
        let count = if self.at(CloseBracket) { 0 } else { self.separated(Comma, Self::element)? };
        let kind = match (self.kind, count) {
            (DotDot, 1 | 2) => {
                self.bump();
                let is_bounded = !self.at(CloseBracket);
                if is_bounded {
                    self.expression()?;
                }
                match (count, is_bounded) {
                    (1, false) => EnumFrom,
                    (1, true) => EnumFromTo,
                    (_, false) => EnumFromThen,
                    (_, true) => EnumFromThenTo,
                }
            }
            (Bar, 1) => self.comprehension(mark)?,
            _ => List,
        };
        self.close(open)?;
        self.finish(mark, kind);
        Ok(())
    }

    /// All from the first `|` of the comprehension that starts at `whole`; gives the node's kind.
    fn comprehension(&mut self, whole: Mark) -> Parsed<SyntaxKind> {
        let mut kind = Comprehension;
        while self.eat(Bar) {
            let branch = self.mark();
            loop {
                if self.at(ThenKeyword) && self.has(Extension::TransformListComp) {
                    self.skip_to_closer();
                    self.stack.truncate(whole.index);
                    return Ok(TransformComprehension);
                }
                self.statement()?;
                if !self.eat(Comma) {
                    break;
                }
            }
            if self.at(Bar) && kind == Comprehension {
                self.require(Extension::ParallelListComp, "a second `|`", self.span_of(self.token));
                kind = ParallelComprehension;
            }
            if kind == ParallelComprehension {
                self.finish(branch, Qualifiers);
            }
        }
        Ok(kind)
    }

    /// The braces after the atom that starts at `mark`, and any further ones.
    pub(super) fn record(&mut self, mark: Mark) -> Parsed {
        let kind = if self.last().kind == Con { Record } else { RecordUpdate };
        let braces = self.mark();
        if kind == RecordUpdate && self.has(Extension::OverloadedRecordUpdate) {
            self.braced(|p| {
                p.skip_to_closer();
                Ok(())
            })?;
            self.finish_opaque(mark, NestedUpdate);
            return self.nested(|p| p.after_atom(mark));
        }
        self.braced(|p| p.field_bindings(kind))?;
        if kind == RecordUpdate && self.stack.len() == braces.index {
            let message = "a record update must set at least one field";
            return Err(self.fail_at(codes::UNEXPECTED_TOKEN, self.span_from(braces), message));
        }
        self.finish(mark, kind);
        if matches!(self.kind, OpenBrace | VarSym) {
            self.nested(|p| p.after_atom(mark))
        } else {
            Ok(())
        }
    }

    fn field_bindings(&mut self, record: SyntaxKind) -> Parsed {
        if self.at(CloseBrace) {
            return Ok(());
        }
        loop {
            if record == Record && self.at(DotDot) {
                self.require(
                    Extension::RecordWildCards,
                    "`..` among fields",
                    self.span_of(self.token),
                );
                self.leaf(FieldWildcard);
                return Ok(());
            }
            self.node(FieldBinding, Self::field_binding)?;
            if !self.eat(Comma) {
                return Ok(());
            }
        }
    }

    fn field_binding(&mut self) -> Parsed {
        let mark = self.mark();
        self.variable()?;
        if matches!(self.kind, Comma | CloseBrace) {
            self.require(Extension::NamedFieldPuns, "a field without `=`", self.span_from(mark));
            return Ok(());
        }
        self.expect(Equals, "`=`")?;
        self.element()
    }
}
