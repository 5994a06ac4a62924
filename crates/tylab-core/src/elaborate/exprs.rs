//! Expressions.

use std::sync::Arc;

use tylab_diagnostics::Span;
use tylab_kernel::{self as kernel, Construct, Exhausted, Origin, Unit, VariableId};
use tylab_names::limits::recurse;
use tylab_names::{Name, known};
use tylab_types::{Opened, Scheme, Ty};

use super::{Elaborator, written};
use crate::term::{
    Argument, Clause, Expr, ExprId, Failure, Match, Otherwise, Parameter, Pat, PatId,
};

impl Elaborator<'_> {
    /// A core term of type `expected` for a kernel term.
    pub(super) fn expr(&mut self, id: kernel::ExprId, expected: Ty) -> ExprId {
        let node = self.unit.origin(id).node;
        recurse(|| match self.typing.coercion(node) {
            // The argument of `runST` is coerced under its quantifier.
            _ if self.is_subtyped() && self.table.as_forall(expected).is_some() => {
                let layers = self.typing.abstractions(node).to_vec();
                self.abstracted(&layers, expected, |this, ty| this.expr(id, ty))
            }
            Some(coercion) => {
                self.unify(expected, coercion.to);
                let produced = self.uncoerced(id, coercion.from);
                match self.is_subtyped() {
                    true => self.converted_later(produced, coercion.from, coercion.to),
                    false => self.coerce(produced, coercion.from, expected),
                }
            }
            None => self.uncoerced(id, expected),
        })
    }

    /// The type that a term is used at, as far as the engine recorded it.
    pub(super) fn recorded_type(&mut self, id: kernel::ExprId) -> Ty {
        let node = self.unit.origin(id).node;
        let coerced = self.typing.coercion(node).map(|coercion| coercion.to);
        coerced.or(self.typing.type_of(node)).unwrap_or_else(|| self.table.fresh())
    }

    fn uncoerced(&mut self, id: kernel::ExprId, expected: Ty) -> ExprId {
        let node = self.unit.origin(id).node;
        let recorded = self.typing.type_of(node);
        if let Some(recorded) = recorded {
            self.unify(expected, recorded);
        }
        if self.table.as_forall(expected).is_none() {
            return self.rule(id, expected);
        }
        // What an annotated expression abstracts over belongs to its annotation.
        let layers = match self.unit[id] {
            kernel::Expr::Annotated(..) => Vec::new(),
            _ => self.typing.abstractions(node).to_vec(),
        };
        self.abstracted(&layers, expected, |this, expected| {
            if let Some(recorded) = recorded {
                this.unify(expected, recorded);
            }
            this.rule(id, expected)
        })
    }

    /// `expected` has no outer quantifier.
    fn rule(&mut self, id: kernel::ExprId, expected: Ty) -> ExprId {
        let (unit, origin) = (self.unit, self.unit.origin(id));
        match &unit[id] {
            kernel::Expr::Literal(literal) => self.literal(literal, expected),
            kernel::Expr::Apply(function, arguments) if self.language.uncurried => {
                self.uncurried_application(*function, arguments, expected)
            }
            kernel::Expr::Lambda(parameters, body) if self.language.uncurried => {
                self.uncurried_function(parameters, *body, expected)
            }
            kernel::Expr::Apply(function, arguments) => {
                self.application(*function, arguments, expected)
            }
            kernel::Expr::Lambda(parameters, body) => {
                let name = self.function.filter(|_| origin.construct == Construct::Clauses);
                let outer = std::mem::replace(&mut self.function, name);
                let function = self.function(parameters, *body, expected);
                self.function = outer;
                function
            }
            kernel::Expr::Let(groups, body) => {
                let bindings = self.local_groups(groups);
                let body = self.expr(*body, expected);
                self.add(Expr::Let(bindings, body))
            }
            &kernel::Expr::If(condition, then, otherwise) => {
                self.conditional(condition, [then, otherwise], expected)
            }
            kernel::Expr::List(elements) => self.list(elements, expected),
            kernel::Expr::Match(it) => self.matching(it, origin, expected),
            kernel::Expr::Bottom(message) => {
                let (message, span) = (message.clone(), written(origin.span));
                let otherwise = match origin.construct {
                    Construct::Selector => Otherwise::Raise(Failure::Selector, message, span),
                    Construct::Record => Otherwise::Raise(Failure::MissingField, message, span),
                    _ => Otherwise::Fail(message, span),
                };
                self.no_clauses(otherwise, expected)
            }
            _ => {
                let first_event = self.events.len();
                let (expr, ty) = self.occurrence(id);
                let expr = self.coerce(expr, ty, expected);
                self.push_call_site(id, first_event);
                expr
            }
        }
    }

    /// A name or an annotated expression, at the instance that it is used at.
    pub(super) fn occurrence(&mut self, id: kernel::ExprId) -> (ExprId, Ty) {
        let (unit, origin) = (self.unit, self.unit.origin(id));
        let recorded = self.typing.instantiation(origin.node).cloned();
        let (expr, ty) = match &unit[id] {
            &kernel::Expr::Var(variable) => {
                match (unit[variable].global, self.variables[Unit::position(variable)]) {
                    (Some(name), _) => {
                        return self.global(name, written(origin.span), recorded.as_ref());
                    }
                    (None, Some((local, ty))) => (self.add(Expr::Local(local)), ty),
                    (None, None) => (
                        self.refuse(format!("`{}` is not in scope", unit[variable].name)),
                        self.table.fresh(),
                    ),
                }
            }
            &kernel::Expr::Global(name) => {
                return self.global(name, written(origin.span), recorded.as_ref());
            }
            &kernel::Expr::Con(name) => match self.env.constructor(name) {
                Some(it) => {
                    return self.declared(Expr::Constructor(name), &it.scheme, recorded.as_ref());
                }
                None => self.rejected(name),
            },
            kernel::Expr::TypeApply(function, arguments) => {
                return self.type_application(*function, arguments, recorded);
            }
            kernel::Expr::Annotated(inner, annotation) => {
                let ty = self.declared_type(origin.node, Some(annotation));
                let layers = self.typing.abstractions(origin.node).to_vec();
                (self.abstracted(&layers, ty, |this, ty| this.expr(*inner, ty)), ty)
            }
            other => {
                (self.refuse(format!("the core has no form for {other:?}")), self.table.fresh())
            }
        };
        self.instantiated(expr, ty, recorded.as_ref())
    }

    pub(super) fn global(
        &mut self,
        name: Name,
        span: Option<Span>,
        recorded: Option<&Opened>,
    ) -> (ExprId, Ty) {
        let expr = Expr::Global(name, span);
        match (self.globals.get(&name), self.env.value(name)) {
            (Some(&ty), _) => {
                let expr = self.add(expr);
                self.instantiated(expr, ty, recorded)
            }
            (None, Some(value)) if name.module() == known::BUILTIN => {
                let function = self.implicit_function(&value.scheme);
                self.declared(function, &value.scheme, recorded)
            }
            (None, Some(value)) => self.declared(expr, &value.scheme, recorded),
            (None, None) if name.module().is_bundled() => {
                (self.refuse(format!("the library does not declare `{name}`")), self.table.fresh())
            }
            (None, None) => self.rejected(name),
        }
    }

    fn declared(&mut self, expr: Expr, scheme: &Scheme, recorded: Option<&Opened>) -> (ExprId, Ty) {
        if scheme.has_bounds() {
            let (expr, ty) = (self.add(expr), self.table.import(scheme));
            return self.instantiated(expr, ty, recorded);
        }
        let arguments = self.arguments(scheme.binders().map(|(_, kind)| kind).collect(), recorded);
        let (expr, opened) = (self.add(expr), self.table.apply_scheme(scheme, &arguments));
        (self.applied(expr, &opened, &[], recorded), opened.body)
    }

    /// The constructors and methods of a rejected declaration have any type, as a failure has.
    pub(super) fn rejected(&mut self, name: Name) -> (ExprId, Ty) {
        let ty = self.table.fresh();
        (self.failure(format!("the declaration of {name} has an error").into(), None, ty), ty)
    }

    fn application(
        &mut self,
        function: kernel::ExprId,
        arguments: &[kernel::ExprId],
        expected: Ty,
    ) -> ExprId {
        let ty = self.recorded_type(function);
        let (mut expr, mut ty) = (self.expr(function, ty), ty);
        for (position, &argument) in arguments.iter().enumerate() {
            (expr, ty) = self.fully_instantiated(expr, ty);
            (expr, ty) = self.plain_function(expr, ty);
            let (parameter, result) = self.function_parts(ty);
            // What is known of the result reaches the last argument, often the rest of a block.
            if position + 1 == arguments.len() && self.table.as_forall(result).is_none() {
                self.unify(result, expected);
            }
            let argument = self.expr(argument, parameter);
            (expr, ty) = (self.apply(expr, vec![Argument::Value(argument)]), result);
        }
        self.coerce(expr, ty, expected)
    }

    /// A quantifier between parameters is opened with what is recorded at the later one, where the
    /// rest of the function may also be coerced.
    pub(super) fn function(
        &mut self,
        variables: &[VariableId],
        body: kernel::ExprId,
        mut ty: Ty,
    ) -> ExprId {
        self.scoped(|this| {
            let mut parameters = Vec::with_capacity(variables.len());
            for (position, &variable) in variables.iter().enumerate() {
                if let Some(constant) = this.constant_function(&variables[position..], body, ty) {
                    return this.lambda(parameters, constant);
                }
                let node = this.unit.origin(variable).node;
                let layers = this.typing.abstractions(node).to_vec();
                if let Some(coercion) = this.typing.coercion(node).filter(|_| position > 0) {
                    let rest =
                        recurse(|| this.function(&variables[position..], body, coercion.from));
                    let rest = this.coerce(rest, coercion.from, ty);
                    return this.add(Expr::Lambda(parameters, rest));
                }
                ty = this.open_quantifiers(&layers, ty, &mut parameters);
                let (parameter, result) = this.function_parts(ty);
                if let Some(recorded) = this.typing.type_of(node) {
                    this.unify(parameter, recorded);
                }
                parameters.push(Parameter::Value(this.declare(variable, parameter)));
                ty = result;
            }
            let body = this.expr(body, ty);
            this.add(Expr::Lambda(parameters, body))
        })
    }

    fn list(&mut self, elements: &[kernel::ExprId], expected: Ty) -> ExprId {
        let element = self.table.fresh();
        let list = self.table.list(element);
        self.unify(expected, list);
        let elements = elements.iter().map(|&it| self.expr(it, element)).collect();
        let element = self.annotate(element);
        self.add(Expr::List(element, elements))
    }

    fn conditional(
        &mut self,
        condition: kernel::ExprId,
        branches: [kernel::ExprId; 2],
        expected: Ty,
    ) -> ExprId {
        let boolean = self.table.named(self.language.boolean, &[]);
        let scrutinees = vec![self.expr(condition, boolean)];
        let clause = |(value, branch)| Clause {
            patterns: vec![self.truth(value)],
            body: self.expr(branch, expected),
        };
        let clauses = [true, false].into_iter().zip(branches).map(clause).collect();
        let (result, otherwise) = (self.annotate(expected), Otherwise::Fail(Arc::default(), None));
        self.add(Expr::Match(Match { scrutinees, clauses, result, otherwise }))
    }

    pub(super) fn truth(&mut self, value: bool) -> PatId {
        let declared = self.env.data_type(self.language.boolean).map(|data| &data.constructors[..]);
        let name = match declared {
            Some(&[no, yes]) => [no, yes],
            _ => [known::FALSE, known::TRUE],
        }[usize::from(value)];
        self.program.pats.alloc(Pat::plain(name, 0, Vec::new()))
    }

    fn matching(&mut self, it: &kernel::Match, origin: Origin, expected: Ty) -> ExprId {
        let otherwise = match it.exhausted {
            Exhausted::FallThrough => Otherwise::FallThrough,
            _ if origin.construct == Construct::Record => Otherwise::Raise(
                Failure::Update,
                "No match in record update".into(),
                written(origin.span),
            ),
            _ => Otherwise::Fail(self.complaint(origin.construct), written(origin.span)),
        };
        let types: Vec<Ty> = it.scrutinees.iter().map(|&it| self.recorded_type(it)).collect();
        let scrutinees =
            it.scrutinees.iter().zip(&types).map(|(&it, &ty)| self.expr(it, ty)).collect();
        let clauses = it.clauses.iter().map(|it| self.clause(it, &types, expected)).collect();
        let result = self.annotate(expected);
        self.add(Expr::Match(Match { scrutinees, clauses, result, otherwise }))
    }

    fn clause(&mut self, clause: &kernel::Clause, types: &[Ty], expected: Ty) -> Clause {
        self.scoped(|this| {
            let mut reachable = true;
            let patterns = this.patterns(&clause.patterns, types, &mut reachable);
            let body = match reachable {
                true => this.expr(clause.body, expected),
                false => this.failure("an unreachable clause".into(), None, expected),
            };
            Clause { patterns, body }
        })
    }

    fn complaint(&self, construct: Construct) -> Arc<str> {
        match (construct, self.function) {
            (Construct::Clauses | Construct::Guard, Some(name)) => {
                format!("Non-exhaustive patterns in function {name}").into()
            }
            (Construct::Clauses, None) => "Non-exhaustive patterns in lambda".into(),
            (Construct::Guard, None) => "Non-exhaustive guards".into(),
            (Construct::PatternBinding, _) => "Non-exhaustive patterns in pattern binding".into(),
            _ => "Non-exhaustive patterns in case".into(),
        }
    }
}
