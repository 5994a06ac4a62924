//! What a heuristic may ask about one error: its paths, and what would happen if things changed.

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;
use tylab_infer::Infer;
use tylab_types::{Kind, Ty};

use crate::graph::{ErrorPath, PathKind, Terms};
use crate::run::{Failure, Run, Solution, Topic, Unproved, settle};
use crate::{Constraint, Problem};

/// The most steps of one search for error paths.
const MOST_SEARCH_STEPS: usize = 200_000;

/// A change to a problem: constraints that go, and others that come in the place of the first.
#[derive(Clone, Default, Debug)]
#[non_exhaustive]
pub struct Change {
    /// The positions of those that go.
    pub removed: Vec<usize>,
    /// Those that come.
    pub added: Vec<Constraint>,
}

impl Change {
    /// Leaves out one constraint.
    pub fn without(position: usize) -> Change {
        Change::replace(vec![position], Vec::new())
    }

    /// Puts `added` in the place of the first of `removed`, and leaves out the others.
    pub fn replace(removed: Vec<usize>, added: Vec<Constraint>) -> Change {
        Change { removed, added }
    }
}

/// The investigation of a problem's errors, one after another.
///
/// Each question solves the constraints again, which is simpler than taking edges out of a graph
/// and also sees through generalisation, skolems and classes. Questions are paid from a budget.
pub struct Inquiry<'a, 'e, R> {
    problem: &'a Problem<R>,
    /// The state in which nothing has been solved.
    start: Infer<'e>,
    known: Solution,
    /// The constraints that earlier errors have taken out.
    removed: Vec<bool>,
    excused: Vec<Topic>,
    budget: usize,
    whole_budget: usize,
    failures: Vec<Found>,
    unproved: Option<Unproved>,
    paths: Vec<ErrorPath>,
    left_without: FxHashMap<usize, Option<usize>>,
}

/// A failure of a greedy pass.
#[derive(Clone)]
struct Found {
    /// Where it showed.
    at: usize,
    failure: Failure,
    topic: Option<Topic>,
}

/// What heuristics use.
impl<'a, 'e, R> Inquiry<'a, 'e, R> {
    /// The constraints.
    pub fn problem(&self) -> &'a Problem<R> {
        self.problem
    }

    /// The state before solving. The types for a [`Change`] are made here.
    pub fn cx(&mut self) -> &mut Infer<'e> {
        &mut self.start
    }

    /// A new variable for a constraint that will stand at `position`.
    pub fn fresh(&mut self, position: usize) -> Ty {
        let level = self.start.table.level() + self.problem.scopes_around(position).len() as u32;
        self.start.table.fresh_at(level, Kind::STAR)
    }

    /// The predicate that fails first, if the error is a class error.
    pub fn unproved(&self) -> Option<&Unproved> {
        self.unproved.as_ref()
    }

    /// The constraint that a greedy solver blames.
    pub fn failed(&self) -> Option<usize> {
        match self.failures.first()? {
            Found { failure: Failure::Class(error), .. } => self.problem.source_of(error),
            found => Some(found.at),
        }
    }

    /// The error paths that the first failure completes.
    pub fn paths(&self) -> &[ErrorPath] {
        &self.paths
    }

    /// The error paths of the whole problem's type graph, later ones included.
    pub fn all_paths(&mut self) -> Vec<ErrorPath> {
        let last = self.problem.items().len();
        self.graph(last).map(|terms| self.search(&terms)).unwrap_or_default()
    }

    /// The share of the budget that is left, from 1 down to 0.
    pub fn budget_left(&self) -> f64 {
        self.budget as f64 / self.whole_budget as f64
    }

    /// Whether an earlier error has taken out the constraint at `position`.
    pub fn is_removed(&self, position: usize) -> bool {
        self.removed[position]
    }

    /// How many errors a greedy solver finds in the problem as it stands.
    pub fn errors(&self) -> usize {
        self.failures.len()
    }

    /// How many it would find without one constraint, unless the budget is spent.
    pub fn errors_without(&mut self, position: usize) -> Option<usize> {
        if let Some(&left) = self.left_without.get(&position) {
            return left;
        }
        let left = self.errors_after(&Change::without(position), self.errors());
        self.left_without.insert(position, left);
        left
    }

    /// How many it would find after a change, unless the budget is spent. Counting stops past `most`.
    pub fn errors_after(&mut self, change: &Change, most: usize) -> Option<usize> {
        let mut count = 0;
        self.pass(change, usize::MAX, |_, _| {
            count += 1;
            if count > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        Some(count)
    }

    /// Whether a change mends all else, but leaves a predicate ambiguous. Counts of errors ignore
    /// that, since leaving out any constraint may cause it.
    pub fn is_only_ambiguous_after(&mut self, change: &Change) -> bool {
        if self.removed.contains(&true) || self.spend(self.problem.items().len()).is_none() {
            return false;
        }
        let (mut cx, mut run, mut failures) =
            (self.start.clone(), Run::after(&self.known), Vec::new());
        let _ = self.each_constraint(change, usize::MAX, |at, constraint| {
            failures.extend(run.step(&mut cx, constraint, self.problem[at].site));
            ControlFlow::Continue(())
        });
        !failures.is_empty() && failures.iter().all(Failure::is_ambiguity)
    }

    /// The types after a change, as seen from `position`: the scopes around that constraint are not
    /// generalised, so their variables are still open and their predicates still wanted.
    pub fn view(&mut self, change: &Change, position: usize) -> Infer<'e> {
        self.view_with_schemes(change, position).0
    }
}

