//! The preprocessor has no fault of its own, and all that it reports lies in the files as written.

#![no_main]

use tylab_diagnostics::{Phase, Sources};
use tylab_driver::{Memory, Session, Settings};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // What follows a form feed is a header that the module may include.
    let mut parts = bytes.splitn(2, |&byte| byte == 0x0c);
    let (module, header) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
    let path = if module.starts_with(b">") { "Fuzz.lhs" } else { "Fuzz.hs" };
    let settings = Settings::new().extension("CPP").unwrap().jobs(1);
    let files = Memory::new().with(path, module).with("a.h", header);
    let report = Session::with_files(settings, files).check(&[path]);
    for diagnostic in report.diagnostics() {
        assert_ne!(diagnostic.code.phase(), Phase::Internal, "{diagnostic:?}");
        let file = report.source(diagnostic.span.file()).unwrap();
        assert!(diagnostic.span.end() as usize <= file.text().len(), "{diagnostic:?}");
    }
});
