//! A lowered module, and the way to get one.

use std::ops::Deref;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use tylab_diagnostics::{Diagnostic, FileId};
use tylab_names::{ModuleId, Name, Symbol};
use tylab_syntax::{Extensions, Parse, PragmaSite};

use crate::{Exports, Items, Missing, Outline, Scope, ValueId};

/// How to lower a module.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Options {
    pub(crate) module: ModuleId,
    pub(crate) prelude: Option<Symbol>,
    pub(crate) interface: bool,
    pub(crate) deriving: bool,
    pub(crate) incomplete: bool,
}

impl Options {
    /// Lowers the whole of `module`, with an implicit import of `Prelude`.
    pub fn new(module: ModuleId) -> Options {
        Options {
            module,
            prelude: Some(Symbol::new("Prelude")),
            interface: false,
            deriving: true,
            incomplete: false,
        }
    }

    /// Sets the module that is imported unless the source imports it, or turns that off.
    #[must_use]
    pub fn prelude(self, prelude: Option<Symbol>) -> Options {
        Options { prelude, ..self }
    }

    /// Sets whether the module was parsed without its bodies. A signature then defines its name.
    #[must_use]
    pub fn interface(self, interface: bool) -> Options {
        Options { interface, ..self }
    }

    /// Sets whether `deriving` clauses are read. A dialect without classes passes over them.
    #[must_use]
    pub fn deriving(self, deriving: bool) -> Options {
        Options { deriving, ..self }
    }

    /// Sets whether some of the text is lost, for a fault that is reported elsewhere. A name that
    /// cannot be resolved is then no error.
    #[doc(hidden)]
    #[must_use]
    pub fn incomplete(self, incomplete: bool) -> Options {
        Options { incomplete, ..self }
    }
}

/// A module with its names resolved. It dereferences to its [`Items`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Module {
    /// The module of the names that it defines.
    pub id: ModuleId,
    /// Whether it was read without its bodies.
    pub is_interface: bool,
    /// Its source.
    pub file: FileId,
    /// The language extensions that are on.
    pub extensions: Extensions,
    /// Where a fix can turn on another.
    pub pragma_site: PragmaSite,
    /// Its declarations.
    pub items: Items,
    /// What its importers see.
    pub exports: Arc<Exports>,
    /// What its top level sees.
    pub scope: Arc<Scope>,
    /// The faults of syntax and of scope, in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// The uses of names that are unknown for a cause that is reported elsewhere.
    #[doc(hidden)]
    pub missing: Missing,
    pub(crate) definitions: FxHashMap<Name, ValueId>,
}

impl Module {
    /// The value that defines `name`, which may be the generated name of a method's definition.
    pub fn value(&self, name: Name) -> Option<ValueId> {
        self.definitions.get(&name).copied()
    }
}

impl Deref for Module {
    type Target = Items;

    fn deref(&self) -> &Items {
        &self.items
    }
}

/// Lowers a module on this thread.
///
/// `imports` gives the exports of a module by the name in the import. If it has none, it is for
/// the caller to report that, and names that might have come from there are not reported.
pub fn lower(
    parse: &Parse<'_>,
    options: &Options,
    imports: &dyn Fn(Symbol) -> Option<Arc<Exports>>,
) -> Module {
    let outline = Outline::new(parse, options, imports);
    let values = outline.values(0..outline.value_count());
    outline.finish(vec![values])
}
