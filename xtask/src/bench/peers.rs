//! tylab against GHC, OCaml and Hugs, where those are installed.

use std::path::{Path, PathBuf};
use std::process::Command;

use tylab_driver::{Disk, FileSystem};

use super::measure::{Bench, Measured, megabytes, milliseconds, ratio, row, table};
use super::{Outcome, workloads};

pub(super) fn own_workloads(bench: &Bench) -> Outcome<()> {
    let large = format!("{}-lines", bench.lines);
    bench.write(&format!("{large}/Main.hs"), &workloads::haskell(bench.lines))?;
    bench.write(&format!("{large}/main.ml"), &workloads::ocaml(bench.lines))?;
    bench.write("50-lines/Main.hs", workloads::SMALL)?;
    let classy = format!("{}-lines-with-classes", bench.lines / 4);
    bench.write(&format!("{classy}/Main.hs"), &workloads::classy(bench.lines / 4))?;
    [large.as_str(), classy.as_str(), "50-lines"]
        .into_iter()
        .try_for_each(|name| compare(bench, &bench.folder.join(name)))
}

/// tylab gets the whole folder at once, and a peer each program in it.
pub(super) fn compare(bench: &Bench, corpus: &Path) -> Outcome<()> {
    let name = corpus.file_name().unwrap_or_default().to_string_lossy();
    table(
        &format!("Against the peers: {name}"),
        &["checker", "CPU ms", "peak MB", "times tylab's", "accepts"],
    );
    let ours = bench.check(corpus, &[])?;
    let print = |name, it: &Measured| {
        let accepts = if it.succeeded { "all" } else { "not all" }.to_owned();
        row(
            name,
            [milliseconds(it.cpu), megabytes(it.peak_bytes), ratio(it.cpu, ours.cpu), accepts],
        );
    };
    print("`tylab check -j1`", &ours);
    let (programs, twin) =
        (programs(corpus), Vec::from_iter(Some(corpus.join("main.ml")).filter(|it| it.is_file())));
    let peers: [(&str, &[&str], &[PathBuf]); 3] = [
        ("`ghc -fno-code`", &["ghc", "-fno-code", "-XHaskell2010", "-w", "-v0"], &programs),
        (
            "`ocamlc -stop-after typing`",
            &["ocamlc", "-stop-after", "typing", "-w", "-a", "-c"],
            &twin,
        ),
        // Hugs is too old for today's libraries, so it only gets what has a twin.
        ("`hugs`", &["hugs", "-h20M"], if twin.is_empty() { &[] } else { &programs }),
    ];
    for (name, call, files) in peers.into_iter().filter(|(_, _, files)| !files.is_empty()) {
        match total(bench, call, files) {
            Ok(measured) => print(name, &measured),
            Err(error) => row(name, [format!("not run: {error}")]),
        }
    }
    Ok(())
}

/// The files that define `main` at the start of a line.
fn programs(corpus: &Path) -> Vec<PathBuf> {
    let is_main =
        |line: &str| line.trim_start_matches('>').split_whitespace().next() == Some("main");
    let defines_main = |path: &PathBuf| {
        path.file_stem().is_some_and(|stem| stem == "Main")
            || std::fs::read(path)
                .is_ok_and(|bytes| String::from_utf8_lossy(&bytes).lines().any(is_main))
    };
    Disk.sources_at(corpus).into_iter().flatten().filter(defines_main).collect()
}

fn total(bench: &Bench, call: &[&str], files: &[PathBuf]) -> Outcome<Measured> {
    let once =
        Bench { runs: 1, tylab: bench.tylab.clone(), folder: bench.folder.clone(), ..*bench };
    let bench = if files.len() > 1 { &once } else { bench };
    let mut total = Measured { succeeded: true, ..Measured::default() };
    for file in files {
        let mut command = Command::new(call[0]);
        command.args(&call[1..]).current_dir(file.parent().unwrap_or(file));
        if call[0] == "ocamlc" {
            command.arg("-o").arg(bench.folder.join("main.cmo"));
        }
        command.arg(file);
        let measured = bench.measure(command)?;
        total.cpu += measured.cpu;
        total.peak_bytes = total.peak_bytes.max(measured.peak_bytes);
        // Hugs reports an error and then ends well.
        total.succeeded &= measured.succeeded
            && !measured.out.contains("ERROR")
            && !measured.err.contains("ERROR");
    }
    Ok(total)
}
