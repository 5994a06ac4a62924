//! Rémy encodings as rows of union-find cells.
//!
//! A type is a row: a *slot* for each constructor that it has met, and a *tail*, the wildcard that
//! stands for all the others. Rows may share slots and tails. Rows that share a tail always have
//! slots for the same constructors, which is why unification can never fail.

use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tylab_infer::UnionFind;
use tylab_names::limits;

use crate::condition::{Condition, Conditions, Fact};
use crate::detect::Clash;
use crate::flag::{Cause, Flag, Site, SiteId};
use crate::label::{Label, Test};

/// An index into the cells of a store or a scheme.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
pub(crate) struct CellId(pub(crate) u32);

/// A type is known by the first cell of its row.
pub(crate) type Ty = CellId;
pub(crate) type Cells = SmallVec<[CellId; 4]>;

/// A stretch of [`Store::lists`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct List {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl List {
    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum State {
    /// A constructor, with its fields.
    Slot(Label, List),
    /// The wildcard for the constructors that have no slot.
    Tail,
    /// What a tail has become: more slots, perhaps a wildcard for atoms alone, and a new tail.
    Extended { slots: List, atoms: Option<CellId>, rest: CellId },
    /// It has been unified with another cell, which [`Store::find`] gives.
    Merged,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub(crate) state: State,
    pub(crate) level: u32,
    /// The report's `+`. With `forbidden` too it is `⊥`, and with neither `~`.
    pub(crate) present: Flag,
    /// The report's `-`.
    pub(crate) forbidden: Flag,
    /// Whether it has been generalised as something that callers supply.
    pub(crate) is_input: bool,
    /// Whether a pattern has asked for it.
    pub(crate) is_tested: bool,
    /// Whether decorrelation leaves its fact alone.
    pub(crate) stays_correlated: bool,
}

impl Cell {
    pub(crate) fn new(state: State, level: u32) -> Cell {
        let (present, forbidden, is_input, is_tested, stays_correlated) = Default::default();
        Cell { state, level, present, forbidden, is_input, is_tested, stays_correlated }
    }

    /// Whether it is a slot or a tail, and has not given way to other cells.
    pub(crate) fn is_live(&self) -> bool {
        matches!(self.state, State::Slot(..) | State::Tail)
    }
}

/// A type with its links followed and its extensions gathered.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub(crate) slots: Cells,
    /// The wildcard for atoms. Until something asks for `atom`, `tail` covers them too.
    pub(crate) atoms: Option<CellId>,
    pub(crate) tail: CellId,
}

impl Row {
    pub(crate) fn cells(&self) -> impl Iterator<Item = CellId> {
        self.slots.iter().copied().chain(self.atoms).chain([self.tail])
    }
}

/// How far a store had got, so that what came later can be generalised.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Checkpoint {
    pub(crate) cells: usize,
    pub(crate) touched: usize,
    pub(crate) residuals: usize,
}

/// What one store may hold and do.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// The size of the term that they allow for.
    pub(crate) term: usize,
    pub(crate) scheme: usize,
    pub(crate) cells: usize,
    pub(crate) steps: u64,
}

impl Limits {
    /// A cell is several times a plain type's node, and a step several of a plain unifier's. A type
    /// here may spell out its term, so each node of that adds to the limits.
    pub(crate) fn for_term_of(nodes: usize) -> Limits {
        Limits {
            term: nodes,
            scheme: limits::TYPE_SIZE + 16 * nodes,
            cells: limits::TYPE_NODES / 8 + 16 * nodes,
            steps: limits::SOLVER_STEPS / 8 + 256 * nodes as u64,
        }
    }
}

/// All the types of one top-level group.
pub(crate) struct Store {
    pub(crate) cells: Vec<Cell>,
    /// The cells that have been unified.
    classes: UnionFind,
    pub(crate) lists: Vec<CellId>,
    pub(crate) conditions: Conditions,
    pub(crate) sites: Vec<Site>,
    /// Possible errors that instances have brought along, in slots that no type reaches.
    pub(crate) residuals: Vec<Clash>,
    /// Cells that have been given a condition with facts in it.
    pub(crate) touched: Vec<CellId>,
    /// The rows that each input belongs to.
    pub(crate) input_rows: FxHashMap<CellId, SmallVec<[Ty; 2]>>,
    pub(crate) level: u32,
    pub(crate) steps: u64,
    pub(crate) limits: Limits,
    pub(crate) has_oversized_scheme: bool,
}

