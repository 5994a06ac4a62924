//! The declarations that start with `type`, `data` or `newtype`: which is which, and families.

use crate::codes;
use crate::haskell::SyntaxKind::{self, *};
use crate::haskell::extension::Extension;
use crate::haskell::parser::{Level, Parsed, Parser};

impl Parser<'_> {
    /// What starts with `type`, at the top level or in a class or an instance.
    pub(super) fn type_declaration(&mut self, level: Level) -> Parsed {
        let mark = self.mark();
        self.bump();
        let kind = match level {
            Level::Top if self.at(DataKeyword) || self.at(NewtypeKeyword) => {
                self.require(Extension::TypeData, "`type data`", self.span_of(self.token));
                self.bump();
                self.data().map(|()| TypeData)?
            }
            Level::Top if self.at_word("role") => {
                self.role_annotation().map(|()| RoleAnnotation)?
            }
            Level::Top if !self.at_word("family") && !self.at(InstanceKeyword) => self.synonym()?,
            _ if self.declares_family(level) => {
                self.family_keyword();
                self.type_family(level).map(|()| TypeFamily)?
            }
            _ => {
                self.family_keyword();
                self.family_equation().map(|()| TypeInstance)?
            }
        };
        self.finish(mark, kind);
        Ok(())
    }

    /// What starts with `data` or `newtype`, at the top level or in a class or an instance.
    pub(super) fn data_declaration(&mut self, level: Level) -> Parsed {
        let (mark, is_newtype) = (self.mark(), self.at(NewtypeKeyword));
        self.bump();
        let is_instance = match level {
            Level::Top => self.at(InstanceKeyword),
            _ => level == Level::InstanceMember,
        };
        let kind = if is_instance {
            self.family_keyword();
            self.data_instance()?;
            if is_newtype { NewtypeInstance } else { DataInstance }
        } else if !is_newtype && (level == Level::ClassMember || self.at_word("family")) {
            self.family_keyword();
            self.head("the name of a family")?;
            self.optional_kind_signature().map(|_| DataFamily)?
        } else {
            self.data()?;
            if is_newtype { Newtype } else { Data }
        };
        self.finish(mark, kind);
        Ok(())
    }

    /// The word `family` or `instance`, which a class or an instance may leave out.
    fn family_keyword(&mut self) {
        if self.at_word("family") || self.at(InstanceKeyword) {
            self.bump();
        }
        self.require(
            Extension::TypeFamilies,
            "a family or its instance",
            self.span_of(self.previous),
        );
    }

    /// In a class, `type F a = t` is a default, but `type F a = r | r -> a` declares a family.
    fn declares_family(&self, level: Level) -> bool {
        if level != Level::ClassMember || self.at_word("family") || self.at(InstanceKeyword) {
            return level != Level::InstanceMember && self.at_word("family");
        }
        let rest = self.ahead().take_while(|token| token.indent > self.indent).map(|it| it.kind);
        let rest = rest.take_while(|kind| !matches!(kind, Semicolon | CloseBrace));
        rest.filter(|kind| matches!(kind, Equals | Bar)).last() != Some(Equals)
    }

    /// `T a = t` or `T :: k`; gives the node's kind.
    fn synonym(&mut self) -> Parsed<SyntaxKind> {
        let mark = self.mark();
        self.head("the name of a type")?;
        if self.at(DoubleColon) && self.stack.len() == mark.index + 2 {
            self.stack.pop();
            let what = "a kind signature on its own";
            self.require(Extension::StandaloneKindSignatures, what, self.span_of(self.token));
            self.bump();
            return self.kinded_type().map(|()| StandaloneKind);
        }
        self.expect(Equals, "`=`")?;
        self.kinded_type().map(|()| Synonym)
    }

    fn role_annotation(&mut self) -> Parsed {
        self.require(Extension::RoleAnnotations, "a role annotation", self.span_of(self.token));
        self.bump();
        self.type_name()?;
        while matches!(self.kind, VarId | Underscore) {
            if !matches!(self.text_of(self.token), "nominal" | "representational" | "phantom" | "_")
            {
                let message = "a role is `nominal`, `representational`, `phantom` or `_`";
                return Err(self.fail_at(
                    codes::BAD_DECLARATION,
                    self.span_of(self.token),
                    message,
                ));
            }
            self.leaf(Role);
        }
        Ok(())
    }

    fn type_family(&mut self, level: Level) -> Parsed {
        self.head("the name of a family")?;
        if !self.optional_kind_signature()? && self.at(Equals) {
            let span = self.span_of(self.token);
            self.require(Extension::TypeFamilyDependencies, "a name for the result", span);
            self.node(FamilyResult, |p| {
                p.bump();
                p.binder()
            })?;
            if self.eat(Bar) {
                self.node(Dependency, Self::dependency)?;
            }
        }
        if level != Level::Top || !self.at(WhereKeyword) {
            return Ok(());
        }
        self.node(Equations, |p| {
            p.bump();
            // A boot file may leave the equations out.
            if !p.eat(DotDot) {
                p.block(|p| p.node(TypeInstance, Self::family_equation))?;
            }
            Ok(())
        })
    }

    fn family_equation(&mut self) -> Parsed {
        self.optional_binders(Self::quantifier)?;
        self.operator_type()?;
        self.expect(Equals, "`=`")?;
        self.kinded_type()
    }

    fn data_instance(&mut self) -> Parsed {
        self.optional_binders(Self::quantifier)?;
        self.optional_context()?;
        self.operator_type()?;
        self.data_body()
    }
}
