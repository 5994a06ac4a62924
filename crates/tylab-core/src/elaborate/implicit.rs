//! Implicit parameters. The dictionary of `?x :: t` has the value as its one field.

use tylab_names::known;
use tylab_types::Scheme;

use super::Elaborator;
use crate::term::{Argument, Expr, ExprId, Parameter};

impl Elaborator<'_> {
    /// The definition of the built-in function of this type, which reads or binds parameters:
    ///
    /// ```text
    /// ?x     = \@t {d} -> the field of d
    /// let ?x = \@t @r value body -> body {dictionary value}
    /// ```
    pub(super) fn implicit_function(&mut self, scheme: &Scheme) -> Expr {
        let opened = self.table.skolemise_scheme(scheme);
        let mut parameters = self.type_parameters(&opened.arguments);
        if let [predicate] = opened.context[..] {
            let local = self.local("d", predicate);
            parameters.push(Parameter::Dictionary(local));
            let dictionary = self.add(Expr::Local(local));
            return Expr::Lambda(parameters, self.add(Expr::Coercion(dictionary)));
        }
        let (types, mut values) = (self.table.parameters(opened.body, usize::MAX).0, Vec::new());
        for &ty in &types {
            let local = self.local("value", ty);
            parameters.push(Parameter::Value(local));
            values.push(self.add(Expr::Local(local)));
        }
        let context =
            types.last().and_then(|&it| self.table.as_forall(it)).map(|it| it.context.clone());
        let body = values.pop().unwrap_or_else(|| self.hole());
        let bound = context.into_iter().flatten().zip(values);
        let dictionaries = bound
            .map(|(predicate, value)| Argument::Dictionary(self.record(predicate, vec![value])));
        let dictionaries = dictionaries.collect();
        Expr::Lambda(parameters, self.apply(body, dictionaries))
    }

    /// The first constructor of `CallStack`.
    pub(super) fn empty_call_stack(&mut self) -> ExprId {
        match self.env.data_type(known::CALL_STACK).and_then(|it| it.constructors.first()) {
            Some(&empty) => self.add(Expr::Constructor(empty)),
            None => {
                let ty = self.table.named(known::CALL_STACK, &[]);
                self.failure("there is no call stack".into(), None, ty)
            }
        }
    }
}
