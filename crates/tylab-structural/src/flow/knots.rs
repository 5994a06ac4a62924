//! Cells whose first value is never read.
//!
//! GeomLab's local functions cannot be mutually recursive, so programs tie a knot:
//!
//! ```text
//! let knot = _new(0) in
//! let odd(n) = let even = _get(knot) in … in
//! let even(n) = … in
//! _set(knot, even) >> …
//! ```
//!
//! A cell's type covers all that is ever put into it, and `0` cannot be called. But nothing runs
//! between `_new` and `_set`, so the `0` can be left out.

use tylab_kernel::{Expr, ExprId, Match, Pattern, Unit, VariableId};

use super::analysis::Analysis;
use super::builtins::{Builtin, builtin};
use super::facts::variable;
use super::graph::NodeId;
use super::scope::Scope;

/// How many definitions may stand between the two.
const DISTANCE: usize = 1_000;

impl Analysis<'_> {
    /// An empty cell, if `it` names a new one that is set before anything could read it.
    pub(super) fn knot(&mut self, unit: &Unit, it: &Match, scope: Scope) -> Option<NodeId> {
        let (value, pattern, body) = as_definition(unit, it)?;
        let (Expr::Apply(function, arguments), Pattern::Var(cell)) = (&unit[value], pattern) else {
            return None;
        };
        let is_new_cell =
            builtin(unit, *function) == Some(Builtin::NewCell) && are_at_hand(unit, arguments);
        if !is_new_cell || arguments.len() != 1 || !is_set_first(unit, *cell, body) {
            return None;
        }
        let (callee, nothing, cell) =
            (self.node_of(*function, scope), self.graph.node(), self.graph.node());
        let site = self.site(unit.origin(value).span, scope);
        self.apply(callee, &[nothing], cell, site);
        Some(cell)
    }
}

/// The parts of `let x = value in body` or of `value >> body`, which are matches in the kernel.
fn as_definition<'u>(unit: &'u Unit, it: &Match) -> Option<(ExprId, &'u Pattern, ExprId)> {
    let (&[value], [clause]) = (&it.scrutinees[..], &it.clauses[..]) else { return None };
    let pattern = &unit[clause.patterns[0]];
    matches!(pattern, Pattern::Var(_) | Pattern::Wildcard).then_some((value, pattern, clause.body))
}

/// Whether evaluating these runs nothing.
fn are_at_hand(unit: &Unit, ids: &[ExprId]) -> bool {
    ids.iter().all(|&id| match &unit[id] {
        Expr::List(elements) => elements.is_empty(),
        other => matches!(other, Expr::Var(_) | Expr::Con(_) | Expr::Literal(_) | Expr::Lambda(..)),
    })
}

fn is_set_first(unit: &Unit, cell: VariableId, mut rest: ExprId) -> bool {
    for _ in 0..DISTANCE {
        let (value, body) = match &unit[rest] {
            Expr::Let(groups, body) => {
                if !groups
                    .iter()
                    .flat_map(|it| &it.bindings)
                    .all(|it| are_at_hand(unit, &[it.body]))
                {
                    return false;
                }
                rest = *body;
                continue;
            }
            Expr::Match(it) if let Some((value, _, body)) = as_definition(unit, it) => {
                (value, body)
            }
            _ => return false,
        };
        let Expr::Apply(function, arguments) = &unit[value] else { return false };
        match builtin(unit, *function).filter(|_| are_at_hand(unit, arguments)) {
            Some(Builtin::SetCell)
                if arguments.len() == 2 && variable(unit, arguments[0]) == Some(cell) =>
            {
                return true;
            }
            Some(Builtin::SetCell | Builtin::NewCell) => rest = body,
            _ => return false,
        }
    }
    false
}
