//! Clauses and patterns, the same for both algorithms.

use tylab_kernel::{Construct, ExprId, Match, Pattern, PatternId};
use tylab_types::Ty;
use tylab_types::limits::recurse;

use crate::typer::{Algorithm, Typed, Typer};

impl<A: Algorithm> Typer<'_, '_, A> {
    pub(crate) fn clauses(
        &mut self,
        id: ExprId,
        case: &Match,
        scrutinees: &[Ty],
        result: Ty,
    ) -> Typed<()> {
        let unit = self.unit;
        for clause in &case.clauses {
            for (column, (&pattern, &ty)) in clause.patterns.iter().zip(scrutinees).enumerate() {
                // Nobody wrote the `True` that a guard is matched against, so the guard is blamed.
                if unit.origin(pattern).construct == Construct::Guard {
                    let boolean = self.cx.boolean();
                    self.expect(case.scrutinees[column], "this guard", ty, boolean)?;
                }
                self.pattern(pattern, ty)?;
            }
            let subject = match unit.origin(id).construct {
                Construct::Written => "this alternative",
                _ => "this right-hand side",
            };
            A::check(self, clause.body, result, subject)?;
        }
        Ok(())
    }

    /// Binds the variables of a pattern that matches values of type `expected`.
    fn pattern(&mut self, id: PatternId, expected: Ty) -> Typed<()> {
        let (unit, site) = (self.unit, self.unit.site(id));
        let subject = unit.origin(id).construct.subject().unwrap_or("this pattern");
        self.cx.record_type(site.node, expected);
        recurse(|| match &unit[id] {
            Pattern::Wildcard => Ok(()),
            &Pattern::Var(variable) => {
                self.assume(variable, expected);
                Ok(())
            }
            &Pattern::As(variable, inner) => {
                self.assume(variable, expected);
                self.pattern(inner, expected)
            }
            Pattern::Con(name, fields) => {
                let types = self.cx.constructor_pattern(site, *name, fields.len());
                self.cx.expect(site.span, subject, types.result, expected)?;
                fields.iter().zip(types.fields).try_for_each(|(&field, ty)| self.pattern(field, ty))
            }
            Pattern::Literal(literal) => {
                let found = self.cx.literal_pattern(site, literal.kind());
                self.cx.expect(site.span, subject, found, expected)
            }
            &Pattern::Lazy(inner) | &Pattern::Bang(inner) => self.pattern(inner, expected),
            Pattern::Annotated(inner, annotation) => {
                let declared = self.cx.pattern_annotation(annotation);
                self.cx.expect(site.span, subject, declared, expected)?;
                self.pattern(*inner, declared)
            }
            _ => Err(self.cx.unsupported(site.span, subject, "auto")),
        })
    }
}