impl Store {
    pub(crate) fn new(budget: u32) -> Store {
        Store {
            cells: Vec::with_capacity(128),
            classes: UnionFind::default(),
            lists: Vec::with_capacity(128),
            conditions: Conditions::new(budget),
            sites: Vec::with_capacity(32),
            residuals: Vec::new(),
            touched: Vec::new(),
            input_rows: FxHashMap::default(),
            level: 0,
            steps: 0,
            limits: Limits::for_term_of(0),
            has_oversized_scheme: false,
        }
    }

    /// Whether a limit has been passed. From then on results mean nothing, and walks stop early.
    pub(crate) fn is_spent(&self) -> bool {
        self.steps > self.limits.steps
            || self.cells.len() > self.limits.cells
            || self.has_oversized_scheme
    }

    pub(crate) fn spend(&mut self, steps: usize) {
        self.steps += steps as u64;
    }

    /// Starts on the right-hand sides of a `let` or of a top-level group.
    pub(crate) fn enter(&mut self) -> Checkpoint {
        self.level += 1;
        let (cells, touched) = (self.cells.len(), self.touched.len());
        Checkpoint { cells, touched, residuals: self.residuals.len() }
    }

    pub(crate) fn cell(&self, id: CellId) -> &Cell {
        &self.cells[id.0 as usize]
    }

    pub(crate) fn cell_mut(&mut self, id: CellId) -> &mut Cell {
        &mut self.cells[id.0 as usize]
    }

    pub(crate) fn push(&mut self, cell: Cell) -> CellId {
        self.cells.push(cell);
        CellId(self.cells.len() as u32 - 1)
    }

    pub(crate) fn list(&mut self, cells: &[CellId]) -> List {
        let start = self.lists.len() as u32;
        self.lists.extend_from_slice(cells);
        List { start, end: self.lists.len() as u32 }
    }

    pub(crate) fn site(&mut self, site: Site) -> SiteId {
        self.sites.push(site);
        SiteId(self.sites.len() as u32 - 1)
    }

    /// A type variable, which is a bare tail.
    pub(crate) fn fresh(&mut self) -> Ty {
        self.push(Cell::new(State::Tail, self.level))
    }

    pub(crate) fn slot(&mut self, label: Label, fields: &[Ty]) -> CellId {
        let fields = self.list(fields);
        self.push(Cell::new(State::Slot(label, fields), self.level))
    }

    /// A slot with new variables for its fields.
    pub(crate) fn fresh_slot(&mut self, label: Label) -> CellId {
        let fields: Cells = (0..label.fields()).map(|_| self.fresh()).collect();
        self.slot(label, &fields)
    }

    pub(crate) fn row_of(&mut self, slots: &[CellId], atoms: Option<CellId>, rest: CellId) -> Ty {
        if slots.is_empty() && atoms.is_none() {
            return rest;
        }
        let slots = self.list(slots);
        self.push(Cell::new(State::Extended { slots, atoms, rest }, self.level))
    }

    pub(crate) fn make_present(&mut self, cell: CellId, cause: Cause) {
        self.cells[cell.0 as usize].present.add(cause, &mut self.conditions);
        self.touch(cell, cause);
    }

    pub(crate) fn forbid(&mut self, cell: CellId, cause: Cause) {
        self.cells[cell.0 as usize].forbidden.add(cause, &mut self.conditions);
        self.touch(cell, cause);
    }

    fn touch(&mut self, cell: CellId, cause: Cause) {
        if !cause.when.is_constant() {
            self.touched.push(cell);
        }
    }

    pub(crate) fn forbidden(&mut self, cell: CellId) -> Condition {
        self.cell(cell).forbidden.condition(&mut self.conditions)
    }

    pub(crate) fn present(&mut self, cell: CellId) -> Condition {
        self.cell(cell).present.condition(&mut self.conditions)
    }

    /// The condition that some of these cells is reached.
    pub(crate) fn any_reached(&mut self, cells: impl IntoIterator<Item = Fact>) -> Condition {
        let mut facts: Cells = cells.into_iter().collect();
        facts.sort_unstable();
        facts.into_iter().fold(Condition::NEVER, |so_far, fact| {
            let reached = self.conditions.fact(fact);
            self.conditions.or(so_far, reached)
        })
    }

