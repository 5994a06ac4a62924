//! Syntax that tylab only finds the end of: Template Haskell, arrows, linear types and the like.
//!
//! Each becomes one node without children, so that nothing around it is lost.

use crate::haskell::SyntaxKind::*;
use crate::haskell::extension::Extension;
use crate::haskell::parser::{Level, Mark, Parsed, Parser};

impl Parser<'_> {
    /// `$x` or `$(…)`
    pub(super) fn splice(&mut self) -> Parsed {
        let mark = self.mark();
        self.bump();
        self.bracketed_or_token()?;
        self.finish(mark, Splice);
        Ok(())
    }

    pub(super) fn may_splice(&self, level: Level) -> bool {
        level == Level::Top && self.has(Extension::TemplateHaskell)
    }

    /// An expression in the place of a declaration.
    pub(super) fn declaration_splice(&mut self) -> Parsed {
        let mark = self.mark();
        self.expression()?;
        self.finish_opaque(mark, Splice);
        Ok(())
    }

    /// A quotation is a value. A quasi-quotation, like a splice, may stand for anything.
    pub(super) fn quotation(&mut self) {
        let quoter = self.text_of(self.token)[1..].split('|').next();
        let is_quotation = matches!(quoter, Some("" | "e" | "d" | "p" | "t"))
            && self.has(Extension::TemplateHaskellQuotes);
        self.leaf(if is_quotation { Quotation } else { Splice });
    }

    /// `'f` or `''T`
    pub(super) fn quoted_name(&mut self) -> Parsed {
        let mark = self.mark();
        self.bump();
        self.eat(Tick);
        self.bracketed_or_token()?;
        self.finish(mark, Quotation);
        self.require(Extension::TemplateHaskellQuotes, "a quoted name", self.span_from(mark));
        Ok(())
    }

    /// What starts with `proc`, `static`, `M.do` or `type`.
    pub(super) fn unsupported_block(&mut self) -> Parsed {
        let mark = self.mark();
        let kind = if self.at(QualifiedDoKeyword) {
            self.do_block().map(|()| QualifiedDo)?
        } else if self.eat(ProcKeyword) {
            self.pattern(Self::atom)?;
            self.expect(RightArrow, "`->`")?;
            // A command reads as an expression in which `-<` is an operator.
            self.expression().map(|()| Proc)?
        } else if self.eat(StaticKeyword) {
            self.atom().map(|()| Static)?
        } else {
            self.bump();
            self.ty().map(|()| EmbeddedType)?
        };
        self.finish_opaque(mark, kind);
        Ok(())
    }

    /// Whether the next token, a `VarSym`, starts `%m ->` or is `⊸`.
    pub(super) fn at_multiplicity(&self) -> bool {
        self.has(Extension::LinearTypes)
            && (self.at_symbol("⊸") || (self.at_symbol("%") && self.at_prefix()))
    }

    /// The linear arrow after the type that starts at `argument`.
    pub(super) fn linear_arrow(&mut self, argument: Mark) -> Parsed {
        let is_whole_arrow = self.at_symbol("⊸");
        self.bump();
        if !is_whole_arrow {
            self.bracketed_or_token()?;
        }
        self.finish_opaque(argument, LinearType);
        if is_whole_arrow { Ok(()) } else { self.expect(RightArrow, "`->`") }
    }

    fn bracketed_or_token(&mut self) -> Parsed {
        self.eat(Tick);
        match self.kind {
            OpenParen | OpenBracket => {
                let open = self.open();
                self.skip_to_closer();
                self.close(open)
            }
            VarId | ConId | IntegerToken | StringToken | QuoteToken => {
                self.bump();
                Ok(())
            }
            _ => Err(self.unexpected("a name or `(`")),
        }
    }

    /// Skips to the bracket that closes one before here, or else to the end of the item.
    pub(super) fn skip_to_closer(&mut self) {
        let (mut depth, mut braces) = (0_usize, 0_usize);
        while !self.at_end() && (!self.at(LayoutEnd) || braces > 0) {
            match self.token.kind {
                OpenParen | OpenBracket | OpenUnboxed => depth += 1,
                OpenBrace => braces += 1,
                CloseParen | CloseBracket | CloseUnboxed if depth > 0 => depth -= 1,
                CloseBrace if braces > 0 => braces -= 1,
                CloseParen | CloseBracket | CloseUnboxed | CloseBrace => return,
                _ => {}
            }
            self.skip_token();
        }
    }
}
