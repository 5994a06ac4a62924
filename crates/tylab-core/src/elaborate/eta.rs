//! Deep subsumption: a function whose type has its quantifiers in other places is η-expanded.

use tylab_names::limits::recurse;
use tylab_types::Ty;

use super::Elaborator;
use crate::term::{Argument, Expr, ExprId, LocalId, Parameter};

impl Elaborator<'_> {
    /// Whether `to` is a function type that no instance of `from` equals, for a quantifier inside one.
    pub(super) fn needs_eta(&mut self, from: Ty, to: Ty) -> bool {
        self.table.as_fun(to).is_some()
            && !self.has_bounds(from)
            && (self.table.is_polymorphic(to) || self.arrows_to_monotype(from) > 0)
            && self.table.probe(|table| {
                let mut instance = from;
                while table.as_forall(instance).is_some() {
                    instance = table.instantiate(instance).body;
                }
                table.unify(instance, to).is_err()
            })
    }

    /// `\x₁ … xₙ -> expr x₁ … xₙ`, at the type `to`, where `taken` are the parameters so far. `expr` is
    /// instantiated only inside all quantifiers of `to`, since its instance may mention their variables.
    pub(super) fn eta_expanded(
        &mut self,
        (expr, from): (ExprId, Ty),
        mut taken: Vec<(LocalId, Ty)>,
        to: Ty,
    ) -> ExprId {
        self.abstracted(&[], to, |this, to| {
            let is_unfinished =
                this.table.is_polymorphic(to) || taken.len() < this.arrows_to_monotype(from);
            match this.table.as_fun(to).filter(|_| is_unfinished && this.table.exceeded().is_none())
            {
                Some((parameter, result)) => {
                    let local = this.local("eta", parameter);
                    taken.push((local, parameter));
                    let body = recurse(|| this.eta_expanded((expr, from), taken, result));
                    this.lambda(vec![Parameter::Value(local)], body)
                }
                None => this.applied_to((expr, from), &taken, to),
            }
        })
    }

    fn applied_to(
        &mut self,
        (mut expr, mut ty): (ExprId, Ty),
        arguments: &[(LocalId, Ty)],
        to: Ty,
    ) -> ExprId {
        for &(local, given) in arguments {
            (expr, ty) = self.fully_instantiated(expr, ty);
            let ((parameter, result), value) =
                (self.function_parts(ty), self.add(Expr::Local(local)));
            let value = recurse(|| self.coerce(value, given, parameter));
            (expr, ty) = (self.apply(expr, vec![Argument::Value(value)]), result);
        }
        recurse(|| self.coerce(expr, ty, to))
    }

    /// After how many arguments a function of type `ty` has no quantifier left but outer ones.
    fn arrows_to_monotype(&self, mut ty: Ty) -> usize {
        let mut arrows = 0;
        loop {
            while let Some(forall) = self.table.as_forall(ty) {
                ty = forall.body;
            }
            match self.table.as_fun(ty).filter(|_| self.table.is_polymorphic(ty)) {
                Some((_, result)) => (ty, arrows) = (result, arrows + 1),
                None => return arrows,
            }
        }
    }
}
