//! Sections of operators and of tuples.

use tylab_hir as hir;
use tylab_kernel::{Clause, Construct, Exhausted, Expr, ExprId, Origin, Pattern, VariableId};
use tylab_types::known;

use super::{Lowering, Sugar};

/// The side of its operator that a section's operand is on.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Left,
    Right,
}

/// Values that are named outside a lambda.
type Shared = Vec<(VariableId, ExprId)>;

impl Lowering<'_> {
    /// `(+ e)` is `\x -> x + e`, with `e` computed once. But a name for `e` has only one type, so
    /// an operator that may ask for a polymorphic operand gets `e` itself.
    pub(super) fn section(
        &mut self,
        operator: hir::ExprId,
        operand: hir::ExprId,
        side: Side,
        origin: Origin,
    ) -> ExprId {
        let is_higher_rank = self.is_higher_rank(operator);
        if let (Side::Left, true) = (side, is_higher_rank) {
            let application = Expr::Apply(self.expr(operator), vec![self.expr(operand)]);
            return self.add(application, origin);
        }
        self.function_sharing(origin, |this, shared| {
            let operator = this.expr(operator);
            let operand =
                if is_higher_rank { this.expr(operand) } else { this.share(operand, shared) };
            let missing = this.fresh("x", origin.into());
            let mut operands = vec![operand, this.var(missing, origin.into())];
            if let Side::Right = side {
                operands.reverse();
            }
            (vec![missing], this.add(Expr::Apply(operator, operands), Sugar::from(origin)))
        })
    }

    fn is_higher_rank(&self, operator: hir::ExprId) -> bool {
        let env = self.module.env;
        match self.body[operator] {
            hir::Expr::Global(name) => env.value(name).is_some_and(|it| it.scheme.is_higher_rank()),
            hir::Expr::Con(name) => {
                env.constructor(name).is_some_and(|it| it.scheme.is_higher_rank())
            }
            hir::Expr::Local(local) => {
                let signature = self.module.annotations.get(&self.body.id(local));
                signature.is_some_and(|it| it.is_higher_rank())
            }
            _ => false,
        }
    }

    /// `(e,)` is `\x -> (e, x)`, with `e` computed once.
    pub(super) fn tuple_section(
        &mut self,
        slots: &[Option<hir::ExprId>],
        origin: Origin,
    ) -> ExprId {
        self.function_sharing(origin, |this, shared| {
            let mut parameters = Vec::new();
            let component = |slot: &Option<_>| match *slot {
                Some(component) => this.share(component, shared),
                None => {
                    let missing = this.fresh("x", origin.into());
                    parameters.push(missing);
                    this.var(missing, origin.into())
                }
            };
            let components = slots.iter().map(component).collect();
            let tuple = Expr::Con(known::tuple(slots.len()));
            (parameters, this.apply(tuple, components, Sugar::from(origin)))
        })
    }

    /// A lambda, under a match that names what it [shares](Self::share). A `let` would generalise.
    fn function_sharing(
        &mut self,
        origin: Origin,
        function: impl FnOnce(&mut Self, &mut Shared) -> (Vec<VariableId>, ExprId),
    ) -> ExprId {
        let mut shared = Shared::new();
        let (parameters, body) = function(self, &mut shared);
        if shared.is_empty() {
            return self.add(Expr::Lambda(parameters, body), origin);
        }
        let lambda = self.add(Expr::Lambda(parameters, body), Sugar::from(origin));
        let name =
            |(variable, value)| (self.add(Pattern::Var(variable), Sugar::from(origin)), value);
        let (patterns, values) = shared.into_iter().map(name).unzip();
        self.matching(values, vec![Clause::new(patterns, lambda)], Exhausted::Fail, origin)
    }

    /// An expression that may stand under a lambda: this one if it takes no work, or else a name.
    fn share(&mut self, id: hir::ExprId, shared: &mut Shared) -> ExprId {
        use hir::Expr::{Con, Global, Lambda, Literal, Local};
        let value = self.expr(id);
        if let Local(_) | Global(_) | Con(_) | Literal(_) | Lambda { .. } =
            self.body[self.body.without_parens(id)]
        {
            return value;
        }
        let sugar = Sugar(self.body.span(id), Construct::Operand);
        let variable = self.fresh("operand", sugar);
        shared.push((variable, value));
        self.var(variable, sugar)
    }
}
