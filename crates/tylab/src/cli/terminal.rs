//! Standard output and error, and how a command ends.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};
use std::{env, fmt};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use tylab_diagnostics::Renderer;
use tylab_ghc::Progress;

/// A run that is over sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);

/// A command's exit status, or why it stopped short.
pub(super) type Outcome = Result<u8, Failure>;

pub(super) enum Failure {
    /// A wrong call, or a file that cannot be read or written.
    Usage(String),
    /// Standard output cannot be written.
    Output(io::Error),
    Internal,
}

impl Failure {
    pub(super) fn usage(message: impl fmt::Display) -> Failure {
        Failure::Usage(message.to_string())
    }

    /// Tells the user, and gives the exit status.
    pub(super) fn report(self) -> u8 {
        let (message, status) = match self {
            Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
            Failure::Output(error) => (format!("cannot write the output: {error}"), 2),
            Failure::Usage(message) => (message, 2),
            Failure::Internal => ("this is a fault of tylab's own".to_owned(), 3),
        };
        remark(format_args!("error: {message}"));
        status
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}

/// Writes results to standard output. A reader that has had enough is no failure, so the command
/// still ends with the status that it has earned.
pub(super) fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Output(error)),
        _ => Ok(()),
    }
}

/// Writes a line to standard error. If that fails there is nowhere left to say so.
pub(super) fn remark(line: impl fmt::Display) {
    writeln!(io::stderr(), "{line}").ok();
}

/// Draws in colour if `stream` is a terminal whose user has not asked for none.
pub(super) fn renderer(stream: &impl IsTerminal) -> Renderer {
    let refused = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let dumb = env::var_os("TERM").is_some_and(|name| name == "dumb");
    Renderer::new().colour(stream.is_terminal() && !refused && !dumb)
}

/// An observer of `(done, total)` that shows a bar on a terminal once the run has proved long.
pub(super) fn progress_bar() -> impl Fn(usize, usize) + Send + Sync {
    let (started, bar) = (Instant::now(), OnceLock::new());
    move |done, total| {
        if started.elapsed() < PATIENCE {
            return;
        }
        let bar = bar.get_or_init(|| {
            let style = ProgressStyle::with_template("checking {wide_bar} {pos}/{len} modules");
            let bar = ProgressBar::new(total as u64).with_finish(ProgressFinish::AndClear);
            bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        });
        if done < total { bar.set_position(done as u64) } else { bar.finish_and_clear() }
    }
}

/// Says what is being read of the installed packages: on a terminal beside a spinner that leaves no
/// trace, and elsewhere line by line.
pub(super) fn first_use() -> tylab_ghc::Observer {
    let spinner = Mutex::new(None::<ProgressBar>);
    Arc::new(move |progress| {
        let mut spinner = spinner.lock().unwrap_or_else(PoisonError::into_inner);
        match progress {
            Progress::Done => spinner.take().iter().for_each(ProgressBar::finish_and_clear),
            _ if io::stderr().is_terminal() => {
                let spinner = spinner.get_or_insert_with(ProgressBar::new_spinner);
                spinner.enable_steady_tick(Duration::from_millis(100));
                spinner.set_message(progress.to_string());
            }
            _ => remark(progress),
        }
    })
}

/// `1 error`, `2 errors`.
pub(super) fn count(number: usize, noun: &str) -> String {
    let ending = if noun.ends_with('x') { "es" } else { "s" };
    format!("{number} {noun}{}", if number == 1 { "" } else { ending })
}
