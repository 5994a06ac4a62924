//! The units in a stack of databases: which one a package's name means, and what it rests on.

use std::fs;
use std::ops::Index;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Sources, Unit};
use crate::files_in;

/// The position of a unit in its catalogue.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub(crate) struct UnitId(usize);

#[derive(Default)]
pub(crate) struct Catalogue {
    units: Vec<Unit>,
    by_id: FxHashMap<String, UnitId>,
    /// The unit that each name means.
    by_name: FxHashMap<String, UnitId>,
    /// The units that a file without a package sees, those that a build tool chose first.
    exposed: Vec<UnitId>,
}

impl Index<UnitId> for Catalogue {
    type Output = Unit;

    fn index(&self, unit: UnitId) -> &Unit {
        &self.units[unit.0]
    }
}

impl Catalogue {
    pub(crate) fn read(sources: &Sources) -> Catalogue {
        let mut catalogue = Catalogue::default();
        let mut stores = Vec::new();
        for database in &sources.databases {
            // Cabal's store may hold thousands of units, and names each file by its id.
            if database.ends_with("package.db") && !sources.chosen.is_empty() {
                stores.push(database);
                continue;
            }
            let is_description = |it: &PathBuf| it.extension().is_some_and(|it| it == "conf");
            for file in files_in(database).into_iter().filter(is_description) {
                catalogue.add(&file, database);
            }
        }
        let (mut wanted, mut seen) = (sources.chosen.clone(), FxHashSet::default());
        while let Some(id) = wanted.pop() {
            if seen.insert(id.clone()) {
                stores.iter().for_each(|it| catalogue.add(&it.join(format!("{id}.conf")), it));
                wanted.extend(
                    catalogue.with_id(&id).into_iter().flat_map(|it| catalogue[it].depends.clone()),
                );
            }
        }
        catalogue.choose(sources);
        catalogue
    }

    fn add(&mut self, file: &Path, database: &Path) {
        let bytes = fs::read(file).unwrap_or_default();
        // Nearly every file is valid, and checking that is much faster than mending it.
        let text =
            str::from_utf8(&bytes).map_or_else(|_| String::from_utf8_lossy(&bytes), Into::into);
        if let Some(unit) = Unit::parse(&text, database) {
            self.by_id.insert(unit.id.clone(), UnitId(self.units.len()));
            self.units.push(unit);
        }
    }

    /// A name means the unit that a build tool chose, or else the newest that is whole. If the
    /// chosen one is not built, no other version stands in for it.
    fn choose(&mut self, sources: &Sources) {
        let chosen: FxHashSet<UnitId> =
            sources.chosen.iter().filter_map(|id| self.with_id(id)).collect();
        let is_unbuilt = |name: &String| {
            let mut planned = sources.planned.iter().filter(|it| it.0 == *name).peekable();
            planned.peek().is_some() && planned.all(|(_, id)| self.with_id(id).is_none())
        };
        let mut ranked: Vec<UnitId> = self.by_id.values().copied().collect();
        ranked.retain(|&it| !is_unbuilt(&self[it].name));
        ranked.sort_by_cached_key(|&it| {
            (chosen.contains(&it), self.closure(it).is_ok(), self[it].version.clone(), it)
        });
        self.by_name = ranked.iter().map(|&it| (self[it].name.clone(), it)).collect();
        let meant = self.by_name.values().copied();
        let mut exposed: Vec<_> =
            meant.filter(|it| self[*it].is_exposed || chosen.contains(it)).collect();
        exposed.sort_by_key(|&it| (!chosen.contains(&it), self[it].name != "base", &self[it].name));
        self.exposed = exposed;
    }

    pub(crate) fn with_id(&self, id: &str) -> Option<UnitId> {
        self.by_id.get(id).copied()
    }

    pub(crate) fn named(&self, name: &str) -> Option<UnitId> {
        self.by_name.get(name).copied()
    }

    pub(crate) fn exposed(&self) -> &[UnitId] {
        &self.exposed
    }

    /// The unit of each name, in the order of the names.
    pub(crate) fn all(&self) -> Vec<UnitId> {
        let mut all: Vec<UnitId> = self.by_name.values().copied().collect();
        all.sort_by_key(|&it| &self[it].name);
        all
    }

    /// `unit` and all that it depends on, each after its own dependencies. Or else the id of one
    /// that is missing.
    pub(crate) fn closure(&self, unit: UnitId) -> Result<Vec<UnitId>, &str> {
        let (mut closure, mut seen) = (Vec::new(), FxHashSet::from_iter([unit]));
        let mut path = vec![(unit, self[unit].depends.iter())];
        while let Some((current, depends)) = path.last_mut() {
            match depends.next() {
                Some(id) => {
                    let next = self.with_id(id).ok_or(id.as_str())?;
                    if seen.insert(next) {
                        path.push((next, self[next].depends.iter()));
                    }
                }
                None => {
                    closure.push(*current);
                    path.pop();
                }
            }
        }
        Ok(closure)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn meant(chosen: &[&str], planned: &[&str]) -> Option<String> {
        let database = tempfile::tempdir().unwrap();
        for (version, depends) in [("1.9", ""), ("1.10", ""), ("2", "gone-1")] {
            let text =
                format!("name: a\nversion: {version}\nid: a-{version}\ndepends: {depends}\n");
            fs::write(database.path().join(format!("a-{version}.conf")), text).unwrap();
        }
        let catalogue = Catalogue::read(&Sources {
            databases: vec![database.path().to_owned()],
            chosen: chosen.iter().map(|&it| it.to_owned()).collect(),
            planned: planned.iter().map(|&it| ("a".to_owned(), it.to_owned())).collect(),
            ..Sources::default()
        });
        catalogue.named("a").map(|it| catalogue[it].id.clone())
    }

    #[test]
    fn a_name_means_the_chosen_unit_or_else_the_newest_whole_one() {
        assert_eq!(meant(&[], &[]).unwrap(), "a-1.10");
        assert_eq!(meant(&["a-1.9"], &["a-1.9"]).unwrap(), "a-1.9");
        assert_eq!(meant(&["a-3"], &["a-3"]), None);
    }
}
