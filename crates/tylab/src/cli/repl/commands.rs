//! What each entry at the prompt does.

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use tylab_diagnostics::{Diagnostic, Phase};
use tylab_driver::{Language, Process, Report, Run, RunError, Settings, Spec, Stop, engines};

use super::prompt::{Prompt, Script};
use crate::cli::{Failure, human, inputs, terminal};

/// Each command, with what it takes and does. A prefix stands for the first that it fits.
pub(super) const COMMANDS: [(&str, &str, &str); 8] = [
    (":type", "EXPR", "the type of an expression"),
    (":kind", "TYPE", "the kind of a type"),
    (":load", "FILE", "see all that a file sees; this forgets the definitions made here"),
    (":reload", "", "load the same file again"),
    (":engine", "[SPEC]", "show or change the engine"),
    (":compare", "EXPR", "the type that each engine gives an expression"),
    (":help", "", "this list"),
    (":quit", "", "leave, as Ctrl-D does"),
];

const ENTRIES: &str = "\
Any other entry is an expression to evaluate, or definitions or imports to keep. One of several
lines stands between :{ and :}. Ctrl-C stops an evaluation.";

/// More would scroll the entry that they are about out of sight.
const MOST_DIAGNOSTICS: usize = 20;

#[derive(PartialEq, Eq)]
pub(super) enum Flow {
    Continue,
    Quit,
}

pub(super) struct Repl {
    settings: Settings,
    engine: Spec,
    prompt: Prompt,
    interrupt: Arc<AtomicBool>,
}

type Done = Result<(), Failure>;

fn say(line: impl std::fmt::Display) -> Done {
    Ok(writeln!(io::stdout(), "{line}")?)
}

fn complain<'d>(report: &Report, diagnostics: impl IntoIterator<Item = &'d Diagnostic>) {
    let renderer = terminal::renderer(&io::stderr());
    diagnostics
        .into_iter()
        .take(MOST_DIAGNOSTICS)
        .for_each(|it| terminal::remark(renderer.render(it, report)));
}

/// The diagnostics of the entry that `report` is about.
fn own(report: &Report) -> &[Diagnostic] {
    report.modules().first().map_or(&[], |module| module.diagnostics())
}

impl Repl {
    pub(super) fn new(settings: Settings, engine: Spec, interrupt: Arc<AtomicBool>) -> Repl {
        Repl {
            prompt: Prompt::new(settings.clone(), Script::default()),
            settings,
            engine,
            interrupt,
        }
    }

    pub(super) fn report(&self) -> &Report {
        &self.prompt.report
    }

    pub(super) fn title(&self) -> &str {
        if self.engine.name() == "auto" { "tylab" } else { self.engine.name() }
    }

    pub(super) fn obey(&mut self, entry: &str) -> Result<Flow, Failure> {
        let (word, rest) =
            entry.trim().split_once(char::is_whitespace).unwrap_or((entry.trim(), ""));
        let command = COMMANDS.iter().find(|(name, ..)| word.len() > 1 && name.starts_with(word));
        match (command.map(|&(name, takes, _)| (name, takes)), rest.trim()) {
            (Some((":quit", _)), _) => return Ok(Flow::Quit),
            (Some((name, takes @ ("EXPR" | "TYPE" | "FILE"))), "") => {
                terminal::remark(format_args!("error: write {name} {takes}"));
            }
            (Some((":type", _)), expression) => self.type_of(expression)?,
            (Some((":kind", _)), ty) => self.kind_of(ty)?,
            (Some((":load", _)), file) => self.load(Some(file.trim_matches('"').into()))?,
            (Some((":reload", _)), _) => self.load(self.prompt.script.file.clone())?,
            (Some((":engine", _)), spec) => self.choose_engine(spec)?,
            (Some((":compare", _)), expression) => self.compare(expression)?,
            (Some(_), _) => {
                for (name, takes, does) in COMMANDS {
                    say(format_args!("{:<16}{does}", format!("{name} {takes}")))?;
                }
                say(ENTRIES)?;
            }
            (None, _) if word.starts_with(':') => {
                terminal::remark(format_args!(
                    "error: there is no command {word}; :help lists them"
                ));
            }
            (None, _) if word.is_empty() || word == "--" => {}
            (None, _) => self.enter(entry)?,
        }
        Ok(Flow::Continue)
    }

    pub(super) fn load(&mut self, file: Option<PathBuf>) -> Done {
        if let Some(Err(refusal)) = file.as_deref().map(inputs::refuse_folder) {
            refusal.report();
            return Ok(());
        }
        let loaded = self.under(&self.engine, Script::of(file));
        inputs::name_unreadable(loaded.report.unreadable());
        if loaded.report.modules().is_empty() {
            return Ok(());
        }
        complain(&loaded.report, loaded.report.diagnostics());
        self.prompt = loaded;
        say(human::summary(self.report()))
    }

    fn under(&self, engine: &Spec, script: Script) -> Prompt {
        Prompt::new(self.settings.clone().engine(engine.clone()), script)
    }

