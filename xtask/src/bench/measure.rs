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
    fn checking(&self, path: &Path, options: &[&str]) -> Command {
        let threads =
            if options.iter().any(|it| it.starts_with("-j")) { None } else { Some("-j1") };
        let mut command = Command::new(&self.tylab);
        command.arg("check").args(threads).args(options).arg(path);
        command
    }

    pub(super) fn check(&self, path: &Path, options: &[&str]) -> Outcome<Measured> {
        self.measure(self.checking(path, options))
    }

    /// The same for a program that has to be accepted, lest an early error pass for speed.
    pub(super) fn accept(&self, path: &Path, options: &[&str]) -> Outcome<Measured> {
        self.accept_each([(path, options)]).map(|[only]| only)
    }

    /// The same for checks that are to be compared.
    pub(super) fn accept_each<const N: usize>(
        &self,
        checks: [(&Path, &[&str]); N],
    ) -> Outcome<[Measured; N]> {
        let measured = self.in_turns(checks.map(|(path, options)| self.checking(path, options)))?;
        match checks.iter().zip(&measured).find(|(_, it)| !it.succeeded) {
            Some(((path, options), _)) => {
                Err(format!("{} is not accepted with {options:?}", path.display()).into())
            }
            None => Ok(measured),
        }
    }

    pub(super) fn measure(&self, command: Command) -> Outcome<Measured> {
        self.in_turns([command]).map(|[only]| only)
    }

    /// The commands take turns, so that a slow spell of the machine falls on all alike.
    pub(super) fn in_turns<const N: usize>(
        &self,
        mut commands: [Command; N],
    ) -> Outcome<[Measured; N]> {
        let unmeasured =
            |_| Measured { cpu: Duration::MAX, wall: Duration::MAX, ..Measured::default() };
        let mut bests = [(); N].map(unmeasured);
        for _ in 0..self.runs.max(1) {
            for (command, best) in commands.iter_mut().zip(&mut bests) {
                let run = self.once(command)?;
                let wall = best.wall.min(run.wall);
                if run.cpu < best.cpu {
                    *best = run;
                }
                best.wall = wall;
            }
            if bests.iter().all(|best| best.cpu > WORTH_REPEATING) {
                break;
            }
        }
        Ok(bests)
    }

    fn once(&self, command: &mut Command) -> Outcome<Measured> {
        let (out, err) = (self.folder.join("stdout"), self.folder.join("stderr"));
        command.stdin(Stdio::null()).stdout(File::create(&out)?).stderr(File::create(&err)?);
        let started = Instant::now();
        let ended = command.spawn()?.wait4()?;
        let read = |path| std::fs::read(path).map(|it| String::from_utf8_lossy(&it).into_owned());
        Ok(Measured {
            wall: started.elapsed(),
            cpu: ended.rusage.utime + ended.rusage.stime,
            peak_bytes: ended.rusage.maxrss,
            succeeded: ended.status.success(),
            out: read(&out)?,
            err: read(&err)?,
        })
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
