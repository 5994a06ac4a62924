//! Class constraints, which the thesis leaves open. Each is a column with a cell in one row.

use tylab_infer::Wanted;
use tylab_types::limits::{self, recurse};
use tylab_types::{Env, Reduction, Table, Ty, Type};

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
        let givens = env.with_superclasses(&mut self.cx.table, givens);
        let cells: Vec<Ty> = hidden.iter().map(|&(cell, _)| cell).collect();
        let mut skolems = self.cx.table.free_variables(&cells);
        skolems.retain(|&mut it| self.cx.table.view(it) == Type::Rigid(it));
        let mut pending: Vec<_> = wanted.into_iter().rev().map(|it| (it, 0)).collect();
        while let Some((mut wanted, depth)) = pending.pop() {
            let table = &mut self.cx.table;
            if givens.iter().any(|&given| table.equal(given, wanted.predicate))
                || table.exceeded().is_some()
            {
                continue;
            }
            let lifted = replace(table, wanted.predicate, hidden);
            let is_outer = !table.free_variables(&[lifted]).iter().any(|it| skolems.contains(it));
            match env.reduce(table, wanted.predicate) {
                Reduction::Instance(_, opened)
                    if depth < limits::INSTANCE_DEPTH && !(is_outer && givens.is_empty()) =>
                {
                    pending.extend(opened.context.into_iter().map(|predicate| {
                        wanted.predicate = predicate;
                        (wanted, depth + 1)
                    }));
                }
                _ if is_outer => {
                    wanted.predicate = lifted;
                    self.cx.want_again(wanted);
                }
                _ => {}
            }
        }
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
