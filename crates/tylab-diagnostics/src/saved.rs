//! Files as people save them: decoding, and writing an edited text back in the same form.

use std::fmt;

use encoding_rs::WINDOWS_1252;
use tylab_names::limits;

use crate::source::in_order;
use crate::{Code, Edit, FileId, SourceFile};

const BINARY_FILE: Code = Code::new("S0200");
const BROKEN_UTF16: Code = Code::new("S0201");
const FILE_TOO_LARGE: Code = Code::new("L0005");

/// How much of a file is looked at to tell what it is.
const SAMPLE: usize = 4096;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
enum Encoding {
    Utf8,
    Utf16 {
        big_endian: bool,
    },
    /// A superset of the printable part of Latin-1.
    Windows1252,
}

/// How one character was saved, where that differs from the rest of the file.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
enum Spelling {
    LineEnd(&'static str),
    /// A byte of Windows-1252 in a file that is otherwise UTF-8.
    Byte(u8),
}

/// A source file together with the form in which it was saved.
///
/// ```
/// use tylab_diagnostics::{Edit, FileId, SavedFile, Span};
///
/// let id = FileId::new("Old.hs");
/// let file = SavedFile::decode(id, b"caf\xe9 = 1\r\n").unwrap();
/// assert_eq!(file.source().text(), "café = 1\n");
/// let edited = file.edited(&[Edit::new(Span::new(id, 8, 9), "2")]).unwrap();
/// assert_eq!(edited.encode().unwrap(), b"caf\xe9 = 2\r\n");
/// ```
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct SavedFile {
    source: SourceFile,
    encoding: Encoding,
    byte_order_mark: bool,
    line_end: &'static str,
    /// By offset in the text, ascending.
    exceptions: Vec<(u32, Spelling)>,
}

/// Why some bytes are no source file.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum DecodeError {
    /// They are not text.
    Binary,
    /// They start as UTF-16 and then break its rules.
    BrokenUtf16,
    /// There are more than [`limits::FILE_SIZE`].
    TooLarge,
}

impl DecodeError {
    /// The code under which it is reported.
    pub fn code(self) -> Code {
        match self {
            DecodeError::Binary => BINARY_FILE,
            DecodeError::BrokenUtf16 => BROKEN_UTF16,
            DecodeError::TooLarge => FILE_TOO_LARGE,
        }
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            DecodeError::Binary => f.write_str("it is a binary file, not source text"),
            DecodeError::BrokenUtf16 => f.write_str("it is UTF-16 that is cut short or damaged"),
            DecodeError::TooLarge => {
                write!(f, "it is over the limit on file size, {} MiB", limits::FILE_SIZE >> 20)
            }
        }
    }
}

impl std::error::Error for DecodeError {}

/// An edit brought in a character that the file's encoding lacks.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct EncodeError(char);

impl fmt::Display for EncodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "its encoding, Windows-1252, has no `{}`", self.0)
    }
}

impl std::error::Error for EncodeError {}

impl SavedFile {
    /// Reads UTF-8 or UTF-16, with or without a byte-order mark, Latin-1 or Windows-1252.
    pub fn decode(id: FileId, bytes: &[u8]) -> Result<SavedFile, DecodeError> {
        if bytes.len() > limits::FILE_SIZE {
            return Err(DecodeError::TooLarge);
        }
        let (mut encoding, mark) = sniff(bytes);
        let body = &bytes[mark..];
        let (mut decoded, mut strays) = (String::new(), Vec::new());
        let text = match (encoding, std::str::from_utf8(body)) {
            (Encoding::Utf16 { big_endian }, _) => {
                decoded = decode_utf16(body, big_endian)?;
                &decoded
            }
            (_, Ok(text)) => text,
            (_, Err(_)) => {
                decode_leniently(body, &mut decoded, &mut strays);
                if mark == 0 && body.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) {
                    encoding = Encoding::Windows1252;
                    strays.clear();
                }
                &decoded
            }
        };
        if is_binary(text) {
            return Err(DecodeError::Binary);
        }
        let has_returns = memchr::memchr(b'\r', text.as_bytes()).is_some();
        let line_end = if has_returns { commonest_line_end(text) } else { "\n" };
        let (source, exceptions) = if has_returns {
            let (text, exceptions) = unify_line_ends(text, line_end, strays);
            (SourceFile::verbatim(id, text.into()), exceptions)
        } else {
            (SourceFile::verbatim(id, text.into()), strays)
        };
        Ok(SavedFile { source, encoding, byte_order_mark: mark > 0, line_end, exceptions })
    }

    /// The decoded text.
    pub fn source(&self) -> &SourceFile {
        &self.source
    }

    /// The file after `edits`, in the same form; `None` if they overlap or lie outside it.
    pub fn edited(&self, edits: &[Edit]) -> Option<SavedFile> {
        let source = self.source.edited(edits)?;
        let mut edits = in_order(edits).into_iter().peekable();
        let mut shift = 0i64;
        let survivor = |&(at, spelling): &(u32, Spelling)| {
            while let Some(edit) = edits.next_if(|edit| edit.span.end() <= at) {
                shift += edit.replacement.len() as i64 - edit.span.range().len() as i64;
            }
            let replaced = edits.peek().is_some_and(|edit| edit.span.start() <= at);
            (!replaced).then_some(((i64::from(at) + shift) as u32, spelling))
        };
        let exceptions = self.exceptions.iter().filter_map(survivor).collect();
        Some(SavedFile { source, exceptions, ..*self })
    }

    /// The bytes to save. What no edit touched comes out as it came in.
    pub fn encode(&self) -> Result<Vec<u8>, EncodeError> {
        let mut bytes = Vec::with_capacity(self.source.text().len());
        if self.byte_order_mark {
            self.put("\u{feff}", &mut bytes)?;
        }
        let mut exceptions = self.exceptions.iter().peekable();
        for (at, c) in self.source.text().char_indices() {
            match exceptions.next_if(|(offset, _)| *offset as usize == at) {
                Some((_, Spelling::Byte(byte))) => bytes.push(*byte),
                Some((_, Spelling::LineEnd(end))) => self.put(end, &mut bytes)?,
                None if c == '\n' => self.put(self.line_end, &mut bytes)?,
                None => self.put(c.encode_utf8(&mut [0; 4]), &mut bytes)?,
            }
        }
        Ok(bytes)
    }

    fn put(&self, piece: &str, bytes: &mut Vec<u8>) -> Result<(), EncodeError> {
        match self.encoding {
            Encoding::Utf8 => bytes.extend(piece.as_bytes()),
            Encoding::Utf16 { big_endian } => {
                let order = if big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                bytes.extend(piece.encode_utf16().flat_map(order));
            }
            Encoding::Windows1252 => match WINDOWS_1252.encode(piece) {
                (encoded, _, false) => bytes.extend(encoded.iter()),
                _ => return Err(EncodeError(piece.chars().next().unwrap_or_default())),
            },
        }
        Ok(())
    }
}

