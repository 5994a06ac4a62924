//! Running a command for its time and memory, and printing tables of those.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait4::Wait4;

use super::Outcome;

const WORTH_REPEATING: Duration = Duration::from_secs(2);

pub(super) struct Bench {
    pub(super) tylab: PathBuf,
    pub(super) folder: PathBuf,
    pub(super) runs: usize,
    pub(super) lines: usize,
}

/// The best of some runs.
#[derive(Default)]
pub(super) struct Measured {
    /// User and system time.
    pub(super) cpu: Duration,
    pub(super) wall: Duration,
    pub(super) peak_bytes: u64,
    pub(super) succeeded: bool,
    pub(super) out: String,
    pub(super) err: String,
}

impl Bench {
    /// Writes a file of a workload, and gives its path.
    pub(super) fn write(&self, name: &str, text: &str) -> Outcome<PathBuf> {
        let path = self.folder.join(name);
        std::fs::create_dir_all(path.parent().unwrap_or(&self.folder))?;
        std::fs::write(&path, text)?;
        Ok(path)
    }

    /// `tylab check`, on one thread unless `options` say otherwise.
    pub(super) fn check(&self, path: &Path, options: &[&str]) -> Outcome<Measured> {
        let threads =
            if options.iter().any(|it| it.starts_with("-j")) { None } else { Some("-j1") };
        self.measure(Command::new(&self.tylab).arg("check").args(threads).args(options).arg(path))
    }

    /// The same for a program that has to be accepted, lest an early error pass for speed.
    pub(super) fn accept(&self, path: &Path, options: &[&str]) -> Outcome<Measured> {
        let measured = self.check(path, options)?;
        let refusal = || format!("{} is not accepted with {options:?}", path.display()).into();
        if measured.succeeded { Ok(measured) } else { Err(refusal()) }
    }

    pub(super) fn measure(&self, command: &mut Command) -> Outcome<Measured> {
        let (out, err) = (self.folder.join("stdout"), self.folder.join("stderr"));
        let mut best = Measured { cpu: Duration::MAX, wall: Duration::MAX, ..Measured::default() };
        for _ in 0..self.runs.max(1) {
            command.stdin(Stdio::null()).stdout(File::create(&out)?).stderr(File::create(&err)?);
            let started = Instant::now();
            let ended = command.spawn()?.wait4()?;
            best.wall = best.wall.min(started.elapsed());
            let cpu = ended.rusage.utime + ended.rusage.stime;
            if cpu < best.cpu {
                let read =
                    |path| std::fs::read(path).map(|it| String::from_utf8_lossy(&it).into_owned());
                let (peak_bytes, succeeded) = (ended.rusage.maxrss, ended.status.success());
                best = Measured {
                    cpu,
                    wall: best.wall,
                    peak_bytes,
                    succeeded,
                    out: read(&out)?,
                    err: read(&err)?,
                };
            }
            if cpu > WORTH_REPEATING {
                break;
            }
        }
        Ok(best)
    }
}

pub(super) fn milliseconds(time: Duration) -> String {
    let time = time.as_secs_f64() * 1e3;
    if time < 100.0 { format!("{time:.1}") } else { format!("{time:.0}") }
}

pub(super) fn megabytes(bytes: u64) -> String {
    format!("{:.0}", bytes as f64 / 1e6)
}

pub(super) fn ratio(slow: Duration, fast: Duration) -> String {
    format!("{:.2}", slow.div_duration_f64(fast))
}

/// Starts a Markdown table. Rows are printed as they are measured.
pub(super) fn table(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

pub(super) fn row(name: &str, cells: impl IntoIterator<Item = String>) {
    println!("| {name} | {} |", cells.into_iter().collect::<Vec<_>>().join(" | "));
}
