//! One installed package, which decodes each of its records at most once.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;
use tylab_hir::Exports;
use tylab_names::{ModuleId, Name, Symbol};
use tylab_types::{Env, Equation, Instance, OnceMap};

use super::declarations::Entity;
use super::exports::exports;
use super::types::Reader;
use super::{Reach, Renaming};
use crate::Problem;
use crate::store::format::{Declaration, GhcName, Home, Line, Type, Word};
use crate::store::{Archive, Declared, Extent, Member, ModuleRecords, Space};

/// What an import of an installed module brings.
#[non_exhaustive]
pub struct Interface {
    /// The module.
    pub id: ModuleId,
    /// The names that it offers.
    pub exports: Arc<Exports>,
    /// Where those are declared, and the instances that come with them.
    pub reach: Arc<Reach>,
}

impl Interface {
    /// Another module of the same package.
    pub fn beside(&self, module: &str) -> Option<&'static Interface> {
        let package = self.reach.last()?;
        let is_exposed = package.archive.job.unit.exposes(module).is_some();
        is_exposed.then(|| package.interface(module).ok())?
    }
}

impl PartialEq for Interface {
    fn eq(&self, other: &Interface) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Interface {}

impl std::fmt::Debug for Interface {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.id.fmt(f)
    }
}

pub(crate) struct Package {
    pub(super) archive: Archive,
    pub(crate) renaming: &'static Renaming,
    /// All that it depends on, directly or not.
    below: Vec<&'static Package>,
    modules: FxHashMap<ModuleId, Module>,
    /// By class or family.
    instances: FxHashMap<Name, (Extent, OnceLock<Vec<Row>>)>,
    entities: OnceMap<(Space, Name), Option<Entity>>,
    basis: OnceLock<Interface>,
}

struct Module {
    /// A record's name space has none.
    line: Option<Extent>,
    table: Extent,
    interface: OnceLock<Option<Interface>>,
    /// `None` for a field that several records declare, which GHC from 9.8 gives one name.
    declarations: OnceLock<FxHashMap<(Space, Symbol), Option<Extent>>>,
}

/// An instance of a class or of a family.
pub(super) struct Row {
    /// The head of its first argument, if that is known without decoding it.
    pub(super) head: Option<Name>,
    /// Its module, if it is seen only where that is imported.
    pub(super) orphan_of: Option<ModuleId>,
    line: Extent,
    decoded: OnceLock<Option<Decoded>>,
}

pub(super) enum Decoded {
    Instance(Arc<Instance>),
    Equation(Arc<Equation>),
}

impl Package {
    pub(crate) fn new(
        archive: Archive,
        renaming: &'static Renaming,
        below: Vec<&'static Package>,
    ) -> Package {
        let modules = archive.index.modules.iter().map(|&(home, ModuleRecords { line, table })| {
            (
                home.id(),
                Module { line, table, interface: OnceLock::new(), declarations: OnceLock::new() },
            )
        });
        let instances = archive.index.instances.iter();
        let instances =
            instances.map(|&(class, table)| (renaming.ours(class), (table, OnceLock::new())));
        Package {
            modules: modules.collect(),
            instances: instances.collect(),
            archive,
            renaming,
            below,
            entities: OnceMap::default(),
            basis: OnceLock::new(),
        }
    }

