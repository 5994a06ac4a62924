//! Any bytes as a description give at most one error about it, and no fault of tylab's own.

#![no_main]

use tylab_diagnostics::Phase;
use tylab_driver::{Memory, Session, Settings};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let sources = Memory::new()
        .with("p/A.hs", "module A where\nimport B\nimport Data.List\na = b")
        .with("p/src/B.hs", "module B where\nb = ()");
    let package = sources.clone().with("p/p.cabal", "name: p\nlibrary\n  build-depends: q");
    for (files, path) in [
        (&sources, "p/p.cabal"),
        (&sources, "p/package.yaml"),
        (&package, "p/cabal.project"),
        (&package, "p/stack.yaml"),
    ] {
        let files = files.clone().with(path, bytes);
        let report = Session::with_files(Settings::new().jobs(1), files).check(&["p"]);
        assert!(report.diagnostics().all(|it| it.code.phase() != Phase::Internal), "{path}");
        assert!(report.diagnostics().filter(|it| it.span.file().path() == path).count() <= 1);
    }
});
