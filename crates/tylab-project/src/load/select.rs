//! Which files the named paths stand for.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::catalogue::{Catalogue, ComponentId};
use crate::files::{InputError, walk};
use crate::package::Unreadable;

/// A file that was named, or found in a named folder.
pub(super) struct Candidate {
    pub(super) path: PathBuf,
    pub(super) component: Option<ComponentId>,
    /// If not, it is checked only if something imports it.
    pub(super) is_selected: bool,
    /// The descriptions that could not be read on the way to it.
    pub(super) faults: Vec<Unreadable>,
}

#[derive(Default)]
pub(super) struct Selection {
    pub(super) candidates: Vec<Candidate>,
    /// What the packages under the named paths list, which may lie anywhere.
    pub(super) listed: Vec<(PathBuf, ComponentId)>,
    pub(super) unreadable: Vec<InputError>,
}

/// In a named folder with a package description, the files that a component lists are selected.
/// Every other file that is named or found is selected.
pub(super) fn select(catalogue: &mut Catalogue<'_>, paths: &[&Path]) -> Selection {
    let mut selection = Selection::default();
    for path in paths {
        let mut described = Vec::new();
        let found = walk(catalogue.files, path, |shown, key, entries| {
            catalogue.folders.note(shown, key, entries);
            if catalogue.folders.package_description(key).is_some() {
                described.push(catalogue.folders.at(shown));
            }
        });
        let inside: FxHashSet<&PathBuf> = described.iter().map(|folder| &folder.key).collect();
        let (first, mut errors) = (selection.candidates.len(), Vec::new());
        for path in found.into_iter().filter_map(|it| it.map_err(|error| errors.push(error)).ok()) {
            let (package, listing) = (catalogue.package_above(&path), catalogue.listing(&path));
            if let Some(it) = package {
                catalogue.mark_checked(it);
            }
            let is_described = package.is_some_and(|it| inside.contains(&catalogue[it].folder.key));
            selection.candidates.push(Candidate {
                component: listing.or_else(|| catalogue.surrounding(&path)),
                is_selected: listing.is_some() || !is_described,
                faults: std::mem::take(&mut catalogue.faults),
                path,
            });
        }
        let listed_before = selection.listed.len();
        for folder in &described {
            let Some(package) = catalogue.open(folder) else { continue };
            catalogue.mark_checked(package);
            selection.listed.extend(catalogue.listed(package).files.iter().cloned());
        }
        // A package may keep all of its source outside its folder.
        if selection.candidates.len() == first && selection.listed.len() > listed_before {
            errors.retain(|error| error.path() != *path);
        }
        selection.unreadable.append(&mut errors);
    }
    adopt(catalogue, &mut selection);
    selection
}

/// Gives each file that its own package does not list to another package that does.
fn adopt(catalogue: &mut Catalogue<'_>, selection: &mut Selection) {
    if selection.listed.is_empty() {
        return;
    }
    let listed = selection.listed.iter().rev();
    let owners: FxHashMap<PathBuf, ComponentId> =
        listed.map(|(path, owner)| (catalogue.folders.place_of(path), *owner)).collect();
    for candidate in
        selection.candidates.iter_mut().filter(|it| !it.is_selected || it.component.is_none())
    {
        if let Some(&owner) = owners.get(&catalogue.folders.place_of(&candidate.path)) {
            (candidate.component, candidate.is_selected) = (Some(owner), true);
        }
    }
}
