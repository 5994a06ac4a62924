//! Declarations other than bindings and data types (the Report, chapters 4 and 8).

use tylab_diagnostics::Diagnostic;

use crate::codes;
use crate::haskell::SyntaxKind::{self, *};
use crate::haskell::extension::Extension;
use crate::haskell::lexer::Token;
use crate::haskell::literal;
use crate::haskell::parser::{Element, Level, Parsed, Parser, Stop};
use crate::haskell::pragma::split_pragma;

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
            TypeKeyword if level != Level::Local => self.type_declaration(level),
            DataKeyword if level != Level::Local => self.data_declaration(level),
            NewtypeKeyword if matches!(level, Level::Top | Level::InstanceMember) => {
                self.data_declaration(level)
            }
            DefaultKeyword if level == Level::ClassMember => {
                self.node(DefaultSignature, Self::default_signature)
            }
            DataKeyword | NewtypeKeyword | TypeKeyword | ClassKeyword | InstanceKeyword
            | DefaultKeyword | ForeignKeyword | ImportKeyword
                if level != Level::Top =>
            {
                Err(self.not_at_top_level())
            }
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
            LetKeyword if level == Level::Top && !self.may_splice(level) => {
                Err(self.top_level_let())
            }
            VarId if level == Level::Top && self.at_entity() => self.node(Entity, Self::entity),
            VarId if level == Level::Top && self.at_pattern_synonym() => self.pattern_synonym(),
            _ => self.value_declaration(level),
        }
    }

    #[cold]
    fn not_at_top_level(&mut self) -> Stop {
        let keyword = self.quote(self.token);
        let message = format!("{keyword} declarations can only stand at the top level");
        self.fail_at(codes::BAD_DECLARATION, self.span_of(self.token), &message)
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
        if matches!(self.kind, TypeKeyword | DataKeyword) {
            self.require(Extension::ExplicitNamespaces, "a namespace", self.span_of(self.token));
            self.bump();
        }
        self.separated(Comma, |p| {
            p.operator()?;
            p.unqualified(p.last())
        })?;
        self.finish(mark, Fixity);
        Ok(())
    }

    /// What a declaration defines, with its parameters.
    pub(super) fn head(&mut self, expected: &str) -> Parsed {
        let mark = self.mark();
        let kind = self.head_parts(expected)?;
        self.finish(mark, kind);
        Ok(())
    }

    /// Gives the kind of the head.
    fn head_parts(&mut self, expected: &str) -> Parsed<SyntaxKind> {
        let is_operator = self.at_parenthesised(ConSym) || self.at_parenthesised(VarSym);
        let kind = if self.at_infix_head() {
            self.binder()?;
            self.type_operator()?;
            if self.last().kind != Con {
                let message = "this cannot be the name of a type";
                return Err(self.fail_at(
                    codes::BAD_DECLARATION,
                    self.span_of(self.previous),
                    message,
                ));
            }
            self.unqualified(self.last())?;
            return self.binder().map(|()| InfixHead);
        } else if is_operator {
            self.require(Extension::TypeOperators, "a type operator", self.span_of(self.peek()));
            self.type_name()?;
            self.unqualified(self.last()).map(|()| Head)?
        } else if self.at(OpenParen) {
            let open = self.open();
            let kind = self.nested(|p| p.head_parts(expected))?;
            self.close(open).map(|()| kind)?
        } else {
            self.defined_constructor(expected).map(|()| Head)?
        };
        self.binder_sequence().map(|()| kind)
    }

    /// Whether `a +` or `(a :: kind)` is next.
    fn at_infix_head(&self) -> bool {
        let mut ahead = self.ahead().map(|token| token.kind);
        match self.kind {
            VarId => matches!(ahead.next(), Some(VarSym | ConSym | Backtick)),
            OpenParen => ahead.take(2).eq([VarId, DoubleColon]),
            _ => false,
        }
    }

    /// `T`, `(:+:)` or `(+)`.
    pub(super) fn type_name(&mut self) -> Parsed {
        match self.at_parenthesised(VarSym) {
            true => self.parenthesised_operator(Con),
            false => self.constructor_name("the name of a type"),
        }
    }

    fn default_signature(&mut self) -> Parsed {
        self.require(Extension::DefaultSignatures, "a default signature", self.span_of(self.token));
        self.bump();
        self.node(Names, |p| p.separated(Comma, Self::defined_variable).map(drop))?;
        self.expect(DoubleColon, "`::`")?;
        self.ty()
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

    pub(super) fn dependency(&mut self) -> Parsed {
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

    pub(super) fn instance_head(&mut self) -> Parsed {
        self.expect(InstanceKeyword, "`instance`")?;
        self.optional_pragma(Overlap, &["OVERLAPPING", "OVERLAPPABLE", "OVERLAPS", "INCOHERENT"]);
        self.optional_binders(Self::quantifier)?;
        let mark = self.mark();
        self.operator_type()?;
        if self.at(FatArrow) {
            self.context_arrow(mark);
            self.operator_type()?;
        }
        Ok(())
    }

    /// Makes a node of the pragma before the next token, if it is one of `words`.
    pub(super) fn optional_pragma(&mut self, kind: SyntaxKind, words: &[&str]) {
        // Nearly always, one space is all that stands here.
        if self.token.start <= self.previous.end + 1 {
            return;
        }
        let is_meant =
            |pragma: &Token| words.contains(&split_pragma(self.input.text, *pragma).0.as_str());
        if let Some(Token { start, end, .. }) = self.pragmas_before().find(is_meant) {
            self.stack.push(Element { kind, start, end, size: 1 });
        }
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
        self.convention()?;
        let is_safety = ["safe", "unsafe", "interruptible"].iter().any(|word| self.at_word(word));
        if is_safety && self.peek().kind != DoubleColon {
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

    fn convention(&mut self) -> Parsed {
        let span = self.span_of(self.token);
        match self.text_of(self.token) {
            _ if !self.at(VarId) => {
                return Err(self.unexpected("a calling convention such as `ccall`"));
            }
            "ccall" | "stdcall" | "cplusplus" | "jvm" | "dotnet" | "prim" => {}
            "capi" => self.require(Extension::CApiFFI, "`capi`", span),
            "javascript" => self.require(Extension::JavaScriptFFI, "`javascript`", span),
            other => {
                let message = format!("`{other}` is not a calling convention; C's is `ccall`");
                return Err(self.fail_at(codes::BAD_DECLARATION, span, &message));
            }
        }
        self.leaf(Convention);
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
