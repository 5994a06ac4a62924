//! From a unit's interface files to an archive in the cache, and from there back to records.

mod archive;
mod dumper;
pub(crate) mod format;

pub(crate) use archive::{Archive, Declared, Extent, Member, ModuleRecords, Space};
pub(crate) use dumper::{Dumper, Job};
