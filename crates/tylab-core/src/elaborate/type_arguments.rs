//! Names with visible type arguments.

use tylab_infer::TypeArgument;
use tylab_kernel::{self as kernel, Unit};
use tylab_types::{Opened, Ty, Types};

use super::{Elaborator, written};
use crate::term::{Argument, Expr, ExprId, Parameter};

impl Elaborator<'_> {
    /// `f a @t` reaches us as `(f @t) a`, so the part in parentheses becomes `\x -> f x @t`.
    /// `recorded` has the types for all the quantifiers on the way.
    pub(super) fn type_application(
        &mut self,
        function: kernel::ExprId,
        arguments: &[TypeArgument],
        recorded: Option<Opened>,
    ) -> (ExprId, Ty) {
        let Some((mut expr, mut ty)) = self.uninstantiated(function) else {
            return self.occurrence(function);
        };
        let mut recorded = recorded.map(|it| it.arguments).unwrap_or_default().into_iter();
        let (mut parameters, mut types) = (Vec::new(), Types::new());
        let values = arguments.last().map_or(0, |it| it.after);
        loop {
            while let Some(count) = self.table.as_forall(ty).map(|it| it.binders.len())
                && self.table.exceeded().is_none()
            {
                let instance =
                    Opened::new(recorded.by_ref().take(count).collect(), Types::new(), ty);
                let instance = Some(&instance).filter(|it| it.arguments.len() == count);
                (expr, ty) = self.instantiated(expr, ty, instance);
            }
            let Some((parameter, result)) = self.table.as_fun(ty).filter(|_| types.len() < values)
            else {
                return (self.lambda(parameters, expr), self.table.funs(&types, ty));
            };
            let local = self.local("argument", parameter);
            let value = self.add(Expr::Local(local));
            parameters.push(Parameter::Value(local));
            types.push(parameter);
            (expr, ty) = (self.apply(expr, vec![Argument::Value(value)]), result);
        }
    }

    /// A name with its whole type, unless its declaration was rejected.
    fn uninstantiated(&mut self, id: kernel::ExprId) -> Option<(ExprId, Ty)> {
        let (unit, env) = (self.unit, self.env);
        let name = match unit[id] {
            kernel::Expr::Global(name) => name,
            kernel::Expr::Var(variable) if let Some(name) = unit[variable].global => name,
            kernel::Expr::Var(variable) => {
                let (local, ty) = self.variables[Unit::position(variable)]?;
                return Some((self.add(Expr::Local(local)), ty));
            }
            kernel::Expr::Con(name) => {
                let ty = self.table.import(&env.constructor(name)?.scheme);
                return Some((self.add(Expr::Constructor(name)), ty));
            }
            _ => return None,
        };
        let ty = match self.globals.get(&name) {
            Some(&ty) => ty,
            None => self.table.import(&env.value(name)?.scheme),
        };
        Some((self.add(Expr::Global(name, written(unit.origin(id).span))), ty))
    }
}
