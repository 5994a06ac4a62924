//! `case`, clauses and guards. Patterns never generalise, and never guess a polymorphic type.

use tylab_diagnostics::Span;
use tylab_infer::{Annotation, Cause, Infer};
use tylab_kernel::{Construct, Exhausted, Expr, ExprId, Match, Origin, PatternRules, VariableId};
use tylab_types::limits::recurse;
use tylab_types::{Ty, Types};

use crate::typer::{Term, Typed, Typer};

/// How a branch is made to have the type of the result.
type Join<T> = fn(&mut T, Term, Ty) -> Typed<()>;

impl Typer<'_, '_> {
    pub(crate) fn case(
        &mut self,
        id: ExprId,
        case: &Match,
        result: Ty,
        join: Join<Self>,
    ) -> Typed<()> {
        let scrutinees: Types =
            case.scrutinees.iter().map(|&it| self.scrutinee(id, it)).collect::<Typed<_>>()?;
        for clause in &case.clauses {
            self.clause_patterns(self.unit, case, clause, &scrutinees)?;
        }
        // What a variable's type has at this point is known. The rest would be a guess.
        let open = |(variable, ty)| (variable, self.cx.table.open_variables(&[ty]));
        let open: Vec<(VariableId, Types)> = self.pattern_variables.drain(..).map(open).collect();
        case.clauses.iter().try_for_each(|clause| self.branch(clause.body, result, join))?;
        open.iter().try_for_each(|(variable, types)| self.require_monotypes(*variable, types))
    }

    /// A new variable, bounded by the scrutinee's scheme. A function's clauses see its parameters as
    /// they are, polymorphic or not.
    fn scrutinee(&mut self, case: ExprId, id: ExprId) -> Typed<Ty> {
        if let (Construct::Clauses, &Expr::Var(parameter)) =
            (self.unit.origin(case).construct, &self.unit[id])
            && self.unit.origin(parameter).construct == Construct::Clauses
            && let Some(ty) = self.assumptions.get(parameter)
        {
            self.cx.record_type(self.unit.site(id).node, ty);
            return Ok(ty);
        }
        let ty = self.fresh();
        self.fit(id.into(), ty).map(|()| ty)
    }

    /// Guards fall through to the next clause, so their bodies are branches of this match.
    fn branch(&mut self, body: ExprId, result: Ty, join: Join<Self>) -> Typed<()> {
        let (unit, mut inner) = (self.unit, body);
        while let Expr::Let(_, rest) = unit[inner] {
            inner = rest;
        }
        let Expr::Match(guard @ Match { exhausted: Exhausted::FallThrough, .. }) = &unit[inner]
        else {
            return join(self, body.into(), result);
        };
        let mut around = body;
        while let Expr::Let(groups, rest) = &unit[around] {
            self.groups(groups)?;
            around = *rest;
        }
        recurse(|| self.case(inner, guard, result, join))
    }
}

impl<'e> PatternRules<'e> for Typer<'_, 'e> {
    fn cx(&mut self) -> &mut Infer<'e> {
        self.cx
    }

    fn bind_variable(&mut self, variable: VariableId, ty: Ty) {
        self.guess(variable, ty);
        self.pattern_variables.push((variable, ty));
    }

    fn equate(&mut self, span: Span, subject: &str, found: Ty, expected: Ty) -> Typed<()> {
        self.expect(span, subject, found, expected)
    }

    /// A polymorphic value is instantiated to be looked at.
    fn inspected(&mut self, pattern: Origin, mut value: Ty) -> Ty {
        while self.cx.table.as_forall(value).is_some() {
            let cause = Cause::Construct(pattern.pattern_subject());
            value = self.cx.instantiate(pattern.site(), value, cause);
        }
        value
    }

    /// It may be polymorphic.
    fn pattern_annotation(&mut self, annotation: &Annotation) -> Ty {
        let ty = self.cx.annotation(annotation);
        self.cx.flatten(self.cx.site_at(annotation.span()), ty)
    }
}
