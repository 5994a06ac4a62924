//! From places in preprocessed texts to places in the files as they are written.

use tylab_diagnostics::{Diagnostic, FileId, Phase, Span};
use tylab_engines::Status;
use tylab_project::{Preprocessed, Source};

use crate::module::CheckedModule;

impl CheckedModule {
    /// The last step of a check: makes all that it reports point into the files as they are written,
    /// and adds what the module's description and the preprocessor have to say. `preprocessed` gives
    /// the module of a file, if the preprocessor has run on it.
    #[doc(hidden)]
    pub fn point_into_files<'a>(&mut self, preprocessed: &dyn Fn(FileId) -> Option<&'a Source>) {
        let (source, findings) = (&self.source, &mut self.findings);
        let of_file = |span: Span| match span.file() == source.text().id() {
            true => source.preprocessed.as_deref(),
            false => preprocessed(span.file())?.preprocessed.as_deref(),
        };
        for diagnostic in &mut findings.diagnostics {
            for label in &mut diagnostic.labels {
                label.span = of_file(label.span).map_or(label.span, |it| it.origin(label.span));
            }
            if let Some(preprocessed) = of_file(diagnostic.span) {
                blame_own_file(diagnostic, preprocessed);
            }
            keep_fixes_of_plain_text(diagnostic, source);
        }
        if let Some(preprocessed) = &source.preprocessed {
            findings.bindings.iter_mut().for_each(|it| it.span = source.written(it.span));
            findings.declarations.iter_mut().for_each(|it| it.span = source.written(it.span));
            // The text is not what its author meant, so nothing that is wrong with it is blamed.
            if preprocessed.is_faulty() {
                findings.diagnostics.retain(|it| it.code.phase() == Phase::Internal);
                let statuses = findings.bindings.iter_mut().map(|it| &mut it.status);
                let statuses =
                    statuses.chain(findings.declarations.iter_mut().map(|it| &mut it.status));
                statuses
                    .filter(|it| **it == Status::Rejected)
                    .for_each(|it| *it = Status::Unsupported);
            }
        }
        findings.diagnostics.splice(0..0, source.notices().cloned());
    }
}

/// What is wrong in an included file is blamed on the `#include`, and shown by a label.
fn blame_own_file(diagnostic: &mut Diagnostic, preprocessed: &Preprocessed) {
    let origin = preprocessed.origin(diagnostic.span);
    let blamed = preprocessed.written(diagnostic.span);
    diagnostic.span = blamed;
    if origin != blamed {
        let mut shown = diagnostic.clone().label(blamed, "included here");
        if shown.labels.iter().all(|label| label.span != origin) {
            shown = shown.label(origin, "this is the place");
        }
        *diagnostic = shown;
    }
}

fn keep_fixes_of_plain_text(diagnostic: &mut Diagnostic, source: &Source) {
    for mut fix in std::mem::take(&mut diagnostic.fixes) {
        if let Some(edits) = source.written_edits(&fix.edits) {
            fix.edits = edits;
            diagnostic.fixes.push(fix);
        }
    }
}
