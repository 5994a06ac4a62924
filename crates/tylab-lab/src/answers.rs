//! What one checker says of one file, in a form that is the same for an engine and for GHC.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use tylab_check::{Erased, Feature};
use tylab_diagnostics::{Diagnostic, Phase};
use tylab_driver::{Binding, CheckedModule, Language, Statistics, Status};
use tylab_names::Symbol;
use tylab_types::Scheme;

/// What a verdict comes to. Unlike a [`Status`], it tells what a checker has decided from what
/// never reached it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// The checker accepts it.
    Accepted,
    /// The checker finds a type or class error.
    IllTyped,
    /// It has a construct that the algorithm cannot express, or takes it past a limit.
    Beyond,
    /// The checker was not asked: there is a fault of syntax, scope or kinds, an import is missing,
    /// or tylab lacks something.
    Unread,
}

impl Outcome {
    /// Every outcome.
    pub const ALL: &[Outcome] =
        &[Outcome::Accepted, Outcome::IllTyped, Outcome::Beyond, Outcome::Unread];

    /// Its name in tables and in JSON.
    pub fn as_str(self) -> &'static str {
        match self {
            Outcome::Accepted => "accepted",
            Outcome::IllTyped => "ill typed",
            Outcome::Beyond => "beyond it",
            Outcome::Unread => "unread",
        }
    }

    pub(crate) fn of_error(error: &Diagnostic) -> Outcome {
        match error.code.phase() {
            Phase::Type | Phase::Class => Outcome::IllTyped,
            Phase::Limit | Phase::Internal => Outcome::Beyond,
            _ if error.code == tylab_infer::codes::UNSUPPORTED => Outcome::Beyond,
            _ => Outcome::Unread,
        }
    }
}

/// Where a binding's name stands, and the name. The bindings of one macro share a place.
pub(crate) type Key = (u32, &'static str);

pub(crate) fn key_of(binding: &Binding) -> Key {
    (binding.span().start(), binding.name().as_str())
}

/// What one checker says of one file.
pub(crate) struct Answers<'a> {
    /// Tylab's reading of the file.
    pub(crate) module: &'a CheckedModule,
    pub(crate) bindings: BTreeMap<Key, Answer>,
    /// All errors in the file as it is written.
    pub(crate) errors: Vec<Diagnostic>,
    pub(crate) statistics: Statistics,
    /// The time and work that erasing signatures has added.
    pub(crate) erasing: Statistics,
}

/// What it says of one binding.
#[derive(Clone)]
pub(crate) struct Answer {
    pub(crate) name: Symbol,
    /// Whether it is a class method or a field selector, which gets no row.
    pub(crate) is_member: bool,
    pub(crate) status: Status,
    pub(crate) outcome: Outcome,
    pub(crate) ty: Option<Typed>,
    pub(crate) certified: Option<bool>,
    pub(crate) error: Option<Diagnostic>,
    /// Set if this is the answer without the binding's signature.
    pub(crate) erasure: Option<Erasure>,
}

/// A type that a checker gave.
#[derive(Clone)]
pub(crate) struct Typed {
    pub(crate) text: String,
    /// `None` for a structural type, and for one of GHC's that tylab cannot express.
    pub(crate) scheme: Option<Scheme>,
    pub(crate) is_structural: bool,
}

/// The signature that a binding had, and what is known of the binding with it.
#[derive(Clone)]
pub(crate) struct Erasure {
    pub(crate) signature: Scheme,
    pub(crate) features: Vec<Feature>,
    /// The outcome with the signature.
    pub(crate) before: Outcome,
}

impl Answer {
    fn of(binding: &Binding, error: Option<&Diagnostic>) -> Answer {
        let is_structural = binding.engine() == "structural";
        let scheme = binding.scheme().filter(|_| !is_structural).cloned();
        let outcome = match (binding.status(), error) {
            (Status::Accepted, _) => Outcome::Accepted,
            (_, Some(error)) => Outcome::of_error(error),
            // It has fallen with the rest of its group.
            (Status::Unsupported, None) if binding.needs().is_empty() => Outcome::Beyond,
            (_, None) => Outcome::Unread,
        };
        Answer {
            name: binding.name(),
            is_member: binding.is_member(),
            status: binding.status(),
            outcome,
            ty: binding.type_text().map(|text| Typed { text, scheme, is_structural }),
            certified: binding.certified(),
            error: error.cloned(),
            erasure: None,
        }
    }
}

impl<'a> Answers<'a> {
    /// What the engine that checked `module` says.
    pub(crate) fn of_engine(module: &'a CheckedModule) -> Answers<'a> {
        let errors: Vec<_> =
            module.diagnostics().iter().filter(|it| it.is_error()).cloned().collect();
        let mut by_owner: FxHashMap<_, Vec<&Diagnostic>> = FxHashMap::default();
        for error in &errors {
            by_owner.entry(error.owner).or_default().push(error);
        }
        let answer = |binding: &Binding| {
            if binding.status() == Status::Accepted {
                return Answer::of(binding, None);
            }
            let Some(own) = by_owner.get(&Some(binding.name())) else {
                let shared = by_owner.get(&owner_of(module, binding)).map(|all| all[0]);
                return Answer {
                    error: None,
                    ..Answer::of(binding, shared.filter(|it| it.owner.is_some()))
                };
            };
            // Only in GeomLab do bindings share a name, and there an error follows its binding's name.
            let is_geomlab = module.language() == Language::GeomLab;
            let first =
                own.iter().find(|it| !is_geomlab || it.span.start() >= binding.span().start());
            Answer::of(binding, first.or(own.first()).copied())
        };
        let bindings = module.bindings().iter().map(|it| (key_of(it), answer(it))).collect();
        let statistics = module.statistics().clone();
        Answers { module, bindings, errors, statistics, erasing: Statistics::default() }
    }

    /// Puts the answers without signatures in the place of those with them.
    pub(crate) fn erase(&mut self, erased: Vec<Erased>) {
        for Erased { binding, error, signature, features, statistics } in erased {
            self.erasing.add(&statistics);
            let answer = Answer::of(&binding, error.as_ref());
            self.replace(key_of(&binding), answer, signature, features);
        }
    }

    /// The same for one binding, unless it could not be read in the first place.
    pub(crate) fn replace(
        &mut self,
        key: Key,
        mut answer: Answer,
        signature: Scheme,
        features: Vec<Feature>,
    ) {
        let Some(signed) = self.bindings.get_mut(&key).filter(|it| it.outcome != Outcome::Unread)
        else {
            return;
        };
        // A type variable that the signature bound may now be out of scope.
        if answer.outcome == Outcome::Unread && answer.status == Status::Rejected {
            answer.outcome = Outcome::IllTyped;
        }
        // Its type now depends on a user that rests on something unknown.
        if answer.outcome == Outcome::Unread {
            return *signed = answer;
        }
        *signed = Answer {
            erasure: Some(Erasure { signature, features, before: signed.outcome }),
            ..answer
        };
    }
}

/// The name that a binding's errors are reported under: in a pattern binding, the first variable.
fn owner_of(module: &CheckedModule, binding: &Binding) -> Option<Symbol> {
    let hir = &module.haskell()?.hir;
    Some(hir.values[hir.value(hir.id.name(binding.name()))?].owner)
}
