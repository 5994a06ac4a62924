//! Wanted class predicates, and their reduction by givens and instances.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tylab_types::{Instance, Name, Reduction, Symbol, Ty, Type, limits};

use crate::context::Problem;
use crate::{Infer, Scope, Site};

/// What brought a predicate in.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Cause {
    /// A use of this variable or constructor.
    Variable(Symbol),
    /// An overloaded literal.
    Literal,
    /// A piece of syntax, named as in "this `do` block".
    Construct(&'static str),
}

/// A predicate that has to be proved.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Wanted {
    /// The predicate.
    pub predicate: Ty,
    /// The predicate that it was reduced from by instances, or itself.
    pub original: Ty,
    /// Where that came in.
    pub site: Site,
    /// Why.
    pub cause: Cause,
    /// The top-level binding around it.
    pub owner: Option<Symbol>,
    pub(crate) givens: Option<u32>,
    depth: usize,
}

/// A predicate that cannot be proved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ClassError {
    /// The predicate.
    pub wanted: Wanted,
    /// Why not.
    pub fault: ClassFault,
}

/// Why a predicate cannot be proved.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum ClassFault {
    /// No instance applies to its type constructor.
    NoInstance,
    /// It is about this rigid variable, and not given.
    NotGiven(Ty),
    /// Nothing decides this variable.
    Ambiguous(Ty),
    /// Both instances apply.
    Overlap(Arc<Instance>, Arc<Instance>),
    /// It constrains more than variables, and so cannot stand in an inferred context.
    Inflexible,
    /// It and this other predicate break a functional dependency.
    Dependency(Ty),
    /// Instances reduce it without end.
    Endless,
}

/// The class, argument and givens of a predicate with one argument.
type Key = (Name, Type, Option<u32>);

