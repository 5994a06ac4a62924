//! Binding groups and signatures, the same for both algorithms.

use tylab_infer::{Annotation, Cause, Member};
use tylab_kernel::{Binding, ExprId, Group};
use tylab_types::Ty;

use crate::typer::{Algorithm, Typed, Typer};

impl<A: Algorithm> Typer<'_, '_, A> {
    /// Types the unit's groups, up to the first error. `title` is that of the derivation.
    pub(crate) fn top_level(mut self, title: &str) {
        let (start, checkpoint) = (self.cx.steps_taken(), self.cx.checkpoint());
        let outcome = self.groups(self.unit.groups());
        self.cx.draw_derivation(title, start);
        self.cx.settle(checkpoint, outcome.is_ok());
    }

    pub(crate) fn groups(&mut self, groups: &[Group]) -> Typed<()> {
        let unit = self.unit;
        self.assumptions.assume_signatures(self.cx, groups);
        groups.iter().try_for_each(|group| {
            self.inferred(group)?;
            unit.signed(group).try_for_each(|(binding, signature)| self.signed(binding, signature))
        })
    }

    /// Recursive uses are monomorphic; the whole group is generalised at once.
    fn inferred(&mut self, group: &Group) -> Typed<()> {
        let unit = self.unit;
        let scope = self.cx.enter();
        let mut members = Vec::new();
        for binding in unit.unsigned(group) {
            let ty = self.fresh();
            self.assume(binding.variable, ty);
            members.push(Member::new(unit.site(binding.variable), ty));
        }
        for (binding, member) in unit.unsigned(group).zip(&members) {
            unit.enter_binding(self.cx, binding);
            A::check(self, binding.body, member.ty, "this definition")?;
        }
        let schemes = self.cx.generalise(scope, &members, group.restricted);
        unit.unsigned(group)
            .zip(schemes)
            .for_each(|(binding, ty)| self.assume(binding.variable, ty));
        Ok(())
    }

    fn signed(&mut self, binding: &Binding, signature: &Annotation) -> Typed<()> {
        let unit = self.unit;
        unit.enter_binding(self.cx, binding);
        let (scope, declared) = self.cx.enter_signature(unit.site(binding.variable), signature);
        A::check(self, binding.body, declared, "this definition")?;
        self.cx.leave(scope);
        Ok(())
    }

    /// `e :: σ` is `let x :: σ; x = e in x`.
    pub(crate) fn annotated(
        &mut self,
        id: ExprId,
        expr: ExprId,
        annotation: &Annotation,
    ) -> Typed<Ty> {
        let site = self.unit.site(id);
        let (scope, declared) = self.cx.enter_signature(site, annotation);
        A::check(self, expr, declared, "this expression")?;
        self.cx.leave(scope);
        let ty = self.cx.annotation(annotation);
        Ok(self.cx.instantiate(site, ty, Cause::Construct("this annotation")))
    }
}
