//! The solvers, and the combinators that make new ones (sections 5.2.6, 7.2.2 and 7.4).

use std::fmt::Display;

use tylab_diagnostics::{Diagnostic, Phase};
use tylab_infer::Infer;
use tylab_infer::trace::Words;
use tylab_types::{Table, Ty};

use crate::heuristic::{choose, on_paths};
use crate::run::{Failure, Run, Topic, Unproved, settle};
use crate::{Change, Heuristic, Inquiry, Item, Parts, Problem, Solution, figures};

/// How many constraints the questions about one problem's errors may solve in all.
pub const DEFAULT_BUDGET: usize = 1_000_000;

/// The most errors that one problem reports.
const MOST_ERRORS: usize = 100;

/// A way to solve a [`Problem`]. All give the same verdict and the same types.
#[non_exhaustive]
pub enum Solver<'h, R, A> {
    /// Unifies in order, and blames each constraint that fails.
    Greedy,
    /// Lets heuristics choose among the constraints on each error's paths. What is left when the
    /// budget is spent gets the greedy solver's errors.
    TypeGraph {
        /// The heuristics, in the order in which they are asked. The tie-breaker comes last.
        heuristics: Vec<Box<dyn Heuristic<R, A> + 'h>>,
        /// The work that it may do, counted in constraints solved.
        budget: usize,
    },
    /// The first solver, or if that finds an error the second.
    Switch(Box<Solver<'h, R, A>>, Box<Solver<'h, R, A>>),
    /// A solver for each part in turn, whose solutions are fused.
    Partition(Parts, Box<Solver<'h, R, A>>),
}

/// A blamed constraint, to be put into words.
#[non_exhaustive]
pub struct Error<'a, 'e, R, A> {
    /// The types as they are without the blamed constraint.
    pub cx: &'a mut Infer<'e>,
    /// The constraints.
    pub problem: &'a Problem<R>,
    /// The blamed one.
    pub item: &'a Item<R>,
    /// What it found and what it expected, unless it is a predicate.
    pub sides: Option<(Ty, Ty)>,
    /// The predicate that fails, if the error is a class error.
    pub unproved: Option<Unproved>,
    /// The positions of the constraints on the error's paths. The greedy solver knows none.
    pub conflict: &'a [usize],
    /// What the heuristic that decided has to add.
    pub advice: Option<A>,
    /// Whether a heuristic had a say.
    pub is_judged: bool,
    unsolved: Option<&'a Table>,
}

impl<'a, R, A> Error<'a, '_, R, A> {
    /// The constraint in the conflict that brought in `ty`, which is a part of one of the sides.
    pub fn origin(&self, ty: Ty) -> Option<&'a Item<R>> {
        let (unsolved, ty) = (self.unsolved?, self.cx.table.resolve(ty));
        let mut items = self.conflict.iter().map(|&position| &self.problem[position]);
        items.find(|item| item.constraint.holds(unsolved, ty))
    }

    /// The error in plain words, which name the blamed constraint by its reason.
    pub fn plainly(self) -> Diagnostic
    where
        R: Display,
    {
        let span = self.item.site.span;
        let subject =
            self.item.reason.as_ref().map_or("this".to_owned(), |it| format!("this {it}"));
        if let Some((found, expected)) = self.sides
            && let Err(why) = self.cx.table.probe(|table| table.unify(found, expected))
        {
            return self.cx.mismatch(span, &subject, found, expected, why);
        }
        self.unproved.map(|it| it.error).unwrap_or_else(|| {
            let message = format!("{subject} does not have the type that its uses need");
            Diagnostic::error(tylab_infer::codes::MISMATCH, span, message)
        })
    }
}

/// Puts an error into words.
type Describe<'d, 'e, R, A> = dyn FnMut(Error<'_, 'e, R, A>) -> Diagnostic + 'd;

