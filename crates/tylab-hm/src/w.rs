//! Algorithm W (Damas and Milner, "Principal type-schemes for functional programs").
//!
//! The textbook returns a substitution with each type. Here the substitution lives in the table.

use tylab_infer::{Infer, Setting};
use tylab_kernel::{Engine, Expr, ExprId, Unit};
use tylab_types::limits::recurse;
use tylab_types::{Ty, Types};

use crate::typer::{Algorithm, Typed, Typer};

/// Algorithm W: infers the parts, then unifies to put them together.
#[derive(Clone, Copy, Debug, Default)]
pub struct W;

impl W {
    /// Its options.
    pub const SETTINGS: &[Setting] = &[Setting::OVERLOADING];
}

impl Engine for W {
    fn infer(&self, cx: &mut Infer<'_>, unit: &Unit) {
        let Some(unit) = &unit.admit(cx) else { return };
        Typer::<W>::new(cx, unit).top_level("The derivation by Algorithm W");
    }
}

impl Algorithm for W {
    fn check(w: &mut Typer<'_, '_, W>, expr: ExprId, expected: Ty, subject: &str) -> Typed<()> {
        w.check(expr, expected, subject)
    }
}

impl Typer<'_, '_, W> {
    /// W(Γ, e) = τ
    fn infer(&mut self, id: ExprId) -> Typed<Ty> {
        let judgement = self.unit.begin(self.cx, id, None);
        let ty = recurse(|| self.rule(id))?;
        self.conclude(judgement, id, ty);
        Ok(ty)
    }

    /// An expected type is compared only afterwards.
    fn check(&mut self, id: ExprId, expected: Ty, subject: &str) -> Typed<()> {
        let found = self.infer(id)?;
        self.expect(id, subject, found, expected)
    }

    fn rule(&mut self, id: ExprId) -> Typed<Ty> {
        let unit = self.unit;
        match &unit[id] {
            // W(Γ, λx. e) = β → W(Γ ∪ {x : β}, e)
            Expr::Lambda(parameters, body) => {
                let parameters: Types = parameters.iter().map(|&x| self.parameter(x)).collect();
                let result = self.infer(*body)?;
                Ok(self.cx.function(&parameters, result))
            }
            // W(Γ, f e) = β, where W(Γ, f) is unified with W(Γ, e) → β
            Expr::Apply(function, arguments) => {
                let callee = self.infer(*function)?;
                let arguments: Types =
                    arguments.iter().map(|&e| self.infer(e)).collect::<Typed<_>>()?;
                let result = self.fresh();
                let call = self.cx.function(&arguments, result);
                self.cx.step_unify(unit.origin(id).span, callee, call);
                match self.cx.table.unify(callee, call) {
                    Ok(()) => Ok(result),
                    Err(mismatch) => {
                        Err(self.bad_application(id, callee, &arguments, call, mismatch))
                    }
                }
            }
            // W(Γ, let x = d in e) = W(Γ ∪ {x : generalise(Γ, W(Γ, d))}, e)
            Expr::Let(groups, body) => {
                self.groups(groups)?;
                self.infer(*body)
            }
            &Expr::If(condition, then, otherwise) => {
                let boolean = self.cx.boolean();
                self.check(condition, boolean, "this condition")?;
                let result = self.infer(then)?;
                self.check(otherwise, result, "this branch")?;
                Ok(result)
            }
            Expr::List(elements) => {
                let element = self.fresh();
                elements.iter().try_for_each(|&e| self.check(e, element, "this element"))?;
                Ok(self.cx.table.list(element))
            }
            Expr::Match(case) => {
                let scrutinees: Types =
                    case.scrutinees.iter().map(|&e| self.infer(e)).collect::<Typed<_>>()?;
                let result = self.fresh();
                self.clauses(id, case, &scrutinees, result)?;
                Ok(result)
            }
            Expr::Annotated(expr, annotation) => self.annotated(id, *expr, annotation),
            // W(Γ, x) = instantiate(Γ(x))
            _ => Ok(self.assumptions.leaf(self.cx, id)),
        }
    }
}
