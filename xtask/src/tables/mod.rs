//! `cargo xtask tables`: for each paper, its published results beside ours.
//!
//! The programs are in `xtask/papers/`. A comment there that starts with `row` gives one row of a
//! table: the bindings that it is about, and then what the paper says, separated by `|`.

mod papers;

use std::path::PathBuf;

use tylab::Phase;
use tylab_driver::{Memory, Report, Session, Settings};

use crate::page::{self, Outcome};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Change nothing, and fail if the page does not have these tables
    #[arg(long)]
    check: bool,
    /// The page that holds the tables [default: docs/papers.md]
    #[arg(long, value_name = "FILE")]
    page: Option<PathBuf>,
}

pub(crate) fn run(arguments: &Arguments) -> Outcome<()> {
    let path = arguments.page.clone().unwrap_or_else(|| page::in_workspace("docs/papers.md"));
    let old = page::read(&path)?;
    let (mut new, mut outdated) = (old.clone(), Vec::new());
    for (name, build) in papers::ALL {
        let table = build()?;
        println!("## {name}\n\n{table}");
        new = page::with_part(&new, name, &table)?;
        outdated.extend((page::with_part(&old, name, &table)? != old).then_some(name));
    }
    if outdated.is_empty() {
        return Ok(());
    }
    if arguments.check {
        let (path, names) = (path.display(), outdated.join(", "));
        return Err(format!(
            "{path} has other tables for {names}; `cargo xtask tables` rewrites them"
        )
        .into());
    }
    eprintln!("rewrote the tables for {} in {}", outdated.join(", "), path.display());
    Ok(std::fs::write(path, new)?)
}

/// A file of programs.
struct Programs {
    path: String,
    text: String,
}

impl Programs {
    /// `path` is relative to the workspace.
    fn read(path: &str) -> Outcome<Programs> {
        Ok(Programs { path: path.to_owned(), text: page::read(&page::in_workspace(path))? })
    }

    /// The fields of each of its rows.
    fn rows<const FIELDS: usize>(&self) -> Outcome<Vec<[&str; FIELDS]>> {
        let mut rows = Vec::new();
        for line in self.text.lines() {
            let Some(row) = line
                .strip_prefix("-- row ")
                .or_else(|| line.strip_prefix("{ row ")?.strip_suffix(" }"))
            else {
                continue;
            };
            let fields: Vec<&str> = row.split(" | ").collect();
            rows.push(
                fields
                    .try_into()
                    .map_err(|_| format!("{}: `{row}` should have {FIELDS} fields", self.path))?,
            );
        }
        Ok(rows)
    }

    /// Every type that can be certified is, so a table never shows one that the core checker refuses.
    fn check(&self, engine: &str) -> Outcome<Report> {
        let settings = Settings::new().engine(engine.parse()?).certify(true).fixes(false);
        let report =
            Session::with_files(settings, Memory::new().with(&self.path, self.text.as_str()))
                .check(&[&self.path]);
        let is_a_verdict =
            |phase| matches!(phase, Phase::Type | Phase::Class | Phase::Unsupported | Phase::Limit);
        if let Some(fault) =
            report.diagnostics().find(|it| it.is_error() && !is_a_verdict(it.code.phase()))
        {
            return Err(format!("{} under {engine}: {}", self.path, fault.message).into());
        }
        Ok(report)
    }
}

/// The type of the binding `name`, if it is accepted.
fn type_of(report: &Report, name: &str) -> Outcome<Option<String>> {
    Ok(report.binding(name).ok_or_else(|| format!("there is no binding `{name}`"))?.type_text())
}
