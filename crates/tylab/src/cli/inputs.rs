//! The options that all checking commands share, and `-` for standard input.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use tylab_driver::{InputError, Report, Session, Settings, Spec};

use super::terminal::{self, Failure};

/// What messages call standard input.
pub(super) const STANDARD_INPUT: &str = "<stdin>";

#[derive(clap::Args)]
pub(super) struct EngineOption {
    /// The engine, as NAME or NAME:key=value,… (see `tylab engines`)
    #[arg(long, value_name = "SPEC", default_value = "auto")]
    pub(super) engine: Spec,
}

#[derive(clap::Args)]
pub(super) struct SearchOptions {
    /// Look for imported modules in this folder too
    #[arg(short = 'i', long = "import-dir", value_name = "DIR", value_parser = folder)]
    pub(super) import_folders: Vec<PathBuf>,
    /// Use at most N threads [default: all]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    jobs: Option<u16>,
}

fn folder(path: &str) -> Result<PathBuf, &'static str> {
    Some(PathBuf::from(path)).filter(|path| path.is_dir()).ok_or("there is no such folder")
}

impl SearchOptions {
    pub(super) fn settings(&self, engine: &Spec) -> Settings {
        let settings =
            Settings::new().engine(engine.clone()).jobs(self.jobs.map_or(0, usize::from));
        self.import_folders.iter().fold(settings, Settings::import_folder)
    }
}

/// For a command that takes one file.
pub(super) fn refuse_folder(path: &Path) -> Result<(), Failure> {
    if path.is_dir() {
        return Err(Failure::usage(format!("{} is a folder, not a file", path.display())));
    }
    Ok(())
}

/// A session with a progress bar, and the paths to give it: standard input is read into a buffer.
pub(super) fn open(
    settings: Settings,
    paths: &[PathBuf],
) -> Result<(Session, Vec<PathBuf>), Failure> {
    let mut session = Session::new(settings);
    session.on_progress(terminal::progress_bar());
    let is_input = |path: &PathBuf| path == Path::new("-");
    if paths.iter().any(is_input) {
        let mut bytes = Vec::new();
        let read =
            io::stdin().take(tylab_names::limits::FILE_SIZE as u64 + 1).read_to_end(&mut bytes);
        read.map_err(|error| Failure::usage(format!("cannot read standard input: {error}")))?;
        session.set_buffer(STANDARD_INPUT, bytes);
    }
    let named = |path: &PathBuf| if is_input(path) { STANDARD_INPUT.into() } else { path.clone() };
    Ok((session, paths.iter().map(named).collect()))
}

/// Checks `paths` once, and says which of them could not be read. The report is never freed: the
/// process is about to end, and taking it apart would only cost time.
pub(super) fn check(settings: Settings, paths: &[PathBuf]) -> Result<&'static Report, Failure> {
    let (mut session, paths) = open(settings, paths)?;
    let report = Box::leak(Box::new(session.check(&paths)));
    name_unreadable(report.unreadable());
    Ok(report)
}

pub(super) fn name_unreadable(errors: &[InputError]) {
    for error in errors {
        terminal::remark(format_args!("error[{}]: {error}", error.code()));
    }
}
