//! Class constraints, which the thesis leaves open. Each is a column with a cell in one row.

use std::sync::Arc;

use tylab_infer::Wanted;
use tylab_types::limits::recurse;
use tylab_types::{
    Env, Givens, Goal, Instance, Obstacle, Policy, Predicate, Reduction, Solver, Table, Ty, Type,
    Types,
};

use super::Inferrer;
use super::table::BranchTable;

/// Whether `predicate` is about a constructor that has no instance.
pub(super) fn is_hopeless(env: &Env, table: &mut Table, predicate: Ty) -> bool {
    let Type::App(_, argument) = table.view(predicate) else { return false };
    matches!(table.head(argument), Type::Con(_))
        && matches!(env.reduce(table, predicate), Reduction::Irreducible)
}

impl Inferrer<'_, '_> {
    /// The predicates of a table that reconciliation could make hopeless.
    pub(super) fn open_predicates(&mut self, it: &BranchTable) -> Vec<Ty> {
        let (env, table) = (self.cx.env(), &mut self.cx.table);
        let predicates = it.rows.iter().flat_map(|row| &row.wanted).map(|it| it.predicate);
        let is_open =
            |&it: &Ty| !table.open_variables(&[it]).is_empty() && !is_hopeless(env, table, it);
        predicates.filter(is_open).collect()
    }

    /// Passes on what the rows want, now that their types are reconciled.
    pub(super) fn lift_predicates(&mut self, mut it: BranchTable) {
        for (at, row) in std::mem::take(&mut it.rows).into_iter().enumerate() {
            let cells = it.indices.iter().map(|index| (index.cells[at], index.outer));
            let hidden: Vec<_> = cells
                .filter(|&(cell, _)| it.skolem_in(&self.cx.table, &[cell]).is_some())
                .collect();
            self.want_unless_given(row.wanted, &row.givens, &hidden);
        }
    }

    /// Wants what `givens` do not prove. A type that is `hidden` in a branch is replaced by the
    /// index that it is there. What mentions any other such type is left to the checker to refuse.
    pub(super) fn want_unless_given(
        &mut self,
        wanted: Vec<Wanted>,
        givens: &[Ty],
        hidden: &[(Ty, Ty)],
    ) {
        let env = self.cx.env();
        let givens = Givens::closed(env.with_superclasses(&mut self.cx.table, givens));
        let cells: Vec<Ty> = hidden.iter().map(|&(cell, _)| cell).collect();
        let mut skolems = self.cx.table.free_variables(&cells);
        skolems.retain(|&mut it| self.cx.table.view(it) == Type::Rigid(it));
        let mut lifting = Lifting { hidden, skolems };
        for mut wanted in wanted {
            // An equality holds only in its branch, so it must not decide the types of the others.
            let unsolved = match self.cx.table.classify(wanted.predicate) {
                Predicate::Equality(..) => vec![wanted.predicate],
                _ => {
                    let mut solver = Solver::new(env, &mut self.cx.table, &givens, &mut lifting);
                    solver
                        .solve(Goal::new(wanted.predicate))
                        .iter()
                        .map(|it| it.0.predicate)
                        .collect()
                }
            };
            for predicate in unsolved {
                if let Some(lifted) = lifting.lifted(&mut self.cx.table, predicate) {
                    wanted.predicate = lifted;
                    self.cx.want_again(wanted);
                }
            }
        }
    }
}

/// The way out of a branch for its predicates.
struct Lifting<'a> {
    hidden: &'a [(Ty, Ty)],
    skolems: Types,
}

impl Lifting<'_> {
    /// The predicate as it reads outside the branch, if it can be stated there.
    fn lifted(&self, table: &mut Table, predicate: Ty) -> Option<Ty> {
        let lifted = replace(table, predicate, self.hidden);
        (!table.free_variables(&[lifted]).iter().any(|it| self.skolems.contains(it)))
            .then_some(lifted)
    }
}

impl Policy for Lifting<'_> {
    /// What can leave the branch as it is, and has no use for its givens, is not reduced.
    fn object(
        &mut self,
        table: &mut Table,
        givens: &Givens,
        predicate: Ty,
        _: &Arc<Instance>,
    ) -> Option<Obstacle> {
        (givens.predicates().is_empty() && self.lifted(table, predicate).is_some())
            .then_some(Obstacle::Undecided)
    }
}

/// `ty` with each part that equals the first of a pair replaced by the second.
fn replace(table: &mut Table, ty: Ty, pairs: &[(Ty, Ty)]) -> Ty {
    if let Some(&(_, index)) = pairs.iter().find(|&&(cell, _)| table.equal(cell, ty)) {
        return index;
    }
    match table.view(ty) {
        Type::App(f, x) if !pairs.is_empty() && table.exceeded().is_none() => {
            let (f, x) = recurse(|| (replace(table, f, pairs), replace(table, x, pairs)));
            table.app(f, x)
        }
        _ => ty,
    }
}
