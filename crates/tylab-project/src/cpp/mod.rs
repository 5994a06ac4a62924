//! The C preprocessor as GHC runs it, which is in the traditional mode of GCC's.
//!
//! All later stages read the preprocessed text, and their spans are offsets into it.
//! [`Preprocessed`] leads from there back to the file as it is written.

mod condition;
mod directives;
mod expand;
mod lines;
mod macros;
mod map;
mod output;
mod predefined;

use std::path::{Path, PathBuf};

use tylab_diagnostics::{Diagnostic, Edit, SourceFile, Span};

pub(crate) use self::macros::Macros;
use self::map::SourceMap;

/// What the preprocessor is told before it reads a module.
pub(crate) struct Invocation<'a> {
    pub(crate) macros: Macros,
    pub(crate) include_folders: Vec<PathBuf>,
    /// Whether a header that is not found may come from the build or from an absent package.
    pub(crate) lacks_headers: bool,
    /// The file at a path, if there is one.
    pub(crate) read: &'a dyn Fn(&Path) -> Option<SourceFile>,
}

/// A module after the preprocessor.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Preprocessed {
    text: SourceFile,
    /// The files that were included.
    pub(crate) included: Vec<SourceFile>,
    /// Their spans are those of the files as they are written.
    diagnostics: Vec<Diagnostic>,
    /// The error that the module has directives, but not the extension.
    pub(crate) unasked: Option<Diagnostic>,
    map: SourceMap,
}

/// Preprocesses `file`. For a literate file, `code` is its text with blanks for all but its code
/// and its directives.
pub(crate) fn preprocess(
    file: &SourceFile,
    code: Option<&str>,
    invocation: Invocation<'_>,
) -> Preprocessed {
    directives::Preprocessor::new(invocation).run(file, code)
}

impl Preprocessed {
    /// The text that the parser reads. It has the identity of the module's file.
    pub(crate) fn text(&self) -> &SourceFile {
        &self.text
    }

    /// If the module has not asked for the preprocessor, that is all there is to say.
    pub(crate) fn diagnostics(&self) -> &[Diagnostic] {
        if self.unasked.is_some() { self.unasked.as_slice() } else { &self.diagnostics }
    }

    /// Whether the preprocessor failed, so that the text may not be what its author meant.
    pub fn is_faulty(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// What the module's file has for a span of the text: a macro's call for its expansion, and the
    /// `#include` for what is included.
    pub fn written(&self, span: Span) -> Span {
        self.map.written(span)
    }

    /// Like [`written`](Self::written), but leads into an included file if all of `span` is in one.
    pub fn origin(&self, span: Span) -> Span {
        self.map.included(span).unwrap_or_else(|| self.written(span))
    }

    /// An edit of the text as an edit of the file, if it touches nothing but copied text.
    pub(crate) fn edit(&self, edit: &Edit) -> Option<Edit> {
        self.map.edit(edit)
    }

    /// Where an offset of the file is in the text. `None` if the preprocessor took it out.
    pub(crate) fn offset(&self, written: u32) -> Option<u32> {
        self.map.offset(written)
    }

    /// The text after `edits`, with no way back to the file.
    pub(crate) fn edited(&self, edits: &[Edit]) -> Option<Preprocessed> {
        Some(Preprocessed {
            text: self.text.edited(edits)?,
            map: SourceMap::default(),
            ..self.clone()
        })
    }
}
