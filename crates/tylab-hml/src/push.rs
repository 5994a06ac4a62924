//! Pushing known types inwards: a signature through its binding's parameters and, when
//! propagating, any expected type into lambdas, branches and arguments.

use tylab_diagnostics::Span;
use tylab_infer::{Assumption, Site};
use tylab_kernel::{Construct, Expr, ExprId};
use tylab_types::limits::recurse;
use tylab_types::{Ty, Type};

use crate::typer::{Term, Typed, Typer};

impl<'a> Typer<'a, '_> {
    /// Checks `term` against a known polymorphic type, under its skolems and its context. That is
    /// subsumption, but also solves `Monad m` with what `forall s. ST s a` says of `m`.
    pub(crate) fn against_polytype(&mut self, term: Term, target: Ty) -> Typed<()> {
        // A variable of unknown type would have to be polymorphic itself. Its binder judges that.
        if let Expr::Var(variable) = self.unit[term.id]
            && let Some(ty) = self.assumptions.get(variable)
            && matches!(self.cx.table.view(ty), Type::Var(_))
        {
            let outcome = self.unify_at(term, ty, target);
            return outcome.map_err(|failure| self.report(term, None, ty, target, failure));
        }
        self.under_quantifier(term, target, |this, body| {
            if this.propagate && this.is_worth_pushing(term)
                || this.cx.table.as_forall(body).is_some()
            {
                return this.push_under_quantifier(term, body);
            }
            let found = this.infer(term)?;
            let outcome = this.unify_at(term, found, body);
            outcome.map_err(|mut failure| {
                failure.subsuming = Some((target, found));
                this.report(term, None, found, target, failure)
            })
        })
    }

    fn under_quantifier(
        &mut self,
        term: Term,
        ty: Ty,
        check: impl FnOnce(&mut Self, Ty) -> Typed<()>,
    ) -> Typed<()> {
        let Site { node, span } = self.site(term);
        self.cx.record_coercion(node, ty, ty);
        let region = self.enter_region();
        let mut opened = self.cx.table.skolemise(ty);
        opened.body = self.cx.flatten(Site { node, span }, opened.body);
        self.cx.step("Skolemise", span, |words| {
            format!("{}, opened as {}", words.ty(ty), words.ty(opened.body))
        });
        self.cx.assume(&opened.context, Assumption::Signature(span));
        self.record_abstraction(term, &opened);
        check(self, opened.body)?;
        let scope = self.end_region(region);
        self.cx.leave(scope);
        Ok(())
    }

    pub(crate) fn is_worth_pushing(&self, term: Term) -> bool {
        matches!(
            self.unit[term.id],
            Expr::Lambda(..)
                | Expr::Let(..)
                | Expr::If(..)
                | Expr::List(_)
                | Expr::Match(_)
                | Expr::Apply(..)
        )
    }

    /// Like [`fit`](Typer::fit), but parameters take their types from `target`.
    pub(crate) fn push(&mut self, term: Term, target: Ty) -> Typed<()> {
        recurse(|| match self.cx.table.view(target) {
            Type::Var(_) => self.fit(term, target),
            Type::Forall(_)
                if !self.is_worth_pushing(term) && !self.is_doubly_quantified(target) =>
            {
                self.fit(term, target)
            }
            Type::Forall(_) => self.under_quantifier(term, target, |this, body| {
                this.push_under_quantifier(term, body)
            }),
            _ => self.push_rule(term, target),
        })
    }

    /// A term that is abstracted over a quantifier is not generalised again inside it.
    fn push_under_quantifier(&mut self, term: Term, body: Ty) -> Typed<()> {
        match self.cx.table.view(body) {
            Type::Var(_) => self.push_rule(term, body),
            _ => self.push(term, body),
        }
    }

    fn is_doubly_quantified(&self, ty: Ty) -> bool {
        self.cx.table.as_forall(ty).is_some_and(|it| self.cx.table.as_forall(it.body).is_some())
    }

    fn push_rule(&mut self, term: Term, target: Ty) -> Typed<()> {
        let judgement = self.begin(term, Some(target));
        self.push_into_parts(term, target)?;
        self.cx.conclude(judgement, target);
        Ok(())
    }

    fn push_into_parts(&mut self, term: Term, target: Ty) -> Typed<()> {
        let (unit, id) = (self.unit, term.id);
        if term.taken == 0 && !matches!(unit[id], Expr::Annotated(..)) {
            self.cx.record_type(unit.site(id).node, target);
        }
        if let (Some((variable, body)), Some((parameter, result))) =
            (self.as_lambda(term), self.cx.table.as_fun(target))
        {
            if unit[variable].annotation.is_some() {
                let written = self.parameter(variable);
                self.expect(unit.site(variable).span, "this parameter", written, parameter)?;
            }
            self.assume(variable, parameter);
            return self.push(body, result);
        }
        let found = match &unit[id] {
            Expr::Let(groups, body) => {
                self.groups(groups)?;
                return self.push(Term::from(*body), target);
            }
            Expr::Match(case)
                if self.propagate || unit.origin(id).construct != Construct::Written =>
            {
                return self.case(id, case, target, Typer::push);
            }
            &Expr::If(condition, then, otherwise) if self.propagate => {
                let boolean = self.cx.boolean();
                self.fit(condition.into(), boolean)?;
                self.push(then.into(), target)?;
                return self.push(otherwise.into(), target);
            }
            Expr::List(elements)
                if let Some(element) = self.cx.table.as_list(target).filter(|_| self.propagate) =>
            {
                return elements.iter().try_for_each(|&it| self.push(it.into(), element));
            }
            Expr::Apply(function, arguments) if self.propagate => {
                let result = self.application(*function, arguments, Some(target))?;
                self.promoted(id, result)
            }
            _ => self.infer(term)?,
        };
        let outcome = self.unify_at(term, found, target);
        outcome.map_err(|failure| self.report(term, None, found, target, failure))
    }

    /// Learns from the expected result before the arguments are looked at, as Quick Look does
    /// (Serrano, Hage, Peyton Jones and Vytiniotis). A bare variable may yet become polymorphic.
    pub(crate) fn quick_look(&mut self, result: Ty, expected: Ty) {
        if matches!(self.cx.table.view(result), Type::App(..)) {
            self.cx.step_unify(Span::default(), result, expected);
            self.unifier().unify(result, expected).ok();
        }
    }

    /// When propagating, lambdas come last, so that the other arguments can tell their types.
    pub(crate) fn in_order<'p>(
        &self,
        arguments: &'p [ExprId],
        parameters: &'p [Ty],
    ) -> impl Iterator<Item = (ExprId, Ty)> + use<'p, 'a> {
        let (unit, propagate) = (self.unit, self.propagate);
        let waits = move |&(argument, _): &(ExprId, Ty)| {
            propagate && matches!(unit[argument], Expr::Lambda(..))
        };
        let pairs = arguments.iter().copied().zip(parameters.iter().copied());
        pairs.clone().filter(move |it| !waits(it)).chain(pairs.filter(waits))
    }
}
