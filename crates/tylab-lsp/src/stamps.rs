//! Noticing changes on disk, for a client that cannot watch files.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use tylab_driver::{Disk, FileSystem, Report};

/// The time that a file is stamped with may be this far behind the clock.
const CLOCK_LAG: Duration = Duration::from_millis(100);

/// The time of the last change and the length, or `None` if nothing is there.
type Stamp = Option<(SystemTime, u64)>;

/// The files that a check has read, and the folders in which a new one would matter.
#[derive(Default)]
pub(crate) struct Stamps(BTreeMap<PathBuf, Stamp>);

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl Stamps {
    /// Follows the files of `report` from now on. What has changed since its check `started` counts
    /// as changed, since the check may have missed that.
    pub(crate) fn follow(
        &mut self,
        report: &Report,
        started: SystemTime,
        import_folders: &[PathBuf],
    ) {
        let mut before = std::mem::take(&mut self.0);
        let mut paths = import_folders.to_vec();
        for module in report.all_modules() {
            paths.extend(module.saved_files().map(|(path, _)| path.to_owned()));
            paths.extend(module.input().side_files().map(|it| it.path().into()));
            // A module's name says how far up its source folder is.
            let depth = module.name().split('.').count();
            let folders: Vec<&Path> = module.path().ancestors().skip(1).take(depth).collect();
            paths.extend(folders.iter().map(|it| it.to_path_buf()));
            let roots =
                folders.last().copied().into_iter().chain(import_folders.iter().map(|it| &**it));
            for root in roots {
                for missing in &module.input().missing {
                    paths.push(root.join(missing.name.as_str().replace('.', "/") + ".hs"));
                }
            }
        }
        if let Some(first) = report.modules().first() {
            paths.extend(descriptions_above(first.path(), &before));
        }
        for path in paths {
            let known = before.remove(&path);
            let settled =
                |path: &Path| stamp(path).filter(|(modified, _)| *modified < started - CLOCK_LAG);
            self.0.entry(path).or_insert_with_key(|path| known.unwrap_or_else(|| settled(path)));
        }
    }

    /// Whether anything has changed since this was last asked.
    pub(crate) fn have_changed(&mut self) -> bool {
        let mut has_changed = false;
        for (path, known) in &mut self.0 {
            let now = stamp(path);
            has_changed |= std::mem::replace(known, now) != now;
        }
        has_changed
    }
}

/// The descriptions in the nearest folder above `file` that has any. Those `known` spare the search.
fn descriptions_above(file: &Path, known: &BTreeMap<PathBuf, Stamp>) -> Vec<PathBuf> {
    let is_description = |path: &PathBuf| tylab_project::is_description(path);
    let is_above = |path: &PathBuf| path.parent().is_some_and(|folder| file.starts_with(folder));
    let found: Vec<PathBuf> =
        known.keys().filter(|it| is_description(it) && is_above(it)).cloned().collect();
    if !found.is_empty() {
        return found;
    }
    let within = |folder: &Path| -> Vec<PathBuf> {
        Disk.list(folder).unwrap_or_default().into_iter().filter(is_description).collect()
    };
    file.ancestors().skip(1).map(within).find(|it| !it.is_empty()).unwrap_or_default()
}
