//! Declarations other than bindings and data types (the Report, chapters 4 and 8).

use tylab_diagnostics::Diagnostic;

use crate::codes;
use crate::haskell::SyntaxKind::{self, *};
use crate::haskell::extension::Extension;
use crate::haskell::literal;
use crate::haskell::parser::{Level, Parsed, Parser, Stop};

impl Parser<'_> {
    pub(crate) fn declaration(&mut self, level: Level) -> Parsed {
        if level == Level::Top {
            if self.at(ImportKeyword) {
                return self.import();
            }
            self.past_imports = true;
        }
        match self.kind {
            InfixKeyword => self.fixity(InfixNone, level),
            InfixlKeyword => self.fixity(InfixLeft, level),
            InfixrKeyword => self.fixity(InfixRight, level),
            DataKeyword | NewtypeKeyword | TypeKeyword | ClassKeyword | InstanceKeyword
            | DefaultKeyword | ForeignKeyword | ImportKeyword
                if level != Level::Top =>
            {
                Err(self.not_at_top_level(level))
            }
            DataKeyword => self.node(Data, Self::data),
            NewtypeKeyword => self.node(Newtype, Self::data),
            TypeKeyword => self.node(Synonym, Self::synonym),
            ClassKeyword => self.node(Class, Self::class),
            InstanceKeyword => self.node(Instance, Self::instance),
            DerivingKeyword if level == Level::Top => {
                self.node(DerivingInstance, Self::deriving_instance)
            }
            DefaultKeyword => self.node(Default, |p| {
                p.bump();
                p.parenthesised(Self::ty)
            }),
            ForeignKeyword => self.foreign(),
            ModuleKeyword => {
                let message = "the `module` line must come first in the file, and only once";
                Err(self.fail_at(codes::BAD_DECLARATION, self.span_of(self.token), message))
            }
            LetKeyword if level == Level::Top => Err(self.top_level_let()),
            VarId if level == Level::Top && self.at_entity() => self.node(Entity, Self::entity),
            _ => self.value_declaration(level),
        }
    }

    #[cold]
    fn not_at_top_level(&mut self, level: Level) -> Stop {
        let span = self.span_of(self.token);
        match self.kind {
            TypeKeyword | DataKeyword if level != Level::Local => {
                self.lacking("TypeFamilies", "a type inside a class or instance", span)
            }
            DefaultKeyword if level == Level::ClassMember => {
                self.lacking("DefaultSignatures", "a default signature", span)
            }
            _ => {
                let keyword = self.quote(self.token);
                let message = format!("{keyword} declarations can only stand at the top level");
                self.fail_at(codes::BAD_DECLARATION, span, &message)
            }
        }
    }

    #[cold]
    fn top_level_let(&mut self) -> Stop {
        let message = "a definition at the top level of a file takes no `let`";
        let removal = self.span(self.token.start, self.peek().start);
        let error = Diagnostic::error(codes::BAD_DECLARATION, self.span_of(self.token), message);
        self.fail(error.fix(tylab_diagnostics::Fix::replace("remove `let`", removal, "")))
    }

    fn fixity(&mut self, associativity: SyntaxKind, level: Level) -> Parsed {
        let (mark, keyword) = (self.mark(), self.span_of(self.token));
        if level == Level::InstanceMember {
            let message = "a fixity declaration cannot stand in an instance";
            return Err(self.fail_at(codes::BAD_DECLARATION, keyword, message));
        }
        self.leaf(associativity);
        if self.at(IntegerToken) {
            if literal::integer(self.text_of(self.token)).to_u64().is_none_or(|value| value > 9) {
                let message = "a precedence is a number from 0 to 9";
                return Err(self.fail_at(
                    codes::BAD_DECLARATION,
                    self.span_of(self.token),
                    message,
                ));
            }
            self.leaf(Integer);
        }
        self.separated(Comma, |p| {
            p.operator()?;
            p.unqualified(p.last())
        })?;
        self.finish(mark, Fixity);
        Ok(())
    }

    fn synonym(&mut self) -> Parsed {
        self.bump();
        let span = self.span_of(self.token);
        if self.at_word("role") {
            return Err(self.lacking("RoleAnnotations", "a role annotation", span));
        }
        if self.at(InstanceKeyword) {
            return Err(self.lacking("TypeFamilies", "a type instance", span));
        }
        self.head("the name of a type")?;
        if self.at(DoubleColon) {
            return Err(self.lacking("StandaloneKindSignatures", "this kind signature", span));
        }
        self.expect(Equals, "`=`")?;
        self.ty()
    }

    /// What a declaration defines, with its parameters.
    pub(super) fn head(&mut self, expected: &str) -> Parsed {
        let mark = self.mark();
        if self.at_word("family") {
            return Err(self.lacking("TypeFamilies", "a family", self.span_of(self.token)));
        }
        let kind = if self.at_infix_head() {
            let open = self.eat(OpenParen).then_some(self.previous);
            self.binder()?;
            self.type_operator()?;
            self.unqualified(self.last())?;
            self.binder()?;
            open.map_or(Ok(()), |open| self.close(open))?;
            if open.is_some() {
                self.binder_sequence()?;
            }
            InfixHead
        } else {
            if self.at_parenthesised(ConSym) || self.at_parenthesised(VarSym) {
                self.require(
                    Extension::TypeOperators,
                    "a type operator",
                    self.span_of(self.peek()),
                );
                self.parenthesised_operator(Con)?;
            } else {
                self.defined_constructor(expected)?;
            }
            self.binder_sequence()?;
            Head
        };
        self.finish(mark, kind);
        Ok(())
    }

    fn at_infix_head(&self) -> bool {
        let is_operator = |kind| matches!(kind, VarSym | ConSym | Backtick);
        let mut ahead = self.ahead().map(|token| token.kind);
        let starts_with_variable =
            self.at(VarId) || (self.at(OpenParen) && ahead.next() == Some(VarId));
        starts_with_variable && ahead.next().is_some_and(is_operator)
    }

    fn class(&mut self) -> Parsed {
        self.bump();
        self.optional_context()?;
        self.head("the name of a class")?;
        if self.eat(Bar) {
            self.separated(Comma, |p| p.node(Dependency, Self::dependency))?;
        }
        self.members(Level::ClassMember)
    }

    fn dependency(&mut self) -> Parsed {
        let variables = |p: &mut Self| {
            while p.at(VarId) {
                p.defined_variable()?;
            }
            Ok(())
        };
        let mark = self.mark();
        variables(self)?;
        self.finish_at(mark, self.previous.end.max(mark.start), Names);
        self.expect(RightArrow, "`->`")?;
        self.node(Names, variables)
    }

    fn instance(&mut self) -> Parsed {
        self.instance_head()?;
        self.members(Level::InstanceMember)
    }

    fn instance_head(&mut self) -> Parsed {
        self.expect(InstanceKeyword, "`instance`")?;
        if self.at_forall() {
            self.quantifier()?;
        }
        let mark = self.mark();
        self.operator_type()?;
        if self.at(FatArrow) {
            self.context_arrow(mark);
            self.operator_type()?;
        }
        Ok(())
    }

    fn deriving_instance(&mut self) -> Parsed {
        let mark = self.mark();
        self.bump();
        self.instance_head()?;
        self.require(Extension::StandaloneDeriving, "`deriving instance`", self.span_from(mark));
        Ok(())
    }

    /// The body of a class or an instance, whose members recover from errors one by one.
    fn members(&mut self, level: Level) -> Parsed {
        if !self.at(WhereKeyword) {
            return Ok(());
        }
        let members = |p: &mut Self| {
            p.declarations(level, u32::MAX);
            Ok(())
        };
        self.node(Where, |p| {
            p.bump();
            match p.column() {
                _ if p.token.kind == OpenBrace => p.braced(members),
                column if column > p.indent => p.indented(column, members),
                _ => Ok(()),
            }
        })
    }

    fn foreign(&mut self) -> Parsed {
        let mark = self.mark();
        self.bump();
        let kind = if self.at_word("export") { ForeignExport } else { ForeignImport };
        self.expect(
            if kind == ForeignExport { VarId } else { ImportKeyword },
            "`import` or `export`",
        )?;
        self.node(Convention, |p| p.expect(VarId, "a calling convention such as `ccall`"))?;
        if (self.at_word("safe") || self.at_word("unsafe")) && self.peek().kind != DoubleColon {
            self.bump();
        }
        if self.at(StringToken) {
            self.leaf(String);
        }
        self.defined_variable()?;
        self.expect(DoubleColon, "`::`")?;
        self.ty()?;
        self.finish(mark, kind);
        Ok(())
    }

    /// Without the extension, `entity A = …` defines a function.
    fn at_entity(&self) -> bool {
        self.has(Extension::Subtyping) && self.at_word("entity") && self.peek().kind == ConId
    }

    fn entity(&mut self) -> Parsed {
        let name = |p: &mut Self| p.defined_constructor("the name of an entity");
        self.bump();
        name(self)?;
        if self.eat(Equals) {
            self.separated(Bar, name)?;
        }
        Ok(())
    }
}
