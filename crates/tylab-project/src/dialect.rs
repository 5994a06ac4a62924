//! The three readings of Haskell: which Prelude, and what literals mean.

use tylab_names::Symbol;
use tylab_syntax::{Extension, Extensions};

/// A reading of Haskell.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Dialect {
    /// Today's Prelude.
    Standard,
    /// Under `overloading=false`: no classes.
    ClassFree,
    /// Under the pragma `Subtyping`.
    Subtyping,
}

impl Dialect {
    pub(crate) fn choose(extensions: Extensions, is_class_free: bool) -> Dialect {
        if extensions.has(Extension::Subtyping) {
            Dialect::Subtyping
        } else if is_class_free {
            Dialect::ClassFree
        } else {
            Dialect::Standard
        }
    }

    /// The module that is imported unless the source imports it.
    pub fn prelude(self) -> Option<Symbol> {
        Some(Symbol::new(if self == Dialect::Subtyping { "Subtyping" } else { "Prelude" }))
    }

    /// The bundled module that `import name` means here.
    pub fn bundled(self, name: Symbol) -> Option<&'static str> {
        let name = match (self, name.as_str()) {
            (Dialect::ClassFree, "Prelude") => tylab_library::CLASS_FREE_PRELUDE,
            (_, name) => name,
        };
        tylab_library::source(name).map(|_| name)
    }
}
