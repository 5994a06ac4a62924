//! The evidence of `Coercible`, step by step.

use tylab_names::known;
use tylab_names::limits::recurse;
use tylab_types::{Conversion, ConversionRule, Evidence, Ty};

use super::Elaborator;
use super::evidence::Givens;
use crate::term::{CoercibleRule as Rule, Expr, ExprId};

impl Elaborator<'_> {
    /// `value`, which has the type `from`, at a type with the same representation.
    pub(super) fn represented_as(&mut self, value: ExprId, from: Ty, to: Ty) -> ExprId {
        let predicate = self.table.predicate(known::COERCIBLE, &[from, to]);
        let evidence = self.wanted(predicate);
        self.add(Expr::Convert { value, evidence })
    }

    pub(super) fn coercible(
        &mut self,
        givens: &Givens,
        conversion: &Conversion,
        premises: &[(Ty, Evidence)],
    ) -> ExprId {
        let part = |part| recurse(|| self.coercible(givens, part, premises));
        let mut parts: Vec<ExprId> = conversion.parts.iter().map(part).collect();
        let rule = match &conversion.rule {
            ConversionRule::Premise(predicate) => {
                return match premises.iter().find(|(premise, _)| premise == predicate) {
                    Some((_, evidence)) => self.built_from(givens, evidence),
                    None => self.refuse("a conversion lacks a premise".to_owned()),
                };
            }
            ConversionRule::Reflexive => Rule::Reflexive,
            ConversionRule::Symmetric => Rule::Symmetric,
            ConversionRule::Transitive => Rule::Transitive,
            ConversionRule::Lift => Rule::Lift,
            &ConversionRule::Argument(position) => Rule::Argument(position as u32),
            ConversionRule::Applied => Rule::Applied,
            ConversionRule::Unwrap(name, types) => {
                let (constructor, types) =
                    (self.add(Expr::Constructor(*name)), self.type_arguments(types));
                parts.push(self.apply(constructor, types));
                Rule::Unwrap
            }
            ConversionRule::Quantified(variables) => {
                parts[0] = self.for_all(variables, parts[0]);
                Rule::Quantified
            }
            ConversionRule::Pointwise(variables) => {
                parts[0] = self.for_all(variables, parts[0]);
                Rule::Pointwise
            }
        };
        let predicate = self.table.predicate(known::COERCIBLE, &[conversion.from, conversion.to]);
        let predicate = self.annotate(predicate);
        self.add(Expr::Coercible(rule, predicate, parts))
    }

    fn for_all(&mut self, variables: &[Ty], evidence: ExprId) -> ExprId {
        let parameters = self.type_parameters(variables);
        self.lambda(parameters, evidence)
    }
}
