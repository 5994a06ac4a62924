//! The three readings of Haskell: which Prelude, and what literals mean.

use tylab_infer::Language;
use tylab_names::Symbol;
use tylab_syntax::{Extension, Extensions};

use crate::Spec;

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
    pub(crate) const CLASS_FREE_PRELUDE: &str = "Tylab.ClassFree";

    pub(crate) fn choose(extensions: Extensions, engine: &Spec) -> Dialect {
        if extensions.has(Extension::Subtyping) {
            Dialect::Subtyping
        } else if engine.options().is("overloading", "false") || engine.is_structural() {
            Dialect::ClassFree
        } else {
            Dialect::Standard
        }
    }

    /// The module that is imported unless the source imports it.
    pub(crate) fn prelude(self) -> Option<Symbol> {
        Some(Symbol::new(if self == Dialect::Subtyping { "Subtyping" } else { "Prelude" }))
    }

    /// The bundled module that `import name` means here.
    pub(crate) fn bundled(self, name: Symbol) -> Option<&'static str> {
        let name = match (self, name.as_str()) {
            (Dialect::ClassFree, "Prelude") => Dialect::CLASS_FREE_PRELUDE,
            (_, name) => name,
        };
        tylab_library::source(name).map(|_| name)
    }

    pub(crate) fn sugar(self) -> tylab_desugar::Dialect {
        match self {
            Dialect::Standard => tylab_desugar::Dialect::Standard,
            Dialect::ClassFree => tylab_desugar::Dialect::ClassFree,
            Dialect::Subtyping => tylab_desugar::Dialect::Subtyping,
        }
    }

    pub(crate) fn language(self, extensions: Extensions) -> Language {
        let base = match self {
            Dialect::Standard => Language::haskell(),
            Dialect::ClassFree => Language::class_free(),
            Dialect::Subtyping => super::subtyping::language(),
        };
        tylab_kinds::language(extensions, base)
    }
}