/// What one call of [`Solver::solve`] carries from part to part.
struct Solving<'a, 'e, R, A> {
    cx: &'a mut Infer<'e>,
    describe: &'a mut Describe<'a, 'e, R, A>,
    solution: Solution,
    errors: Vec<Diagnostic>,
    /// Worth reporting only if nothing else is wrong.
    ambiguities: Vec<Diagnostic>,
    spent: usize,
    is_judged: bool,
}

impl<'h, R: Clone + Display, A> Solver<'h, R, A> {
    /// The type graph solver with these heuristics and the default budget.
    pub fn type_graph(heuristics: Vec<Box<dyn Heuristic<R, A> + 'h>>) -> Solver<'h, R, A> {
        Solver::TypeGraph { heuristics, budget: DEFAULT_BUDGET }
    }

    /// This solver, switching to `other` on an error.
    #[must_use]
    pub fn or(self, other: Solver<'h, R, A>) -> Solver<'h, R, A> {
        Solver::Switch(Box::new(self), Box::new(other))
    }

    /// This solver, on each part of a problem.
    #[must_use]
    pub fn in_parts(self, parts: Parts) -> Solver<'h, R, A> {
        Solver::Partition(parts, Box::new(self))
    }

    /// Solves `problem` in `cx`, and reports there what `describe` makes of each error.
    pub fn solve<'e>(
        &self,
        cx: &mut Infer<'e>,
        problem: &Problem<R>,
        mut describe: impl FnMut(Error<'_, 'e, R, A>) -> Diagnostic,
    ) -> Solution {
        let earlier = cx.take_class_errors();
        let (solution, errors, ambiguities) = Default::default();
        let mut solving = Solving {
            cx,
            describe: &mut describe,
            solution,
            errors,
            ambiguities,
            spent: 0,
            is_judged: false,
        };
        self.solve_part(&mut solving, problem);
        let Solving { cx, solution, mut errors, ambiguities, is_judged, .. } = solving;
        // A mismatch is wrong whatever instances there are, so it is the surer place to start.
        errors.sort_by_key(|error| is_judged && error.code.phase() == Phase::Class);
        for error in earlier {
            cx.fail(error.wanted, error.fault);
        }
        for error in if errors.is_empty() { ambiguities } else { errors } {
            cx.report(error);
        }
        solution
    }

    fn solve_part(&self, solving: &mut Solving<'_, '_, R, A>, problem: &Problem<R>) {
        match self {
            Solver::Greedy => solving.greedy(problem, &[], Vec::new()),
            Solver::TypeGraph { heuristics, budget } => {
                solving.type_graph(problem, heuristics, *budget);
            }
            Solver::Switch(first, second) => {
                let chosen = if solving.is_consistent(problem) { first } else { second };
                chosen.solve_part(solving, problem);
            }
            Solver::Partition(parts, solver) => {
                let parts = problem.partition(&solving.cx.table, *parts);
                solving.cx.count("parts", parts.len() as u64);
                parts.iter().for_each(|part| solver.solve_part(solving, part));
            }
        }
    }
}

