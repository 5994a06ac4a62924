//! Binding groups and signatures.

use tylab_infer::{Annotation, Cause, Member, Site};
use tylab_kernel::{Binding, Group};
use tylab_types::{Opened, Ty, Types};

use crate::classes::Region;
use crate::typer::{Typed, Typer};

impl Typer<'_, '_> {
    /// Types the unit's groups, up to the first error.
    pub(crate) fn top_level(mut self) {
        let (start, checkpoint) = (self.cx.steps_taken(), self.cx.checkpoint());
        let outcome = self.groups(self.unit.groups());
        if outcome.is_ok() && self.cx.is_recording() {
            // A bound that no type mentions any more still needs an instance in the core.
            let bounded = self.cx.table.bounded_variables();
            // Nested bounds may mention a signature's variables, which must not seem to escape.
            let deepest = bounded.iter().map(|&it| self.cx.table.level_of(it)).max().unwrap_or(0);
            (0..deepest).for_each(|_| self.cx.table.enter());
            self.unifier().instantiate_bounds(&bounded, |_| false);
            (0..deepest).for_each(|_| self.cx.table.leave());
        }
        self.cx.draw_derivation("The derivation by HML", start);
        if outcome.is_ok() && self.cx.is_tracing() {
            self.draw_quantifiers();
        }
        self.cx.settle(checkpoint, outcome.is_ok());
    }

    pub(crate) fn groups(&mut self, groups: &[Group]) -> Typed<()> {
        let unit = self.unit;
        self.assumptions.assume_signatures(self.cx, groups);
        groups.iter().try_for_each(|group| {
            self.inferred(group, &Vec::from_iter(unit.unsigned(group).copied()))?;
            unit.signed(group).try_for_each(|(binding, signature)| self.signed(binding, signature))
        })
    }

    fn inferred(&mut self, group: &Group, bindings: &[Binding]) -> Typed<()> {
        let (unit, first_use) = (self.unit, self.monomorphic_uses.len());
        let Some(first) = bindings.first() else { return Ok(()) };
        let region = self.enter_region();
        let types = match group.recursive || bindings.len() > 1 {
            true => self.fixpoint(bindings)?,
            false => {
                unit.enter_binding(self.cx, first);
                Types::from_slice(&[self.infer(first.body.into())?])
            }
        };
        types.iter().for_each(|&ty| self.collapse(ty));
        if unit[first.variable].global.is_some() && self.cx.is_taking_turns() {
            self.unifier().instantiate_bounds(&types, |_| false);
        }
        let scope = self.end_region(region);
        let member = |(binding, &ty): (&Binding, _)| Member::new(unit.site(binding.variable), ty);
        let members: Vec<_> = bindings.iter().zip(&types).map(member).collect();
        let schemes = self.cx.generalise(scope, &members, group.restricted);
        self.record_recursive_uses(first_use, &types, &schemes);
        for (binding, scheme) in bindings.iter().zip(schemes) {
            self.assume(binding.variable, scheme);
        }
        Ok(())
    }

    /// Recursion without a signature is `fix (\f -> e)`, so `f` is used at a monotype.
    fn fixpoint(&mut self, bindings: &[Binding]) -> Typed<Types> {
        let types: Types = bindings.iter().map(|_| self.fresh()).collect();
        for (binding, &ty) in bindings.iter().zip(&types) {
            self.guess(binding.variable, ty);
        }
        for (binding, &ty) in bindings.iter().zip(&types) {
            self.unit.enter_binding(self.cx, binding);
            let found = self.infer(binding.body.into())?;
            self.require_monotypes(binding.variable, &[ty])?;
            self.expect(self.unit.site(binding.body).span, "this definition", found, ty)?;
        }
        // Each member is abstracted over its own bounds, so it cannot use those of another.
        if let [first, others @ ..] = &types[..] {
            let mut shared = self.cx.table.open_variables(&[*first]);
            for &other in others {
                let theirs = self.cx.table.open_variables(&[other]);
                shared.retain(|it| theirs.contains(it));
            }
            if !others.is_empty() {
                self.unifier().instantiate_bounds(&types, |it| shared.contains(&it));
            }
        }
        Ok(types)
    }

    /// The type of a use of a variable.
    pub(crate) fn occurrence(&mut self, site: Site, ty: Ty, cause: Cause) -> Ty {
        if self.cx.is_recording() && self.cx.table.as_forall(ty).is_none() {
            self.monomorphic_uses.push((site.node, ty));
        }
        self.cx.instantiate(site, ty, cause)
    }

    /// In the core a recursive use is polymorphic, at the very variables that were generalised.
    fn record_recursive_uses(&mut self, first: usize, types: &[Ty], schemes: &[Ty]) {
        for &(node, ty) in &self.monomorphic_uses[first..] {
            let scheme = types.iter().position(|&it| it == ty).map(|at| schemes[at]);
            if let Some(forall) = scheme.and_then(|scheme| self.cx.table.as_forall(scheme)) {
                let opened = Opened::new(forall.binders.clone(), forall.context.clone(), ty);
                self.cx.record_instantiation(node, &opened);
            }
        }
    }

    /// A signature is pushed through the parameters and the leading lambdas of its binding.
    fn signed(&mut self, binding: &Binding, signature: &Annotation) -> Typed<()> {
        let unit = self.unit;
        unit.enter_binding(self.cx, binding);
        self.against_signature(unit.site(binding.variable), signature, |this, ty| {
            this.push(binding.body.into(), ty)
        })
    }

    pub(crate) fn against_signature(
        &mut self,
        site: Site,
        signature: &Annotation,
        check: impl FnOnce(&mut Self, Ty) -> Typed<()>,
    ) -> Typed<()> {
        let first_held = self.held.len();
        let (scope, declared) = self.cx.enter_signature(site, signature);
        check(self, declared)?;
        let scope = self.end_region(Region { scope, first_held });
        self.cx.leave(scope);
        Ok(())
    }
}
