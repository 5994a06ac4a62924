//! The cache's file for one unit: the dumper's lines, and tables that say where each is.
//!
//! ```text
//! header   the key, and the extent of the index
//! lines    as the dumper printed them
//! tables   for each module its declarations; for each class and family its instances
//! index    the extent of each module's exports, and of each table
//! ```
//!
//! Every record has a checksum in the extent that leads to it. So a check reads and verifies only
//! what it uses, and if that is damaged, the archive is made again on the spot.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::sync::{Mutex, OnceLock, PoisonError};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use super::Job;
use super::format::{Declaration, GhcName, Home, Line, Type, Word};
use crate::Problem;
use crate::cache::Key;

/// The header is padded with spaces to this length.
const HEADER: usize = 128;

/// The offset, length and checksum of a record.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Serialize, Deserialize)]
pub(crate) struct Extent(u32, u32, u64);

/// Types and values have names of their own.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug, Serialize, Deserialize)]
pub(crate) enum Space {
    #[serde(rename = "t")]
    Type,
    #[serde(rename = "v")]
    Value,
}

/// A row in the table of a class or family: the constructor at the head of its first argument if
/// that is a plain one, its module if it is an orphan, and its line.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Member(pub(crate) Option<GhcName>, pub(crate) Option<Home>, pub(crate) Extent);

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Index {
    /// Each home, with its line if it is a module, and its table of `(Space, Word, Extent)`.
    pub(crate) modules: Vec<(Home, Option<Extent>, Extent)>,
    /// Each class or family that has instances here, with its table of [`Member`]s.
    pub(crate) instances: Vec<(GhcName, Extent)>,
}

enum Bytes {
    File(Mutex<File>),
    Memory(Vec<u8>),
}

pub(crate) struct Archive {
    pub(crate) index: Index,
    pub(crate) job: Job,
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
            Bytes::File(file) => {
                let mut file = file.lock().unwrap_or_else(PoisonError::into_inner);
                file.seek(SeekFrom::Start(offset.into())).ok()?;
                // A damaged header may claim any length.
                let mut bytes = Vec::with_capacity(length.min(1 << 20) as usize);
                (&mut *file).take(length.into()).read_to_end(&mut bytes).ok()?;
                Some(bytes)
            }
        }
    }

    fn record<T: DeserializeOwned>(&self, Extent(offset, length, checksum): Extent) -> Option<T> {
        let bytes = self.read(offset, length).filter(|it| xxh3_64(it) == checksum)?;
        serde_json::from_str(str::from_utf8(&bytes).ok()?).ok()
    }

    fn index(&self, key: Key) -> Option<Index> {
        let header: (String, Extent) =
            serde_json::from_slice(&self.read(0, HEADER as u32)?).ok()?;
        (header.0 == key.to_string()).then(|| self.record(header.1))?
    }
}

impl Job {
    fn file_name(&self) -> String {
        let name: String =
            self.unit.name.chars().filter(|&c| c.is_ascii_alphanumeric() || c == '-').collect();
        format!("{name}-{}.package", self.key)
    }

    fn cached(&self) -> Option<(Index, Bytes)> {
        let file = File::open(self.dumper.cache.as_ref()?.path(&self.file_name())).ok()?;
        let bytes = Bytes::File(Mutex::new(file));
        Some((bytes.index(self.key)?, bytes))
    }

