//! Clauses and patterns. Each pattern coerces the value to a type of its own.

use tylab_kernel::{Construct, Match, Pattern, PatternId};
use tylab_types::limits::recurse;
use tylab_types::{Ty, Types};

use super::typer::{Role, System, Typed, Typer, Use};

impl<S> Typer<'_, '_, S>
where
    Self: System,
{
    pub(super) fn clauses(&mut self, it: &Match, result: Ty, role: Role) -> Typed {
        let scrutinees: Types =
            it.scrutinees.iter().map(|&e| self.infer(e)).collect::<Typed<_>>()?;
        it.clauses.iter().try_for_each(|clause| {
            clause
                .patterns
                .iter()
                .zip(&scrutinees)
                .try_for_each(|(&id, &ty)| self.pattern(id, ty))?;
            self.check(clause.body, result, role)
        })
    }

    /// Binds the variables of a pattern that is matched against values of type `found`.
    fn pattern(&mut self, id: PatternId, found: Ty) -> Typed {
        let (unit, origin, site) = (self.unit, self.unit.origin(id), self.unit.site(id));
        // Nobody wrote the `True` that a guard is matched against.
        let role =
            if origin.construct == Construct::Guard { Role::Condition } else { Role::Pattern };
        self.cx.record_type(site.node, found);
        recurse(|| match &unit[id] {
            Pattern::Wildcard => Ok(()),
            &Pattern::Var(variable) => {
                self.bind(variable, found);
                Ok(())
            }
            &Pattern::As(variable, inner) => {
                self.bind(variable, found);
                self.pattern(inner, found)
            }
            Pattern::Con(name, fields) => {
                let (types, own) = self.constructor_pattern(site, *name, fields.len())?;
                self.coerce(Use { site, role }, found, own)?;
                fields.iter().zip(types).try_for_each(|(&field, ty)| self.pattern(field, ty))
            }
            Pattern::Literal(literal) => {
                let compared = self.literal_pattern(site, literal)?;
                self.coerce(Use { site, role }, found, compared)
            }
            &Pattern::Lazy(inner) | &Pattern::Bang(inner) => self.pattern(inner, found),
            Pattern::Annotated(inner, annotation) => {
                let declared = self.pattern_annotation(annotation);
                self.coerce(Use { site, role }, found, declared)?;
                self.pattern(*inner, declared)
            }
            _ => Err(self.cx.unsupported(site.span, "this pattern", "auto")),
        })
    }
}
