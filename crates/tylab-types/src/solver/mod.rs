//! The one solver of predicates.
//!
//! It takes a goal apart by the first rule that applies: the caller's [`Policy`], a given, a
//! quantified given, a built-in rule, an instance. It then solves the rule's premises. What no rule
//! takes is left [unsolved](Solver::solve), and the caller says whether that waits, goes into a
//! context or is an error.

mod built_in;
mod evidence;
mod givens;
mod instances;
mod overlap;
mod quantified;
mod subsumption;

use std::sync::Arc;

use smallvec::SmallVec;
use tylab_names::limits::{INSTANCE_DEPTH, recurse};

pub use self::evidence::Evidence;
pub use self::givens::Givens;
pub use self::instances::Reduction;
use crate::{Env, Instance, Mismatch, Predicate, Table, Ty, Types};

/// A predicate to solve.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    /// The predicate.
    pub predicate: Ty,
    /// How many rules have led to it.
    pub depth: usize,
}

impl Goal {
    /// A goal that no rule has led to.
    pub fn new(predicate: Ty) -> Goal {
        Goal { predicate, depth: 0 }
    }
}

/// Why no rule takes a goal.
#[derive(Clone, Debug)]
pub enum Obstacle {
    /// That depends on what its open variables become.
    Undecided,
    /// Only a given could prove it.
    Irreducible,
    /// Both of these instances apply.
    Overlap(Arc<Instance>, Arc<Instance>),
    /// These two types would have to be equal.
    Unequal(Ty, Ty, Mismatch),
    /// It mentions `TypeError` of this message.
    TypeError(Ty),
    /// Instances reduce it without end.
    Endless,
    /// A family in it reduces without end.
    EndlessFamily,
}

/// What a caller adds to the rules, or takes from them.
pub trait Policy {
    /// A rule of the caller's own, which is tried first: the premises that replace `predicate`.
    fn decide(&mut self, _table: &mut Table, _goal: Goal) -> Option<Types> {
        None
    }

    /// Keeps an instance from being used for `predicate`, although it applies.
    fn object(
        &mut self,
        _table: &mut Table,
        _givens: &Givens,
        _predicate: Ty,
        _instance: &Arc<Instance>,
    ) -> Option<Obstacle> {
        None
    }

    /// May decide the open variables of some premises, before evidence is sought for them.
    fn improve(&mut self, _table: &mut Table, _givens: &Givens, _premises: &[Ty]) {}
}

/// The goals that a solver has left, in the order in which it met them.
pub type Unsolved = SmallVec<[(Goal, Obstacle); 2]>;

/// Solves predicates from some givens, whose equalities are in force in the table.
pub struct Solver<'a> {
    env: &'a Env,
    table: &'a mut Table,
    givens: &'a Givens,
    policy: &'a mut dyn Policy,
    keeps_evidence: bool,
    /// The context of a quantified given is being solved.
    is_under_given: bool,
    /// The goals whose instances' contexts are being solved, and whether each was met again.
    path: SmallVec<[(Ty, bool); 4]>,
    unsolved: Unsolved,
    has_unified: bool,
}

/// The evidence for a goal, if it is solved and evidence is kept.
type Proof = Option<Evidence>;

