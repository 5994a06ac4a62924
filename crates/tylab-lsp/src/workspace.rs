//! The open documents, their last check, and positions as the client counts them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use serde_json::{Value, json};
use tempfile::TempDir;
use tylab_diagnostics::{Columns, Edit, FileId, Position, SourceFile, Sources, Span};
use tylab_driver::{Cancel, CheckedModule, Language, Report, Session, Settings};
use tylab_project::bundled;

use crate::uri;

pub(crate) struct Document {
    pub(crate) path: PathBuf,
    pub(crate) version: i64,
    text: SourceFile,
}

pub(crate) struct Workspace {
    pub(crate) columns: Columns,
    session: Session,
    documents: BTreeMap<String, Document>,
    /// Empty since the last change.
    report: Option<Arc<Report>>,
    /// Copies of library modules, for an editor to show.
    library: OnceLock<Option<TempDir>>,
}

impl Workspace {
    pub(crate) fn new(settings: Settings) -> Workspace {
        let (session, documents) = (Session::new(settings), BTreeMap::new());
        Workspace {
            columns: Columns::Utf16,
            session,
            documents,
            report: None,
            library: OnceLock::new(),
        }
    }

    pub(crate) fn set_settings(&mut self, settings: Settings) {
        self.session.set_settings(settings);
        self.invalidate();
    }

    /// Something may have changed on disk.
    pub(crate) fn invalidate(&mut self) {
        self.report = None;
    }

    pub(crate) fn open(&mut self, document: &Value) -> Option<()> {
        let uri = document["uri"].as_str()?;
        let extension = if document["languageId"] == "geomlab" { "geom" } else { "hs" };
        let unsaved = || PathBuf::from(format!("{}.{extension}", uri.replace(['/', ':'], "-")));
        let path = uri::to_path(uri).unwrap_or_else(unsaved);
        if self.library.get().and_then(Option::as_ref).is_some_and(|it| path.starts_with(it.path()))
        {
            return None;
        }
        let text =
            SourceFile::new(FileId::new(&path.to_string_lossy()), document["text"].as_str()?);
        self.session.set_buffer(&path, text.text());
        let version = document["version"].as_i64().unwrap_or(0);
        self.documents.insert(uri.to_owned(), Document { path, version, text });
        self.invalidate();
        Some(())
    }

    pub(crate) fn change(&mut self, document: &Value, changes: &[Value]) -> Option<()> {
        let open = self.documents.get_mut(document["uri"].as_str()?)?;
        for change in changes {
            let replacement = change["text"].as_str().unwrap_or_default();
            let mut text = open.text.text().to_owned();
            let range = span_in(&open.text, self.columns, &change["range"])
                .map_or(0..text.len(), Span::range);
            text.replace_range(range, replacement);
            open.text = SourceFile::new(open.text.id(), &text);
        }
        open.version = document["version"].as_i64().unwrap_or(open.version);
        self.session.set_buffer(&open.path, open.text.text());
        self.invalidate();
        Some(())
    }

    pub(crate) fn close(&mut self, document: &Value) -> Option<()> {
        self.session.close_buffer(self.documents.remove(document["uri"].as_str()?)?.path);
        self.invalidate();
        Some(())
    }

    pub(crate) fn documents(&self) -> impl Iterator<Item = (&str, &Document)> {
        self.documents.iter().map(|(uri, document)| (uri.as_str(), document))
    }

    /// The open modules. An open directive file stands for the module beside it, and an open
    /// description or header is read in the place of its file.
    fn roots(&self) -> Vec<PathBuf> {
        let root = |document: &Document| match document.path.extension() {
            Some(extension) if extension.eq_ignore_ascii_case("type") => ["hs", "lhs"]
                .into_iter()
                .map(|it| document.path.with_extension(it))
                .find(|it| it.is_file()),
            Some(extension) if extension == "h" => None,
            _ if tylab_project::is_description(&document.path) => None,
            _ => Some(document.path.clone()),
        };
        self.documents.values().filter_map(root).collect()
    }

