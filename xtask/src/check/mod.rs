//! `cargo xtask check`: holds a corpus against its `expect` comments.

mod answer;
mod expectation;
mod judge;
mod process;
mod summary;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use indicatif::ProgressBar;
use rayon::prelude::*;
use tylab_diagnostics::{FileId, SavedFile};
use tylab_driver::{Disk, FileSystem, InputError};
use tylab_project::{Options, load};

use self::expectation::Expectation;
use self::judge::{Judge, Outcome};
use self::process::Tylab;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Files and folders [default: testsuite/, with --certify and --strict]
    paths: Vec<PathBuf>,
    /// Take only this engine's expectations, and use it for files that have none
    #[arg(long, value_name = "NAME")]
    engine: Option<String>,
    /// Require a certificate for each accepted binding
    #[arg(long)]
    certify: bool,
    /// Fail on a diagnostic that nothing expects
    #[arg(long)]
    strict: bool,
    /// Take the I-th of N equal shares of the files, counting from 1
    #[arg(long, value_name = "I/N", value_parser = shard, default_value = "1/1")]
    shard: (usize, usize),
    /// The seconds that one engine may take on one file
    #[arg(long, value_name = "SECONDS", default_value_t = 20)]
    time_limit: u64,
    /// Hold this binary to the expectations, and not the workspace's own
    #[arg(long, value_name = "BINARY")]
    tylab: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

// The flags that are passed on to tylab. A doc comment here would reach `--help`.
#[derive(clap::Args)]
struct Reading {
    /// Read all modules as Haskell98, Haskell2010, GHC2021 or GHC2024
    #[arg(long, value_name = "NAME")]
    language: Option<String>,
    /// Turn on an extension in all modules
    #[arg(short = 'X', value_name = "NAME")]
    extensions: Vec<String>,
    /// Define a macro for the modules that use CPP
    #[arg(short = 'D', value_name = "NAME[=VALUE]")]
    definitions: Vec<String>,
    /// Check against these libraries [default: auto, and for testsuite/ bundled]
    #[arg(long, value_name = "auto|bundled|installed")]
    libraries: Option<String>,
    /// Look for installed packages in this database too
    #[arg(long, value_name = "DIR")]
    package_db: Vec<String>,
    /// The GHC whose installed packages are read
    #[arg(long, value_name = "PROGRAM")]
    ghc: Option<String>,
}

impl Reading {
    /// Those for `run` as well as `check`.
    fn language_flags(&self) -> Vec<String> {
        let language = flags("--language", &self.language);
        language
            .chain(flags("-X", &self.extensions))
            .chain(flags("-D", &self.definitions))
            .collect()
    }

    /// The project's own suite must come out the same with and without GHC.
    fn library_flags(&self, own_suite: bool) -> Vec<String> {
        let libraries = self.libraries.clone().or(own_suite.then(|| "bundled".to_owned()));
        let databases = flags("--package-db", &self.package_db);
        flags("--libraries", &libraries).chain(databases).chain(flags("--ghc", &self.ghc)).collect()
    }
}

fn flags<'a>(
    name: &str,
    values: impl IntoIterator<Item = &'a String>,
) -> impl Iterator<Item = String> {
    values.into_iter().flat_map(move |value| [name.to_owned(), value.clone()])
}

fn shard(text: &str) -> Result<(usize, usize), String> {
    let numbers = text.split_once('/').and_then(|(i, n)| i.parse().ok().zip(n.parse().ok()));
    numbers.filter(|(i, n)| (1..=*n).contains(i)).ok_or_else(|| "write I/N with 1 ≤ I ≤ N".into())
}

/// One engine on one file.
struct Job {
    file: PathBuf,
    /// The row of the summary that it counts in.
    folder: PathBuf,
    spec: String,
    expectations: Vec<Expectation>,
}

pub(crate) fn run(arguments: &Arguments) -> ExitCode {
    let own_suite = arguments.paths.is_empty();
    let suite = [Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("testsuite")];
    let jobs = match plan(if own_suite { &suite } else { &arguments.paths }, arguments) {
        Ok(jobs) => jobs,
        Err(problem) => {
            eprintln!("error: {problem}");
            return ExitCode::from(2);
        }
    };
    let judge = Judge {
        tylab: Tylab::new(arguments.tylab.clone(), Duration::from_secs(arguments.time_limit)),
        certify: arguments.certify || own_suite,
        strict: arguments.strict || own_suite,
        language_flags: arguments.reading.language_flags(),
        library_flags: arguments.reading.library_flags(own_suite),
    };
    let progress = ProgressBar::new(jobs.len() as u64);
    let judged = jobs.par_iter().map(|job| judge.judge(job)).inspect(|_| progress.inc(1));
    let outcomes: Vec<Outcome> = judged.collect();
    progress.finish_and_clear();
    print!("{}", summary::write(&jobs, &outcomes));
    ExitCode::from(u8::from(outcomes.iter().any(|outcome| !outcome.faults.is_empty())))
}

fn plan(paths: &[PathBuf], arguments: &Arguments) -> Result<Vec<Job>, String> {
    let mut files = Vec::new();
    for path in paths {
        for found in checked_files(path) {
            let file = found.map_err(|problem| problem.to_string())?;
            files.push((folder_of(&file, path, paths.len() == 1), file));
        }
    }
    let (share, shares) = arguments.shard;
    let mut jobs = Vec::new();
    for (folder, file) in files.into_iter().skip(share - 1).step_by(shares) {
        let expectations = expectation::all_in(&read_text(&file).unwrap_or_default())
            .map_err(|problem| format!("{}:{problem}", file.display()))?;
        let mut by_spec = BTreeMap::<String, Vec<Expectation>>::new();
        if expectations.is_empty() {
            by_spec.insert(arguments.engine.clone().unwrap_or_else(|| "auto".into()), Vec::new());
        }
        let chosen = |spec: &str| {
            arguments
                .engine
                .as_deref()
                .is_none_or(|engine| [spec, engine_of(spec)].contains(&engine))
        };
        for (spec, expectation) in expectations.into_iter().filter(|(spec, _)| chosen(spec)) {
            by_spec.entry(spec).or_default().push(expectation);
        }
        let job = |(spec, expectations)| Job {
            file: file.clone(),
            folder: folder.clone(),
            spec,
            expectations,
        };
        jobs.extend(by_spec.into_iter().map(job));
    }
    Ok(jobs)
}

/// The files at `path`, but for those that `tylab check` skips there.
fn checked_files(path: &Path) -> Vec<Result<PathBuf, InputError>> {
    let skipped = load::skipped(&Disk, path, &Options::default());
    let mut files = Disk.sources_at(path);
    files.retain(|found| !found.as_ref().is_ok_and(|file| skipped.contains(file)));
    files
}

/// Each path that was given is a row, but the only one is split into the folders right under it.
fn folder_of(file: &Path, given: &Path, split: bool) -> PathBuf {
    let below = file.ancestors().skip(1).find(|folder| split && folder.parent() == Some(given));
    below.unwrap_or(given).to_owned()
}

fn engine_of(spec: &str) -> &str {
    spec.split_once(':').map_or(spec, |(engine, _)| engine)
}

/// `None` for a file that tylab will refuse in its own words.
fn read_text(path: &Path) -> Option<String> {
    let file = SavedFile::decode(FileId::new(""), &Disk.read(path).ok()?).ok()?;
    Some(file.source().text().to_owned())
}