    pub(crate) fn interface(&'static self, name: &str) -> Result<&'static Interface, Problem> {
        let is_named = |home: &&Home| {
            home.0.0.as_str().strip_prefix(name).is_some_and(|it| it.starts_with(' '))
        };
        let with_lines = self.archive.index.modules.iter().filter(|it| it.1.line.is_some());
        let home = with_lines.map(|it| &it.0).find(is_named);
        let found = home.and_then(|home| self.modules.get_key_value(&home.id()));
        let interface = found.and_then(|(&id, it)| {
            it.interface.get_or_init(|| self.read_interface(id, it)).as_ref()
        });
        interface.ok_or_else(|| {
            let lacking =
                || self.archive.job.failure(format!("there is none for {name}").as_bytes());
            self.archive.fault().cloned().unwrap_or_else(lacking)
        })
    }

    fn read_interface(&'static self, id: ModuleId, module: &Module) -> Option<Interface> {
        let Line::Module(line) = self.archive.record(module.line?)? else { return None };
        let orphans = line.orphans.iter().map(|it| it.id()).chain([id]).collect();
        Some(Interface {
            id,
            exports: Arc::new(exports(line.exports, self.renaming)),
            reach: self.reach(orphans),
        })
    }

    /// The package as a module that exports nothing, and has no orphans.
    pub(crate) fn basis(&'static self) -> &'static Interface {
        self.basis.get_or_init(|| Interface {
            id: ModuleId::installed(Symbol::new(&format!(
                "Tylab.Basis {}",
                self.archive.job.unit.id
            ))),
            exports: Arc::default(),
            reach: self.reach(Vec::new()),
        })
    }

    fn reach(&'static self, orphans: Vec<ModuleId>) -> Arc<Reach> {
        Arc::new(Reach::new(self.below.iter().copied().chain([self]).collect(), orphans))
    }

    #[inline]
    pub(super) fn holds(&self, module: ModuleId) -> bool {
        self.modules.contains_key(&module)
    }

    /// The environment that holds what GHC calls `name`.
    #[inline]
    pub(super) fn home(&self, space: Space, name: Name) -> Option<&Env> {
        match self.entities.get_or_init((space, name), || self.read_entity(space, name)).as_ref()? {
            Entity::Declared(env) => Some(env),
            Entity::With(space, owner) => self.home(*space, *owner),
        }
    }

    /// A name that we generate, such as `default show` or `pattern P`, ends in its owner's.
    fn read_entity(&self, space: Space, name: Name) -> Option<Entity> {
        let Some((_, owner)) = name.as_str().split_once(' ') else {
            let (name, declaration) = self.declaration(space, name)?;
            return Reader::new(self.renaming).declaration(name, &declaration);
        };
        match self.declaration(Space::Value, name.module().name(owner))? {
            (owner, Declaration::Pattern(_)) => Some(Entity::With(Space::Value, owner.name())),
            (_, Declaration::Method(Type::Forall(_, context, _))) => {
                Some(Entity::With(Space::Type, context.first()?.head()?.name()))
            }
            _ => None,
        }
    }

    fn declaration(&self, space: Space, name: Name) -> Option<(GhcName, Declaration)> {
        let lines = self.declarations(self.modules.get(&name.module())?);
        match self.archive.record((*lines.get(&(space, name.ident()))?)?)? {
            Line::Declaration(name, declaration) => Some((name, declaration)),
            _ => None,
        }
    }

    fn declarations<'a>(
        &self,
        module: &'a Module,
    ) -> &'a FxHashMap<(Space, Symbol), Option<Extent>> {
        module.declarations.get_or_init(|| {
            let table: Vec<Declared> = self.archive.record(module.table).unwrap_or_default();
            let mut lines = FxHashMap::with_capacity_and_hasher(table.len(), Default::default());
            for Declared(space, Word(ident), line) in table {
                lines.entry((space, ident)).and_modify(|it| *it = None).or_insert(Some(line));
            }
            lines
        })
    }

    /// The instances of a class or family.
    pub(super) fn rows(&self, class: Name) -> &[Row] {
        let Some((table, rows)) = self.instances.get(&class) else { return &[] };
        let row = |Member(head, orphan_of, line)| Row {
            head: head.map(|it| self.renaming.ours(it)),
            orphan_of: orphan_of.map(|it| it.id()),
            line,
            decoded: OnceLock::new(),
        };
        rows.get_or_init(|| {
            self.archive.record::<Vec<Member>>(*table).into_iter().flatten().map(row).collect()
        })
    }

    pub(super) fn decode<'a>(&self, row: &'a Row) -> Option<&'a Decoded> {
        let read = || match self.archive.record(row.line)? {
            Line::Instance(it) => {
                Some(Decoded::Instance(Arc::new(Reader::new(self.renaming).instance(&it)?)))
            }
            Line::Equation(it) => {
                Some(Decoded::Equation(Arc::new(Reader::new(self.renaming).equation(&it)?)))
            }
            _ => None,
        };
        row.decoded.get_or_init(read).as_ref()
    }

    /// Every name that it declares, as GHC has it.
    pub(super) fn names(&self) -> impl Iterator<Item = (Space, Name)> {
        self.modules.iter().flat_map(|(id, module)| {
            self.declarations(module).keys().map(|&(space, ident)| (space, id.name(ident)))
        })
    }

    /// The classes and families that it has instances of.
    pub(super) fn classes(&self) -> impl Iterator<Item = Name> {
        self.instances.keys().copied()
    }
}
