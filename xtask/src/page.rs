//! Pages of the docs that have generated parts.
//!
//! Such a part stands between `<!-- NAME -->` and `<!-- end -->`, each on a line of its own.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

pub(crate) type Outcome<T> = Result<T, Box<dyn Error>>;

/// Reports the error of a task, if it has one.
pub(crate) fn exit_code(outcome: Outcome<()>) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::FAILURE
}

/// The path of `relative` in the workspace.
pub(crate) fn in_workspace(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(relative)
}

pub(crate) fn read(path: &Path) -> Outcome<String> {
    std::fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()).into())
}

/// `page` with `text` as its part of this name.
pub(crate) fn with_part(page: &str, name: &str, text: &str) -> Outcome<String> {
    let (start, end) = (format!("<!-- {name} -->\n"), "<!-- end -->");
    let parts =
        page.split_once(&start).and_then(|(before, rest)| Some((before, rest.split_once(end)?.1)));
    let (before, after) = parts.ok_or_else(|| format!("the page has no part `{name}`"))?;
    Ok(format!("{before}{start}\n{}\n\n{end}{after}", text.trim_end()))
}

/// A table in Markdown.
pub(crate) fn table(header: &[impl AsRef<str>], rows: &[Vec<String>]) -> String {
    let header: Vec<&str> = header.iter().map(AsRef::as_ref).collect();
    let mut text = format!("| {} |\n|{}\n", header.join(" | "), " --- |".repeat(header.len()));
    for row in rows {
        text += &format!("| {} |\n", row.join(" | "));
    }
    text
}

/// `text` as a code span.
pub(crate) fn code(text: &str) -> String {
    format!("`{}`", text.replace('|', "\\|"))
}
