//! Modules, the names that they define, and the nodes of their definitions.

use std::fmt;

use crate::Symbol;

/// A module. Two files that both say `module Main` are different modules.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ModuleId(pub(crate) Symbol);

/// Stands between a module's name and its home. No module name holds it.
const SEPARATOR: char = '@';

/// Stands between a module and one of its records. No path holds it.
const RECORD: char = '\0';

impl ModuleId {
    /// The module called `name` that comes from `home`, usually a path.
    pub fn new(name: &str, home: &str) -> ModuleId {
        ModuleId(Symbol::new(&format!("{name}{SEPARATOR}{home}")))
    }

    /// A module of the bundled library.
    pub fn bundled(name: &str) -> ModuleId {
        ModuleId(Symbol::new(name))
    }

    /// A module of an installed package. `key` is its name, a space and the package.
    #[doc(hidden)]
    pub fn installed(key: Symbol) -> ModuleId {
        ModuleId(key)
    }

    /// Whether this module is a library's and not the user's: a bundled one, or in a check against
    /// installed packages, one of theirs.
    pub fn is_bundled(self) -> bool {
        !self.0.as_str().as_bytes().contains(&(SEPARATOR as u8))
    }

    /// The name in the module's header.
    pub fn as_str(self) -> &'static str {
        let key = self.0.as_str();
        key.split_once([SEPARATOR, RECORD, ' ']).map_or(key, |(name, _)| name)
    }

    /// A name space inside this module, for the fields of the record `key` whose identifiers are
    /// not theirs alone. It is shown as the module is.
    #[doc(hidden)]
    pub fn record(self, key: Symbol) -> ModuleId {
        ModuleId(Symbol::new(&format!("{}{RECORD}{key}", self.0)))
    }

    /// The module itself, if this is one of its [records](Self::record).
    #[doc(hidden)]
    pub fn whole(self) -> ModuleId {
        self.0.as_str().split_once(RECORD).map_or(self, |(whole, _)| ModuleId(Symbol::new(whole)))
    }

    /// What this module defines as `ident`.
    pub fn name(self, ident: impl Into<Symbol>) -> Name {
        Name::new(self, ident.into())
    }
}

/// A top-level value, constructor, type or class: an identifier and the module that defines it.
///
/// Values and types have separate name spaces, so `data T = T` uses one `Name` for two things.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name {
    ident: Symbol,
    module: ModuleId,
}

impl Name {
    /// What `module` defines as `ident`.
    pub const fn new(module: ModuleId, ident: Symbol) -> Name {
        Name { ident, module }
    }

    /// The defining module.
    pub const fn module(self) -> ModuleId {
        self.module
    }

    /// The unqualified identifier.
    pub const fn ident(self) -> Symbol {
        self.ident
    }

    /// The unqualified identifier's text.
    pub fn as_str(self) -> &'static str {
        self.ident.as_str()
    }
}

/// A name in the module [`known::EMBEDDED`](crate::known::EMBEDDED), for a language without modules.
impl From<&str> for Name {
    fn from(ident: &str) -> Name {
        crate::known::EMBEDDED.name(ident)
    }
}

/// An expression, pattern, binder or type variable, unique in its module.
///
/// Nodes are numbered within the top-level declaration that owns them, so that declarations can be
/// lowered apart.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub struct NodeId {
    owner: u32,
    index: u32,
}

impl NodeId {
    /// The node numbered `index` in the declaration numbered `owner`.
    pub const fn new(owner: u32, index: u32) -> NodeId {
        NodeId { owner, index }
    }

    /// The number of the declaration.
    pub const fn owner(self) -> u32 {
        self.owner
    }

    /// The number within the declaration.
    pub const fn index(self) -> u32 {
        self.index
    }
}

impl fmt::Display for ModuleId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for ModuleId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.module, self.ident)
    }
}
