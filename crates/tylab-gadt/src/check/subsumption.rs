//! When one type is at least as polymorphic as another.
//!
//! Simple subsumption opens outer quantifiers only. Deep subsumption, as in Peyton Jones, Vytiniotis,
//! Weirich and Shields, "Practical type inference for arbitrary-rank types", also looks under arrows:
//!
//! ```text
//! pr(σ₂) = ∀ā. ρ    σ₁ ≤ ρ             σ₃ ≤ σ₁    σ₂ ≤ ρ₄
//! ──────────────────────── DEEP-SKOL   ───────────────────── FUN
//!         σ₁ ≤ σ₂                      σ₁ → σ₂ ≤ σ₃ → ρ₄
//! ```
//!
//! The elaborator pays for it with an η-expansion.

use tylab_infer::Site;
use tylab_kernel::{Expr, ExprId};
use tylab_types::limits::recurse;
use tylab_types::{Table, Ty, Types};

use super::{Checked, Checker, Goal};
use crate::infer::NOWHERE;

impl Checker<'_, '_> {
    /// Lets the expression `id`, of the instantiated type `found`, be used at the type of `goal`.
    pub(super) fn subsume(&mut self, id: ExprId, found: Ty, goal: Goal) -> Checked {
        let (span, subject) = (self.unit.origin(id).span, self.unit.subject(id));
        self.step_meet(span, found, goal);
        let why = match self.meet(found, goal) {
            Ok(met) => {
                self.defer_unless(met, span, subject, found, goal.ty);
                return Ok(());
            }
            Err(why) => why,
        };
        let site = Site { node: NOWHERE, span };
        if self.may_subsume_deeply(found, goal.ty) {
            let outcome = self.attempt(|this| this.subsume_functions(site, found, goal.ty));
            if outcome.is_ok() {
                return Ok(());
            }
        }
        Err(self.mismatch(span, subject, found, goal.ty, why))
    }

    fn may_subsume_deeply(&self, found: Ty, expected: Ty) -> bool {
        let table = &self.cx.table;
        let has_inner_quantifier = |ty| table.as_fun(ty).is_some() && table.is_polymorphic(ty);
        self.cx.language().deep_subsumption
            && (has_inner_quantifier(found) || has_inner_quantifier(expected))
    }

    /// DEEP-SKOL
    fn subsume_deeply(&mut self, site: Site, found: Ty, expected: Ty) -> Checked {
        let expected = prenex(&mut self.cx.table, expected).unwrap_or(expected);
        self.under_quantifiers(site, 0, expected, |this, expected| {
            let found = this.instantiate_rest(site, found);
            if this.may_subsume_deeply(found, expected) {
                return recurse(|| this.subsume_functions(site, found, expected));
            }
            this.expect(site.span, "this function", found, expected)
        })
    }

    /// FUN
    fn subsume_functions(&mut self, site: Site, found: Ty, expected: Ty) -> Checked {
        if prenex(&mut self.cx.table, expected).is_some() {
            return self.subsume_deeply(site, found, expected);
        }
        match (self.function_parts(site.span, found), self.function_parts(site.span, expected)) {
            (Some((takes, gives)), Some((is_given, must_give)))
                if self.cx.table.exceeded().is_none() =>
            {
                self.subsume_deeply(site, is_given, takes)?;
                self.subsume_deeply(site, gives, must_give)
            }
            _ => self.expect(site.span, "this function", found, expected),
        }
    }

    /// The type to check `id` against in the place of `expected`. A name or an application has to
    /// know all rigid variables before it is instantiated. Other expressions meet them on their way.
    pub(super) fn deeply_skolemised(&mut self, id: ExprId, expected: Ty) -> Ty {
        let is_instantiated = matches!(
            self.unit[id],
            Expr::Var(_) | Expr::Global(_) | Expr::Con(_) | Expr::Apply(..)
        );
        if is_instantiated
            && self.cx.language().deep_subsumption
            && let Some(hoisted) = prenex(&mut self.cx.table, expected)
        {
            self.cx.record_coercion(self.unit.origin(id).node, hoisted, expected);
            return hoisted;
        }
        expected
    }
}

/// pr(σ): `ty` with the quantifiers to the right of its arrows moved to the front, if it has any.
fn prenex(table: &mut Table, mut ty: Ty) -> Option<Ty> {
    if !is_quantified_after_arrow(table, ty) {
        return None;
    }
    let (mut binders, mut context, mut parameters) = (Types::new(), Types::new(), Types::new());
    while table.exceeded().is_none() {
        if table.as_forall(ty).is_some() {
            let opened = table.skolemise(ty);
            binders.extend(opened.arguments);
            context.extend(opened.context);
            ty = opened.body;
        } else if let Some((parameter, result)) = table.as_fun(ty) {
            parameters.push(parameter);
            ty = result;
        } else {
            break;
        }
    }
    let body = table.funs(&parameters, ty);
    Some(table.forall(&binders, &context, body))
}

fn is_quantified_after_arrow(table: &Table, mut ty: Ty) -> bool {
    while let Some(forall) = table.as_forall(ty) {
        ty = forall.body;
    }
    while let Some((_, result)) = table.as_fun(ty) {
        ty = result;
    }
    table.as_forall(ty).is_some()
}