    /// Runs the dumper. What cannot be stored serves this run from memory.
    fn make(&self) -> Result<(Index, Bytes), Problem> {
        let packed = pack(&self.run()?, self.key);
        let (index, bytes) = packed.map_err(|fault| self.failure(fault.as_bytes()))?;
        self.dumper.cache.as_ref().inspect(|it| _ = it.write(&self.file_name(), &bytes, None));
        Ok((index, Bytes::Memory(bytes)))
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

    fn new(job: Job, (index, bytes): (Index, Bytes)) -> Archive {
        Archive { index, job, bytes, remade: OnceLock::new(), fault: OnceLock::new() }
    }

    /// The record at `extent`. If it is damaged beyond repair, there is a [`fault`](Self::fault).
    pub(crate) fn record<T: DeserializeOwned>(&self, extent: Extent) -> Option<T> {
        self.bytes.record(extent).or_else(|| {
            // Packing is deterministic, so the record has the same place in the new archive.
            let remade = self.remade.get_or_init(|| {
                let remade = self.job.make().map(|(_, bytes)| bytes);
                self.job.dumper.report(crate::Progress::Done);
                remade
            });
            let record = remade.as_ref().ok().and_then(|bytes| bytes.record(extent));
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

struct Packer {
    bytes: Vec<u8>,
}

impl Packer {
    fn add(&mut self, record: &[u8]) -> Result<Extent, String> {
        let end =
            u32::try_from(self.bytes.len() + record.len()).map_err(|_| "they are too large")?;
        self.bytes.extend_from_slice(record);
        self.bytes.push(b'\n');
        Ok(Extent(end - record.len() as u32, record.len() as u32, xxh3_64(record)))
    }

    fn add_table(&mut self, table: &impl Serialize) -> Result<Extent, String> {
        self.add(&serde_json::to_vec(table).map_err(|error| error.to_string())?)
    }
}

/// The archive of what the dumper printed. The order of its lines makes no difference.
fn pack(dump: &[u8], key: Key) -> Result<(Index, Vec<u8>), String> {
    let mut lines: Vec<&[u8]> = dump.split(|&it| it == b'\n').filter(|it| !it.is_empty()).collect();
    if lines.last() != Some(&&b"\"End\""[..]) {
        return Err("the reader stopped before their end".to_owned());
    }
    lines.sort_unstable();
    let mut packer = Packer { bytes: vec![b' '; HEADER] };
    let mut modules = Vec::new();
    let mut declarations = BTreeMap::<Home, Vec<(Space, Word, Extent)>>::new();
    let mut instances = BTreeMap::<GhcName, Vec<Member>>::new();
    let mut add_member = |head: &Type, orphan: Option<Home>, extent: Extent| {
        let first = head.spine().1.first().and_then(Type::head);
        head.head()
            .inspect(|&it| instances.entry(it).or_default().push(Member(first, orphan, extent)));
    };
    for line in lines {
        // What is nested too deeply to be read is left out, and so is unknown.
        let parsed = match serde_json::from_slice(line) {
            Err(error) if error.to_string().starts_with("recursion limit") => continue,
            parsed => parsed.map_err(|error| error.to_string())?,
        };
        let extent = packer.add(line)?;
        match parsed {
            Line::Module(module) => modules.push((module.home, Some(extent))),
            Line::Declaration(GhcName(home, ident), declaration) => {
                let is_type = matches!(declaration, Declaration::Type(_));
                let space = if is_type { Space::Type } else { Space::Value };
                declarations.entry(home).or_default().push((space, ident, extent));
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
        index.modules.push((home, line, packer.add_table(&table)?));
    }
    for (class, members) in instances {
        index.instances.push((class, packer.add_table(&members)?));
    }
    let header = (key.to_string(), packer.add_table(&index)?);
    let header = serde_json::to_vec(&header).map_err(|error| error.to_string())?;
    packer.bytes[..header.len()].copy_from_slice(&header);
    packer.bytes[HEADER - 1] = b'\n';
    Ok((index, packer.bytes))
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
        let packed = |lines: &[&str]| pack(&dump(lines), Key::of(["a"])).unwrap().1;
        assert_eq!(packed(&LINES), packed(&[LINES[1], LINES[0], LINES[2]]));
    }

    #[test]
    fn no_damaged_byte_changes_what_is_read() {
        let key = Key::of(["a"]);
        let declared = |bytes: Vec<u8>, key: Key| {
            let bytes = Bytes::Memory(bytes);
            let table: Vec<(Space, Word, Extent)> = bytes.record(bytes.index(key)?.modules[0].2)?;
            let Line::Declaration(name, _) = bytes.record(table[0].2)? else { return None };
            Some(name.ident().as_str())
        };
        let whole = pack(&dump(&LINES), key).unwrap().1;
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
