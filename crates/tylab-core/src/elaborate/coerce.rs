//! Getting from the type that a term has to the type that it is used at.
//!
//! [`coerce`](Elaborator::coerce) is the one place where they meet. It is made of the two steps
//! that all engines share: abstracting over a quantifier, and instantiating one.

use tylab_infer::Abstraction;
use tylab_types::{Opened, Ty, Type, Types};

use super::Elaborator;
use crate::term::{Argument, Expr, ExprId, Parameter};

impl Elaborator<'_> {
    /// Makes a term of type `to` from one of type `from`, which is at least as polymorphic.
    pub(super) fn coerce(&mut self, expr: ExprId, from: Ty, to: Ty) -> ExprId {
        if self.table.as_forall(from).is_some() && self.table.equal(from, to) {
            return expr;
        }
        self.abstracted(&[], to, |this, to| {
            if let Some(cast) = this.through_witness(expr, from, to) {
                return cast;
            }
            let is_quantified = this.table.as_forall(from).is_some();
            if !is_quantified && this.table.unify(from, to).is_ok() {
                return expr;
            }
            if this.needs_eta(from, to) {
                return this.eta_expanded((expr, from), Vec::new(), to);
            }
            // The witnesses of a flexible type depend on its arguments, so those are found first.
            let matched = this.has_bounds(from).then(|| this.matched(from, to));
            let (expr, from) = this.instantiated(expr, from, matched.as_ref());
            let (expr, from) = this.fully_instantiated(expr, from);
            this.unify(from, to);
            expr
        })
    }

    /// The instance of `from` that is `to`.
    fn matched(&mut self, from: Ty, to: Ty) -> Opened {
        let binders = self.table.as_forall(from).map_or(&[][..], |it| &it.binders);
        let arguments =
            self.arguments(binders.iter().map(|&it| self.table.kind(it)).collect(), None);
        let opened = self.table.open_with(from, &arguments);
        self.unify(opened.body, to);
        opened
    }

    /// A term of type `ty`: abstractions over all its outer quantifiers, around what `body` makes
    /// for the type under them. `layers` are the variables that the engine chose for them.
    pub(super) fn abstracted(
        &mut self,
        layers: &[Abstraction],
        ty: Ty,
        body: impl FnOnce(&mut Self, Ty) -> ExprId,
    ) -> ExprId {
        if self.table.as_forall(ty).is_none() {
            return body(self, ty);
        }
        self.scoped(|this| {
            let mut parameters = Vec::new();
            let ty = this.open_quantifiers(layers, ty, &mut parameters);
            let body = body(this, ty);
            this.lambda(parameters, body)
        })
    }

    /// Adds parameters for the outer quantifiers of `ty`, and gives the type under them.
    pub(super) fn open_quantifiers(
        &mut self,
        layers: &[Abstraction],
        mut ty: Ty,
        parameters: &mut Vec<Parameter>,
    ) -> Ty {
        let mut layers =
            layers.iter().filter(|it| !(it.variables.is_empty() && it.context.is_empty()));
        while let Some(forall) = self.table.as_forall(ty) {
            let binders = forall.binders.clone();
            let variables = match layers.next().filter(|it| it.variables.len() == binders.len()) {
                Some(layer) => layer.variables.clone(),
                None => binders.iter().map(|&binder| self.rigid_like(binder)).collect(),
            };
            let opened = self.table.open_with(ty, &variables);
            let bounds = self.bounds_at(ty, &variables);
            self.add_parameters(&variables, &[], parameters);
            self.witness_parameters(&bounds, parameters);
            self.add_parameters(&[], &opened.context, parameters);
            ty = opened.body;
        }
        ty
    }

    pub(super) fn rigid_like(&mut self, binder: Ty) -> Ty {
        self.table.rigid(self.table.rigid_name(binder), self.table.kind(binder), 0)
    }

    /// Binds rigid variables, and dictionaries for a context, for the rest of the current scope.
    pub(super) fn add_parameters(
        &mut self,
        variables: &[Ty],
        context: &[Ty],
        parameters: &mut Vec<Parameter>,
    ) {
        self.bound.extend(variables);
        parameters.extend(self.type_parameters(variables));
        parameters.extend(context.iter().map(|&it| Parameter::Dictionary(self.given(it))));
    }

    /// Applies a term to types and dictionaries until its type has no outer quantifier.
    pub(super) fn fully_instantiated(&mut self, mut expr: ExprId, mut ty: Ty) -> (ExprId, Ty) {
        while self.table.as_forall(ty).is_some() && self.table.exceeded().is_none() {
            (expr, ty) = self.instantiated(expr, ty, None);
        }
        (expr, ty)
    }

    /// Instantiates the outermost quantifier of `ty`, as the engine did if that is `recorded`.
    pub(super) fn instantiated(
        &mut self,
        expr: ExprId,
        ty: Ty,
        recorded: Option<&Opened>,
    ) -> (ExprId, Ty) {
        let Some(forall) = self.table.as_forall(ty) else { return (expr, ty) };
        let binders = forall.binders.clone();
        let arguments =
            self.arguments(binders.iter().map(|&it| self.table.kind(it)).collect(), recorded);
        let opened = self.table.open_with(ty, &arguments);
        let bounds = self.bounds_at(ty, &arguments);
        (self.applied(expr, &opened, &bounds, recorded), opened.body)
    }

    /// The types that were `recorded` for binders of these kinds, or else new variables.
    pub(super) fn arguments(
        &mut self,
        kinds: Vec<tylab_types::Kind>,
        recorded: Option<&Opened>,
    ) -> Types {
        match recorded.filter(|it| it.arguments.len() == kinds.len()) {
            Some(recorded) => recorded.arguments.clone(),
            None => kinds.into_iter().map(|kind| self.fresh_of(kind)).collect(),
        }
    }

    /// `expr` applied to the types, witnesses and dictionaries of an instantiation.
    pub(super) fn applied(
        &mut self,
        expr: ExprId,
        opened: &Opened,
        bounds: &[(Ty, Ty)],
        recorded: Option<&Opened>,
    ) -> ExprId {
        // The engine saw fewer binders if a restricted binding was generalised only at the end.
        if let Some(recorded) = recorded.filter(|it| it.arguments.len() != opened.arguments.len()) {
            self.unify_opened(opened, recorded);
        }
        let mut arguments = self.type_arguments(&opened.arguments);
        arguments.extend(self.witness_arguments(bounds));
        arguments.extend(opened.context.iter().map(|&it| Argument::Dictionary(self.wanted(it))));
        self.apply(expr, arguments)
    }

    fn unify_opened(&mut self, left: &Opened, right: &Opened) {
        self.unify(left.body, right.body);
        if left.context.len() == right.context.len() {
            left.context.iter().zip(&right.context).for_each(|(&a, &b)| self.unify(a, b));
        }
    }

    /// The parameter and result of a type that has to be a function's.
    pub(super) fn function_parts(&mut self, ty: Ty) -> (Ty, Ty) {
        let ty = self.flat(ty);
        self.table.as_fun(ty).unwrap_or_else(|| {
            let (parameter, result) = (self.table.fresh(), self.table.fresh());
            let function = self.table.fun(parameter, result);
            self.unify(ty, function);
            (parameter, result)
        })
    }

    pub(super) fn is_rigid(&self, ty: Ty) -> bool {
        self.table.view(ty) == Type::Rigid(ty)
    }

    pub(super) fn apply(&mut self, function: ExprId, arguments: Vec<Argument>) -> ExprId {
        match &mut self.program.exprs[function] {
            Expr::Apply(_, earlier) => earlier.extend(arguments),
            _ if arguments.is_empty() => {}
            _ => return self.add(Expr::Apply(function, arguments)),
        }
        function
    }

    pub(super) fn lambda(&mut self, parameters: Vec<Parameter>, body: ExprId) -> ExprId {
        match &mut self.program.exprs[body] {
            Expr::Lambda(later, _) => drop(later.splice(..0, parameters)),
            _ if parameters.is_empty() => {}
            _ => return self.add(Expr::Lambda(parameters, body)),
        }
        body
    }
}
