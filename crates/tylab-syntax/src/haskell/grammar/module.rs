//! Modules, exports and imports (the Report, chapter 5).

use tylab_diagnostics::Diagnostic;

use crate::codes;
use crate::haskell::SyntaxKind::*;
use crate::haskell::extension::Extension;
use crate::haskell::name::QualifiedName;
use crate::haskell::parser::{Level, Parsed, Parser};

/// About how many bytes of source there are for each node.
pub(super) const BYTES_PER_NODE: usize = 3;

impl Parser<'_> {
    pub(crate) fn module(&mut self) {
        if !self.input.interface {
            self.done.reserve(self.input.text.len() / BYTES_PER_NODE);
        }
        self.module_with(|p| p.declarations(Level::Top, u32::MAX));
    }

    /// A module, whose declarations `body` reads.
    pub(super) fn module_with(&mut self, body: impl FnOnce(&mut Self)) {
        self.header();
        let result = if self.token.kind == OpenBrace {
            self.braced(|p| {
                body(p);
                Ok(())
            })
        } else {
            self.start_body();
            self.completeness_pragmas();
            self.flush();
            body(self);
            Ok(())
        };
        let result = result.and_then(|()| self.end_of_input());
        if let Some(failure) = self.take_failure(result) {
            self.errors.push(failure);
        }
    }

    /// The header and the imports.
    pub(crate) fn module_header(&mut self) {
        self.header();
        if !self.eat(OpenBrace) {
            self.start_body();
        }
        while matches!(self.token.kind, ImportKeyword | Semicolon) {
            self.declarations(Level::Top, self.token.end);
        }
    }

    fn start_body(&mut self) {
        let column = self.column();
        self.set_indent(column);
    }

    fn header(&mut self) {
        if !self.at(ModuleKeyword) {
            return;
        }
        let (mark, column) = (self.mark(), self.column());
        self.bump();
        let name = self.module_name();
        let named = self.stack.len();
        let result = name.and_then(|()| {
            if self.at(OpenParen) {
                self.node(Exports, |p| p.item_list(Self::export))?;
            }
            self.expect(WhereKeyword, "`where`")
        });
        if let Some(failure) = self.take_failure(result) {
            self.errors.push(failure);
            self.stack.truncate(named);
            self.skip_rest_of_header(column);
        }
        self.finish(mark, if named == 0 { Broken } else { Header });
        self.flush();
    }

    /// Skips past `where`, or up to the first line that seems to start the body.
    fn skip_rest_of_header(&mut self, column: u32) {
        let starts_body = |p: &Self| {
            p.token.indent <= column
                && !matches!(p.kind, OpenParen | CloseParen | Comma | WhereKeyword)
        };
        while !self.at_end() && !starts_body(self) && !self.eat(WhereKeyword) {
            self.skip_token();
        }
    }

    /// `(item, …)`, with any number of spare commas.
    fn item_list(&mut self, item: fn(&mut Self) -> Parsed) -> Parsed {
        self.parenthesised(|p| if matches!(p.kind, Comma | CloseParen) { Ok(()) } else { item(p) })
    }

    fn export(&mut self) -> Parsed {
        if !self.at(ModuleKeyword) {
            return self.item();
        }
        self.node(ModuleItem, |p| {
            p.bump();
            p.module_name()
        })
    }

    fn item(&mut self) -> Parsed {
        let mark = self.mark();
        if self.at_word("pattern") && matches!(self.peek().kind, ConId | OpenParen) {
            self.require(
                Extension::PatternSynonyms,
                "`pattern` in a list",
                self.span_of(self.token),
            );
            self.bump();
            self.constructor_name("the name of a pattern")?;
            self.finish(mark, PatternItem);
            return Ok(());
        }
        self.listed_name()?;
        if self.last().kind == Var {
            return Ok(());
        }
        if self.at_parenthesised(DotDot) {
            self.parenthesised_operator(AllMembers)?;
        } else if self.at(OpenParen) {
            self.node(Members, |p| p.item_list(Self::member))?;
        }
        self.finish(mark, TypeItem);
        Ok(())
    }

    fn member(&mut self) -> Parsed {
        if !self.at(DotDot) {
            return self.listed_name();
        }
        self.require(Extension::PatternSynonyms, "`..` beside names", self.span_of(self.token));
        self.leaf(AllMembers);
        Ok(())
    }

    /// A name, which `type` may mark as that of a type.
    fn listed_name(&mut self) -> Parsed {
        if !self.at(TypeKeyword) {
            return self.any_name();
        }
        self.require(Extension::ExplicitNamespaces, "`type` in a list", self.span_of(self.token));
        self.bump();
        self.type_name()
    }

    fn imported_item(&mut self) -> Parsed {
        let mark = self.mark();
        self.item()?;
        let mut names = self.stack[mark.index..].iter().filter(|it| matches!(it.kind, Var | Con));
        match names.find(|name| QualifiedName::new(self.name_of(**name)).qualifier.is_some()) {
            Some(name) => {
                let message = "an import lists names without their module";
                Err(self.fail_at(codes::BAD_DECLARATION, self.span(name.start, name.end), message))
            }
            None => Ok(()),
        }
    }

    pub(super) fn import(&mut self) -> Parsed {
        let mark = self.mark();
        self.bump();
        self.optional_pragma(Source, &["SOURCE"]);
        if self.at_word("safe") {
            self.bump();
        }
        let is_qualified = self.at_word("qualified");
        if is_qualified {
            self.leaf(Qualified);
        }
        if self.at(StringToken) {
            self.require(Extension::PackageImports, "a package name", self.span_of(self.token));
            self.leaf(Package);
        }
        self.module_name()?;
        if !is_qualified && self.at_word("qualified") {
            let span = self.span_of(self.token);
            self.require(Extension::ImportQualifiedPost, "`qualified` after the module", span);
            self.leaf(Qualified);
        }
        if self.at_word("as") {
            self.node(Alias, |p| {
                p.bump();
                p.module_name()
            })?;
        }
        self.import_list()?;
        self.finish(mark, Import);
        if self.past_imports {
            let message = "imports must come before all declarations";
            self.errors.push(Diagnostic::error(
                codes::BAD_DECLARATION,
                self.span_from(mark),
                message,
            ));
        }
        Ok(())
    }

    fn import_list(&mut self) -> Parsed {
        if self.at_word("hiding") {
            self.node(HidingList, |p| {
                p.bump();
                p.item_list(Self::imported_item)
            })
        } else if self.at(OpenParen) {
            self.node(ImportList, |p| p.item_list(Self::imported_item))
        } else {
            Ok(())
        }
    }
}
