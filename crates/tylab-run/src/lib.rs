//! Takes a checked program to the evaluator: elaborates what it reaches, erases the types, runs it,
//! and prints values.
//!
//! Programs use this crate through `tylab-driver`.

mod erase;
mod geomlab;
mod layout;
mod literals;
mod loader;
mod printer;
mod process;

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use tylab_check::{HaskellModule, Report, prompt};
use tylab_diagnostics::Diagnostic;
use tylab_eval::input::Expr;
use tylab_eval::{Handle, Host, Loader, Machine, Stop};
use tylab_names::{Name, Symbol, known};
use tylab_types::{Env, Kind, Scheme, Table};

use self::loader::Definitions;
pub use self::process::Process;

/// Runs the first module of a [`Report`].
///
/// Nothing is prepared in advance. A binding, whether the user's or the library's, is elaborated,
/// optimised and compiled when the program reaches it.
///
/// ```
/// use tylab_driver::{Memory, Run, Session, Settings};
///
/// let files = Memory::new().with("Main.hs", "squares = [n * n | n <- [1 ..]]");
/// let mut session = Session::with_files(Settings::new(), files);
/// let report = session.check(&["Main.hs"]);
/// let report = session.check_expression(&report, "take 4 squares");
///
/// let mut output = Vec::new();
/// Run::new(&mut output).expression(&report)?;
/// assert_eq!(output, b"[1,4,9,16]\n");
/// # Ok::<(), tylab_driver::RunError>(())
/// ```
pub struct Run<'h> {
    host: &'h mut dyn Host,
    fuel: Option<u64>,
    interrupt: Option<Arc<AtomicBool>>,
    easel: geomlab::Easel<'h>,
}

/// Why a program did not run to its end.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum RunError {
    /// What it needs has these errors. The report holds their sources.
    Errors(Vec<Diagnostic>),
    /// There is nothing to run, for this reason.
    NothingToRun(String),
    /// It was stopped, or stopped itself.
    Stopped(Stop),
    /// The structural engine has accepted a Haskell program, but running needs plain types: check
    /// it again with `Spec::for_running`.
    NeedsPlainTypes,
    /// A fault of tylab's own.
    Internal(String),
}

impl<'h> Run<'h> {
    /// A run whose input and output are those of `host`.
    pub fn new(host: &'h mut dyn Host) -> Run<'h> {
        Run { host, fuel: None, interrupt: None, easel: geomlab::Easel::default() }
    }

    /// Stops the program after about this many calls.
    #[must_use]
    pub fn fuel(self, calls: u64) -> Run<'h> {
        Run { fuel: Some(calls), ..self }
    }

    /// Stops the program soon after `flag` becomes true.
    #[must_use]
    pub fn interrupt(self, flag: Arc<AtomicBool>) -> Run<'h> {
        Run { interrupt: Some(flag), ..self }
    }

    /// Runs `main`, or prints each top-level expression of a GeomLab file. The whole program must
    /// be free of errors.
    pub fn main(self, report: &Report) -> Result<(), RunError> {
        if let Some(program) = geomlab_program(report) {
            return self.statements(report, program, 0..program.statements().len());
        }
        if report.has_errors() {
            return Err(RunError::Errors(errors(report).cloned().collect()));
        }
        let module = first_module(report)?;
        let path = module.source.path();
        let main = module.hir.scope.lookup(tylab_hir::Namespace::Value, None, Symbol::new("main"));
        let main = main.ok_or_else(|| RunError::NothingToRun(format!("{path} has no `main`")))?;
        let ty = module.env.value(main).map_or_else(Scheme::bottom, |value| value.scheme.clone());
        let dictionaries = as_action(&ty, &module.env).ok_or_else(|| {
            RunError::NothingToRun(format!(
                "`main` has the type `{ty}`, so it is not an `IO` action"
            ))
        })?;
        self.start(report, main, dictionaries, |machine, main| machine.perform(main).map(drop))
    }

    /// Prints the value of the expression that `Session::check_expression`
    /// has added, as `show` would, and a newline. An action is run, and its result printed unless
    /// that is `()`. Only what the expression uses must be free of errors.
    pub fn expression(self, report: &Report) -> Result<(), RunError> {
        if let Some(program) = geomlab_program(report) {
            let end = program.statements().len();
            return self.statements(report, program, end.saturating_sub(1)..end);
        }
        let module = first_module(report)?;
        let name = prompt::binding_of(module);
        let missing = || RunError::NothingToRun("there is no expression to evaluate".into());
        let ty = grounded(&module.env.value(name).ok_or_else(missing)?.scheme);
        self.start(report, name, Vec::new(), |machine, value| {
            let (ty, value) = match action_result(&ty) {
                Some(result) if result == Scheme::constant(known::UNIT) => {
                    return machine.perform(value).map(drop);
                }
                Some(result) => (result, machine.perform(value)?),
                None => (ty, value),
            };
            printer::print(machine, &module.env, ty, value)?;
            machine.print("\n").and_then(|()| machine.flush())
        })
    }

    fn start(
        self,
        report: &Report,
        name: Name,
        dictionaries: Vec<Expr>,
        run: impl FnOnce(&mut Machine, Handle) -> Result<(), Stop>,
    ) -> Result<(), RunError> {
        let mut definitions = Definitions::new(report);
        definitions.check_uses_of(name)?;
        if first_module(report)?.engine.is_structural() {
            return Err(RunError::NeedsPlainTypes);
        }
        // As a global it would keep its value, and with that all of a list that it walks.
        let result = definitions.load(name).map_err(Stop::Unavailable).and_then(|expr| {
            let mut machine = Machine::new(&mut definitions, self.host);
            if let Some(calls) = self.fuel {
                machine.set_fuel(calls);
            }
            if let Some(flag) = self.interrupt {
                machine.set_interrupt(flag);
            }
            let value = machine.suspend(&expr.apply(dictionaries))?;
            run(&mut machine, value)
        });
        match result {
            Ok(()) | Err(Stop::Exit(0)) => Ok(()),
            Err(Stop::Unavailable(reason)) => Err(definitions.explain(reason)),
            Err(stop) => Err(RunError::Stopped(stop)),
        }
    }
}

