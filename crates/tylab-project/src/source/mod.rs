//! Reading one module's files.

mod geomlab;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use tylab_diagnostics::{DecodeError, Diagnostic, Edit, FileId, SavedFile, SourceFile, Span};
use tylab_hir::ImportDetails;
use tylab_names::{ModuleId, Symbol};
use tylab_syntax::{Extension, Extensions, Language, Parse, SyntaxKind, tokens};
use tylab_threads::guarded;

use crate::codes;
use crate::cpp::Preprocessed;
use crate::dialect::Dialect;
use crate::files::{Entry, FileSystem, InputError, file_id};
use crate::options::Options;
use crate::package::Unreadable;
use crate::setup::Setup;

/// An import that leads to no module. Its one error is among the diagnostics of the importer.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct MissingImport {
    /// The name in the import.
    pub name: Symbol,
    /// Where that name is written.
    pub span: Span,
    /// Why there is no module.
    pub reason: Absence,
}

/// Why an import leads to no module.
#[derive(Clone, PartialEq, Eq, Debug)]
pub enum Absence {
    /// It is nowhere, and no dependency can hold it.
    NotFound,
    /// A dependency that is absent may hold it.
    InPackage {
        /// The one whose name fits best.
        likeliest: Symbol,
    },
    /// A step of the build makes it.
    Generated {
        /// The `.hsc` or other file that it is made from, or the description that promises it.
        from: PathBuf,
    },
    /// Its file cannot be read or holds another module, or the import is part of a cycle.
    Faulty,
}

