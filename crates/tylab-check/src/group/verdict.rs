//! The verdict on a binding group.

use smallvec::SmallVec;
use tylab_diagnostics::{Diagnostic, Phase};
use tylab_engines::{Spec, Status};
use tylab_hir::ValueId;
use tylab_infer::{Doubt, Inferred, Outcome};
use tylab_names::{Name, Symbol};
use tylab_types::{Scheme, Value};

/// Beyond this many types, a verdict keeps them in the order of their names.
const FEW_TYPES: usize = 32;

/// A group's part in the monomorphism restriction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Sharing {
    None,
    /// It leaves a variable for its users to decide.
    Open,
    /// It uses a group that shares.
    User,
}

#[derive(Clone)]
pub(crate) struct Verdict {
    pub(crate) engine: Spec,
    /// In ascending order, as the members of a group are.
    pub(crate) accepted: SmallVec<[ValueId; 2]>,
    /// Of the members' variables. With any `needs`, they are only for the users to be checked against.
    pub(crate) types: Vec<Inferred>,
    /// The status of the other members.
    pub(crate) refusal: Status,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) sharing: Sharing,
    pub(crate) certified: bool,
    /// The unknown names that the members rest on.
    pub(crate) needs: Vec<Symbol>,
    /// Whether the types were inferred from that of a rejected binding.
    pub(crate) uses_faulty: bool,
    pub(crate) work: Work,
}

#[derive(Clone)]
pub(crate) enum Work {
    /// No engine ran, or an earlier verdict still holds.
    Skipped,
    Counted(Vec<(&'static str, u64)>),
}

impl Verdict {
    /// Orders the types, if they are so many that `type_of` searches them by halves.
    pub(crate) fn sort_types(&mut self) {
        if self.types.len() > FEW_TYPES {
            self.types.sort_by_key(|it| it.name);
        }
    }

    /// Records an `outcome` that has no error, but rests on something unknown. Its types are kept
    /// if they are surely at least as general as the true ones.
    pub(super) fn leave_unsupported(&mut self, outcome: Outcome, is_general: bool) {
        (self.refusal, self.needs, self.types) =
            (Status::Unsupported, outcome.needs, outcome.bindings);
        self.diagnostics.retain(Diagnostic::is_error);
        for inferred in self.types.iter_mut().filter(|_| !is_general) {
            inferred.value = Scheme::bottom().into();
        }
    }

    /// What the users of a variable with this `value` see.
    pub(crate) fn published(&self, value: &Value) -> Value {
        if !self.needs.is_empty() {
            Doubt::needing(value.scheme.clone(), self.needs.clone())
        } else if self.uses_faulty && value.native.is_none() {
            Doubt::faulty(value.scheme.clone())
        } else {
            value.clone()
        }
    }

    pub(crate) fn accepts(&self, value: ValueId) -> bool {
        self.accepted.binary_search(&value).is_ok()
    }

    pub(crate) fn type_of(&self, name: Name) -> Option<&Inferred> {
        if self.types.len() <= FEW_TYPES {
            return self.types.iter().find(|inferred| inferred.name == name);
        }
        self.types.binary_search_by_key(&name, |it| it.name).ok().map(|at| &self.types[at])
    }

    pub(crate) fn refusing(
        engine: &Spec,
        refusal: Status,
        diagnostics: Vec<Diagnostic>,
    ) -> Verdict {
        Verdict {
            engine: engine.clone(),
            accepted: SmallVec::new(),
            types: Vec::new(),
            refusal,
            diagnostics,
            sharing: Sharing::None,
            certified: false,
            needs: Vec::new(),
            uses_faulty: false,
            work: Work::Skipped,
        }
    }
}

pub(crate) fn status(diagnostics: &[Diagnostic]) -> Status {
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
    match errors.map(|error| error.code.phase() == Phase::Unsupported).max() {
        None => Status::Accepted,
        Some(false) => Status::Rejected,
        Some(true) => Status::Unsupported,
    }
}
