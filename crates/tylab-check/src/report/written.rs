//! From places in preprocessed texts to places in the files as they are written.

use tylab_diagnostics::{Diagnostic, FileId, Span};
use tylab_engines::Status;
use tylab_project::Source;

use crate::module::CheckedModule;

impl CheckedModule {
    /// The last step of a check: makes all that it reports point into the files as they are written,
    /// and adds what the module's description and the preprocessor have to say. `preprocessed` gives
    /// the module of a file, if the preprocessor has run on it.
    #[doc(hidden)]
    pub fn point_into_files<'a>(&mut self, preprocessed: &dyn Fn(FileId) -> Option<&'a Source>) {
        let (source, findings) = (&self.source, &mut self.findings);
        let other =
            |span: Span| preprocessed(span.file()).filter(|_| span.file() != source.text().id());
        let written = |span: Span| other(span).unwrap_or(source).written(span);
        for diagnostic in &mut findings.diagnostics {
            let included = source
                .preprocessed
                .as_ref()
                .filter(|_| diagnostic.span.file() == source.text().id());
            let included = included.and_then(|it| it.in_included_file(diagnostic.span));
            diagnostic.span = written(diagnostic.span);
            diagnostic.labels.iter_mut().for_each(|label| label.span = written(label.span));
            keep_fixes_of_plain_text(diagnostic, source);
            if let Some(place) = included {
                *diagnostic =
                    diagnostic.clone().label(place, "this is the place in the included file");
            }
        }
        if let Some(preprocessed) = &source.preprocessed {
            findings.bindings.iter_mut().for_each(|it| it.span = source.written(it.span));
            findings.declarations.iter_mut().for_each(|it| it.span = source.written(it.span));
            // The text is not what its author meant, so nothing that is wrong with it is blamed.
            if preprocessed.is_faulty() {
                findings.diagnostics.clear();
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

fn keep_fixes_of_plain_text(diagnostic: &mut Diagnostic, source: &Source) {
    for mut fix in std::mem::take(&mut diagnostic.fixes) {
        if let Some(edits) = source.written_edits(&fix.edits) {
            fix.edits = edits;
            diagnostic.fixes.push(fix);
        }
    }
}
