//! The cache's file for one unit: the dumper's lines, and tables that say where each is.
//!
//! ```text
//! header   a line of JSON: the key, and the extents of the index and the words
//! lines    those that the dumper printed
//! tables   for each module its declarations; for each class and family its instances
//! index    the extent of each module's exports, and of each table
//! words    the names in all these
//! ```
//!
//! All but the header is [packed](tylab_names::packed). Every record has a checksum in the extent that leads to it. So a check reads and verifies only
//! what it uses, and if that is damaged, the archive is made again on the spot.

use std::collections::BTreeMap;
use std::fs::File;
use std::io;
use std::sync::{Mutex, OnceLock, PoisonError};

use serde::{Deserialize, Serialize};
use tylab_names::packed::{Pack, Packer, Unpacker, Words};
use xxhash_rust::xxh3::xxh3_64;

use super::Job;
use super::format::{Declaration, GhcName, Home, Line, Type, Word};
use crate::Problem;
use crate::cache::Key;

/// The header is padded with spaces to this length.
const HEADER: usize = 160;

/// The offset, length and checksum of a record.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Serialize, Deserialize)]
pub(crate) struct Extent(u32, u32, u64);

/// Types and values have names of their own.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Space {
    Type,
    Value,
}

/// A row in the table of a class or family: the constructor at the head of its first argument if
/// that is a plain one, its module if it is an orphan, and its line.
#[derive(Clone, Copy)]
pub(crate) struct Member(pub(crate) Option<GhcName>, pub(crate) Option<Home>, pub(crate) Extent);

/// A row in the table of a module: a name, and its line.
#[derive(Clone, Copy)]
pub(crate) struct Declared(pub(crate) Space, pub(crate) Word, pub(crate) Extent);

#[derive(Clone, Copy)]
pub(crate) struct ModuleRecords {
    /// A record's name space has none.
    pub(crate) line: Option<Extent>,
    /// Of [`Declared`] names.
    pub(crate) table: Extent,
}

#[derive(Default)]
pub(crate) struct Index {
    pub(crate) modules: Vec<(Home, ModuleRecords)>,
    /// Each class or family that has instances here, with its table of [`Member`]s.
    pub(crate) instances: Vec<(GhcName, Extent)>,
}

tylab_names::packed! {
    struct Extent(offset, length, checksum)
    enum Space { Type, Value }
    struct Member(head, orphan_of, line)
    struct Declared(space, ident, line)
    struct ModuleRecords { line, table }
    struct Index { modules, instances }
}

/// An archive whose index and words are intact.
struct Contents {
    index: Index,
    words: Words,
    bytes: Bytes,
}

enum Bytes {
    /// With its size.
    File(Mutex<File>, u64),
    Memory(Vec<u8>),
}

pub(crate) struct Archive {
    pub(crate) index: Index,
    pub(crate) job: Job,
    words: Words,
    bytes: Bytes,
    /// The archive as it was made again, after damage was found.
    remade: OnceLock<Result<Bytes, Problem>>,
    fault: OnceLock<Problem>,
}

impl Bytes {
    fn read(&self, offset: u32, length: u32) -> Option<Vec<u8>> {
        match self {
            Bytes::Memory(bytes) => {
                Some(bytes.get(offset as usize..)?.get(..length as usize)?.to_vec())
            }
            Bytes::File(file, size) => {
                // A damaged header may claim any length.
                let mut bytes =
                    vec![0; Some(length).filter(|&it| u64::from(it) <= *size)? as usize];
                read_at(file, offset.into(), &mut bytes).ok().map(|()| bytes)
            }
        }
    }

    fn verified(&self, Extent(offset, length, checksum): Extent) -> Option<Vec<u8>> {
        self.read(offset, length).filter(|bytes| xxh3_64(bytes) == checksum)
    }

    fn record<T: Pack>(&self, extent: Extent, words: &Words) -> Option<T> {
        Unpacker::new(&self.verified(extent)?, words).get()
    }

    fn contents(self, key: Key) -> Option<Contents> {
        let header = self.read(0, HEADER as u32)?;
        let (own_key, index, words): (&str, Extent, Extent) =
            serde_json::from_slice(&header).ok()?;
        if own_key != key.to_string() {
            return None;
        }
        // Names last as long as the process does.
        let words = Words::new(self.verified(words)?.leak());
        Some(Contents { index: self.record(index, &words)?, words, bytes: self })
    }
}

