//! tylab against GHC on packages, each checked by a process of its own.
//!
//! GHC reads no package description. So a package's folder has a file `ghc.args` with one argument a
//! line: the flags that cabal would pass, and the modules. tylab is given the same modules.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::Outcome;
use super::measure::{Bench, Measured, megabytes, milliseconds, ratio, row, table};

const ARGUMENTS: &str = "ghc.args";

pub(super) fn is_package(folder: &Path) -> bool {
    folder.join(ARGUMENTS).is_file()
}

pub(super) fn compare(bench: &Bench, packages: &[PathBuf]) -> Outcome<()> {
    let columns = ["package", "tylab CPU ms", "peak MB", "GHC CPU ms", "peak MB", "times tylab's"];
    table("Packages, one thread", &columns);
    let mut totals = [Measured::default(), Measured::default()];
    for package in packages {
        let measured = both(bench, package)?;
        print(&package.file_name().unwrap_or_default().to_string_lossy(), &measured);
        for (total, one) in totals.iter_mut().zip(&measured) {
            total.cpu += one.cpu;
            total.peak_bytes = total.peak_bytes.max(one.peak_bytes);
        }
    }
    print("all", &totals);
    Ok(())
}

fn print(name: &str, [ours, theirs]: &[Measured; 2]) {
    let cells = [ours, theirs].map(|it| [milliseconds(it.cpu), megabytes(it.peak_bytes)]);
    row(name, cells.into_iter().flatten().chain([ratio(theirs.cpu, ours.cpu)]));
}

fn both(bench: &Bench, package: &Path) -> Outcome<[Measured; 2]> {
    let arguments = std::fs::read_to_string(package.join(ARGUMENTS))?;
    let modules = arguments.lines().filter(|argument| !argument.starts_with('-'));
    let (mut tylab, mut ghc) = (Command::new(&bench.tylab), Command::new("ghc"));
    tylab.args(["check", "-j1"]).args(modules).current_dir(package);
    ghc.args(["-fno-code", "-w", "-v0"]).args(arguments.lines()).current_dir(package);
    let measured = bench.in_turns([tylab, ghc])?;
    match measured.iter().all(|it| it.succeeded) {
        true => Ok(measured),
        false => Err(format!("{} is not accepted by both", package.display()).into()),
    }
}
