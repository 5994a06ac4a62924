//! `cargo xtask bench`: times the engines, their stages and the peers, side by side in one run.

mod editing;
mod measure;
mod package;
mod packages;
mod peers;
mod plot;
mod sections;
mod workloads;

use std::error::Error;
use std::path::PathBuf;
use std::process::{Command, ExitCode};

use clap::ValueEnum;

use self::measure::Bench;

type Outcome<T> = Result<T, Box<dyn Error>>;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Folders of programs to time against the peers as well. A `main.ml` there is the OCaml twin,
    /// and a `ghc.args` makes it a package
    #[arg(value_name = "CORPUS")]
    corpora: Vec<PathBuf>,
    /// Time the language server on this module of a package, in the place of a made-up one
    #[arg(long, value_name = "FILE")]
    edit: Vec<PathBuf>,
    /// Run only these parts
    #[arg(long, value_enum, value_delimiter = ',')]
    only: Vec<Section>,
    /// The size of the main workload. Growth goes up to ten times as much, threads get five times
    #[arg(long, default_value_t = 20_000)]
    lines: usize,
    /// Take the best of this many runs; a run of over two seconds is not repeated
    #[arg(long, default_value_t = 7)]
    runs: usize,
    /// Time this binary, and do not build one
    #[arg(long, value_name = "BINARY")]
    tylab: Option<PathBuf>,
    /// Where the workloads and the plot are written
    #[arg(long, value_name = "DIR", default_value = "target/bench")]
    out: PathBuf,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Section {
    Corpora,
    Peers,
    Stages,
    Growth,
    Threads,
    Editing,
    Shapes,
}

pub(crate) fn run(arguments: &Arguments) -> ExitCode {
    match measure_all(arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn measure_all(arguments: &Arguments) -> Outcome<()> {
    let tylab = arguments.tylab.clone().map_or_else(build_release, Ok)?.canonicalize()?;
    std::fs::create_dir_all(&arguments.out)?;
    let bench = Bench {
        tylab,
        folder: arguments.out.canonicalize()?,
        runs: arguments.runs,
        lines: arguments.lines,
    };
    let chosen = Section::value_variants()
        .iter()
        .filter(|it| arguments.only.is_empty() || arguments.only.contains(it));
    for section in chosen {
        match section {
            Section::Corpora => corpora(&bench, &arguments.corpora)?,
            Section::Peers => peers::own_workloads(&bench)?,
            Section::Stages => sections::stages(&bench)?,
            Section::Growth => sections::growth(&bench)?,
            Section::Threads => sections::threads(&bench)?,
            Section::Editing if !arguments.edit.is_empty() => {
                package::latency(&bench, &arguments.edit)?;
            }
            Section::Editing => editing::latency(&bench)?,
            Section::Shapes => sections::shapes(&bench)?,
        }
    }
    Ok(())
}

fn corpora(bench: &Bench, folders: &[PathBuf]) -> Outcome<()> {
    let folders = folders.iter().map(|it| it.canonicalize()).collect::<Result<Vec<_>, _>>()?;
    let (described, plain): (Vec<_>, Vec<_>) =
        folders.into_iter().partition(|it| packages::is_package(it));
    if !described.is_empty() {
        packages::compare(bench, &described)?;
    }
    plain.iter().try_for_each(|folder| peers::compare(bench, folder))
}

/// The command itself is timed, since it has an allocator of its own.
fn build_release() -> Outcome<PathBuf> {
    let cargo = std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into());
    if !Command::new(cargo).args(["build", "--release", "--package", "tylab"]).status()?.success() {
        return Err("tylab does not build".into());
    }
    let profiles =
        std::env::current_exe()?.ancestors().nth(2).map(PathBuf::from).unwrap_or_default();
    Ok(profiles.join("release").join(format!("tylab{}", std::env::consts::EXE_SUFFIX)))
}
