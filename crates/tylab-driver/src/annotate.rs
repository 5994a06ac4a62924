//! Writing inferred signatures into a module: the top-level ones, and the local ones that GHC needs.

use std::path::Path;

use rustc_hash::FxHashSet;
use tylab_check::{CheckedModule, Report};
use tylab_diagnostics::{Edit, SavedFile};
use tylab_ide::signatures::{self, Signature};
use tylab_names::Symbol;

use crate::mend::Step;
use crate::session::Session;

/// How often the signatures are tried again without those that led to an error.
const MOST_TRIALS: usize = 4;

/// What adding signatures to some modules comes to. No file has been changed.
pub struct Annotated {
    report: Report,
    files: Vec<SavedFile>,
    /// By file.
    added: Vec<usize>,
    omitted: Vec<Step>,
}

impl Annotated {
    /// The check of the files as they are.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// Each named module of the [report](Self::report), with its signatures.
    pub fn files(&self) -> &[SavedFile] {
        &self.files
    }

    /// The number of signatures that were added.
    pub fn added(&self) -> usize {
        self.added.iter().sum()
    }

    /// The same for the file at this position.
    #[doc(hidden)]
    pub fn added_to(&self, file: usize) -> usize {
        self.added.get(file).copied().unwrap_or(0)
    }

    /// The well-typed bindings whose signatures cannot be written, each with the reason.
    pub fn omitted(&self) -> &[Step] {
        &self.omitted
    }
}

impl Session {
    /// Adds signatures to the named modules. One under which its module would have a new error is
    /// left out.
    pub fn annotate(&mut self, paths: &[impl AsRef<Path>]) -> Annotated {
        let report = self.check(paths);
        let (mut files, mut added, mut omitted) = (Vec::new(), Vec::new(), Vec::new());
        for module in report.named_modules() {
            let mut signatures = signatures::missing(module);
            signatures.iter_mut().for_each(|signature| point_into_file(signature, module));
            files.push(self.tentatively(|session| session.try_signatures(module, &mut signatures)));
            added.push(signatures.iter().filter(|signature| signature.edits.is_ok()).count());
            for signature in signatures {
                let Err(reason) = signature.edits else { continue };
                let title = format!("`{}` gets no signature: {reason}", signature.name);
                omitted.push(Step::new(module.source(), signature.span, title));
            }
        }
        Annotated { report, files, added, omitted }
    }

    fn try_signatures(
        &mut self,
        module: &CheckedModule,
        signatures: &mut [Signature],
    ) -> SavedFile {
        let known = failures(module);
        for trial in 1..=MOST_TRIALS {
            let file = module.saved().edited(&edits(signatures));
            let Some(file) = file.filter(|file| file != module.saved()) else { break };
            let Ok(bytes) = file.encode() else { break };
            self.set_buffer(module.path(), bytes);
            let after = self.check(&[module.path()]);
            let new =
                after.named_modules().first().map(|it| &failures(it) - &known).unwrap_or_default();
            if new.is_empty() {
                return file;
            }
            // Local signatures are the likelier cause, so they go first.
            let is_suspect = |it: &Signature| it.edits.is_ok() && new.contains(&Some(it.owner));
            let has_local = signatures.iter().any(|it| is_suspect(it) && it.is_local);
            let spares_top_level = has_local && trial == 1;
            refuse(signatures, |it| is_suspect(it) && (it.is_local || !spares_top_level));
        }
        refuse(signatures, |it| it.edits.is_ok());
        module.saved().clone()
    }
}

/// Makes a signature's place and edits those of the file as it is written.
fn point_into_file(signature: &mut Signature, module: &CheckedModule) {
    signature.span = module.input().written(signature.span);
    if let Ok(edits) = &signature.edits {
        let reason = || "its definition comes from a macro or an included file".to_owned();
        signature.edits = module.input().written_edits(edits).ok_or_else(reason);
    }
}

/// The owners of a module's errors.
fn failures(module: &CheckedModule) -> FxHashSet<Option<Symbol>> {
    module.diagnostics().iter().filter(|it| it.is_error()).map(|it| it.owner).collect()
}

fn refuse(signatures: &mut [Signature], which: impl Fn(&Signature) -> bool) {
    for signature in signatures.iter_mut().filter(|it| which(it)) {
        signature.edits = Err("the module does not check with it".to_owned());
    }
}

/// Several signatures may need the same pragma or quantifier.
fn edits(signatures: &[Signature]) -> Vec<Edit> {
    let all = signatures.iter().filter_map(|it| it.edits.as_ref().ok()).flatten();
    let mut seen = FxHashSet::default();
    let mut edits: Vec<Edit> =
        all.filter(|it| seen.insert((it.span, &it.replacement))).cloned().collect();
    edits.sort_by_key(|edit| edit.span.start());
    edits
}
