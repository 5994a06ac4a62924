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
            Identifier if self.kind(1) == LeftParen => self.constructor_pattern()?,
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

    /// A constructor of the library, such as `left(a)`.
    fn constructor_pattern(&mut self) -> Parsed {
        let (mark, name, span) = (self.mark(), self.text(0), self.span(0));
        let wanted = match name {
            "ahead" | "left" | "right" | "turn" | "pen" | "ink" => 1,
            "_pair" | "_vector" | "_cons" => 2,
            "rgb" => 3,
            "_transform" => 6,
            _ => {
                let message =
                    format!("`{name}` is no constructor, so it cannot stand in a pattern");
                let error = Diagnostic::error(codes::BAD_PATTERN, span, message)
                    .note("the library's are `rgb`, `_pair` and the turtle's commands, such as `left`")
                    .note(format!("a constructor of your own is written `#{name}(…)`"));
                return Err(error.into());
            }
        };
        self.leaf(Name);
        let found = self.bracketed(Self::pattern)?;
        if found != wanted {
            let message = format!("the number of fields of `{name}` is {wanted}, not {found}");
            return Err(Diagnostic::error(codes::BAD_PATTERN, self.span_from(mark), message).into());
        }
        self.finish(mark, Call);
        Ok(())
    }
}
