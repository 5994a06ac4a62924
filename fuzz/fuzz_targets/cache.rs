//! No record of the cache of installed packages makes loading it panic.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| tylab_ghc::load_any_record(bytes));
