//! What the checker does about the types that are not written, and in which order it tries that.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_infer::Infer;

use super::Checker;
use crate::survey::Survey;
use crate::{Gadt, codes};

/// A way to fill in the types that are not written. One is tried only if those before it have
/// failed, and one of them has met a place where this one would go another way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Plan {
    /// GHC's: guess nothing, and let no branch with a given equation decide a type from outside.
    OutsideIn,
    /// Ask Algorithm P about each binding that matches on a GADT, and about each stuck match.
    Guess,
    /// Let its uses decide the type of such a local binding, and a stuck match's first branch.
    MonomorphicLocals,
    /// Guess, and instantiate impredicatively although the module does not ask for that.
    Impredicative,
    /// Also ask about every recursive binding, which allows polymorphic recursion.
    Recursion,
    /// Ask nothing: the first branch that says anything decides, even at the top level.
    FirstBranch,
}

impl Plan {
    fn in_words(self) -> &'static str {
        match self {
            Plan::OutsideIn => "guess nothing, as GHC does",
            Plan::Guess => "ask Algorithm P about what matches on a GADT",
            Plan::MonomorphicLocals => "let the uses of a local binding decide its type",
            Plan::Impredicative => "instantiate impredicatively",
            Plan::Recursion => "allow polymorphic recursion",
            Plan::FirstBranch => "let the first branch decide",
        }
    }
}

/// Checks a unit as GHC would.
pub(crate) fn outside_in(cx: &mut Infer<'_>, survey: &Survey<'_>) {
    let options = Gadt::new().allow_unreachable(true);
    let mut checker = Checker::new(cx, survey, options, Plan::OutsideIn);
    checker.drawn = checker.cx.is_tracing().then(Vec::new);
    let outcome = checker.top_level();
    for error in outcome.err().into_iter().flatten() {
        cx.report(error);
    }
}

/// Checks a unit by one plan after another. If all fail, the one that got furthest says why.
pub(crate) fn by_plans(cx: &mut Infer<'_>, survey: &Survey<'_>, options: Gadt) {
    let groups = survey.unit.groups();
    let is_signed = groups.iter().all(|group| survey.unit.unsigned(group).next().is_none());
    // An inferred type is the more general if local bindings are generalised, so that comes first.
    let starts_as_ghc =
        cx.is_taking_turns() && (is_signed || groups.iter().any(|group| survey.needs_p(group)));
    let mut plans = vec![if starts_as_ghc { Plan::OutsideIn } else { Plan::Guess }];
    let mut best: Option<(usize, Vec<Diagnostic>)> = None;
    let mut next = 0;
    while let Some(&plan) = plans.get(next) {
        cx.count("plans tried", 1);
        if next > 0 {
            cx.step("Retry", Span::default(), |_| plan.in_words().to_owned());
        }
        let mut checker = Checker::new(cx, survey, options, plan);
        let Err(errors) = checker.top_level() else { return };
        let merit = match plan {
            Plan::OutsideIn if !is_signed => 0,
            Plan::OutsideIn if errors.iter().any(|it| it.code == codes::UNTOUCHABLE) => 0,
            Plan::Recursion | Plan::FirstBranch => 0,
            _ => checker.progress + 1,
        };
        if best.as_ref().is_none_or(|&(best, _)| merit > best) {
            best = Some((merit, errors));
        }
        checker.alternatives.retain(|it| !plans.contains(it));
        plans.append(&mut checker.alternatives);
        next += 1;
        plans[next..].sort();
    }
    for error in best.into_iter().flat_map(|(_, errors)| errors) {
        cx.report(error);
    }
}

impl Checker<'_, '_> {
    /// Notes that `plan` is worth trying if this one fails.
    pub(super) fn consider(&mut self, plan: Plan) {
        let is_offered = match plan {
            Plan::OutsideIn | Plan::Impredicative => self.cx.is_taking_turns(),
            Plan::FirstBranch => self.options.is_extended,
            _ => true,
        };
        if is_offered && !self.alternatives.contains(&plan) {
            self.alternatives.push(plan);
        }
    }

    /// Whether a type variable may be instantiated to a polymorphic type.
    pub(super) fn is_impredicative(&self) -> bool {
        self.cx.language().impredicative || self.plan == Plan::Impredicative
    }

    /// Whether Algorithm P is asked about a match that is stuck.
    pub(super) fn asks_about_matches(&self) -> bool {
        match self.plan {
            Plan::OutsideIn | Plan::FirstBranch => false,
            Plan::MonomorphicLocals => self.tactics.is_some(),
            Plan::Guess | Plan::Impredicative | Plan::Recursion => true,
        }
    }
}
