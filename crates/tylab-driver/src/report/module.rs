//! The verdicts on one module.

use std::path::Path;
use std::sync::Arc;

use tylab_diagnostics::{Diagnostic, SavedFile, SourceFile, Span};
use tylab_infer::Inferred;
use tylab_names::Symbol;
use tylab_types::{Kind, Scheme};

use super::Statistics;
use crate::Language;
use crate::geomlab::GeomLabModule;
use crate::haskell::{HaskellModule, Imported};
use crate::load::Source;

/// The verdict on a binding or a declaration.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum Status {
    /// It is well typed.
    Accepted,
    /// It has an error.
    Rejected,
    /// The engine cannot type it, though it may well be right.
    Unsupported,
}

impl Status {
    /// The verdict's name in JSON.
    pub fn as_str(self) -> &'static str {
        match self {
            Status::Accepted => "accepted",
            Status::Rejected => "rejected",
            Status::Unsupported => "unsupported",
        }
    }
}

/// A binding's type. A scheme is printed only when someone asks.
#[derive(Clone)]
pub(crate) enum Shown {
    Inferred(Inferred),
    Scheme(Scheme),
}

/// A top-level binding, with its verdict.
#[derive(Clone)]
pub struct Binding {
    pub(crate) name: Symbol,
    pub(crate) span: Span,
    pub(crate) status: Status,
    pub(crate) ty: Option<Shown>,
    pub(crate) engine: &'static str,
    pub(crate) certified: Option<bool>,
    pub(crate) has_signature: bool,
    pub(crate) is_member: bool,
}

impl Binding {
    /// The name, without parentheses if it is an operator.
    pub fn name(&self) -> Symbol {
        self.name
    }

    /// The name where it is defined.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The verdict.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The type of an accepted binding, as its engine writes it.
    pub fn type_text(&self) -> Option<String> {
        self.ty.as_ref().map(|ty| match ty {
            Shown::Scheme(scheme) => scheme.to_string(),
            Shown::Inferred(inferred) => inferred.printed(),
        })
    }

    /// The type of an accepted binding in its plain System F form.
    pub fn scheme(&self) -> Option<&Scheme> {
        match self.ty.as_ref()? {
            Shown::Scheme(scheme) => Some(scheme),
            Shown::Inferred(inferred) => Some(&inferred.value.scheme),
        }
    }

    /// The engine that gave the verdict. Under `auto`, the one that was chosen.
    pub fn engine(&self) -> &'static str {
        self.engine
    }

    /// Whether the core checker verified the type; `None` unless certificates were asked for.
    pub fn certified(&self) -> Option<bool> {
        self.certified
    }

    /// Whether its type is written in the source.
    pub fn has_signature(&self) -> bool {
        self.has_signature
    }

    /// Whether it is a class method or a field selector, whose type a declaration gives.
    pub fn is_member(&self) -> bool {
        self.is_member
    }
}

/// A declared type or class, with its verdict.
#[derive(Clone, Debug)]
pub struct Declaration {
    pub(crate) name: Symbol,
    pub(crate) span: Span,
    pub(crate) status: Status,
    pub(crate) kind: Option<Kind>,
}

impl Declaration {
    /// The name.
    pub fn name(&self) -> Symbol {
        self.name
    }

    /// The name where it is declared.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The verdict.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The kind of an accepted declaration.
    pub fn kind_text(&self) -> Option<String> {
        self.kind.map(|kind| kind.to_string())
    }
}

/// A module with its verdicts and diagnostics.
pub struct CheckedModule {
    pub(crate) source: Source,
    pub(crate) engine: &'static str,
    pub(crate) bindings: Vec<Binding>,
    pub(crate) declarations: Vec<Declaration>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) statistics: Statistics,
    pub(crate) haskell: Option<Arc<HaskellModule>>,
    pub(crate) geomlab: Option<Arc<GeomLabModule>>,
}

impl CheckedModule {
    /// A module with no verdicts yet, and the diagnostics of loading it.
    pub(crate) fn new(source: &Source, engine: &'static str) -> CheckedModule {
        CheckedModule {
            source: source.clone(),
            engine,
            bindings: Vec::new(),
            declarations: Vec::new(),
            diagnostics: source.diagnostics.clone(),
            statistics: Statistics::default(),
            haskell: None,
            geomlab: None,
        }
    }

    /// A module that could not be checked at all.
    pub(crate) fn failed(
        source: &Source,
        engine: &'static str,
        error: Diagnostic,
    ) -> CheckedModule {
        let mut module = CheckedModule::new(source, engine);
        module.diagnostics.push(error);
        module
    }

    /// Whether checking `source` against `imports` would give this again.
    pub(crate) fn is_result_of(&self, source: &Source, imports: &[Imported]) -> bool {
        self.source.same_as(source) && self.imports() == imports
    }

    pub(crate) fn imports(&self) -> &[Imported] {
        self.haskell.as_ref().map_or(&[], |haskell| &haskell.imports)
    }

    /// The source file, and the directive file beside it.
    pub(crate) fn files(&self) -> impl Iterator<Item = &SourceFile> {
        self.saved_files().map(|(_, file)| file.source())
    }

    /// The path, as it was given or found.
    pub fn path(&self) -> &Path {
        &self.source.path
    }

    /// The name in the module's header, or `Main`.
    pub fn name(&self) -> &'static str {
        self.source.id.as_str()
    }

    /// The language.
    pub fn language(&self) -> Language {
        self.source.language
    }

    /// The text that was checked.
    pub fn source(&self) -> &SourceFile {
        self.source.text()
    }

    /// That text with its encoding and line ends, for writing an edit back.
    pub fn saved(&self) -> &SavedFile {
        &self.source.file
    }

    /// The source file and then any directive file beside it, each with its path.
    pub fn saved_files(&self) -> impl Iterator<Item = (&Path, &SavedFile)> {
        let directives =
            self.source.directives.iter().map(|it| (Path::new(it.source().path()), it));
        std::iter::once((self.path(), self.saved())).chain(directives)
    }

    /// The engine. Under `auto`, the one that ordinary bindings of this module get.
    pub fn engine(&self) -> &'static str {
        self.engine
    }

    /// The top-level bindings, class methods and field selectors, in source order.
    pub fn bindings(&self) -> &[Binding] {
        &self.bindings
    }

    /// The binding with this name, such as `map` or `(++)`.
    pub fn binding(&self, name: &str) -> Option<&Binding> {
        let bare = name.strip_prefix('(').and_then(|name| name.strip_suffix(')')).unwrap_or(name);
        self.bindings.iter().find(|binding| binding.name.as_str() == bare)
    }

    /// The declared types and classes, in source order.
    pub fn declarations(&self) -> &[Declaration] {
        &self.declarations
    }

    /// The errors and warnings, in source order, except that those about classes and then those
    /// about the export list come last.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The time and work that went into this result.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    /// What the stages made of a Haskell module, for tylab's own tools.
    #[doc(hidden)]
    pub fn haskell(&self) -> Option<&Arc<HaskellModule>> {
        self.haskell.as_ref()
    }

    /// The same for a GeomLab file.
    #[doc(hidden)]
    pub fn geomlab(&self) -> Option<&Arc<GeomLabModule>> {
        self.geomlab.as_ref()
    }
}
