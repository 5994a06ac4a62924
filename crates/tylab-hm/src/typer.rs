//! What W and M have in common: the environment, and the rule for clauses.

use std::marker::PhantomData;

use tylab_infer::trace::Judgement;
use tylab_infer::{Infer, Rejected};
use tylab_kernel::{Assumptions, Construct, ExprId, Match, PatternRules, Unit, VariableId};
use tylab_types::Ty;

pub(crate) type Typed<T> = Result<T, Rejected>;

/// The one thing that binding groups and clauses ask of an algorithm.
pub(crate) trait Algorithm: Sized {
    /// Makes `expected` the type of `expr`, which messages call `subject`.
    fn check(
        typer: &mut Typer<'_, '_, Self>,
        expr: ExprId,
        expected: Ty,
        subject: &str,
    ) -> Typed<()>;
}

pub(crate) struct Typer<'a, 'e, A> {
    pub(crate) cx: &'a mut Infer<'e>,
    pub(crate) unit: &'a Unit,
    pub(crate) assumptions: Assumptions<'a>,
    algorithm: PhantomData<A>,
}

impl<'a, 'e, A> Typer<'a, 'e, A> {
    pub(crate) fn new(cx: &'a mut Infer<'e>, unit: &'a Unit) -> Self {
        cx.set_rank_one(true);
        let assumptions = Assumptions::new(unit);
        Typer { cx, unit, assumptions, algorithm: PhantomData }
    }

    pub(crate) fn fresh(&mut self) -> Ty {
        self.cx.table.fresh()
    }

    /// Γ, x : σ
    pub(crate) fn assume(&mut self, variable: VariableId, ty: Ty) {
        self.assumptions.assume(self.cx, variable, ty);
    }

    /// Binds a lambda's parameter to its annotation, or else to a new variable.
    pub(crate) fn parameter(&mut self, variable: VariableId) -> Ty {
        let ty = match &self.unit[variable].annotation {
            Some(annotation) => self.cx.pattern_annotation(annotation),
            None => self.fresh(),
        };
        self.assume(variable, ty);
        ty
    }

    /// Γ ⊢ e : τ has been shown, for the expression `id` and the type `ty`.
    #[inline]
    pub(crate) fn conclude(&mut self, judgement: Judgement, id: ExprId, ty: Ty) {
        self.cx.record_type(self.unit.site(id).node, ty);
        self.cx.conclude(judgement, ty);
    }

    /// Unifies, and blames `id` if that fails.
    pub(crate) fn expect(
        &mut self,
        id: ExprId,
        subject: &str,
        found: Ty,
        expected: Ty,
    ) -> Typed<()> {
        self.cx.expect(self.unit.origin(id).span, subject, found, expected)
    }
}

impl<A: Algorithm> Typer<'_, '_, A> {
    /// Each clause of the match `id` takes values of the types `scrutinees`, and gives a `result`.
    pub(crate) fn clauses(
        &mut self,
        id: ExprId,
        case: &Match,
        scrutinees: &[Ty],
        result: Ty,
    ) -> Typed<()> {
        let subject = match self.unit.origin(id).construct {
            Construct::Written => "this alternative",
            _ => "this right-hand side",
        };
        case.clauses.iter().try_for_each(|clause| {
            self.clause_patterns(self.unit, case, clause, scrutinees)?;
            A::check(self, clause.body, result, subject)
        })
    }
}

impl<'e, A> PatternRules<'e> for Typer<'_, 'e, A> {
    fn cx(&mut self) -> &mut Infer<'e> {
        self.cx
    }

    fn bind_variable(&mut self, variable: VariableId, ty: Ty) {
        self.assume(variable, ty);
    }
}
