//! What is in scope at the prompt: a loaded file, and the definitions made since.

use std::path::{Path, PathBuf};

use tylab_driver::{Language, Report, Session, Settings};

/// What stands in for a file until one is loaded.
const NO_FILE: &str = "<prompt>";

/// All that a scope is made of, so that it can be made again under another engine.
#[derive(Clone, Default)]
pub(super) struct Script {
    pub(super) file: Option<PathBuf>,
    definitions: Vec<String>,
}

pub(super) struct Prompt {
    pub(super) session: Session,
    pub(super) script: Script,
    /// Its first module is the one whose scope the prompt has.
    pub(super) report: Report,
}

impl Script {
    pub(super) fn of(file: Option<PathBuf>) -> Script {
        Script { file, definitions: Vec::new() }
    }

    fn path(&self) -> &Path {
        self.file.as_deref().unwrap_or(Path::new(NO_FILE))
    }

    pub(super) fn language(&self) -> Language {
        Language::of(self.path()).unwrap_or(Language::Haskell)
    }
}

impl Prompt {
    /// Loads the script's file and repeats its definitions, rejected or not.
    pub(super) fn new(settings: Settings, script: Script) -> Prompt {
        let mut session = Session::new(settings);
        session.set_buffer(NO_FILE, "module Prompt where");
        let report = session.check(&[script.path()]);
        let mut prompt = Prompt { session, script: Script::of(script.file), report };
        for text in script.definitions {
            let report = prompt.with_definitions(&text);
            prompt.keep(text, report);
        }
        prompt
    }

    /// The report on `text` after all that is there. Its first module holds the new definitions.
    pub(super) fn with_definitions(&mut self, text: &str) -> Report {
        match (self.script.language(), self.report.modules().first()) {
            // A GeomLab definition may shadow earlier ones, so the file can simply grow.
            (Language::GeomLab, Some(file)) => {
                let so_far = file.source().text();
                let ends_statement =
                    so_far.trim().is_empty() || so_far.trim_end().ends_with([';', '}']);
                let grown = format!("{so_far}{}\n{text}", if ends_statement { "" } else { ";" });
                self.session.set_buffer(self.script.path(), grown);
                self.session.check(&[self.script.path()])
            }
            _ => self.session.check_definitions(&self.report, text),
        }
    }

    pub(super) fn keep(&mut self, text: String, report: Report) {
        self.script.definitions.push(text);
        self.report = report;
    }
}
