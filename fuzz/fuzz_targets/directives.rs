//! The parser of directive files gives back its input.

#![no_main]

use tylab_diagnostics::FileId;
use tylab_syntax::Extensions;
use tylab_syntax::directive::parse;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let tree = parse(FileId::new("Fuzz.type"), &text, Extensions::default()).syntax();
    assert_eq!(tree.to_string(), text);
});
