//! The modules of installed packages. Each is an empty module that has its interface's exports, and
//! whose environment looks names up in the packages.

use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use tylab_ghc::{Interface, Reach};
use tylab_project::{Dialect, Source};

use super::front::Depth;
use super::{Declared, Imported, bundled};

/// By the address of the interface, which lasts as long as the process.
static DECLARED: LazyLock<Mutex<FxHashMap<usize, Arc<Declared>>>> = LazyLock::new(Mutex::default);

/// The module that has `interface`. It is the same for every importer and every check.
pub fn declared(interface: &'static Interface) -> Option<Arc<Declared>> {
    let mut all = DECLARED.lock().unwrap_or_else(PoisonError::into_inner);
    let address = std::ptr::from_ref(interface).addr();
    if let Some(declared) = all.get(&address) {
        return Some(declared.clone());
    }
    let mut source = Source::of_text("<installed>", "", Dialect::Standard)?;
    (source.id, source.installed) = (interface.id, Some(interface));
    let mut declared = bundled::declare(&source, Depth::Interface);
    declared.hir.exports = interface.exports.clone();
    Some(all.entry(address).or_insert(Arc::new(declared)).clone())
}

/// The installed packages that `source` reaches, if its libraries are the installed ones.
pub(super) fn reach(source: &Source, imports: &[Imported]) -> Option<Arc<Reach>> {
    let imported = imports.iter().filter_map(|it| it.module.reach.as_deref());
    Some(Arc::new(Reach::union([&*source.installed?.reach].into_iter().chain(imported))))
}
