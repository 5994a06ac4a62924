//! The table of a case: what each branch makes of the indices and the outer types (Lin, 6.3.1).

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use tylab_diagnostics::Span;
use tylab_infer::Wanted;
use tylab_kernel::ExprId;
use tylab_types::{Name, Table, Ty, Types};

use super::branches::Branch;
use super::scrutinee::Scrutinee;
use super::{Inferred, Inferrer};
use crate::tactics::{ColumnKey, Switches};
use crate::variables::{fresh_like, renaming};

/// Rows share no variable but the parameters.
pub(super) struct BranchTable {
    pub(super) case: ExprId,
    pub(super) switches: Switches,
    pub(super) scrutinee: Ty,
    pub(super) rows: Vec<Row>,
    pub(super) indices: Vec<Column>,
    /// The indices that must stay what they are in the types of the scrutinee's variables.
    pub(super) anchors: Types,
    pub(super) parameters: Types,
    pub(super) columns: Vec<Column>,
    /// The unknowns that have columns, and what the case makes of them.
    pub(super) outside: Vec<(Ty, Ty)>,
    /// The generalized existential types, each with its row.
    pub(super) skolems: FxHashMap<Ty, usize>,
}

pub(super) struct Row {
    pub(super) span: Span,
    pub(super) constructor: Option<Name>,
    pub(super) givens: Types,
    pub(super) wanted: Vec<Wanted>,
}

#[derive(Clone)]
pub(super) struct Column {
    /// The type outside the case.
    pub(super) outer: Ty,
    /// What it is in each row.
    pub(super) cells: Vec<Ty>,
    pub(super) heading: Heading,
    pub(super) key: ColumnKey,
    /// It was split off another column.
    pub(super) is_part: bool,
    /// It is an argument of a GADT, or part of one.
    pub(super) is_indexing: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Heading {
    Index,
    Result,
    Unknown(Ty),
}

impl Column {
    fn new(heading: Heading, outer: Ty, key: impl std::hash::Hash) -> Column {
        let key = FxBuildHasher.hash_one(key);
        Column { outer, cells: Vec::new(), heading, key, is_part: false, is_indexing: false }
    }
}

impl BranchTable {
    /// The first skolem in `types`.
    pub(super) fn skolem_in(&self, table: &Table, types: &[Ty]) -> Option<Ty> {
        if self.skolems.is_empty() {
            return None;
        }
        table.free_variables(types).into_iter().find(|it| self.skolems.contains_key(it))
    }
}

impl Inferrer<'_, '_> {
    /// The table of a case, and the type of its result.
    pub(super) fn tabulate(
        &mut self,
        case: ExprId,
        scrutinee: &Scrutinee,
        indices: Types,
        mut branches: Vec<Branch<'_>>,
    ) -> Inferred<(BranchTable, Ty)> {
        let (switches, result) = (self.tactics.switches, self.cx.table.fresh());
        let mut parameters = self.cx.table.open_variables(&[scrutinee.ty]);
        parameters.retain(|it| !indices.contains(it));
        let mut anchors =
            if switches.decisive { indices.clone() } else { self.rigid_copies(scrutinee) };
        anchors.retain(|it| indices.contains(it));
        let columns = self.columns(scrutinee, &branches, result);
        let outside = |column: &Column| match column.heading {
            Heading::Unknown(unknown) => Some((unknown, column.outer)),
            _ => None,
        };
        let mut table = BranchTable {
            case,
            switches,
            scrutinee: scrutinee.ty,
            rows: Vec::new(),
            indices: indices.iter().map(|&it| Column::new(Heading::Index, it, ())).collect(),
            anchors,
            parameters,
            outside: columns.iter().filter_map(outside).collect(),
            columns,
            skolems: FxHashMap::default(),
        };
        let mut outer: Types = table.columns.iter().map(|column| column.outer).collect();
        outer.push(scrutinee.ty);
        let mut private = self.cx.table.open_variables(&outer);
        private.retain(|it| !table.parameters.contains(it));
        for branch in &mut branches {
            self.add_row(&mut table, branch, &private)?;
        }
        self.skolemise(&mut table, &branches);
        self.cx.count("cases", 1);
        self.cx.peak("peak table cells", (table.rows.len() * table.columns.len()) as u64);
        Ok((table, result))
    }

