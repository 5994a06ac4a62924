//! Conditionals and guards. Each branch sees only the values that can take it.

use la_arena::Idx;
use smallvec::SmallVec;
use tylab_kernel::ExprId;
use tylab_names::known;

use super::analysis::Analysis;
use super::graph::{ArrivalId, NodeId, Nodes, SiteId, Target, Task, Use};
use super::scope::Scope;
use super::value::Value;
use crate::label::{Label, Test};

/// What one branch does.
#[derive(Clone, Copy)]
pub(super) enum Outcome {
    Expression(ExprId),
    /// The second operand of `and` or `or`, which must give a truth value too.
    Condition(ExprId),
    Truth(bool),
    /// It passes on to the next clause.
    Failure,
}

pub(super) struct Choice {
    condition: ExprId,
    /// For false and for true, until that branch is taken.
    outcomes: [Option<Outcome>; 2],
    scope: Scope,
    target: Target,
    site: SiteId,
}

/// A branch that waits until each variable that its condition tests has a value left.
pub(super) struct Gate {
    empty: Nodes,
    choice: Idx<Choice>,
    outcome: Outcome,
    scope: Scope,
}

impl Analysis<'_> {
    /// `outcomes` are for false and for true.
    pub(super) fn conditional(
        &mut self,
        condition: ExprId,
        outcomes: [Outcome; 2],
        scope: Scope,
        target: Target,
    ) {
        let node = self.node_of(condition, scope);
        let site = self.site(self.unit(scope).origin(condition).span, scope);
        let choice = Choice { condition, outcomes: outcomes.map(Some), scope, target, site };
        let choice = self.choices.alloc(choice);
        self.graph.watch(node, Use::Choose(choice));
    }

    /// Haskell's `Bool` is two tags like any others. A language's own truth values are one type.
    pub(super) fn truth(&self, truth: bool) -> Label {
        match self.program.language.boolean {
            known::BOOL => Label::Term(if truth { known::TRUE } else { known::FALSE }, 0),
            boolean => Label::Base(boolean),
        }
    }

    pub(super) fn truth_values(&self) -> SmallVec<[Test; 2]> {
        let mut tests = SmallVec::from([false, true].map(|truth| Test::Is(self.truth(truth))));
        tests.dedup();
        tests
    }

    pub(super) fn choose(&mut self, arrival: ArrivalId, choice: Idx<Choice>) {
        let tests = self.truth_values();
        for case in self.cases(arrival, &tests) {
            if !case.shape.is_some_and(|shape| tests.contains(&shape)) {
                self.refuse(arrival, case.shape, tests[..].into(), self.choices[choice].site);
            }
            for truth in [true, false] {
                if case.shape == Some(Test::Is(self.truth(truth))) {
                    self.take_branch(choice, truth);
                }
            }
        }
    }

    fn take_branch(&mut self, choice: Idx<Choice>, truth: bool) {
        let Some(outcome) = self.choices[choice].outcomes[usize::from(truth)].take() else {
            return;
        };
        let Choice { condition, mut scope, .. } = self.choices[choice];
        let facts = self.facts(self.unit(scope), condition, truth);
        let refine = |(variable, known)| self.refine(&mut scope, variable, known);
        let empty: Nodes = facts.into_iter().filter_map(refine).collect();
        if empty.is_empty() {
            return self.follow(choice, outcome, scope);
        }
        let gate = self.gates.alloc(Gate { empty: empty.clone(), choice, outcome, scope });
        for node in empty {
            self.graph.watch(node, Use::Open(gate));
        }
    }

    pub(super) fn open(&mut self, arrival: ArrivalId, gate: Idx<Gate>) {
        let (node, gate) = (self.graph.arrivals[arrival].node, &mut self.gates[gate]);
        let Some(position) = gate.empty.iter().position(|&it| it == node) else { return };
        gate.empty.swap_remove(position);
        if gate.empty.is_empty() {
            let Gate { choice, outcome, scope, .. } = *gate;
            self.follow(choice, outcome, scope);
        }
    }

    fn follow(&mut self, choice: Idx<Choice>, outcome: Outcome, scope: Scope) {
        let Choice { target, site, .. } = self.choices[choice];
        match outcome {
            Outcome::Expression(id) => {
                self.graph.tasks.push_back(Task::Evaluate(id, scope, target))
            }
            Outcome::Condition(id) => {
                self.conditional(id, [Outcome::Truth(false), Outcome::Truth(true)], scope, target);
            }
            Outcome::Truth(truth) => {
                self.graph.put(target.result, Value::constant(self.truth(truth)), site)
            }
            Outcome::Failure => self.fail_on_value(target.on_failure, site),
        }
    }

    /// A guard or a literal has failed. With no clause left, that is no error of shape.
    pub(super) fn fail_on_value(&mut self, on_failure: Option<NodeId>, site: SiteId) {
        if let Some(node) = on_failure {
            self.graph.put(node, Value::Failure(None), site);
        }
    }
}
