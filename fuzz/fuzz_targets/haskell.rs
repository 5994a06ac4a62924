//! The Haskell parser gives back its input, literate or not.

#![no_main]

use tylab_diagnostics::FileId;
use tylab_syntax::{Options, parse};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    for literate in [false, true] {
        let tree = parse(FileId::new("Fuzz.hs"), &text, Options::new().literate(literate)).syntax();
        assert_eq!(tree.to_string(), text);
    }
});
