//! The inference algorithm of Leijen's "Flexible types".
//!
//! The paper generalises at every node and passes a prefix around. Here the prefix is the bounds of
//! open variables, and generalising is left to whoever uses a term: [`infer`](Typer::infer) gives a
//! type whose variables of the current level are yet to be quantified, and [`fit`](Typer::fit)
//! quantifies them only where they would not be instantiated again at once.

use tylab_infer::Cause;
use tylab_kernel::{Expr, ExprId, VariableId};
use tylab_types::limits::recurse;
use tylab_types::{Opened, Ty, Type, Types};

use crate::typer::{Term, Typed, Typer};

impl Typer<'_, '_> {
    /// infer(Q, Γ, e), before generalisation. The result has no outer quantifier.
    pub(crate) fn infer(&mut self, term: Term) -> Typed<Ty> {
        let judgement = self.begin(term, None);
        let ty = recurse(|| self.rule(term))?;
        let ty = self.promoted(term.id, ty);
        self.cx.conclude(judgement, ty);
        if term.taken == 0 && !matches!(self.unit[term.id], Expr::Annotated(..)) {
            self.cx.record_type(self.site(term).node, ty);
        }
        Ok(ty)
    }

    fn rule(&mut self, term: Term) -> Typed<Ty> {
        let (unit, id, site) = (self.unit, term.id, self.site(term));
        if let Some((parameter, body)) = self.as_lambda(term) {
            return self.lambda(parameter, body);
        }
        match &unit[id] {
            // infer(Q, Γ, x) = Γ(x)
            &Expr::Var(variable) if let Some(ty) = self.assumptions.get(variable) => {
                Ok(self.occurrence(site, ty, unit.cause(id, unit[variable].name)))
            }
            &Expr::Global(name) if let Some(ty) = self.cx.definition(name) => {
                Ok(self.occurrence(site, ty, unit.cause(id, name.ident())))
            }
            Expr::Apply(function, arguments) => self.application(*function, arguments, None),
            // infer(Q, Γ, let x = d in e) = infer(Q, (Γ, x : infer(Q, Γ, d)), e)
            Expr::Let(groups, body) => {
                self.groups(groups)?;
                self.infer(Term::from(*body))
            }
            // Branches and elements are joined as the arguments of `choose :: a -> a -> a` are.
            &Expr::If(condition, then, otherwise) => {
                let (boolean, result) = (self.cx.boolean(), self.fresh());
                self.fit(condition.into(), boolean)?;
                self.fit(then.into(), result)?;
                self.fit(otherwise.into(), result).map(|()| result)
            }
            Expr::List(elements) => {
                let element = self.fresh();
                elements.iter().try_for_each(|&it| self.fit(it.into(), element))?;
                Ok(self.cx.table.list(element))
            }
            Expr::Match(case) => {
                let result = self.fresh();
                self.case(id, case, result, Typer::fit).map(|()| result)
            }
            // `e :: σ` is `(\(x :: σ) -> x) e`, so it is not rigid.
            Expr::Annotated(expr, annotation) => {
                self.against_signature(site, annotation, |this, ty| {
                    this.fit(Term::from(*expr), ty)
                })?;
                let ty = self.cx.annotation(annotation);
                Ok(self.cx.flatten(site, ty))
            }
            // Only an uncurried language has a lambda without parameters.
            Expr::Lambda(..) => Err(self.cx.unsupported(site.span, unit.subject(id), "w")),
            // Constructors, literals and the names of other units are as in Hindley-Milner.
            _ => Ok(self.assumptions.leaf(self.cx, id)),
        }
    }

    /// infer(Q, Γ, λx. e) = ∀α (β ≥ infer(Q, (Γ, x : α), e)). α → β, where α is a monotype.
    ///
    /// With an annotation σ in the place of α, nothing is asked of it.
    fn lambda(&mut self, parameter: VariableId, body: Term) -> Typed<Ty> {
        let (ty, result) = (self.parameter(parameter), self.fresh());
        self.fit(body, result)?;
        self.require_monotypes(parameter, &[ty])?;
        Ok(self.cx.table.fun(ty, result))
    }

