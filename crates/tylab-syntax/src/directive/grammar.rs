//! The grammar of directive files, as further rules of the Haskell parser.

use tylab_diagnostics::Phase as ErrorPhase;

use crate::codes;
use crate::haskell::SyntaxKind::{self, *};
use crate::haskell::chars::{column, column_after, line_end};
use crate::haskell::lexer::Token;
use crate::haskell::parser::{Parsed, Parser};

impl Parser<'_> {
    pub(super) fn directive_file(&mut self) {
        while !self.at_end() {
            let (first, mark, known_errors) = (self.token, self.mark(), self.errors.len());
            let kind = self.directive_kind();
            let result = self.node(kind, |p| p.directive(kind));
            if let Some(mut failure) = self.take_failure(result) {
                if failure.code.phase() == ErrorPhase::Syntax {
                    failure.code = codes::MALFORMED_DIRECTIVE;
                }
                self.errors.truncate(known_errors);
                self.errors.push(failure);
                self.stack.truncate(mark.index);
                self.seek(first);
                self.skip_directive(kind);
                self.finish(mark, Broken);
            }
            self.flush();
        }
    }

    /// The words that start directives are not reserved: `close h :: t` concludes a rule.
    fn directive_kind(&self) -> SyntaxKind {
        let kind = match self.text_of(self.token) {
            "default" => return DefaultDirective,
            "siblings" => SiblingsDirective,
            "repair" => RepairDirective,
            "never" => NeverDirective,
            "close" => CloseDirective,
            "disjoint" => DisjointDirective,
            _ => return RuleDirective,
        };
        let mut line = self.ahead().take_while(|token| !token.starts_line());
        let decisive = line.find(|token| {
            matches!(token.kind, DoubleColon | Semicolon | FatArrow) || self.is_colon(*token)
        });
        if decisive.is_some_and(|token| token.kind == DoubleColon) { RuleDirective } else { kind }
    }

    fn is_colon(&self, token: Token) -> bool {
        self.text_of(token) == ":"
    }

    fn directive(&mut self, kind: SyntaxKind) -> Parsed {
        if kind == RuleDirective {
            return self.type_rule();
        }
        self.bump();
        match kind {
            SiblingsDirective => {
                self.separated(
                    Comma,
                    |p| if p.at_operator() { p.operator() } else { p.any_name() },
                )?;
                self.expect(Semicolon, "`,` or `;`")
            }
            RepairDirective => self.repair(),
            _ => {
                self.class_directive(kind)?;
                self.eat(Semicolon);
                Ok(())
            }
        }
    }

    fn class_directive(&mut self, kind: SyntaxKind) -> Parsed {
        self.class_name()?;
        match kind {
            DefaultDirective if self.peek().kind == CloseParen => {
                self.bump();
                return Err(self.unexpected("a type"));
            }
            DefaultDirective => return self.parenthesised(Self::ty),
            NeverDirective => self.atomic_type()?,
            DisjointDirective => self.class_name()?,
            _ => {}
        }
        self.colon()?;
        let is_quoted = self.text_of(self.token).starts_with(['"', '“']);
        if is_quoted || self.at(Semicolon) || self.token.indent <= 1 {
            self.quoted_message()
        } else {
            self.node(Message, Self::bare_message)
        }
    }

    fn class_name(&mut self) -> Parsed {
        self.constructor_name("the name of a class")
    }

    fn repair(&mut self) -> Parsed {
        self.expression()?;
        self.expect(FatArrow, "`=>`")?;
        // `:` is an operator too, so the expression must be told where it ends.
        let end = self.colon_before_message().map_or(self.input.text.len(), |colon| colon as usize);
        self.up_to(end, Self::expression)?;
        self.colon()?;
        self.quoted_message()?;
        self.expect(Semicolon, "`;`")
    }

    /// The offset of the last `:` that a string follows, before this directive ends.
    fn colon_before_message(&self) -> Option<u32> {
        let mut found = None;
        let mut before = self.token;
        for token in self.ahead() {
            if token.kind == Semicolon && before.kind == StringToken
                || token.kind == EndOfInput
                || token.kind == FatArrow
            {
                break;
            }
            if self.is_colon(before) && matches!(token.kind, StringToken | Unknown) {
                found = Some(before.start);
            }
            before = token;
        }
        found
    }

    fn type_rule(&mut self) -> Parsed {
        while self.judgement()? == Premise {}
        while !self.eat(Semicolon) {
            if self.at_end() {
                return Err(self.unexpected("a constraint, or `;` to end the rule,"));
            }
            self.rule_statement()?;
        }
        Ok(())
    }

    /// `x :: t;`, which is a premise, or `e :: t;;`, which is the conclusion.
    fn judgement(&mut self) -> Parsed<SyntaxKind> {
        let mark = self.mark();
        if !self.at_atom() && !self.at_symbol("-") && !self.kind.is_keyword() && !self.at(Backslash)
        {
            return Err(self.unexpected("a directive"));
        }
        self.operator_chain()?;
        let is_variable = self.last().kind == Var;
        self.expect(DoubleColon, "`::` and a type")?;
        self.ty()?;
        self.expect(Semicolon, "`;`")?;
        let kind = if is_variable && !self.at(Semicolon) { Premise } else { Conclusion };
        if kind == Conclusion {
            self.expect(Semicolon, "a second `;` to end the conclusion")?;
        }
        self.finish(mark, kind);
        Ok(kind)
    }

    fn rule_statement(&mut self) -> Parsed {
        let mark = self.mark();
        let kind = if self.at_word("phase") && self.peek().kind == IntegerToken {
            self.bump();
            self.leaf(Integer);
            Phase
        } else if self.at_word("constraints") && self.peek().kind == VarId {
            self.bump();
            self.leaf(Var);
            ConstraintsOf
        } else {
            let kind = self.constraint(mark.index)?;
            self.colon()?;
            self.quoted_message()?;
            kind
        };
        self.finish(mark, kind);
        Ok(())
    }

    /// `type == type` or `Class type`, whose nodes start at `index`.
    fn constraint(&mut self, index: usize) -> Parsed<SyntaxKind> {
        self.ty()?;
        if self.at_symbol("==") {
            self.bump();
            return self.ty().map(|()| Equality);
        }
        match self.stack[index..] {
            [class, .., argument, whole]
                if (class.kind, whole.kind) == (Con, AppType)
                    && whole.size == argument.size + 2 =>
            {
                self.stack.pop();
                Ok(Predicate)
            }
            _ => Err(self.unexpected("`==`")),
        }
    }

    fn colon(&mut self) -> Parsed {
        if !self.is_colon(self.token) {
            return Err(self.unexpected("`:` and a message"));
        }
        self.bump();
        Ok(())
    }

    fn quoted_message(&mut self) -> Parsed {
        self.node(Message, |p| {
            p.node(String, |p| p.expect(StringToken, "a message in double quotes"))?;
            while p.at(StringToken) {
                p.leaf(String);
            }
            Ok(())
        })
    }

    /// Text up to a line that is indented less than its first character, without a last `;`.
    fn bare_message(&mut self) -> Parsed {
        let (text, mark) = (self.input.text, self.mark());
        let start = mark.start as usize;
        let first_column = column(text, start);
        let mut end = line_end(text, start);
        loop {
            let rest = text[end..].trim_start();
            let next = text.len() - rest.len();
            if rest.is_empty() || column_after(1, &text[end..next]) < first_column {
                break;
            }
            end = line_end(text, next);
        }
        let message = text[start..end].trim_end();
        let end = start + message.strip_suffix(';').unwrap_or(message).trim_end().len();
        self.previous = Token { kind: BareMessage, end: end as u32, ..self.token };
        self.finish(mark, BareMessage);
        self.seek(self.lexer_at(end).next_token());
        Ok(())
    }

    /// Skips to the `;` that ends a faulty directive, or to the next line that starts another.
    fn skip_directive(&mut self, kind: SyntaxKind) {
        let first_column = self.column();
        let mut in_judgements = kind == RuleDirective;
        loop {
            // A string that is not closed takes the `;` on its line along.
            let at_semicolon = self.text_of(self.token).trim_end().ends_with(';');
            self.skip_token();
            if at_semicolon && in_judgements && self.at(Semicolon) {
                in_judgements = false;
                self.skip_token();
            } else if at_semicolon && (!in_judgements || self.previous.kind == Unknown) {
                return;
            } else if self.previous.kind == StringToken {
                in_judgements = false;
            }
            let starts_another = self.token.starts_line()
                && (self.directive_kind() != RuleDirective
                    || (kind != RuleDirective && self.token.indent <= first_column));
            if self.at_end() || starts_another {
                return;
            }
        }
    }
}
