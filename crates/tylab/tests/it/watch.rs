//! `tylab check --watch`

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Child;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crate::Sandbox;

const MAIN: &str = "import Deep.Lib\nx = not flag\n";
const GOOD: &str = "module Deep.Lib where\nflag = True\n";
const BAD: &str = "module Deep.Lib where\nflag = 'no'\n";

struct Watch {
    process: Child,
    summaries: Receiver<String>,
}

impl Watch {
    fn start(sandbox: &Sandbox, arguments: &[&str]) -> Watch {
        let all = [&["check", "--libraries", "bundled", "--watch"], arguments].concat();
        let mut process = sandbox.command(&all).spawn().unwrap();
        let lines = BufReader::new(process.stdout.take().unwrap()).lines().map_while(Result::ok);
        let (sender, summaries) = mpsc::channel();
        std::thread::spawn(move || {
            lines.filter(|it| it.starts_with("checked")).try_for_each(|it| sender.send(it))
        });
        Watch { process, summaries }
    }

    /// Reports on a change that is half made may come first.
    #[track_caller]
    fn reports(&self, summary: &str) {
        let mut seen = Vec::new();
        while seen.last().is_none_or(|last| *last != format!("checked {summary}")) {
            match self.summaries.recv_timeout(Duration::from_secs(60)) {
                Ok(next) => seen.push(next),
                Err(_) => panic!("no `{summary}` after {seen:?}"),
            }
        }
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).unwrap();
    }
}

#[test]
fn an_imported_folder_may_appear_go_and_come_back() {
    let sandbox = Sandbox::new(&[("Main.hs", MAIN), ("lib/README", "")]);
    let watch = Watch::start(&sandbox, &["-i", "lib", "Main.hs"]);
    for _ in 0..2 {
        watch.reports("1 module: 1 error");
        sandbox.write("lib/Deep/Lib.hs", GOOD.as_bytes());
        watch.reports("2 modules: no errors");
        sandbox.write("lib/Deep/Lib.hs", BAD.as_bytes());
        watch.reports("2 modules: 1 error");
        fs::remove_dir_all(sandbox.path("lib")).unwrap();
    }
}

#[test]
fn a_watched_folder_may_lose_a_subfolder_and_be_made_again() {
    let sandbox = Sandbox::new(&[("src/A.hs", "a = 1"), ("src/sub/B.hs", "b = not 'b'")]);
    let watch = Watch::start(&sandbox, &["src"]);
    watch.reports("2 modules: 1 error");
    fs::rename(sandbox.path("src/sub"), sandbox.path("away")).unwrap();
    watch.reports("1 module: no errors");
    fs::remove_dir_all(sandbox.path("src")).unwrap();
    sandbox.write("src/new/C.hs", b"c = not 'c'");
    watch.reports("1 module: 1 error");
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_to_a_file_of_any_name() {
    let sandbox = Sandbox::new(&[("one/script", "a = 1"), ("two/script", "a = 2")]);
    let link_to = |target| {
        std::os::unix::fs::symlink(target, sandbox.path("draft")).unwrap();
        fs::rename(sandbox.path("draft"), sandbox.path("link")).unwrap();
    };
    link_to("one/script");
    let watch = Watch::start(&sandbox, &["link"]);
    watch.reports("1 module: no errors");
    sandbox.write("one/script", b"a = b");
    watch.reports("1 module: 1 error");
    link_to("two/script");
    watch.reports("1 module: no errors");
}

#[test]
fn a_busy_log_neither_delays_a_report_nor_causes_one() {
    let (sandbox, is_done) = (Sandbox::new(&[("A.hs", "a = 1")]), AtomicBool::new(false));
    let watch = Watch::start(&sandbox, &["."]);
    watch.reports("1 module: no errors");
    let (after_log, after_edit) = std::thread::scope(|scope| {
        scope.spawn(|| {
            while !is_done.load(Ordering::Relaxed) {
                sandbox.write("build.log", b"busy");
                std::thread::sleep(Duration::from_millis(5));
            }
        });
        let after_log = watch.summaries.recv_timeout(Duration::from_millis(600));
        sandbox.write("A.new", b"a = b");
        fs::rename(sandbox.path("A.new"), sandbox.path("A.hs")).unwrap();
        let after_edit = watch.summaries.recv_timeout(Duration::from_secs(60));
        is_done.store(true, Ordering::Relaxed);
        (after_log.ok(), after_edit.ok())
    });
    assert_eq!((after_log, after_edit.as_deref()), (None, Some("checked 1 module: 1 error")));
}
