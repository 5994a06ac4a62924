//! `tylab serve`

use std::io::{self, Write};
use std::process::Command;

use tylab_playground::Server;

use super::{Failure, Outcome, terminal};

const EXAMPLES: &str = "\
Examples:
  tylab serve
  tylab serve --port 0    on any free port";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The port on 127.0.0.1
    #[arg(short, long, default_value_t = 7150)]
    port: u16,
    /// Answer one question from standard input, as the server's own processes do
    #[arg(long, hide = true)]
    worker: bool,
}

impl Arguments {
    pub(super) fn run(self) -> Outcome {
        if self.worker {
            let question = io::read_to_string(io::stdin()).unwrap_or_default();
            terminal::print(|out| out.write_all(tylab_playground::answer(&question).as_bytes()))?;
            return Ok(0);
        }
        let cannot_listen =
            |error| Failure::usage(format!("cannot listen on port {}: {error}", self.port));
        let server = Server::bind(self.port).map_err(cannot_listen)?;
        let tylab = std::env::current_exe().map_err(Failure::usage)?;
        // If nobody reads the address, there is nobody to serve.
        writeln!(io::stdout(), "{}", server.url())?;
        terminal::remark("open that address in a browser; Ctrl-C ends");
        server.run(|| {
            let mut worker = Command::new(&tylab);
            worker.args(["serve", "--worker"]);
            worker
        });
        Ok(0)
    }
}
