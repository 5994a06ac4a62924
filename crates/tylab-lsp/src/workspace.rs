//! The open documents, and the checks of them.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lsp_types::{ClientCapabilities, DidChangeTextDocumentParams, TextDocumentItem, Uri};
use tempfile::TempDir;
use tylab_diagnostics::SourceFile;
use tylab_driver::{Cancel, CheckedModule, Disk, FileSystem, Report, Session, Settings};
use tylab_ide::Checker;

use crate::client::Client;
use crate::document::{Document, Positions};

pub(crate) struct Workspace {
    pub(crate) client: Client,
    /// The folders that the client has open.
    pub(crate) folders: Vec<PathBuf>,
    session: Session,
    documents: BTreeMap<Uri, Document>,
    /// The checks since the last change, each with the paths that it named.
    reports: Vec<(Vec<PathBuf>, Arc<Report>)>,
    /// Copies of library modules, for an editor to show.
    library: OnceCell<Option<TempDir>>,
}

/// The check of the document that a request is about.
pub(crate) struct Checked {
    pub(crate) report: Arc<Report>,
    pub(crate) module: Arc<CheckedModule>,
    uri: Uri,
}

impl Checked {
    pub(crate) fn positions(&self, workspace: &Workspace) -> Positions<'_> {
        workspace.documents[&self.uri].positions(self.module.source(), workspace.client.columns)
    }
}

impl Workspace {
    pub(crate) fn new(settings: Settings) -> Workspace {
        Workspace {
            client: Client::new(&ClientCapabilities::default()),
            folders: Vec::new(),
            session: Session::new(settings),
            documents: BTreeMap::new(),
            reports: Vec::new(),
            library: OnceCell::new(),
        }
    }

    pub(crate) fn set_settings(&mut self, settings: Settings) {
        self.session.set_settings(settings);
        self.invalidate();
    }

    /// Something may have changed on disk.
    pub(crate) fn invalidate(&mut self) {
        self.reports.clear();
    }

    pub(crate) fn open(&mut self, item: &TextDocumentItem) {
        let document = Document::open(item, self.folders.first().map(PathBuf::as_path));
        let library = self.library.get().and_then(Option::as_ref);
        if library.is_none_or(|it| !document.path.starts_with(it.path())) {
            self.session.set_buffer(&document.path, document.contents());
            self.documents.insert(item.uri.clone(), document);
            self.invalidate();
        }
    }

    pub(crate) fn change(&mut self, params: &DidChangeTextDocumentParams) {
        let Some(document) = self.documents.get_mut(&params.text_document.uri) else { return };
        for change in &params.content_changes {
            document.change(self.client.columns, change);
        }
        document.version = params.text_document.version;
        self.session.set_buffer(&document.path, document.contents());
        self.invalidate();
    }

    pub(crate) fn close(&mut self, uri: &Uri) {
        if let Some(document) = self.documents.remove(uri) {
            self.session.close_buffer(document.path);
            self.invalidate();
        }
    }

    pub(crate) fn documents(&self) -> &BTreeMap<Uri, Document> {
        &self.documents
    }

    /// The open document for the file at `path`, however that is spelt.
    pub(crate) fn document_at(&self, path: &Path) -> Option<(&Uri, &Document)> {
        self.documents.iter().find(|(_, it)| it.path == path).or_else(|| {
            let canonical = Disk.canonical(path);
            self.documents.iter().find(|(_, it)| it.canonical == canonical)
        })
    }

    /// The modules that are open.
    pub(crate) fn roots(&self) -> Vec<PathBuf> {
        self.documents.values().filter_map(Document::module).collect()
    }

    /// The report on `paths` as they are now, unless `cancel` stops the check first.
    pub(crate) fn check(&mut self, paths: Vec<PathBuf>, cancel: &Cancel) -> Option<Arc<Report>> {
        if let Some((_, report)) = self.reports.iter().find(|(named, _)| *named == paths) {
            return Some(report.clone());
        }
        let report = Arc::new(self.session.check_until(&paths, cancel)?);
        self.reports.push((paths, report.clone()));
        Some(report)
    }

    /// The check of an open module. It waits for the module's imports, and for no other document.
    pub(crate) fn checked(&mut self, uri: &Uri) -> Option<Checked> {
        let document = self.documents.get(uri)?;
        let path = document.module().filter(|it| *it == document.path)?;
        let holding = |report: &Arc<Report>| {
            let module = report.modules().iter().find(|it| it.path() == path)?.clone();
            Some(Checked { report: report.clone(), module, uri: uri.clone() })
        };
        let known = self.reports.iter().find_map(|(_, report)| holding(report));
        known.or_else(|| holding(&self.check(vec![path.clone()], &Cancel::new())?))
    }

    /// The check of the client's folders, and of the projects of the open documents.
    pub(crate) fn check_everything(&mut self) -> Report {
        let projects = self.roots().into_iter().flat_map(|it| self.project_of(&it));
        let paths = projects.chain(self.folders.iter().cloned()).collect();
        self.check_beside_documents(paths)
    }

    /// The open documents are named first, so that their paths keep their spelling.
    fn check_beside_documents(&mut self, mut paths: Vec<PathBuf>) -> Report {
        paths.sort();
        paths.dedup();
        let report = self.check([self.roots(), paths].concat(), &Cancel::new());
        Report::clone(&report.expect("nobody else has the switch"))
    }

    /// Where the modules are that may import `file`: in its project of several packages, or else its
    /// package, or else the client's folder that holds it, or else beside it.
    fn project_of(&self, file: &Path) -> Vec<PathBuf> {
        let entries = |folder: &Path| Disk.list(folder).unwrap_or_default();
        let is_described =
            |folder: &&Path| entries(folder).iter().any(|it| tylab_project::is_description(it));
        let has_packages = |folder: &&Path| {
            ["cabal.project", "stack.yaml"].iter().any(|it| folder.join(it).is_file())
        };
        let above = || file.ancestors().skip(1);
        let of_client =
            || self.folders.iter().map(PathBuf::as_path).find(|it| file.starts_with(it));
        match above().find(has_packages).or_else(|| above().find(is_described)).or_else(of_client) {
            Some(folder) => vec![folder.to_owned()],
            None => {
                let beside = file.parent().map(entries).unwrap_or_default().into_iter();
                beside.filter(|it| tylab_driver::Language::of(it).is_some()).collect()
            }
        }
    }

    pub(crate) fn copy_of_library(&self, file: &SourceFile) -> Option<PathBuf> {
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

impl Checker for Workspace {
    fn check_project(&mut self, file: &Path) -> Report {
        self.check_beside_documents(self.project_of(file))
    }

    fn check_with(&mut self, roots: &[&Path], texts: &[(&Path, &str)]) -> Report {
        self.session.check_with(roots, texts)
    }
}
