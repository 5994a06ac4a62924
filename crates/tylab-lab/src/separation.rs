//! Whether a program tells two engines apart, and how clearly.

use std::path::Path;

use rustc_hash::FxHashSet;
use tylab_diagnostics::{Diagnostic, Phase};
use tylab_driver::{Session, Spec, Status};
use tylab_names::Symbol;
use tylab_threads::Threads;

use crate::answers::Answers;
use crate::checker::{Checker, Who};
use crate::ghc::{self, Ghc};

/// Two engines, of which the first is to accept what the second does not.
pub struct Rivals {
    accepting: Side,
    refusing: Side,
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

/// One of two rivals, with the session in which it reads programs.
struct Side {
    checker: Checker,
    session: Session,
}

/// What a side makes of a program.
struct Verdict {
    errors: Vec<Diagnostic>,
    /// The bindings that it does not accept, and the owners of its errors.
    faulty: FxHashSet<Option<Symbol>>,
    is_unread: bool,
}

impl Side {
    /// `None` if it gives none.
    fn verdict(&mut self, path: &Path, text: &str) -> Option<Verdict> {
        self.session.set_buffer(path, text);
        let report = self.session.check(&[path]);
        let module = report.named_modules().first()?;
        let Answers { bindings, errors, .. } = match &self.checker.0 {
            Who::Engine(_) => Answers::of_engine(module),
            Who::Ghc(oracle) => {
                Ghc::check(oracle, &report, Threads::ONE).answers(module, false, Threads::ONE)
            }
        };
        if errors.iter().any(|error| error.code == ghc::NO_VERDICT) {
            return None;
        }
        let refused = bindings.values().filter(|it| it.status != Status::Accepted);
        let mut faulty: FxHashSet<_> = refused.map(|it| Some(it.name)).collect();
        faulty.extend(errors.iter().map(|error| error.owner));
        // With an error at its top level and no bindings, no part of the module may have been read.
        let is_unread = faulty.contains(&None) && bindings.is_empty();
        Some(Verdict { errors, faulty, is_unread })
    }
}

impl Verdict {
    /// Whether it finds nothing wrong with the part of the program that has `error`.
    fn accepts_place_of(&self, error: &Diagnostic) -> bool {
        !self.is_unread
            && !self.faulty.contains(&error.owner)
            && (error.owner.is_some() || self.faulty.is_empty())
    }
}

impl Rivals {
    /// `open` makes a session for an engine. It is where imports are found.
    pub fn new(accepts: &Spec, rejects: &Spec, open: impl Fn(&Spec) -> Session) -> Rivals {
        Rivals::between(accepts.clone().into(), rejects.clone().into(), open)
    }

    /// The same where either side may be GHC.
    pub fn between(accepts: Checker, rejects: Checker, open: impl Fn(&Spec) -> Session) -> Rivals {
        let side = |checker: Checker| Side { session: open(&checker.reader()), checker };
        Rivals { accepting: side(accepts), refusing: side(rejects) }
    }

    /// Checks `text` as the file at `path` with both engines. Of several bindings that separate
    /// them, one that is rejected is preferred to one that is unsupported.
    pub fn separation(&mut self, path: &Path, text: &str) -> Option<Separation> {
        self.separation_by(path, text, usize::MAX, |_| true)
    }

    /// The same by an error that `counts`, if the accepting side has at most `most_errors`.
    pub(crate) fn separation_by(
        &mut self,
        path: &Path,
        text: &str,
        most_errors: usize,
        counts: impl Fn(&Diagnostic) -> bool,
    ) -> Option<Separation> {
        let is_refusal_slow = self.refusing.checker.engine().is_none();
        let mut acceptance =
            || self.accepting.verdict(path, text).filter(|it| it.errors.len() <= most_errors);
        let mut candidates = || {
            let errors = self.refusing.verdict(path, text)?.errors.into_iter();
            Some(errors.filter(&counts).collect::<Vec<_>>()).filter(|it| !it.is_empty())
        };
        // Most attempts fail on either side, so GHC is asked last.
        let (acceptance, candidates) = if is_refusal_slow {
            (acceptance()?, candidates()?)
        } else {
            let candidates = candidates()?;
            (acceptance()?, candidates)
        };
        let separating = candidates.into_iter().filter(|it| acceptance.accepts_place_of(it));
        let error = separating.rev().max_by_key(grounds)?;
        Some(Separation { text: text.to_owned(), error, other_errors: acceptance.errors.len() })
    }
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
