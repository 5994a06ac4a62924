//! Finding the files that a GeomLab file loads.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use tylab_diagnostics::{Diagnostic, SourceFile, Span};

use super::read_file;
use crate::codes;
use crate::files::{Entry, FileSystem};
use crate::limits::{LOADED_FILES, recurse};

/// All that `file` loads, directly or not, each once and after those that it loads itself.
pub(crate) fn loaded_by(
    files: &dyn FileSystem,
    path: &Path,
    file: &SourceFile,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<SourceFile> {
    let (open, seen, loaded) = Default::default();
    let mut loader = Loader { files, open, seen, loaded, diagnostics };
    loader.follow(path, file);
    loader.loaded
}

struct Loader<'a> {
    files: &'a dyn FileSystem,
    /// The files that are being loaded, outermost first: the canonical path, and the one to show.
    open: Vec<(PathBuf, PathBuf)>,
    seen: FxHashSet<PathBuf>,
    loaded: Vec<SourceFile>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Loader<'_> {
    fn follow(&mut self, path: &Path, file: &SourceFile) {
        let loads = tylab_syntax::geomlab::loads(file.id(), file.text());
        if loads.is_empty() {
            return;
        }
        self.open.push((self.files.canonical(path), path.to_owned()));
        for (span, relative) in loads {
            let target = path.parent().unwrap_or(path).join(relative);
            if let Err(error) = recurse(|| self.load(&target, span)) {
                self.diagnostics.push(*error);
            }
        }
        self.open.pop();
    }

    fn load(&mut self, path: &Path, span: Span) -> Result<(), Box<Diagnostic>> {
        let unreadable = |message: String| {
            let error = Diagnostic::error(codes::NOT_LOADED, span, message);
            Box::new(error.note("the path starts at the folder of the file that it is written in"))
        };
        let canonical = self.files.canonical(path);
        if let Some(start) = self.open.iter().position(|(open, _)| *open == canonical) {
            let circle = self.open[start..].iter().chain([&self.open[start]]);
            let circle: Vec<_> = circle.map(|(_, shown)| shown.display().to_string()).collect();
            let message = format!("the loads go round in a circle: {}", circle.join(" loads "));
            let error = Diagnostic::error(codes::CIRCLE_OF_LOADS, span, message);
            return Err(error.note("move what both need to a file of its own").into());
        }
        if !self.seen.insert(canonical) {
            return Ok(());
        }
        if self.seen.len() > LOADED_FILES {
            let message = format!("this passes the limit on loaded files ({LOADED_FILES})");
            let is_first = self.seen.len() == LOADED_FILES + 1;
            let error = Diagnostic::error(codes::NOT_LOADED, span, message);
            return if is_first { Err(error.into()) } else { Ok(()) };
        }
        // A pipe or a device might never end.
        if self.files.entry(path).is_ok_and(|entry| entry != Entry::File) {
            return Err(unreadable(format!("cannot read {}: it is not a file", path.display())));
        }
        let (file, remarks) =
            read_file(self.files, path).map_err(|error| unreadable(error.to_string()))?;
        self.diagnostics.extend(remarks.into_iter().filter(Diagnostic::is_error));
        self.follow(path, file.source());
        self.loaded.push(file.source().clone());
        Ok(())
    }
}
