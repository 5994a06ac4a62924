//! `top` on whole programs: its messages, its repairs, and what its options must not change.

mod messages;
mod properties;
mod repairs;

use tylab_driver::{Memory, Report, Session, Settings};

fn check(engine: &str, text: &str) -> Report {
    let settings = Settings::new().engine(engine.parse().unwrap()).jobs(1).fixes(true);
    Session::with_files(settings, Memory::new().with("Demo.hs", text)).check(&["Demo.hs"])
}