/// A module as it was found, before it is checked.
#[derive(Clone)]
pub struct Source {
    /// As it was given or found.
    pub path: PathBuf,
    /// The module of the names that it defines.
    pub id: ModuleId,
    /// The file as it is written, with the encoding and line ends that it had.
    pub file: SavedFile,
    /// Its language.
    pub language: Language,
    /// Its reading of Haskell.
    pub dialect: Dialect,
    /// The `.type` file beside it.
    pub directives: Option<SavedFile>,
    /// The files that a GeomLab file loads, each after those that it loads itself.
    pub loaded: Vec<SourceFile>,
    /// Where that is.
    pub directives_path: PathBuf,
    /// The modules that it asks for, the implicit Prelude among them.
    pub wants: Vec<(Symbol, Span)>,
    /// What went wrong in finding it and its imports.
    pub diagnostics: Vec<Diagnostic>,
    /// The imports that failed.
    pub missing: Vec<MissingImport>,
    /// What the C preprocessor made of the file, if it ran.
    pub preprocessed: Option<Arc<Preprocessed>>,
    /// Whether tylab wrote it, in the place of cabal.
    pub is_generated: bool,
    /// Whether it is an `hs-boot` file, which has the identity of its module.
    pub is_boot: bool,
    /// Whether it is a second reading of its file, for a component with other macros.
    pub is_copy: bool,
    /// If its libraries are the installed ones, what its syntax stands for there.
    pub installed: Option<&'static tylab_ghc::Interface>,
    /// The name of its package and the path of that package's description, unless it is a loose file.
    pub package: Option<(Symbol, PathBuf)>,
    /// The descriptions whose errors are reported with this module.
    pub(crate) faulty_descriptions: Vec<Unreadable>,
    /// For each of `wants` that is written, what else it says about where its module is.
    pub(crate) import_details: Vec<ImportDetails>,
    /// Those that are on before its own pragmas are read.
    extensions: Extensions,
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
            directives_path: PathBuf::new(),
            loaded: Vec::new(),
            wants: Vec::new(),
            diagnostics: Vec::new(),
            missing: Vec::new(),
            preprocessed: None,
            is_generated: false,
            is_boot: is_boot_file(path),
            is_copy: false,
            faulty_descriptions: Vec::new(),
            import_details: Vec::new(),
            extensions: Extensions::default(),
            installed: None,
            package: None,
            is_class_free: false,
        }
    }

    pub(crate) fn bundled(name: &str, path: &str, text: &str) -> Option<Source> {
        let file = SavedFile::decode(FileId::new(path), text.as_bytes()).ok()?;
        let mut source = Source::new(Path::new(path), file);
        source.read_header();
        let dialect = if name == tylab_library::CLASS_FREE_PRELUDE {
            Dialect::ClassFree
        } else {
            source.dialect
        };
        Some(Source { id: ModuleId::bundled(name), dialect, ..source })
    }

    /// Text that is no file and has no header.
    pub fn of_text(path: &str, text: &str, dialect: Dialect) -> Option<Source> {
        let file = SavedFile::decode(FileId::new(path), text.as_bytes()).ok()?;
        Some(Source { dialect, ..Source::new(Path::new(path), file) })
    }

    /// A module that cabal would write.
    pub(crate) fn generated(path: &Path, text: &str, options: &Options) -> Option<Source> {
        let mut source = Source::of_text(file_id(path).path(), text, Dialect::Standard)?;
        (source.is_generated, source.is_class_free) = (true, options.is_class_free);
        source.read_header();
        Some(source)
    }

    pub(crate) fn read(
        files: &dyn FileSystem,
        path: &Path,
        options: &Options,
        setup: &Setup,
    ) -> Result<Source, InputError> {
        let (file, diagnostics) = read_file(files, path)?;
        let language = Language::of(path).unwrap_or(Language::Haskell);
        let mut source = Source { language, diagnostics, ..Source::new(path, file) };
        (source.is_class_free, source.extensions) = (options.is_class_free, setup.extensions);
        if language == Language::Haskell {
            // The whole parse will fail in the same way, and that failure is reported.
            guarded(source.start(), || source.prepare(files, setup)).ok();
            if options.reads_directives && !source.is_boot {
                source.read_directives(files);
            }
        } else {
            source.loaded =
                geomlab::loaded_by(files, path, source.file.source(), &mut source.diagnostics);
        }
        Ok(source)
    }

    pub(crate) fn become_copy(&mut self, name: &str) {
        self.id = ModuleId::new(self.id.as_str(), &format!("{} in {name}", self.text().path()));
        self.is_copy = true;
    }

    /// Reads the header. If that asks for the preprocessor, it is read again after that has run.
    fn prepare(&mut self, files: &dyn FileSystem, setup: &Setup) {
        let unasked = match self.read_header() {
            Preprocessing::None => return,
            Preprocessing::Asked => None,
            Preprocessing::Unasked(error) => Some(*error),
        };
        let mut preprocessed = setup.preprocess(files, self.file.source(), is_literate(&self.path));
        preprocessed.unasked = unasked;
        self.preprocessed = Some(Arc::new(preprocessed));
        self.read_header();
    }

    fn read_header(&mut self) -> Preprocessing {
        let text = self.text().clone();
        let parse = tylab_syntax::parse_header(text.id(), text.text(), self.syntax_options());
        let header = tylab_hir::Header::read(&parse);
        self.id = ModuleId::new(header.name.as_str(), text.path());
        self.dialect = Dialect::choose(parse.extensions(), self.is_class_free);
        self.wants = header.dependencies(self.dialect.prelude_for(text.text()));
        self.import_details = header.details;
        if parse.extensions().has(Extension::CPP) {
            return Preprocessing::Asked;
        }
        let is_at_directive = |error: &&Diagnostic| {
            let first = tokens(text.slice(error.span)).next();
            first.is_some_and(|token| token.kind() == SyntaxKind::Preprocessor)
        };
        match parse.diagnostics().iter().find(is_at_directive) {
            Some(error) => Preprocessing::Unasked(Box::new(error.clone())),
            None => Preprocessing::None,
        }
    }

    fn read_directives(&mut self, files: &dyn FileSystem) {
        let mut paths = ["type", "TYPE"].into_iter().map(|e| self.path.with_extension(e));
        let Some(path) = paths.find(|path| files.entry(path).is_ok_and(|e| e == Entry::File))
        else {
            return;
        };
        match read_file(files, &path) {
            Ok((file, remarks)) => {
                (self.directives, self.directives_path) = (Some(file), path);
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

    /// This source as it would be after `edits`, if they all fit its [text](Self::text) or all fit
    /// its directive file. It is for a trial: a preprocessed text is not preprocessed again.
    pub fn edited(&self, edits: &[Edit]) -> Option<Source> {
        if let Some(file) = self.directives.as_ref().and_then(|file| file.edited(edits)) {
            return Some(Source { directives: Some(file), ..self.clone() });
        }
        let mut source = match &self.preprocessed {
            Some(old) => {
                Source { preprocessed: Some(Arc::new(old.edited(edits)?)), ..self.clone() }
            }
            None => Source { file: self.file.edited(edits)?, ..self.clone() },
        };
        if source.language == Language::Haskell {
            source.read_header();
        }
        Some(source)
    }

    /// How the parser is to read it.
    pub fn syntax_options(&self) -> tylab_syntax::Options {
        tylab_syntax::Options::new().literate(is_literate(&self.path)).extensions(self.extensions)
    }

    /// Parses it as Haskell.
    pub fn parse(&self) -> Parse<'_> {
        tylab_syntax::parse(self.text().id(), self.text().text(), self.syntax_options())
    }

    /// The text that is checked, which all stages' spans are offsets into. It is that of the file,
    /// unless the preprocessor has run.
    pub fn text(&self) -> &SourceFile {
        self.preprocessed.as_ref().map_or(self.file.source(), |it| it.text())
    }

    /// Where a span of the [text](Self::text) is in the file.
    pub fn written(&self, span: Span) -> Span {
        match &self.preprocessed {
            Some(preprocessed) if span.file() == self.text().id() => preprocessed.written(span),
            _ => span,
        }
    }

    /// Where a span of the file is in the [text](Self::text), unless the preprocessor took it out.
    pub fn in_text(&self, span: Span) -> Option<Span> {
        let Some(preprocessed) = &self.preprocessed else { return Some(span) };
        let (start, end) = (preprocessed.offset(span.start())?, preprocessed.offset(span.end())?);
        Some(Span::new(span.file(), start, end))
    }

    /// Edits of the [text](Self::text) as edits of the file. `None` if one of them touches a
    /// directive, a skipped branch, an expansion or an included file.
    pub fn written_edits(&self, edits: &[Edit]) -> Option<Vec<Edit>> {
        let written = |edit: &Edit| match &self.preprocessed {
            Some(preprocessed) if edit.span.file() == self.text().id() => preprocessed.edit(edit),
            _ => Some(edit.clone()),
        };
        edits.iter().map(written).collect()
    }

    /// What its description and the preprocessor have to say. Unlike those of
    /// [`diagnostics`](Self::diagnostics), these spans are in the files as they are written.
    pub fn notices(&self) -> impl Iterator<Item = &Diagnostic> {
        let of_preprocessor = self.preprocessed.iter().flat_map(|it| it.diagnostics());
        self.faulty_descriptions.iter().map(|it| &it.error).chain(of_preprocessor)
    }

    /// The included and loaded files and the descriptions that its diagnostics may point into.
    pub fn side_files(&self) -> impl Iterator<Item = &SourceFile> {
        let included = self.preprocessed.iter().flat_map(|it| &it.included);
        self.faulty_descriptions.iter().map(|it| &it.file).chain(included).chain(&self.loaded)
    }

    /// Where something is reported that concerns the whole file.
    pub fn start(&self) -> Span {
        Span::new(self.text().id(), 0, 0)
    }

    /// Whether checking either of the two would give the same, given the same imports.
    pub fn same_as(&self, other: &Source) -> bool {
        self.id == other.id
            && self.installed == other.installed
            && self.file == other.file
            && self.directives == other.directives
            && self.loaded == other.loaded
            && self.diagnostics == other.diagnostics
            && self.extensions == other.extensions
            && self.preprocessed == other.preprocessed
            && self.faulty_descriptions == other.faulty_descriptions
    }
}

/// Whether a module goes through the C preprocessor.
enum Preprocessing {
    None,
    Asked,
    /// It has directives without the extension. They are obeyed, so that this is its only error.
    Unasked(Box<Diagnostic>),
}

pub(crate) fn is_boot_file(path: &Path) -> bool {
    path.extension().is_some_and(|suffix| suffix == "hs-boot" || suffix == "lhs-boot")
}

fn is_literate(path: &Path) -> bool {
    let suffix = path.extension().unwrap_or_default();
    suffix.eq_ignore_ascii_case("lhs") || suffix.eq_ignore_ascii_case("lhs-boot")
}

/// A file past the limit on size counts as an empty one with an error.
pub(crate) fn read_file(
    files: &dyn FileSystem,
    path: &Path,
) -> Result<(SavedFile, Vec<Diagnostic>), InputError> {
    let id = file_id(path);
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
