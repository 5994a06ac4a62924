//! Names and operators, in all their spellings.

use crate::codes;
use crate::haskell::SyntaxKind::{self, *};
use crate::haskell::lexer::Token;
use crate::haskell::name::{QualifiedName, bare_range};
use crate::haskell::parser::{Element, Parsed, Parser};

impl<'t> Parser<'t> {
    /// `x` or `(+)`, perhaps qualified.
    pub(crate) fn variable(&mut self) -> Parsed {
        self.name(Var, VarId, VarSym, "a variable")
    }

    /// `C` or `(:+)`, perhaps qualified; `expected` says what it should name.
    pub(crate) fn constructor_name(&mut self, expected: &str) -> Parsed {
        self.name(Con, ConId, ConSym, expected)
    }

    /// A variable or a constructor.
    pub(crate) fn any_name(&mut self) -> Parsed {
        if self.at(ConId) || self.at_parenthesised(ConSym) {
            self.constructor_name("a name")
        } else {
            self.name(Var, VarId, VarSym, "a name")
        }
    }

    fn name(
        &mut self,
        kind: SyntaxKind,
        word: SyntaxKind,
        symbol: SyntaxKind,
        expected: &str,
    ) -> Parsed {
        if self.at(word) {
            self.leaf(kind);
            Ok(())
        } else if self.at_parenthesised(symbol) {
            self.parenthesised_operator(kind)
        } else {
            Err(self.unexpected(expected))
        }
    }

    pub(crate) fn at_parenthesised(&self, symbol: SyntaxKind) -> bool {
        let kind =
            |token: Token| if matches!(token.kind, Tilde | At) { VarSym } else { token.kind };
        self.at(OpenParen) && self.ahead().take(2).map(kind).eq([symbol, CloseParen])
    }

    pub(crate) fn parenthesised_operator(&mut self, kind: SyntaxKind) -> Parsed {
        self.node(kind, |p| {
            let open = p.open();
            p.bump();
            p.close(open)
        })
    }

    pub(crate) fn defined_variable(&mut self) -> Parsed {
        self.variable()?;
        self.unqualified(self.last())
    }

    pub(crate) fn defined_constructor(&mut self, expected: &str) -> Parsed {
        self.constructor_name(expected)?;
        self.unqualified(self.last())
    }

    /// The name in a `Var` or `Con` node, with its qualifier.
    pub(crate) fn name_of(&self, name: Element) -> &'t str {
        let text = &self.input.text[name.start as usize..name.end as usize];
        &text[bare_range(text)]
    }

    /// Checks a name that is being defined.
    #[inline]
    pub(crate) fn unqualified(&mut self, name: Element) -> Parsed {
        if self.input.text.as_bytes()[name.start as usize].is_ascii_lowercase() {
            return Ok(());
        }
        self.refuse_qualifier(name)
    }

    #[inline(never)]
    fn refuse_qualifier(&mut self, name: Element) -> Parsed {
        let text = self.name_of(name);
        if text == ":" {
            let message = "`:` is the constructor of lists, and cannot be defined";
            return Err(self.fail_at(
                codes::BAD_DECLARATION,
                self.span(name.start, name.end),
                message,
            ));
        }
        if QualifiedName::new(text).qualifier.is_none() {
            return Ok(());
        }
        let message = format!("the qualified name `{text}` cannot be defined; drop its module");
        Err(self.fail_at(codes::BAD_DECLARATION, self.span(name.start, name.end), &message))
    }

    #[inline]
    pub(crate) fn at_operator(&self) -> bool {
        match self.kind {
            VarSym | ConSym | Backtick => true,
            Tilde | At => self.at_reserved_operator(),
            _ => false,
        }
    }

    /// `+`, `:`, `` `div` `` or `` `Cons` ``.
    pub(crate) fn operator(&mut self) -> Parsed {
        match self.kind {
            VarSym | Tilde | At => self.leaf(Var),
            ConSym => self.leaf(Con),
            Backtick => {
                let mark = self.mark();
                self.bump();
                let kind = if self.at(ConId) { Con } else { Var };
                if !self.eat(ConId) {
                    self.expect(VarId, "a name")?;
                }
                self.expect(Backtick, "a closing backtick")?;
                self.finish(mark, kind);
            }
            _ => return Err(self.unexpected("an operator")),
        }
        Ok(())
    }

    pub(crate) fn module_name(&mut self) -> Parsed {
        self.node(ModuleName, |p| p.expect(ConId, "the name of a module"))
    }
}
