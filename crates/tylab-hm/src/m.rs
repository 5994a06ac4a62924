//! Algorithm M (Lee and Yi, "Proofs about a folklore let-polymorphic type inference algorithm").
//!
//! The textbook returns a substitution. Here the substitution lives in the table.

use tylab_infer::{Infer, Setting};
use tylab_kernel::{Engine, Expr, ExprId, Unit};
use tylab_types::limits::recurse;
use tylab_types::{Ty, Types};

use crate::typer::{Algorithm, Typed, Typer};

/// Algorithm M: carries the expected type down, and unifies at the leaves.
#[derive(Clone, Copy, Debug, Default)]
pub struct M;

impl M {
    /// Its options.
    pub const SETTINGS: &[Setting] = &[Setting::OVERLOADING];
}

impl Engine for M {
    fn infer(&self, cx: &mut Infer<'_>, unit: &Unit) {
        let Some(unit) = &unit.admit(cx) else { return };
        Typer::<M>::new(cx, unit).top_level("The derivation by Algorithm M");
    }
}

impl Algorithm for M {
    fn check(m: &mut Typer<'_, '_, M>, expr: ExprId, expected: Ty, _: &str) -> Typed<()> {
        m.check(expr, expected)
    }
}

impl Typer<'_, '_, M> {
    /// M(Γ, e, ρ)
    fn check(&mut self, id: ExprId, expected: Ty) -> Typed<()> {
        let judgement = self.unit.begin(self.cx, id, Some(expected));
        recurse(|| self.rule(id, expected))?;
        self.conclude(judgement, id, expected);
        Ok(())
    }

    fn rule(&mut self, id: ExprId, expected: Ty) -> Typed<()> {
        let (unit, subject) = (self.unit, self.unit.subject(id));
        match &unit[id] {
            // M(Γ, λx. e, ρ): unify ρ with β₁ → β₂, then M(Γ ∪ {x : β₁}, e, β₂)
            Expr::Lambda(parameters, body) => {
                let parameters: Types = parameters.iter().map(|&x| self.parameter(x)).collect();
                let result = self.fresh();
                let function = self.cx.function(&parameters, result);
                self.expect(id, subject, function, expected)?;
                self.check(*body, result)
            }
            // M(Γ, f e, ρ): M(Γ, f, β → ρ), then M(Γ, e, β)
            Expr::Apply(function, arguments) => {
                let parameters: Types = arguments.iter().map(|_| self.fresh()).collect();
                let call = self.cx.function(&parameters, expected);
                self.check(*function, call)?;
                arguments.iter().zip(parameters).try_for_each(|(&e, ty)| self.check(e, ty))
            }
            // M(Γ, let x = d in e, ρ): M(Γ, d, β), then M(Γ ∪ {x : generalise(Γ, β)}, e, ρ)
            Expr::Let(groups, body) => {
                self.groups(groups)?;
                self.check(*body, expected)
            }
            &Expr::If(condition, then, otherwise) => {
                let boolean = self.cx.boolean();
                self.check(condition, boolean)?;
                self.check(then, expected)?;
                self.check(otherwise, expected)
            }
            Expr::List(elements) => {
                let element = self.fresh();
                let list = self.cx.table.list(element);
                self.expect(id, subject, list, expected)?;
                elements.iter().try_for_each(|&e| self.check(e, element))
            }
            Expr::Match(case) => {
                let scrutinees: Types = case.scrutinees.iter().map(|_| self.fresh()).collect();
                case.scrutinees
                    .iter()
                    .zip(&scrutinees)
                    .try_for_each(|(&e, &ty)| self.check(e, ty))?;
                self.clauses(id, case, &scrutinees, expected)
            }
            Expr::Annotated(expr, annotation) => {
                let found = self.annotated(id, *expr, annotation)?;
                self.expect(id, subject, found, expected)
            }
            // M(Γ, x, ρ): unify ρ with instantiate(Γ(x))
            _ => {
                let found = self.assumptions.leaf(self.cx, id);
                self.expect(id, subject, found, expected)
            }
        }
    }
}
