//! What `hunt` and `shrink` share: the two engines, and how a program that parts them is printed.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish};
use tylab_diagnostics::Phase;
use tylab_driver::{Language, Spec};
use tylab_lab::Separation;

use super::{Failure, Outcome, terminal};

#[derive(clap::Args)]
pub(super) struct RivalOptions {
    /// The engine that is to accept the program
    #[arg(long, value_name = "SPEC")]
    pub(super) accepts: Spec,
    /// The engine that is to reject it, or failing that, not to support it
    #[arg(long, value_name = "SPEC")]
    pub(super) rejects: Spec,
    /// Stop searching after this many seconds
    #[arg(long, value_name = "N", default_value_t = 15)]
    seconds: u64,
}

impl RivalOptions {
    pub(super) fn time(&self) -> Duration {
        Duration::from_secs(self.seconds)
    }

    pub(super) fn require_readers(&self, language: Language) -> Result<(), Failure> {
        let both = [&self.accepts, &self.rejects];
        match both.iter().find(|it| !it.info().languages().contains(&language)) {
            Some(it) => Err(Failure::usage(format!("the engine `{it}` does not read {language}"))),
            None => Ok(()),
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
