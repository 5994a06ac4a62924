//! Places in source files.

use std::ops::Range;

use tylab_names::Symbol;

/// A source file, known by the path that messages print.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct FileId(Symbol);

impl FileId {
    /// The file of what was built without a source. Its path is empty.
    pub const NONE: FileId = FileId(Symbol::EMPTY);

    /// The file at `path`.
    pub fn new(path: &str) -> FileId {
        FileId(Symbol::new(path))
    }

    /// The path.
    pub fn path(self) -> &'static str {
        self.0.as_str()
    }
}

/// A range of bytes in a file's decoded text.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct Span {
    file: FileId,
    start: u32,
    end: u32,
}

impl Span {
    /// The bytes from `start` up to, and without, `end`.
    pub const fn new(file: FileId, start: u32, end: u32) -> Span {
        Span { file, start, end }
    }

    /// The file.
    pub const fn file(self) -> FileId {
        self.file
    }

    /// The offset of the first byte.
    pub const fn start(self) -> u32 {
        self.start
    }

    /// The offset after the last byte.
    pub const fn end(self) -> u32 {
        self.end
    }

    /// The offsets, for slicing the text.
    pub const fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The least span that covers both, which are in one file.
    #[must_use]
    #[inline]
    pub fn to(self, other: Span) -> Span {
        Span::new(self.file, self.start.min(other.start), self.end.max(other.end))
    }

    /// Whether `other` lies within this span.
    pub fn contains(self, other: Span) -> bool {
        self.file == other.file && self.start <= other.start && other.end <= self.end
    }
}

/// The span of a term that was built without a source.
impl Default for Span {
    fn default() -> Span {
        Span::new(FileId::NONE, 0, 0)
    }
}
