//! The guesses for one binding group, in the order in which the checker is to try them.
//!
//! Algorithm P has one. The extended mode goes on in stages, the nearest to Algorithm P first, until
//! the checker accepts a guess or the [budget] is spent. It then looks for [rivals] of that guess,
//! in its [order] of preference.

mod budget;
mod edits;
mod gaps;
mod indices;
mod order;
mod rivals;
mod witness;

use std::collections::VecDeque;

use rustc_hash::FxHashSet;
use tylab_diagnostics::Diagnostic;
use tylab_infer::Infer;
use tylab_types::{Scheme, Ty};

pub(crate) use self::budget::Budget;
use self::edits::{Draft, ties};
use self::indices::Indices;
use self::order::{Merit, covers};
pub(crate) use self::rivals::Rivals;
use crate::infer::{self, Guess, Question, Run, Story, Subject};
use crate::tactics::{CaseRule, Deviation, Switches, Tactics};

/// The most runs in one stage of changed decisions.
const RUNS_IN_A_STAGE: usize = 300;

/// How far a search goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    /// To Algorithm P's own guess.
    P,
    /// To the guesses that it would make with other decisions.
    Decisions,
    /// To edits of a guess as well.
    Edits,
}

#[derive(Clone, Copy)]
enum Stage {
    First,
    /// The setting at this position of [`settings`].
    Switches(usize),
    /// One more changed decision, after this many.
    Deviations(usize),
    /// The outline of a type, with its variables tied in every way.
    Ties,
    Over,
}

/// The settings of the switches, the fewest first. Those that never specialise come last, since
/// they let in values for which the function has no clause.
fn settings() -> impl Iterator<Item = Switches> {
    let usual = Switches::default();
    let general_if_total = Switches { general: true, total: true, ..usual };
    let always_general = Switches { general: true, ..usual };
    [usual, general_if_total, always_general].into_iter().flat_map(|base| {
        let (flipped, eager) = (Switches { flip: true, ..base }, Switches { eager: true, ..base });
        [base, flipped, eager, Switches { flip: true, ..eager }]
    })
}

fn never_specialises(switches: &Switches) -> bool {
    switches.general && !switches.total
}

pub(crate) struct Search<'e> {
    first: Tactics,
    reach: Reach,
    indices: Indices<'e>,
    stage: Stage,
    ready: VecDeque<Guess>,
    seen: FxHashSet<Vec<Scheme>>,
    /// The runs of the last stage, with the decisions that they could have taken.
    frontier: Vec<(Tactics, Vec<Deviation>)>,
    /// The types that the first run found, or else why it failed.
    first_types: Vec<Ty>,
    failure: Option<(Diagnostic, Story)>,
}

