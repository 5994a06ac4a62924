//! The preprocessed text as it grows, with its map and its errors.

use std::ops::Range;

use tylab_diagnostics::{Diagnostic, FileId, SourceFile, Span};

use super::Preprocessed;
use super::expand::Replacement;
use super::lines::Line;
use super::map::{Origin, SourceMap};

/// After this many, the later ones are likely to be the same mistake again.
const MOST_DIAGNOSTICS: usize = 20;

#[derive(Default)]
pub(super) struct Output {
    text: String,
    map: SourceMap,
    diagnostics: Vec<Diagnostic>,
    /// The module's own `#include` that is being obeyed.
    pub(super) through: Option<Span>,
}

pub(super) fn span(file: FileId, range: Range<usize>) -> Span {
    Span::new(file, range.start as u32, range.end as u32)
}

impl Output {
    pub(super) fn push(&mut self, text: &str, origin: Origin, from: Span) {
        if !text.is_empty() {
            self.map.push(self.text.len(), origin, from, self.through);
            self.text.push_str(text);
        }
    }

    /// Blanks keep the offsets and the line numbers of what follows.
    pub(super) fn blank(&mut self, file: &SourceFile, extent: Range<usize>) {
        let blank = |byte| if byte == b'\n' { '\n' } else { ' ' };
        let blanks: String = file.text()[extent.clone()].bytes().map(blank).collect();
        self.push(&blanks, Origin::Blanked, span(file.id(), extent));
    }

    pub(super) fn line(&mut self, file: &SourceFile, line: &Line, replacements: &[Replacement]) {
        let mut copied = 0;
        for Replacement { part, text } in replacements {
            self.copy(file.id(), line, copied..part.start);
            self.push(text, Origin::Expanded, span(file.id(), line.in_file(part.clone())));
            copied = part.end;
        }
        self.copy(file.id(), line, copied..line.text.len());
        let end = line.extent.end;
        if file.text()[..end].ends_with('\n') {
            self.push("\n", Origin::Copied, span(file.id(), end - 1..end));
        }
    }

    fn copy(&mut self, file: FileId, line: &Line, part: Range<usize>) {
        for (text, start) in line.runs_of(part) {
            self.push(text, Origin::Copied, span(file, start..start + text.len()));
        }
    }

    /// An included file may lack its last line end.
    pub(super) fn end_line(&mut self, from: Span) {
        if !self.text.is_empty() && !self.text.ends_with('\n') {
            self.push("\n", Origin::Expanded, from);
        }
    }

    /// What is wrong in an included file is blamed on the module's `#include`.
    pub(super) fn report(&mut self, mut diagnostic: Diagnostic) {
        if let Some(include) = self.through {
            let inner = std::mem::replace(&mut diagnostic.span, include);
            diagnostic =
                diagnostic.label(include, "included here").label(inner, "this is the place");
        }
        let is_first_error =
            diagnostic.is_error() && !self.diagnostics.iter().any(Diagnostic::is_error);
        if self.diagnostics.len() < MOST_DIAGNOSTICS || is_first_error {
            self.diagnostics.push(diagnostic);
        }
    }

    pub(super) fn finish(self, file: FileId, included: Vec<SourceFile>) -> Preprocessed {
        let text = SourceFile::new(file, &self.text);
        Preprocessed { text, included, diagnostics: self.diagnostics, unasked: None, map: self.map }
    }
}
