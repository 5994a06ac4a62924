//! The rules that all three systems share (Lin, figure 2.7), read from the conclusion upwards.
//!
//! Known types are pushed inwards, so that a branch meets rigid types and a polymorphic parameter
//! needs no annotation.

use tylab_infer::{Annotation, Assumption, Cause, Site};
use tylab_kernel::{Expr, ExprId, VariableId};
use tylab_types::limits::recurse;
use tylab_types::{Ty, Types};

use super::implication::Pending;
use super::matches::Branch;
use super::{Checked, Checker, Goal};
use crate::infer::NOWHERE;

impl Checker<'_, '_> {
    /// Γ ⊢ e : σ
    pub(super) fn check(&mut self, id: ExprId, goal: impl Into<Goal>) -> Checked {
        let (mut goal, site) = (goal.into(), self.unit.site(id));
        goal.ty = self.deeply_skolemised(id, goal.ty);
        self.progress += 1;
        self.cx.table.spend(1);
        recurse(|| {
            if goal.is_hole || self.cx.table.as_forall(goal.ty).is_none() {
                return self.rule(id, site, goal);
            }
            let argument = Branch::argument(id, goal.ty, self.owner);
            if self.is_ready(&argument) {
                return self.polymorphic(id, goal.ty);
            }
            self.residue.push(Pending::Branch(argument));
            Ok(())
        })
    }

    /// Γ ⊢ e : ∀ᾱ. Q ⇒ ρ
    pub(super) fn polymorphic(&mut self, id: ExprId, expected: Ty) -> Checked {
        let mut site = self.unit.site(id);
        // What an annotated expression abstracts over is its annotation's alone to record.
        if matches!(self.unit[id], Expr::Annotated(..)) {
            site.node = NOWHERE;
        }
        self.under_quantifiers(site, 0, expected, |this, ty| this.rule(id, site, ty.into()))
    }

    /// The type of `id`, without outer quantifiers.
    pub(super) fn infer(&mut self, id: ExprId) -> Checked<Ty> {
        let hole = self.hole();
        self.check(id, hole).map(|()| hole.ty)
    }

    fn rule(&mut self, id: ExprId, site: Site, goal: Goal) -> Checked {
        let judgement = self.unit.begin(self.cx, id, (!goal.is_hole).then_some(goal.ty));
        self.premises(id, site, goal)?;
        self.cx.conclude(judgement, goal.ty);
        Ok(())
    }

    fn premises(&mut self, id: ExprId, site: Site, goal: Goal) -> Checked {
        let unit = self.unit;
        self.cx.record_type(site.node, goal.ty);
        let found = match &unit[id] {
            Expr::Annotated(inner, annotation) => self.annotated(id, site, *inner, annotation)?,
            Expr::Bottom(_) => return Ok(()),
            // APP: Γ ⊢ f : t₁ → t₂   Γ ⊢ e : t₁  ⟹  Γ ⊢ f e : t₂
            Expr::Apply(..) => return self.application(id, goal),
            // LAM: Γ{u : s} ⊢ e : t  ⟹  Γ ⊢ λu. e : s → t
            Expr::Lambda(parameters, body) => return self.lambda(id, parameters, *body, goal),
            // LETREC-P: Γ{u : ∀ᾱ. s} ⊢ e : s   Γ{u : ∀ᾱ. s} ⊢ d : t  ⟹  Γ ⊢ let u = e in d : t
            Expr::Let(groups, body) => {
                self.groups(groups)?;
                return self.check(*body, goal);
            }
            // CASE: Γ ⊢ e : s   Γ ⊢ pᵢ → cᵢ : s → t  ⟹  Γ ⊢ case e of { pᵢ → cᵢ } : t
            Expr::Match(it) => return self.case(id, it, goal),
            &Expr::If(condition, then, otherwise) => {
                let boolean = self.cx.boolean();
                self.check(condition, boolean)?;
                self.check(then, goal.ty)?;
                return self.check(otherwise, goal.ty);
            }
            Expr::List(elements) => {
                let element = self.cx.table.fresh();
                let list = self.cx.table.list(element);
                self.expect(site.span, unit.subject(id), list, goal)?;
                return elements.iter().try_for_each(|&it| self.check(it, element));
            }
            // VAR and CONS: x : ∀ᾱ. t ∈ Γ  ⟹  Γ ⊢ x : inst[ᾱ](t)
            _ => self.assumptions.leaf(self.cx, id),
        };
        let found = self.instantiate_rest(site, found);
        self.subsume(id, found, goal)
    }

