//! Checks the type variables of an annotation.
//!
//! A variable acts as a private constructor: nothing may consume it, and it may be returned only
//! where it is declared. But GeomLab can look at any value, so a variable may also be each
//! constructor that a pattern tests it for. Without that, `f([]) = 1 | f(x) = x` would pass for
//! `'a -> 'a`.

use rustc_hash::FxHashMap;

use super::load::Loader;
use crate::condition::Condition;
use crate::detect::Clash;
use crate::flag::{Cause, Role};
use crate::label::Test;
use crate::store::{CellId, Cells, Ty};

/// A union with type variables in it, as it meets the inferred type.
pub(super) struct Occurrence {
    pub(super) ty: Ty,
    /// The constructors beside the variables.
    pub(super) tests: Vec<Test>,
    pub(super) variables: Vec<u32>,
    pub(super) when: Condition,
}

/// The variables that a cell may hold a value of. `None` is a part of such a value.
type Holders = FxHashMap<CellId, Vec<(Option<u32>, Cause)>>;

impl Loader<'_> {
    pub(super) fn check_variables(&mut self) {
        let (mut holders, mut marks) = (Holders::default(), Vec::new());
        for promise in std::mem::take(&mut self.promised) {
            let cause = self.cause(Role::Promises, promise.when);
            for &variable in &promise.variables {
                let cells = self.undeclared(promise.ty, &promise.tests);
                marks.extend(self.mark(cells, variable, cause, &mut holders));
            }
        }
        for result in std::mem::take(&mut self.returned) {
            let refused = self.cause(Role::taking(&result.tests), result.when).site;
            for cell in self.undeclared(result.ty, &result.tests) {
                let is_foreign =
                    |held: Option<u32>| held.is_none_or(|v| !result.variables.contains(&v));
                let held =
                    holders.get(&cell).into_iter().flatten().filter(|held| is_foreign(held.0));
                for made in self.store.cell(cell).present.causes().chain(held.map(|held| held.1)) {
                    let when = self.store.conditions.and(made.when, result.when);
                    let label = self.store.label(cell);
                    self.store.residuals.push(Clash { when, label, made: made.site, refused });
                }
            }
        }
        for (cell, cause) in marks {
            self.store.make_present(cell, cause);
        }
    }

    fn undeclared(&mut self, ty: Ty, tests: &[Test]) -> Cells {
        let row = self.store.row(ty);
        let is_declared = |cell| match self.store.test_of(&row, cell) {
            Some(Test::Is(label)) => tests.iter().any(|test| test.admits(label)),
            Some(atoms) => tests.contains(&atoms),
            None => false,
        };
        row.cells().filter(|&cell| !is_declared(cell)).collect()
    }

    /// Notes that the wildcards and the tested slots among `cells` may hold `variable`.
    fn mark(
        &mut self,
        cells: Cells,
        variable: u32,
        cause: Cause,
        holders: &mut Holders,
    ) -> Vec<(CellId, Cause)> {
        let mut pending: Vec<_> = cells.into_iter().map(|cell| (cell, Some(variable))).collect();
        let mut marks = Vec::new();
        while let Some((cell, held)) = pending.pop().filter(|_| !self.store.is_spent()) {
            let known = holders.entry(cell).or_default();
            let is_idle = self.store.label(cell).is_some() && !self.store.cell(cell).is_tested;
            self.store.spend(known.len());
            if is_idle || known.contains(&(held, cause)) {
                continue;
            }
            known.push((held, cause));
            marks.push((cell, cause));
            for field in Cells::from_slice(self.store.fields(cell)) {
                pending.extend(self.store.row(field).cells().map(|part| (part, None)));
            }
        }
        marks
    }
}
