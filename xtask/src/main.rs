//! `cargo xtask`: the tasks that keep the workspace in order.

mod bench;
mod check;
mod same_type;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::Parser;

#[derive(Parser)]
#[command(name = "cargo xtask", about = "The tasks that keep tylab's workspace in order")]
enum Task {
    /// Hold programs against their `expect` comments
    Check(check::Arguments),
    /// Time the engines, their stages and the peers
    Bench(bench::Arguments),
    /// Be the `tylab` command, so that a task can run it in a process that it can stop
    #[command(hide = true, disable_help_flag = true)]
    Tylab {
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
}

fn main() -> ExitCode {
    match Task::parse() {
        Task::Check(arguments) => check::run(&arguments),
        Task::Bench(arguments) => bench::run(&arguments),
        Task::Tylab { arguments } => {
            tylab::cli::main(["tylab".into()].into_iter().chain(arguments))
        }
    }
}
