//! Whether a program tells two engines apart, and how clearly.

use std::path::Path;

use rustc_hash::FxHashSet;
use tylab_diagnostics::{Diagnostic, Phase};
use tylab_driver::{CheckedModule, Report, Session, Spec, Status};
use tylab_names::Symbol;

/// Two engines, of which the first is to accept what the second does not.
pub struct Rivals {
    accepting: Session,
    refusing: Session,
}

/// A program in which one engine accepts something that the other does not.
#[derive(Clone, Debug)]
pub struct Separation {
    pub(crate) text: String,
    pub(crate) error: Diagnostic,
    /// The accepting engine's errors, which are in other parts of the program.
    pub(crate) other_errors: usize,
}

/// Why an engine refuses, from the least telling reason to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Grounds {
    /// A limit, a fault, or a name that its Prelude lacks.
    Incidental,
    Unsupported,
    IllTyped,
}

fn grounds(error: &Diagnostic) -> Grounds {
    match error.code.phase() {
        Phase::Type | Phase::Class => Grounds::IllTyped,
        Phase::Unsupported => Grounds::Unsupported,
        _ => Grounds::Incidental,
    }
}

fn errors(module: &CheckedModule) -> impl Iterator<Item = &Diagnostic> {
    module.diagnostics().iter().filter(|it| it.is_error())
}

impl Rivals {
    /// `open` makes a session for an engine. It is where imports are found.
    pub fn new(accepts: &Spec, rejects: &Spec, open: impl Fn(&Spec) -> Session) -> Rivals {
        Rivals { accepting: open(accepts), refusing: open(rejects) }
    }

    /// Checks `text` as the file at `path` with both engines. Of several bindings that separate
    /// them, one that is rejected is preferred to one that is unsupported.
    pub fn separation(&mut self, path: &Path, text: &str) -> Option<Separation> {
        self.separation_by(path, text, |_| true)
    }

    /// The same by an error that `counts`.
    pub(crate) fn separation_by(
        &mut self,
        path: &Path,
        text: &str,
        counts: impl Fn(&Diagnostic) -> bool,
    ) -> Option<Separation> {
        let refusal = check(&mut self.refusing, path, text);
        let mut candidates: Vec<_> =
            errors(refusal.named_modules().first()?).filter(|it| counts(it)).collect();
        candidates.first()?;
        let acceptance = check(&mut self.accepting, path, text);
        let module = acceptance.named_modules().first()?;
        let refused = module.bindings().iter().filter(|it| it.status() != Status::Accepted);
        let mut faulty: FxHashSet<Option<Symbol>> = errors(module).map(|it| it.owner).collect();
        faulty.extend(refused.map(|it| Some(it.name())));
        // With an error at its top level and no bindings, the module may not have been read at all.
        if faulty.contains(&None) && module.bindings().is_empty() {
            return None;
        }
        candidates
            .retain(|it| !faulty.contains(&it.owner) && (it.owner.is_some() || faulty.is_empty()));
        let error = candidates.into_iter().rev().max_by_key(|it| grounds(it))?.clone();
        Some(Separation { text: text.to_owned(), error, other_errors: errors(module).count() })
    }
}

fn check(session: &mut Session, path: &Path, text: &str) -> Report {
    session.set_buffer(path, text);
    session.check(&[path])
}

impl Separation {
    /// The program.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The refusing engine's error.
    pub fn error(&self) -> &Diagnostic {
        &self.error
    }

    /// Whether the accepting engine accepts the whole program, and not only the part with that error.
    pub fn is_whole(&self) -> bool {
        self.other_errors == 0
    }

    pub(crate) fn grounds(&self) -> Grounds {
        grounds(&self.error)
    }

    /// Whether `error` shows the same thing as this one's, or something more telling.
    pub(crate) fn is_kept_by(&self, error: &Diagnostic) -> bool {
        error.code == self.error.code || grounds(error) > self.grounds()
    }
}
