//! Quantified constraints (Bottu, Karachalias, Schrijvers, Oliveira and Wadler, "Quantified Class
//! Constraints"). A given one is a local instance, and a wanted one a local scope.

use std::sync::Arc;

use super::{Evidence, Givens, Goal, Obstacle, Policy, Predicate, Proof, Solver};
use crate::{Instance, Table, Ty, Types};

/// The caller's policy. Its own rules know nothing of the local givens, so they apply only if the
/// caller will meet those again in the evidence.
struct Local<'a> {
    outer: &'a mut dyn Policy,
    keeps_evidence: bool,
}

impl Policy for Local<'_> {
    fn decide(&mut self, table: &mut Table, goal: Goal) -> Option<Types> {
        self.keeps_evidence.then(|| self.outer.decide(table, goal))?
    }

    fn object(
        &mut self,
        table: &mut Table,
        givens: &Givens,
        predicate: Ty,
        instance: &Arc<Instance>,
    ) -> Option<Obstacle> {
        self.outer.object(table, givens, predicate, instance)
    }

    fn improve(&mut self, table: &mut Table, givens: &Givens, premises: &[Ty]) {
        self.outer.improve(table, givens, premises);
    }
}

impl Solver<'_> {
    /// What is left of the body is passed on, unless it is about the quantified variables.
    pub(super) fn quantified(&mut self, goal: Goal) -> Proof {
        let (outside, mut givens) = (self.table.refinements(), self.givens.clone());
        // Whoever builds the evidence will instantiate other types at these variables.
        let level = self.table.level();
        self.table.return_to(level + u32::from(!self.keeps_evidence));
        let opened = self.table.skolemise(goal.predicate);
        givens.assume(self.env, self.table, &opened.context);
        let mut policy = Local { outer: self.policy, keeps_evidence: self.keeps_evidence };
        let mut inner = Solver::new(self.env, self.table, &givens, &mut policy);
        (inner.keeps_evidence, inner.path) = (self.keeps_evidence, std::mem::take(&mut self.path));
        let body = inner.premises(goal, &[opened.body]);
        let Solver { path, unsolved, has_unified, .. } = inner;
        self.path = path;
        self.has_unified |= has_unified;
        self.table.return_to(level);
        self.table.forget_refinements(outside);
        let local = &givens.predicates()[self.givens.predicates().len()..];
        let has_equalities =
            local.iter().any(|&it| matches!(self.table.classify(it), Predicate::Equality(..)));
        let is_open = !self.table.open_variables(&[goal.predicate]).is_empty();
        let must_wait = |(left, _): &(Goal, Obstacle)| {
            let variables = self.table.free_variables(&[left.predicate]);
            !self.table.open_variables(&[left.predicate]).is_empty()
                && (has_equalities
                    || variables.iter().any(|it| opened.arguments.contains(it))
                    || local.iter().any(|&given| self.table.unifiable(given, left.predicate)))
        };
        if is_open && unsolved.iter().any(must_wait) {
            return self.leave(goal, Obstacle::Undecided);
        }
        self.unsolved.extend(unsolved);
        Some(Evidence::Abstracted(opened, Box::new(body?.pop()?)))
    }

    /// Uses the nearest quantified given whose body, or a superclass of that, matches the goal. Those
    /// of the goal's own class come first, since a subclass may need more. If one may yet match, the
    /// goal waits.
    pub(super) fn by_quantified_given(&mut self, goal: Goal) -> Option<Proof> {
        let mut may_match = false;
        let mut candidates = Vec::new();
        for (position, &given) in self.givens.predicates().iter().enumerate().rev() {
            if let Some(forall) = self.table.as_forall(given) {
                let is_of_other_class =
                    self.table.head(forall.body) != self.table.head(goal.predicate);
                candidates.push((is_of_other_class, position, given));
            }
        }
        candidates.sort_by_key(|&(is_of_other_class, ..)| is_of_other_class);
        for (_, position, given) in candidates {
            let opened = self.table.instantiate(given);
            let heads = Givens::implied(self.env, self.table, &[opened.body]);
            for (part, &head) in heads.predicates().iter().enumerate() {
                if !self.table.matches(&[head], &[goal.predicate]) {
                    may_match |= self.table.unifiable(head, goal.predicate);
                    continue;
                }
                let was_under_given = std::mem::replace(&mut self.is_under_given, true);
                let context = self.premises(goal, &opened.context);
                self.is_under_given = was_under_given;
                return Some(context.zip(self.given(position)).and_then(|(context, given)| {
                    let applied = Evidence::Applied(Box::new(given), opened.arguments, context);
                    heads.evidence(self.table, part, |_| applied)
                }));
            }
        }
        (may_match && !self.keeps_evidence).then(|| self.leave(goal, Obstacle::Undecided))
    }
}
