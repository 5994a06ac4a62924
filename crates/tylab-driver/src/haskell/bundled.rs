//! The bundled library. A module is loaded when it is first imported, once in a process.

use std::sync::{Arc, LazyLock, OnceLock};

use tylab_diagnostics::{FileId, SourceFile};

use super::front::{self, Depth};
use super::{HaskellModule, imports_after_edit};
use crate::load::Source;
use crate::session::{Cancel, Context};
use crate::workers::Crew;
use crate::{Settings, Statistics};

/// What the paths of bundled files start with.
const FOLDER: &str = "<library>/";

#[derive(Default)]
struct Slot {
    name: &'static str,
    source: OnceLock<Option<Source>>,
    interface: OnceLock<Arc<HaskellModule>>,
    whole: OnceLock<Arc<HaskellModule>>,
}

/// In the order of their names.
static SLOTS: LazyLock<Vec<Slot>> = LazyLock::new(|| {
    tylab_library::modules().map(|name| Slot { name, ..Slot::default() }).collect()
});

fn slot(name: &str) -> Option<(&'static Slot, &'static Source)> {
    let slot = &SLOTS[SLOTS.binary_search_by_key(&name, |slot| slot.name).ok()?];
    let read = || {
        let path = format!("{FOLDER}{}.hs", name.replace('.', "/"));
        Source::bundled(name, &path, tylab_library::source(name)?)
    };
    Some((slot, slot.source.get_or_init(read).as_ref()?))
}

/// Uses no threads: one that waited here for its own pool could be handed the same module again.
fn load(source: &Source, depth: Depth) -> Arc<HaskellModule> {
    let context = Context { settings: &Settings::new(), crew: Crew::ALONE, cancel: &Cancel::new() };
    let imports = imports_after_edit(source, &[]);
    Arc::new(front::read(source, imports, depth, context, &mut Statistics::default()).0)
}

/// A module's declarations and signatures, which are all that a check needs.
pub(crate) fn interface(name: &str) -> Option<Arc<HaskellModule>> {
    let (slot, source) = slot(name)?;
    Some(slot.interface.get_or_init(|| load(source, Depth::Interface)).clone())
}

/// A module with its bodies. None of them is inferred until it is [asked
/// for](HaskellModule::retype).
pub(crate) fn whole(name: &str) -> Option<Arc<HaskellModule>> {
    let (slot, source) = slot(name)?;
    Some(slot.whole.get_or_init(|| load(source, Depth::Whole)).clone())
}

/// The text of a bundled file.
pub fn source(file: FileId) -> Option<&'static SourceFile> {
    let name = file.path().strip_prefix(FOLDER)?.strip_suffix(".hs")?.replace('/', ".");
    slot(&name).map(|(_, source)| source.text())
}

pub(crate) fn sources() -> impl Iterator<Item = &'static Source> {
    tylab_library::modules().filter_map(slot).map(|(_, source)| source)
}
