//! The modules that tylab bundles, as source text inside the binary.
//!
//! ```
//! let source = tylab_library::source("Tylab.Prim").unwrap();
//! assert!(source.contains("data Bool"));
//! assert!(tylab_library::modules().any(|name| name == "Tylab.Prim"));
//! ```

/// Each Haskell module's name and text, sorted by name.
static MODULES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/modules.rs"));

/// The text of the bundled Haskell module with this name, such as `Data.List`.
pub fn source(module: &str) -> Option<&'static str> {
    let index = MODULES.binary_search_by_key(&module, |&(name, _)| name);
    index.ok().map(|index| MODULES[index].1)
}

/// What the paths of the bundled files start with, in messages.
#[doc(hidden)]
pub const FOLDER: &str = "<library>/";

/// The module that stands for `Prelude` under `overloading=false`.
#[doc(hidden)]
pub const CLASS_FREE_PRELUDE: &str = "Tylab.ClassFree";

/// The path that messages give for the file of a bundled module.
#[doc(hidden)]
pub fn path(module: &str) -> String {
    format!("{FOLDER}{}.hs", module.replace('.', "/"))
}

/// The names of the bundled Haskell modules, in alphabetical order.
pub fn modules() -> impl Iterator<Item = &'static str> {
    MODULES.iter().map(|&(name, _)| name)
}

/// The text of the prelude of GeomLab.
pub fn geomlab_prelude() -> &'static str {
    include_str!("../geomlab/prelude.geom")
}

/// The names and texts of the files of GeomLab's library, which has all that the prelude lacks.
#[doc(hidden)]
pub fn geomlab_library() -> &'static [(&'static str, &'static str)] {
    &[
        ("data.geom", include_str!("../geomlab/data.geom")),
        ("pictures.geom", include_str!("../geomlab/pictures.geom")),
        ("tiles.geom", include_str!("../geomlab/tiles.geom")),
    ]
}
