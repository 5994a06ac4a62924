//! Conditions: and/or formulas over facts, as reduced, ordered, hash-consed decision diagrams.
//!
//! They replace the report's flag trees. There is no negation, because a list and its tail share
//! a type, so "it is nil" and "it is a cons" can hold together. Every formula is therefore
//! monotone, and setting a fact to true can only make more values present and more forbidden. That
//! is what makes it sound to do so whenever an operation grows too large.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_names::limits::recurse;

use crate::store::CellId;

/// "This cell is reached": some value at run time has its constructor.
pub(crate) type Fact = CellId;

/// A formula of a [`Conditions`].
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug, Default)]
pub(crate) struct Condition(pub(crate) u32);

impl Condition {
    pub(crate) const NEVER: Condition = Condition(0);
    pub(crate) const ALWAYS: Condition = Condition(1);
    pub(crate) const CONSTANTS: u32 = 2;

    pub(crate) fn is_constant(self) -> bool {
        self.0 < Condition::CONSTANTS
    }
}

/// `without or (fact and with)`, where both branches mention only older facts. With the newest
/// fact on top, entering an arm extends a context in one step.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Decision {
    pub(crate) fact: Fact,
    pub(crate) without: Condition,
    pub(crate) with: Condition,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Connective {
    And,
    Or,
}

/// The most steps that one operation takes before it gives up some facts.
const STEPS_PER_OPERATION: u32 = 1_000;
/// How many paths of a diagram are tried for minimal sets, and how long each may be.
const PATHS: usize = 256;

/// The formulas of one store, which share their nodes.
pub(crate) struct Conditions {
    decisions: Vec<Decision>,
    unique: FxHashMap<Decision, Condition>,
    results: FxHashMap<(Connective, Condition, Condition), Condition>,
    /// The steps left for all operations together. Each step makes at most one node.
    budget: u32,
    /// How many operations have set facts to true.
    blurs: u64,
}

impl Conditions {
    pub(crate) fn new(budget: u32) -> Conditions {
        let (decisions, unique, results) = Default::default();
        Conditions { decisions, unique, results, budget, blurs: 0 }
    }

    pub(crate) fn len(&self) -> usize {
        self.decisions.len()
    }

    /// Whether facts have been set to true to keep within the budget.
    pub(crate) fn is_blurred(&self) -> bool {
        self.blurs > 0
    }

    /// The top of a formula that is not constant.
    pub(crate) fn decision(&self, condition: Condition) -> Option<Decision> {
        Some(self.decisions[condition.0.checked_sub(Condition::CONSTANTS)? as usize])
    }

    pub(crate) fn fact(&mut self, fact: Fact) -> Condition {
        self.intern(Decision { fact, without: Condition::NEVER, with: Condition::ALWAYS })
    }

    fn intern(&mut self, decision: Decision) -> Condition {
        if decision.without == decision.with {
            return decision.with;
        }
        *self.unique.entry(decision).or_insert_with(|| {
            self.decisions.push(decision);
            Condition(self.decisions.len() as u32 - 1 + Condition::CONSTANTS)
        })
    }

    pub(crate) fn and(&mut self, a: Condition, b: Condition) -> Condition {
        self.connect(Connective::And, a, b)
    }

    pub(crate) fn or(&mut self, a: Condition, b: Condition) -> Condition {
        self.connect(Connective::Or, a, b)
    }

    /// `without or (test and with)`
    pub(crate) fn choose(
        &mut self,
        test: Condition,
        without: Condition,
        with: Condition,
    ) -> Condition {
        let taken = self.and(test, with);
        self.or(without, taken)
    }

    /// Whether one of `others` holds wherever `a` does. Past the budget the answer may be a wrong
    /// "no", but never a wrong "yes": callers drop `a` on the strength of it.
    pub(crate) fn implies(
        &mut self,
        a: Condition,
        others: impl IntoIterator<Item = Condition>,
    ) -> bool {
        let blurs = self.blurs;
        let any = others.into_iter().fold(Condition::NEVER, |so_far, other| self.or(so_far, other));
        self.or(a, any) == any && self.blurs == blurs
    }

    /// The exact result if it comes cheaply; otherwise that for fewer and fewer facts.
    fn connect(&mut self, connective: Connective, mut a: Condition, mut b: Condition) -> Condition {
        let mut to_drop = 1;
        loop {
            if let Some(result) = at_once(connective, a, b) {
                return result;
            }
            let granted = self.budget.min(STEPS_PER_OPERATION);
            let mut steps = granted;
            let result = self.apply(connective, a, b, &mut steps);
            self.budget -= granted - steps;
            if let Some(result) = result {
                return result;
            }
            self.blurs += 1;
            if self.budget == 0 {
                return if connective == Connective::And { a.min(b) } else { Condition::ALWAYS };
            }
            for _ in 0..to_drop {
                let Some((_, _, with)) = self.split(a, b) else { break };
                (a, b) = with;
            }
            to_drop *= 2;
        }
    }