    pub(crate) fn parameter(&mut self, variable: VariableId) -> Ty {
        let Some(annotation) = &self.unit[variable].annotation else {
            let ty = self.fresh();
            self.guess(variable, ty);
            return ty;
        };
        let ty = self.cx.annotation(annotation);
        let ty = self.cx.flatten(self.unit.site(variable), ty);
        self.assume(variable, ty);
        ty
    }

    /// infer(Q, Γ, f e) = β, where (α₁ ≥ infer(f)) is unified with (α₂ ≥ infer(e)) → β.
    ///
    /// `expected` is the type of the whole, if that is pushed.
    pub(crate) fn application(
        &mut self,
        function: ExprId,
        mut arguments: &[ExprId],
        expected: Option<Ty>,
    ) -> Typed<Ty> {
        let mut ty = self.infer(function.into())?;
        while !arguments.is_empty() {
            ty = self.promoted(function, ty);
            self.require_function(function, ty, arguments[0])?;
            let (parameters, result) = self.cx.table.parameters(ty, arguments.len());
            let (now, later) = arguments.split_at(parameters.len().max(1));
            if let Some(expected) = expected.filter(|_| later.is_empty()) {
                self.quick_look(result, expected);
            }
            for (argument, parameter) in self.in_order(now, &parameters) {
                self.callee = Some((function, argument));
                self.fit(argument.into(), parameter)?;
            }
            (ty, arguments) = (result, later);
        }
        self.note_application(function);
        Ok(ty)
    }

    /// Makes `target` an instance of the type of `term`: extends the prefix with α ≥ infer(term), and
    /// unifies α with `target`.
    pub(crate) fn fit(&mut self, term: Term, target: Ty) -> Typed<()> {
        let callee = self.callee.take();
        recurse(|| match self.cx.table.view(target) {
            Type::Var(_) => {
                let scheme = self.generalised(term)?;
                self.cx.record_coercion(self.site(term).node, scheme, target);
                self.step_constrain(term, target, scheme);
                let outcome = self.unifier().constrain(target, scheme);
                outcome.map_err(|failure| self.report(term, callee, scheme, target, failure))
            }
            Type::Forall(_) => self.against_polytype(term, target),
            _ if self.propagate && self.is_worth_pushing(term) => self.push(term, target),
            _ => {
                let found = self.infer(term)?;
                let outcome = self.unify_at(term, found, target);
                outcome.map_err(|failure| self.report(term, callee, found, target, failure))
            }
        })
    }

    /// The type of `term` in normal form, with all that the environment cannot reach quantified.
    fn generalised(&mut self, term: Term) -> Typed<Ty> {
        let scope = self.cx.enter();
        let ty = self.infer(term)?;
        self.collapse(ty);
        self.leave_node(scope, ty);
        self.step_generalise(term, ty);
        let scheme = self.unifier().generalise(ty);
        if let Some(forall) = self.cx.table.as_forall(scheme).filter(|_| self.cx.is_recording()) {
            let opened = Opened::new(forall.binders.clone(), Types::new(), ty);
            self.record_abstraction(term, &opened);
        }
        Ok(scheme)
    }

    /// nf(∀(α ≥ φ). α) = nf(φ), for an α of the current level.
    pub(crate) fn collapse(&mut self, ty: Ty) {
        if self.cx.table.level_of(ty) >= self.cx.table.level() {
            self.unifier().instantiate_bound(ty);
        }
    }

    /// Promotion: the outer quantifiers of a System F type are read as flexible. Deeper ones are
    /// not, which would let a caller pass `Int -> Int` for `forall a. a -> a`.
    pub(crate) fn promoted(&mut self, id: ExprId, mut ty: Ty) -> Ty {
        while self.cx.table.as_forall(ty).is_some() {
            let opened = self.cx.table.instantiate(ty);
            let cause = Cause::Construct(self.unit.subject(id));
            opened.context.iter().for_each(|&it| self.cx.want(self.unit.site(id), it, cause));
            ty = opened.body;
        }
        self.cx.flatten(self.unit.site(id), ty)
    }
}
