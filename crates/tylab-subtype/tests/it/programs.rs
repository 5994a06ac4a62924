//! Ordinary programs with the pragma added and their `fromIntegral`s left out.

use expect_test::expect_file;
use tylab_driver::Run;

use crate::{IMPROVED, session};

/// Each is certified, and prints what the file beside it holds.
#[test]
fn ordinary_programs_run() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../testsuite/subtype/programs");
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let programs: Vec<_> = paths.filter(|path| path.extension().unwrap() == "hs").collect();
    assert!(programs.len() >= 12);
    for path in programs {
        let report = session(IMPROVED, true, &std::fs::read_to_string(&path).unwrap()).1;
        assert_eq!(report.diagnostics().count(), 0, "{path:?}");
        let mut output = Vec::new();
        Run::new(&mut output).fuel(10_000_000).main(&report).unwrap();
        expect_file![path.with_extension("out")].assert_eq(&String::from_utf8(output).unwrap());
    }
}
