//! `case`, clauses and guards. Patterns never generalise, and never guess a polymorphic type.

use tylab_infer::Cause;
use tylab_kernel::{Construct, Exhausted, Expr, ExprId, Match, Pattern, PatternId, VariableId};
use tylab_types::limits::recurse;
use tylab_types::{Ty, Types};

use crate::typer::{Assumption, Term, Typed, Typer};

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
        let mut variables = Vec::new();
        for clause in &case.clauses {
            for (column, (&pattern, &ty)) in clause.patterns.iter().zip(&scrutinees).enumerate() {
                if self.unit.origin(pattern).construct == Construct::Guard {
                    let (span, boolean) =
                        (self.unit.site(case.scrutinees[column]).span, self.cx.boolean());
                    self.expect(span, "this guard", ty, boolean)?;
                }
                self.pattern(pattern, ty, &mut variables)?;
            }
        }
        // What a variable's type has at this point is known. The rest would be a guess.
        let open = |&(variable, ty): &(_, Ty)| (variable, self.cx.table.open_variables(&[ty]));
        let open: Vec<(VariableId, Types)> = variables.iter().map(open).collect();
        case.clauses.iter().try_for_each(|clause| self.branch(clause.body, result, join))?;
        open.iter().try_for_each(|(variable, types)| self.require_monotypes(*variable, types))
    }

    /// A new variable, bounded by the scrutinee's scheme. A function's clauses see its parameters as
    /// they are, polymorphic or not.
    fn scrutinee(&mut self, case: ExprId, id: ExprId) -> Typed<Ty> {
        if let (Construct::Clauses, &Expr::Var(parameter)) =
            (self.unit.origin(case).construct, &self.unit[id])
            && self.unit.origin(parameter).construct == Construct::Clauses
            && let Some(ty) = self.type_of(parameter)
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

    fn pattern(
        &mut self,
        id: PatternId,
        mut ty: Ty,
        variables: &mut Vec<(VariableId, Ty)>,
    ) -> Typed<()> {
        let (unit, site) = (self.unit, self.unit.site(id));
        let subject = unit.origin(id).construct.subject().unwrap_or("this pattern");
        if matches!(unit[id], Pattern::Con(..) | Pattern::Literal(_)) {
            while self.cx.table.as_forall(ty).is_some() {
                ty = self.cx.instantiate(site, ty, Cause::Construct(subject));
            }
        }
        self.cx.record_type(site.node, ty);
        if let Pattern::Var(variable) | Pattern::As(variable, _) = unit[id] {
            self.assume(variable, Assumption::Guessed(ty, None));
            variables.push((variable, ty));
        }
        recurse(|| match &unit[id] {
            Pattern::Wildcard | Pattern::Var(_) => Ok(()),
            &Pattern::As(_, inner) | &Pattern::Lazy(inner) | &Pattern::Bang(inner) => {
                self.pattern(inner, ty, variables)
            }
            Pattern::Con(name, fields) => {
                let types = self.cx.constructor_pattern(site, *name, fields.len());
                self.expect(site.span, subject, types.result, ty)?;
                fields
                    .iter()
                    .zip(types.fields)
                    .try_for_each(|(&field, ty)| self.pattern(field, ty, variables))
            }
            Pattern::Literal(literal) => {
                let found = self.cx.literal_pattern(site, literal.kind());
                self.expect(site.span, subject, found, ty)
            }
            Pattern::Annotated(inner, annotation) => {
                let written = self.cx.annotation(annotation);
                self.expect(site.span, subject, written, ty)?;
                self.pattern(*inner, written, variables)
            }
            _ => Err(self.cx.unsupported(site.span, subject, "w")),
        })
    }
}
