//! The heuristics for Haskell, which choose the constraint to blame (chapter 8 and section 9.2).

mod arguments;
mod classes;
mod forms;
mod parentheses;
mod siblings;
mod signature;
mod trust;
mod unifier;

pub(crate) use classes::{is_numeric, mixes_numbers};
use tylab_diagnostics::{Code, Span};
use tylab_hir::ExprId;
use tylab_solver::{Cure, Heuristic, HighestPhase, Problem, Share};
use tylab_types::Name;
pub(crate) use unifier::joined;

use crate::repair::{Repair, Rewrite};
use crate::source::{Call, Place, Source};
use crate::{Inquiry, Item, Reason};

pub(crate) type Opinion = tylab_solver::Opinion<Advice>;

/// What a heuristic has found out, for the message.
#[derive(Clone, Debug)]
pub(crate) struct Advice {
    pub(crate) finding: Finding,
    pub(crate) repair: Option<Repair>,
}

#[derive(Clone, Debug)]
pub(crate) enum Finding {
    /// The blamed constraint says it all.
    Plain,
    /// The argument at this position, and no other, does not fit.
    BadArgument(usize),
    /// These two do not.
    BadArguments(usize, usize),
    /// So many arguments are missing at this position.
    Missing { position: usize, count: usize },
    /// This is what is expected, but it stands in a list of one.
    Bracketed(ExprId),
    /// A mistake that the heuristic puts into words itself.
    Mistake { code: Code, span: Span, message: String },
    /// These constraints agree with each other against the blamed one.
    Outvoted(Vec<usize>),
    /// These constraints disagree, and nothing favours one.
    Tie(Vec<usize>),
    /// The signature is wrong, and these are the recursive uses that relied on it.
    Signature(Vec<usize>),
}

impl Advice {
    /// Whether it names a mistake that people make, and not just a place.
    pub(crate) fn is_convincing(&self) -> bool {
        match self.finding {
            Finding::Mistake { .. } | Finding::Missing { .. } | Finding::Signature(_) => true,
            _ => self.repair.as_ref().is_some_and(|repair| !repair.is_guess),
        }
    }
}

impl Finding {
    pub(crate) fn blames(self, constraints: Vec<usize>, repair: Option<Repair>) -> Opinion {
        Opinion::Blame(constraints, Some(Advice { finding: self, repair }))
    }
}

/// A constraint that is in question.
#[derive(Clone, Copy)]
pub(crate) struct Suspect<'a> {
    pub(crate) position: usize,
    pub(crate) item: &'a Item,
    pub(crate) place: Place<'a>,
}

impl Suspect<'_> {
    /// The application that it constrains.
    pub(crate) fn call(self) -> Option<Call> {
        let whole = self.place.expr(self.item)?;
        self.place.call(whole).filter(|_| self.item.reason == Some(Reason::Application))
    }

    /// Blames it, if `rewrite` removes the error. `title` names the edit.
    pub(crate) fn mended_by(
        self,
        inquiry: &mut Inquiry<'_, '_>,
        rewrite: &Rewrite<'_>,
        title: &str,
        finding: impl FnOnce() -> Finding,
    ) -> Option<Opinion> {
        let removed = rewrite.cures(inquiry, self.position)?;
        Some(finding().blames(removed, Some(rewrite.repair(title))))
    }
}

