//! Applications, taken whole, so that the type of the result reaches the arguments.

use tylab_kernel::ExprId;
use tylab_types::{Opened, Ty};

use super::{Checked, Checker, Goal};
use crate::spine::{function_parts, not_a_function, unwind};

impl Checker<'_, '_> {
    pub(super) fn application(&mut self, id: ExprId, goal: Goal) -> Checked {
        let unit = self.unit;
        let (head, calls) = unwind(unit, id);
        let (mut ty, mut arguments) = (self.infer(head)?, Vec::new());
        for call in calls.iter().rev() {
            let site = unit.site(call.id);
            for &argument in call.arguments {
                let Some((parameter, result)) = function_parts(&mut self.cx.table, ty) else {
                    self.arguments(&arguments)?;
                    let error =
                        not_a_function(self.cx, unit, (head, arguments.len()), argument, ty);
                    return Err(self.cx.report(error));
                };
                call.dollar.inspect(|&operator| self.record_dollar(operator, parameter, result));
                arguments.push((argument, parameter));
                ty = self.instantiate_rest(site, result);
            }
            self.cx.record_type(site.node, ty);
        }
        // If the result does not fit, the arguments still make the message more exact.
        let fits = self.meet(ty, goal).is_ok();
        self.arguments(&arguments)?;
        if fits { Ok(()) } else { self.expect(unit.origin(id).span, unit.subject(id), ty, goal) }
    }

    fn arguments(&mut self, arguments: &[(ExprId, Ty)]) -> Checked {
        arguments.iter().try_for_each(|&(argument, parameter)| self.check(argument, parameter))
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
