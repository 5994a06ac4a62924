//! The GeomLab parser gives back its input.

#![no_main]

use tylab_diagnostics::FileId;
use tylab_syntax::geomlab::parse;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    assert_eq!(parse(FileId::new("fuzz.geom"), &text).syntax().to_string(), text);
});
