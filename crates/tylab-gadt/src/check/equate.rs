//! Making two types equal, in a branch that may not touch the variables from outside it.

use tylab_diagnostics::Span;
use tylab_types::{Level, Mismatch, Pairs, Table, Ty, Type};

use super::implication::{Equation, Pending};
use super::{Checked, Checker, Goal};

/// How far two types could be made equal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Met {
    Equal,
    /// But for this untouchable variable, and perhaps others.
    Stuck(Ty),
}

impl Checker<'_, '_> {
    /// Gives what is at `span`, and has the type `found`, the type of `goal`: now, or else later.
    pub(super) fn expect(
        &mut self,
        span: Span,
        subject: &'static str,
        found: Ty,
        goal: impl Into<Goal>,
    ) -> Checked {
        let goal = goal.into();
        self.step_meet(span, found, goal);
        match self.meet(found, goal) {
            Ok(met) => {
                self.defer_unless(met, span, subject, found, goal.ty);
                Ok(())
            }
            Err(why) => Err(self.mismatch(span, subject, found, goal.ty, why)),
        }
    }

    pub(super) fn defer_unless(
        &mut self,
        met: Met,
        span: Span,
        subject: &'static str,
        found: Ty,
        expected: Ty,
    ) {
        if let Met::Stuck(variable) = met {
            self.cx.step("Defer", span, |words| {
                format!("{} is untouchable: it comes from outside the branch", words.ty(variable))
            });
            let equation = Equation { span, subject, found, expected, owner: self.owner };
            self.residue.push(Pending::Equation(equation));
        }
    }

    /// Tries a deferred equation again, and says whether it is solved now.
    pub(super) fn retry(&mut self, it: Equation, may_touch: bool) -> Checked<bool> {
        if let Some(owner) = &it.owner {
            self.enter_binding(owner);
        }
        let (boundary, earlier) = (self.boundary, self.residue.len());
        self.boundary = boundary.filter(|_| !may_touch);
        self.expect(it.span, it.subject, it.found, it.expected)?;
        self.boundary = boundary;
        Ok(self.residue.len() == earlier)
    }

    /// Unifies as far as the touchable variables allow. On failure nothing has changed.
    pub(super) fn meet(&mut self, found: Ty, goal: Goal) -> Result<Met, Mismatch> {
        let is_impredicative = goal.is_hole || self.is_impredicative();
        let table = &mut self.cx.table;
        table.set_impredicative(is_impredicative);
        let outcome = match self.boundary {
            Some(boundary) => unify_within(table, boundary.level, goal.ty, found),
            None => table.unify(goal.ty, found).map(|()| Met::Equal),
        };
        table.set_impredicative(false);
        outcome.map_err(|why| match why {
            Mismatch::Clash(a, b) => Mismatch::Clash(b, a),
            other => other,
        })
    }

    /// The parameter and result of `ty`, which is made a function type if it can be.
    pub(super) fn function_parts(&mut self, span: Span, ty: Ty) -> Option<(Ty, Ty)> {
        self.cx.table.as_fun(ty).or_else(|| {
            let (parameter, result) = (self.cx.table.fresh(), self.cx.table.fresh());
            let function = self.cx.table.fun(parameter, result);
            let met = self.meet(function, ty.into()).ok()?;
            self.defer_unless(met, span, "this function", ty, function);
            Some((parameter, result))
        })
    }
}

/// Unifies, but binds only the variables of this `level` and deeper.
fn unify_within(table: &mut Table, level: Level, left: Ty, right: Ty) -> Result<Met, Mismatch> {
    let snapshot = table.snapshot();
    let (mut pending, mut seen, mut met) = (vec![(left, right)], Pairs::default(), Met::Equal);
    while let Some((a, b)) = pending.pop().filter(|_| table.exceeded().is_none()) {
        let (variable, other) = match (table.view(a), table.view(b)) {
            (x, y) if x == y => continue,
            (Type::Var(x), Type::Var(y)) if table.level_of(x) < table.level_of(y) => (b, a),
            (Type::Var(_), _) => (a, b),
            (_, Type::Var(_)) => (b, a),
            (Type::App(f, x), Type::App(g, y)) => {
                table.spend(1);
                if !seen.is_repeat(table.resolve(a), table.resolve(b)) {
                    pending.extend([(x, y), (f, g)]);
                }
                continue;
            }
            _ => (a, b),
        };
        if matches!(table.view(variable), Type::Var(_)) && table.level_of(variable) < level {
            met = Met::Stuck(variable);
        } else if let Err(why) = table.unify(variable, other) {
            table.rollback(snapshot);
            // Unifying the whole names the parts at fault in the way that messages expect.
            return Err(table.probe(|table| table.unify(left, right)).err().unwrap_or(why));
        }
    }
    table.commit(snapshot);
    Ok(met)
}
