//! The grammar of types, which is that of printed types with aliases added.

use tylab_names::limits::recurse;

use super::SyntaxKind::*;
use super::parser::{Parsed, Parser};

impl Parser<'_> {
    /// `type = union ["->" type]`
    pub(super) fn type_(&mut self) -> Parsed {
        let mark = self.mark();
        self.cons_type()?;
        if self.text(0) == "+" {
            while self.eat_operator("+") {
                self.cons_type()?;
            }
            self.finish(mark, Union);
        }
        if self.eat_operator("->") {
            self.nested(Self::type_)?;
            self.finish(mark, Arrow);
        }
        Ok(())
    }

    fn cons_type(&mut self) -> Parsed {
        let mark = self.mark();
        self.simple_type()?;
        if self.eat_operator(":") {
            recurse(|| self.cons_type())?;
            self.finish(mark, Cons);
        }
        Ok(())
    }

    fn simple_type(&mut self) -> Parsed {
        let mark = self.mark();
        match self.kind(0) {
            QuotedToken if self.is_back_reference() => self.leaf(BackReference),
            QuotedToken => self.leaf(TypeVariable),
            first @ (Identifier | AtomToken) => {
                self.leaf(if first == Identifier { Name } else { Atom });
                if self.kind(0) == LeftParen {
                    self.bracketed(Self::type_)?;
                }
                self.finish(mark, if first == Identifier { TypeName } else { Term });
            }
            first @ (LeftParen | LeftBracket) => {
                let count = self.bracketed(Self::type_)?;
                self.finish(mark, if first == LeftParen { Paren } else { List });
                if first == LeftParen && count != 1 && self.text(0) != "->" {
                    let note = "GeomLab has no tuples: `[a, b]` is the type of a list of two";
                    return Err(self.unexpected("`->` after parameters").note(note).into());
                }
                if count > 0 && self.eat_operator("*") {
                    self.finish(mark, Recursive);
                }
            }
            _ => return Err(self.unexpected("a type")),
        }
        Ok(())
    }

    fn is_back_reference(&self) -> bool {
        self.text(0).bytes().skip(1).all(|byte| byte.is_ascii_digit())
    }

    pub(super) fn type_variable(&mut self) -> Parsed {
        if self.kind(0) != QuotedToken || self.is_back_reference() {
            return Err(self.unexpected("a type variable such as `'a`"));
        }
        self.leaf(TypeVariable);
        Ok(())
    }
}
