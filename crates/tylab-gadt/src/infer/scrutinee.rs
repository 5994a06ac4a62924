//! The type of a scrutinee, and which of its variables are indices (Lin, section 6.2.2).

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_kernel::ExprId;
use tylab_types::{Kind, Table, Ty, Type, Types};

use super::branches::Branch;
use super::context::Frame;
use super::{Inferred, Inferrer};
use crate::tactics::Choice;
use crate::variables::{is_open, outermost_layer};

/// The scrutinee, inferred on its own.
pub(super) struct Scrutinee {
    pub(super) ty: Ty,
    pub(super) frame: Frame,
}

impl Inferrer<'_, '_> {
    pub(super) fn scrutinee(&mut self, id: ExprId) -> Inferred<Scrutinee> {
        let ty = self.cx.table.fresh();
        self.context.open_frame(self.cx.table.level());
        self.infer(id, ty)?;
        Ok(Scrutinee { ty, frame: self.context.close_frame() })
    }

    /// The scrutinee's copies of rigid types.
    pub(super) fn rigid_copies(&self, scrutinee: &Scrutinee) -> Types {
        let rigid = scrutinee.frame.copies.iter().filter(|&&(it, _)| self.context.is_rigid(it));
        rigid.map(|&(_, copy)| self.cx.table.resolve(copy)).collect()
    }

