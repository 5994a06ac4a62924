//! Generalisation and instantiation.
//!
//! A scheme is not minimised: it keeps its free flags, so that each use may fix them its own way.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tylab_names::limits::recurse;

use crate::condition::{Condition, Decision};
use crate::decorrelate::Flags;
use crate::detect::Clash;
use crate::flag::{Cause, Flag, Site, SiteId};
use crate::polarity::Reach;
use crate::store::{Cell, CellId, Cells, Checkpoint, Limits, List, State, Store, Ty};

/// Marks a cell as the scheme's own. Any other is a non-generic cell of the store.
const OWN: u32 = 1 << 31;
/// Further residual conditions than these are merged into the last.
const RESIDUALS: usize = 8;

/// A piece of a store, ready to be copied. That of a top-level binding has only cells of its own.
#[derive(Debug)]
pub(crate) struct Scheme {
    root: Ty,
    cells: Vec<Cell>,
    lists: Vec<CellId>,
    /// Children before parents, numbered like a store's.
    decisions: Vec<Decision>,
    sites: Vec<Site>,
    /// When something inside is both present and forbidden.
    residuals: Vec<Clash>,
    /// The size of the largest term that went into it, which its users must allow for too.
    term: usize,
}

/// A group that has been left and settled.
pub(crate) struct Generalised {
    pub(crate) schemes: Vec<Scheme>,
    pub(crate) clashes: Vec<Clash>,
}

impl Scheme {
    /// The type of what never returns, which fits every use.
    pub(crate) fn bottom() -> Scheme {
        Scheme { cells: vec![Cell::new(State::Tail, 0)], ..Scheme::empty(CellId(OWN)) }
    }

    fn empty(root: Ty) -> Scheme {
        let (cells, lists, decisions, sites, residuals) = Default::default();
        Scheme { root, cells, lists, decisions, sites, residuals, term: 0 }
    }
}

impl Store {
    /// Leaves the level that was entered at `start`, and generalises the types of its bindings.
    /// `functions` holds the parameters of those that are functions.
    pub(crate) fn generalise(
        &mut self,
        start: Checkpoint,
        types: &[Ty],
        functions: &[Cells],
    ) -> Generalised {
        self.level -= 1;
        let reaches: Vec<_> = types.iter().map(|&ty| self.reach(ty)).collect();
        self.settle(start);
        let clashes = self.clashes(start);
        // Only now does it show where a parameter depends on another through a result in between,
        // as `f` does on `xs` in `sum(map(f, xs))`.
        functions.iter().for_each(|parameters| self.decorrelate(parameters, Flags::Forbidden));
        let freeze = |(&ty, reach)| match self.is_spent() {
            true => Scheme::bottom(),
            false => Freezer::new(self, reach).freeze(ty, &clashes),
        };
        let schemes: Vec<Scheme> = types.iter().zip(&reaches).map(freeze).collect();
        self.has_oversized_scheme |= schemes.iter().any(|it| it.cells.len() > self.limits.scheme);
        Generalised { schemes, clashes }
    }

    /// Copies the cells, renames their facts alike, and conjoins `context` to every condition.
    pub(crate) fn instantiate(
        &mut self,
        scheme: &Scheme,
        context: Condition,
        relocate: impl Fn(&Site) -> Site,
    ) -> Ty {
        if self.is_spent() {
            return self.fresh();
        }
        if scheme.term > self.limits.term {
            self.limits = Limits::for_term_of(scheme.term);
        }
        self.spend(scheme.decisions.len() + scheme.lists.len());
        let (cells, lists) = (self.cells.len() as u32, self.lists.len() as u32);
        let sites = self.sites.len() as u32;
        let cell = |id: CellId| if id.0 & OWN == 0 { id } else { CellId(cells + (id.0 & !OWN)) };
        let list = |list: List| List { start: lists + list.start, end: lists + list.end };
        let site = |site: SiteId| SiteId(sites + site.0);
        self.sites.extend(scheme.sites.iter().map(relocate));
        self.lists.extend(scheme.lists.iter().map(|&id| cell(id)));

        let conditions = &mut self.conditions;
        let mut copies = SmallVec::<[_; 16]>::new();
        copies.extend([Condition::NEVER, Condition::ALWAYS]);
        for &Decision { fact, without, with } in &scheme.decisions {
            let test = conditions.fact(cell(fact));
            copies.push(conditions.choose(
                test,
                copies[without.0 as usize],
                copies[with.0 as usize],
            ));
        }
        let mut guarded = |when: Condition| conditions.and(copies[when.0 as usize], context);
        for original in &scheme.cells {
            let mut copy =
                |cause: Cause| Cause { when: guarded(cause.when), site: site(cause.site) };
            let (present, forbidden) =
                (original.present.map(&mut copy), original.forbidden.map(copy));
            let state = match original.state {
                State::Slot(label, fields) => State::Slot(label, list(fields)),
                State::Extended { slots, atoms, rest } => {
                    State::Extended { slots: list(slots), atoms: atoms.map(cell), rest: cell(rest) }
                }
                other => other,
            };
            self.cells.push(Cell { state, level: self.level, present, forbidden, ..*original });
        }
        self.residuals.extend(scheme.residuals.iter().map(|clash| Clash {
            when: guarded(clash.when),
            label: clash.label,
            made: site(clash.made),
            refused: site(clash.refused),
        }));
        cell(scheme.root)
    }
}

/// Copies the generic part of a type out of its store, as a scheme.
struct Freezer<'a> {
    store: &'a mut Store,
    reach: &'a Reach,
    /// The generic cells and heads, in order of creation, which is the order of facts.
    own: Vec<CellId>,
    scheme: Scheme,
    restricted: FxHashMap<Condition, Condition>,
    conditions: FxHashMap<Condition, Condition>,
    sites: FxHashMap<SiteId, SiteId>,
}

