//! Algorithm P (Lin, chapter 6 and appendix B), on flat cases. `rules.rs` holds the rules.
//!
//! It only guesses. It leaves no trace in the unit, reports nothing, and is lenient about what the
//! checker knows better: higher ranks, signatures, and class constraints that cannot be met.

mod branches;
mod classes;
mod context;
mod figures;
mod groups;
mod messages;
mod non_dependent;
mod reconcile;
mod rules;
mod scrutinee;
mod table;

use la_arena::Idx;
use rustc_hash::FxHashMap;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_infer::trace::{Content, Figure};
use tylab_infer::{Infer, Site};
use tylab_kernel::{Assumptions, ExprId, Group, Node, Unit, VariableId};
use tylab_types::{Name, NodeId, Scheme, Table, Ty};

use self::context::Context;
pub(crate) use self::figures::Story;
pub(crate) use self::messages::unreachable;
use crate::survey::Survey;
use crate::tactics::{CaseRule, Deviation, Tactics};

/// A node that no term has, for what must not be recorded.
pub(crate) const NOWHERE: NodeId = NodeId::new(u32::MAX, 0);

type Inferred<T = ()> = Result<T, Box<Diagnostic>>;

/// What the checker wants to know, and what it knows already.
#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub(crate) survey: &'a Survey<'a>,
    /// The types of the variables around the subject.
    pub(crate) assumptions: &'a Assumptions<'a>,
    pub(crate) subject: Subject<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Subject<'a> {
    /// The types of the members that have no signatures.
    Group(&'a Group),
    /// What is open in the types of this match, whose result has this type.
    Case(ExprId, Ty),
}

/// An answer, which is yet to be checked.
#[derive(Clone)]
pub(crate) struct Guess {
    pub(crate) schemes: Vec<Ty>,
    /// The checker's open variables, and what they have to be.
    demands: Vec<(Ty, Ty)>,
    pub(crate) tactics: Tactics,
    /// Whether its types are not those of the run, but edits of them.
    is_edited: bool,
    story: Story,
}

/// One run of the algorithm.
pub(crate) struct Run {
    /// The last round's types, which in case of failure may yet be valid.
    pub(crate) guess: Option<Guess>,
    pub(crate) failure: Option<(Diagnostic, Story)>,
    /// The decisions that could have been taken instead, the more promising first.
    pub(crate) alternatives: Vec<Deviation>,
    /// Whether a pattern equated two variables of a scrutinee's type.
    pub(crate) met_equation: bool,
}

struct Inferrer<'a, 'e> {
    cx: &'a mut Infer<'e>,
    unit: &'a Unit,
    question: Question<'a>,
    tactics: &'a Tactics,
    context: Context,
    /// The variables of the top-level bindings that are being inferred.
    globals: FxHashMap<Name, VariableId>,
    /// Whether a later clause takes the values that the current one lets fall through.
    is_caught: bool,
    /// The number of recursive groups that are being iterated.
    iterating: usize,
    /// The types that each recursive group has had last, by its first variable.
    latest: FxHashMap<VariableId, Vec<Ty>>,
    /// With each, whether it is unlikely to help.
    alternatives: Vec<(bool, Deviation)>,
    met_equation: bool,
    figures: Vec<Figure>,
}

/// Answers `question`.
pub(crate) fn run(cx: &mut Infer<'_>, question: Question<'_>, tactics: Tactics) -> Run {
    cx.count("runs of P", 1);
    let checkpoint = cx.checkpoint();
    let was_impredicative = cx.table.set_impredicative(true);
    let mut inferrer = Inferrer {
        context: Context::new(cx.table.level()),
        cx,
        unit: question.survey.flat(),
        question,
        tactics: &tactics,
        globals: FxHashMap::default(),
        is_caught: false,
        iterating: 0,
        latest: FxHashMap::default(),
        alternatives: Vec::new(),
        met_equation: false,
        figures: Vec::new(),
    };
    let outcome = inferrer.answer();
    let story = inferrer.story(&checkpoint, outcome.as_ref().err().map(|error| &**error));
    let run = inferrer.into_run(outcome, story);
    cx.table.set_impredicative(was_impredicative);
    cx.rollback(checkpoint);
    run
}