impl<'e, R: Display, A> Solving<'_, 'e, R, A> {
    /// Every solver finds an error if any does, so the cheapest pass answers for them all.
    fn is_consistent(&mut self, problem: &Problem<R>) -> bool {
        let checkpoint = self.cx.checkpoint();
        let mut run = Run::resuming(std::mem::take(&mut self.solution));
        let failed = problem.items().iter().find(|item| {
            let sides = run.reduce(self.cx, &item.constraint, item.site);
            figures::step(self.cx, item, sides);
            !settle(self.cx, &item.constraint, sides).is_empty()
        });
        let steps = self.cx.steps_since(&checkpoint);
        self.cx.rollback(checkpoint);
        if let Some(item) = failed {
            self.cx.replay(&steps);
            let describe = |_: &mut Words<'_>| format!("#{} cannot be solved", item.number);
            self.cx.step("Conflict", item.site.span, describe);
        }
        // A copy of the solution for each part would take quadratic time.
        self.solution = run.solution;
        self.solution.forget(problem);
        failed.is_none()
    }

    fn greedy(&mut self, problem: &Problem<R>, removed: &[bool], mut excused: Vec<Topic>) {
        let mut run = Run::resuming(std::mem::take(&mut self.solution));
        for (at, item) in problem.items().iter().enumerate() {
            if removed.get(at) == Some(&true) {
                continue;
            }
            let sides = run.reduce(self.cx, &item.constraint, item.site);
            figures::step(self.cx, item, sides);
            for failure in settle(self.cx, &item.constraint, sides) {
                let topic = failure.topic(self.cx);
                if self.errors.len() < MOST_ERRORS && !topic.is_some_and(|it| excused.contains(&it))
                {
                    excused.extend(topic);
                    self.report_greedily(problem, at, sides, &failure);
                }
            }
        }
        self.solution = run.solution;
    }

    fn report_greedily(
        &mut self,
        problem: &Problem<R>,
        at: usize,
        sides: Option<(Ty, Ty)>,
        failure: &Failure,
    ) {
        let at = match failure {
            Failure::Class(error) => problem.source_of(error).unwrap_or(at),
            Failure::Mismatch => at,
        };
        let unproved = failure.unproved(self.cx);
        let diagnostic = (self.describe)(Error {
            cx: self.cx,
            problem,
            item: &problem[at],
            sides,
            unproved,
            conflict: &[],
            advice: None,
            is_judged: false,
            unsolved: None,
        });
        if !failure.is_ambiguity() {
            self.cx.step_failure(&diagnostic);
        }
        let list = if failure.is_ambiguity() { &mut self.ambiguities } else { &mut self.errors };
        list.push(diagnostic);
    }

    /// Takes out one constraint at a time until the rest is consistent, and then solves that.
    fn type_graph(
        &mut self,
        problem: &Problem<R>,
        heuristics: &[Box<dyn Heuristic<R, A> + '_>],
        budget: usize,
    ) {
        let budget = budget.saturating_sub(self.spent + self.cx.table.len() / 16);
        if budget == 0 {
            return self.greedy(problem, &[], Vec::new());
        }
        let mut inquiry =
            Inquiry::new(problem, self.cx.untraced_copy(), self.solution.clone(), budget);
        while self.errors.len() < MOST_ERRORS && inquiry.next_error() {
            let (mut votes, conflict) = (Vec::new(), on_paths(inquiry.paths()));
            let Some((blamed, advice)) = choose(&mut inquiry, heuristics, &conflict, &mut votes)
            else {
                break;
            };
            self.cx.count("error paths", inquiry.paths().len() as u64);
            figures::explain_error(self.cx, &mut inquiry, blamed[0], &votes);
            self.is_judged = !heuristics.is_empty();
            self.report_judged(&mut inquiry, &blamed, &conflict, advice);
        }
        self.spent += budget - inquiry.budget() + self.cx.table.len() / 16;
        let (removed, excused) = inquiry.into_leftovers();
        self.greedy(problem, &removed, excused);
    }

    fn report_judged(
        &mut self,
        inquiry: &mut Inquiry<'_, 'e, R>,
        blamed: &[usize],
        conflict: &[usize],
        advice: Option<A>,
    ) {
        let (problem, at, is_judged) = (inquiry.problem(), blamed[0], self.is_judged);
        let change = Change::replace(blamed.to_vec(), Vec::new());
        let (mut cx, mut run) = inquiry.view_with_schemes(&change, at);
        let (item, unproved) = (&problem[at], inquiry.unproved().cloned());
        let is_predicate = unproved.is_some() && inquiry.failed() == Some(at);
        let sides = run.reduce(&mut cx, &item.constraint, item.site);
        let (cx, unsolved) = (&mut cx, Some(&inquiry.start().table));
        let error =
            Error { cx, problem, item, sides, unproved, conflict, advice, is_judged, unsolved };
        self.errors.push((self.describe)(error));
        if is_predicate {
            inquiry.excuse();
        }
        inquiry.remove(blamed);
    }
}
