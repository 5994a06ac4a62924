//! Where `tylab run` writes the pictures of a GeomLab program.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tylab_driver::Language;

use super::terminal;

#[derive(clap::Args)]
pub(super) struct PictureOptions {
    /// Write GeomLab's pictures to FILE.svg, FILE-2.svg and so on, or the only one to standard output for -
    #[arg(long, value_name = "FILE.svg", value_parser = destination)]
    pub(super) svg: Option<PathBuf>,
    /// Set GeomLab's slider, from 0 to 1
    #[arg(long, value_name = "T", default_value_t = 0.5, value_parser = position)]
    pub(super) slider: f64,
}

fn destination(text: &str) -> Result<PathBuf, String> {
    match Language::of(Path::new(text)) {
        Some(_) => Err("that is the name of a source file, which a picture would overwrite".into()),
        None => Ok(text.into()),
    }
}

fn position(text: &str) -> Result<f64, String> {
    let position = text.parse().ok().filter(|position| (0.0..=1.0).contains(position));
    position.ok_or_else(|| "the slider takes a number from 0 to 1".into())
}

/// The pictures that one run has written.
pub(super) struct Album<'p> {
    first: &'p Path,
    pub(super) count: usize,
}

impl Album<'_> {
    pub(super) fn new(first: &Path) -> Album<'_> {
        Album { first, count: 0 }
    }

    pub(super) fn is_standard_output(&self) -> bool {
        self.first == Path::new("-")
    }

    pub(super) fn add(&mut self, svg: &str) -> io::Result<()> {
        self.count += 1;
        if self.is_standard_output() {
            if self.count > 1 {
                return Err(io::Error::other("there is a second picture; give --svg a file"));
            }
            return io::stdout().write_all(svg.as_bytes());
        }
        let path = self.newest_path();
        std::fs::write(&path, svg)
            .map_err(|error| io::Error::other(format!("{}: {error}", path.display())))?;
        terminal::remark(format_args!("wrote {}", path.display()));
        Ok(())
    }

    fn newest_path(&self) -> PathBuf {
        if self.count == 1 {
            return self.first.to_owned();
        }
        let mut name = self.first.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{}", self.count));
        if let Some(extension) = self.first.extension() {
            name.push(".");
            name.push(extension);
        }
        self.first.with_file_name(name)
    }
}

/// Takes a program's output when standard output is for its picture.
pub(super) struct ToStandardError;

impl tylab_driver::Host for ToStandardError {
    fn write_output(&mut self, bytes: &[u8]) -> io::Result<()> {
        io::stderr().write_all(bytes)
    }
}
