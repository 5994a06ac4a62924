//! Running tylab in a process of its own, which can be stopped when its time is up.

use std::ffi::OsStr;
use std::io::Read;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

pub(super) struct Tylab {
    /// `None` for the one that is linked into this program.
    binary: Option<PathBuf>,
    time_limit: Duration,
}

pub(super) struct Finished {
    pub(super) status: Option<i32>,
    pub(super) output: String,
    pub(super) errors: String,
}

/// A program that prints without end must not fill our memory before its time is up.
const MOST_OUTPUT: u64 = 1 << 28;

impl Tylab {
    pub(super) fn new(binary: Option<PathBuf>, time_limit: Duration) -> Tylab {
        Tylab { binary, time_limit }
    }

    pub(super) fn call(&self, arguments: &[&OsStr]) -> Result<Finished, String> {
        let cannot_run = |error| format!("cannot run tylab: {error}");
        let mut command = match &self.binary {
            Some(binary) => Command::new(binary),
            None => Command::new(std::env::current_exe().map_err(cannot_run)?),
        };
        command.args(self.binary.is_none().then_some("tylab")).args(arguments);
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().map_err(cannot_run)?;
        let (output, errors) = (drain(child.stdout.take()), drain(child.stderr.take()));
        let output = output.recv_timeout(self.time_limit);
        if output.is_err() {
            child.kill().map_err(cannot_run)?;
        }
        let status = child.wait().map_err(cannot_run)?.code();
        let output = output.map_err(|_| format!("no answer within {:?}", self.time_limit))?;
        Ok(Finished { status, output, errors: errors.recv().unwrap_or_default() })
    }
}

/// Sends all that comes from `pipe` once it is closed.
fn drain(pipe: Option<impl Read + Send + 'static>) -> mpsc::Receiver<String> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut bytes = Vec::new();
        pipe?.take(MOST_OUTPUT).read_to_end(&mut bytes).ok()?;
        sender.send(String::from_utf8_lossy(&bytes).into_owned()).ok()
    });
    receiver
}
