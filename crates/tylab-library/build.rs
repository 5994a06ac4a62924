//! Embeds every file under `haskell/` in a table that is sorted by module name.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=haskell");
    let mut modules = Vec::new();
    collect(Path::new("haskell"), "", &mut modules)?;
    modules.sort();
    let rows: String = modules.iter().map(|module| row(module)).collect();
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    fs::write(out.join("modules.rs"), format!("&[\n{rows}]"))
}

fn row(module: &str) -> String {
    let path = format!("/haskell/{}.hs", module.replace('.', "/"));
    format!("({module:?}, include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))),\n")
}

/// Gathers the names of the modules in a folder.
fn collect(folder: &Path, prefix: &str, modules: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            collect(&entry.path(), &format!("{name}."), modules)?;
        } else if let Some(module) = name.strip_suffix(".hs") {
            modules.push(module.to_owned());
        }
    }
    Ok(())
}
