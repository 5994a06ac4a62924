//! Matches and their patterns.
//!
//! What a branch may assume depends on the types of the scrutinee and of the result. So a match on
//! a GADT that meets them while they are still open waits until the end of the enclosing scope.

use tylab_infer::{Rejected, Scope};
use tylab_kernel::{Clause, Construct, Expr, ExprId, Match, Pattern, PatternId};
use tylab_types::limits::recurse;
use tylab_types::{Matching, Ty, Types};

use super::{Checked, Checker, Goal, Plan};

/// How often the waiting matches are searched for those that others have made ready.
const PASSES: usize = 4;

/// A match whose clauses are yet to be checked.
pub(super) struct Postponed {
    pub(super) id: ExprId,
    scrutinees: Types,
    pub(super) result: Ty,
}

/// Where in a clause a pattern stands.
#[derive(Default)]
pub(super) struct Place {
    /// The scope that the first revealing constructor has opened.
    pub(super) scope: Option<Scope>,
    pub(super) is_lazy: bool,
}

impl Checker<'_, '_> {
    pub(super) fn case(&mut self, id: ExprId, it: &Match, mut goal: Goal) -> Checked {
        let scrutinees: Types =
            it.scrutinees.iter().map(|&value| self.scrutinee(value)).collect::<Checked<_>>()?;
        goal.is_hole &= it.clauses.len() == 1;
        let may_wait = self.survey.refines(id)
            && self.unit.origin(id).construct != Construct::PatternBinding
            && self.survey.reveals(it, Matching::Existential);
        let waiting = Postponed { id, scrutinees, result: goal.ty };
        if may_wait && !self.is_ready(&waiting) {
            self.postponed.push(waiting);
            return Ok(());
        }
        self.clauses(it, &waiting.scrutinees, goal)
    }

    /// A function's clauses see its parameters as they are, polymorphic or not.
    fn scrutinee(&mut self, id: ExprId) -> Checked<Ty> {
        let origin = self.unit.origin(id);
        if let (&Expr::Var(parameter), Construct::Clauses) = (&self.unit[id], origin.construct)
            && let Some(ty) = self.assumptions.get(parameter)
        {
            self.cx.record_type(origin.node, ty);
            return Ok(ty);
        }
        self.infer(id)
    }

    fn is_ready(&self, waiting: &Postponed) -> bool {
        let is_known = |types: &[Ty]| self.cx.table.open_variables(types).is_empty();
        is_known(&[waiting.result]) && is_known(&waiting.scrutinees)
    }

    /// Checks the matches that have been postponed, but for the first `kept`.
    pub(super) fn resume(&mut self, kept: usize) -> Checked {
        let mut passes = 0;
        while self.postponed.len() > kept {
            let mut waiting = self.postponed.split_off(kept);
            passes += 1;
            let ready: Vec<_> = waiting.extract_if(.., |it| self.is_ready(it)).collect();
            let due = match ready.is_empty() || passes > PASSES {
                true => ready.into_iter().chain(waiting).collect(),
                false => {
                    self.postponed.extend(waiting);
                    ready
                }
            };
            due.iter().try_for_each(|it| self.resume_one(it))?;
        }
        Ok(())
    }

    fn resume_one(&mut self, waiting: &Postponed) -> Checked {
        if self.plan == Plan::OutsideIn {
            let open = self.cx.table.open_variables(&[waiting.result]);
            if !open.is_empty() {
                return Err(Rejected);
            }
        } else if !self.is_ready(waiting) {
            self.consider(Plan::AskAboutCases);
            if self.plan == Plan::AskAboutCases || self.tactics.is_some() {
                self.guess_case(waiting);
            }
        }
        let Expr::Match(it) = &self.unit[waiting.id] else { return Ok(()) };
        self.clauses(it, &waiting.scrutinees, waiting.result.into())
    }

    fn clauses(&mut self, it: &Match, scrutinees: &[Ty], goal: Goal) -> Checked {
        it.clauses.iter().try_for_each(|clause| self.clause(it, clause, scrutinees, goal))
    }

    fn clause(&mut self, it: &Match, clause: &Clause, scrutinees: &[Ty], goal: Goal) -> Checked {
        let (refinements, refined) = (self.cx.table.refinements(), self.refined.len());
        let (postponed, path) = (self.postponed.len(), self.reachability.innermost());
        let mut place = Place::default();
        for ((&pattern, &ty), &value) in clause.patterns.iter().zip(scrutinees).zip(&it.scrutinees)
        {
            // Nobody wrote the `True` that a guard is matched against, so the guard is blamed.
            if self.unit.origin(pattern).construct == Construct::Guard {
                let boolean = self.cx.boolean();
                self.expect(self.unit.origin(value).span, "this guard", ty, boolean)?;
            }
            self.pattern(pattern, ty, &mut place)?;
        }
        self.check(clause.body, goal)?;
        let Some(scope) = place.scope else { return Ok(()) };
        self.resume(postponed)?;
        // A predicate that has to wait for its variables must not lose what the branch knows.
        let unsolved = self.cx.wanted().len() - self.cx.wanted_in(scope).len();
        for mut wanted in self.cx.take_wanted(unsolved) {
            wanted.predicate = self.cx.table.zonk(wanted.predicate);
            self.cx.want_again(wanted);
        }
        self.cx.leave(scope);
        self.cx.table.forget_refinements(refinements);
        self.refined.truncate(refined);
        self.reachability.return_to(path);
        Ok(())
    }

    /// Binds the variables of a pattern that matches values of type `ty`.
    fn pattern(&mut self, id: PatternId, mut ty: Ty, place: &mut Place) -> Checked {
        let (unit, site) = (self.unit, self.unit.site(id));
        if matches!(unit[id], Pattern::Con(..) | Pattern::Literal(_)) {
            ty = self.instantiate_rest(site, ty);
        }
        self.cx.record_type(site.node, ty);
        recurse(|| match &unit[id] {
            Pattern::Wildcard => Ok(()),
            &Pattern::Var(variable) => {
                self.assume(variable, ty);
                Ok(())
            }
            &Pattern::As(variable, inner) => {
                self.assume(variable, ty);
                self.pattern(inner, ty, place)
            }
            Pattern::Con(name, fields) => {
                let types = self.constructor_pattern(id, *name, fields.len(), ty, place)?;
                fields.iter().zip(types).try_for_each(|(&field, ty)| self.pattern(field, ty, place))
            }
            Pattern::Literal(literal) => {
                let found = self.cx.literal_pattern(site, literal.kind());
                self.expect(site.span, "this pattern", found, ty)
            }
            &Pattern::Bang(inner) => self.pattern(inner, ty, place),
            &Pattern::Lazy(inner) => {
                self.pattern(inner, ty, &mut Place { scope: None, is_lazy: true })
            }
            Pattern::Annotated(inner, annotation) => {
                let declared = self.cx.annotation(annotation);
                self.fits_annotation(site, ty, declared)?;
                self.pattern(*inner, declared, place)
            }
            _ => Err(self.cx.unsupported(site.span, "this pattern", "auto")),
        })
    }
}
