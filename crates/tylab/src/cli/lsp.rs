//! `tylab lsp`

use super::inputs::{EngineOption, SearchOptions};
use super::{Failure, Outcome};

const EXAMPLES: &str = "\
Examples:
  tylab lsp
  tylab lsp --engine hml -i lib";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    #[command(flatten)]
    engine: EngineOption,
    #[command(flatten)]
    search: SearchOptions,
    /// Talk over standard input and output, as it always does; some editors pass this
    #[arg(long)]
    stdio: bool,
}

impl Arguments {
    pub(super) fn run(self) -> Outcome {
        match tylab_lsp::serve(self.search.settings(&self.engine.engine)) {
            Ok(was_shut_down) => Ok(u8::from(!was_shut_down)),
            Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => Ok(0),
            Err(error) => Err(Failure::usage(format!("the client broke the protocol: {error}"))),
        }
    }
}