/// The encoding, as far as the start of the file tells, and the length of its byte-order mark.
fn sniff(bytes: &[u8]) -> (Encoding, usize) {
    match bytes {
        [0xef, 0xbb, 0xbf, ..] => return (Encoding::Utf8, 3),
        [0xff, 0xfe, ..] => return (Encoding::Utf16 { big_endian: false }, 2),
        [0xfe, 0xff, ..] => return (Encoding::Utf16 { big_endian: true }, 2),
        _ => {}
    }
    // Programs are largely ASCII, and in UTF-16 each such character has one zero byte.
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    if !sample.contains(&0) {
        return (Encoding::Utf8, 0);
    }
    let pairs = sample.chunks_exact(2);
    let ascii = |high: usize| {
        let is_ascii = |pair: &&[u8]| pair[high] == 0 && (9..127).contains(&pair[1 - high]);
        pairs.clone().filter(is_ascii).count()
    };
    match (0..2).find(|&high| bytes.len().is_multiple_of(2) && 3 * ascii(high) > pairs.len()) {
        Some(high) => (Encoding::Utf16 { big_endian: high == 0 }, 0),
        None => (Encoding::Utf8, 0),
    }
}

fn decode_utf16(bytes: &[u8], big_endian: bool) -> Result<String, DecodeError> {
    let encoding = if big_endian { encoding_rs::UTF_16BE } else { encoding_rs::UTF_16LE };
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    text.map(Into::into).ok_or(DecodeError::BrokenUtf16)
}

/// Takes what is UTF-8 as such and each other byte as Windows-1252.
fn decode_leniently(bytes: &[u8], text: &mut String, strays: &mut Vec<(u32, Spelling)>) {
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        for &byte in chunk.invalid() {
            strays.push((text.len() as u32, Spelling::Byte(byte)));
            text.push_str(&WINDOWS_1252.decode_without_bom_handling(&[byte]).0);
        }
    }
}

/// A stray control character is the lexer's to report; a zero or a crowd of them is no text.
fn is_binary(text: &str) -> bool {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let controls = sample.iter().filter(|byte| matches!(byte, 1..=8 | 14..=31)).count();
    sample.contains(&0) || (controls > 4 && controls * 20 > sample.len())
}

fn commonest_line_end(text: &str) -> &'static str {
    let count = |end: &str| text.matches(end).count();
    let both = count("\r\n");
    let counts = [(count("\r") - both, "\r"), (both, "\r\n"), (count("\n") - both, "\n")];
    counts.into_iter().max_by_key(|(count, _)| *count).map_or("\n", |(_, end)| end)
}

/// Makes each line end `\n`, and notes those that are not the `usual` one among the `strays`.
fn unify_line_ends(
    text: &str,
    usual: &str,
    strays: Vec<(u32, Spelling)>,
) -> (String, Vec<(u32, Spelling)>) {
    let mut unified = String::with_capacity(text.len());
    let mut exceptions = Vec::new();
    let mut strays = strays.into_iter().peekable();
    let mut characters = text.char_indices().peekable();
    while let Some((at, c)) = characters.next() {
        let end = match c {
            '\r' if characters.next_if(|&(_, next)| next == '\n').is_some() => Some("\r\n"),
            '\r' => Some("\r"),
            '\n' => Some("\n"),
            _ => None,
        };
        let stray = strays.next_if(|(offset, _)| *offset as usize == at).map(|(_, byte)| byte);
        let unusual = end.filter(|end| *end != usual).map(Spelling::LineEnd);
        exceptions.extend(stray.or(unusual).map(|spelling| (unified.len() as u32, spelling)));
        unified.push(if end.is_some() { '\n' } else { c });
    }
    (unified, exceptions)
}
