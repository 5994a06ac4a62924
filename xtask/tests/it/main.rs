//! Tests of the workspace as a whole.

mod check;
mod circles;
mod codes;
mod layers;
mod tables;

use std::path::{Path, PathBuf};

fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is in the workspace")
}

/// The Rust files in the crates' `src` folders, with their text.
fn rust_sources() -> impl Iterator<Item = (PathBuf, String)> {
    let entries = walkdir::WalkDir::new(workspace().join("crates")).into_iter();
    entries
        .map(|entry| entry.unwrap().into_path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs"))
        .filter(|path| {
            path.strip_prefix(workspace()).unwrap().iter().nth(2) == Some("src".as_ref())
        })
        .map(|path| (path.clone(), std::fs::read_to_string(path).unwrap()))
}
