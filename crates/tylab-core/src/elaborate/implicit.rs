//! Implicit parameters. The dictionary of `?x :: t` has the value as its one field.

use tylab_kernel as kernel;
use tylab_names::{Symbol, known};
use tylab_types::Scheme;

use super::evidence::Event;
use super::{Elaborator, written};
use crate::term::{Argument, Expr, ExprId, Literal, Parameter};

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

    /// Adds a use of a name to each call stack that has been wanted for it since `first_event`.
    pub(super) fn push_call_site(&mut self, id: kernel::ExprId, first_event: usize) {
        for at in first_event..self.events.len() {
            let Event::Wanted(hole, predicate) = self.events[at] else { continue };
            if !self.table.is_call_stack(predicate) {
                continue;
            }
            let push = known::STACK.name("pushCall");
            let Some(name) = self.callee(id).filter(|_| self.env.value(push).is_some()) else {
                return;
            };
            let callers = self.hole();
            self.events[at] = Event::Wanted(callers, predicate);
            let texts = [self.owner.module().as_str(), name.as_str()];
            let texts = texts.map(|text| Expr::Literal(Literal::String(text.into())));
            let arguments = texts.into_iter().chain([Expr::Coercion(callers)]);
            let arguments = arguments.map(|it| Argument::Value(self.add(it))).collect();
            let push = self.add(Expr::Global(push, written(self.unit.origin(id).span)));
            let stack = self.apply(push, arguments);
            let dictionary = self.record(predicate, vec![stack]);
            self.fill(hole, dictionary);
        }
    }

    /// `?callStack` itself is no call.
    fn callee(&self, id: kernel::ExprId) -> Option<Symbol> {
        match self.unit[id] {
            kernel::Expr::Var(variable) => Some(self.unit[variable].name),
            kernel::Expr::Global(name) if name.module() != known::BUILTIN => Some(name.ident()),
            kernel::Expr::TypeApply(function, _) => self.callee(function),
            _ => None,
        }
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
