//! `tylab check --watch`: a new report whenever a file changes, from one long-lived session.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

use notify::{Event, RecursiveMode, Watcher};
use tylab_driver::{Disk, FileSystem, Report, Session, Settings};
use tylab_project::is_description;
use tylab_project::load::may_bear_on_a_check;

use super::{Failure, Outcome, inputs, terminal};

/// An editor saves in several steps. This much quiet ends them.
const QUIET: Duration = Duration::from_millis(40);

/// Shows reports until `show` fails or the user interrupts.
pub(super) fn watch(
    settings: Settings,
    paths: &[PathBuf],
    import_folders: &[PathBuf],
    show: impl Fn(&Report) -> Result<(), Failure>,
) -> Outcome {
    if paths.iter().any(|path| path == Path::new("-")) {
        return Err(Failure::usage("standard input cannot be watched"));
    }
    let cannot_watch = |error| Failure::usage(format!("cannot watch the files: {error}"));
    let (sender, events) = mpsc::channel();
    let mut watcher = notify::recommended_watcher(sender).map_err(cannot_watch)?;
    let (mut session, mut watched) = (Session::new(settings), BTreeSet::new());
    let mut watch = |path: &Path| {
        // A file is often saved by replacing it, so it is its folder that is watched.
        let (folder, mode) = match path.parent() {
            Some(parent) if !path.is_dir() => {
                (Path::new(".").join(parent), RecursiveMode::NonRecursive)
            }
            _ => (path.to_owned(), RecursiveMode::Recursive),
        };
        let folder = folder
            .canonicalize()
            .map_err(|error| cannot_watch(notify::Error::io(error).add_path(folder)))?;
        if watched.insert(folder.clone()) {
            watcher.watch(&folder, mode).map_err(cannot_watch)
        } else {
            Ok(())
        }
    };
    let (folders, files): (Vec<_>, Vec<_>) =
        paths.iter().chain(import_folders).partition(|path| path.is_dir());
    folders.into_iter().chain(files).try_for_each(|path| watch(path))?;
    loop {
        let report = session.check(paths);
        let read = files_behind(&report);
        read.iter().for_each(|path| drop(watch(path)));
        inputs::name_unreadable(report.unreadable());
        show(&report)?;
        terminal::remark("watching for changes; Ctrl-C ends");
        if !events.iter().any(|event| event.as_ref().map_or(true, |event| matters(event, &read))) {
            return Ok(report.exit_status());
        }
        while events.recv_timeout(QUIET).is_ok() {}
    }
}

/// The modules of a report, the files that they include, and the descriptions above them.
fn files_behind(report: &Report) -> BTreeSet<PathBuf> {
    let modules = report.modules().iter().map(|module| module.path());
    let others = report.modules().iter().flat_map(|module| module.input().side_files());
    let paths = modules.chain(others.map(|file| Path::new(file.path())));
    let mut files: BTreeSet<PathBuf> = paths.filter_map(|path| path.canonicalize().ok()).collect();
    let folders: BTreeSet<&Path> = files.iter().flat_map(|file| file.ancestors().skip(1)).collect();
    let entries = folders.into_iter().flat_map(|folder| Disk.list(folder).unwrap_or_default());
    let descriptions: Vec<PathBuf> = entries.filter(|path| is_description(path)).collect();
    files.extend(descriptions);
    files
}

/// Reading a file is an event too, and the check does that.
fn matters(event: &Event, read: &BTreeSet<PathBuf>) -> bool {
    let is_input =
        |path: &PathBuf| may_bear_on_a_check(path) || read.contains(path) || path.is_dir();
    !event.kind.is_access() && event.paths.iter().any(is_input)
}
