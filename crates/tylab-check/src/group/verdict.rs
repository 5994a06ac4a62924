//! The verdict on a binding group.

use smallvec::SmallVec;
use tylab_diagnostics::{Diagnostic, Phase};
use tylab_engines::{Spec, Status};
use tylab_hir::ValueId;
use tylab_infer::Inferred;
use tylab_names::Name;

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
    /// Of the accepted members' variables.
    pub(crate) types: Vec<Inferred>,
    /// The status of the other members.
    pub(crate) refusal: Status,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) sharing: Sharing,
    pub(crate) certified: bool,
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
