//! Pattern synonyms, their signatures, and `COMPLETE` pragmas.

use crate::codes;
use crate::haskell::SyntaxKind::{self, *};
use crate::haskell::extension::Extension;
use crate::haskell::lexer::{Lexer, Token};
use crate::haskell::parser::{Element, Mark, Parsed, Parser};
use crate::haskell::pragma::split_pragma;

impl Parser<'_> {
    /// Without the extension, `pattern P = …` defines a function, but `pattern P :: …` is nothing.
    pub(super) fn at_pattern_synonym(&self) -> bool {
        self.at_word("pattern") && {
            let mut ahead = self.ahead().map(|token| token.kind);
            match (ahead.next(), ahead.next()) {
                (Some(ConId), Some(DoubleColon)) => true,
                (Some(ConId | VarId | OpenParen), _) => self.has(Extension::PatternSynonyms),
                _ => false,
            }
        }
    }

    pub(super) fn pattern_synonym(&mut self) -> Parsed {
        let mark = self.mark();
        self.require(Extension::PatternSynonyms, "a pattern synonym", self.span_of(self.token));
        self.bump();
        let head = self.mark();
        let form = if self.at(VarId) {
            self.infix_synonym()?
        } else {
            self.defined_constructor("the name of a pattern")?;
            if matches!(self.kind, Comma | DoubleColon) {
                return self.pattern_signature(mark, head);
            }
            self.synonym_parameters()?
        };
        self.finish(head, form);
        let is_bidirectional = self.at(Equals);
        if !is_bidirectional && !self.at(LeftArrow) {
            return Err(self.unexpected("`=` or `<-`"));
        }
        self.leaf(if is_bidirectional { Bidirectional } else { Unidirectional });
        self.pattern(Self::expression)?;
        if !is_bidirectional && self.at(WhereKeyword) {
            self.node(Where, |p| {
                p.bump();
                match p.block(|p| p.node(Equation, Self::builder_clause))? {
                    0 => Err(p.unexpected("a clause that builds the pattern")),
                    _ => Ok(()),
                }
            })?;
        }
        self.finish(mark, PatternSynonym);
        Ok(())
    }

    fn infix_synonym(&mut self) -> Parsed<SyntaxKind> {
        self.defined_variable()?;
        if !self.at_constructor_operator() {
            return Err(self.unexpected("a constructor operator"));
        }
        self.operator()?;
        self.unqualified(self.last())?;
        self.defined_variable().map(|()| InfixSynonym)
    }

    fn synonym_parameters(&mut self) -> Parsed<SyntaxKind> {
        if self.at(OpenBrace) {
            return self
                .braced(|p| p.separated(Comma, Self::defined_variable))
                .map(|_| RecordSynonym);
        }
        while self.at(VarId) {
            self.defined_variable()?;
        }
        Ok(PrefixSynonym)
    }

    /// The rest of a signature, after its first name.
    fn pattern_signature(&mut self, mark: Mark, names: Mark) -> Parsed {
        while self.eat(Comma) {
            self.defined_constructor("the name of a pattern")?;
        }
        self.finish(names, Names);
        self.expect(DoubleColon, "`::`")?;
        self.ty()?;
        self.finish(mark, PatternSignature);
        Ok(())
    }

    fn builder_clause(&mut self) -> Parsed {
        let mark = self.mark();
        self.pattern(Self::operator_chain)?;
        match self.last().kind {
            Con => {}
            ConPat => self.retag(PrefixLhs),
            InfixPat if self.children_of_last() == 3 => self.retag(InfixLhs),
            _ => {
                let message = "this clause must apply the pattern synonym to its parameters";
                return Err(self.fail_at(codes::BAD_DECLARATION, self.span_from(mark), message));
            }
        }
        self.right_side(Equals)
    }

    fn children_of_last(&self) -> usize {
        let (first, last) = (self.stack.len() - self.last().size as usize, self.stack.len() - 1);
        let earlier =
            |&end: &usize| Some(end - self.stack[end - 1].size as usize).filter(|&it| it > first);
        std::iter::successors(Some(last), earlier).count()
    }

    /// Makes a node of each `COMPLETE` pragma before the next token.
    #[inline]
    pub(crate) fn completeness_pragmas(&mut self) {
        if self.has(Extension::PatternSynonyms) {
            self.pragmas_before().for_each(|pragma| self.completeness_pragma(pragma));
        }
    }

    fn completeness_pragma(&mut self, pragma: Token) {
        let (word, rest) = split_pragma(self.input.text, pragma);
        if word != "COMPLETE" {
            return;
        }
        let mark = Mark { index: self.stack.len(), start: pragma.start };
        let mut lexer = Lexer::new(&self.input.text[..rest.end], rest.start, self.input.modes);
        let mut names_type = false;
        loop {
            let Token { kind, start, end, .. } = lexer.next_token();
            match kind {
                ConId | ConSym => {
                    self.stack.push(Element { kind: Con, start, end, size: 1 });
                    if names_type {
                        self.stack.push(Element { kind: KindSignature, start, end, size: 2 });
                        break;
                    }
                }
                DoubleColon => names_type = true,
                EndOfInput => break,
                _ => {}
            }
        }
        if self.stack.get(mark.index).is_some() {
            self.finish_at(mark, pragma.end, Complete);
        }
    }
}
