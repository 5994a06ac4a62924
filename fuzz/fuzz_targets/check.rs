//! No engine has a fault of its own, and what each accepts is certified.

#![no_main]

use tylab_diagnostics::Phase;
use tylab_driver::{Language, Memory, Session, Settings, engines};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let is_geomlab = bytes.windows(7).any(|word| word == b"define ");
    let (language, path) =
        if is_geomlab { (Language::GeomLab, "fuzz.geom") } else { (Language::Haskell, "Fuzz.hs") };
    for engine in engines().filter(|engine| engine.languages().contains(&language)) {
        let settings = Settings::new().engine(engine.name().parse().unwrap()).certify(true).jobs(1);
        let report = Session::with_files(settings, Memory::new().with(path, bytes)).check(&[path]);
        let fault = report.diagnostics().find(|it| it.code.phase() == Phase::Internal);
        assert!(fault.is_none(), "{}: {fault:?}", engine.name());
        report.write_json(std::io::sink()).unwrap();
    }
});