    /// The report on the documents as they are now, unless `cancel` stops the check first.
    pub(crate) fn check(&mut self, cancel: &Cancel) -> Option<Arc<Report>> {
        if self.report.is_none() {
            self.report = self.session.check_until(&self.roots(), cancel).map(Arc::new);
        }
        self.report.clone()
    }

    /// The number of errors that `module` would have after `edit`.
    pub(crate) fn errors_after(&mut self, module: &CheckedModule, edit: &Edit) -> Option<usize> {
        let edited = module.source().edited(std::slice::from_ref(edit))?;
        self.session.set_buffer(module.path(), edited.text());
        let report = self.session.check(&[module.path()]);
        self.session.set_buffer(module.path(), module.source().text());
        Some(report.modules().first()?.diagnostics().iter().filter(|it| it.is_error()).count())
    }

    /// The open module that a request's `textDocument` names.
    pub(crate) fn module(&self, report: &Report, params: &Value) -> Option<Arc<CheckedModule>> {
        let path = &self.documents.get(params["textDocument"]["uri"].as_str()?)?.path;
        report.modules().iter().find(|module| module.path() == path).cloned()
    }

    /// A range, or a position as an empty one.
    pub(crate) fn span(&self, file: &SourceFile, place: &Value) -> Option<Span> {
        span_in(file, self.columns, place).or_else(|| {
            let offset = offset_in(file, self.columns, place)?;
            Some(Span::new(file.id(), offset, offset))
        })
    }

    pub(crate) fn position(&self, file: &SourceFile, offset: u32) -> Value {
        let Position { line, column } = file.position_in(self.columns, offset);
        json!({ "line": line - 1, "character": column - 1 })
    }

    pub(crate) fn range(&self, file: &SourceFile, span: Span) -> Value {
        json!({ "start": self.position(file, span.start()), "end": self.position(file, span.end()) })
    }

    pub(crate) fn location(&self, report: &Report, span: Span) -> Option<Value> {
        let file = report.source(span.file())?;
        Some(json!({ "uri": self.uri(file)?, "range": self.range(file, span) }))
    }

    pub(crate) fn uri(&self, file: &SourceFile) -> Option<String> {
        if bundled::text(file.id()).is_some() {
            return self.copy_of_library(file).as_deref().map(uri::from_path);
        }
        let open = self.documents().find(|(_, document)| document.text.id() == file.id());
        Some(open.map_or_else(|| uri::from_path(Path::new(file.path())), |(uri, _)| uri.to_owned()))
    }

    fn copy_of_library(&self, file: &SourceFile) -> Option<PathBuf> {
        let folder =
            self.library.get_or_init(|| TempDir::with_prefix("tylab-library-").ok()).as_ref()?;
        let path =
            folder.path().join(file.path().split_once('/').map_or(file.path(), |(_, rest)| rest));
        if !path.exists() {
            std::fs::create_dir_all(path.parent()?)
                .and_then(|()| std::fs::write(&path, file.text()))
                .ok()?;
        }
        Some(path)
    }
}

/// The name of a module's language in a Markdown fence.
pub(crate) fn fence(module: &CheckedModule) -> &'static str {
    if module.language() == Language::GeomLab { "geomlab" } else { "haskell" }
}

fn offset_in(file: &SourceFile, columns: Columns, position: &Value) -> Option<u32> {
    let from_one = |key: &str| {
        Some(u32::try_from(position[key].as_u64()?).unwrap_or(u32::MAX).saturating_add(1))
    };
    Some(
        file.offset_in(
            columns,
            Position { line: from_one("line")?, column: from_one("character")? },
        ),
    )
}

fn span_in(file: &SourceFile, columns: Columns, range: &Value) -> Option<Span> {
    let (start, end) =
        (offset_in(file, columns, &range["start"])?, offset_in(file, columns, &range["end"])?);
    Some(Span::new(file.id(), start.min(end), start.max(end)))
}