    fn apply(
        &mut self,
        connective: Connective,
        a: Condition,
        b: Condition,
        steps: &mut u32,
    ) -> Option<Condition> {
        let key = (connective, a.min(b), a.max(b));
        if let Some(result) = at_once(connective, a, b).or_else(|| self.results.get(&key).copied())
        {
            return Some(result);
        }
        *steps = steps.checked_sub(1)?;
        let (fact, without, with) = self.split(a, b)?;
        let without = recurse(|| self.apply(connective, without.0, without.1, steps))?;
        let with = recurse(|| self.apply(connective, with.0, with.1, steps))?;
        let result = self.intern(Decision { fact, without, with });
        self.results.insert(key, result);
        Some(result)
    }

    /// The newest fact of two formulas, and both of them with it false and with it true.
    fn split(&self, a: Condition, b: Condition) -> Option<(Fact, Pair, Pair)> {
        let fact = [a, b].into_iter().filter_map(|c| Some(self.decision(c)?.fact)).max()?;
        let branches = |condition| match self.decision(condition) {
            Some(top) if top.fact == fact => (top.without, top.with),
            _ => (condition, condition),
        };
        let (a, b) = (branches(a), branches(b));
        Some((fact, (a.0, b.0), (a.1, b.1)))
    }

    /// The formula's value when just these facts are true.
    pub(crate) fn holds(&self, mut condition: Condition, is_true: impl Fn(Fact) -> bool) -> bool {
        while let Some(decision) = self.decision(condition) {
            condition = if is_true(decision.fact) { decision.with } else { decision.without };
        }
        condition == Condition::ALWAYS
    }

    /// The facts that some formulas mention, the oldest first.
    pub(crate) fn support(&self, conditions: impl IntoIterator<Item = Condition>) -> Vec<Fact> {
        let mut pending: Vec<_> = conditions.into_iter().filter(|c| !c.is_constant()).collect();
        let (mut seen, mut facts) = (FxHashSet::default(), Vec::new());
        while let Some(condition) = pending.pop() {
            if let Some(decision) = self.decision(condition).filter(|_| seen.insert(condition)) {
                facts.push(decision.fact);
                pending.extend([decision.without, decision.with]);
            }
        }
        facts.sort_unstable();
        facts.dedup();
        facts
    }

    /// Minimal sets of facts that make the formula true: all of them, unless there are hundreds.
    pub(crate) fn minimal_sets(&self, condition: Condition) -> Vec<Vec<Fact>> {
        let (mut sets, mut tried) = (Vec::new(), 0);
        let mut pending = vec![(condition, Vec::new())];
        while let Some((rest, mut set)) = pending.pop().filter(|_| tried < PATHS) {
            if let Some(decision) = self.decision(rest).filter(|_| set.len() < PATHS) {
                let without = (decision.without != Condition::NEVER).then(|| set.clone());
                set.push(decision.fact);
                pending.push((decision.with, set));
                pending.extend(without.map(|set| (decision.without, set)));
                continue;
            }
            tried += 1;
            let is_needed = |&member: &Fact| {
                !self.holds(condition, |fact| fact != member && set.contains(&fact))
            };
            if rest == Condition::ALWAYS && set.iter().all(is_needed) {
                sets.push(set);
            }
        }
        sets
    }
}

type Pair = (Condition, Condition);

fn at_once(connective: Connective, a: Condition, b: Condition) -> Option<Condition> {
    let (low, high) = (a.min(b), a.max(b));
    match (connective, low) {
        _ if a == b => Some(a),
        (Connective::And, Condition::NEVER) | (Connective::Or, Condition::ALWAYS) => Some(low),
        (Connective::And, Condition::ALWAYS) | (Connective::Or, Condition::NEVER) => Some(high),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `(0 and n) or (1 and n+1) or …`, which takes `2^n` nodes in this order of facts.
    fn pairs(conditions: &mut Conditions, n: u32) -> Condition {
        (0..n).fold(Condition::NEVER, |so_far, i| {
            let (a, b) = (conditions.fact(CellId(i)), conditions.fact(CellId(n + i)));
            conditions.choose(a, so_far, b)
        })
    }

    #[test]
    fn minimal_sets_are_the_prime_implicants() {
        let mut conditions = Conditions::new(1000);
        let formula = pairs(&mut conditions, 2);
        let expected = [[CellId(2), CellId(0)], [CellId(3), CellId(1)]];
        assert_eq!(conditions.minimal_sets(formula), expected);
        assert!(!conditions.is_blurred());
    }

    #[test]
    fn a_formula_that_explodes_only_gets_truer() {
        for budget in [0, 50, 5_000, 100_000] {
            let mut conditions = Conditions::new(budget);
            let formula = pairs(&mut conditions, 40);
            assert!(conditions.is_blurred() && conditions.len() <= 80 + budget as usize);
            assert!((0..40).all(|i| conditions.holds(formula, |fact| fact.0 % 40 == i)));
        }
    }
}