impl Infer<'_> {
    /// Adds a predicate to prove.
    pub fn want(&mut self, site: Site, predicate: Ty, cause: Cause) {
        let (owner, givens) = (self.owner.map(|(owner, _)| owner), self.innermost_givens);
        let original = predicate;
        self.wanted.push(Wanted { predicate, original, site, cause, owner, givens, depth: 0 });
    }

    /// Puts back a predicate that [`leave_with_wanted`](Self::leave_with_wanted) handed over.
    pub fn want_again(&mut self, wanted: Wanted) {
        self.wanted.push(wanted);
    }

    /// What is still wanted, in all scopes.
    pub fn wanted(&self) -> &[Wanted] {
        &self.wanted
    }

    /// Takes away all but the first `kept` of those, for an engine that will want them later.
    pub fn take_wanted(&mut self, kept: usize) -> Vec<Wanted> {
        self.wanted.drain(kept.min(self.wanted.len())..).collect()
    }

    /// What is still wanted in `scope`.
    pub fn wanted_in(&self, scope: Scope) -> &[Wanted] {
        self.wanted.get(scope.first_wanted..).unwrap_or_default()
    }

    /// Reduces what is wanted in `scope` as far as it goes now, and reports what can never hold.
    pub fn simplify(&mut self, scope: Scope) {
        let residue = self.simplify_from(scope.first_wanted);
        self.wanted.extend(residue);
    }

    pub(crate) fn simplify_from(&mut self, first: usize) -> Vec<Wanted> {
        let wanted = self.wanted.split_off(first.min(self.wanted.len()));
        self.reduce_and_improve(wanted)
    }

    pub(crate) fn reduce_and_improve(&mut self, mut wanted: Vec<Wanted>) -> Vec<Wanted> {
        loop {
            wanted = self.reduce_all(wanted);
            if wanted.is_empty() || !self.improve(&mut wanted) {
                return wanted;
            }
        }
    }

    /// Of equal predicates the first is kept, and one from a name before one from a literal: a
    /// message about `x + 1` reads better on the `+`.
    fn reduce_all(&mut self, mut pending: Vec<Wanted>) -> Vec<Wanted> {
        pending.sort_by_key(|wanted| wanted.cause == Cause::Literal);
        pending.reverse();
        let (mut seen, mut residue) = (FxHashSet::default(), Vec::new());
        while let Some(wanted) = pending.pop() {
            if self.table.exceeded().is_some() {
                return Vec::new();
            }
            if self.is_repeat(&wanted, &mut seen) || self.is_given(&wanted) {
                continue;
            }
            if wanted.depth > limits::INSTANCE_DEPTH {
                self.fail(wanted, ClassFault::Endless);
                pending.retain(|other| other.original != wanted.original);
                continue;
            }
            let context = match self.env.reduce(&mut self.table, wanted.predicate) {
                Reduction::Instance(..) if self.may_become_given(&wanted) => None,
                Reduction::Instance(instance, opened) => {
                    if let Some(rival) = self.env.rival(&mut self.table, instance, wanted.predicate)
                    {
                        self.fail(wanted, ClassFault::Overlap(instance.clone(), rival.clone()));
                        continue;
                    }
                    Some(opened.context)
                }
                Reduction::Typeable(parts) => Some(parts),
                Reduction::Overlap(first, second) => {
                    self.fail(wanted, ClassFault::Overlap(first.clone(), second.clone()));
                    continue;
                }
                Reduction::Irreducible if self.is_hopeless(wanted.predicate) => {
                    self.fail(wanted, self.why_irreducible(wanted.predicate));
                    continue;
                }
                _ => None,
            };
            let reduced = |predicate| Wanted { predicate, depth: wanted.depth + 1, ..wanted };
            match context {
                Some(context) => pending.extend(context.into_iter().rev().map(reduced)),
                None => residue.push(wanted),
            }
        }
        residue
    }

    /// Notes a predicate with one argument, and says whether it has been `seen` under the same
    /// givens, or under just the outer ones. Else nested matches would each pass on a copy.
    fn is_repeat(&self, wanted: &Wanted, seen: &mut FxHashSet<Key>) -> bool {
        let Type::App(class, argument) = self.table.view(wanted.predicate) else { return false };
        let Type::Con(class) = self.table.view(class) else { return false };
        let (argument, scope) = (self.table.view(argument), self.giving(wanted.givens));
        let outer = |scope: u32| self.giving(self.givens[scope as usize].outer);
        !seen.insert((class, argument, scope))
            || scope.is_some_and(|scope| seen.contains(&(class, argument, outer(scope))))
    }

    fn is_given(&self, wanted: &Wanted) -> bool {
        self.givens_of(wanted).any(|given| self.table.equal(given, wanted.predicate))
    }

    /// With a given `Eq [a]`, the wanted `Eq [b]` must wait to see whether `b` is `a`.
    fn may_become_given(&mut self, wanted: &Wanted) -> bool {
        let class = self.table.head(wanted.predicate);
        let rivals: Vec<Ty> = self
            .givens_of(wanted)
            .filter(|&given| self.table.head(given) == class && !self.constrains_variables(given))
            .collect();
        rivals.into_iter().any(|given| self.table.unifiable(given, wanted.predicate))
    }

    /// Whether a predicate that no instance reduces could not go into a context either.
    fn is_hopeless(&self, predicate: Ty) -> bool {
        let may_be_inferred = self.language.flexible_contexts
            || self.constrains_variables(predicate)
            || self.table.spine(predicate).1.len() > 1;
        !may_be_inferred || self.table.open_variables(&[predicate]).is_empty()
    }

    pub(crate) fn why_irreducible(&self, predicate: Ty) -> ClassFault {
        let rigid_head = |&argument: &Ty| match self.table.head(argument) {
            Type::Rigid(rigid) => Some(rigid),
            _ => None,
        };
        let arguments = self.table.spine(predicate).1;
        arguments.iter().find_map(rigid_head).map_or(ClassFault::NoInstance, ClassFault::NotGiven)
    }

    /// Whether each argument has a variable at its head, as Haskell 2010 asks of a context.
    pub(crate) fn constrains_variables(&self, predicate: Ty) -> bool {
        let is_variable = |&it: &Ty| matches!(self.table.head(it), Type::Var(_) | Type::Rigid(_));
        self.table.spine(predicate).1.iter().all(is_variable)
    }

    /// Reports that `wanted` cannot be proved, unless its binding has had that error already.
    pub fn fail(&mut self, wanted: Wanted, fault: ClassFault) {
        let is_same = |problem: &Problem| {
            matches!(problem, Problem::Class(earlier) if earlier.wanted.owner == wanted.owner
                && self.table.equal(earlier.wanted.predicate, wanted.predicate))
        };
        if !self.problems.iter().any(is_same) {
            self.problems.push(Problem::Class(ClassError { wanted, fault }));
        }
    }
}
