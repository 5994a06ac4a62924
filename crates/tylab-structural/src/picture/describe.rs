//! From flags to unions: an input is what is not forbidden, an output what may be present.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_names::limits::recurse;

use super::cases::Case;
use super::{Head, NodeId, Picture, Summand};
use crate::Structural;
use crate::condition::{Condition, Fact};
use crate::polarity::Polarity;
use crate::scheme::Scheme;
use crate::store::{CellId, Cells, Store, Ty};

/// The most nodes in a picture. What lies beyond is elided.
const NODES: usize = 2_000;
/// How many of the facts on the way to a row are remembered.
const PATH: usize = 32;
/// How many cases are tried for one in which a constructor is allowed.
const CASES_TRIED: u32 = 200;

/// Reads a picture off an instance of a scheme.
pub(super) struct Describer {
    pub(super) store: Store,
    /// The facts that some constructor is forbidden under.
    pub(super) deciding: FxHashSet<Fact>,
    /// For each row, the deciding facts that hold on every way to it.
    paths: FxHashMap<(Ty, Polarity), Cells>,
    /// An input row for each input.
    homes: FxHashMap<CellId, Ty>,
    /// The inputs that some call may supply.
    supplied: FxHashSet<CellId>,
    picture: Picture,
    finished: FxHashMap<(Ty, Polarity, Case), NodeId>,
    pub(super) open: FxHashMap<(Ty, Polarity), NodeId>,
}

impl Picture {
    /// The picture of a top-level scheme, before any tidying.
    pub(crate) fn of(scheme: &Scheme) -> Picture {
        let mut store = Store::new(Structural::BUDGET);
        let ty = store.instantiate(scheme, Condition::ALWAYS, Clone::clone);
        let causes = store.cells.iter().flat_map(|cell| cell.forbidden.causes());
        let deciding = store.conditions.support(causes.map(|cause| cause.when));
        let (paths, homes, supplied, picture, finished, open) = Default::default();
        let deciding = deciding.into_iter().collect();
        let mut describer =
            Describer { store, deciding, paths, homes, supplied, picture, finished, open };
        describer.find_supplied(ty);
        describer.picture.root = describer.node(ty, Polarity::Output, &Rc::default());
        describer.picture
    }
}

impl Describer {
    fn find_supplied(&mut self, root: Ty) {
        let rows = self.find_paths(root);
        for ty in rows {
            let allowed = self.allowed(ty, &Case::default());
            self.supplied.extend(allowed);
        }
    }

    /// Fills `paths` and `homes`, and lists the input rows.
    fn find_paths(&mut self, root: Ty) -> Vec<Ty> {
        let (mut pending, mut inputs) = (vec![(root, Polarity::Output, Cells::new())], Vec::new());
        while let Some((ty, polarity, mut path)) = pending.pop().filter(|_| !self.store.is_spent())
        {
            let known = self.paths.get(&(ty, polarity));
            if known.is_some_and(|known| known.iter().all(|fact| path.contains(fact))) {
                continue;
            }
            match known {
                Some(known) => path.retain(|fact| known.contains(fact)),
                None if polarity == Polarity::Input => inputs.push(ty),
                None => {}
            }
            for cell in self.store.row(ty).cells() {
                let mut path = path.clone();
                if polarity == Polarity::Input {
                    self.homes.entry(cell).or_insert(ty);
                    if self.is_forbidden(cell, &path) {
                        continue;
                    }
                    if self.deciding.contains(&cell) && !path.contains(&cell) {
                        path.insert(0, cell);
                        path.truncate(PATH);
                    }
                }
                let Some(label) = self.store.label(cell) else { continue };
                for (index, &field) in self.store.fields(cell).iter().enumerate().rev() {
                    pending.push((field, polarity.of_field(label, index), path.clone()));
                }
            }
            self.paths.insert((ty, polarity), path);
        }
        inputs
    }

    fn path(&self, ty: Ty) -> Cells {
        self.paths.get(&(ty, Polarity::Input)).cloned().unwrap_or_default()
    }

    fn is_forbidden(&mut self, cell: CellId, given: &[Fact]) -> bool {
        let forbidden = self.store.forbidden(cell);
        self.store.conditions.holds(forbidden, |fact| fact == cell || given.contains(&fact))
    }

