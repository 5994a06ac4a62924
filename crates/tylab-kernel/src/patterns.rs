//! The typing of patterns that reveal no types, which engines differ on only in small steps.

use tylab_diagnostics::Span;
use tylab_infer::{Annotation, Infer, Rejected, Site};
use tylab_types::limits::recurse;
use tylab_types::{Name, Ty, Types};

use crate::{Clause, Construct, Literal, Match, Origin, Pattern, PatternId, Unit, VariableId};

/// The rules for patterns. The defaults are Haskell 2010's, and an engine overrides the steps that
/// its type system takes another way.
pub trait PatternRules<'e> {
    /// The state of inference.
    fn cx(&mut self) -> &mut Infer<'e>;

    /// Γ, x : τ, for a variable of a pattern.
    fn bind_variable(&mut self, variable: VariableId, ty: Ty);

    /// Makes two types equal, or blames what is at `span` and is called `subject`.
    fn equate(
        &mut self,
        span: Span,
        subject: &str,
        found: Ty,
        expected: Ty,
    ) -> Result<(), Rejected> {
        self.cx().expect(span, subject, found, expected)
    }

    /// Lets a pattern of the type `own` match a value of the type `value`.
    fn fit_pattern(&mut self, pattern: Origin, own: Ty, value: Ty) -> Result<(), Rejected> {
        self.equate(pattern.span, pattern.pattern_subject(), own, value)
    }

    /// The type at which a constructor or a literal looks at a value of the type `value`.
    fn inspected(&mut self, _pattern: Origin, value: Ty) -> Ty {
        value
    }

    /// The types of the fields of a constructor pattern, and its own.
    fn constructor_pattern(
        &mut self,
        site: Site,
        name: Name,
        arity: usize,
    ) -> Result<(Types, Ty), Rejected> {
        let types = self.cx().constructor_pattern(site, name, arity);
        Ok((types.fields, types.result))
    }

    /// The type at which a value is compared with a literal.
    fn literal_pattern(&mut self, site: Site, literal: &Literal) -> Result<Ty, Rejected> {
        Ok(self.cx().literal_pattern(site, literal.kind()))
    }

    /// The type that an annotation gives a pattern or a parameter.
    fn pattern_annotation(&mut self, annotation: &Annotation) -> Ty {
        self.cx().pattern_annotation(annotation)
    }

    /// Binds the variables of a clause of `case`, whose scrutinees have these types.
    fn clause_patterns(
        &mut self,
        unit: &Unit,
        case: &Match,
        clause: &Clause,
        scrutinees: &[Ty],
    ) -> Result<(), Rejected> {
        for ((&pattern, &ty), &value) in
            clause.patterns.iter().zip(scrutinees).zip(&case.scrutinees)
        {
            // Nobody wrote the `True` that a guard is matched against, so the guard is blamed.
            if unit.origin(pattern).construct == Construct::Guard {
                let boolean = self.cx().boolean();
                self.equate(unit.origin(value).span, "this guard", ty, boolean)?;
            }
            self.pattern(unit, pattern, ty)?;
        }
        Ok(())
    }

    /// Binds the variables of a pattern that matches values of the type `value`.
    fn pattern(&mut self, unit: &Unit, id: PatternId, mut value: Ty) -> Result<(), Rejected> {
        let (origin, site) = (unit.origin(id), unit.site(id));
        if let Pattern::Con(..) | Pattern::Literal(_) = unit[id] {
            value = self.inspected(origin, value);
        }
        self.cx().record_type(site.node, value);
        if let Pattern::Var(variable) | Pattern::As(variable, _) = unit[id] {
            self.bind_variable(variable, value);
        }
        recurse(|| match &unit[id] {
            Pattern::Wildcard | Pattern::Var(_) => Ok(()),
            &Pattern::As(_, inner) | &Pattern::Lazy(inner) | &Pattern::Bang(inner) => {
                self.pattern(unit, inner, value)
            }
            Pattern::Con(name, fields) => {
                let (types, own) = self.constructor_pattern(site, *name, fields.len())?;
                if let Some(arguments) = unit.pattern_arguments(id) {
                    self.cx().plain_pattern_arguments(*name, own, arguments)?;
                }
                self.fit_pattern(origin, own, value)?;
                fields.iter().zip(types).try_for_each(|(&field, ty)| self.pattern(unit, field, ty))
            }
            Pattern::Literal(literal) => {
                let own = self.literal_pattern(site, literal)?;
                self.fit_pattern(origin, own, value)
            }
            Pattern::Annotated(inner, annotation) => {
                let declared = self.pattern_annotation(annotation);
                self.fit_pattern(origin, declared, value)?;
                self.pattern(unit, *inner, declared)
            }
        })
    }
}