    /// Makes the scrutinee's type meet all the branches' demands, and specialises it.
    pub(super) fn scrutinee_type(
        &mut self,
        id: ExprId,
        it: &Scrutinee,
        branches: &[Branch<'_>],
    ) -> Inferred {
        let ty = self.cx.table.fresh();
        for branch in branches {
            if self.cx.table.unify(branch.demand, ty).is_err() {
                return Err(self.excluded(&branch.pattern, ty));
            }
        }
        let is_general = !self.tactics.specialises(id, self.is_total(branches));
        let has_rigid = !self.rigid_copies(it).is_empty();
        if !has_rigid {
            self.specialise(id, ty, branches, &[], is_general)?;
        }
        if self.cx.table.unify(it.ty, ty).is_err() {
            let mut fits = |branch: &&Branch<'_>| self.cx.table.unifiable(branch.pattern.ty, it.ty);
            let misfit = branches.iter().find(|branch| !fits(branch)).unwrap_or(&branches[0]);
            return Err(self.excluded(&misfit.pattern, it.ty));
        }
        if has_rigid {
            self.specialise(id, ty, branches, &self.rigid_copies(it), is_general)?;
        }
        Ok(())
    }

    fn is_total(&self, branches: &[Branch<'_>]) -> bool {
        let constructors = || branches.iter().filter_map(|it| it.pattern.constructor);
        let data = constructors().next().and_then(|it| self.cx.env().data_type(it.data));
        let matched: FxHashSet<usize> = constructors().map(|it| it.tag).collect();
        data.is_some_and(|data| data.constructors.len() == matched.len())
    }

    /// Gives each variable of `ty` the constructors that it has under every pattern.
    fn specialise(
        &mut self,
        id: ExprId,
        ty: Ty,
        branches: &[Branch<'_>],
        rigid: &[Ty],
        is_off: bool,
    ) -> Inferred {
        let mut variables = self.cx.table.open_variables(&[ty]);
        variables.retain(|it| !rigid.contains(it));
        let rows = self.under_each_pattern(ty, branches, &variables)?;
        let column = |at: usize| rows.iter().map(|row| row[at]).collect::<Vec<_>>();
        let mut pending: Vec<_> =
            variables.iter().enumerate().map(|(at, &it)| (it, column(at))).collect();
        while let Some((variable, cells)) =
            pending.pop().filter(|_| self.cx.table.exceeded().is_none())
        {
            let table = &mut self.cx.table;
            if cells.iter().any(|&cell| is_open(table, cell)) {
                continue;
            }
            let Some(shape) = common_layer(table, &cells, false) else { continue };
            self.offer(id, Choice::ToggleGeneral, false);
            let table = &mut self.cx.table;
            if !is_off && table.unify(variable, shape).is_ok() {
                pending.extend(
                    parts(table, shape, shape).into_iter().zip(split(table, shape, &cells)),
                );
            }
        }
        Ok(())
    }

    /// What `variables` are when the scrutinee's type `ty` is each branch's pattern's.
    fn under_each_pattern(
        &mut self,
        ty: Ty,
        branches: &[Branch<'_>],
        variables: &[Ty],
    ) -> Inferred<Vec<Types>> {
        let row = |branch: &Branch<'_>| {
            let images = self.cx.table.probe(|table| {
                table.unify(branch.pattern.ty, ty).ok()?;
                Some(variables.iter().map(|&it| table.zonk(it)).collect())
            });
            images.ok_or_else(|| self.excluded(&branch.pattern, ty))
        };
        branches.iter().map(row).collect()
    }

    /// The variables that some pattern gives a constructor, or equates with a later one.
    pub(super) fn indices(
        &mut self,
        id: ExprId,
        it: &Scrutinee,
        branches: &[Branch<'_>],
    ) -> Inferred<Types> {
        let mut variables = self.cx.table.open_variables(&[it.ty]);
        let rows = self.under_each_pattern(it.ty, branches, &variables)?;
        let mut order: Vec<usize> = (0..variables.len()).collect();
        if self.tactics.flips(id) {
            order.reverse();
        }
        let (mut indices, mut equates) = (FxHashSet::default(), false);
        for row in rows {
            let mut earlier = FxHashMap::default();
            for &at in &order {
                match self.cx.table.view(row[at]) {
                    Type::Var(class) => {
                        let equated = earlier.insert(class, variables[at]);
                        equates |= equated.is_some();
                        indices.extend(equated);
                    }
                    _ => indices.extend([variables[at]]),
                }
            }
        }
        if equates {
            self.met_equation = true;
            self.offer(id, Choice::ToggleFlip, false);
        }
        variables.retain(|it| indices.contains(it));
        Ok(variables)
    }
}

/// The outermost layer that all `cells` but the open ones have, over new variables.
///
/// It is a constructor with all its arguments if there is one. Otherwise it is an application of
/// one variable to another: where some head is a variable, or anywhere if `heads_may_differ`.
pub(super) fn common_layer(table: &mut Table, cells: &[Ty], heads_may_differ: bool) -> Option<Ty> {
    table.spend(cells.len() as u64);
    let known: Vec<Ty> = cells.iter().copied().filter(|&it| !is_open(table, it)).collect();
    let (first, heads) =
        (*known.first()?, known.iter().map(|&it| table.head(it)).collect::<Vec<_>>());
    let is_constructor = |head: &Type| matches!(head, Type::Con(_));
    if is_constructor(&heads[0]) && heads.iter().all(|&head| head == heads[0]) {
        return Some(outermost_layer(table, first));
    }
    let last_kind = |ty| match table.view(ty) {
        Type::App(_, argument) => Some(table.kind(argument)),
        _ => None,
    };
    let kind =
        last_kind(first).filter(|&kind| known.iter().all(|&it| last_kind(it) == Some(kind)))?;
    if !heads_may_differ && heads.iter().all(is_constructor) {
        return None;
    }
    let function = table.fresh_at(table.level(), Kind::arrow(kind, table.kind(first)));
    let argument = table.fresh_at(table.level(), kind);
    Some(table.app(function, argument))
}

/// The parts of `ty` that face the variables of `layer`. It must have that layer.
pub(super) fn parts(table: &Table, layer: Ty, ty: Ty) -> Types {
    match (table.head(layer), table.view(ty)) {
        (Type::Var(_), Type::App(function, argument)) => Types::from_slice(&[function, argument]),
        _ => table.spine(ty).1,
    }
}

/// One column of `cells` for each variable of `layer`.
pub(super) fn split(table: &Table, layer: Ty, cells: &[Ty]) -> Vec<Vec<Ty>> {
    let rows: Vec<Types> = cells.iter().map(|&cell| parts(table, layer, cell)).collect();
    let width = rows.iter().map(Types::len).min().unwrap_or(0);
    (0..width).map(|at| rows.iter().map(|row| row[at]).collect()).collect()
}
