//! What a check found.

mod json;
mod written;

use std::io;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use tylab_diagnostics::{Diagnostic, FileId, Phase, SourceFile, Sources};
use tylab_project::{InputError, bundled};

use crate::cause::RootCause;
use crate::findings::Binding;
use crate::module::CheckedModule;
use crate::statistics::Statistics;

/// What a check found. It stays valid whatever its session does next.
#[derive(Clone)]
pub struct Report {
    modules: Vec<Arc<CheckedModule>>,
    named: usize,
    /// The modules after so many only serve the others, and have nothing to report.
    shown: usize,
    unreadable: Vec<InputError>,
    skipped: usize,
    statistics: Statistics,
    /// The module that each source or directive file belongs to.
    by_file: FxHashMap<FileId, usize>,
}

impl Report {
    #[doc(hidden)]
    pub fn new(
        modules: Vec<Arc<CheckedModule>>,
        named: usize,
        unreadable: Vec<InputError>,
        statistics: Statistics,
    ) -> Report {
        let is_shown =
            |position: usize| position < named || !is_auxiliary(&modules[position], &modules);
        let (shown, hidden): (Vec<usize>, Vec<usize>) =
            (0..modules.len()).partition(|&it| is_shown(it));
        let modules: Vec<_> = shown.iter().chain(&hidden).map(|&it| modules[it].clone()).collect();
        let numbered = modules.iter().enumerate();
        let by_file =
            numbered.flat_map(|(n, m)| m.files().map(move |file| (file.id(), n))).collect();
        Report { modules, named, shown: shown.len(), unreadable, skipped: 0, statistics, by_file }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_skipped(self, skipped: usize) -> Report {
        Report { skipped, ..self }
    }

    /// The modules that were named, in order, and then those that they import, the bundled
    /// library aside.
    pub fn modules(&self) -> &[Arc<CheckedModule>] {
        &self.modules[..self.shown]
    }

    /// Those, and then the boot files and the modules that tylab has made for them.
    #[doc(hidden)]
    pub fn all_modules(&self) -> &[Arc<CheckedModule>] {
        &self.modules
    }

    /// The modules that were named, by their own path or a folder's.
    pub fn named_modules(&self) -> &[Arc<CheckedModule>] {
        &self.modules[..self.named]
    }

    /// The paths that gave nothing to check.
    pub fn unreadable(&self) -> &[InputError] {
        &self.unreadable
    }

    /// How many files of the named folders were left out, because their package neither lists nor
    /// imports them.
    pub fn skipped(&self) -> usize {
        self.skipped
    }

    /// The errors and warnings of all modules.
    pub fn diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        self.modules().iter().flat_map(|module| module.diagnostics())
    }

    /// The first binding with this name, such as `map` or `(++)`.
    pub fn binding(&self, name: &str) -> Option<&Binding> {
        self.modules().iter().find_map(|module| module.binding(name))
    }

    /// Why bindings could not be checked, with the number that rest on each cause, commonest first.
    pub fn root_causes(&self) -> Vec<(&RootCause, usize)> {
        let mut counts = FxHashMap::<&RootCause, usize>::default();
        for binding in self.modules.iter().flat_map(|module| module.bindings()) {
            binding.causes.iter().for_each(|cause| *counts.entry(cause).or_default() += 1);
        }
        let mut counts = Vec::from_iter(counts);
        counts.sort_unstable_by_key(|&(cause, count)| (std::cmp::Reverse(count), cause));
        counts
    }

    /// Whether anything has an error or could not be read.
    pub fn has_errors(&self) -> bool {
        self.exit_status() != 0
    }

    /// 0 for no errors, 1 for errors in the program, 2 for an unreadable path, and 3 for a fault of
    /// tylab's own. The highest that applies counts.
    pub fn exit_status(&self) -> u8 {
        let status = |d: &Diagnostic| match d.code.phase() {
            Phase::Internal => 3,
            _ => u8::from(d.is_error()),
        };
        let reading = if self.unreadable.is_empty() { 0 } else { 2 };
        self.diagnostics().map(status).fold(reading, u8::max)
    }

    /// The time and work of this check, without those of the modules that it reused.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    /// Writes the object that `tylab check --format json` prints.
    pub fn write_json(&self, writer: impl io::Write) -> io::Result<()> {
        Ok(serde_json::to_writer(writer, &json::report(self))?)
    }
}

/// Whether `module` is not one of the user's own, and has nothing to say that is news.
fn is_auxiliary(module: &CheckedModule, all: &[Arc<CheckedModule>]) -> bool {
    let source = module.input();
    if !source.is_copy {
        return (source.is_boot || source.is_generated) && module.diagnostics().is_empty();
    }
    let original =
        all.iter().find(|it| !it.input().is_copy && it.source().id() == module.source().id());
    original.is_some_and(|original| {
        let is_known = |error: &Diagnostic| {
            original.diagnostics().iter().any(|it| (it.code, it.span) == (error.code, error.span))
        };
        module.diagnostics().iter().filter(|it| it.is_error()).all(is_known)
    })
}

impl Sources for Report {
    fn source(&self, file: FileId) -> Option<&SourceFile> {
        match self.by_file.get(&file) {
            Some(&module) => self.modules[module].files().find(|source| source.id() == file),
            None => bundled::text(file),
        }
    }
}
