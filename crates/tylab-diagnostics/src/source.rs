//! Source files: their text, their lines, and edits to them.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use crate::{Edit, FileId, Span};

/// A line and a column, both counted from 1.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub struct Position {
    /// The line.
    pub line: u32,
    /// The column.
    pub column: u32,
}

/// What a column counts.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Columns {
    /// Characters, as in messages. A tab is one.
    Characters,
    /// UTF-16 code units, as most editors want.
    Utf16,
    /// Bytes of UTF-8.
    Bytes,
}

impl Columns {
    /// How many columns some UTF-8 takes. A character counts at its first byte.
    fn width(self, bytes: &[u8]) -> u32 {
        let from = |least: u8| bytes.iter().filter(|&&byte| byte >= least).count();
        let characters = || bytes.len() - (from(0x80) - from(0xc0));
        let width = match self {
            Columns::Characters => characters(),
            Columns::Utf16 => characters() + from(0xf0),
            Columns::Bytes => bytes.len(),
        };
        width as u32
    }
}

/// A long line is measured in blocks of this many bytes.
const BLOCK: usize = 1024;

/// A file's text, in which every line ends in `\n` alone.
///
/// ```
/// use tylab_diagnostics::{FileId, Position, SourceFile};
///
/// let file = SourceFile::new(FileId::new("Demo.hs"), "x = 1\r\nπ = 3\r\n");
/// assert_eq!(file.text(), "x = 1\nπ = 3\n");
/// assert_eq!(file.position(9), Position { line: 2, column: 3 });
/// ```
#[derive(Clone, Debug)]
pub struct SourceFile {
    id: FileId,
    text: Arc<str>,
    /// Made on first use: a check that finds nothing never needs it.
    line_starts: OnceLock<Vec<u32>>,
    /// By [`Columns`], the width of the text before each block.
    block_starts: [OnceLock<Vec<u32>>; 3],
}

impl SourceFile {
    /// A file that holds `text`, without its byte-order mark and with its line ends made `\n`.
    pub fn new(id: FileId, text: &str) -> SourceFile {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        if text.contains('\r') {
            SourceFile::verbatim(id, text.replace("\r\n", "\n").replace('\r', "\n").into())
        } else {
            SourceFile::verbatim(id, text.into())
        }
    }

    pub(crate) fn verbatim(id: FileId, text: Arc<str>) -> SourceFile {
        SourceFile { id, text, line_starts: OnceLock::new(), block_starts: Default::default() }
    }

    /// The file's identity.
    pub fn id(&self) -> FileId {
        self.id
    }

    /// The path that messages print.
    pub fn path(&self) -> &'static str {
        self.id.path()
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text of `span`, as far as it lies in the file.
    pub fn slice(&self, span: Span) -> &str {
        &self.text[self.clamp(span)]
    }

    /// The offsets of `span`, moved into the file and onto the starts of characters.
    pub(crate) fn clamp(&self, span: Span) -> Range<usize> {
        let start = self.text.floor_char_boundary(span.start() as usize);
        start..self.text.ceil_char_boundary(span.end() as usize).max(start)
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let after_newlines = self.text.match_indices('\n').map(|(at, _)| at as u32 + 1);
            std::iter::once(0).chain(after_newlines).collect()
        })
    }

    /// The line, counted from 1, that holds `offset`.
    pub fn line_of(&self, offset: u32) -> u32 {
        self.line_starts().partition_point(|&start| start <= offset) as u32
    }

    /// The line numbered `line` without its line end; past the last line, the end of the file.
    pub fn line_span(&self, line: u32) -> Span {
        let (starts, length) = (self.line_starts(), self.text.len() as u32);
        let index = line.saturating_sub(1) as usize;
        let start = starts.get(index).copied().unwrap_or(length);
        Span::new(self.id, start, starts.get(index + 1).map_or(length, |next| next - 1))
    }

    /// The line and column of `offset`, in characters.
    pub fn position(&self, offset: u32) -> Position {
        self.position_in(Columns::Characters, offset)
    }

    /// The line and column of `offset`.
    pub fn position_in(&self, columns: Columns, offset: u32) -> Position {
        let offset = self.text.floor_char_boundary(offset as usize);
        let line = self.line_of(offset as u32);
        let start = self.line_span(line).start() as usize;
        let width = match offset - start {
            ..=BLOCK => columns.width(&self.text.as_bytes()[start..offset]),
            _ => self.width_before(columns, offset) - self.width_before(columns, start),
        };
        Position { line, column: width + 1 }
    }

    /// The width of all the text before `offset`. Many positions on one line take linear time.
    fn width_before(&self, columns: Columns, offset: usize) -> u32 {
        let bytes = self.text.as_bytes();
        let starts = self.block_starts[columns as usize].get_or_init(|| {
            let ends = bytes.chunks(BLOCK).scan(0, |width, block| {
                *width += columns.width(block);
                Some(*width)
            });
            std::iter::once(0).chain(ends).collect()
        });
        starts[offset / BLOCK] + columns.width(&bytes[offset - offset % BLOCK..offset])
    }

    /// The offset of `position`. A column past the end of its line means the end of that line.
    pub fn offset_in(&self, columns: Columns, position: Position) -> u32 {
        let line = self.line_span(position.line);
        let mut next_column = 1;
        let found = self.slice(line).char_indices().find(|&(_, c)| {
            next_column += columns.width(c.encode_utf8(&mut [0; 4]).as_bytes());
            next_column > position.column
        });
        found.map_or(line.end(), |(at, _)| line.start() + at as u32)
    }

    /// The file after `edits`, or `None` if they overlap or lie outside it.
    pub fn edited(&self, edits: &[Edit]) -> Option<SourceFile> {
        let mut text = String::with_capacity(self.text.len());
        let mut kept_from = 0;
        for edit in in_order(edits) {
            let Range { start, end } = edit.span.range();
            if edit.span.file() != self.id || self.text.get(start..end).is_none() {
                return None;
            }
            text.push_str(self.text.get(kept_from..start)?);
            text.push_str(&edit.replacement);
            kept_from = end;
        }
        text.push_str(&self.text[kept_from..]);
        Some(SourceFile::verbatim(self.id, text.into()))
    }
}

impl PartialEq for SourceFile {
    fn eq(&self, other: &SourceFile) -> bool {
        self.id == other.id && self.text == other.text
    }
}

impl Eq for SourceFile {}

/// Insertions at one place keep the order in which they were given.
pub(crate) fn in_order(edits: &[Edit]) -> Vec<&Edit> {
    let mut sorted: Vec<&Edit> = edits.iter().collect();
    sorted.sort_by_key(|edit| (edit.span.start(), edit.span.end()));
    sorted
}

/// Where the files that spans speak of are found.
pub trait Sources {
    /// The file, if it is known.
    fn source(&self, file: FileId) -> Option<&SourceFile>;
}

impl Sources for SourceFile {
    fn source(&self, file: FileId) -> Option<&SourceFile> {
        (self.id == file).then_some(self)
    }
}

impl Sources for Vec<SourceFile> {
    fn source(&self, file: FileId) -> Option<&SourceFile> {
        self.iter().find(|source| source.id == file)
    }
}