impl<'e> Search<'e> {
    pub(crate) fn new(cx: &Infer<'e>, first: Tactics, reach: Reach) -> Search<'e> {
        let (ready, seen, frontier, first_types) = Default::default();
        Search {
            first,
            reach,
            indices: Indices::new(cx.env()),
            stage: Stage::First,
            ready,
            seen,
            frontier,
            first_types,
            failure: None,
        }
    }

    /// The next guess that differs from all before it.
    pub(crate) fn next(
        &mut self,
        cx: &mut Infer<'_>,
        question: Question<'_>,
        budget: &Budget,
    ) -> Option<Guess> {
        loop {
            if let Some(guess) = self.ready.pop_front() {
                let is_afforded =
                    self.seen.is_empty() || self.is_first(&guess) || !budget.is_spent(&cx.table);
                if is_afforded && self.seen.insert(guess.frozen(&cx.table)) {
                    return Some(guess);
                }
                continue;
            }
            self.stage = match self.stage {
                Stage::First => {
                    self.first_stage(cx, question, budget);
                    if self.reach != Reach::P { Stage::Switches(0) } else { Stage::Over }
                }
                Stage::Ties => {
                    if self.reach == Reach::Edits {
                        self.add_ties(cx, question, budget);
                    }
                    Stage::Over
                }
                Stage::Over => return None,
                _ if budget.is_spent(&cx.table) => Stage::Ties,
                Stage::Switches(at)
                    if let Some(it) = settings().nth(at).filter(|it| !never_specialises(it)) =>
                {
                    let tactics = self.first.with(it);
                    if tactics != self.first {
                        let run = infer::run(cx, question, tactics);
                        self.add_with_rivals(cx, question, run, budget);
                    }
                    Stage::Switches(at + 1)
                }
                Stage::Switches(_) => Stage::Deviations(0),
                Stage::Deviations(count) => {
                    let guesses = self.deviate(cx, question, budget, count);
                    self.add_ranked(cx, question, guesses);
                    if count < 1 { Stage::Deviations(count + 1) } else { Stage::Ties }
                }
            };
        }
    }

    /// Whether `guess` is the one that Algorithm P itself has made.
    pub(crate) fn is_first(&self, guess: &Guess) -> bool {
        self.first_types == guess.schemes
    }

    /// Why Algorithm P made no guess.
    pub(crate) fn failure(&mut self, cx: &mut Infer<'_>) -> Vec<Diagnostic> {
        let Some((error, story)) = self.failure.take() else { return Vec::new() };
        story.replay(cx);
        story.draw(cx);
        vec![error]
    }

    fn first_stage(&mut self, cx: &mut Infer<'_>, question: Question<'_>, budget: &Budget) {
        let start = cx.table.steps();
        let run = infer::run(cx, question, self.first.clone());
        budget.open(&cx.table, cx.table.steps() - start);
        self.failure.clone_from(&run.failure);
        if let (Some(guess), None) = (&run.guess, &run.failure) {
            self.first_types.clone_from(&guess.schemes);
        }
        self.add_with_rivals(cx, question, run, budget);
    }

    /// Adds the guess of a run that has succeeded, after a more general one if there is one.
    fn add_with_rivals(
        &mut self,
        cx: &mut Infer<'_>,
        question: Question<'_>,
        run: Run,
        budget: &Budget,
    ) {
        let (Some(guess), None) = (run.guess, run.failure) else { return };
        if self.reach != Reach::P && !budget.is_spent(&cx.table) {
            let mut best = guess.clone();
            if run.met_equation {
                let switches = guess.tactics.switches;
                let flipped = guess.tactics.with(Switches { flip: !switches.flip, ..switches });
                let anchored = guess.tactics.with(Switches { decisive: true, ..switches });
                for tactics in [flipped, anchored] {
                    let Run { guess: Some(rival), failure: None, .. } =
                        infer::run(cx, question, tactics)
                    else {
                        continue;
                    };
                    if is_more_general(cx, &rival, &best) {
                        best = rival;
                    }
                }
            }
            self.add(cx, best);
        }
        self.ready.push_back(guess);
    }

    /// Runs with one more decision changed than the last stage had. The first stage also starts
    /// from each setting of the switches.
    fn deviate(
        &mut self,
        cx: &mut Infer<'_>,
        question: Question<'_>,
        budget: &Budget,
        count: usize,
    ) -> Vec<Guess> {
        let mut guesses = Vec::new();
        let mut try_all = |all: Vec<Tactics>| {
            let (mut frontier, mut outcomes) = (Vec::new(), Vec::new());
            for tactics in all.into_iter().take(RUNS_IN_A_STAGE) {
                if !budget.is_spent(&cx.table) {
                    let run = infer::run(cx, question, tactics.clone());
                    // Runs that went the same way have the same successors.
                    let types = run.guess.as_ref().map(|it| it.frozen(&cx.table));
                    let outcome = (types, tactics.switches.flip, run.alternatives.clone());
                    if !outcomes.contains(&outcome) {
                        outcomes.push(outcome);
                        frontier.push((tactics, run.alternatives));
                    }
                    guesses.extend(run.guess);
                }
            }
            frontier
        };
        if count == 0 {
            let eager =
                settings().filter(|it| it.eager).map(|it| Switches { decisive: true, ..it });
            let all = settings().filter(never_specialises).chain(eager);
            self.frontier = try_all(all.map(|it| self.first.with(it)).collect());
        }
        self.frontier = try_all(successors(&self.frontier));
        guesses
    }

    /// Adds the ways to tie the variables of a binding's outline.
    fn add_ties(&mut self, cx: &mut Infer<'_>, question: Question<'_>, budget: &Budget) {
        let tactics = Tactics { rule: CaseRule::Outline, ..self.first.keeping_indices() };
        let outline = infer::run(cx, question, tactics).guess.filter(|it| it.schemes.len() == 1);
        budget.start_editing(&cx.table);
        let Some(outline) = outline else { return };
        let table = &mut cx.table;
        let Some(draft) = Draft::of(table, outline.schemes[0]) else { return };
        for draft in ties(table, &draft) {
            self.ready.push_back(outline.with_scheme(0, draft.scheme(table)));
        }
    }

    fn add_ranked(&mut self, cx: &mut Infer<'_>, question: Question<'_>, mut guesses: Vec<Guess>) {
        let mut seen = FxHashSet::default();
        guesses.retain(|guess| seen.insert(guess.frozen(&cx.table)));
        if let Subject::Group(group) = question.subject {
            let subject = (question.survey.unit, group);
            guesses.sort_by_cached_key(|it| Merit::new(cx, &mut self.indices, subject, it).rank);
        }
        for guess in guesses {
            self.add(cx, guess);
        }
    }

    /// A guess whose witnesses are idle may fail where one whose witnesses say something passes.
    fn add(&mut self, cx: &mut Infer<'_>, guess: Guess) {
        let proposals = witness::proposals(&mut cx.table, &mut self.indices, &guess);
        self.ready.push_back(guess);
        self.ready.extend(proposals);
    }
}

/// Each run with each of its alternatives, taking the most promising of every run first.
fn successors(frontier: &[(Tactics, Vec<Deviation>)]) -> Vec<Tactics> {
    let longest = frontier.iter().map(|(_, alternatives)| alternatives.len()).max().unwrap_or(0);
    let successor = |(tactics, alternatives): &(Tactics, Vec<Deviation>), at: usize| {
        let deviations = [&tactics.deviations[..], &[*alternatives.get(at)?]].concat();
        Some(Tactics { deviations, ..tactics.clone() })
    };
    let all = (0..longest).flat_map(|at| frontier.iter().filter_map(move |run| successor(run, at)));
    all.take(RUNS_IN_A_STAGE).collect()
}

fn is_more_general(cx: &Infer<'_>, rival: &Guess, guess: &Guess) -> bool {
    let (ours, theirs) = (rival.frozen(&cx.table), guess.frozen(&cx.table));
    covers(cx, &ours, &theirs) && !covers(cx, &theirs, &ours)
}
