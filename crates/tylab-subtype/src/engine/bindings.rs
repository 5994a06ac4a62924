//! Binding groups and signatures.

use tylab_infer::{Annotation, Member};
use tylab_kernel::{Binding, ExprId, Group, PatternRules};
use tylab_types::Ty;

use super::typer::{Assumption, Leaf, Role, System, Typed, Typer};

impl<'e, S> Typer<'_, 'e, S>
where
    Self: System + PatternRules<'e>,
{
    pub(super) fn groups(&mut self, groups: &[Group]) -> Typed {
        let unit = self.unit;
        for (binding, signature) in groups.iter().flat_map(|group| unit.signed(group)) {
            unit.enter_binding(self.cx, binding);
            let ty = self.declared(Some(binding.variable), signature)?;
            let depth = signature.closed().is_none().then_some(0);
            self.assume(binding.variable, Assumption { ty, depth });
        }
        groups.iter().try_for_each(|group| {
            self.inferred(group)?;
            unit.signed(group).try_for_each(|(binding, signature)| self.signed(binding, signature))
        })
    }

    /// Recursion is `fix`: each member has one type, which its definition is below. The group is
    /// generalised only if it mentions no monomorphic variable, since a scheme must be closed.
    fn inferred(&mut self, group: &Group) -> Typed {
        let unit = self.unit;
        let bindings = || unit.unsigned(group);
        let Some(first) = bindings().next() else { return Ok(()) };
        let (start, outer_mention) =
            (self.enter_group(), std::mem::replace(&mut self.outermost_mention, usize::MAX));
        self.depth += 1;
        let mut types = Vec::new();
        for binding in bindings().filter(|_| group.recursive) {
            types.push(self.fresh());
            self.bind(binding.variable, types[types.len() - 1]);
        }
        for (at, binding) in bindings().enumerate() {
            unit.enter_binding(self.cx, binding);
            match group.recursive {
                true => self.check(binding.body, types[at], Role::Definition)?,
                false => types.push(self.infer(binding.body)?),
            }
        }
        let is_closed =
            self.outermost_mention >= self.depth || unit[first.variable].global.is_some();
        self.outermost_mention = self.outermost_mention.min(outer_mention);
        self.depth -= 1;
        let member =
            |(it, ty): (&Binding, Ty)| (it.variable, Member::new(unit.site(it.variable), ty));
        let members: Vec<_> = bindings().zip(types).map(member).collect();
        if !is_closed {
            self.keep_monomorphic(start, &members);
            members.iter().for_each(|&(variable, member)| self.bind(variable, member.ty));
            return Ok(());
        }
        for (&(variable, _), ty) in members.iter().zip(self.generalise(start, group, &members)?) {
            self.assume(variable, Assumption { ty, depth: None });
        }
        Ok(())
    }

    fn signed(&mut self, binding: &Binding, signature: &Annotation) -> Typed {
        let (unit, variable) = (self.unit, binding.variable);
        let Some(declared) = self.assumption(variable) else { return Ok(()) };
        unit.enter_binding(self.cx, binding);
        self.mention_annotation(signature);
        let (scope, expected) = self.enter_signature(unit.site(variable), signature, declared.ty);
        self.check(binding.body, expected, Role::Signature)?;
        self.leave_signature(scope, unit[variable].global.is_some())
    }

    /// `e :: σ` is `let x :: σ; x = e in x`.
    pub(super) fn annotated(
        &mut self,
        id: ExprId,
        expr: ExprId,
        annotation: &Annotation,
    ) -> Typed<Ty> {
        self.mention_annotation(annotation);
        let declared = self.declared(None, annotation)?;
        let (scope, expected) = self.enter_signature(self.unit.site(id), annotation, declared);
        self.check(expr, expected, Role::Signature)?;
        self.leave_signature(scope, false)?;
        self.instance(id, Leaf::Known(declared))
    }
}
