//! The command line. Each command has a file of its own, with its `Arguments` and their `run`.

mod annotate;
mod cache;
mod check;
mod compare;
mod completions;
mod dump;
mod edits;
mod engines;
mod explain;
mod fix;
mod human;
mod hunt;
mod inputs;
mod lsp;
mod patch;
mod repl;
mod rivals;
mod run;
mod serve;
mod shrink;
mod svg;
mod terminal;
mod watch;
mod width;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::Parser;

use self::terminal::{Failure, Outcome};

const EXAMPLES: &str = "\
Examples:
  tylab check Main.hs                 report the errors of a program
  tylab check --types src/            and the type of each binding in a folder
  tylab run Main.hs                   run a program
  tylab fix --write Main.hs           mend what has a checked fix
  tylab compare Main.hs               what each engine makes of each binding
  tylab explain T0001                 what an error code means

Exit status: 0 no errors, 1 the program has errors, 2 a wrong call or an unreadable file,
3 a fault of tylab's own.";

/// A type-inference laboratory for Haskell and GeomLab
#[derive(Parser)]
#[command(name = "tylab", version, after_help = EXAMPLES)]
enum Command {
    /// Infer types, and report errors
    Check(check::Arguments),
    /// Run a program, or print the value of an expression
    Run(run::Arguments),
    /// Apply the fixes under which a binding checks
    Fix(fix::Arguments),
    /// Write the inferred signatures into a file
    Annotate(annotate::Arguments),
    /// Set the verdicts and types of several engines side by side
    Compare(compare::Arguments),
    /// Show how an engine typed a binding, or what an error code means
    Explain(explain::Arguments),
    /// Search for a small program that one engine accepts and another does not
    Hunt(hunt::Arguments),
    /// Cut a file down to what tells two engines apart
    Shrink(shrink::Arguments),
    /// Print a file as one stage of the checker sees it
    Dump(dump::Arguments),
    /// List the engines and their options
    Engines(engines::Arguments),
    /// Show or clear the cache of installed packages
    Cache(cache::Arguments),
    /// Evaluate expressions and ask for types at a prompt
    Repl(repl::Arguments),
    /// Serve an editor by the Language Server Protocol
    Lsp(lsp::Arguments),
    /// Serve a playground for the browser
    Serve(serve::Arguments),
    /// Print a shell's completion script
    Completions(completions::Arguments),
}

impl Command {
    fn run(self) -> Outcome {
        match self {
            Command::Check(arguments) => arguments.run(),
            Command::Run(arguments) => arguments.run(),
            Command::Fix(arguments) => arguments.run(),
            Command::Annotate(arguments) => arguments.run(),
            Command::Compare(arguments) => arguments.run(),
            Command::Explain(arguments) => arguments.run(),
            Command::Hunt(arguments) => arguments.run(),
            Command::Shrink(arguments) => arguments.run(),
            Command::Dump(arguments) => arguments.run(),
            Command::Engines(arguments) => arguments.run(),
            Command::Cache(arguments) => arguments.run(),
            Command::Repl(arguments) => arguments.run(),
            Command::Lsp(arguments) => arguments.run(),
            Command::Serve(arguments) => arguments.run(),
            Command::Completions(arguments) => arguments.run(),
        }
    }
}

/// Runs the command that `arguments` spell. The first of them is the program's name.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    let command = Command::parse_from(arguments);
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| command.run()));
    ExitCode::from(outcome.unwrap_or(Err(Failure::Internal)).unwrap_or_else(Failure::report))
}
