//! The installed packages that one module reaches, as its environment asks about them.

use std::sync::Arc;

use tylab_names::{ModuleId, Name, known};
use tylab_types::{
    Class, Constructor, DataType, Env, Equation, Family, Installed, Instance, OnceMap, Scheme,
    Synonym, Value,
};

use super::Package;
use super::package::{Decoded, Row};
use crate::Problem;
use crate::store::Space;

/// The functions that syntax stands for, and that GHC's libraries lack.
const HELPERS: [(&str, &str); 1] = [("generate", "[a] -> (a -> [b] -> [b]) -> [b] -> [b]")];

/// The packages that a module's imports lead to.
///
/// All their instances are in sight, but for orphans. That is what GHC sees too: any other instance
/// is in the module of its class or of one of its types, and a predicate that it fits mentions both.
#[derive(Default)]
pub struct Reach {
    /// Each comes after those that it depends on.
    packages: Vec<&'static Package>,
    /// The modules whose orphan instances are in sight.
    orphans: Vec<ModuleId>,
    helpers: OnceMap<Name, Option<Value>>,
}

impl Reach {
    pub(super) fn new(packages: Vec<&'static Package>, orphans: Vec<ModuleId>) -> Reach {
        Reach { packages, orphans, helpers: OnceMap::default() }
    }

    /// What is reached through any of `parts`.
    pub fn union<'a>(parts: impl IntoIterator<Item = &'a Reach>) -> Reach {
        let mut all = Reach::default();
        for part in parts {
            for &package in &part.packages {
                if !all.packages.iter().any(|&it| std::ptr::eq(it, package)) {
                    all.packages.push(package);
                }
            }
            let new: Vec<_> = part.orphans.iter().filter(|it| !all.orphans.contains(it)).collect();
            all.orphans.extend(new);
        }
        all
    }

    /// That of the module, if this is the reach of an installed one.
    pub(super) fn last(&self) -> Option<&'static Package> {
        self.packages.last().copied()
    }

    /// The databases that its packages are in, and their ids.
    pub(crate) fn units(&self) -> (&[std::path::PathBuf], Vec<&str>) {
        let databases = self.last().map_or(&[][..], |it| &it.archive.job.databases);
        (databases, self.packages.iter().map(|it| it.archive.job.unit.id.as_str()).collect())
    }

    /// Why a part of the cache could not be read, if that has happened. A name was then missed.
    pub fn fault(&self) -> Option<&Problem> {
        self.packages.iter().find_map(|it| it.archive.fault())
    }

    /// Loads all that the last of its packages declares, and gives the names that we cannot express.
    pub fn inexpressible(&self) -> Vec<String> {
        let Some(package) = self.last() else { return Vec::new() };
        let names = package.names().filter(|&(space, name)| package.home(space, name).is_none());
        let classes = package.classes();
        let classes =
            classes.filter(|&it| package.rows(it).iter().any(|row| package.decode(row).is_none()));
        let mut all: Vec<String> = names.map(|(_, name)| format!("{name:?}")).collect();
        all.extend(classes.map(|it| format!("an instance of {it:?}")));
        all.sort();
        all
    }

    #[inline]
    fn home(&self, space: Space, name: Name) -> Option<&'static Env> {
        let name = self.packages.first()?.renaming.ghcs(name);
        self.packages.iter().find(|it| it.holds(name.module()))?.home(space, name)
    }

    fn helper(&self, name: Name) -> Option<&Value> {
        let (_, ty) =
            HELPERS.iter().find(|it| name.module() == known::PRIM && it.0 == name.as_str())?;
        self.helpers.get_or_init(name, || Scheme::parse(ty).ok().map(Value::from)).as_ref()
    }

    fn decoded(&self, class: Name, is_wanted: impl Fn(&Row) -> bool) -> Vec<&'static Decoded> {
        let is_in_sight = |row: &Row| row.orphan_of.is_none_or(|it| self.orphans.contains(&it));
        let mut all = Vec::new();
        for package in &self.packages {
            let rows = package.rows(class).iter().filter(|it| is_wanted(it) && is_in_sight(it));
            all.extend(rows.filter_map(|row| package.decode(row)));
        }
        all
    }

    fn select(&self, class: Name, is_wanted: impl Fn(&Row) -> bool) -> Vec<Arc<Instance>> {
        let instance =
            |it: &Decoded| if let Decoded::Instance(it) = it { Some(it.clone()) } else { None };
        self.decoded(class, is_wanted).into_iter().filter_map(instance).collect()
    }
}

impl PartialEq for Reach {
    fn eq(&self, other: &Reach) -> bool {
        let address = |it: &&Package| std::ptr::from_ref(*it);
        self.orphans == other.orphans
            && self.packages.iter().map(address).eq(other.packages.iter().map(address))
    }
}

impl Installed for Reach {
    fn value(&self, name: Name) -> Option<&Value> {
        let declared = self.home(Space::Value, name).and_then(|home| home.value(name));
        declared.or_else(|| self.helper(name))
    }

    fn constructor(&self, name: Name) -> Option<&Constructor> {
        self.home(Space::Value, name)?.constructor(name)
    }

    fn data_type(&self, name: Name) -> Option<&DataType> {
        self.home(Space::Type, name)?.data_type(name)
    }

    fn synonym(&self, name: Name) -> Option<&Synonym> {
        self.home(Space::Type, name)?.synonym(name)
    }

    fn class(&self, name: Name) -> Option<&Class> {
        self.home(Space::Type, name)?.class(name)
    }

    fn family(&self, name: Name) -> Option<&Family> {
        self.home(Space::Type, name)?.family(name)
    }

    fn equations(&self, family: Name) -> Vec<Arc<Equation>> {
        let equation =
            |it: &Decoded| if let Decoded::Equation(it) = it { Some(it.clone()) } else { None };
        self.decoded(family, |_| true).into_iter().filter_map(equation).collect()
    }

    /// GHC has each as an equation between the family and a data type of its own.
    fn data_instances(&self, family: Name) -> Vec<Name> {
        let is_instance =
            |name: &Name| self.data_type(*name).is_some_and(|it| it.instance_head.is_some());
        self.equations(family).iter().filter_map(|it| it.right.names().find(is_instance)).collect()
    }

    fn instances(&self, class: Name) -> Vec<Arc<Instance>> {
        self.select(class, |_| true)
    }

    fn instances_for(&self, class: Name, head: Option<Name>) -> Vec<Arc<Instance>> {
        let mut instances = self.select(class, |row| row.head.is_none() || row.head == head);
        instances.retain(|instance| instance.head == head);
        instances
    }
}
