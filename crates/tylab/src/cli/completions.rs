//! `tylab completions`

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Command, Outcome, terminal};

const EXAMPLES: &str = "\
Examples:
  source <(tylab completions bash)
  tylab completions fish > ~/.config/fish/completions/tylab.fish";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The shell
    shell: Shell,
}

impl Arguments {
    pub(super) fn run(self) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Command::command(), "tylab", &mut script);
        terminal::print(|out| out.write_all(&script)).map(|()| 0)
    }
}
