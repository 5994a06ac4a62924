//! Ordinary Haskell, where there are no edges.
//!
//! Each component of an ordering then collapses to one type. So an inequality is an equation, colours
//! are classes as every other engine has them, and what is left of the rules is Algorithm W.

use tylab_infer::trace::{Content, Figure};
use tylab_infer::{Annotation, Cause, Infer, Member, Site};
use tylab_kernel::{Assumptions, Expr, ExprId, Group, PatternRules, Unit, VariableId};
use tylab_types::limits::recurse;
use tylab_types::{Ty, Types};

use super::typer::Typed;

/// Types a unit in an environment without a hierarchy.
pub(super) fn infer(cx: &mut Infer<'_>, unit: &Unit) {
    let (first_step, checkpoint) = (cx.steps_taken(), cx.checkpoint());
    let outcome = Plain { cx, unit, assumptions: Assumptions::new(unit) }.groups(unit.groups());
    let text = "Without the pragma `Subtyping` there are no edges, so each component of an ordering is one type.";
    cx.trace(|_| Figure::new("The ordering", Content::Text(vec![text.to_owned()])));
    cx.draw_derivation("The derivation", first_step);
    cx.settle(checkpoint, outcome.is_ok());
}

struct Plain<'a, 'e> {
    cx: &'a mut Infer<'e>,
    unit: &'a Unit,
    assumptions: Assumptions<'a>,
}

impl Plain<'_, '_> {
    fn infer(&mut self, id: ExprId) -> Typed<Ty> {
        let judgement = self.unit.begin(self.cx, id, None);
        let ty = recurse(|| self.rule(id))?;
        self.cx.record_type(self.unit.site(id).node, ty);
        self.cx.conclude(judgement, ty);
        Ok(ty)
    }

    fn check(&mut self, id: ExprId, expected: Ty, subject: &str) -> Typed {
        let found = self.infer(id)?;
        self.cx.expect(self.unit.site(id).span, subject, found, expected)
    }

    fn rule(&mut self, id: ExprId) -> Typed<Ty> {
        let unit = self.unit;
        match &unit[id] {
            Expr::Lambda(parameters, body) => {
                let types: Types = parameters.iter().map(|&x| self.parameter(x)).collect();
                let result = self.infer(*body)?;
                Ok(self.cx.table.funs(&types, result))
            }
            Expr::Apply(function, arguments) => {
                let mut ty = self.infer(*function)?;
                for &argument in arguments {
                    let (parameter, result) = self.arrow(*function, ty)?;
                    self.check(argument, parameter, "this argument")?;
                    ty = result;
                }
                Ok(ty)
            }
            Expr::Let(groups, body) => {
                self.groups(groups)?;
                self.infer(*body)
            }
            Expr::List(elements) => {
                let element = self.cx.table.fresh();
                elements.iter().try_for_each(|&e| self.check(e, element, "this element"))?;
                Ok(self.cx.table.list(element))
            }
            &Expr::If(condition, then, otherwise) => {
                let boolean = self.cx.boolean();
                self.check(condition, boolean, "this condition")?;
                let result = self.infer(then)?;
                self.check(otherwise, result, "this branch")?;
                Ok(result)
            }
            Expr::Match(case) => {
                let scrutinees: Types =
                    case.scrutinees.iter().map(|&e| self.infer(e)).collect::<Typed<_>>()?;
                let result = self.cx.table.fresh();
                for clause in &case.clauses {
                    self.clause_patterns(unit, case, clause, &scrutinees)?;
                    self.check(clause.body, result, "this branch")?;
                }
                Ok(result)
            }
            Expr::Annotated(expr, annotation) => {
                let site = unit.site(id);
                self.under_signature(site, annotation, *expr)?;
                let ty = self.cx.annotation(annotation);
                Ok(self.cx.instantiate(site, ty, Cause::Construct("this annotation")))
            }
            _ => Ok(self.assumptions.leaf(self.cx, id)),
        }
    }

    fn parameter(&mut self, variable: VariableId) -> Ty {
        let ty = match &self.unit[variable].annotation {
            Some(annotation) => self.cx.pattern_annotation(annotation),
            None => self.cx.table.fresh(),
        };
        self.bind_variable(variable, ty);
        ty
    }

    fn arrow(&mut self, function: ExprId, ty: Ty) -> Typed<(Ty, Ty)> {
        if let Some(parts) = self.cx.table.as_fun(ty) {
            return Ok(parts);
        }
        let (parameter, result) = (self.cx.table.fresh(), self.cx.table.fresh());
        let expected = self.cx.table.fun(parameter, result);
        self.cx.expect(self.unit.site(function).span, "this function", ty, expected)?;
        Ok((parameter, result))
    }

    fn groups(&mut self, groups: &[Group]) -> Typed {
        let unit = self.unit;
        self.assumptions.assume_signatures(self.cx, groups);
        for group in groups {
            self.inferred(group)?;
            for (binding, signature) in unit.signed(group) {
                unit.enter_binding(self.cx, binding);
                self.under_signature(unit.site(binding.variable), signature, binding.body)?;
            }
        }
        Ok(())
    }

    fn inferred(&mut self, group: &Group) -> Typed {
        let (unit, scope, mut members) = (self.unit, self.cx.enter(), Vec::new());
        for binding in unit.unsigned(group) {
            let ty = self.cx.table.fresh();
            self.bind_variable(binding.variable, ty);
            members.push(Member::new(unit.site(binding.variable), ty));
        }
        for (binding, member) in unit.unsigned(group).zip(&members) {
            unit.enter_binding(self.cx, binding);
            self.check(binding.body, member.ty, "this definition")?;
        }
        let schemes = self.cx.generalise(scope, &members, group.restricted);
        for (binding, ty) in unit.unsigned(group).zip(schemes) {
            self.bind_variable(binding.variable, ty);
        }
        Ok(())
    }

    fn under_signature(&mut self, site: Site, signature: &Annotation, body: ExprId) -> Typed {
        let (scope, declared) = self.cx.enter_signature(site, signature);
        self.check_declared(body, declared)?;
        self.cx.leave(scope);
        Ok(())
    }

    /// As under the pragma, a signature gives its types to the parameters before the body is typed.
    fn check_declared(&mut self, id: ExprId, declared: Ty) -> Typed {
        let unit = self.unit;
        let Expr::Lambda(parameters, body) = &unit[id] else {
            return self.check(id, declared, "this definition");
        };
        let (types, result) = self.cx.table.parameters(declared, parameters.len());
        if types.len() < parameters.len()
            || parameters.iter().any(|&x| unit[x].annotation.is_some())
        {
            return self.check(id, declared, "this definition");
        }
        let judgement = unit.begin(self.cx, id, Some(declared));
        for (&x, ty) in parameters.iter().zip(types) {
            self.bind_variable(x, ty);
        }
        self.cx.record_type(unit.site(id).node, declared);
        recurse(|| self.check_declared(*body, result))?;
        self.cx.conclude(judgement, declared);
        Ok(())
    }
}

impl<'e> PatternRules<'e> for Plain<'_, 'e> {
    fn cx(&mut self) -> &mut Infer<'e> {
        self.cx
    }

    fn bind_variable(&mut self, variable: VariableId, ty: Ty) {
        self.assumptions.assume(self.cx, variable, ty);
    }
}
