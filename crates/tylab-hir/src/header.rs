//! What must be known of a module before it is lowered: its name and its imports.

use tylab_diagnostics::Span;
use tylab_names::Symbol;
use tylab_syntax::{Extension, Extensions, Parse, literal};

use crate::tree::{K, Syntax};

/// A module's name and the modules that it imports.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Header {
    /// `Main`, if the module has no header.
    pub name: Symbol,
    /// Where the name is written.
    pub name_span: Option<Span>,
    /// The imports that are written, in order.
    pub imports: Vec<(Symbol, Span)>,
    /// For each of [`imports`](Self::imports), what else it says about where its module is.
    pub details: Vec<ImportDetails>,
    implicit_prelude: Option<Span>,
    pub(crate) implied: Vec<(Implied, Span)>,
}

/// A module with the functions that an extension's sugar stands for. It is needed as an import is,
/// but brings no name into scope.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Implied {
    Fix,
    Lists,
    Monads,
    OverloadedLists,
    Records,
    Zip,
}

impl Implied {
    fn by(extensions: Extensions) -> impl Iterator<Item = Implied> {
        let all = [
            (Extension::RecursiveDo, Implied::Fix),
            (Extension::ParallelListComp, Implied::Lists),
            (Extension::MonadComprehensions, Implied::Monads),
            (Extension::MonadComprehensions, Implied::Zip),
            (Extension::OverloadedLists, Implied::OverloadedLists),
            (Extension::OverloadedRecordDot, Implied::Records),
        ];
        all.into_iter().filter(move |it| extensions.has(it.0)).map(|it| it.1)
    }

    pub(crate) fn name(self) -> Symbol {
        Symbol::new(match self {
            Implied::Fix => "Control.Monad.Fix",
            Implied::Lists => "Data.List",
            Implied::Monads => "Control.Monad",
            Implied::OverloadedLists => "GHC.Exts",
            Implied::Records => "GHC.Records",
            Implied::Zip => "Control.Monad.Zip",
        })
    }
}

/// What an import says about its module, apart from the name.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
#[non_exhaustive]
pub struct ImportDetails {
    /// `base` in `import "base" Data.List`.
    pub package: Option<Symbol>,
    /// Whether it has `{-# SOURCE #-}`, and so means the module's boot file.
    pub is_source: bool,
}

impl ImportDetails {
    fn read(import: Syntax<'_>) -> ImportDetails {
        let package = import.child(K::Package).map(|it| Symbol::new(&literal::string(it.text())));
        ImportDetails { package, is_source: import.child(K::Source).is_some() }
    }
}

impl Header {
    /// Reads the header of a module, which need not be parsed any further than its imports.
    pub fn read(parse: &Parse<'_>) -> Header {
        let name = parse.module_name();
        let name_span = name.map(|name| name.span());
        let start = name_span.unwrap_or(Span::new(parse.root().span().file(), 0, 0));
        let imports = parse.items_but_equations().filter(|item| {
            matches!(item.kind(), K::Import | K::BrokenImport)
                && item.child(K::ModuleName).is_some()
        });
        Header {
            implied: Implied::by(parse.extensions()).map(|module| (module, start)).collect(),
            details: imports.map(ImportDetails::read).collect(),
            name: Symbol::new(name.map_or("Main", |name| name.text())),
            name_span,
            imports: parse.imports().map(|name| (Symbol::new(name.text()), name.span())).collect(),
            implicit_prelude: parse.extensions().has(Extension::ImplicitPrelude).then_some(start),
        }
    }

    /// The written imports, then `prelude` if it is imported implicitly, and then the modules that
    /// the sugar of extensions needs.
    pub fn dependencies(&self, prelude: Option<Symbol>) -> Vec<(Symbol, Span)> {
        let is_new = |module| module != self.name && self.imports.iter().all(|it| it.0 != module);
        let implied = self.implied.iter().map(|&(module, span)| (module.name(), span));
        let written = self.imports.iter().copied();
        written
            .chain(self.implicit_import(prelude))
            .chain(implied.filter(|it| is_new(it.0)))
            .collect()
    }

    pub(crate) fn implicit_import(&self, prelude: Option<Symbol>) -> Option<(Symbol, Span)> {
        let is_written = |prelude| self.imports.iter().any(|(module, _)| *module == prelude);
        prelude.filter(|&it| it != self.name && !is_written(it)).zip(self.implicit_prelude)
    }
}
