//! The grammar of expressions.

use tylab_names::limits::recurse;

use super::SyntaxKind::{self, *};
use super::lexer::Token;
use super::operators::{Fixity, LOOSEST};
use super::parser::{Parsed, Parser};

impl Parser<'_> {
    /// `expr = "let" defn "in" expr | "function" "(" [pats] ")" expr | cond [">>" expr]`
    pub(super) fn expression(&mut self) -> Parsed {
        let mark = self.mark();
        let kind = if self.eat(LetKeyword) {
            self.definition()?;
            self.expect(InKeyword, "`in`")?;
            Let
        } else if self.eat(FunctionKeyword) {
            self.parameters()?;
            self.nested(Self::expression)?;
            self.finish(mark, Lambda);
            return Ok(());
        } else {
            self.conditional()?;
            if !self.eat(AndThen) {
                return Ok(());
            }
            Sequence
        };
        recurse(|| self.expression())?;
        self.finish(mark, kind);
        Ok(())
    }

    /// `cond = "if" cond "then" cond "else" cond | operators over primaries`
    fn conditional(&mut self) -> Parsed {
        let mark = self.mark();
        if !self.eat(IfKeyword) {
            return self.operation(LOOSEST);
        }
        self.nested(Self::conditional)?;
        self.expect(ThenKeyword, "`then`")?;
        self.nested(Self::conditional)?;
        self.expect(ElseKeyword, "`else`")?;
        recurse(|| self.conditional())?;
        self.finish(mark, If);
        Ok(())
    }

    fn binary_operator(&self) -> Option<Fixity> {
        self.is_name(0).then(|| self.operators.binary(self.text(0)))?
    }

    /// Operators of level `least` and tighter. One that stands before `)` is left to its section.
    fn operation(&mut self, least: u8) -> Parsed {
        let mark = self.mark();
        self.prefixed()?;
        while let Some(fixity) = self.binary_operator()
            && fixity.level >= least
            && self.kind(1) != RightParen
        {
            self.leaf(Name);
            recurse(|| self.operation(fixity.level + u8::from(!fixity.to_the_right)))?;
            self.finish(mark, Binary);
        }
        Ok(())
    }

    fn prefixed(&mut self) -> Parsed {
        let stands_alone =
            matches!(self.kind(1), RightParen | RightBracket | Comma | Semicolon | End);
        if !self.operators.is_prefix(self.text(0)) || stands_alone {
            return self.primary();
        }
        let mark = self.mark();
        self.leaf(Name);
        recurse(|| self.prefixed())?;
        self.finish(mark, Prefix);
        Ok(())
    }

    fn primary(&mut self) -> Parsed {
        match self.kind(0) {
            NumberToken => self.leaf(Number),
            StringToken => self.leaf(String),
            AtomToken => self.applied(Atom, Term)?,
            Identifier | Operator if self.names_a_value() => self.applied(Name, Call)?,
            LeftParen => self.parenthesised()?,
            LeftBracket => self.list()?,
            LetKeyword | FunctionKeyword | IfKeyword => {
                let note = format!("here `{}` needs parentheses around it", self.text(0));
                return Err(self.unexpected("an operand").note(note).into());
            }
            _ => return Err(self.unexpected("an expression")),
        }
        if self.kind(0) == LeftParen {
            let note = "only a name can be called: write `let g = f(x) in g(y)` for `f(x)(y)`";
            return Err(self.unexpected("an operator").note(note).into());
        }
        Ok(())
    }

    /// An operator is also a name where no operand could follow, as in `foldr(+, 0, xs)`.
    fn names_a_value(&self) -> bool {
        match self.kind(1) {
            Comma | RightParen => true,
            _ if self.binary_operator().is_some() => false,
            next => self.kind(0) == Identifier || matches!(next, LeftParen | Semicolon | End),
        }
    }

    fn applied(&mut self, head: SyntaxKind, whole: SyntaxKind) -> Parsed {
        let mark = self.mark();
        self.leaf(head);
        if self.kind(0) == LeftParen {
            self.bracketed(Self::expression)?;
            self.finish(mark, whole);
        }
        Ok(())
    }

    /// `(expr)`, `(op)`, `(op term)` or `(term op)`; `(- e)` negates.
    fn parenthesised(&mut self) -> Parsed {
        let mark = self.mark();
        let open = self.open();
        let is_section = self.text(0) != "-" && self.kind(1) != RightParen;
        let kind = if is_section && self.binary_operator().is_some() {
            self.leaf(Name);
            self.nested(|parser| parser.operation(LOOSEST))?;
            RightSection
        } else {
            self.nested(Self::expression)?;
            let has_operator = self.binary_operator().is_some() && self.kind(1) == RightParen;
            has_operator.then(|| self.leaf(Name)).map_or(Paren, |()| LeftSection)
        };
        self.close(open)?;
        self.finish(mark, kind);
        Ok(())
    }

    /// `[a, b]`, `[a .. b]` or `[a | gen, …]`
    fn list(&mut self) -> Parsed {
        let mark = self.mark();
        let open = self.open();
        let kind = if self.eat(RightBracket) { List } else { self.list_contents(open)? };
        self.finish(mark, kind);
        Ok(())
    }

    fn list_contents(&mut self, open: Token) -> Parsed<SyntaxKind> {
        self.nested(Self::expression)?;
        if self.eat(DotDot) {
            self.nested(Self::expression)?;
            return self.close(open).map(|()| Range);
        }
        if !self.eat(Bar) {
            return self.more_items(open, Self::expression).map(|_| List);
        }
        self.generator()?;
        loop {
            let mark = self.mark();
            if self.eat(Comma) {
                self.generator()?;
            } else if self.eat(WhenKeyword) {
                self.nested(Self::expression)?;
                self.finish(mark, Filter);
            } else {
                return self.close(open).map(|()| Comprehension);
            }
        }
    }

    /// `gen = pat "<-" expr`
    fn generator(&mut self) -> Parsed {
        let mark = self.mark();
        self.nested(Self::pattern)?;
        self.expect(LeftArrow, "`<-`")?;
        self.nested(Self::expression)?;
        self.finish(mark, Generator);
        Ok(())
    }
}
