//! Prints the top-level declarations and the syntax errors of Haskell files.
//!
//! `cargo run -p tylab-syntax --example outline -- FILE…`, or without files for a sample.

use std::io::{self, Write};

use tylab_diagnostics::FileId;
use tylab_syntax::{Options, SyntaxKind, parse};

const SAMPLE: &str = "\
data Shape = Circle Double | Square Double
area (Circle r) = pi * (r * r
area (Square s) = s * s
";

fn outline(path: &str, text: &str, out: &mut impl Write) -> io::Result<()> {
    let parse = parse(FileId::new(path), text, Options::for_path(path));
    let line = |offset: u32| 1 + text[..offset as usize].matches('\n').count();
    for item in parse.root().children() {
        let is_name =
            |kind| matches!(kind, SyntaxKind::Var | SyntaxKind::Con | SyntaxKind::ModuleName);
        let name = item.descendants().find(|node| is_name(node.kind()));
        writeln!(out, "{:?} {}", item.kind(), name.map_or("", |name| name.text()))?;
    }
    for error in parse.diagnostics() {
        writeln!(out, "{path}:{}: {}: {}", line(error.span.start()), error.code, error.message)?;
    }
    Ok(())
}

fn main() -> io::Result<()> {
    let mut out = io::stdout().lock();
    let paths: Vec<String> = std::env::args().skip(1).collect();
    if paths.is_empty() {
        return outline("Sample.hs", SAMPLE, &mut out);
    }
    for path in paths {
        outline(&path, &String::from_utf8_lossy(&std::fs::read(&path)?), &mut out)?;
    }
    Ok(())
}
