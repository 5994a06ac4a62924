//! The spans and edits of a report, in whichever file, as the client's locations and edits.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::Path;

use lsp_types::{Location, TextEdit, Uri, WorkspaceEdit};
use tylab_diagnostics::{Edit, FileId, Sources, Span};
use tylab_driver::Report;
use tylab_project::bundled;

use crate::document::Positions;
use crate::uri;
use crate::workspace::Workspace;

pub(crate) struct Places<'a> {
    workspace: &'a Workspace,
    report: &'a Report,
    /// The files that have been asked about.
    known: RefCell<HashMap<FileId, Option<(Uri, Positions<'a>)>>>,
}

impl<'a> Places<'a> {
    pub(crate) fn new(workspace: &'a Workspace, report: &'a Report) -> Places<'a> {
        Places { workspace, report, known: RefCell::default() }
    }

    /// `None` for a place in no file, such as the definition of an installed package's name.
    pub(crate) fn location(&self, span: Span) -> Option<Location> {
        let mut known = self.known.borrow_mut();
        let (uri, positions) =
            known.entry(span.file()).or_insert_with(|| self.find(span.file())).as_ref()?;
        Some(Location::new(uri.clone(), positions.range(span)))
    }

    pub(crate) fn edit(&self, edits: &[Edit]) -> Option<WorkspaceEdit> {
        let mut changes = HashMap::<Uri, Vec<TextEdit>>::new();
        for edit in edits {
            let Location { uri, range } = self.location(edit.span)?;
            changes.entry(uri).or_default().push(TextEdit::new(range, edit.replacement.clone()));
        }
        Some(WorkspaceEdit::new(changes))
    }

    fn find(&self, id: FileId) -> Option<(Uri, Positions<'a>)> {
        let (file, columns) = (self.report.source(id)?, self.workspace.client.columns);
        if bundled::text(id).is_some() {
            let copy = self.workspace.copy_of_library(file)?;
            return Some((uri::from_path(&copy)?, Positions::on_disk(file, columns)));
        }
        // The name in a message is not the path of a file whose name is not UTF-8.
        let mut files = self.report.all_modules().iter().flat_map(|it| it.saved_files());
        let saved = files.find(|(_, saved)| saved.source().id() == id);
        let path = saved.map_or(Path::new(file.path()), |(path, _)| path);
        Some(match self.workspace.document_at(path) {
            Some((uri, document)) => (uri.clone(), document.positions(file, columns)),
            None => (uri::from_path(path)?, Positions::on_disk(file, columns)),
        })
    }
}
