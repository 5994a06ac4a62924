//! The interfaces of the bundled library, prepared at build time.
//!
//! Reading the Prelude's declarations from source would be nine tenths of a small check. So the build
//! script does that, and a check only unpacks what it uses.
//!
//! This crate serves tylab's own, and may change in any release.

#![doc(hidden)]

use std::sync::{Arc, LazyLock, OnceLock};

use tylab_hir::Exports;
use tylab_names::packed::{Lazy, Unpacker, Words};
use tylab_types::{Declarations, Env};

/// Each module's name and the offset of its record, sorted by name.
const MODULES: &[(&str, usize)] = include!(concat!(env!("OUT_DIR"), "/modules.rs"));

static RECORDS: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library.packed"));

static WORDS: LazyLock<Words> =
    LazyLock::new(|| Words::new(include_bytes!(concat!(env!("OUT_DIR"), "/library.words"))));

static UNPACKED: [OnceLock<Option<Box<Module>>>; MODULES.len()] =
    [const { OnceLock::new() }; MODULES.len()];

struct Module {
    /// The positions of all that it imports, directly or not.
    reached: Vec<usize>,
    /// Only a module that the program itself imports needs these.
    exports: Lazy<Arc<Exports>>,
    declarations: Arc<Declarations>,
}

fn module(position: usize) -> Option<&'static Module> {
    let unpack = || {
        let mut from = Unpacker::new(&RECORDS[MODULES[position].1..], &WORDS);
        let (reached, exports) = (from.get()?, from.lazy()?);
        let declarations = Arc::new(Declarations::unpack(&mut from)?);
        Some(Box::new(Module { reached, exports, declarations }))
    };
    UNPACKED[position].get_or_init(unpack).as_deref()
}

/// The names that a bundled module exports, and the types of all that it declares and imports.
/// `None` for a module in another dialect than today's Haskell, which has to be read from its source.
pub fn interface(name: &str) -> Option<(Arc<Exports>, Env)> {
    let own = module(MODULES.binary_search_by_key(&name, |(name, _)| name).ok()?)?;
    let imports = own.reached.iter().filter_map(|&at| Some(module(at)?.declarations.clone()));
    Some((own.exports.get()?.clone(), Env::around(own.declarations.clone(), imports)))
}
