//! The program's open files: their numbers, buffers and encodings.

use std::collections::{BTreeMap, VecDeque};
use std::io::{self, ErrorKind, SeekFrom};
use std::time::Duration;

use smallvec::SmallVec;

use super::encoding::{BYTE_ORDER_MARK, Encoding};
use super::{Fault, Outcome};
use crate::{File, Host, Mode, Stop, Stream};

const STDIN: u64 = 0;
const STDOUT: u64 = 1;
const STDERR: u64 = 2;
const BUFFER_SIZE: usize = 1 << 14;

pub(crate) struct Files<'a> {
    pub(super) host: &'a mut dyn Host,
    /// A number is never used again, so a closed handle stays closed.
    open: BTreeMap<u64, Open>,
    next_number: u64,
    /// Output waits for one file at a time, which keeps the order between files.
    unwritten: Vec<u8>,
    writing_to: u64,
    writing_in: Encoding,
}

struct Open {
    path: String,
    mode: Mode,
    /// Absent for the standard streams.
    file: Option<Box<dyn File>>,
    encoding: Encoding,
    /// A byte-order mark is still to be written or read.
    awaits_mark: bool,
    unread: VecDeque<u8>,
}

impl Open {
    fn new(path: String, mode: Mode, file: Option<Box<dyn File>>) -> Open {
        let (encoding, unread) = (Encoding::Utf8, VecDeque::new());
        Open { path, mode, file, encoding, awaits_mark: false, unread }
    }

    /// Enough of the bytes that are waiting for any one character.
    fn front(&self) -> SmallVec<[u8; 4]> {
        self.unread.iter().take(4).copied().collect()
    }
}

fn failure(operation: &'static str, path: &str, error: io::Error) -> Box<Fault> {
    Box::new(Fault::Io { operation, path: path.to_owned(), error })
}

fn illegal(operation: &'static str, path: &str, reason: &str) -> Box<Fault> {
    failure(operation, path, io::Error::new(ErrorKind::Unsupported, reason))
}