    pub(crate) fn find(&mut self, id: CellId) -> CellId {
        match self.cell(id).state {
            State::Merged => CellId(self.classes.leader(id.0)),
            _ => id,
        }
    }

    /// Lets `kept` stand for `merged` from now on.
    pub(crate) fn merge(&mut self, kept: CellId, merged: CellId) {
        self.cell_mut(merged).state = State::Merged;
        self.classes.merge(kept.0, merged.0);
    }

    /// The constructor of a slot. A tail has none.
    pub(crate) fn label(&self, cell: CellId) -> Option<Label> {
        match self.cell(cell).state {
            State::Slot(label, _) => Some(label),
            _ => None,
        }
    }

    pub(crate) fn fields(&self, cell: CellId) -> &[Ty] {
        match self.cell(cell).state {
            State::Slot(_, fields) => &self.lists[fields.range()],
            _ => &[],
        }
    }

    pub(crate) fn row(&mut self, ty: Ty) -> Row {
        let mut slots = Cells::new();
        let (tail, atoms) = self.gather(ty, &mut slots);
        let atoms = atoms.map(|atoms| self.gather(atoms, &mut slots).0);
        self.spend(1 + slots.len());
        Row { slots, atoms, tail }
    }

    fn gather(&mut self, start: CellId, found: &mut Cells) -> (CellId, Option<CellId>) {
        let (mut at, mut for_atoms) = (self.find(start), None);
        while let State::Extended { slots, atoms, rest } = self.cell(at).state {
            for index in slots.range() {
                found.push(self.find(self.lists[index]));
            }
            for_atoms = for_atoms.or(atoms);
            at = self.find(rest);
        }
        (at, for_atoms)
    }

    /// The row's slot for each of these constructors, where it has one.
    pub(crate) fn slots_for(&self, row: &Row, labels: &[Label]) -> SmallVec<[Option<CellId>; 4]> {
        if labels.len() <= 8 {
            let slot_for =
                |&label| row.slots.iter().copied().find(|&s| self.label(s) == Some(label));
            return labels.iter().map(slot_for).collect();
        }
        let slots: FxHashMap<_, _> = row.slots.iter().map(|&s| (self.label(s), s)).collect();
        labels.iter().map(|&label| slots.get(&Some(label)).copied()).collect()
    }

    /// Gives the type a slot for each of these distinct constructors. A new slot starts with the
    /// flags of the wildcard that stood for it.
    pub(crate) fn expose(&mut self, ty: Ty, labels: &[Label]) -> (Row, Cells) {
        let mut row = self.row(ty);
        let found = self.slots_for(&row, labels);
        let mut slots = Cells::new();
        for (&label, slot) in labels.iter().zip(found) {
            slots.push(slot.unwrap_or_else(|| self.add_slot(&mut row, label)));
        }
        (row, slots)
    }

    fn add_slot(&mut self, row: &mut Row, label: Label) -> CellId {
        let tail = row.atoms.as_mut().filter(|_| label.is_atom()).unwrap_or(&mut row.tail);
        let wildcard = *self.cell(*tail);
        let variable = Cell::new(State::Tail, wildcard.level);
        let fields: Cells = (0..label.fields()).map(|_| self.push(variable)).collect();
        let fields = self.list(&fields);
        let slot = self.push(Cell { state: State::Slot(label, fields), ..wildcard });
        let (slots, rest) = (self.list(&[slot]), self.push(wildcard));
        self.cell_mut(*tail).state = State::Extended { slots, atoms: None, rest };
        *tail = rest;
        row.slots.push(slot);
        slot
    }

    /// Gives the type a wildcard for atoms, apart from that for everything else.
    pub(crate) fn expose_atoms(&mut self, ty: Ty) -> Row {
        let mut row = self.row(ty);
        if row.atoms.is_none() {
            let wildcard = *self.cell(row.tail);
            let (slots, atoms, rest) =
                (self.list(&[]), Some(self.push(wildcard)), self.push(wildcard));
            self.cell_mut(row.tail).state = State::Extended { slots, atoms, rest };
            (row.atoms, row.tail) = (atoms, rest);
        }
        row
    }

    /// What a cell of `row` stands for. The main tail has no name.
    pub(crate) fn test_of(&self, row: &Row, cell: CellId) -> Option<Test> {
        self.label(cell).map(Test::Is).or((row.atoms == Some(cell)).then_some(Test::IsAtom))
    }
}
