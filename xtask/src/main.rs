//! `cargo xtask`: the tasks that keep the workspace in order.

mod bench;
mod check;
mod page;
mod same_type;
mod study;
mod tables;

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
    /// Rebuild the tables of docs/papers.md, which set each paper's results beside ours
    Tables(tables::Arguments),
    /// Write the figures and the chart of docs/study.md from the results of its command
    Study(study::Arguments),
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
        Task::Tables(arguments) => page::exit_code(tables::run(&arguments)),
        Task::Study(arguments) => page::exit_code(study::run(&arguments)),
        Task::Tylab { arguments } => {
            tylab::cli::main(["tylab".into()].into_iter().chain(arguments))
        }
    }
}
