//! Flexible bounds. `forall (a >= s). t` takes a witness that `a` is an instance of `s`, after
//! Leijen's "A type directed translation of MLF to System F". Evaluation erases witnesses.

use tylab_names::limits::recurse;
use tylab_types::Ty;

use super::Elaborator;
use crate::term::{Argument, Expr, ExprId, Parameter};
use crate::translate::witness_type;

impl Elaborator<'_> {
    /// For each bounded binder of `ty`: its bound, and the type that stands for it, at `arguments`.
    pub(super) fn bounds_at(&mut self, ty: Ty, arguments: &[Ty]) -> Vec<(Ty, Ty)> {
        let Some(forall) = self.table.as_forall(ty).filter(|_| self.has_bounds(ty)) else {
            return Vec::new();
        };
        let pairs: Vec<_> = forall.binders.iter().copied().zip(arguments.iter().copied()).collect();
        let changed: Vec<_> =
            pairs.iter().copied().filter(|(binder, argument)| binder != argument).collect();
        let at_arguments = |&(binder, argument): &(Ty, Ty)| {
            let bound = self.table.bound(binder)?;
            Some((
                if changed.is_empty() { bound } else { self.table.substitute(bound, &changed) },
                argument,
            ))
        };
        pairs.iter().filter_map(at_arguments).collect()
    }

    pub(super) fn has_bounds(&self, ty: Ty) -> bool {
        self.table
            .as_forall(ty)
            .is_some_and(|it| it.binders.iter().any(|&it| self.table.bound(it).is_some()))
    }

    /// Binds a witness for each bounded variable.
    pub(super) fn witness_parameters(
        &mut self,
        bounds: &[(Ty, Ty)],
        parameters: &mut Vec<Parameter>,
    ) {
        for &(bound, variable) in bounds {
            let ty = witness_type(&mut self.table, bound, variable);
            let witness = self.local("instance", ty);
            self.witnesses.insert(variable, (witness, bound));
            parameters.push(Parameter::Witness(witness));
        }
    }

    /// Shows that each argument is an instance of its bound. A variable that only a bound mentions
    /// is found on the way, so the later binders go first.
    pub(super) fn witness_arguments(&mut self, bounds: &[(Ty, Ty)]) -> Vec<Argument> {
        let witness = |&(bound, argument): &(Ty, Ty)| {
            let parameter = self.local("x", bound);
            let value = self.add(Expr::Local(parameter));
            let body = recurse(|| self.coerce(value, bound, argument));
            Argument::Witness(self.add(Expr::Witness(parameter, body)))
        };
        let mut arguments: Vec<_> = bounds.iter().rev().map(witness).collect();
        arguments.reverse();
        arguments
    }

    /// A term of polymorphic type gets to a bounded variable through that variable's witness.
    pub(super) fn through_witness(&mut self, expr: ExprId, from: Ty, to: Ty) -> Option<ExprId> {
        self.table.as_forall(from)?;
        let &(witness, bound) = self.witnesses.get(&self.table.resolve(to))?;
        let (value, witness) =
            (recurse(|| self.coerce(expr, from, bound)), self.add(Expr::Local(witness)));
        Some(self.add(Expr::Cast { value, witness }))
    }
}
