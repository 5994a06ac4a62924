//! Signatures, function clauses and pattern bindings (the Report, section 4.4).

use tylab_diagnostics::{Diagnostic, Fix};

use crate::codes;
use crate::haskell::SyntaxKind::{self, *};
use crate::haskell::extension::Extension;
use crate::haskell::parser::{Level, Mark, Parsed, Parser, Stop};

impl Parser<'_> {
    pub(super) fn value_declaration(&mut self, level: Level) -> Parsed {
        let mark = self.mark();
        if self.input.interface && self.is_skipped_in_interface(level) {
            self.skip_lines_of_item();
            if level == Level::ClassMember {
                self.finish(mark, SkippedEquation);
            }
            return Ok(());
        }
        if self.at(ImplicitId) && level == Level::Local {
            return self.node(ImplicitBinding, |p| {
                p.leaf(ImplicitVar);
                p.result(Equals)
            });
        }
        if !self.at_atom() && !self.at_symbol("-") && !self.at_symbol("!") && !self.at(Tilde) {
            return match self.may_splice(level) {
                true => self.declaration_splice(),
                false => Err(self.unexpected("a declaration")),
            };
        }
        self.binding_start = self.start();
        self.pattern_like(Self::operator_chain)?;
        match self.kind {
            Comma | DoubleColon if self.last().kind == Var => self.signature(mark),
            DoubleColon => {
                self.bump();
                self.ty()?;
                self.typed_binding(mark)
            }
            Equals | Bar => self.binding(mark),
            LayoutEnd | Semicolon | CloseBrace
                if self.may_splice(level)
                    || (level == Level::Top && self.last().kind == Splice) =>
            {
                self.finish_opaque(mark, Splice);
                Ok(())
            }
            _ => Err(self.missing_right_side(mark)),
        }
    }

    /// A `default` signature belongs to the definition beside it, so an interface keeps those.
    fn is_skipped_in_interface(&self, level: Level) -> bool {
        let is_kept = level == Level::ClassMember && self.has(Extension::DefaultSignatures);
        level != Level::Local && !is_kept && self.indent > 0 && !self.at_signature()
    }

    fn at_signature(&self) -> bool {
        let name_length = match self.kind {
            VarId => 0,
            _ if self.at_parenthesised(VarSym) => 2,
            _ => return false,
        };
        self.ahead().nth(name_length).is_some_and(|next| matches!(next.kind, DoubleColon | Comma))
    }

    /// The rest of a signature, after its first name.
    fn signature(&mut self, mark: Mark) -> Parsed {
        self.unqualified(self.last())?;
        while self.eat(Comma) {
            self.defined_variable()?;
        }
        let names = self.stack.len();
        self.finish(mark, Names);
        self.expect(DoubleColon, "`::`")?;
        self.ty()?;
        if self.at(Equals) && names == mark.index + 1 && self.misaligned_line().is_none() {
            self.stack.remove(names);
            return self.typed_binding(mark);
        }
        self.finish(mark, Signature);
        Ok(())
    }

    /// The rest of `pattern :: type = …`, after the type.
    fn typed_binding(&mut self, mark: Mark) -> Parsed {
        if matches!(self.kind, Equals | Bar) {
            self.finish(mark, Typed);
            return self.binding(mark);
        }
        let left = self.stack[self.stack.len() - 1 - self.last().size as usize];
        let message = match left.kind {
            Con => "a signature is for a variable, whose name starts with a small letter",
            _ => "only names, with commas between them, can stand before `::` in a signature",
        };
        Err(self.fail_at(codes::BAD_DECLARATION, self.span(left.start, left.end), message))
    }

    fn binding(&mut self, mark: Mark) -> Parsed {
        let kind = self.reread_as_left_side(mark)?;
        self.right_side(Equals)?;
        self.finish(mark, kind);
        Ok(())
    }

    #[cold]
    fn missing_right_side(&mut self, mark: Mark) -> Stop {
        let first = self.stack[mark.index];
        let second = self.stack.get(mark.index + 1).copied();
        let second = second.map(|node| self.span(node.start, node.end));
        if let Some(colon) = second.filter(|span| &self.input.text[span.range()] == ":")
            && first.kind == Var
        {
            let error = Diagnostic::error(codes::BAD_DECLARATION, colon, "a signature takes `::`");
            return self.fail(error.fix(Fix::replace("write `::`", colon, "::")));
        }
        if !matches!(self.kind, LayoutEnd | Semicolon) || matches!(self.token.kind, Equals | Bar) {
            return self.unexpected("`=`");
        }
        let message = "this is an expression, but a declaration must stand here";
        let error = Diagnostic::error(codes::BAD_DECLARATION, self.span_from(mark), message);
        self.fail(error.note(
            "a definition looks like `name arguments = result`; if this continues the line above, \
             indent it further",
        ))
    }

    /// What follows the patterns of a clause or an alternative; `arrow` is `=` or `->`.
    pub(super) fn right_side(&mut self, arrow: SyntaxKind) -> Parsed {
        let mark = self.mark();
        if self.at(Bar) {
            while self.at(Bar) {
                self.guarded(arrow)?;
            }
        } else {
            self.result(arrow)?;
        }
        if self.at(WhereKeyword) {
            self.node(Where, |p| {
                p.bump();
                p.nested(Self::local_declarations)
            })?;
        }
        self.finish(mark, Rhs);
        Ok(())
    }

    pub(super) fn guarded(&mut self, arrow: SyntaxKind) -> Parsed {
        self.node(Guarded, |p| {
            p.bump();
            let outer = std::mem::replace(&mut p.in_guard, true);
            let guards = p.separated(Comma, Self::statement);
            p.in_guard = outer;
            guards?;
            p.result(arrow)
        })
    }

    fn result(&mut self, arrow: SyntaxKind) -> Parsed {
        self.expect(arrow, if arrow == Equals { "`=`" } else { "`->`" })?;
        self.expression()
    }

    pub(super) fn local_declarations(&mut self) -> Parsed {
        self.block(|p| p.declaration(Level::Local)).map(drop)
    }
}