    /// What a caller may pass for an input row in this case, in printing order.
    pub(super) fn allowed(&mut self, ty: Ty, case: &Case) -> Cells {
        if let Some(&(_, chosen)) = case.iter().find(|(row, _)| *row == ty) {
            return Cells::from_slice(&[chosen]);
        }
        let mut given = self.path(ty);
        given.extend(case.iter().map(|&(_, chosen)| chosen));
        let mut cells = self.in_order(ty);
        cells.retain(|&mut cell| {
            let forbidden = self.store.forbidden(cell);
            let mut given = given.clone();
            given.push(cell);
            self.can_be_false(forbidden, &mut given, &mut { CASES_TRIED })
        });
        cells
    }

    /// Whether one constructor can be chosen for each row that `condition` speaks of, so that it is
    /// false. Thus a dependence that no summand shows prints as the union over its cases.
    fn can_be_false(&mut self, condition: Condition, given: &mut Cells, tries: &mut u32) -> bool {
        if self.store.conditions.holds(condition, |fact| given.contains(&fact)) {
            return false;
        }
        *tries = tries.saturating_sub(1);
        for fact in self.store.conditions.support((*tries > 0).then_some(condition)) {
            let Some(&home) = self.homes.get(&fact) else { continue };
            let mut choices: Cells = self.store.row(home).cells().collect();
            if choices.iter().any(|choice| given.contains(choice)) {
                continue;
            }
            let mut context = self.path(home);
            context.extend_from_slice(given);
            choices.retain(|&mut choice| !self.is_forbidden(choice, &context));
            if !choices.is_empty() {
                return choices.into_iter().any(|choice| {
                    given.push(choice);
                    let is_way_out = self.can_be_false(condition, given, tries);
                    given.pop();
                    is_way_out
                });
            }
        }
        true
    }

    fn possible(&mut self, ty: Ty) -> Cells {
        let mut cells = self.in_order(ty);
        cells.retain(|&mut cell| {
            let present = self.store.present(cell);
            self.supplied.contains(&cell)
                || self.store.conditions.holds(present, |fact| self.supplied.contains(&fact))
        });
        cells
    }

    fn in_order(&mut self, ty: Ty) -> Cells {
        let row = self.store.row(ty);
        let mut cells: Cells = row.cells().collect();
        cells.sort_by_key(|&cell| self.store.test_of(&row, cell).map_or(Head::Elided, Head::from));
        cells
    }

    fn node(&mut self, ty: Ty, polarity: Polarity, case: &Case) -> NodeId {
        let key = (ty, polarity, case.clone());
        if let Some(&node) = self.open.get(&(ty, polarity)).or(self.finished.get(&key)) {
            return node;
        }
        let node = self.picture.nodes.len();
        self.picture.nodes.push(vec![Summand::leaf(Head::Elided)]);
        if node < NODES && !self.store.is_spent() {
            self.open.insert((ty, polarity), node);
            self.picture.nodes[node] = recurse(|| self.summands(ty, polarity, case));
            self.open.remove(&(ty, polarity));
        }
        self.finished.insert(key, node);
        node
    }

    fn summands(&mut self, ty: Ty, polarity: Polarity, case: &Case) -> Vec<Summand> {
        let row = self.store.row(ty);
        let cells = match polarity {
            Polarity::Input => self.allowed(ty, case),
            Polarity::Output => self.possible(ty),
        };
        let mut summands = Vec::with_capacity(cells.len());
        for cell in cells {
            let head = self.store.test_of(&row, cell).map_or(Head::Variable(cell.0), Head::from);
            let fields = Cells::from_slice(self.store.fields(cell));
            let Some(label) = self.store.label(cell).filter(|_| !fields.is_empty()) else {
                summands.push(Summand::leaf(head));
                continue;
            };
            let cases = match (polarity, head) {
                (Polarity::Input, Head::Data(_)) => self.cases(cell, case),
                _ => vec![case.clone()],
            };
            for case in cases {
                let field = |(i, &field)| self.node(field, polarity.of_field(label, i), &case);
                summands
                    .push(Summand { head, fields: fields.iter().enumerate().map(field).collect() });
            }
        }
        summands
    }
}