impl<'a> Files<'a> {
    pub(crate) fn new(host: &'a mut dyn Host) -> Files<'a> {
        let standard = [
            (STDIN, Open::new("<stdin>".into(), Mode::Read, None)),
            (STDOUT, Open::new("<stdout>".into(), Mode::Write, None)),
            (STDERR, Open::new("<stderr>".into(), Mode::Write, None)),
        ];
        Files {
            host,
            open: standard.into(),
            next_number: STDERR + 1,
            unwritten: Vec::new(),
            writing_to: STDOUT,
            writing_in: Encoding::Utf8,
        }
    }

    fn find(&mut self, number: u64, operation: &'static str) -> Outcome<&mut Open> {
        self.open.get_mut(&number).ok_or_else(|| illegal(operation, "", "handle is closed"))
    }

    pub(super) fn open(&mut self, path: String, mode: u64) -> Outcome<u64> {
        let mode = [Mode::Read, Mode::Write, Mode::Append, Mode::ReadWrite][mode as usize % 4];
        // Without the lock, writing would empty a file that is still being read lazily.
        let clashes =
            |other: &Open| other.path == path && (mode, other.mode) != (Mode::Read, Mode::Read);
        if self.open.values().any(clashes) {
            let locked = io::Error::new(ErrorKind::ResourceBusy, "file is locked");
            return Err(failure("openFile", &path, locked));
        }
        let file =
            self.host.open(&path, mode).map_err(|error| failure("openFile", &path, error))?;
        Ok(self.add(Open::new(path, mode, Some(file))))
    }

    /// Opens a file that is not there yet.
    pub(super) fn create(&mut self, path: String, is_private: bool) -> Outcome<u64> {
        let file = self.host.create(&path, is_private);
        let file = file.map_err(|error| failure("openTempFile", &path, error))?;
        Ok(self.add(Open::new(path, Mode::ReadWrite, Some(file))))
    }

    fn add(&mut self, open: Open) -> u64 {
        self.open.insert(self.next_number, open);
        self.next_number += 1;
        self.next_number - 1
    }

    pub(super) fn resize(&mut self, number: u64, size: u64) -> Outcome<()> {
        self.seek(number, 1, 0)?;
        let path = self.find(number, "hSetFileSize")?.path.clone();
        self.host.resize(&path, size).map_err(|error| failure("hSetFileSize", &path, error))
    }

    pub(super) fn is_terminal(&mut self, number: u64) -> bool {
        match number {
            STDIN => self.host.is_terminal(Stream::Input),
            STDOUT => self.host.is_terminal(Stream::Output),
            STDERR => self.host.is_terminal(Stream::Error),
            _ => false,
        }
    }

    /// Whether reading would not have to wait, after waiting so long at most. A negative time is
    /// no limit.
    pub(super) fn wait(&mut self, number: u64, milliseconds: i64) -> Outcome<bool> {
        self.write_out()?;
        let open = self.find(number, "hWaitForInput")?;
        match u64::try_from(milliseconds) {
            Ok(time) if open.file.is_none() && open.unread.is_empty() => {
                Ok(self.host.wait_for_input(Duration::from_millis(time)))
            }
            _ => Ok(true),
        }
    }

    pub(super) fn close(&mut self, number: u64) -> Outcome<()> {
        let written = self.write_out();
        self.writing_to = u64::MAX;
        self.open.remove(&number);
        written
    }

    pub(super) fn flush(&mut self, number: u64) -> Outcome<()> {
        self.find(number, "hFlush")?;
        self.write_out()
    }

    /// Moves `by` bytes from the start, the present position or the end, and gives the position.
    pub(super) fn seek(&mut self, number: u64, origin: u64, by: i64) -> Outcome<u64> {
        self.write_out()?;
        let open = self.find(number, "hSeek")?;
        let Some(file) = &mut open.file else {
            return Err(illegal("hSeek", &open.path, "handle is not seekable"));
        };
        let target = match origin {
            0 => SeekFrom::Start(by as u64),
            1 => SeekFrom::Current(by.saturating_sub(open.unread.len() as i64)),
            _ => SeekFrom::End(by),
        };
        let position = file.seek(target).map_err(|error| failure("hSeek", &open.path, error))?;
        open.unread.clear();
        Ok(position)
    }

    pub(super) fn set_encoding(
        &mut self,
        number: u64,
        layout: u64,
        is_marked: bool,
    ) -> Outcome<()> {
        self.write_out()?;
        self.writing_to = u64::MAX;
        let open = self.find(number, "hSetEncoding")?;
        (open.encoding, open.awaits_mark) = (Encoding::numbered(layout), is_marked);
        Ok(())
    }

    /// Hands the output that is waiting to the host.
    pub(crate) fn write_out(&mut self) -> Outcome<()> {
        let Some(open) = self.open.get_mut(&self.writing_to).filter(|_| !self.unwritten.is_empty())
        else {
            return Ok(());
        };
        let written = match &mut open.file {
            Some(file) => file.write_all(&self.unwritten),
            None if self.writing_to == STDOUT => self.host.write_output(&self.unwritten),
            None => self.host.write_error(&self.unwritten),
        };
        self.unwritten.clear();
        written.map_err(|error| match error.kind() {
            ErrorKind::BrokenPipe if open.file.is_none() => Stop::OutputClosed.into(),
            _ => failure("hPutChar", &open.path, error),
        })
    }

    fn start_writing(&mut self, number: u64) -> Outcome<()> {
        self.write_out()?;
        let open = self.find(number, "hPutChar")?;
        if open.mode == Mode::Read {
            return Err(illegal("hPutChar", &open.path, "handle is not open for writing"));
        }
        if let Some(file) = open.file.as_mut().filter(|_| !open.unread.is_empty()) {
            let back = SeekFrom::Current(-(open.unread.len() as i64));
            file.seek(back).map_err(|error| failure("hPutChar", &open.path, error))?;
            open.unread.clear();
        }
        let (encoding, awaits_mark) = (open.encoding, std::mem::take(&mut open.awaits_mark));
        if awaits_mark {
            encoding.write(BYTE_ORDER_MARK.into(), &mut self.unwritten);
        }
        (self.writing_in, self.writing_to) = (encoding, number);
        Ok(())
    }

    fn make_room(&mut self, number: u64) -> Outcome<()> {
        if number != self.writing_to || self.unwritten.len() >= BUFFER_SIZE {
            self.start_writing(number)?;
        }
        Ok(())
    }

    pub(super) fn put(&mut self, number: u64, code: u32) -> Outcome<()> {
        self.make_room(number)?;
        self.writing_in.write(code, &mut self.unwritten);
        Ok(())
    }

    pub(super) fn put_byte(&mut self, number: u64, byte: u8) -> Outcome<()> {
        self.make_room(number)?;
        self.unwritten.push(byte);
        Ok(())
    }

    pub(super) fn get_byte(&mut self, number: u64) -> Outcome<Option<u8>> {
        Ok(self.fill(number, 1)?.unread.pop_front())
    }

    pub(crate) fn print(&mut self, text: &str) -> Outcome<()> {
        text.chars().try_for_each(|character| self.put(STDOUT, character.into()))
    }

    /// Reads until `count` bytes are waiting or the file ends.
    fn fill(&mut self, number: u64, count: usize) -> Outcome<&mut Open> {
        while self.find(number, "hGetChar")?.unread.len() < count {
            self.write_out()?;
            self.writing_to = u64::MAX;
            let Some(open) = self.open.get_mut(&number) else { break };
            let mut buffer = [0; BUFFER_SIZE];
            let read = match (&mut open.file, open.mode) {
                (_, Mode::Write | Mode::Append) => {
                    return Err(illegal("hGetChar", &open.path, "handle is not open for reading"));
                }
                (Some(file), _) => file.read(&mut buffer),
                (None, _) => self.host.read_input(&mut buffer),
            };
            match read.map_err(|error| failure("hGetChar", &open.path, error))? {
                0 => break,
                read => open.unread.extend(&buffer[..read]),
            }
        }
        self.find(number, "hGetChar")
    }

    /// The next character and its length. A byte that starts no character is read as Latin-1.
    fn decode(&mut self, number: u64) -> Outcome<Option<(char, usize)>> {
        let open = self.fill(number, 1)?;
        let (Some(&first), encoding) = (open.unread.front(), open.encoding) else {
            return Ok(None);
        };
        if open.awaits_mark {
            self.skip_mark(number)?;
            return self.decode(number);
        }
        if encoding == Encoding::Bytes || encoding == Encoding::Utf8 && first.is_ascii() {
            return Ok(Some((first.into(), 1)));
        }
        let bytes = self.next_bytes(number, encoding)?;
        Ok(Some(encoding.read(&bytes).map_or((first.into(), 1), |read| (read, bytes.len()))))
    }

    /// The bytes of the next character, or as many of them as the file has.
    fn next_bytes(&mut self, number: u64, encoding: Encoding) -> Outcome<SmallVec<[u8; 4]>> {
        let length = encoding.length(&self.fill(number, encoding.length(&[]))?.front());
        let mut bytes = self.fill(number, length)?.front();
        bytes.truncate(length);
        Ok(bytes)
    }

    /// Takes the byte order from the mark, if the file starts with one.
    fn skip_mark(&mut self, number: u64) -> Outcome<()> {
        let open = self.find(number, "hGetChar")?;
        open.awaits_mark = false;
        for encoding in [open.encoding, open.encoding.swapped()] {
            let bytes = self.next_bytes(number, encoding)?;
            if encoding.read(&bytes) == Some(BYTE_ORDER_MARK) {
                let open = self.find(number, "hGetChar")?;
                open.unread.drain(..bytes.len());
                open.encoding = encoding;
                break;
            }
        }
        Ok(())
    }

    pub(super) fn peek(&mut self, number: u64) -> Outcome<Option<char>> {
        Ok(self.decode(number)?.map(|(character, _)| character))
    }

    pub(super) fn get(&mut self, number: u64) -> Outcome<Option<char>> {
        let Some((character, length)) = self.decode(number)? else { return Ok(None) };
        self.find(number, "hGetChar")?.unread.drain(..length);
        Ok(Some(character))
    }

    /// The rest of the line, or as much of it as has arrived. Empty only at the end of the file.
    pub(super) fn chunk(&mut self, number: u64) -> Outcome<String> {
        let mut text = String::new();
        while let Some(character) = self.get(number)? {
            text.push(character);
            if character == '\n' || self.find(number, "hGetChar")?.unread.is_empty() {
                break;
            }
        }
        Ok(text)
    }
}
