//! tylab against itself: stages, growth, threads and unusual shapes.

use std::time::{Duration, Instant};

use super::measure::{Bench, megabytes, milliseconds, ratio, row, table};
use super::{Outcome, plot, workloads};

fn engines() -> impl Iterator<Item = &'static str> {
    tylab_driver::engines().map(|engine| engine.name()).filter(|&name| name != "auto")
}

pub(super) fn stages(bench: &Bench) -> Outcome<()> {
    const STAGES: [&str; 5] = ["parse", "resolve", "kinds", "infer", "patterns"];
    let text = workloads::haskell(bench.lines);
    let path = bench.write("stages/Main.hs", &text)?;
    let title = format!("Stages: {} lines, {} kB, one thread, ms", bench.lines, text.len() / 1000);
    table(&title, &[&["engine"], &STAGES[..], &["whole process", "peak MB"]].concat());
    let lex = |_| {
        let started = Instant::now();
        std::hint::black_box(tylab_syntax::tokens(&text).count());
        started.elapsed()
    };
    row("the bare lexer", [milliseconds((0..bench.runs).map(lex).min().unwrap_or_default())]);
    let certifying = ("`top --certify`".to_owned(), vec!["--certify"]);
    for (name, mut options) in
        engines().map(|it| (format!("`{it}`"), vec!["--engine", it])).chain([certifying])
    {
        options.push("--timings");
        let measured = bench.accept(&path, &options)?;
        let time = |stage: &str| {
            let line =
                measured.err.lines().find_map(|line| line.strip_prefix(stage)?.strip_suffix("ms"));
            line.and_then(|it| it.trim().parse().ok())
                .map_or(String::new(), |it: f64| milliseconds(Duration::from_secs_f64(it / 1e3)))
        };
        row(
            &name,
            STAGES
                .map(time)
                .into_iter()
                .chain([milliseconds(measured.cpu), megabytes(measured.peak_bytes)]),
        );
    }
    Ok(())
}

pub(super) fn growth(bench: &Bench) -> Outcome<()> {
    let sizes = [bench.lines, bench.lines * 3, bench.lines * 10];
    let paths =
        sizes.map(|lines| bench.write(&format!("growth/{lines}.hs"), &workloads::haskell(lines)));
    let paths = paths.into_iter().collect::<Outcome<Vec<_>>>()?;
    let title = format!("Growth: from {} to {} lines, one thread", sizes[0], sizes[2]);
    table(&title, &["engine", "CPU ms", "to", "times", "peak MB", "to", "times"]);
    let mut curves = Vec::new();
    for engine in engines() {
        let options = ["--engine", engine];
        let runs = bench.accept_each([0, 1, 2].map(|at| (paths[at].as_path(), &options[..])))?;
        let (small, large) = (&runs[0], &runs[2]);
        let memory = format!("{:.2}", large.peak_bytes as f64 / small.peak_bytes as f64);
        let times = [milliseconds(small.cpu), milliseconds(large.cpu), ratio(large.cpu, small.cpu)];
        row(
            &format!("`{engine}`"),
            times.into_iter().chain([
                megabytes(small.peak_bytes),
                megabytes(large.peak_bytes),
                memory,
            ]),
        );
        curves.push((
            engine,
            sizes
                .iter()
                .zip(&runs)
                .map(|(&lines, it)| (lines as f64, it.cpu.as_secs_f64()))
                .collect(),
        ));
    }
    println!("\nThe plot is in {}.", bench.write("growth.svg", &plot::growth(&curves))?.display());
    Ok(())
}

pub(super) fn threads(bench: &Bench) -> Outcome<()> {
    let lines = bench.lines * 5;
    for (name, text) in workloads::modules(lines, 200, workloads::half) {
        bench.write(&format!("tree/{name}"), &text)?;
    }
    for (name, text) in workloads::modules(lines, 200, workloads::previous) {
        bench.write(&format!("chain/{name}"), &text)?;
    }
    let single = bench.write("single/Main.hs", &workloads::haskell(lines))?;
    table(
        &format!("Threads: {lines} lines, wall ms"),
        &["program", "one", "two", "times", "same types"],
    );
    for (name, path) in [
        ("200 modules in a tree", bench.folder.join("tree")),
        ("200 modules in a chain", bench.folder.join("chain")),
        ("one module", single),
    ] {
        let [one, two] = bench.accept_each([(&path, &["-j1"]), (&path, &["-j2"])])?;
        let types = |threads| bench.accept(&path, &[threads, "--types"]).map(|it| it.out);
        let same = if types("-j1")? == types("-j2")? { "yes" } else { "NO" };
        row(
            name,
            [
                milliseconds(one.wall),
                milliseconds(two.wall),
                ratio(one.wall, two.wall),
                same.to_owned(),
            ],
        );
    }
    Ok(())
}

pub(super) fn shapes(bench: &Bench) -> Outcome<()> {
    table("Other shapes, one thread", &["program", "engine", "CPU ms", "peak MB"]);
    let haskell = workloads::shapes()
        .into_iter()
        .map(|(name, engine, text)| (name, engine, "shape.hs", text));
    let geomlab =
        ("4,000 GeomLab definitions", "structural", "shape.geom", workloads::geomlab(4_000));
    for (name, engine, file, text) in haskell.chain([geomlab]) {
        let measured = bench.accept(&bench.write(file, &text)?, &["--engine", engine])?;
        row(
            name,
            [format!("`{engine}`"), milliseconds(measured.cpu), megabytes(measured.peak_bytes)],
        );
    }
    let mistaken = workloads::haskell(bench.lines) + "mistake = add unit (each add [unit])\n";
    let measured = bench.check(&bench.write("mistaken.hs", &mistaken)?, &[])?;
    let name = format!("{} lines with one type error", bench.lines);
    row(&name, ["`auto`".to_owned(), milliseconds(measured.cpu), megabytes(measured.peak_bytes)]);
    Ok(())
}