fn read_at(file: &Mutex<File>, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
    let file = &*file.lock().unwrap_or_else(PoisonError::into_inner);
    #[cfg(unix)]
    return std::os::unix::fs::FileExt::read_exact_at(file, bytes, offset);
    #[cfg(not(unix))]
    {
        io::Seek::seek(&mut &*file, io::SeekFrom::Start(offset))?;
        io::Read::read_exact(&mut &*file, bytes)
    }
}

impl Job {
    fn file_name(&self) -> String {
        let name: String =
            self.unit.name.chars().filter(|&c| c.is_ascii_alphanumeric() || c == '-').collect();
        format!("{name}-{}.package", self.key)
    }

    fn cached(&self) -> Option<Contents> {
        let file = File::open(self.dumper.cache.as_ref()?.path(&self.file_name())).ok()?;
        let size = file.metadata().ok()?.len();
        Bytes::File(Mutex::new(file), size).contents(self.key)
    }

    /// Runs the dumper. What cannot be stored serves this run from memory.
    fn make(&self) -> Result<Contents, Problem> {
        let bytes = pack(&self.run()?, self.key).map_err(|fault| self.failure(fault.as_bytes()))?;
        if let Some(it) = self.dumper.cache.as_ref() {
            _ = it.write(&self.file_name(), &bytes, None);
        }
        Bytes::Memory(bytes)
            .contents(self.key)
            .ok_or_else(|| self.failure(b"they cannot be packed"))
    }
}

impl Archive {
    /// The archive, if the cache has it.
    pub(crate) fn open(job: Job) -> Result<Archive, Box<Job>> {
        match job.cached() {
            Some(found) => Ok(Archive::new(job, found)),
            None => Err(Box::new(job)),
        }
    }

    /// Makes the archive, unless another run has done so in the meantime.
    pub(crate) fn make(job: Job) -> Result<Archive, Problem> {
        let _lock = job.dumper.cache.as_ref().and_then(|it| it.lock(&job.file_name()));
        let found = job.cached().map_or_else(|| job.make(), Ok)?;
        Ok(Archive::new(job, found))
    }

    fn new(job: Job, Contents { index, words, bytes }: Contents) -> Archive {
        Archive { index, job, words, bytes, remade: OnceLock::new(), fault: OnceLock::new() }
    }

    /// The record at `extent`. If it is damaged beyond repair, there is a [`fault`](Self::fault).
    pub(crate) fn record<T: Pack>(&self, extent: Extent) -> Option<T> {
        self.bytes.record(extent, &self.words).or_else(|| {
            // Packing is deterministic, so the record has the same place in the new archive.
            let remade = self.remade.get_or_init(|| {
                let remade = self.job.make().map(|contents| contents.bytes);
                self.job.dumper.report(crate::Progress::Done);
                remade
            });
            let record = remade.as_ref().ok().and_then(|bytes| bytes.record(extent, &self.words));
            if record.is_none() {
                let cause = format!("the cached interfaces of {} were damaged", self.job.unit.id);
                let changed = Problem::new(cause, "they have been made again, so check once more");
                self.fault.get_or_init(|| remade.as_ref().err().cloned().unwrap_or(changed));
            }
            record
        })
    }

    /// Why some record could not be read, if that has happened.
    pub(crate) fn fault(&self) -> Option<&Problem> {
        self.fault.get()
    }
}

/// An archive that is being written.
struct Writer {
    bytes: Vec<u8>,
    packer: Packer,
}

impl Writer {
    fn add_bytes(&mut self, record: &[u8]) -> Result<Extent, String> {
        let end =
            u32::try_from(self.bytes.len() + record.len()).map_err(|_| "they are too large")?;
        self.bytes.extend_from_slice(record);
        Ok(Extent(end - record.len() as u32, record.len() as u32, xxh3_64(record)))
    }

    fn add(&mut self, value: &impl Pack) -> Result<Extent, String> {
        let record = self.packer.record(|to| to.put(value));
        self.add_bytes(&record)
    }
}

