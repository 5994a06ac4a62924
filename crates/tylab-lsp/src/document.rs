//! An open document, and positions as the client counts them.

use std::path::{Path, PathBuf};

use lsp_types::{Position, Range, TextDocumentContentChangeEvent, TextDocumentItem};
use tylab_diagnostics::{Columns, FileId, SourceFile, Span};
use tylab_driver::{Disk, FileSystem, Language};

use crate::uri;

const BYTE_ORDER_MARK: char = '\u{feff}';

pub(crate) struct Document {
    /// Where the session has it. An unsaved document gets a path that no file has.
    pub(crate) path: PathBuf,
    pub(crate) canonical: PathBuf,
    pub(crate) version: i32,
    /// Without a byte-order mark.
    pub(crate) text: SourceFile,
    has_mark: bool,
}

impl Document {
    /// An unsaved document finds its imports in `root`.
    pub(crate) fn open(item: &TextDocumentItem, root: Option<&Path>) -> Document {
        let extension = match item.language_id.to_ascii_lowercase().as_str() {
            "geomlab" => Some("geom"),
            "lhaskell" | "literate haskell" | "haskell-literate" | "literate-haskell" => {
                Some("lhs")
            }
            _ => None,
        };
        let mut path = uri::to_path(&item.uri).unwrap_or_else(|| {
            root.unwrap_or(Path::new("")).join(item.uri.as_str().replace(['/', ':'], "-"))
        });
        let is_unsaved = uri::to_path(&item.uri).is_none();
        let is_known = tylab_project::load::may_bear_on_a_check(&path);
        let is_mislabelled = is_unsaved && extension.is_some();
        if !is_known && (is_unsaved || extension.is_some()) || is_mislabelled {
            path.as_mut_os_string().push(format!(".{}", extension.unwrap_or("hs")));
        }
        Document {
            text: SourceFile::new(FileId::new(&path.to_string_lossy()), &item.text),
            has_mark: item.text.starts_with(BYTE_ORDER_MARK),
            version: item.version,
            canonical: Disk.canonical(&path),
            path,
        }
    }

    pub(crate) fn change(&mut self, columns: Columns, change: &TextDocumentContentChangeEvent) {
        let mut text = self.contents();
        let positions = self.positions(&self.text, columns);
        // Only a position at the very start is before the mark.
        let offset = |position: Position| match self.has_mark && position != Position::default() {
            true => positions.offset(position) as usize + BYTE_ORDER_MARK.len_utf8(),
            false => positions.offset(position) as usize,
        };
        let (start, end) =
            change.range.map_or((0, text.len()), |range| (offset(range.start), offset(range.end)));
        text.replace_range(start.min(end)..start.max(end), &change.text);
        self.has_mark = text.starts_with(BYTE_ORDER_MARK);
        self.text = SourceFile::new(self.text.id(), &text);
    }

    /// The text as the client has it, but for its line ends.
    pub(crate) fn contents(&self) -> String {
        self.has_mark.then_some(BYTE_ORDER_MARK).into_iter().collect::<String>() + self.text.text()
    }

    /// The module that is checked for this document. A directive file stands for the module beside
    /// it, and a package description or a header for none.
    pub(crate) fn module(&self) -> Option<PathBuf> {
        match self.path.extension() {
            Some(extension) if extension.eq_ignore_ascii_case("type") => {
                let beside = ["hs", "lhs"].map(|it| self.path.with_extension(it));
                beside.into_iter().find(|it| it.is_file())
            }
            Some(extension) if extension == "h" => None,
            _ if tylab_project::is_description(&self.path) => None,
            _ => Some(self.path.clone()),
        }
    }

    pub(crate) fn is_geomlab(&self) -> bool {
        Language::of(&self.path) == Some(Language::GeomLab)
    }

    /// Positions in `file`, which is this document's text as a check has read it.
    pub(crate) fn positions<'a>(&self, file: &'a SourceFile, columns: Columns) -> Positions<'a> {
        let width = if columns == Columns::Bytes { BYTE_ORDER_MARK.len_utf8() as u32 } else { 1 };
        Positions { file, columns, mark: if self.has_mark { width } else { 0 } }
    }
}

/// Converts between offsets in a file and the client's lines and columns.
#[derive(Clone, Copy)]
pub(crate) struct Positions<'a> {
    pub(crate) file: &'a SourceFile,
    columns: Columns,
    /// The columns that a byte-order mark takes on the client's first line.
    mark: u32,
}

impl<'a> Positions<'a> {
    /// For a file that is not open. An editor drops the byte-order mark of one that it loads.
    pub(crate) fn on_disk(file: &'a SourceFile, columns: Columns) -> Positions<'a> {
        Positions { file, columns, mark: 0 }
    }

    fn mark_on(self, line: u32) -> u32 {
        if line == 0 { self.mark } else { 0 }
    }

    pub(crate) fn offset(self, Position { line, character }: Position) -> u32 {
        let column = character.saturating_sub(self.mark_on(line)).saturating_add(1);
        let position = tylab_diagnostics::Position { line: line.saturating_add(1), column };
        self.file.offset_in(self.columns, position)
    }

    pub(crate) fn span(self, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span::new(self.file.id(), start.min(end), start.max(end))
    }

    /// A position as an empty span.
    pub(crate) fn cursor(self, position: Position) -> Span {
        self.span(Range::new(position, position))
    }

    pub(crate) fn position(self, offset: u32) -> Position {
        let position = self.file.position_in(self.columns, offset);
        Position::new(position.line - 1, position.column - 1 + self.mark_on(position.line - 1))
    }

    pub(crate) fn range(self, span: Span) -> Range {
        Range::new(self.position(span.start()), self.position(span.end()))
    }
}
