//! Tests of the driver, on files in memory.

mod annotate;
mod boot;
mod certify;
mod cpp;
mod damaged;
mod directives;
mod fixes;
mod gadt;
mod holes;
mod incremental;
mod modules;
mod packages;
mod repairs;
mod sizes;
mod unknown;

use tylab_driver::{Memory, Report, Session, Settings};

fn session(settings: Settings, files: &[(&str, &str)]) -> Session {
    let add = |memory: Memory, (path, text): &(&str, &str)| memory.with(path, *text);
    Session::with_files(settings, files.iter().fold(Memory::new(), add))
}

/// Checks the first of `files`.
fn check(files: &[(&str, &str)]) -> Report {
    session(Settings::new(), files).check(&[files[0].0])
}

fn type_of(report: &Report, name: &str) -> String {
    report.binding(name).unwrap().type_text().unwrap_or_else(|| "rejected".into())
}

fn messages(report: &Report) -> Vec<&str> {
    report.diagnostics().map(|diagnostic| diagnostic.message.as_str()).collect()
}

fn json(report: &Report) -> String {
    let mut bytes = Vec::new();
    report.write_json(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}
