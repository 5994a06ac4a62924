//! `deriving` clauses and declarations.

use crate::haskell::SyntaxKind::*;
use crate::haskell::extension::Extension;
use crate::haskell::lexer::Token;
use crate::haskell::parser::{Parsed, Parser};

impl Parser<'_> {
    pub(super) fn deriving_clause(&mut self) -> Parsed {
        self.bump();
        let has_strategy = self.at_strategy();
        if has_strategy {
            self.strategy();
        }
        if self.at(OpenParen) {
            self.parenthesised(Self::kinded_type)?;
        } else {
            self.constructor_name("the name of a class")?;
        }
        if self.at_word("via") && !has_strategy { self.via() } else { Ok(()) }
    }

    pub(super) fn deriving_instance(&mut self) -> Parsed {
        let mark = self.mark();
        self.bump();
        if self.at_strategy() {
            self.strategy();
        } else if self.at_word("via") {
            self.via()?;
        }
        self.instance_head()?;
        self.require(Extension::StandaloneDeriving, "`deriving instance`", self.span_from(mark));
        Ok(())
    }

    /// Whether this `deriving` starts a declaration, and no clause.
    pub(crate) fn starts_deriving_instance(&self, keyword: Token) -> bool {
        let mut lexer = self.lexer_at(keyword.end as usize);
        let (first, second) = (lexer.next_token(), lexer.next_token());
        first.kind == InstanceKeyword
            || self.text_of(first) == "via"
            || (matches!(first.kind, VarId | NewtypeKeyword) && second.kind == InstanceKeyword)
    }

    fn at_strategy(&self) -> bool {
        self.at(NewtypeKeyword) || self.at_word("stock") || self.at_word("anyclass")
    }

    fn strategy(&mut self) {
        self.require(
            Extension::DerivingStrategies,
            "a deriving strategy",
            self.span_of(self.token),
        );
        self.leaf(Strategy);
    }

    fn via(&mut self) -> Parsed {
        self.require(Extension::DerivingVia, "`via`", self.span_of(self.token));
        self.node(Via, |p| {
            p.bump();
            p.kinded_type()
        })
    }
}
