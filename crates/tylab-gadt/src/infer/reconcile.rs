//! Reconciliation: one type outside the case for what differs between its branches (Lin, 6.3.2).

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};
use tylab_kernel::ExprId;
use tylab_types::{Kind, Table, Ty, Type, limits};

use super::classes::is_hopeless;
use super::scrutinee::{common_layer, parts, split};
use super::table::{BranchTable, Column};
use super::{Inferred, Inferrer};
use crate::survey::is_gadt;
use crate::tactics::{Choice, Deviation, Move};
use crate::variables::{is_open, renaming};

/// The backstop of [`is_cyclic`]. A split that expands a variable can feed another column
/// without end, so a table may have only this many for each column that it starts with.
const EXPANSIONS_PER_COLUMN: usize = 16;

/// The most alternatives that one run offers to the search.
const MOST_ALTERNATIVES: usize = 256;

/// What can be done with a column.
pub(super) struct Options {
    /// Its cells unify, and hold no skolem.
    is_consistent: bool,
    /// The indices that it unifies with, row by row.
    pub(super) indices: Vec<usize>,
    /// The layer that it can be split on.
    layer: Option<Ty>,
}

impl Inferrer<'_, '_> {
    /// Matches columns with indices and splits them, until nothing more can be done. All columns
    /// of one pass are judged before any is changed.
    pub(super) fn reconcile(&mut self, it: &mut BranchTable) -> Inferred {
        let predicates = self.open_predicates(it);
        let mut expansions = EXPANSIONS_PER_COLUMN * (it.columns.len() + it.indices.len());
        loop {
            let columns = std::mem::take(&mut it.columns);
            let moves: Vec<_> =
                columns.iter().map(|column| self.choose(it, column, &predicates)).collect();
            let mut has_moved = false;
            for (column, (chosen, layer)) in columns.into_iter().zip(moves) {
                self.step_column(it, &column, chosen);
                let is_done = match (chosen, layer) {
                    (Move::Index(at), _) => self.match_index(&column, &it.indices[at]),
                    (Move::Split, Some(layer)) => {
                        let expands = column.cells.iter().any(|&it| is_open(&self.cx.table, it));
                        let is_allowed = !expands || expansions > 0;
                        expansions = expansions.saturating_sub(expands.into());
                        is_allowed && self.split_column(it, &column, layer)
                    }
                    _ => false,
                };
                has_moved |= is_done;
                if !is_done {
                    it.columns.push(column);
                }
            }
            if let Some(skolem) = it.skolem_in(&self.cx.table, &it.parameters)
                && !self.is_outlining()
            {
                return Err(self.escape(it, skolem, None));
            }
            if !has_moved
                || it.columns.len() > limits::TYPE_SIZE
                || self.cx.table.exceeded().is_some()
            {
                return Ok(());
            }
        }
    }

    fn choose(
        &mut self,
        it: &BranchTable,
        column: &Column,
        predicates: &[Ty],
    ) -> (Move, Option<Ty>) {
        if let Some(anchored) = self.anchored(it, column) {
            return anchored;
        }
        let table = &self.cx.table;
        let is_open = column.cells.iter().all(|&cell| is_open(table, cell));
        let is_eager = it.switches.eager && !is_open;
        let options = self.options(it, column, predicates, is_eager || it.switches.decisive);
        let usual = match (&options.indices[..], options.layer) {
            _ if options.is_consistent && !is_eager => Move::Leave,
            (&[only], _) => Move::Index(only),
            (&[first, ..], _) if it.switches.decisive => Move::Index(first),
            (_, Some(_)) => Move::Split,
            _ => Move::Leave,
        };
        if !it.switches.decisive {
            return (usual, options.layer);
        }
        let mut possible: Vec<Move> = options.indices.iter().map(|&at| Move::Index(at)).collect();
        possible.extend(options.layer.map(|_| Move::Split));
        if options.is_consistent {
            possible.push(Move::Leave);
        }
        let chosen = self.tactics.move_at(it.case, column.key).filter(|it| possible.contains(it));
        for other in possible.into_iter().filter(|&other| chosen.is_none() && other != usual) {
            self.offer(it.case, Choice::Column(column.key, other), is_open && !column.is_indexing);
        }
        (chosen.unwrap_or(usual), options.layer)
    }

    /// The move that leads to an index which has to stay what it is, if the column holds one.
    fn anchored(&mut self, it: &BranchTable, column: &Column) -> Option<(Move, Option<Ty>)> {
        let table = &mut self.cx.table;
        if it.anchors.is_empty()
            || !table.open_variables(&[column.outer]).iter().any(|v| it.anchors.contains(v))
        {
            return None;
        }
        match it.indices.iter().position(|index| index.outer == table.resolve(column.outer)) {
            Some(at) => Some((Move::Index(at), None)),
            None => Some((Move::Split, Some(common_layer(table, &[column.outer], false)?))),
        }
    }