impl Inferrer<'_, '_> {
    fn answer(&mut self) -> Inferred<Vec<Ty>> {
        match self.question.subject {
            Subject::Group(group) => self.iterate(group),
            Subject::Case(id, result) => {
                let result = self.import(result);
                self.infer(id, result).map(|()| Vec::new())
            }
        }
    }

    fn into_run(mut self, outcome: Inferred<Vec<Ty>>, story: Story) -> Run {
        let (schemes, failure) = match (outcome, self.question.subject) {
            (Ok(schemes), _) => (Some(schemes), None),
            (Err(error), Subject::Group(group)) => {
                (self.latest.remove(&group.bindings[0].variable), Some(*error))
            }
            (Err(error), _) => (None, Some(*error)),
        };
        let table = &mut self.cx.table;
        let guess = schemes.map(|schemes| Guess {
            schemes: schemes.into_iter().map(|ty| table.zonk(ty)).collect(),
            demands: self.context.imported().map(|(real, copy)| (real, table.zonk(copy))).collect(),
            tactics: self.tactics.clone(),
            is_edited: false,
            story: story.clone(),
        });
        self.alternatives.sort_by_key(|&(is_unlikely, _)| is_unlikely);
        Run {
            guess,
            failure: failure.map(|error| (error, story)),
            alternatives: self.alternatives.into_iter().map(|(_, it)| it).collect(),
            met_equation: self.met_equation,
        }
    }

    /// Whether what cannot be explained is passed over.
    fn is_outlining(&self) -> bool {
        self.tactics.rule == CaseRule::Outline
    }

    fn site<T: Node>(&self, id: Idx<T>) -> Site {
        Site { node: NOWHERE, span: self.unit.origin(id).span }
    }

    fn expect(&mut self, span: Span, subject: &str, found: Ty, expected: Ty) -> Inferred {
        self.cx.step_unify(span, found, expected);
        let outcome = self.cx.table.unify(found, expected);
        outcome.map_err(|why| Box::new(self.cx.mismatch(span, subject, found, expected, why)))
    }
}

impl Guess {
    /// The guess with another type for the member at this position.
    pub(crate) fn with_scheme(&self, member: usize, scheme: Ty) -> Guess {
        let mut guess = Guess { is_edited: true, ..self.clone() };
        guess.schemes[member] = scheme;
        guess
    }

    /// All that it says, in a form that can be compared.
    pub(crate) fn frozen(&self, table: &Table) -> Vec<Scheme> {
        let demands = self.demands.iter().map(|(_, ty)| ty);
        self.schemes.iter().chain(demands).map(|&ty| table.freeze(ty)).collect()
    }

    /// Decides the checker's open variables as the guess needs them, if all of that can be done.
    pub(crate) fn impose(&self, table: &mut Table) -> bool {
        self.schemes.iter().for_each(|&scheme| table.lower(scheme, table.level()));
        table.atomically(|table| {
            self.demands.iter().all(|&(real, ty)| table.unify(ty, real).is_ok())
        })
    }

    /// Adds to the explanation the steps by which the guess was found.
    pub(crate) fn replay(&self, cx: &mut Infer<'_>) {
        self.story.replay(cx);
    }

    /// Adds to the explanation the figures of how the guess was found, and the checker's verdict on it.
    pub(crate) fn explain(&self, cx: &mut Infer<'_>, verdict: &str) {
        self.story.draw(cx);
        cx.trace(|cx| {
            let line = |&scheme: &Ty| cx.printer().scheme(&cx.table, scheme);
            let what = if self.is_edited { "An edit of the result" } else { "The result" };
            let title = format!("{what} of {} {verdict}", self.tactics);
            Figure::new(title, Content::Text(self.schemes.iter().map(line).collect()))
        });
    }
}