    fn choose_engine(&mut self, spec: &str) -> Done {
        match spec.parse::<Spec>() {
            _ if spec.is_empty() => return say(&self.engine),
            Ok(engine) => {
                self.prompt = self.under(&engine, self.prompt.script.clone());
                self.engine = engine;
                complain(self.report(), self.report().diagnostics().filter(|it| it.is_error()));
            }
            Err(error) => terminal::remark(format_args!("error: {error}")),
        }
        Ok(())
    }

    fn type_of(&self, expression: &str) -> Done {
        let report = self.prompt.session.infer_expression(self.report(), expression);
        complain(&report, own(&report));
        type_in(&report).map_or(Ok(()), |ty| say(format_args!("{expression} :: {ty}")))
    }

    fn kind_of(&mut self, ty: &str) -> Done {
        let Some(module) =
            self.report().modules().first().filter(|module| module.haskell().is_some())
        else {
            terminal::remark("error: only Haskell has kinds");
            return Ok(());
        };
        let kind = tylab_ide::scope::kind_of_name(module, ty).or_else(|| {
            let report = self.prompt.with_definitions(&format!("type It =\n {ty}"));
            complain(&report, own(&report));
            report.modules().first()?.declarations().first()?.kind_text()
        });
        kind.map_or(Ok(()), |kind| say(format_args!("{ty} :: {kind}")))
    }

    fn compare(&self, expression: &str) -> Done {
        let language = self.prompt.script.language();
        for engine in
            engines().filter(|it| it.name() != "auto" && it.languages().contains(&language))
        {
            let Ok(spec) = engine.name().parse() else { continue };
            let prompt = self.under(&spec, self.prompt.script.clone());
            let report = prompt.session.infer_expression(&prompt.report, expression);
            let error = own(&report).iter().find(|it| it.is_error());
            let refusal = |error: &Diagnostic| format!("error[{}]: {}", error.code, error.message);
            say(format_args!(
                "{:<12}{}",
                engine.name(),
                error.map(refusal).or_else(|| type_in(&report)).unwrap_or_default()
            ))?;
        }
        Ok(())
    }

    /// What parses as an expression is one, so `x :: Int` is no signature.
    fn enter(&mut self, entry: &str) -> Done {
        let first_syntax_error = |report: &Report| {
            own(report)
                .iter()
                .find(|it| it.is_error() && it.code.phase() == Phase::Syntax)
                .map(|it| it.span.start())
        };
        if self.prompt.script.language() == Language::GeomLab {
            let is_definition = entry.trim_start().starts_with("define");
            return if is_definition {
                self.define(entry)
            } else {
                self.evaluate(entry.trim_end().trim_end_matches(';'))
            };
        }
        let as_expression = self.prompt.session.check_expression(self.report(), entry);
        let Some(expression_ends) = first_syntax_error(&as_expression) else {
            return self.evaluate(entry);
        };
        // Blanks in the place of `let` keep the layout.
        let definitions = entry
            .trim_start()
            .strip_prefix("let ")
            .map_or(entry.to_owned(), |_| entry.replacen("let", "   ", 1));
        match first_syntax_error(&self.prompt.with_definitions(&definitions)) {
            Some(definitions_end) if definitions_end <= expression_ends => self.evaluate(entry),
            _ => self.define(&definitions),
        }
    }

    fn define(&mut self, text: &str) -> Done {
        let report = self.prompt.with_definitions(text);
        // A GeomLab entry is the end of its file, and what came before has been heard of.
        let earlier =
            self.report().modules().first().filter(|it| it.language() == Language::GeomLab);
        let start = earlier.map_or(0, |module| module.source().text().len() as u32);
        let diagnostics: Vec<_> =
            own(&report).iter().filter(|it| it.span.start() >= start).collect();
        complain(&report, diagnostics.iter().copied());
        if diagnostics.iter().any(|it| it.is_error()) {
            return Ok(());
        }
        let bindings = report.modules().iter().take(1).flat_map(|module| module.bindings());
        for binding in bindings.filter(|it| it.span().start() >= start) {
            say(format_args!(
                "{} :: {}",
                binding.name().prefix_form(),
                binding.type_text().unwrap_or_default()
            ))?;
        }
        self.prompt.keep(text.to_owned(), report);
        Ok(())
    }

    fn evaluate(&self, expression: &str) -> Done {
        let run = |prompt: &Prompt| {
            let report = prompt.session.check_expression(&prompt.report, expression);
            self.interrupt.store(false, Ordering::Relaxed);
            let mut process = Process::new("<prompt>", []);
            (Run::new(&mut process).interrupt(self.interrupt.clone()).expression(&report), report)
        };
        let (outcome, report) = match run(&self.prompt) {
            (Err(RunError::NeedsPlainTypes), _) => {
                run(&self.under(&self.engine.for_running(), self.prompt.script.clone()))
            }
            finished => finished,
        };
        match outcome {
            Err(RunError::Errors(errors)) => complain(&report, &errors),
            Err(RunError::Stopped(Stop::OutputClosed)) => {
                return Err(io::Error::from(io::ErrorKind::BrokenPipe).into());
            }
            Err(error) => terminal::remark(format_args!("error: {error}")),
            Ok(()) => {}
        }
        Ok(())
    }
}

fn type_in(report: &Report) -> Option<String> {
    report.modules().first()?.binding("it")?.type_text()
}
