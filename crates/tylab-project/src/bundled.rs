//! The sources of the bundled library. Each is decoded when it is first needed, once in a process.

use std::sync::{LazyLock, OnceLock};

use tylab_diagnostics::{FileId, SourceFile};

use crate::source::Source;

/// A module's name, and its source once that is decoded.
type Slot = (&'static str, OnceLock<Option<Box<Source>>>);

/// In the order of their names.
static SLOTS: LazyLock<Vec<Slot>> =
    LazyLock::new(|| tylab_library::modules().map(|name| (name, OnceLock::new())).collect());

/// The bundled module with this name, and its position among all of them.
pub fn module(name: &str) -> Option<(usize, &'static Source)> {
    let position = SLOTS.binary_search_by_key(&name, |(name, _)| name).ok()?;
    let read = || {
        Source::bundled(name, &tylab_library::path(name), tylab_library::source(name)?)
            .map(Box::new)
    };
    Some((position, SLOTS[position].1.get_or_init(read).as_deref()?))
}

/// The text of a bundled file.
pub fn text(file: FileId) -> Option<&'static SourceFile> {
    let name =
        file.path().strip_prefix(tylab_library::FOLDER)?.strip_suffix(".hs")?.replace('/', ".");
    module(&name).map(|(_, source)| source.text())
}

pub(crate) fn modules() -> impl Iterator<Item = &'static Source> {
    tylab_library::modules().filter_map(module).map(|(_, source)| source)
}
