//! Ordinary Haskell, where there are no edges.
//!
//! Each component of an ordering then collapses to one type, so an inequality is a unification, and
//! colours are classes as every other engine has them.

use tylab_infer::{Annotation, Cause, Infer, Member, Scope, Site};
use tylab_kernel::{Expr, ExprId, Group, Origin, PatternRules, VariableId};
use tylab_types::{Ty, Types};

use super::typer::{Leaf, Role, System, Typed, Typer, Use};

pub(super) struct Discrete;

impl Typer<'_, '_, Discrete> {
    fn define(&mut self, variable: VariableId, ty: Ty) {
        if let Some(name) = self.unit[variable].global {
            self.cx.define(name, ty);
        }
    }
}

impl System for Typer<'_, '_, Discrete> {
    type Mark = Scope;
    type Scope = Scope;

    fn fresh(&mut self) -> Ty {
        self.cx.table.fresh()
    }

    fn instance(&mut self, id: ExprId, leaf: Leaf<'_>) -> Typed<Ty> {
        let (unit, site) = (self.unit, self.unit.site(id));
        let cause = match unit[id] {
            Expr::Var(variable) => unit.cause(id, unit[variable].name),
            Expr::Global(name) => unit.cause(id, name.ident()),
            _ => Cause::Construct("this annotation"),
        };
        Ok(match leaf {
            Leaf::Known(ty) => self.cx.instantiate(site, ty, cause),
            Leaf::Global(name) => self.cx.global_for(site, name, cause),
            Leaf::Constructor(name) => self.cx.constructor(site, name),
            Leaf::Literal(literal) => self.cx.literal(site, literal.kind()),
        })
    }

    fn coerce(&mut self, Use { site, role }: Use, found: Ty, expected: Ty) -> Typed {
        let subject = match role {
            Role::Pattern => return self.cx.expect(site.span, "this pattern", expected, found),
            Role::Argument(_) => "this argument",
            Role::Function => "this function",
            Role::Condition => "this condition",
            Role::Branch => "this branch",
            Role::Element => "this element",
            _ => "this definition",
        };
        self.cx.expect(site.span, subject, found, expected)
    }

    fn arrow(&mut self, at: Use, function: Ty) -> Typed<(Ty, Ty)> {
        if let Some(parts) = self.cx.table.as_fun(function) {
            return Ok(parts);
        }
        let (parameter, result) = (self.fresh(), self.fresh());
        let expected = self.cx.table.fun(parameter, result);
        self.coerce(at, function, expected).map(|()| (parameter, result))
    }

    fn function(&mut self, _: VariableId, from: Ty, to: Ty) -> Ty {
        self.cx.table.fun(from, to)
    }

    fn start_application(&mut self) -> Option<Scope> {
        None
    }

    fn applied(&mut self, _: Option<Scope>, _: ExprId, _: Ty) -> Typed {
        Ok(())
    }

    fn enter_group(&mut self) -> Scope {
        self.cx.enter()
    }

    fn generalise(
        &mut self,
        start: Scope,
        group: &Group,
        members: &[(VariableId, Member)],
    ) -> Typed<Types> {
        let schemes = self.cx.generalise(
            start,
            &Vec::from_iter(members.iter().map(|it| it.1)),
            group.restricted,
        );
        members.iter().zip(&schemes).for_each(|(member, &ty)| self.define(member.0, ty));
        Ok(schemes)
    }

    fn keep_monomorphic(&mut self, start: Scope, members: &[(VariableId, Member)]) {
        let wanted = self.cx.leave_with_wanted(start);
        let level = self.cx.table.level();
        members.iter().for_each(|(_, member)| self.cx.table.lower(member.ty, level));
        wanted.into_iter().for_each(|wanted| self.cx.want_again(wanted));
    }

    fn declared(&mut self, binder: Option<VariableId>, signature: &Annotation) -> Typed<Ty> {
        let ty = self.cx.annotation(signature);
        binder.into_iter().for_each(|variable| self.define(variable, ty));
        Ok(ty)
    }

    fn enter_signature(&mut self, site: Site, signature: &Annotation, _: Ty) -> (Scope, Ty) {
        self.cx.enter_signature(site, signature)
    }

    fn leave_signature(&mut self, scope: Scope, _: bool) -> Typed {
        self.cx.leave(scope);
        Ok(())
    }
}

impl<'e> PatternRules<'e> for Typer<'_, 'e, Discrete> {
    fn cx(&mut self) -> &mut Infer<'e> {
        self.cx
    }

    fn bind_variable(&mut self, variable: VariableId, ty: Ty) {
        self.bind(variable, ty);
    }

    fn fit_pattern(&mut self, pattern: Origin, own: Ty, value: Ty) -> Typed {
        self.coerce(Use::of_pattern(pattern), value, own)
    }
}
