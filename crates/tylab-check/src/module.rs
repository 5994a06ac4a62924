//! The verdicts on one module.

use std::path::Path;
use std::sync::Arc;

use tylab_diagnostics::{Diagnostic, SavedFile, SourceFile, Span};
use tylab_infer::Outcome;
use tylab_infer::trace::Figure;
use tylab_project::{Dialect, Source};
use tylab_syntax::Language;
use tylab_types::Env;

use crate::declared::Imported;
use crate::findings::{Binding, Declaration, Findings};
use crate::geomlab::GeomLabModule;
use crate::inferred::HaskellModule;
use crate::statistics::Statistics;

/// A module with its verdicts and diagnostics.
pub struct CheckedModule {
    pub(crate) source: Source,
    pub(crate) engine: &'static str,
    pub(crate) findings: Findings,
    pub(crate) haskell: Option<Arc<HaskellModule>>,
    pub(crate) geomlab: Option<Arc<GeomLabModule>>,
}

impl CheckedModule {
    pub(crate) fn new(source: &Source, engine: &'static str, findings: Findings) -> CheckedModule {
        CheckedModule { source: source.clone(), engine, findings, haskell: None, geomlab: None }
    }

    /// The source file, and all others that belong to it.
    pub(crate) fn files(&self) -> impl Iterator<Item = &SourceFile> {
        self.saved_files().map(|(_, file)| file.source()).chain(self.source.side_files())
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

    /// The text that was checked, as it is written: before any preprocessor.
    pub fn source(&self) -> &SourceFile {
        self.source.file.source()
    }

    /// That text with its encoding and line ends, for writing an edit back.
    pub fn saved(&self) -> &SavedFile {
        &self.source.file
    }

    /// The source file and then any directive file beside it, each with its path.
    pub fn saved_files(&self) -> impl Iterator<Item = (&Path, &SavedFile)> {
        let directives =
            self.source.directives.iter().map(|it| (&*self.source.directives_path, it));
        std::iter::once((self.path(), self.saved())).chain(directives)
    }

    /// The engine. Under `auto`, the one that ordinary bindings of this module get.
    pub fn engine(&self) -> &'static str {
        self.engine
    }

    /// The top-level bindings, class methods and field selectors, in source order.
    pub fn bindings(&self) -> &[Binding] {
        &self.findings.bindings
    }

    /// The binding with this name, such as `map` or `(++)`.
    pub fn binding(&self, name: &str) -> Option<&Binding> {
        let bare = name.strip_prefix('(').and_then(|name| name.strip_suffix(')')).unwrap_or(name);
        self.bindings().iter().find(|binding| binding.name.as_str() == bare)
    }

    /// The declared types and classes, in source order.
    pub fn declarations(&self) -> &[Declaration] {
        &self.findings.declarations
    }

    /// The errors and warnings, in source order, except that those about classes and then those
    /// about the export list come last.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.findings.diagnostics
    }

    /// The time and work that went into this result.
    pub fn statistics(&self) -> &Statistics {
        &self.findings.statistics
    }
}

/// For tylab's own tools.
#[doc(hidden)]
impl CheckedModule {
    /// A module that could not be checked at all.
    pub fn failed(source: &Source, engine: &'static str, error: Diagnostic) -> CheckedModule {
        let diagnostics = source.diagnostics.iter().cloned().chain([error]).collect();
        CheckedModule::new(source, engine, Findings { diagnostics, ..Findings::default() })
    }

    /// Frees all but what is reported.
    pub fn forget_stages(&mut self) {
        self.haskell = None;
    }

    /// The module as it was found.
    pub fn input(&self) -> &Source {
        &self.source
    }

    /// Whether checking `source` against `imports` would give this again.
    pub fn is_result_of(&self, source: &Source, imports: &[Imported]) -> bool {
        self.source.same_as(source) && self.imports() == imports
    }

    /// Its imports, without those that failed.
    pub fn imports(&self) -> &[Imported] {
        self.haskell.as_ref().map_or(&[], |haskell| &haskell.imports)
    }

    /// What the stages made of a Haskell module.
    pub fn haskell(&self) -> Option<&Arc<HaskellModule>> {
        self.haskell.as_ref()
    }

    /// The same for a GeomLab file.
    pub fn geomlab(&self) -> Option<&Arc<GeomLabModule>> {
        self.geomlab.as_ref()
    }

    /// The reading of Haskell, if it is a Haskell module that could be read.
    pub fn dialect(&self) -> Option<Dialect> {
        self.haskell.as_ref().map(|haskell| haskell.dialect)
    }

    /// The types of all that it declares and imports.
    pub fn env(&self) -> Option<&Env> {
        let of_geomlab = || Some(self.geomlab()?.checked.env());
        self.haskell.as_ref().map(|haskell| &haskell.env).or_else(of_geomlab)
    }

    /// Infers one of its bindings once more, for the figures that explain the verdict.
    pub fn figures(&self, binding: &Binding) -> Option<Vec<Figure>> {
        Some(self.trace(binding)?.figures)
    }

    /// The same for all of the outcome, whose spans [`written`](Self::written) leads to the file.
    #[doc(hidden)]
    pub fn trace(&self, binding: &Binding) -> Option<Outcome> {
        if let Some(geomlab) = self.geomlab() {
            let statement = geomlab.program.find(binding.name().as_str())?;
            return geomlab.trace(statement, self.source.text());
        }
        let haskell = self.haskell()?;
        let (value, _) = haskell.hir.values.iter().find(|(_, value)| {
            let place = |binder| self.source.written(value.body.span(binder));
            let mut namesakes =
                value.definitions.iter().filter(|it| it.name.ident() == binding.name());
            namesakes.any(|it| place(it.binder) == binding.span())
        })?;
        haskell.trace(value)
    }

    /// Where the text at a span of inference stands in the file, before any preprocessing.
    #[doc(hidden)]
    pub fn written(&self, span: Span) -> Span {
        self.source.written(span)
    }

    /// For a pass that adds to the diagnostics of a finished check.
    pub fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.findings.diagnostics
    }

    /// For that pass to record its time.
    pub fn statistics_mut(&mut self) -> &mut Statistics {
        &mut self.findings.statistics
    }
}
