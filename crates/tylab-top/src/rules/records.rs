//! The type rules for records, which the thesis leaves out (Haskell 2010, section 3.15).

use tylab_hir::{Expr, ExprId, FieldExpr, List, UpdateCase};
use tylab_solver::Sink;
use tylab_types::{Ty, Type};

use super::Rules;
use crate::Reason;

impl<S: Sink<Reason>> Rules<'_, '_, S> {
    /// `C { f = e }`: each value fits its field of one instance of `C`.
    pub(super) fn construction(
        &mut self,
        e: ExprId,
        constructor: ExprId,
        arity: u32,
        fields: List<FieldExpr>,
    ) -> Ty {
        let instance = match self.body[constructor] {
            Expr::Con(name) => self.cx.constructor(self.site(constructor), name),
            // The builder of a pattern synonym.
            Expr::Global(name) => self.cx.global(self.site(constructor), name),
            _ => self.fresh(),
        };
        self.record(constructor, instance);
        // The constructor of a rejected declaration has any type, so it is made to take its fields.
        if matches!(self.cx.table.view(instance), Type::Var(_)) {
            let parameters: Vec<Ty> = (0..arity).map(|_| self.fresh()).collect();
            let result = self.fresh();
            let function = self.cx.table.funs(&parameters, result);
            let _ = self.cx.table.unify(instance, function);
        }
        let (parameters, result) = self.cx.table.parameters(instance, arity as usize);
        for field in &self.body[fields] {
            let expected = self.or_fresh(parameters.get(field.position as usize).copied());
            self.demand(field.value, expected, Reason::Field);
        }
        self.conclude(e, result, Reason::Form)
    }

    /// `r { f = e }`: each constructor with the fields is taken apart at one instance and built at
    /// another, which agree in the fields that stay. So an update may change the record's type.
    pub(super) fn update(
        &mut self,
        e: ExprId,
        record: ExprId,
        fields: List<FieldExpr>,
        cases: List<UpdateCase>,
    ) -> Ty {
        let (before, after) = (self.fresh(), self.fresh());
        let values: Vec<Ty> = (0..fields.len()).map(|_| self.fresh()).collect();
        for case in &self.body[cases] {
            let (site, arity) = (self.site(e), case.arity as usize);
            let old = self.cx.constructor_pattern(site, case.constructor, arity);
            let mut new = old.fields;
            for (&position, &value) in self.body[case.positions].iter().zip(&values) {
                new[position as usize] = value;
            }
            let builder = self.cx.constructor(site, case.constructor);
            let rebuilt = self.cx.table.funs(&new, after);
            // Both sides are new instances of one declaration, so these cannot fail.
            let _ =
                (self.cx.table.unify(old.result, before), self.cx.table.unify(builder, rebuilt));
        }
        self.demand(record, before, Reason::Updated);
        for (field, &expected) in self.body[fields].iter().zip(&values) {
            self.demand(field.value, expected, Reason::Field);
        }
        self.conclude(e, after, Reason::Form)
    }
}
