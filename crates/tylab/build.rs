//! Lists the pages in `codes/`, so that the binary holds them all.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=codes");
    let mut codes = Vec::new();
    for entry in fs::read_dir("codes")? {
        let name = entry?.file_name();
        codes.extend(name.to_str().and_then(|name| name.strip_suffix(".md")).map(str::to_owned));
    }
    codes.sort();
    let row = |code: &String| {
        format!(
            r#"("{code}", include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/codes/{code}.md"))),"#
        )
    };
    let out = env::var_os("OUT_DIR").map(PathBuf::from).ok_or(io::ErrorKind::NotFound)?;
    fs::write(
        Path::new(&out).join("codes.rs"),
        format!("&[{}]", codes.iter().map(row).collect::<String>()),
    )
}
