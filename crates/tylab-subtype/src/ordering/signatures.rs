//! Signatures. Their contexts are standardised, and under them their variables are constants.

use rustc_hash::FxHashMap;
use tylab_types::{Opened, Table, Ty, Type, Variance, known};

use super::colours::{as_colour, subject};
use super::{
    Conflict, Fault, Head, Id, Numbers, Ordering, Outcome, Reason, State, as_inequality,
    inequality, invariant,
};
use crate::hierarchy::{Family, Member, Place, Side};

impl Ordering<'_> {
    /// STANDARDISE: the quantified type with all that its context implies added to that.
    pub(crate) fn standardise_signature(
        &mut self,
        table: &mut Table,
        ty: Ty,
        reason: Reason,
    ) -> Outcome<Ty> {
        let Some(written) = table.as_forall(ty).filter(|it| !it.context.is_empty()).cloned() else {
            return Ok(ty);
        };
        let (mark, instance) = (self.mark(), table.instantiate(ty));
        instance.context.iter().try_for_each(|&it| self.give_places(table, it, reason))?;
        // `Num a` says nothing of the hierarchy: the caller may choose any number.
        let numbers = std::mem::replace(&mut self.numbers, Numbers::Inferred);
        let added = self.union(table, &instance, reason);
        self.numbers = numbers;
        added?;
        let variables: Vec<Id> = instance.arguments.iter().filter_map(|&it| self.id(it)).collect();
        let mut stated = self.wanted.split_off(mark.wanted);
        self.dependent.truncate(mark.dependent);
        let mut implied: Vec<Ty> =
            variables.iter().flat_map(|&id| self.implied_of(table, id)).collect();
        for coloured in self.spread_colours(table, &mut stated) {
            self.check_inhabited(table, &coloured)?;
            implied.extend(coloured.predicates(table, self.env));
        }
        variables.iter().for_each(|&id| self.nodes[id].state = State::Gone);
        self.compact(mark);
        implied.retain(|&it| !instance.context.iter().any(|&written| table.equal(written, it)));
        let renaming: Vec<_> =
            instance.arguments.iter().copied().zip(written.binders.iter().copied()).collect();
        let mut context = written.context;
        context.extend(implied.into_iter().map(|it| table.substitute(it, &renaming)));
        Ok(table.forall(&written.binders, &context, written.body))
    }

    fn implied_of(&mut self, table: &mut Table, id: Id) -> Vec<Ty> {
        let (ty, mut implied) = (self.nodes[id].ty, Vec::new());
        for side in Side::BOTH {
            for bound in self.bounds(table, ty, side) {
                implied.push(inequality(table, side.ascending(ty, bound)));
            }
        }
        if self.nodes[id].family.is_some() {
            let classes = &self.hierarchy.conventions.implied;
            let Some(family) = self.family_of(id) else { return implied };
            let bounds = Side::BOTH.map(|side| family.bounds(&self.nodes[id].domain, side));
            implied.extend(
                classes.iter().filter_map(|&class| self.implied(table, class, id, &bounds)),
            );
        }
        implied.extend(self.mapping(table, id));
        implied
    }

    /// A variable of a signature must stay a variable, so a lone constant that bounds it gets a
    /// family of its own.
    fn give_places(&mut self, table: &mut Table, predicate: Ty, reason: Reason) -> Outcome {
        let Some((lower, upper)) = as_inequality(table, predicate) else { return Ok(()) };
        for side in [lower, upper] {
            match table.view(side) {
                Type::App(..) | Type::Forall(_) => {
                    return Err(Conflict::new(Fault::NotAtomic(predicate), reason));
                }
                _ if self.head(table, side) == Head::Lone => self.found_family(table, side),
                _ => {}
            }
        }
        Ok(())
    }

    fn found_family(&mut self, table: &Table, founder: Ty) {
        let kind = table.kind(founder);
        let rank = match table.view(founder) {
            Type::Con(name) => self.env.variances(name, kind),
            _ => invariant(kind),
        };
        self.extended.insert(self.family_count, Family::new(kind, rank));
        self.family_count += 1;
        self.enrol(table, founder, self.family_count - 1);
    }

    fn family_mut(&mut self, number: usize) -> &mut Family {
        self.extended.entry(number).or_insert_with(|| self.hierarchy.families[number].clone())
    }

    fn enrol(&mut self, table: &Table, ty: Ty, number: usize) {
        let (view, birth) = (table.view(ty), self.rigid_births.get(&table.resolve(ty)).copied());
        let family = self.family_mut(number);
        let index = match view {
            Type::Con(name) => family.add(Member::Constructor(name)),
            _ => {
                family.rigids.push((family.members.len(), birth.unwrap_or(0)));
                family.add(Member::Rigid(ty))
            }
        };
        self.places.insert(view, Place { family: number, index });
    }

    /// Brings the rigid variables of a skolemised signature into scope, ordered as its context says.
    pub(crate) fn assume(&mut self, table: &mut Table, signature: &Opened) {
        let birth = self.nodes.len() as u32;
        self.rigid_births.extend(signature.arguments.iter().map(|&it| (it, birth)));
        if signature.context.is_empty() {
            return;
        }
        let edges: Vec<_> =
            signature.context.iter().filter_map(|&it| as_inequality(table, it)).collect();
        self.place_rigids(table, &edges);
        for (lower, upper) in edges {
            if let (Head::Member(a), Head::Member(b)) =
                (self.head(table, lower), self.head(table, upper))
                && a.family == b.family
            {
                self.family_mut(a.family).connect(a.index, b.index);
            }
        }
        let (quantified, plain): (Vec<Ty>, Vec<Ty>) =
            signature.context.iter().partition(|&&it| table.as_forall(it).is_some());
        for given in self.env.with_superclasses(table, &plain).into_iter().chain(quantified) {
            self.has_given_equalities |= table.head(given) == Type::Con(known::EQUALITY);
            let is_own =
                table.free_variables(&[given]).iter().any(|it| signature.arguments.contains(it));
            if let Some(subject) = subject(table, given).filter(|_| is_own) {
                self.givens.entry(subject).or_default().push(given);
                self.note_given(table, given);
            }
        }
    }

    /// Puts each rigid variable into the family that edges lead to, or else into a new one.
    fn place_rigids(&mut self, table: &Table, edges: &[(Ty, Ty)]) {
        let mut adjacent = FxHashMap::<Type, Vec<Ty>>::default();
        for (own, other) in edges.iter().flat_map(|&(a, b)| [(a, b), (b, a)]) {
            adjacent.entry(table.view(own)).or_default().push(other);
        }
        let mut ends: Vec<Ty> = edges.iter().flat_map(|&(a, b)| [a, b]).collect();
        ends.sort_by_key(|&it| self.head(table, it) == Head::Lone);
        for start in ends {
            if self.head(table, start) == Head::Lone {
                self.found_family(table, start);
            }
            let Head::Member(Place { family, .. }) = self.head(table, start) else { continue };
            let mut pending = vec![start];
            while let Some(ty) = pending.pop() {
                for next in adjacent.remove(&table.view(ty)).unwrap_or_default() {
                    if self.head(table, next) == Head::Lone {
                        self.enrol(table, next, family);
                        pending.push(next);
                    }
                }
            }
        }
    }

    /// Rigid constructors are analogous, or may be tables, if their evidence says so.
    fn note_given(&mut self, table: &Table, given: Ty) {
        if let Some(pair) = self.as_analogy(table, given)
            && let [Head::Member(f), Head::Member(g)] = pair.map(|it| self.head(table, it))
        {
            self.analogies.push([f, g]);
        }
        let Some(forall) = table.as_forall(given).filter(|it| as_colour(table, it.body).is_none())
        else {
            return;
        };
        let Some((from, to)) = as_inequality(table, forall.body) else { return };
        let ((head, below), above) = (table.spine(from), table.spine(to).1);
        if let Head::Member(place) = self.head(table, head)
            && self.family(place.family).rank.first() == Some(&Variance::Contravariant)
            && below.first() == above.first()
        {
            self.family_mut(place.family).tables.insert(place.index);
        }
    }

    /// Ends the scope of a signature's variables.
    pub(crate) fn retract(&mut self, table: &Table, variables: &[Ty]) {
        for &variable in variables {
            if let Head::Member(place) = self.head(table, variable) {
                self.family_mut(place.family).rigids.retain(|&(member, _)| member != place.index);
            }
        }
    }
}
