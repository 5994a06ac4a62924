//! What `hunt` and `shrink` share: the two engines, and how a program that parts them is printed.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish};
use tylab_diagnostics::Phase;
use tylab_driver::{Language, Settings};
use tylab_lab::{Checker, Separation};

use super::compare::CheckerName;
use super::{Failure, Outcome, terminal};

/// GHC is started anew for each program, so it needs far longer than an engine.
const SECONDS_WITH_GHC: u64 = 60;

#[derive(clap::Args)]
pub(super) struct RivalOptions {
    /// The engine that is to accept the program, or ghc
    #[arg(long, value_name = "SPEC")]
    pub(super) accepts: CheckerName,
    /// The engine that is to reject it, or failing that, not to support it; or ghc
    #[arg(long, value_name = "SPEC")]
    pub(super) rejects: CheckerName,
    /// Stop searching after this many seconds [default: 15 for a hunt and 8 to shrink; 60 with ghc]
    #[arg(long, value_name = "N")]
    seconds: Option<u64>,
}

impl RivalOptions {
    /// The time to search for. Between two engines it is `usual` seconds, unless the user says otherwise.
    pub(super) fn time(&self, usual: u64) -> Duration {
        let has_ghc =
            [&self.accepts, &self.rejects].iter().any(|it| matches!(it, CheckerName::Ghc));
        Duration::from_secs(self.seconds.unwrap_or(if has_ghc { SECONDS_WITH_GHC } else { usual }))
    }

    /// The side that is to accept, and the other. Both must read `language`, if one is given.
    pub(super) fn sides(
        &self,
        settings: &Settings,
        language: Option<Language>,
    ) -> Result<[Checker; 2], Failure> {
        let sides = [self.accepts.find(settings)?, self.rejects.find(settings)?];
        match language.and_then(|it| Some((sides.iter().find(|side| !side.reads(it))?, it))) {
            Some((side, language)) => {
                Err(Failure::usage(format!("the engine `{side}` does not read {language}")))
            }
            None => Ok(sides),
        }
    }

    /// The program goes to standard output, and what the engines say of it to standard error.
    pub(super) fn present(&self, separation: &Separation) -> Outcome {
        terminal::print(|out| writeln!(out, "{}", separation.text().trim_end()))?;
        let (RivalOptions { accepts, rejects, .. }, error) = (self, separation.error());
        let subject = match error.owner {
            Some(owner) => format!("`{}`", owner.prefix_form()),
            None => "this".to_owned(),
        };
        let verb =
            if error.code.phase() == Phase::Unsupported { "does not support" } else { "rejects" };
        terminal::remark(format_args!(
            "{accepts} accepts {subject}, and {rejects} {verb} it: {} [{}]",
            error.message, error.code
        ));
        if !separation.is_whole() {
            terminal::remark(format_args!(
                "note: it needs parts in which {accepts} finds errors too"
            ));
        }
        Ok(0)
    }
}

/// A line of progress, shown only on a terminal.
pub(super) fn spinner() -> ProgressBar {
    ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear)
}
