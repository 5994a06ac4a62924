//! Dictionaries. The walk logs what is given and wanted; the log is replayed when types are final.
//!
//! Instances are coherent, so final types decide all evidence, and no engine has to record any.

use tylab_kernel::Literal;
use tylab_names::Name;
use tylab_types::{Refinements, Ty};

use super::Elaborator;
use crate::term::{ExprId, LocalId, PatId};

pub(super) enum Event {
    /// The definition of this top-level name starts.
    Definition(Name),
    Enter,
    /// What was given or assumed since the matching `Enter` holds no longer.
    Leave,
    Given(LocalId, Ty),
    Equal(Ty, Ty),
    Wanted(ExprId, Ty),
    /// A value that is used at a supertype of its own.
    Conversion {
        hole: ExprId,
        value: ExprId,
        from: Ty,
        to: Ty,
    },
    /// A literal, its type, and the predicate on that if it is overloaded.
    Literal(Hole, Box<Literal>, Ty, Option<Ty>),
}

#[derive(Clone, Copy)]
pub(super) enum Hole {
    Expr(ExprId),
    Pat(PatId),
}

impl Event {
    pub(super) fn wanted(&self) -> Option<Ty> {
        match *self {
            Event::Wanted(_, predicate) => Some(predicate),
            Event::Literal(.., predicate) => predicate,
            _ => None,
        }
    }
}

/// The dictionaries in scope, and their predicates.
#[derive(Clone, Default)]
pub(super) struct Givens {
    pub(super) dictionaries: Vec<LocalId>,
    pub(super) predicates: Vec<Ty>,
}

/// How much is known about types at some place.
struct Knowledge {
    refinements: Refinements,
    opaque: usize,
}

/// Logging.
impl Elaborator<'_> {
    pub(super) fn start_definition(&mut self, name: Name) {
        self.owner = name;
        self.events.push(Event::Definition(name));
    }

    /// Runs `inner`, and then forgets the dictionaries and equalities that it brought in.
    pub(super) fn scoped<R>(&mut self, inner: impl FnOnce(&mut Self) -> R) -> R {
        let outside = self.knowledge();
        self.events.push(Event::Enter);
        let result = inner(self);
        self.events.push(Event::Leave);
        self.return_to(outside);
        result
    }

    fn knowledge(&self) -> Knowledge {
        Knowledge { refinements: self.table.refinements(), opaque: self.opaque_givens.len() }
    }

    fn return_to(&mut self, outside: Knowledge) {
        self.table.forget_refinements(outside.refinements);
        self.opaque_givens.truncate(outside.opaque);
    }

    /// A new variable for the dictionary of `predicate`.
    pub(super) fn given(&mut self, predicate: Ty) -> LocalId {
        let dictionary = self.local("d", predicate);
        self.events.push(Event::Given(dictionary, predicate));
        self.assume_equalities(Some(predicate));
        dictionary
    }

    /// Puts in force the equalities of `predicate`, and those that earlier givens now turn out to have.
    fn assume_equalities(&mut self, predicate: Option<Ty>) {
        let mut givens = tylab_types::Givens::default();
        givens.assume(self.env, &mut self.table, predicate.as_slice());
        let is_opaque = givens.opaque().next().is_some();
        if !self.opaque_givens.is_empty() {
            givens.assume(self.env, &mut self.table, &self.opaque_givens);
        }
        self.opaque_givens.extend(predicate.filter(|_| is_opaque));
    }

    /// Says whether the types can be equal.
    pub(super) fn assume_equal(&mut self, left: Ty, right: Ty) -> bool {
        self.events.push(Event::Equal(left, right));
        self.refine(left, right)
    }

    fn refine(&mut self, left: Ty, right: Ty) -> bool {
        let (left, right) = (self.flat(left), self.flat(right));
        let outcome = self.table.assume_equal(left, right);
        self.assume_equalities(None);
        outcome.is_ok()
    }

    /// A hole for the dictionary of `predicate`.
    pub(super) fn wanted(&mut self, predicate: Ty) -> ExprId {
        let hole = self.hole();
        self.events.push(Event::Wanted(hole, predicate));
        hole
    }
}

/// Replaying.
impl Elaborator<'_> {
    pub(super) fn fill_holes(&mut self) {
        let (mut givens, mut scopes) = (Givens::default(), Vec::<(usize, Knowledge)>::new());
        for event in std::mem::take(&mut self.events) {
            match event {
                Event::Definition(name) => self.owner = name,
                Event::Enter => scopes.push((givens.predicates.len(), self.knowledge())),
                Event::Leave => {
                    let Some((count, outside)) = scopes.pop() else { continue };
                    givens.dictionaries.truncate(count);
                    givens.predicates.truncate(count);
                    self.return_to(outside);
                }
                Event::Given(dictionary, predicate) => {
                    givens.dictionaries.push(dictionary);
                    givens.predicates.push(predicate);
                    self.assume_equalities(Some(predicate));
                }
                Event::Equal(left, right) => drop(self.refine(left, right)),
                Event::Wanted(hole, predicate) => {
                    let dictionary = self.dictionary(&givens, predicate);
                    self.fill(hole, dictionary);
                }
                Event::Conversion { hole, value, from, to } => {
                    let converted = self.conversion(&givens, value, from, to);
                    self.fill(hole, converted);
                }
                Event::Literal(hole, literal, ty, predicate) => {
                    let ty = self.flat(ty);
                    self.fill_literal(&givens, hole, &literal, ty, predicate.is_some());
                }
            }
        }
    }

    pub(super) fn fill(&mut self, hole: ExprId, with: ExprId) {
        self.program.exprs[hole] = self.program[with].clone();
    }

    /// Variables that no engine saw may be ambiguous, like the other half of a pattern binding.
    pub(super) fn default_leftovers(&mut self) {
        let is_open = |&predicate: &Ty| !self.table.open_variables(&[predicate]).is_empty();
        let open: Vec<Ty> = self.events.iter().filter_map(Event::wanted).filter(is_open).collect();
        if !open.is_empty() {
            let cx = self.policy().infer(&mut self.table, &[], &open).recording();
            self.table = cx.finish().typing.unwrap_or_default().table;
        }
    }
}
