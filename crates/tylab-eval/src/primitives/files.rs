//! The program's open files: their numbers, buffers and encodings.

use std::collections::{BTreeMap, VecDeque};
use std::io::{self, ErrorKind, SeekFrom};

use super::{Fault, Outcome};
use crate::{File, Host, Mode, Stop};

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
    is_writing_binary: bool,
}

struct Open {
    path: String,
    mode: Mode,
    /// Absent for the standard streams.
    file: Option<Box<dyn File>>,
    is_binary: bool,
    unread: VecDeque<u8>,
}

impl Open {
    fn new(path: String, mode: Mode, file: Option<Box<dyn File>>) -> Open {
        Open { path, mode, file, is_binary: false, unread: VecDeque::new() }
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
            is_writing_binary: false,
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
        self.open.insert(self.next_number, Open::new(path, mode, Some(file)));
        self.next_number += 1;
        Ok(self.next_number - 1)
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

    pub(super) fn set_binary(&mut self, number: u64, is_binary: bool) -> Outcome<()> {
        self.find(number, "hSetBinaryMode")?.is_binary = is_binary;
        if number == self.writing_to {
            self.is_writing_binary = is_binary;
        }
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
        (self.is_writing_binary, self.writing_to) = (open.is_binary, number);
        Ok(())
    }

    pub(super) fn put(&mut self, number: u64, code: u32) -> Outcome<()> {
        if number != self.writing_to || self.unwritten.len() >= BUFFER_SIZE {
            self.start_writing(number)?;
        }
        if code < 0x80 || self.is_writing_binary {
            self.unwritten.push(code as u8);
        } else {
            let character = char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER);
            self.unwritten.extend(character.encode_utf8(&mut [0; 4]).bytes());
        }
        Ok(())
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

    /// The next character and its length. A byte that is not UTF-8 is read as Latin-1.
    fn decode(&mut self, number: u64) -> Outcome<Option<(char, usize)>> {
        let open = self.fill(number, 1)?;
        let Some(&first) = open.unread.front() else { return Ok(None) };
        let length = first.leading_ones() as usize;
        if !open.is_binary && (2..=4).contains(&length) {
            let bytes: Vec<u8> =
                self.fill(number, length)?.unread.iter().take(length).copied().collect();
            if let Ok(text) = str::from_utf8(&bytes) {
                return Ok(text.chars().next().map(|character| (character, length)));
            }
        }
        Ok(Some((first.into(), 1)))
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