    /// Only the unknowns that the scrutinee or some branch has touched need a column.
    fn columns(
        &mut self,
        scrutinee: &Scrutinee,
        branches: &[Branch<'_>],
        result: Ty,
    ) -> Vec<Column> {
        let (mut columns, mut seen) =
            (vec![Column::new(Heading::Result, result, 1)], FxHashSet::default());
        let frames = std::iter::once(&scrutinee.frame).chain(branches.iter().map(|it| &it.frame));
        for &(unknown, _) in frames.flat_map(|frame| &frame.copies).filter(|it| seen.insert(it.0)) {
            let fresh = || fresh_like(&mut self.cx.table, unknown);
            let outer = scrutinee.frame.copy_of(unknown).unwrap_or_else(fresh);
            columns.push(Column::new(
                Heading::Unknown(unknown),
                outer,
                self.context.owner(unknown),
            ));
        }
        columns
    }

    /// Adds the row of `branch`, with variables of its own for the `private` ones.
    fn add_row(
        &mut self,
        it: &mut BranchTable,
        branch: &mut Branch<'_>,
        private: &[Ty],
    ) -> Inferred {
        let table = &mut self.cx.table;
        let renaming = renaming(table, private);
        // Everything is renamed before anything is unified.
        let mut own = |ty: Ty| table.substitute(ty, &renaming);
        let pattern = &mut branch.pattern;
        let (pattern_type, scrutinee) = (own(pattern.ty), own(it.scrutinee));
        pattern.variables.iter_mut().for_each(|variable| variable.value = own(variable.value));
        branch.wanted.iter_mut().for_each(|wanted| wanted.predicate = own(wanted.predicate));
        let givens = pattern.givens.iter().map(|&given| own(given)).collect();
        it.indices.iter_mut().for_each(|index| index.cells.push(own(index.outer)));
        let used = |column: &mut Column| {
            column.cells.push(own(column.outer));
            match column.heading {
                Heading::Unknown(unknown) => branch.frame.copy_of(unknown).map(&mut own),
                _ => Some(own(branch.result)),
            }
        };
        let uses: Vec<Option<Ty>> = it.columns.iter_mut().map(used).collect();
        if table.unify(pattern_type, scrutinee).is_err() {
            return Err(self.excluded(pattern, it.scrutinee));
        }
        for (column, used) in it.columns.iter().zip(uses) {
            let cell = column.cells[it.rows.len()];
            if let Some(used) = used.filter(|&used| self.cx.table.unify(used, cell).is_err()) {
                return Err(self.contradiction(pattern, column, cell, used));
            }
        }
        let (span, constructor) = (pattern.span, pattern.constructor.map(|it| it.name));
        it.rows.push(Row { span, constructor, givens, wanted: std::mem::take(&mut branch.wanted) });
        Ok(())
    }

    /// Makes skolems of the variables in the index columns, the parameters aside.
    fn skolemise(&mut self, it: &mut BranchTable, branches: &[Branch<'_>]) {
        let table = &mut self.cx.table;
        let shared: FxHashSet<Ty> = table.open_variables(&it.parameters).into_iter().collect();
        for (row, branch) in branches.iter().enumerate() {
            let cells: Types = it.indices.iter().map(|index| index.cells[row]).collect();
            for variable in
                table.open_variables(&cells).into_iter().filter(|it| !shared.contains(it))
            {
                let named =
                    branch.pattern.variables.iter().find(|it| table.resolve(it.value) == variable);
                let skolem = table.rigid(named.and_then(|it| it.name), table.kind(variable), 0);
                table.unify(variable, skolem).ok();
                it.skolems.insert(skolem, row);
            }
        }
    }
}