/// The archive of what the dumper printed. The order of its lines makes no difference.
fn pack(dump: &[u8], key: Key) -> Result<Vec<u8>, String> {
    let mut lines: Vec<&[u8]> = dump.split(|&it| it == b'\n').filter(|it| !it.is_empty()).collect();
    if lines.last() != Some(&&b"\"End\""[..]) {
        return Err("the reader stopped before their end".to_owned());
    }
    lines.sort_unstable();
    let mut writer = Writer { bytes: vec![b' '; HEADER], packer: Packer::default() };
    let mut modules = Vec::new();
    let mut declarations = BTreeMap::<Home, Vec<Declared>>::new();
    let mut instances = BTreeMap::<GhcName, Vec<Member>>::new();
    let mut add_member = |head: &Type, orphan: Option<Home>, extent: Extent| {
        let first = head.spine().1.first().and_then(Type::head);
        if let Some(class) = head.head() {
            instances.entry(class).or_default().push(Member(first, orphan, extent));
        }
    };
    for line in lines {
        // What is nested too deeply to be read is left out, and so is unknown.
        let parsed: Line = match serde_json::from_slice(line) {
            Err(error) if error.to_string().starts_with("recursion limit") => continue,
            parsed => parsed.map_err(|error| error.to_string())?,
        };
        let extent = writer.add(&parsed)?;
        match parsed {
            Line::Module(module) => modules.push((module.home, Some(extent))),
            Line::Declaration(GhcName(home, ident), declaration) => {
                let is_type = matches!(declaration, Declaration::Type(_));
                let space = if is_type { Space::Type } else { Space::Value };
                declarations.entry(home).or_default().push(Declared(space, ident, extent));
            }
            Line::Instance(it) => add_member(&it.ty, it.is_orphan.then_some(it.name.0), extent),
            Line::Equation(equation) => add_member(&equation.left, None, extent),
            Line::End => {}
        }
    }
    let records = declarations.keys().filter(|it| it.id().whole() != it.id());
    modules.extend(records.map(|&it| (it, None)));
    let mut index = Index::default();
    for (home, line) in modules {
        let table = declarations.remove(&home).unwrap_or_default();
        index.modules.push((home, ModuleRecords { line, table: writer.add(&table)? }));
    }
    for (class, members) in instances {
        index.instances.push((class, writer.add(&members)?));
    }
    let header = (key.to_string(), writer.add(&index)?, writer.add_bytes(&writer.packer.words())?);
    let header = serde_json::to_vec(&header).map_err(|error| error.to_string())?;
    writer.bytes[..header.len()].copy_from_slice(&header);
    writer.bytes[HEADER - 1] = b'\n';
    Ok(writer.bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    const LINES: [&str; 3] = [
        r#"{"Module":["M p",[],[]]}"#,
        r#"{"Declaration":[["M p","x"],{"Value":"Star"}]}"#,
        r#""End""#,
    ];

    fn dump(lines: &[&str]) -> Vec<u8> {
        lines.join("\n").into_bytes()
    }

    #[test]
    fn a_dump_that_was_cut_short_is_refused() {
        assert!(pack(&dump(&LINES[..2]), Key::of(["a"])).is_err());
    }

    #[test]
    fn the_order_of_lines_makes_no_difference() {
        let packed = |lines: &[&str]| pack(&dump(lines), Key::of(["a"])).unwrap();
        assert_eq!(packed(&LINES), packed(&[LINES[1], LINES[0], LINES[2]]));
    }

    #[test]
    fn no_damaged_byte_changes_what_is_read() {
        let key = Key::of(["a"]);
        let declared = |bytes: Vec<u8>, key: Key| {
            let Contents { index, words, bytes } = Bytes::Memory(bytes).contents(key)?;
            let table: Vec<Declared> = bytes.record(index.modules[0].1.table, &words)?;
            let Line::Declaration(name, _) = bytes.record(table[0].2, &words)? else { return None };
            Some(name.ident().as_str())
        };
        let whole = pack(&dump(&LINES), key).unwrap();
        assert_eq!(declared(whole.clone(), key), Some("x"));
        assert_eq!(declared(whole.clone(), Key::of(["another"])), None);
        for at in 0..whole.len() {
            let mut damaged = whole.clone();
            damaged[at] ^= 1;
            assert!(matches!(declared(damaged, key), None | Some("x")), "{at}");
            assert!(matches!(declared(whole[..at].to_vec(), key), None | Some("x")), "{at}");
        }
    }
}
