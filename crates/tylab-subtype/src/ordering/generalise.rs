//! Closing a part of an ordering: what a scheme keeps of it, and what is grounded (section 1.11).

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_types::{Table, Ty, Type, Types, Variance, known};

use super::colours::Residue;
use super::simplify::Goal;
use super::{Conflict, Fault, Head, Id, Mark, Ordering, Outcome, State, as_inequality, inequality};
use crate::Algorithm;
use crate::bits::Bits;
use crate::hierarchy::Side;

/// What a scheme says about its variables.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Context {
    /// The variables, which are still open in the table.
    pub variables: Types,
    /// The canonical form: the transitive reduction, and the colours that no bound implies.
    pub shown: Vec<Ty>,
    /// All the predicates that the definition may use evidence of.
    pub evidence: Vec<Ty>,
}

impl Ordering<'_> {
    /// Takes the part since `mark` out of the ordering, as the context of a scheme for `types`. No
    /// older variable may be related to it. What no path of variables links to `types` is grounded.
    pub fn generalise(&mut self, table: &mut Table, mark: Mark, types: &[Ty]) -> Outcome<Context> {
        self.decide_the_rest(table, mark, types)?;
        self.generalise_part(table, mark, types, false)
    }

    /// Gives a constant to each variable since `mark` that has bounds, so that a scheme for `types`
    /// needs no coercions. As in Haskell's defaulting, a whole number becomes an `Int`.
    pub(crate) fn default_bounded(
        &mut self,
        table: &mut Table,
        mark: Mark,
        types: &[Ty],
    ) -> Outcome {
        self.decide_the_rest(table, mark, types)?;
        self.simplify(table, mark, types)?;
        let mut bounded = self.own(mark);
        bounded.retain(|&id| self.nodes[id].family.is_some());
        if let Some(int) = self.hierarchy.place(known::INT) {
            for variable in table.open_variables(types) {
                let is_number = |&id: &Id| self.nodes[id].family == Some(int.family as u32);
                if let Some(id) = self.id(variable).filter(is_number) {
                    self.attempt_narrowing(table, id, &Bits::single(int.index));
                }
            }
        }
        self.ground(table, &bounded)
    }

    /// Adds what has waited for the end of a top-level binding.
    fn decide_the_rest(&mut self, table: &mut Table, mark: Mark, types: &[Ty]) -> Outcome {
        self.improve(table, mark)?;
        self.decide_numbers(table, mark)?;
        // A dependency may start from a variable that simplifying makes a constant.
        let mut waiting = usize::MAX;
        while (mark.dependent + 1..waiting).contains(&self.dependent.len()) {
            waiting = self.dependent.len();
            self.simplify(table, mark, types)?;
            self.improve(table, mark)?;
            self.decide_numbers(table, mark)?;
        }
        Ok(())
    }

    pub(super) fn generalise_part(
        &mut self,
        table: &mut Table,
        mark: Mark,
        types: &[Ty],
        is_local: bool,
    ) -> Outcome<Context> {
        self.forget_rigids(table, &self.own(mark))?;
        self.close(table, mark, is_local, |this, table| this.tidy(table, mark, types, is_local))
    }

    /// Simplifies with respect to `types`, and satisfies what remains. Only variables that may be any
    /// type at all are left, to be quantified.
    pub fn generalise_ground(
        &mut self,
        table: &mut Table,
        mark: Mark,
        types: &[Ty],
    ) -> Outcome<Context> {
        let ground = |this: &mut Self, table: &mut Table| {
            this.simplify(table, mark, types)?;
            this.satisfy(table, mark).map(|()| Vec::new())
        };
        self.decide_the_rest(table, mark, types)?;
        self.close(table, mark, false, ground)?;
        Ok(Context { variables: table.open_variables(types), ..Context::default() })
    }

    /// `tidy` gives the variables that stay.
    fn close(
        &mut self,
        table: &mut Table,
        mark: Mark,
        is_local: bool,
        tidy: impl Fn(&mut Self, &mut Table) -> Outcome<Vec<Id>>,
    ) -> Outcome<Context> {
        let mut residue = Residue::default();
        // An instance's context may hold inequalities, which simplification has to know of.
        if self.hierarchy.has_bounded_instances {
            residue = self.reduce_colours(table, mark, is_local, false)?;
        }
        let (mut implied, mut kept) = (Vec::new(), Vec::new());
        for _ in 0..tylab_types::limits::INSTANCE_DEPTH {
            self.wanted.append(&mut residue.stated);
            self.wanted.append(&mut residue.outer);
            kept = tidy(self, table)?;
            residue = self.reduce_colours(table, mark, is_local, true)?;
            implied.append(&mut residue.implied);
            if !residue.has_enriched {
                break;
            }
        }
        self.wanted.append(&mut residue.outer);
        let local = is_local.then_some(mark);
        let context = self.context(table, &kept, Residue { implied, ..residue }, local)?;
        for id in self.live.split_off(mark.live) {
            if is_local && self.nodes[id].birth < mark.birth {
                self.live.push(id);
            } else if self.is_alive(id) {
                self.nodes[id].state = State::Gone;
            }
        }
        // What is still undecided stays only if it is about the variables of an enclosing binding.
        for wanted in self.dependent.split_off(mark.dependent) {
            if is_local
                && table
                    .open_variables(&[wanted.predicate])
                    .iter()
                    .any(|&it| self.is_outer(it, mark))
            {
                self.dependent.push(wanted);
            }
        }
        for number in self.watched.split_off(mark.watches) {
            let arrow = self.watches[number].arrow;
            if is_local && matches!(table.view(arrow), Type::Var(it) if self.is_outer(it, mark)) {
                self.watched.push(number);
            }
        }
        self.weight = mark.weight;
        Ok(context)
    }

    /// Simplifies, grounds what is not linked to `types`, and gives the variables that are.
    fn tidy(
        &mut self,
        table: &mut Table,
        mark: Mark,
        types: &[Ty],
        is_local: bool,
    ) -> Outcome<Vec<Id>> {
        let goal = Goal { mark, types, is_last: true };
        if self.algorithm == Algorithm::Improved {
            self.simplify(table, mark, types)?;
        } else {
            let mut variables = self.own(mark);
            self.merge_unranked(table, &variables)?;
            self.settle_arrows(table, goal, &mut variables)?;
            self.collapse_cycles(table, &mut variables)?;
            self.collapse_into_constants(table, &mut variables)?;
        }
        let (linked, walk) = self.linked(table, mark, types, is_local);
        let mut others = self.own(mark);
        others.retain(|&id| self.nodes[id].visit != walk);
        if !others.is_empty() {
            self.reduce(table, goal, &mut others, |_, _| true)?;
            self.ground(table, &others)?;
        }
        Ok(linked)
    }

    /// The variables of `types` in order, then those that paths of variables link to them or to an
    /// enclosing binding; and the walk that has visited them.
    fn linked(
        &mut self,
        table: &Table,
        mark: Mark,
        types: &[Ty],
        is_local: bool,
    ) -> (Vec<Id>, u32) {
        let mut variables = table.open_variables(types);
        // A predicate such as `MonadState s m` links its variables too.
        for wanted in &self.dependent[mark.dependent..] {
            let own = table.open_variables(&[wanted.predicate]);
            if own.iter().any(|variable| variables.contains(variable)) {
                variables.extend(own);
            }
        }
        let (mut linked, mut seen, mut next) = (Vec::new(), FxHashSet::default(), 0);
        for variable in variables {
            if let Head::Variable(id) = self.head(table, variable) {
                linked.push(id);
            }
        }
        for id in if is_local { self.own(mark) } else { Vec::new() } {
            if Side::BOTH.iter().any(|&side| !self.outer_neighbours(id, side, mark).is_empty()) {
                linked.push(id);
            }
        }
        linked.retain(|&id| seen.insert(id));
        let is_own = |this: &Self, id: Id| !is_local || this.nodes[id].birth >= mark.birth;
        while let Some(&id) = linked.get(next) {
            next += 1;
            if !is_own(self, id) {
                continue;
            }
            for side in Side::BOTH {
                let neighbours = match self.algorithm {
                    Algorithm::Improved => self.strict_neighbours(id, side),
                    Algorithm::Naive => self.neighbours(id, side),
                };
                linked.extend(neighbours.into_iter().filter(|&it| seen.insert(it)));
            }
            linked.extend(self.partner(id).filter(|&it| seen.insert(it)));
        }
        linked.retain(|&id| is_own(self, id));
        let walk = self.start_walk();
        linked.iter().for_each(|&id| self.nodes[id].visit = walk);
        (linked, walk)
    }

    fn context(
        &mut self,
        table: &mut Table,
        kept: &[Id],
        residue: Residue,
        local: Option<Mark>,
    ) -> Outcome<Context> {
        let variables: Types = kept.iter().map(|&id| self.nodes[id].ty).collect();
        let is_plain = |id: &Id| {
            self.nodes[*id].family.is_none() && self.nodes[*id].edges.iter().all(|it| it.is_empty())
        };
        if residue.stated.is_empty() && kept.iter().all(is_plain) {
            return Ok(Context { variables, ..Context::default() });
        }
        let positions: FxHashMap<Ty, usize> = variables.iter().copied().zip(0..).collect();
        let mut classes = self.classes(table, residue.stated, &positions, local)?;
        sort(table, &mut classes, &positions);
        let reduced = self.reduced(kept);
        let mut edges = |is_wanted: &dyn Fn(Id, Side, usize) -> bool| {
            let edges = self.inequalities(table, &reduced, is_wanted);
            let mut edges: Vec<Ty> =
                edges.into_iter().map(|edge| inequality(table, edge)).collect();
            sort(table, &mut edges, &positions);
            edges
        };
        let mut evidence = edges(&|_, _, _| true);
        let mut shown = match kept.iter().any(|&id| self.nodes[id].partner.is_some()) {
            true => edges(&|id, side, bound| !self.analogy_implies(id, side, bound)),
            false => evidence.clone(),
        };
        if self.algorithm == Algorithm::Naive {
            kept.iter().for_each(|&id| self.add_shortcuts(table, id, &mut evidence));
        }
        if let Some(mark) = local {
            evidence.extend(self.edges_to_outside(table, kept, mark));
        }
        shown.extend(&classes);
        evidence.extend(classes.into_iter().chain(residue.implied));
        evidence.extend(kept.iter().filter_map(|&id| self.mapping(table, id)));
        Ok(Context { variables, shown, evidence })
    }

    /// The inequalities between the `kept` variables and those of an enclosing binding.
    fn edges_to_outside(&mut self, table: &mut Table, kept: &[Id], mark: Mark) -> Vec<Ty> {
        let mut edges = Vec::new();
        for (&id, side) in kept.iter().flat_map(|id| Side::BOTH.map(|side| (id, side))) {
            for outer in self.outer_neighbours(id, side, mark) {
                edges.push(inequality(
                    table,
                    side.ascending(self.nodes[id].ty, self.nodes[outer].ty),
                ));
            }
        }
        edges
    }

    /// The predicates on the `kept` variables. Any other variable becomes a type of its colours.
    fn classes(
        &mut self,
        table: &mut Table,
        mut stated: Vec<super::Wanted>,
        kept: &FxHashMap<Ty, usize>,
        local: Option<Mark>,
    ) -> Outcome<Vec<Ty>> {
        let mut classes = Vec::new();
        for coloured in self.spread_colours(table, &mut stated) {
            if kept.contains_key(&coloured.variables[0]) {
                self.check_inhabited(table, &coloured)?;
                classes.extend(coloured.predicates(table, self.env));
            } else {
                self.inhabit(table, coloured.variables[0], &coloured)?;
            }
        }
        let first_other = classes.len();
        for wanted in stated {
            let variables = table.open_variables(&[wanted.predicate]);
            if variables.is_empty() && self.env.entail(table, &[], wanted.predicate).is_some() {
                continue;
            }
            let is_in_scope = |it: &Ty| {
                kept.contains_key(it) || local.is_some_and(|mark| self.is_outer(*it, mark))
            };
            if variables.is_empty() || !variables.iter().all(is_in_scope) {
                return Err(Conflict::new(Fault::Ambiguous(wanted.predicate), wanted.reason));
            }
            table.spend((classes.len() - first_other) as u64);
            let is_new =
                !classes[first_other..].iter().any(|&it| table.equal(it, wanted.predicate));
            if is_new {
                classes.push(wanted.predicate);
            }
        }
        Ok(classes)
    }

    /// The lower bounds that others imply. The way round through those might round a number.
    fn add_shortcuts(&self, table: &mut Table, id: Id, evidence: &mut Vec<Ty>) {
        let (node, Some(family)) = (&self.nodes[id], self.family_of(id)) else { return };
        let lower = node.bounds.iter().filter(|it| it.side == Side::Below);
        let lower = Bits::from_iter(lower.map(|it| it.member as usize)).and(&family.constructors);
        let tightest = Bits::from_iter(family.tightest(&lower, Side::Below));
        for member in lower.without(&tightest).iter() {
            let bound = family.ty(table, member);
            evidence.push(inequality(table, (bound, node.ty)));
        }
    }

    fn analogy_implies(&self, id: Id, side: Side, bound: usize) -> bool {
        let (node, Some(family)) = (&self.nodes[id], self.family_of(id)) else { return false };
        let mut analogous = self
            .hierarchy
            .analogies
            .iter()
            .flatten()
            .filter(|it| Some(it.family as u32) == node.family);
        node.partner.is_some() && analogous.all(|it| family.beyond(it.index, side).contains(bound))
    }

    /// The evidence that coerces under a constructor variable, whichever constructor that is:
    /// `forall a b. (a <= b) => f a <= f b`.
    pub(super) fn mapping(&self, table: &mut Table, id: Id) -> Option<Ty> {
        let (family, head) = (self.family_of(id)?, self.nodes[id].ty);
        let has_key = self.may_be_table(Head::Variable(id));
        let (mut binders, mut context, mut sides) = (Types::new(), Types::new(), (head, head));
        for (position, (kind, &variance)) in family.kind.arguments().zip(&*family.rank).enumerate()
        {
            let from = table.rigid(None, kind, 0);
            let varies = variance != Variance::Invariant && !(has_key && position == 0);
            let to = if varies { table.rigid(None, kind, 0) } else { from };
            binders.push(from);
            if varies {
                binders.push(to);
                context.push(inequality(
                    table,
                    if variance == Variance::Covariant { (from, to) } else { (to, from) },
                ));
            }
            sides = (table.app(sides.0, from), table.app(sides.1, to));
        }
        let body = inequality(table, sides);
        (!context.is_empty()).then(|| table.forall(&binders, &context, body))
    }
}

/// By first variable, with its lower bounds before its upper ones.
fn sort(table: &Table, predicates: &mut [Ty], positions: &FxHashMap<Ty, usize>) {
    predicates.sort_by_cached_key(|&predicate| {
        let mentioned = table.open_variables(&[predicate]);
        let first = mentioned.iter().filter_map(|it| positions.get(it)).min().copied();
        let is_constant = |ty| !matches!(table.view(ty), Type::Var(_));
        (
            first,
            as_inequality(table, predicate)
                .map(|(lower, upper)| (!is_constant(lower), is_constant(upper))),
        )
    });
}
