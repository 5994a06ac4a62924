//! `tylab explain`

mod code;

use super::Outcome;

const EXAMPLES: &str = "\
Examples:
  tylab explain T0001       one code, with a wrong and a mended program
  tylab explain             all codes";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// An error code
    code: Option<String>,
}

impl Arguments {
    pub(super) fn run(self) -> Outcome {
        self.code.as_deref().map_or_else(code::list, code::show)
    }
}
