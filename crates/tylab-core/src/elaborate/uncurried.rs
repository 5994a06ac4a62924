//! The functions of an uncurried language, which take one tuple of all their arguments.

use std::sync::Arc;

use tylab_kernel::{self as kernel, VariableId};
use tylab_names::known;
use tylab_types::{Ty, Types};

use super::Elaborator;
use crate::term::{Argument, Clause, Expr, ExprId, Match, Otherwise, Parameter};

impl Elaborator<'_> {
    /// The types of the parameters, their tuple and the result, for a function of type `ty`.
    fn uncurried_parts(&mut self, ty: Ty, arity: usize) -> (Types, Ty, Ty) {
        let parameters: Types = (0..arity).map(|_| self.table.fresh()).collect();
        let (tuple, (parameter, result)) = (self.table.tuple(&parameters), self.function_parts(ty));
        self.unify(tuple, parameter);
        (parameters, tuple, result)
    }

    pub(super) fn uncurried_application(
        &mut self,
        function: kernel::ExprId,
        arguments: &[kernel::ExprId],
        expected: Ty,
    ) -> ExprId {
        let ty = self.recorded_type(function);
        let function = self.expr(function, ty);
        let (types, _, result) = self.uncurried_parts(ty, arguments.len());
        self.unify(result, expected);
        let mut parts = self.type_arguments(&types);
        parts.extend(
            arguments.iter().zip(types).map(|(&it, ty)| Argument::Value(self.expr(it, ty))),
        );
        let tuple = self.add(Expr::Constructor(known::tuple(arguments.len())));
        let tuple = self.apply(tuple, parts);
        self.apply(function, vec![Argument::Value(tuple)])
    }

    pub(super) fn uncurried_function(
        &mut self,
        variables: &[VariableId],
        body: kernel::ExprId,
        ty: Ty,
    ) -> ExprId {
        let (types, tuple, result) = self.uncurried_parts(ty, variables.len());
        let field = |(&variable, ty)| {
            let pattern = self.variable_pattern(variable, ty);
            self.program.pats.alloc(pattern)
        };
        let fields = variables.iter().zip(types).map(field).collect();
        let clauses = vec![Clause {
            patterns: vec![self.tuple_pattern(fields)],
            body: self.expr(body, result),
        }];
        let tuple = self.local("arguments", tuple);
        let (scrutinees, result) = (vec![self.add(Expr::Local(tuple))], self.annotate(result));
        let otherwise = Otherwise::Fail(Arc::default(), None);
        let body = self.add(Expr::Match(Match { scrutinees, clauses, result, otherwise }));
        self.add(Expr::Lambda(vec![Parameter::Value(tuple)], body))
    }
}