impl<'a> Freezer<'a> {
    fn new(store: &'a mut Store, reach: &'a Reach) -> Freezer<'a> {
        let heads = reach.rows.iter().map(|(head, _)| head);
        let mut own: Vec<_> = reach.cells.keys().chain(heads).copied().collect();
        own.sort_unstable();
        own.dedup();
        let (restricted, conditions, sites) = Default::default();
        let scheme = Scheme { term: store.limits.term, ..Scheme::empty(CellId(OWN)) };
        Freezer { store, reach, own, scheme, restricted, conditions, sites }
    }

    fn freeze(mut self, ty: Ty, clashes: &[Clash]) -> Scheme {
        self.scheme.root = self.place(ty);
        self.scheme.cells = (0..self.own.len()).map(|index| self.cell(self.own[index])).collect();
        for (head, row) in &self.reach.rows {
            if *head != row.tail {
                let (slots, rest) = (self.list(&row.slots), self.place(row.tail));
                let atoms = row.atoms.map(|atoms| self.place(atoms));
                let index = self.place(*head).0 & !OWN;
                self.scheme.cells[index as usize].state = State::Extended { slots, atoms, rest };
            }
        }
        for clash in self.residuals(clashes) {
            let (made, refused) = (self.site(clash.made), self.site(clash.refused));
            let when = self.condition(clash.when);
            self.scheme.residuals.push(Clash { when, made, refused, ..clash });
        }
        self.scheme
    }

    fn place(&mut self, id: CellId) -> CellId {
        let id = self.store.find(id);
        self.own.binary_search(&id).map_or(id, |index| CellId(OWN | index as u32))
    }

    fn list(&mut self, cells: &[CellId]) -> List {
        let start = self.scheme.lists.len() as u32;
        for &cell in cells {
            let place = self.place(cell);
            self.scheme.lists.push(place);
        }
        List { start, end: self.scheme.lists.len() as u32 }
    }

    /// No value enters by an output or leaves by an input, so each keeps only the flag that a use
    /// can meet. What the two flags of one cell say together is among the residuals.
    fn cell(&mut self, id: CellId) -> Cell {
        let (original, mut cell) = (*self.store.cell(id), Cell::new(State::Tail, 0));
        let Some(&occurs) = self.reach.cells.get(&id) else { return cell };
        if let State::Slot(label, fields) = original.state {
            let fields = Cells::from_slice(&self.store.lists[fields.range()]);
            cell.state = State::Slot(label, self.list(&fields));
        }
        if occurs.as_output {
            cell.present = self.flag(original.present);
        }
        if occurs.as_input {
            cell.forbidden = self.flag(original.forbidden);
        }
        Cell { is_tested: original.is_tested, stays_correlated: original.stays_correlated, ..cell }
    }

    fn flag(&mut self, flag: Flag) -> Flag {
        let mut kept = Flag::default();
        for cause in flag.causes() {
            let when = self.restrict(cause.when);
            kept.add(Cause { when, ..cause }, &mut self.store.conditions);
        }
        kept.map(|cause| Cause { when: self.condition(cause.when), site: self.site(cause.site) })
    }

    /// The clashes that depend on this scheme's inputs. The definition answers for the others.
    fn residuals(&mut self, clashes: &[Clash]) -> Vec<Clash> {
        let mut kept = Vec::<Clash>::new();
        self.store.spend(clashes.len());
        for clash in clashes {
            let when = self.restrict(clash.when);
            let is_supplied = |fact| self.reach.cells.contains_key(&fact);
            let conditions = &mut self.store.conditions;
            if conditions.implies(when, kept.iter().map(|known| known.when))
                || !conditions.support([clash.when]).into_iter().any(is_supplied)
            {
                continue;
            }
            match kept.get_mut(RESIDUALS - 1) {
                Some(last) => last.when = conditions.or(last.when, when),
                None => kept.push(Clash { when, ..*clash }),
            }
        }
        kept
    }

    /// Sets to false the inputs of other functions: no use of this scheme supplies them.
    fn restrict(&mut self, condition: Condition) -> Condition {
        let Some(decision) = self.store.conditions.decision(condition) else { return condition };
        if let Some(&known) = self.restricted.get(&condition) {
            return known;
        }
        self.store.spend(1);
        let is_free = self.store.cell(decision.fact).level <= self.store.level;
        let is_ours = self.reach.cells.get(&decision.fact).is_some_and(|occurs| occurs.as_input);
        let mut result = recurse(|| self.restrict(decision.without));
        if is_free || is_ours {
            let with = recurse(|| self.restrict(decision.with));
            let test = self.store.conditions.fact(decision.fact);
            result = self.store.conditions.choose(test, result, with);
        }
        self.restricted.insert(condition, result);
        result
    }

    fn condition(&mut self, condition: Condition) -> Condition {
        let Some(decision) = self.store.conditions.decision(condition) else { return condition };
        if let Some(&known) = self.conditions.get(&condition) {
            return known;
        }
        let without = recurse(|| self.condition(decision.without));
        let with = recurse(|| self.condition(decision.with));
        let fact = self.place(decision.fact);
        let frozen = Condition(self.scheme.decisions.len() as u32 + Condition::CONSTANTS);
        self.scheme.decisions.push(Decision { fact, without, with });
        self.conditions.insert(condition, frozen);
        frozen
    }

    fn site(&mut self, site: SiteId) -> SiteId {
        *self.sites.entry(site).or_insert_with(|| {
            self.scheme.sites.push(self.store.sites[site.0 as usize].clone());
            SiteId(self.scheme.sites.len() as u32 - 1)
        })
    }
}
