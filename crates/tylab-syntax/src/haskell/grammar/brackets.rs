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
            VarSym | ConSym if self.peek().kind == CloseParen => {
                let kind = if self.at(VarSym) { Var } else { Con };
                self.bump();
                kind
            }
            _ if self.at_operator() && !self.at_symbol("-") && !self.at_bang() => {
                self.operator()?;
                self.operator_chain()?;
                RightSection
            }
            _ => self.components(mark)?,
        };
        if self.in_pattern && self.at(RightArrow) {
            return Err(self.lacking("ViewPatterns", "a view pattern", self.span_of(self.token)));
        }
        self.close(open)?;
        self.finish(mark, kind);
        if kind == TupleSection {
            self.require(Extension::TupleSections, "a tuple with a gap", self.span_from(mark));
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
        let count =
            if self.at(CloseBracket) { 0 } else { self.separated(Comma, Self::expression)? };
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
            (Bar, 1) => {
                self.bump();
                self.separated(Comma, Self::statement)?;
                if self.at(Bar) {
                    let span = self.span_of(self.token);
                    return Err(self.lacking("ParallelListComp", "a second `|`", span));
                }
                Comprehension
            }
            _ => List,
        };
        self.close(open)?;
        self.finish(mark, kind);
        Ok(())
    }

    /// The braces after the atom that starts at `mark`, and any further ones.
    pub(super) fn record(&mut self, mark: Mark) -> Parsed {
        let kind = if self.last().kind == Con { Record } else { RecordUpdate };
        let braces = self.mark();
        self.braced(|p| p.field_bindings(kind))?;
        if kind == RecordUpdate && self.stack.len() == braces.index {
            let message = "a record update must set at least one field";
            return Err(self.fail_at(codes::UNEXPECTED_TOKEN, self.span_from(braces), message));
        }
        self.finish(mark, kind);
        if self.at(OpenBrace) { self.nested(|p| p.record(mark)) } else { Ok(()) }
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
        self.expression()
    }
}
