//! The grammar of patterns.

use tylab_diagnostics::Diagnostic;
use tylab_names::limits::recurse;

use super::SyntaxKind::*;
use super::codes;
use super::parser::{Parsed, Parser};

impl Parser<'_> {
    /// `"(" [pats] ")"`. Gives their number.
    pub(super) fn parameters(&mut self) -> Parsed<usize> {
        if self.kind(0) != LeftParen {
            return Err(self.unexpected("parameters in parentheses"));
        }
        let mark = self.mark();
        let count = self.bracketed(Self::pattern)?;
        self.finish(mark, Parameters);
        Ok(count)
    }

    /// `pat = (ident | "_") "::" base | cons { "+" number }`
    pub(super) fn pattern(&mut self) -> Parsed {
        let mark = self.mark();
        if matches!(self.kind(0), Identifier | Underscore) && self.text(1) == "::" {
            return self.ascription();
        }
        self.cons_pattern()?;
        while self.eat_operator("+") {
            self.number()?;
            self.finish(mark, Plus);
        }
        if self.text(0) == "::" {
            let message = "only a variable or `_` can stand before `::`";
            let error = Diagnostic::error(codes::BAD_PATTERN, self.span_from(mark), message);
            return Err(error.note("inside a larger pattern, write `(x :: num)`").into());
        }
        Ok(())
    }

    fn ascription(&mut self) -> Parsed {
        let mark = self.mark();
        self.simple_pattern()?;
        self.bump();
        if !matches!(self.text(0), "num" | "str" | "bool" | "atom") {
            let message = "a pattern can ask for `num`, `str`, `bool` or `atom`, and no other type";
            return Err(Diagnostic::error(codes::BAD_PATTERN, self.span(0), message).into());
        }
        self.leaf(Name);
        self.finish(mark, Ascription);
        Ok(())
    }

    /// `cons = simple [":" cons]`
    fn cons_pattern(&mut self) -> Parsed {
        let mark = self.mark();
        self.simple_pattern()?;
        if self.eat_operator(":") {
            recurse(|| self.cons_pattern())?;
            self.finish(mark, Cons);
        }
        Ok(())
    }

    fn simple_pattern(&mut self) -> Parsed {
        let mark = self.mark();
        match self.kind(0) {
            Identifier if self.kind(1) == LeftParen => return Err(self.call_in_pattern()),
            Identifier => self.leaf(Name),
            Underscore => self.leaf(Wildcard),
            NumberToken => self.leaf(Number),
            StringToken => self.leaf(String),
            Operator if matches!(self.text(0), "-" | "~") => {
                self.bump();
                self.number()?;
                self.finish(mark, Negative);
            }
            AtomToken => {
                self.leaf(Atom);
                if self.kind(0) == LeftParen {
                    self.bracketed(Self::pattern)?;
                    self.finish(mark, Term);
                }
            }
            LeftParen => {
                let open = self.open();
                self.nested(Self::pattern)?;
                self.close(open)?;
                self.finish(mark, Paren);
            }
            LeftBracket => {
                self.bracketed(Self::pattern)?;
                self.finish(mark, List);
            }
            _ => return Err(self.unexpected("a pattern")),
        }
        Ok(())
    }

    fn number(&mut self) -> Parsed {
        if self.kind(0) != NumberToken {
            return Err(self.unexpected("a number"));
        }
        self.leaf(Number);
        Ok(())
    }

    fn call_in_pattern(&self) -> Box<Diagnostic> {
        let name = self.text(0);
        let message = format!("tylab's GeomLab has no patterns such as `{name}(…)`");
        let error = Diagnostic::error(codes::BAD_PATTERN, self.span(0), message)
            .note("they take apart pictures and other built-in values, which are out of scope")
            .note(format!("a constructor of your own is written `#{name}(…)`"));
        Box::new(error)
    }
}
