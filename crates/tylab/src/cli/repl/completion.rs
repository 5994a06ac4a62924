//! Completion of commands, engines, files and the names in scope.

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};
use tylab_driver::{Report, engines};

use super::commands::COMMANDS;

pub(super) struct Completion {
    report: Report,
}

impl Completion {
    pub(super) fn new(report: Report) -> Completion {
        Completion { report }
    }

    fn names(&self, qualifier: Option<&str>) -> Vec<&'static str> {
        let module = self.report.modules().first();
        module.map(|module| tylab_ide::scope::names(module, qualifier)).unwrap_or_default()
    }
}

impl Completer for Completion {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let before = &line[..cursor];
        let in_name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'');
        let mut start = before.trim_end_matches(in_name).len();
        let mut candidates = match before.split_once(' ') {
            None if before.starts_with(':') => {
                start = 0;
                COMMANDS.iter().map(|&(name, ..)| name).collect()
            }
            Some((":l" | ":load", _)) => {
                return FilenameCompleter::new().complete_path(line, cursor);
            }
            Some((":e" | ":engine", _)) => engines().map(|engine| engine.name()).collect(),
            _ => {
                let qualifier = before[..start]
                    .strip_suffix('.')
                    .map(|it| &it[it.trim_end_matches(|c| in_name(c) || c == '.').len()..]);
                self.names(qualifier.filter(|it| it.starts_with(char::is_uppercase)))
            }
        };
        candidates.retain(|name| name.starts_with(&before[start..]));
        candidates.sort_unstable();
        candidates.dedup();
        let pair = |name: &str| Pair { display: name.to_owned(), replacement: name.to_owned() };
        Ok((start, candidates.into_iter().map(pair).collect()))
    }
}

impl Hinter for Completion {
    type Hint = String;
}

impl Highlighter for Completion {}

impl Validator for Completion {}

impl Helper for Completion {}