    /// Unless `all` are asked for, a consistent column has no other options.
    pub(super) fn options(
        &mut self,
        it: &BranchTable,
        column: &Column,
        predicates: &[Ty],
        all: bool,
    ) -> Options {
        let (env, table, cells) = (self.cx.env(), &mut self.cx.table, &column.cells);
        // An overloaded literal unifies with anything, so a class that cannot be had is a clash.
        let holds = |table: &mut Table| !predicates.iter().any(|&it| is_hopeless(env, table, it));
        let is_consistent = it.skolem_in(table, cells).is_none()
            && table.probe(|table| unify_all(table, cells, &cells[1..]) && holds(table));
        if is_consistent && !all {
            return Options { is_consistent, indices: Vec::new(), layer: None };
        }
        // An index is no reason to narrow a parameter if the column needs none.
        let (spares_parameters, open) =
            (it.switches.decisive && is_consistent, table.open_variables(&it.parameters));
        let fits = |&at: &usize| {
            let index = &it.indices[at];
            table.kind(index.outer) == table.kind(column.outer)
                && table.probe(|table| {
                    unify_all(table, cells, &index.cells)
                        && holds(table)
                        && (!spares_parameters || open.iter().all(|&it| is_open(table, it)))
                })
        };
        let indices = (0..it.indices.len()).filter(fits).collect();
        let has_higher_kinds = it.indices.iter().any(|index| table.kind(index.outer) != Kind::STAR);
        let layer =
            common_layer(table, cells, has_higher_kinds).filter(|_| !is_cyclic(table, cells));
        Options { is_consistent, indices, layer }
    }

    fn match_index(&mut self, column: &Column, index: &Column) -> bool {
        let table = &mut self.cx.table;
        table.atomically(|table| {
            unify_all(table, &column.cells, &index.cells)
                && table.unify(column.outer, index.outer).is_ok()
        })
    }

    /// Gives the outer type and every cell the outermost layer `layer`, and adds their parts.
    fn split_column(&mut self, it: &mut BranchTable, column: &Column, layer: Ty) -> bool {
        let (env, table) = (self.cx.env(), &mut self.cx.table);
        let variables = table.open_variables(&[layer]);
        let imprint = |table: &mut Table, ty: Ty| {
            let renaming = renaming(table, &variables);
            let layer = table.substitute(layer, &renaming);
            table.unify(layer, ty).is_ok()
        };
        if !table.atomically(|table| {
            column.cells.iter().chain([&column.outer]).all(|&ty| imprint(table, ty))
        }) {
            return false;
        }
        let is_indexing = column.is_indexing
            || matches!(table.head(layer), Type::Con(name) if is_gadt(env, name));
        let halves =
            parts(table, layer, column.outer).into_iter().zip(split(table, layer, &column.cells));
        it.columns.extend(halves.enumerate().map(|(at, (outer, cells))| {
            let key = FxBuildHasher.hash_one((column.key, at));
            Column { outer, cells, heading: column.heading, key, is_part: true, is_indexing }
        }));
        self.cx.count("splits", 1);
        true
    }

    /// Unifies each column that is left, and then the whole with the types around the case.
    pub(super) fn equalise(&mut self, it: &BranchTable) -> Inferred {
        for column in &it.columns {
            let table = &mut self.cx.table;
            let unifies = |table: &mut Table| {
                column.cells.iter().all(|&cell| table.unify(cell, column.outer).is_ok())
            };
            let is_unified =
                it.skolem_in(table, &column.cells).is_none() && table.atomically(unifies);
            if !is_unified && !self.is_outlining() {
                return Err(self.irreconcilable(it, column));
            }
        }
        for &(unknown, inside) in &it.outside {
            let outside = self.context.value(&mut self.cx.table, unknown);
            if let Err(why) = self.cx.table.unify(inside, outside)
                && !self.is_outlining()
            {
                return Err(self.used_otherwise(it, unknown, [inside, outside], why));
            }
        }
        Ok(())
    }

    /// Tells the search of a decision that it could take instead.
    pub(super) fn offer(&mut self, case: ExprId, choice: Choice, is_unlikely: bool) {
        let deviation = Deviation { case, choice };
        if self.tactics.switches.decisive
            && self.alternatives.len() < MOST_ALTERNATIVES
            && !self.tactics.deviations.contains(&deviation)
            && !self.alternatives.iter().any(|&(_, it)| it == deviation)
        {
            self.alternatives.push((is_unlikely, deviation));
        }
    }
}

fn unify_all(table: &mut Table, left: &[Ty], right: &[Ty]) -> bool {
    left.iter().zip(right).all(|(&a, &b)| table.unify(a, b).is_ok())
}

/// A correction: to split `a` and `Maybe a` would bind `a`, and bring back the same column.
fn is_cyclic(table: &Table, cells: &[Ty]) -> bool {
    let (open, known): (Vec<Ty>, Vec<Ty>) =
        cells.iter().map(|&it| table.resolve(it)).partition(|&it| is_open(table, it));
    let inside: FxHashSet<Ty> = table.open_variables(&known).into_iter().collect();
    open.iter().any(|it| inside.contains(it))
}