    /// Instantiates the quantifiers that stand under a name's first, or after an argument.
    pub(super) fn instantiate_rest(&mut self, site: Site, mut ty: Ty) -> Ty {
        while self.cx.table.as_forall(ty).is_some() {
            let site = Site { node: NOWHERE, ..site };
            ty = self.cx.instantiate(site, ty, Cause::Construct("this expression"));
        }
        ty
    }

    /// `e :: σ` is `let x :: σ; x = e in x`.
    fn annotated(&mut self, id: ExprId, site: Site, inner: ExprId, it: &Annotation) -> Checked<Ty> {
        self.against_signature(self.unit.site(id), it, inner)?;
        let ty = self.cx.annotation(it);
        Ok(self.cx.instantiate(site, ty, Cause::Construct("this annotation")))
    }

    fn lambda(
        &mut self,
        id: ExprId,
        parameters: &[VariableId],
        body: ExprId,
        goal: Goal,
    ) -> Checked {
        let Some((&parameter, rest)) = parameters.split_first() else {
            return self.check(body, goal);
        };
        let site = self.unit.site(parameter);
        if !goal.is_hole && self.cx.table.as_forall(goal.ty).is_some() {
            let inner = |this: &mut Self, ty: Ty| this.lambda(id, parameters, body, ty.into());
            return self.under_quantifiers(site, 0, goal.ty, inner);
        }
        let declared = self.unit[parameter].annotation.as_ref();
        let declared = declared.map(|it| self.cx.pattern_annotation(it));
        let (ty, result) = match self.cx.table.as_fun(goal.ty) {
            Some(parts) => parts,
            None => {
                let known = declared.filter(|_| goal.is_hole);
                let parts = (known.unwrap_or_else(|| self.cx.table.fresh()), self.cx.table.fresh());
                let function = self.cx.table.fun(parts.0, parts.1);
                self.expect(self.unit.origin(id).span, self.unit.subject(id), function, goal)?;
                parts
            }
        };
        declared.map_or(Ok(()), |declared| self.fits_annotation(site, ty, declared))?;
        self.assume(parameter, declared.unwrap_or(ty));
        // A parameter's type may be polymorphic only as far as that is known beforehand.
        let is_guessed = declared.is_none() && self.is_impredicative();
        let unknown = if is_guessed { self.cx.table.open_variables(&[ty]) } else { Types::new() };
        recurse(|| self.lambda(id, rest, body, Goal { ty: result, ..goal }))?;
        if unknown.iter().any(|&it| self.cx.table.is_polymorphic(it)) {
            return Err(self.polymorphic_parameter(site.span, ty));
        }
        Ok(())
    }

    /// A pattern's annotation may be less polymorphic than the value that it matches.
    pub(super) fn fits_annotation(&mut self, site: Site, value: Ty, declared: Ty) -> Checked {
        if let Ok(met) = self.meet(value, declared.into()) {
            self.defer_unless(met, site.span, "this pattern", declared, value);
            return Ok(());
        }
        let site = Site { node: NOWHERE, ..site };
        self.under_quantifiers(site, 0, declared, |this, declared| {
            let value = this.instantiate_rest(site, value);
            this.expect(site.span, "this pattern", declared, value)
        })
    }

    /// Runs `inner` on `ty` with rigid variables for its outer quantifiers, and their contexts
    /// given. They are recorded at `site`, after `layer` others.
    pub(super) fn under_quantifiers(
        &mut self,
        site: Site,
        layer: usize,
        ty: Ty,
        inner: impl FnOnce(&mut Self, Ty) -> Checked,
    ) -> Checked {
        if self.cx.table.as_forall(ty).is_none() {
            return inner(self, ty);
        }
        let enter = |this: &mut Self| {
            let (scope, opened) = (this.cx.enter(), this.cx.table.skolemise(ty));
            this.cx.step("Skolemise", site.span, |words| {
                format!("{}, opened as {}", words.ty(ty), words.ty(opened.body))
            });
            this.cx.assume(&opened.context, Assumption::Signature(site.span));
            this.cx.record_abstraction(site.node, layer, &opened);
            (scope, this.cx.flatten(site, opened.body))
        };
        self.implication(site.span, enter, |this, body| {
            this.under_quantifiers(site, layer + 1, body, inner)
        })
    }
}
