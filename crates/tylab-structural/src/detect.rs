//! Deferred detection of errors: which slots can be both present and forbidden.

use crate::condition::{Condition, Fact};
use crate::flag::SiteId;
use crate::label::Label;
use crate::store::{CellId, Cells, Checkpoint, Store};

/// How many combinations of an annotation's alternatives are kept.
const CASES_TRIED: usize = 64;
/// Clashes under further conditions than these are left to show at the uses.
const CONDITIONS_TRIED: usize = 1_000;

/// A constructor that is made in one place and refused in another, if `when` holds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Clash {
    pub(crate) when: Condition,
    /// `None` for a wildcard.
    pub(crate) label: Option<Label>,
    pub(crate) made: SiteId,
    pub(crate) refused: SiteId,
}

impl Store {
    /// The possible errors in the generic cells and the residuals since `start`, once settled.
    pub(crate) fn clashes(&mut self, start: Checkpoint) -> Vec<Clash> {
        let mut clashes = Vec::new();
        for id in (start.cells as u32..self.cells.len() as u32).map(CellId) {
            let cell = self.cell(id);
            if !cell.is_live() || cell.level <= self.level {
                continue;
            }
            let (label, present, forbidden) = (self.label(id), cell.present, cell.forbidden);
            for made in present.causes() {
                for refused in forbidden.causes() {
                    let when = self.conditions.and(made.when, refused.when);
                    clashes.push(Clash { when, label, made: made.site, refused: refused.site });
                }
            }
        }
        clashes.extend(
            self.residuals[start.residuals..].iter().filter(|c| c.when != Condition::NEVER),
        );
        clashes
    }

    /// The clashes that are errors of the definition itself, the unconditional ones first.
    ///
    /// Soundness rests on those alone. The others could wait for a use, but an error in an arm
    /// that a caller can select belongs here: the report's maximisation of parameters.
    ///
    /// Under an annotation, each of `choices` holds alternatives of which every call has one.
    pub(crate) fn errors(&mut self, clashes: &[Clash], choices: &[Cells]) -> Vec<Clash> {
        let (mut errors, possible): (Vec<Clash>, Vec<Clash>) =
            clashes.iter().partition(|clash| clash.when == Condition::ALWAYS);
        let mut conditions: Vec<_> = possible.iter().map(|clash| clash.when).collect();
        conditions.sort_unstable();
        conditions.dedup();
        conditions.truncate(CONDITIONS_TRIED);
        conditions.retain(|&when| {
            self.conditions
                .minimal_sets(when)
                .iter()
                .any(|inputs| self.can_be_supplied(inputs, choices))
        });
        errors
            .extend(possible.iter().filter(|clash| conditions.binary_search(&clash.when).is_ok()));
        errors
    }

    /// Whether one call could bring these inputs about: no two are alternatives in one row, and
    /// together they forbid none of themselves.
    fn can_be_supplied(&mut self, inputs: &[Fact], choices: &[Cells]) -> bool {
        let rows = inputs.iter().filter_map(|input| self.input_rows.get(input)).flatten();
        let mut rows: Vec<_> = rows.collect();
        rows.sort_unstable();
        if rows.windows(2).any(|pair| pair[0] == pair[1]) {
            return false;
        }
        let mut forbidden = Condition::NEVER;
        for &input in inputs {
            let own = self.forbidden(input);
            forbidden = self.conditions.or(forbidden, own);
        }
        let deciding = self.conditions.support((!choices.is_empty()).then_some(forbidden));
        let mut cases = vec![inputs.to_vec()];
        for choice in choices {
            let choice: Cells = choice.iter().map(|&cell| self.find(cell)).collect();
            self.spend(cases.len() * choice.len());
            if choice.iter().any(|it| deciding.binary_search(it).is_ok()) && !self.is_spent() {
                cases = cases.into_iter().flat_map(|case| decided(case, &choice)).collect();
                cases.retain(|case| !self.conditions.holds(forbidden, |fact| case.contains(&fact)));
                cases.truncate(CASES_TRIED);
            }
        }
        cases.iter().any(|case| !self.conditions.holds(forbidden, |fact| case.contains(&fact)))
    }
}

/// The ways to give `case` one of some alternatives.
fn decided(case: Vec<Fact>, alternatives: &[Fact]) -> Vec<Vec<Fact>> {
    if alternatives.iter().any(|it| case.contains(it)) {
        return vec![case];
    }
    alternatives.iter().map(|&it| [&case[..], &[it]].concat()).collect()
}
