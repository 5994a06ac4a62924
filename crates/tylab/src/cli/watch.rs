//! `tylab check --watch`: a new report whenever a file changes, from one long-lived session.
//!
//! [`Watched`] says whether the last check is out of date. The system's events only say when to ask,
//! since they miss much: a folder that is replaced, a link's target, a disk on the network. So it is
//! also asked at intervals.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};
use tylab_driver::{Report, Session, Settings};
use tylab_project::Watched;
use tylab_project::load::may_bear_on_a_check;

use super::{Failure, Outcome, inputs, terminal};

/// An editor saves in several steps. This long after the first, it is done.
const SAVING: Duration = Duration::from_millis(40);

/// The shortest time between two looks that no event has asked for.
const INTERVAL: Duration = Duration::from_millis(250);

/// In a large project the interval is so many times as long as a look, to keep the processor free.
const REST_PER_LOOK: u32 = 30;

/// Shows reports until `show` fails or the user interrupts.
pub(super) fn watch(
    settings: Settings,
    paths: &[PathBuf],
    show: impl Fn(&Report) -> Result<(), Failure>,
) -> Outcome {
    for path in paths {
        if path == Path::new("-") {
            return Err(Failure::usage("standard input cannot be watched"));
        }
        if let Some(folder) = path.parent().filter(|it| !Path::new(".").join(it).is_dir()) {
            let folder = folder.display();
            return Err(Failure::usage(format!(
                "cannot watch the files: there is no folder {folder}"
            )));
        }
    }
    let files = Watched::new(paths);
    let (mut session, mut alarm) = (Session::watching(settings, files.clone()), Alarm::new());
    loop {
        files.forget();
        let report = session.check(paths);
        alarm.watch(files.folders());
        inputs::name_unreadable(report.unreadable());
        show(&report)?;
        terminal::remark("watching for changes; Ctrl-C ends");
        loop {
            let started = Instant::now();
            if files.has_changed() {
                break;
            }
            alarm.wait(INTERVAL.max(started.elapsed() * REST_PER_LOOK));
        }
    }
}

/// Rings when a source file in one of some folders may have changed.
struct Alarm {
    /// `None` if the system has no watcher to spare.
    watcher: Option<RecommendedWatcher>,
    folders: BTreeSet<PathBuf>,
    rings: Receiver<()>,
}

impl Alarm {
    fn new() -> Alarm {
        let (bell, rings) = mpsc::sync_channel(1);
        // Reading a file is an event too, and the check does that.
        let matters = |event: Event| {
            !event.kind.is_access() && event.paths.iter().any(|path| may_bear_on_a_check(path))
        };
        let watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
            if event.is_ok_and(matters) {
                _ = bell.try_send(());
            }
        });
        Alarm { watcher: watcher.ok(), folders: BTreeSet::new(), rings }
    }

    /// A folder may have been made anew under its old name, so each is registered again.
    fn watch(&mut self, folders: BTreeSet<PathBuf>) {
        let Some(watcher) = &mut self.watcher else { return };
        for folder in self.folders.difference(&folders) {
            _ = watcher.unwatch(folder);
        }
        for folder in &folders {
            _ = watcher.watch(folder, RecursiveMode::NonRecursive);
        }
        self.folders = folders;
    }

    fn wait(&self, longest: Duration) {
        match self.rings.recv_timeout(longest) {
            Ok(()) => std::thread::sleep(SAVING),
            Err(mpsc::RecvTimeoutError::Disconnected) => std::thread::sleep(longest),
            Err(mpsc::RecvTimeoutError::Timeout) => {}
        }
    }
}
