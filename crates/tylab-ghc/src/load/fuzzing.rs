//! The way in for the fuzzer, which would never get past the cache's checksums.

use tylab_names::packed::{Packer, Unpacker, Words};

use super::Renaming;
use super::exports::exports;
use super::types::Reader;
use crate::store::format::Line;

/// A table of words that stand for modules, names and numbers.
fn words() -> &'static Words {
    static WORDS: std::sync::LazyLock<Words> = std::sync::LazyLock::new(|| {
        let mut packer = Packer::default();
        for word in ["", "M p", "N p", "T", "C", "x", "a", "1", "[]", ":", "(,)", "()", "~", "->"] {
            packer.record(|to| to.put(&tylab_names::Symbol::new(word)));
        }
        Words::new(packer.words().leak())
    });
    &WORDS
}

/// Loads `bytes` as a line of the dumper or as a packed record, if they are either.
pub fn load_any_record(bytes: &[u8]) {
    let line = serde_json::from_slice(bytes).ok().or_else(|| Unpacker::new(bytes, words()).get());
    let renaming = Renaming::default();
    match line {
        Some(Line::Module(module)) => drop(exports(module.exports, &renaming)),
        Some(Line::Declaration(name, it)) => drop(Reader::new(&renaming).declaration(name, &it)),
        Some(Line::Instance(it)) => drop(Reader::new(&renaming).instance(&it)),
        Some(Line::Equation(it)) => drop(Reader::new(&renaming).equation(&it)),
        Some(Line::End) | None => {}
    }
}
