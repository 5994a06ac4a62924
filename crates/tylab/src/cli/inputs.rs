//! The options that all checking commands share, and `-` for standard input.

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use tylab_driver::{InputError, Libraries, Report, Session, SettingError, Settings, Spec};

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
    /// Read all modules as Haskell98, Haskell2010, GHC2021 or GHC2024, whatever their packages say
    #[arg(long, value_name = "NAME", value_parser = accepted_by(Settings::language))]
    language: Option<String>,
    /// Turn on an extension in all modules, or with No before its name turn it off
    #[arg(short = 'X', value_name = "NAME", value_parser = accepted_by(Settings::extension))]
    extensions: Vec<String>,
    /// Define a macro for the modules that use CPP
    #[arg(short = 'D', value_name = "NAME[=VALUE]", value_parser = accepted_by(Settings::define))]
    definitions: Vec<String>,
    /// Check against the bundled libraries or those that GHC has installed
    #[arg(long, value_name = "auto|bundled|installed", default_value = "auto")]
    libraries: Libraries,
    /// Look for installed packages in this database too
    #[arg(long = "package-db", value_name = "DIR", value_parser = folder)]
    package_databases: Vec<PathBuf>,
    /// Read the packages of this GHC [default: the one on the path]
    #[arg(long, value_name = "PROGRAM")]
    ghc: Option<PathBuf>,
    /// Use at most N threads [default: all]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
    jobs: Option<u16>,
}

fn folder(path: &str) -> Result<PathBuf, &'static str> {
    Some(PathBuf::from(path)).filter(|path| path.is_dir()).ok_or("there is no such folder")
}

type Setter = fn(Settings, &str) -> Result<Settings, SettingError>;

/// Lets through the values that a setting takes.
fn accepted_by(set: Setter) -> impl Fn(&str) -> Result<String, SettingError> + Clone {
    move |value| set(Settings::new(), value).map(|_| value.to_owned())
}

impl SearchOptions {
    pub(super) fn settings(&self, engine: &Spec) -> Settings {
        let jobs = self.jobs.map_or(0, usize::from);
        let settings = Settings::new().engine(engine.clone()).jobs(jobs).libraries(self.libraries);
        let settings = self.package_databases.iter().fold(settings, Settings::package_database);
        let settings =
            self.ghc.iter().fold(settings, Settings::ghc).on_first_use(terminal::first_use());
        let mut settings = self.import_folders.iter().fold(settings, Settings::import_folder);
        let chosen: [(&[String], Setter); 3] = [
            (self.language.as_slice(), Settings::language),
            (&self.extensions, Settings::extension),
            (&self.definitions, Settings::define),
        ];
        for (values, set) in chosen {
            for value in values {
                settings = set(settings, value).expect("the parser of the arguments accepted it");
            }
        }
        settings
    }

    /// For a command that evaluates, which takes the bodies that only the bundled libraries have.
    pub(super) fn settings_to_run(&self, engine: &Spec) -> Result<Settings, Failure> {
        if self.libraries == Libraries::Installed {
            return Err(Failure::usage("a program can be run with the bundled libraries only"));
        }
        Ok(self.settings(engine).libraries(Libraries::Bundled))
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