/// What the solver uses.
impl<'a, 'e, R> Inquiry<'a, 'e, R> {
    pub(crate) fn new(
        problem: &'a Problem<R>,
        start: Infer<'e>,
        known: Solution,
        budget: usize,
    ) -> Inquiry<'a, 'e, R> {
        let removed = vec![false; problem.items().len()];
        let (excused, failures, unproved, paths, left_without) = Default::default();
        Inquiry {
            problem,
            start,
            known,
            removed,
            excused,
            budget,
            whole_budget: budget,
            failures,
            unproved,
            paths,
            left_without,
        }
    }

    pub(crate) fn start(&self) -> &Infer<'e> {
        &self.start
    }

    pub(crate) fn budget(&self) -> usize {
        self.budget
    }

    pub(crate) fn into_leftovers(self) -> (Vec<bool>, Vec<Topic>) {
        (self.removed, self.excused)
    }

    pub(crate) fn remove(&mut self, positions: &[usize]) {
        positions.iter().for_each(|&position| self.removed[position] = true);
    }

    /// Lets the first failure, and every one like it, pass from now on.
    pub(crate) fn excuse(&mut self) {
        self.excused.extend(self.failures.first().and_then(|found| found.topic));
    }

    /// Finds the next error and its paths, if there is one and the budget allows.
    pub(crate) fn next_error(&mut self) -> bool {
        let (mut failures, mut unproved) = (Vec::<Found>::new(), None);
        self.pass(&Change::default(), usize::MAX, |cx, found| {
            if failures.is_empty() {
                unproved = found.failure.unproved(cx);
            }
            failures.push(found);
            ControlFlow::Continue(())
        });
        (self.failures, self.unproved) = (failures, unproved);
        self.left_without.clear();
        let Some(first) = self.failures.first().cloned() else { return false };
        let terms = self.graph(first.at + 1);
        self.paths = terms.map(|terms| self.search(&terms)).unwrap_or_default();
        let problem = self.problem;
        let instantiates =
            |&at: &usize| matches!(problem[at].constraint, Constraint::Instantiate(..));
        if self.paths.iter().all(|path| path.constraints.iter().any(instantiates))
            && let Some(constraints) = self.slice(&first)
        {
            self.paths.push(ErrorPath { kind: PathKind::Slice, constraints });
        }
        !self.paths.is_empty()
    }

    pub(crate) fn view_with_schemes(
        &mut self,
        change: &Change,
        position: usize,
    ) -> (Infer<'e>, Run) {
        self.spend(self.problem.items().len());
        let (mut cx, mut run) = (self.start.clone(), Run::after(&self.known));
        let around = self.problem.scopes_around(position);
        let _ = self.each_constraint(change, usize::MAX, |at, constraint| {
            run.step(&mut cx, constraint, self.problem[at].site);
            if around.binary_search(&at).is_ok() {
                run.keep_open();
            }
            ControlFlow::Continue(())
        });
        (cx, run)
    }

    /// The whole type graph. An explanation must not change what the budget allows.
    pub(crate) fn unpaid_graph(&mut self) -> Option<Terms> {
        let budget = self.budget;
        let terms = self.graph(self.problem.items().len());
        self.budget = budget;
        terms
    }

    /// The type graph of the constraints before `end`.
    fn graph(&mut self, end: usize) -> Option<Terms> {
        self.spend(end)?;
        let (mut cx, mut run) = (self.start.clone(), Run::after(&self.known));
        let mut terms = Terms::new(self.budget / 4);
        let _ = self.each_constraint(&Change::default(), end, |at, constraint| {
            let sides = run.reduce(&mut cx, constraint, self.problem[at].site);
            if let Some((found, expected)) = sides {
                // Only what the constraint has just made is read through the substitution.
                let (unsolved, solved) = (&self.start.table, &cx.table);
                let sides = match constraint {
                    Constraint::Instantiate(..) => [(solved, found), (unsolved, expected)],
                    Constraint::Skolemise(..) => [(unsolved, found), (solved, expected)],
                    _ => [(unsolved, found), (unsolved, expected)],
                };
                terms.equate(at, sides);
            }
            settle(&mut cx, constraint, sides);
            ControlFlow::Continue(())
        });
        self.spend(terms.graph.vertices().len() / 2);
        (!terms.is_full()).then_some(terms)
    }

    fn search(&mut self, terms: &Terms) -> Vec<ErrorPath> {
        // A step of the search costs a fraction of solving a constraint.
        let found = terms.graph.error_paths(self.budget.min(MOST_SEARCH_STEPS));
        self.spend(found.steps / 4);
        found.paths
    }

    /// A least set of constraints that still fails, by Junker's QuickXplain.
    fn slice(&mut self, first: &Found) -> Option<Vec<usize>> {
        let is_candidate =
            |&at: &usize| !self.removed[at] && !self.problem[at].constraint.is_structural();
        let candidates: Vec<usize> = (0..=first.at).filter(is_candidate).collect();
        let kept = self.removed.clone();
        self.remove(&candidates);
        let mut slice = Vec::new();
        let complete = self.narrow(&candidates, false, first, &mut slice);
        self.removed = kept;
        slice.sort_unstable();
        complete.map(|()| slice)
    }

    /// Adds to `slice`, and puts back, those `candidates` without which there is no failure.
    fn narrow(
        &mut self,
        candidates: &[usize],
        has_grown: bool,
        first: &Found,
        slice: &mut Vec<usize>,
    ) -> Option<()> {
        if candidates.is_empty() || has_grown && self.fails_like(first)? {
            return Some(());
        }
        if let &[only] = candidates {
            slice.push(only);
            self.removed[only] = false;
            return Some(());
        }
        let (early, late) = candidates.split_at(candidates.len() / 2);
        early.iter().for_each(|&at| self.removed[at] = false);
        let before = slice.len();
        self.narrow(late, true, first, slice)?;
        self.remove(early);
        self.narrow(early, slice.len() > before, first, slice)
    }

    fn fails_like(&mut self, first: &Found) -> Option<bool> {
        let mut fails = false;
        let class = |found: &Found| found.topic.map(|(class, _)| class);
        self.pass(&Change::default(), first.at + 1, |_, found| {
            fails |= class(&found) == class(first);
            if fails { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        Some(fails)
    }

    /// A greedy pass over the constraints before `end`.
    fn pass(
        &mut self,
        change: &Change,
        end: usize,
        mut on_failure: impl FnMut(&mut Infer<'e>, Found) -> ControlFlow<()>,
    ) -> Option<()> {
        self.spend(self.start.table.len() / 16)?;
        let (mut cx, mut run) = (self.start.clone(), Run::after(&self.known));
        let mut solved = 0;
        let _ = self.each_constraint(change, end, |at, constraint| {
            solved += 1;
            for failure in run.step(&mut cx, constraint, self.problem[at].site) {
                let topic = failure.topic(&cx);
                if !failure.is_ambiguity() && !topic.is_some_and(|it| self.excused.contains(&it)) {
                    on_failure(&mut cx, Found { at, failure, topic })?;
                }
            }
            ControlFlow::Continue(())
        });
        let steps = cx.table.steps() - self.start.table.steps();
        self.spend(solved + steps as usize / 16);
        Some(())
    }

    fn each_constraint(
        &self,
        change: &Change,
        end: usize,
        mut visit: impl FnMut(usize, &Constraint) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut left_out = self.removed.clone();
        change.removed.iter().for_each(|&at| left_out[at] = true);
        for (at, item) in self.problem.items().iter().enumerate().take(end) {
            if change.removed.first() == Some(&at) {
                change.added.iter().try_for_each(|added| visit(at, added))?;
            } else if !left_out[at] {
                visit(at, &item.constraint)?;
            }
        }
        ControlFlow::Continue(())
    }

    fn spend(&mut self, work: usize) -> Option<()> {
        self.budget = self.budget.saturating_sub(work + 1);
        (self.budget > 0).then_some(())
    }
}
