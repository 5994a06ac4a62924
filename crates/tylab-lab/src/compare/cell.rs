//! One checker's verdict on one row.

use tylab_diagnostics::{Diagnostic, Phase, Position};
use tylab_driver::{CheckedModule, Status};

use super::generality::{InModule, Relation};
use crate::answers::{Answer, Erasure, Outcome, Typed};

/// One engine's verdict on one row.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Cell {
    status: Status,
    outcome: Outcome,
    ty: Option<String>,
    certified: Option<bool>,
    error: Option<Box<Diagnostic>>,
    place: Option<Position>,
    /// Under erasure: what becomes of the binding without its signature, and the outcome with it.
    signature: Option<(Signature, Outcome)>,
}

/// How the type that is inferred without a signature relates to the signature.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
#[non_exhaustive]
pub enum Signature {
    /// It is the type that the author wrote.
    Same,
    /// The author's type is an instance of it.
    MoreGeneral,
    /// It is less general, or neither is an instance of the other.
    Other,
    /// No type is inferred.
    Needed,
}

impl Signature {
    /// Every relation.
    pub const ALL: &[Signature] =
        &[Signature::Same, Signature::MoreGeneral, Signature::Other, Signature::Needed];

    /// Its name in tables and in JSON.
    pub fn as_str(self) -> &'static str {
        match self {
            Signature::Same => "same",
            Signature::MoreGeneral => "more general",
            Signature::Other => "other",
            Signature::Needed => "needed",
        }
    }

    /// Whether the binding has the author's type without being told.
    pub fn is_dispensable(self) -> bool {
        matches!(self, Signature::Same | Signature::MoreGeneral)
    }

    fn of(module: &CheckedModule, inferred: Option<&Typed>, erasure: &Erasure) -> Signature {
        let Some(inferred) = inferred else { return Signature::Needed };
        let scheme = Some(erasure.signature.clone());
        let written = Typed { text: erasure.signature.to_string(), scheme, is_structural: false };
        if inferred.text == written.text {
            return Signature::Same;
        }
        match (InModule { module, ty: inferred })
            .relation_by_instances(&InModule { module, ty: &written })
        {
            Relation::Equal => Signature::Same,
            Relation::MoreGeneral => Signature::MoreGeneral,
            _ => Signature::Other,
        }
    }
}

impl Cell {
    /// For a binding. With no `answer`, the checker has not found it.
    pub(super) fn of_binding(module: &CheckedModule, answer: Option<&Answer>) -> Cell {
        let Some(answer) = answer else {
            return Cell {
                status: Status::Rejected,
                outcome: Outcome::Unread,
                ..Cell::of_error(module, None)
            };
        };
        let relation = |erasure| Signature::of(module, answer.ty.as_ref(), erasure);
        Cell {
            status: answer.status,
            outcome: answer.outcome,
            ty: answer.ty.as_ref().map(|it| it.text.clone()),
            certified: answer.certified,
            signature: answer.erasure.as_ref().map(|it| (relation(it), it.before)),
            ..Cell::of_error(module, answer.error.as_ref())
        }
    }

    /// For a row that is no binding, and so has only an error or none.
    pub(super) fn of_error(module: &CheckedModule, error: Option<&Diagnostic>) -> Cell {
        let status = match error.map(|it| it.code.phase()) {
            None => Status::Accepted,
            Some(Phase::Unsupported) => Status::Unsupported,
            Some(_) => Status::Rejected,
        };
        let source = module.source();
        let in_file = error.filter(|it| it.span.file() == source.id());
        Cell {
            status,
            outcome: error.map_or(Outcome::Accepted, Outcome::of_error),
            ty: None,
            certified: None,
            error: error.cloned().map(Box::new),
            place: in_file.map(|it| source.position(it.span.start())),
            signature: None,
        }
    }

    /// The verdict.
    pub fn status(&self) -> Status {
        self.status
    }

    /// What the verdict comes to.
    pub fn outcome(&self) -> Outcome {
        self.outcome
    }

    /// The type of an accepted binding, as its engine writes it.
    pub fn type_text(&self) -> Option<&str> {
        self.ty.as_deref()
    }

    /// Whether the core checker verified the type; `None` unless certificates were asked for.
    pub fn certified(&self) -> Option<bool> {
        self.certified
    }

    /// The first error. A binding that falls with the rest of its group has none of its own.
    pub fn error(&self) -> Option<&Diagnostic> {
        self.error.as_deref()
    }

    /// Where that error starts.
    pub fn place(&self) -> Option<Position> {
        self.place
    }

    /// If the binding's signature was erased, what came of that. The rest of the cell then speaks
    /// of the binding without it.
    pub fn signature(&self) -> Option<Signature> {
        self.signature.map(|(relation, _)| relation)
    }

    /// If the binding's signature was erased, the outcome with it.
    pub fn outcome_with_signature(&self) -> Option<Outcome> {
        self.signature.map(|(_, before)| before)
    }

    /// The type, or else the verdict and the error's place.
    pub(super) fn brief(&self) -> String {
        match (&self.ty, self.place) {
            (Some(ty), _) => ty.clone(),
            (None, Some(at)) => format!("{} at {}:{}", self.status.as_str(), at.line, at.column),
            (None, None) => self.status.as_str().to_owned(),
        }
    }

    /// The same, after what came of erasing the signature.
    pub(super) fn labelled(&self) -> String {
        match self.signature() {
            Some(relation) => format!("{}: {}", relation.as_str(), self.brief()),
            None => self.brief(),
        }
    }
}
