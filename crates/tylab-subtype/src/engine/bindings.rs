//! Binding groups and signatures.

use tylab_infer::{Annotation, Cause, Member, Site};
use tylab_kernel::{Binding, ExprId, Group, VariableId};
use tylab_types::{Ty, known};

use super::typer::{Assumption, Role, Typed, Typer, Use};

impl Typer<'_, '_> {
    pub(super) fn groups(&mut self, groups: &[Group]) -> Typed {
        let unit = self.unit;
        for (binding, signature) in groups.iter().flat_map(|group| unit.signed(group)) {
            unit.enter_binding(self.cx, binding);
            let ty = self.standardised(Some(binding.variable), signature)?;
            let depth = signature.closed().is_none().then_some(0);
            self.assume(binding.variable, Assumption { ty, depth });
        }
        for group in groups {
            self.inferred(group)?;
            unit.signed(group)
                .try_for_each(|(binding, signature)| self.signed(binding, signature))?;
        }
        Ok(())
    }

    /// Recursion is `fix`: each member has one type, which its definition is below.
    ///
    /// A group is *open* if it mentions a monomorphic variable from around it. The thesis generalises
    /// no open group. We do if it defines functions, as in `f x = …`, and not if it is `f = …`.
    fn inferred(&mut self, group: &Group) -> Typed {
        let unit = self.unit;
        let bindings = || unit.unsigned(group);
        let Some(first) = bindings().next() else { return Ok(()) };
        let is_local = unit[first.variable].global.is_none();
        let start = match is_local {
            true => self.ordering.local_mark(&mut self.cx.table),
            false => self.ordering.mark(),
        };
        let outer_mention = std::mem::replace(&mut self.outermost_mention, usize::MAX);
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
        let is_open = is_local && self.outermost_mention < self.depth;
        self.outermost_mention = self.outermost_mention.min(outer_mention);
        self.depth -= 1;
        let member =
            |(it, ty): (&Binding, Ty)| (it.variable, Member::new(unit.site(it.variable), ty));
        let members: Vec<_> = bindings().zip(types).map(member).collect();
        let is_shared = self.is_shared(group, &members);
        if is_shared && !is_local {
            let at = Use { site: members[0].1.binder, role: Role::Definition };
            let types = Vec::from_iter(members.iter().map(|(_, member)| member.ty));
            self.solve(at, |ordering, table, _| ordering.default_bounded(table, start, &types))?;
        }
        let schemes = match is_open && group.restricted || is_local && is_shared {
            true => members.iter().map(|(_, member)| member.ty).collect(),
            false => self.generalise(start, group, &members, is_open)?,
        };
        for (&(variable, _), ty) in members.iter().zip(schemes) {
            let is_closed = !is_open && self.cx.table.open_variables(&[ty]).is_empty();
            self.assume(variable, Assumption { ty, depth: (!is_closed).then_some(self.depth) });
        }
        Ok(())
    }

    /// Whether a group defines a value in terms of itself, as a table of results is. If its scheme took
    /// coercions, each recursive use would compute it anew.
    fn is_shared(&self, group: &Group, members: &[(VariableId, Member)]) -> bool {
        let is_value = |(_, member): &(VariableId, Member)| {
            let name = self.cx.table.as_named(member.ty).map(|(name, _)| name);
            name.is_some_and(|name| !self.hierarchy.is_subtype(name, known::ARROW))
        };
        self.hierarchy.conventions.shares_values
            && group.recursive
            && group.restricted
            && members.iter().any(is_value)
    }

    fn signed(&mut self, binding: &Binding, signature: &Annotation) -> Typed {
        let (unit, variable) = (self.unit, binding.variable);
        let Some(declared) = self.assumption(variable) else { return Ok(()) };
        unit.enter_binding(self.cx, binding);
        let is_top_level = unit[variable].global.is_some();
        self.under_signature(
            unit.site(variable),
            signature,
            declared.ty,
            binding.body,
            is_top_level,
        )
    }

    /// `e :: σ` is `let x :: σ; x = e in x`.
    pub(super) fn annotated(
        &mut self,
        id: ExprId,
        expr: ExprId,
        annotation: &Annotation,
    ) -> Typed<Ty> {
        let (site, declared) = (self.unit.site(id), self.standardised(None, annotation)?);
        self.under_signature(site, annotation, declared, expr, false)?;
        self.instance(site, |cx| {
            cx.instantiate(site, declared, Cause::Construct("this annotation"))
        })
    }

    /// Checks that `body` is below the `declared` type, whose variables are constants meanwhile.
    fn under_signature(
        &mut self,
        site: Site,
        signature: &Annotation,
        declared: Ty,
        body: ExprId,
        is_top_level: bool,
    ) -> Typed {
        self.mention_annotation(signature);
        let mut opened = self.cx.table.skolemise(declared);
        self.cx.scope_type_variables(signature, &opened.arguments);
        self.ordering.assume(&mut self.cx.table, &opened);
        let start = self.ordering.mark();
        if self.cx.table.has_families() {
            opened.body = self.instance(site, |cx| cx.flatten(site, opened.body))?;
        }
        self.cx.record_abstraction(site.node, 0, &opened);
        self.check(body, opened.body, Role::Signature)?;
        // The variables under a local signature are left to the binding around it, which may know more.
        if is_top_level {
            let before = self.before(start, &[]);
            self.cx.step("SATISFY", site.span, |_| {
                "each variable that is left gets a type".to_owned()
            });
            let at = Use { site, role: Role::Definition };
            self.solve(at, |ordering, table, _| ordering.generalise_ground(table, start, &[]))?;
            self.after_binding(before, site, None);
        }
        self.ordering.retract(&self.cx.table, &opened.arguments);
        Ok(())
    }
}