impl<'a> Solver<'a> {
    /// A solver that keeps no evidence.
    pub fn new(
        env: &'a Env,
        table: &'a mut Table,
        givens: &'a Givens,
        policy: &'a mut dyn Policy,
    ) -> Solver<'a> {
        let (path, unsolved) = Default::default();
        Solver {
            env,
            table,
            givens,
            policy,
            keeps_evidence: false,
            is_under_given: false,
            path,
            unsolved,
            has_unified: false,
        }
    }

    /// Reduces `goal` as far as it goes, and gives what is left of it.
    pub fn solve(&mut self, goal: Goal) -> Unsolved {
        self.start(goal);
        std::mem::take(&mut self.unsolved)
    }

    /// Whether an equality has bound a variable, so that what was left may now be solved.
    pub fn has_unified(&self) -> bool {
        self.has_unified
    }

    /// A goal may have left the scope of its rigid variables, so new variables are made innermost.
    fn start(&mut self, goal: Goal) -> Proof {
        let level = self.table.level();
        self.table.enter_innermost();
        let proof = self.prove(goal);
        self.table.return_to(level);
        proof
    }

    fn prove(&mut self, written: Goal) -> Proof {
        let is_hopeless = matches!(self.unsolved.last(), Some((_, Obstacle::Endless)));
        if is_hopeless || self.table.exceeded().is_some() {
            return None;
        }
        if written.depth > INSTANCE_DEPTH {
            return self.leave(written, Obstacle::Endless);
        }
        let first_new = self.table.len();
        let goal =
            if self.table.has_families() { self.without_families(written)? } else { written };
        // A policy may take a goal for solved because it has met it, which only an instance justifies.
        if (self.keeps_evidence || !self.is_under_given)
            && let Some(premises) = self.policy.decide(self.table, goal)
        {
            return self.premises(goal, &premises).map(|_| Evidence::ByPolicy(goal.predicate));
        }
        let view = self.table.classify(goal.predicate);
        if let Predicate::Implicit(name, ty) = view {
            return self.implicit(goal, name, ty);
        }
        if let Some(position) = self.givens.position(self.table, goal.predicate) {
            return self.given(position);
        }
        match view {
            Predicate::Equality(left, right) => self.equality(goal, left, right, first_new),
            Predicate::Tuple(parts) => {
                Some(Evidence::Parts(goal.predicate, self.premises(goal, &parts)?))
            }
            Predicate::Quantified => self.quantified(goal),
            _ if let Some(proof) = self.by_quantified_given(goal) => proof,
            Predicate::Class(class, arguments) => match self.built_in(goal, class, &arguments) {
                Some(proof) => proof,
                None => self.by_instance(goal),
            },
            _ => self.wait_for_variables(goal),
        }
    }

    fn given(&self, position: usize) -> Proof {
        self.keeps_evidence.then(|| self.givens.evidence(self.table, position, Evidence::Given))?
    }

    /// A goal that is met again under its own instance holds by the dictionary that is being built.
    fn by_instance(&mut self, goal: Goal) -> Proof {
        let predicate = goal.predicate;
        if let Some((outer, is_met)) =
            self.path.iter_mut().find(|it| self.table.equal(it.0, predicate))
        {
            *is_met = true;
            return Some(Evidence::Again(*outer));
        }
        let (instance, opened) = match self.env.reduce(self.table, predicate) {
            Reduction::Instance(instance, opened) => (instance, opened),
            Reduction::Typeable(parts) => {
                let ty = self.table.spine(predicate).1[0];
                return Some(Evidence::Typeable(ty, self.premises(goal, &parts)?));
            }
            Reduction::Overlap(first, second) => {
                return self.leave(goal, Obstacle::Overlap(first.clone(), second.clone()));
            }
            Reduction::Undecided => return self.leave(goal, Obstacle::Undecided),
            Reduction::Irreducible => return self.leave(goal, Obstacle::Irreducible),
        };
        if let Some(obstacle) = self.policy.object(self.table, self.givens, predicate, instance) {
            return self.leave(goal, obstacle);
        }
        self.path.push((predicate, false));
        let context = self.premises(goal, &opened.context);
        let is_recursive = self.path.pop().is_some_and(|(_, is_met)| is_met);
        let context = context?;
        let evidence = Evidence::Instance(instance.clone(), opened.arguments, context);
        Some(if is_recursive {
            Evidence::Recursive(predicate, Box::new(evidence))
        } else {
            evidence
        })
    }

    /// Solves the premises of a rule for `goal`.
    fn premises(&mut self, goal: Goal, premises: &[Ty]) -> Option<Vec<Evidence>> {
        let prove = |this: &mut Self, predicate| {
            recurse(|| this.prove(Goal { predicate, depth: goal.depth + 1 }))
        };
        if !self.keeps_evidence {
            premises.iter().for_each(|&premise| drop(prove(self, premise)));
            return None;
        }
        if !premises.is_empty() && !self.table.open_variables(premises).is_empty() {
            self.policy.improve(self.table, self.givens, premises);
            // An equality may decide a variable of an earlier premise.
            for &premise in premises {
                if let Predicate::Equality(..) = self.table.classify(premise) {
                    prove(self, premise)?;
                }
            }
        }
        premises.iter().map(|&premise| prove(self, premise)).collect()
    }

    fn wait_for_variables(&mut self, goal: Goal) -> Proof {
        let is_open = !self.table.open_variables(&[goal.predicate]).is_empty();
        self.leave(goal, if is_open { Obstacle::Undecided } else { Obstacle::Irreducible })
    }

    fn leave(&mut self, goal: Goal, obstacle: Obstacle) -> Proof {
        self.unsolved.push((goal, obstacle));
        None
    }
}
