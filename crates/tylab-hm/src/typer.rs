//! What W and M have in common: the environment, and the rules for leaves.

use std::marker::PhantomData;

use tylab_infer::{Infer, Rejected};
use tylab_kernel::{Expr, ExprId, Unit, Variable, VariableId};
use tylab_types::Ty;

use crate::derivation::Derivation;

pub(crate) type Typed<T> = Result<T, Rejected>;

/// The one thing that binding groups ask of an algorithm.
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
    pub(crate) derivation: Derivation,
    /// Γ. Each variable is bound once, so nothing is ever taken out.
    assumptions: Vec<Option<Ty>>,
    algorithm: PhantomData<A>,
}

impl<'a, 'e, A> Typer<'a, 'e, A> {
    pub(crate) fn new(cx: &'a mut Infer<'e>, unit: &'a Unit) -> Self {
        cx.set_rank_one(true);
        let derivation = Derivation::new(cx.is_tracing());
        let assumptions = vec![None; unit.all::<Variable>().len()];
        Typer { cx, unit, derivation, assumptions, algorithm: PhantomData }
    }

    pub(crate) fn fresh(&mut self) -> Ty {
        self.cx.table.fresh()
    }

    /// Γ, x : σ
    pub(crate) fn assume(&mut self, variable: VariableId, ty: Ty) {
        self.assumptions[Unit::position(variable)] = Some(ty);
        self.cx.record_type(self.unit.site(variable).node, ty);
        if let Some(name) = self.unit[variable].global {
            self.cx.define(name, ty);
        }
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

    /// A new instance of the type of a variable, a constructor or a literal.
    pub(crate) fn leaf(&mut self, id: ExprId) -> Ty {
        let (unit, site) = (self.unit, self.unit.site(id));
        match &unit[id] {
            &Expr::Var(variable) => match self.assumptions[Unit::position(variable)] {
                Some(ty) => self.cx.instantiate(site, ty, unit.cause(id, unit[variable].name)),
                None => self.fresh(),
            },
            &Expr::Global(name) => self.cx.global_for(site, name, unit.cause(id, name.ident())),
            &Expr::Con(name) => self.cx.constructor(site, name),
            Expr::Literal(literal) => self.cx.literal(site, literal.kind()),
            Expr::Bottom(_) => self.fresh(),
            _ => {
                self.cx.unsupported(site.span, unit.subject(id), "auto");
                self.fresh()
            }
        }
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
