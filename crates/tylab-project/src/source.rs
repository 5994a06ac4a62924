//! Reading one module's files.

use std::path::{Path, PathBuf};

use tylab_diagnostics::{DecodeError, Diagnostic, Edit, FileId, SavedFile, SourceFile, Span};
use tylab_names::{ModuleId, Symbol};
use tylab_syntax::{Language, Parse};
use tylab_threads::guarded;

use crate::codes;
use crate::dialect::Dialect;
use crate::files::{Entry, FileSystem, InputError};
use crate::options::Options;

/// A module as it was found, before it is checked.
#[derive(Clone)]
pub struct Source {
    /// As it was given or found.
    pub path: PathBuf,
    /// The module of the names that it defines.
    pub id: ModuleId,
    /// Its text, with the encoding and line ends that it had.
    pub file: SavedFile,
    /// Its language.
    pub language: Language,
    /// Its reading of Haskell.
    pub dialect: Dialect,
    /// The `.type` file beside it.
    pub directives: Option<SavedFile>,
    /// The modules that it asks for, the implicit Prelude among them.
    pub wants: Vec<(Symbol, Span)>,
    /// What went wrong in finding it and its imports.
    pub diagnostics: Vec<Diagnostic>,
    is_class_free: bool,
}

impl Source {
    fn new(path: &Path, file: SavedFile) -> Source {
        Source {
            path: path.to_owned(),
            id: ModuleId::new("Main", file.source().path()),
            file,
            language: Language::Haskell,
            dialect: Dialect::Standard,
            directives: None,
            wants: Vec::new(),
            diagnostics: Vec::new(),
            is_class_free: false,
        }
    }

    pub(crate) fn bundled(name: &str, path: &str, text: &str) -> Option<Source> {
        let file = SavedFile::decode(FileId::new(path), text.as_bytes()).ok()?;
        let mut source = Source::new(Path::new(path), file);
        source.read_header();
        let dialect =
            if name == Dialect::CLASS_FREE_PRELUDE { Dialect::ClassFree } else { source.dialect };
        Some(Source { id: ModuleId::bundled(name), dialect, ..source })
    }

    /// Text that is no file and has no header.
    pub fn of_text(path: &str, text: &str, dialect: Dialect) -> Option<Source> {
        let file = SavedFile::decode(FileId::new(path), text.as_bytes()).ok()?;
        Some(Source { dialect, ..Source::new(Path::new(path), file) })
    }

    pub(crate) fn read(
        files: &dyn FileSystem,
        path: &Path,
        options: &Options,
    ) -> Result<Source, InputError> {
        let (file, diagnostics) = read_file(files, path)?;
        let language = Language::of(path).unwrap_or(Language::Haskell);
        let is_class_free = options.is_class_free;
        let mut source = Source { language, diagnostics, is_class_free, ..Source::new(path, file) };
        if language == Language::Haskell {
            // The whole parse will fail in the same way, and that failure is reported.
            guarded(source.start(), || source.read_header()).ok();
            if options.reads_directives {
                source.read_directives(files);
            }
        }
        Ok(source)
    }

    fn read_header(&mut self) {
        let text = self.file.source();
        let parse = tylab_syntax::parse_header(text.id(), text.text(), self.syntax_options());
        let header = tylab_hir::Header::read(&parse);
        self.id = ModuleId::new(header.name.as_str(), text.path());
        self.dialect = Dialect::choose(parse.extensions(), self.is_class_free);
        self.wants = header.dependencies(self.dialect.prelude());
    }

    fn read_directives(&mut self, files: &dyn FileSystem) {
        let mut paths = ["type", "TYPE"].into_iter().map(|e| self.path.with_extension(e));
        let Some(path) = paths.find(|path| files.entry(path).is_ok_and(|e| e == Entry::File))
        else {
            return;
        };
        match read_file(files, &path) {
            Ok((file, remarks)) => {
                self.directives = Some(file);
                self.diagnostics.extend(remarks.into_iter().filter(Diagnostic::is_error));
            }
            Err(error) => {
                self.diagnostics.push(Diagnostic::error(
                    error.code(),
                    self.start(),
                    error.to_string(),
                ));
            }
        }
    }

    /// This source as it would be after `edits`, if they all fit it or all fit its directive file.
    pub fn edited(&self, edits: &[Edit]) -> Option<Source> {
        if let Some(file) = self.directives.as_ref().and_then(|file| file.edited(edits)) {
            return Some(Source { directives: Some(file), ..self.clone() });
        }
        let mut source = Source { file: self.file.edited(edits)?, ..self.clone() };
        if source.language == Language::Haskell {
            source.read_header();
        }
        Some(source)
    }

    /// How the parser is to read it.
    pub fn syntax_options(&self) -> tylab_syntax::Options {
        tylab_syntax::Options::for_path(&self.path)
    }

    /// Parses it as Haskell.
    pub fn parse(&self) -> Parse<'_> {
        tylab_syntax::parse(self.text().id(), self.text().text(), self.syntax_options())
    }

    /// Its text.
    pub fn text(&self) -> &SourceFile {
        self.file.source()
    }

    /// Where something is reported that concerns the whole file.
    pub fn start(&self) -> Span {
        Span::new(self.text().id(), 0, 0)
    }

    /// Whether checking either of the two would give the same, given the same imports.
    pub fn same_as(&self, other: &Source) -> bool {
        self.id == other.id
            && self.file == other.file
            && self.directives == other.directives
            && self.diagnostics == other.diagnostics
    }
}

/// A file past the limit on size counts as an empty one with an error.
fn read_file(
    files: &dyn FileSystem,
    path: &Path,
) -> Result<(SavedFile, Vec<Diagnostic>), InputError> {
    let id = FileId::new(&path.to_string_lossy());
    let start = Span::new(id, 0, 0);
    let bytes = files.read(path).map_err(|error| InputError::io(path, &error))?;
    let (decoded, remark) = match SavedFile::decode(id, &bytes) {
        Err(error @ DecodeError::TooLarge) => {
            let message = format!("the file is not checked: {error}");
            (SavedFile::decode(id, b""), Some(Diagnostic::error(error.code(), start, message)))
        }
        Ok(file) if file.source().text().trim_start().is_empty() => {
            let message = "the file is empty, so there is nothing to check";
            (Ok(file), Some(Diagnostic::warning(codes::EMPTY_FILE, start, message)))
        }
        decoded => (decoded, None),
    };
    let file = decoded.map_err(|error| InputError::undecodable(path, error))?;
    Ok((file, remark.into_iter().collect()))
}
