//! `tylab repl`: reading lines, with history and completion.

mod commands;
mod completion;
mod prompt;

use std::env;
use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};

use self::commands::{Flow, Repl};
use self::completion::Completion;
use super::inputs::{EngineOption, SearchOptions};
use super::{Failure, Outcome, terminal};

const EXAMPLES: &str = "\
Examples:
  tylab repl
  tylab repl --engine hml Main.hs
  echo ':type foldr (.) id' | tylab repl";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A file to load first
    file: Option<PathBuf>,
    #[command(flatten)]
    engine: EngineOption,
    #[command(flatten)]
    search: SearchOptions,
}

type Lines = Editor<Completion, FileHistory>;

impl Arguments {
    pub(super) fn run(self) -> Outcome {
        let interrupt = Arc::new(AtomicBool::new(false));
        let flag = interrupt.clone();
        ctrlc::set_handler(move || flag.store(true, Ordering::Relaxed)).map_err(Failure::usage)?;
        let is_interactive = io::stdin().is_terminal();
        let mut lines = editor().map_err(Failure::usage)?;
        let history = history_file().filter(|_| is_interactive);
        if let Some(path) = &history {
            lines.load_history(path).ok();
        }
        if is_interactive {
            terminal::remark(format_args!(
                "tylab {}; :help lists the commands",
                env!("CARGO_PKG_VERSION")
            ));
        }
        let mut repl = Repl::new(
            self.search.settings_to_run(&self.engine.engine)?,
            self.engine.engine,
            interrupt,
        );
        if let Some(file) = self.file {
            repl.load(Some(file))?;
        }
        loop {
            lines.set_helper(Some(Completion::new(repl.report().clone())));
            let prompt = if is_interactive { format!("{}> ", repl.title()) } else { String::new() };
            let entry = match read_entry(&mut lines, &prompt) {
                Ok(entry) => entry,
                Err(ReadlineError::Interrupted) => continue,
                Err(ReadlineError::Eof) => return Ok(0),
                Err(error) => return Err(Failure::usage(format!("cannot read a line: {error}"))),
            };
            if let Some(path) = &history {
                lines.add_history_entry(&entry).and_then(|_| lines.append_history(path)).ok();
            }
            if repl.obey(&entry)? == Flow::Quit {
                return Ok(0);
            }
        }
    }
}

fn editor() -> rustyline::Result<Lines> {
    Editor::with_config(
        Config::builder().completion_type(CompletionType::List).max_history_size(1_000)?.build(),
    )
}

/// One line, or all those between `:{` and `:}`.
fn read_entry(lines: &mut Lines, prompt: &str) -> rustyline::Result<String> {
    let first = lines.readline(prompt)?;
    if first.trim() != ":{" {
        return Ok(first);
    }
    let (prompt, mut block) = (prompt.replace('>', "|"), Vec::new());
    loop {
        match lines.readline(prompt.as_str())? {
            line if line.trim() == ":}" => return Ok(block.join("\n")),
            line => block.push(line),
        }
    }
}

fn history_file() -> Option<PathBuf> {
    let state = env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    let folder = state.or_else(|| Some(env::home_dir()?.join(".local/state")))?.join("tylab");
    std::fs::create_dir_all(&folder).ok().map(|()| folder.join("history"))
}
