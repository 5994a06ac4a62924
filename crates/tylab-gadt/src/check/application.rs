//! Applications, taken whole, so that the type of the result reaches the arguments.
//!
//! Impredicative instantiation follows Serrano, Hage, Peyton Jones and Vytiniotis, "A quick look at
//! impredicativity". An argument that holds a polymorphic type is looked at first, if its parameter's
//! type is guarded by a constructor: there, only one instantiation can be meant.

use tylab_kernel::{Expr, ExprId};
use tylab_types::{Opened, Ty};

use super::equate::Met;
use super::{Checked, Checker, Goal};
use crate::spine::{not_a_function, unwind};
use crate::variables::is_open;

/// The most nodes of an argument that a quick look goes through.
const QUICK_LOOK: usize = 64;

/// An argument that is yet to be checked, with the type of its parameter.
type Argument = (ExprId, Ty);

impl Checker<'_, '_> {
    pub(super) fn application(&mut self, id: ExprId, goal: Goal) -> Checked {
        let unit = self.unit;
        let (head, calls) = unwind(unit, id);
        let (mut ty, mut arguments, mut taken) = (self.infer(head)?, Vec::new(), 0);
        for call in calls.iter().rev() {
            let site = unit.site(call.id);
            for &argument in call.arguments {
                if self.is_impredicative() && is_open(&self.cx.table, ty) {
                    self.quick_look(&mut arguments)?;
                    ty = self.instantiate_rest(site, ty);
                }
                let Some((parameter, result)) = self.function_parts(unit.origin(head).span, ty)
                else {
                    self.arguments(&arguments)?;
                    let error = not_a_function(self.cx, unit, (head, taken), argument, ty);
                    return Err(self.cx.report(error));
                };
                if let Some(operator) = call.dollar {
                    self.record_dollar(operator, parameter, result);
                }
                arguments.push((argument, parameter));
                (ty, taken) = (self.instantiate_rest(site, result), taken + 1);
            }
            self.cx.record_type(site.node, ty);
        }
        if self.is_impredicative() {
            if !is_open(&self.cx.table, ty) && self.cx.table.is_polymorphic(goal.ty) {
                self.meet(ty, goal).ok();
            }
            self.quick_look(&mut arguments)?;
            ty = self.instantiate_rest(unit.site(id), ty);
            self.cx.record_type(unit.origin(id).node, ty);
        }
        // If the result does not fit, the arguments still make the message more exact.
        self.step_meet(unit.origin(id).span, ty, goal);
        let fits = self.meet(ty, goal) == Ok(Met::Equal);
        self.arguments(&arguments)?;
        if fits { Ok(()) } else { self.subsume(id, ty, goal) }
    }

    fn arguments(&mut self, arguments: &[Argument]) -> Checked {
        arguments.iter().try_for_each(|&(argument, parameter)| self.check(argument, parameter))
    }

    /// Checks and removes the arguments that may show a variable to be polymorphic: first those
    /// whose parameters are guarded.
    fn quick_look(&mut self, arguments: &mut Vec<Argument>) -> Checked {
        let mut telling: Vec<_> =
            arguments.extract_if(.., |(argument, _)| self.holds_polytype(*argument)).collect();
        telling.sort_by_key(|&(_, parameter)| is_open(&self.cx.table, parameter));
        self.arguments(&telling)
    }

    /// Whether `id` applies or lists a name that has a quantifier inside its type.
    fn holds_polytype(&self, id: ExprId) -> bool {
        let (table, env) = (&self.cx.table, self.cx.env());
        let has_inner_quantifier =
            |ty| table.is_polymorphic(table.as_forall(ty).map_or(ty, |it| it.body));
        let (mut pending, mut room) = (vec![id], QUICK_LOOK);
        while let Some(id) = pending.pop().filter(|_| room > 0) {
            room -= 1;
            let holds = match &self.unit[id] {
                &Expr::Var(it) => self.assumptions.get(it).is_some_and(has_inner_quantifier),
                &Expr::Global(name) => match self.cx.definition(name) {
                    Some(ty) => has_inner_quantifier(ty),
                    None => env.value(name).is_some_and(|it| it.scheme.is_higher_rank()),
                },
                &Expr::Con(name) => {
                    env.constructor(name).is_some_and(|it| it.scheme.is_higher_rank())
                }
                Expr::Annotated(_, annotation) => annotation.is_higher_rank(),
                Expr::Apply(..) | Expr::List(_) => {
                    self.unit.for_each_child(id, |child| pending.push(child));
                    false
                }
                _ => false,
            };
            if holds {
                return true;
            }
        }
        false
    }

    /// `f $ x` is typed as `f x`, so the operator may be used at polymorphic types.
    fn record_dollar(&mut self, operator: ExprId, parameter: Ty, result: Ty) {
        if self.cx.is_recording() {
            let (node, function) =
                (self.unit.origin(operator).node, self.cx.table.fun(parameter, result));
            let mut instance = Opened::monomorphic(self.cx.table.fun(function, function));
            instance.arguments.extend([parameter, result]);
            self.cx.record_instantiation(node, &instance);
            self.cx.record_type(node, instance.body);
        }
    }
}