fn errors(report: &Report) -> impl Iterator<Item = &Diagnostic> {
    report.diagnostics().filter(|diagnostic| diagnostic.is_error())
}

fn geomlab_program(report: &Report) -> Option<&tylab_geomlab::Program> {
    Some(&report.modules().first()?.geomlab()?.program)
}

fn first_module(report: &Report) -> Result<&HaskellModule, RunError> {
    match report.modules().first().and_then(|module| module.haskell()) {
        Some(module) => Ok(module),
        None if errors(report).next().is_some() => {
            Err(RunError::Errors(errors(report).cloned().collect()))
        }
        None => Err(RunError::NothingToRun("there is no Haskell module to run".into())),
    }
}

/// A type with `()` for each variable that could be any type, so that `[]` has a `Show` instance.
fn grounded(scheme: &Scheme) -> Scheme {
    if scheme.is_overloaded() {
        return scheme.clone();
    }
    let mut table = Table::new();
    let opened = table.instantiate_scheme(scheme);
    let unit = table.tuple(&[]);
    for &variable in &opened.arguments {
        if table.kind(variable) == Kind::STAR {
            table.unify(variable, unit).ok();
        }
    }
    table.freeze(opened.body)
}

/// The dictionaries that make a value of this type an action, as for `Monad m => m ()`.
fn as_action(scheme: &Scheme, env: &Env) -> Option<Vec<Expr>> {
    let mut table = Table::new();
    let (opened, result) = (table.instantiate_scheme(scheme), table.fresh());
    let action = table.named(known::IO, &[result]);
    table.unify(opened.body, action).ok()?;
    let dictionary = |&predicate| erase::dictionary(&env.entail(&mut table, &[], predicate)?);
    opened.context.iter().map(dictionary).collect()
}

/// The `t` of `IO t`.
fn action_result(scheme: &Scheme) -> Option<Scheme> {
    let mut table = Table::new();
    let ty = table.instantiate_scheme(scheme).body;
    let (name, arguments) = table.as_named(ty).filter(|_| !scheme.is_overloaded())?;
    arguments.first().filter(|_| name == known::IO).map(|&result| table.freeze(result))
}

impl RunError {
    /// The status that `tylab run` ends with.
    pub fn exit_status(&self) -> u8 {
        match self {
            RunError::Errors(errors) if errors.iter().any(is_internal) => 3,
            RunError::Internal(_) => 3,
            RunError::Stopped(Stop::OutputClosed) => 0,
            RunError::Stopped(Stop::Exit(status)) => u8::try_from(*status).unwrap_or(u8::MAX),
            _ => 1,
        }
    }
}

fn is_internal(error: &Diagnostic) -> bool {
    error.code.phase() == tylab_diagnostics::Phase::Internal
}

impl fmt::Display for RunError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            RunError::Errors(_) => f.write_str("the program has errors"),
            RunError::NothingToRun(reason) => f.write_str(reason),
            RunError::NeedsPlainTypes => {
                f.write_str("Haskell cannot be run by its structural types")
            }
            RunError::Stopped(stop) => stop.fmt(f),
            RunError::Internal(reason) => write!(f, "{reason}; this is a fault of tylab's own"),
        }
    }
}

impl std::error::Error for RunError {}