/// What the author of a library has added to the heuristics, by directives.
pub(crate) trait Authored {
    /// Tries the `repair` directives around a suspect.
    fn repair(&self, inquiry: &mut Inquiry<'_, '_>, suspect: Suspect<'_>) -> Option<Opinion>;

    /// Tries the siblings of the names that a specialized rule has matched.
    fn sibling_in_match(
        &self,
        inquiry: &mut Inquiry<'_, '_>,
        suspect: Suspect<'_>,
    ) -> Option<Opinion>;

    /// Blames a statement of a specialized rule.
    fn rule(&self, inquiry: &mut Inquiry<'_, '_>, suspects: &[Suspect<'_>]) -> Option<Opinion>;

    /// The declared siblings of `name`.
    fn siblings(&self, name: Name) -> Vec<Name>;
}

/// Looks at all the suspects together.
type Filter = fn(&mut Inquiry<'_, '_>, &[Suspect<'_>]) -> Option<Opinion>;

/// Looks at one suspect. The first to which it applies is blamed.
type Voter = fn(&mut Inquiry<'_, '_>, Suspect<'_>) -> Option<Opinion>;

#[derive(Clone, Copy)]
enum Step {
    Filter(Filter),
    Voter(Voter),
    /// The `repair` directives.
    Repair,
    /// The built-in and the declared siblings.
    Sibling,
    SiblingInMatch,
    /// The specialized rules.
    Rule,
}

/// The steps in the order in which they are taken, each under the name that switches it on.
const STEPS: &[(&str, Step)] = &[
    ("trust", Step::Filter(classes::missing_instance)),
    ("trust", Step::Filter(trust::pro_forma)),
    ("cure", Step::Filter(|inquiry, suspects| general(Cure, inquiry, suspects))),
    ("share", Step::Filter(|inquiry, suspects| general(Share, inquiry, suspects))),
    ("phase", Step::Filter(|inquiry, suspects| general(HighestPhase, inquiry, suspects))),
    ("repair", Step::Repair),
    ("siblings", Step::Sibling),
    ("siblings", Step::SiblingInMatch),
    ("rule", Step::Rule),
    ("unifier", Step::Filter(unifier::unifier)),
    ("parentheses", Step::Voter(parentheses::regroup)),
    ("literal", Step::Voter(forms::literal)),
    ("isomorphism", Step::Voter(arguments::isomorphism)),
    ("application", Step::Voter(arguments::missing)),
    ("application", Step::Voter(arguments::surplus)),
    ("tuple", Step::Voter(forms::tuple)),
    ("permute", Step::Voter(arguments::permute)),
    ("brackets", Step::Voter(forms::other_brackets)),
    ("signature", Step::Filter(signature::wrong_signature)),
    ("brackets", Step::Voter(forms::missing_brackets)),
    ("application", Step::Filter(trust::operand)),
    ("trust", Step::Filter(trust::least_trusted)),
];

fn general(
    heuristic: impl Heuristic<Reason, Advice>,
    inquiry: &mut Inquiry<'_, '_>,
    suspects: &[Suspect<'_>],
) -> Option<Opinion> {
    Some(heuristic.judge(inquiry, &suspects.iter().map(|it| it.position).collect::<Vec<_>>()))
}

struct ForHaskell<'a> {
    name: &'static str,
    step: Step,
    source: &'a Source<'a>,
    authored: &'a dyn Authored,
}

impl Heuristic<Reason, Advice> for ForHaskell<'_> {
    fn name(&self) -> &'static str {
        self.name
    }

    fn judge(&self, inquiry: &mut Inquiry<'_, '_>, suspects: &[usize]) -> Opinion {
        let problem = inquiry.problem();
        let suspect = |&position: &usize| {
            let item = &problem[position];
            Suspect { position, item, place: self.source.place(item) }
        };
        let suspects: Vec<Suspect<'_>> = suspects.iter().map(suspect).collect();
        let opinion = match self.step {
            Step::Filter(filter) => filter(inquiry, &suspects),
            Step::Voter(voter) => vote(inquiry, suspects, voter),
            Step::Repair => vote(inquiry, suspects, |on, it| self.authored.repair(on, it)),
            Step::Sibling => {
                vote(inquiry, suspects, |on, it| siblings::sibling(self.authored, on, it))
            }
            Step::SiblingInMatch => {
                vote(inquiry, suspects, |on, it| self.authored.sibling_in_match(on, it))
            }
            Step::Rule => self.authored.rule(inquiry, &suspects),
        };
        opinion.unwrap_or(Opinion::Abstain)
    }
}

/// The opinion on the first suspect that `voter` applies to.
fn vote(
    inquiry: &mut Inquiry<'_, '_>,
    suspects: Vec<Suspect<'_>>,
    voter: impl Fn(&mut Inquiry<'_, '_>, Suspect<'_>) -> Option<Opinion>,
) -> Option<Opinion> {
    suspects.into_iter().find_map(|it| inquiry.may_try_repairs().then(|| voter(inquiry, it))?)
}

/// Ties each definition to its signature and its recursive uses before all else. Otherwise several
/// mistakes could show as one failure there, and mending one would seem to mend nothing.
pub(crate) fn prepare(problem: &mut Problem<Reason>) {
    problem.hoist(|item| matches!(item.reason, Some(Reason::Signature | Reason::Definition)));
}

/// The heuristics with these names.
pub(crate) fn named<'a>(
    names: &[&str],
    source: &'a Source<'a>,
    authored: &'a dyn Authored,
) -> Vec<Box<dyn Heuristic<Reason, Advice> + 'a>> {
    let steps = STEPS.iter().filter(|(name, _)| names.contains(name));
    steps.map(|&(name, step)| Box::new(ForHaskell { name, step, source, authored }) as _).collect()
}

/// The suspects that pass a test.
fn keep(suspects: &[Suspect<'_>], mut test: impl FnMut(Suspect<'_>) -> bool) -> Option<Opinion> {
    Some(Opinion::Keep(suspects.iter().filter(|&&it| test(it)).map(|it| it.position).collect()))
}
