//! From a type in a table to a scheme.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tylab_names::limits::{self, recurse};

use super::{
    Binder, FIRST_BINDER, Frozen, FrozenForall, FrozenNode, Nested, Place, SHARED, Scheme,
};
use crate::table::{Limit, Node, Table, Ty};
use crate::{Kind, Name};

/// So many nodes are searched for a repeat one by one. Later ones are hashed.
const SCANNED: usize = 24;

impl Table {
    /// Freezes `ty`. Its free variables are quantified first, then those of its outermost `forall`.
    pub fn freeze(&self, ty: Ty) -> Scheme {
        let mut binders = self.free_variables(&[ty]);
        // A synonym for a polymorphic type gives up its name, since its quantifier is the top one.
        let Some(forall) = self.as_forall(ty) else { return self.freeze_over(&binders, &[], ty) };
        binders.extend_from_slice(&forall.binders);
        self.freeze_over(&binders, &forall.context, forall.body)
    }

    /// Freezes `forall binders. context => body`, where `binders` holds all the free variables. A
    /// quantifier at the top of `body` stays inside.
    pub fn freeze_over(&self, binders: &[Ty], context: &[Ty], body: Ty) -> Scheme {
        let mut freezer = Freezer {
            table: self,
            walk: self.start_walk(),
            first: FIRST_BINDER + binders.len() as Place,
            nodes: SmallVec::new(),
            places: FxHashMap::default(),
            nested: None,
            foralls: FxHashMap::default(),
        };
        for (&binder, place) in binders.iter().zip(FIRST_BINDER..) {
            self.entry(self.resolve(binder)).visit.set((freezer.walk, place));
        }
        let binders: Box<[Binder]> = binders.iter().map(|&binder| freezer.binder(binder)).collect();
        let in_bounds = freezer.foralls.len();
        let context = context.iter().map(|&predicate| freezer.freeze(predicate)).collect();
        if let Some(nested) = &mut freezer.nested {
            nested.constraints = nested.foralls.len() - in_bounds;
        }
        let body = freezer.freeze(body);
        let has_bounds = binders.iter().any(|binder| binder.bound.is_some());
        // Other walks skip the inside of a closed bound, so this is the first to see its size.
        if freezer.nodes.len() > limits::TYPE_SIZE && has_bounds {
            self.exceed(Limit::TypeSize);
        }
        let is_polymorphic =
            |node: &FrozenNode| matches!(node, FrozenNode::Con(_, kind) if kind.is_polymorphic());
        let has_polymorphic_kinds = self.has_polymorphic_kinds
            && (binders.iter().any(|it| it.kind.is_polymorphic())
                || freezer.nodes.iter().any(is_polymorphic));
        let (nodes, nested) = (freezer.nodes[..].into(), freezer.nested);
        Scheme(Arc::new(Frozen {
            binders,
            nodes,
            context,
            body,
            nested,
            has_bounds,
            has_polymorphic_kinds,
        }))
    }
}

struct Freezer<'t> {
    table: &'t Table,
    walk: u32,
    /// The place of the first node.
    first: Place,
    nodes: SmallVec<[FrozenNode; SCANNED]>,
    places: FxHashMap<FrozenNode, Place>,
    nested: Option<Box<Nested>>,
    foralls: FxHashMap<FrozenForall, u32>,
}

impl Freezer<'_> {
    fn binder(&mut self, variable: Ty) -> Binder {
        let table = self.table;
        let bound = table.bound(variable).map(|bound| self.freeze(bound));
        Binder {
            name: table.rigid_name(table.resolve(variable)),
            kind: table.kind(variable),
            bound,
            written_place: table.written_place(variable),
        }
    }

    #[inline(always)]
    fn freeze(&mut self, ty: Ty) -> Place {
        if ty.index() < SHARED.len() {
            return ty.index() as Place;
        }
        let ty = self.table.follow(ty);
        let (walk, place) = self.table.entry(ty).visit.get();
        if walk == self.walk { place } else { recurse(|| self.freeze_anew(ty)) }
    }

    fn freeze_anew(&mut self, ty: Ty) -> Place {
        let table = self.table;
        let node = match table.node(ty) {
            Node::Con(name, kind) => match SHARED.iter().position(|&shared| shared == name) {
                Some(place) => return place as Place,
                None if table.has_families() => self.constructor_or_family(name, kind),
                None => FrozenNode::Con(name, kind),
            },
            Node::App(f, x) => {
                let (function, argument, closed) = self.pair(f, x);
                FrozenNode::App { function, argument, closed }
            }
            Node::Alias { written, expansion } => {
                let (written, expansion, closed) = self.pair(written, expansion);
                FrozenNode::Alias { written, expansion, closed }
            }
            Node::Var(_) | Node::Link(..) | Node::Rigid(_) => self.inner(ty),
            Node::Forall(index) => self.forall(index),
        };
        let place = self.place_of(node);
        table.entry(ty).visit.set((self.walk, place));
        place
    }

    /// The places of both, and whether no variable occurs in them.
    #[inline]
    fn pair(&mut self, left: Ty, right: Ty) -> (Place, Place, bool) {
        let (left, right) = (self.freeze(left), self.freeze(right));
        (left, right, self.is_closed(left) && self.is_closed(right))
    }

    fn is_closed(&self, place: Place) -> bool {
        match place.checked_sub(self.first).map(|index| self.nodes[index as usize]) {
            None => place < FIRST_BINDER,
            Some(FrozenNode::Con(..)) => true,
            Some(FrozenNode::App { closed, .. } | FrozenNode::Alias { closed, .. }) => closed,
            Some(FrozenNode::Inner(_) | FrozenNode::Forall(_)) => false,
        }
    }

    #[cold]
    fn constructor_or_family(&mut self, name: Name, kind: Kind) -> FrozenNode {
        if let Some(arity) = self.table.family_arity(name) {
            let families = &mut self.nested.get_or_insert_default().families;
            if !families.contains(&(name, arity)) {
                families.push((name, arity));
            }
        }
        FrozenNode::Con(name, kind)
    }

    #[cold]
    fn inner(&mut self, variable: Ty) -> FrozenNode {
        let binder = self.binder(variable);
        let binders = &mut self.nested.get_or_insert_default().binders;
        binders.push(binder);
        FrozenNode::Inner(binders.len() as u32 - 1)
    }

    #[cold]
    fn forall(&mut self, index: u32) -> FrozenNode {
        let forall = &self.table.foralls[index as usize];
        let mut all = |types: &[Ty]| types.iter().map(|&ty| self.freeze(ty)).collect();
        let (binders, context) = (all(&forall.binders), all(&forall.context));
        let frozen = FrozenForall { binders, context, body: self.freeze(forall.body) };
        let foralls = &mut self.nested.get_or_insert_default().foralls;
        FrozenNode::Forall(*self.foralls.entry(frozen).or_insert_with_key(|frozen| {
            foralls.push(frozen.clone());
            foralls.len() as u32 - 1
        }))
    }

    /// Equal nodes get one place, so that equal types are equal schemes.
    fn place_of(&mut self, node: FrozenNode) -> Place {
        let next = self.first + self.nodes.len() as Place;
        // A node comes after its children, so a new child makes it new too.
        let from = match node {
            FrozenNode::App { function, argument, .. } => {
                self.first.max(function.max(argument) + 1)
            }
            _ => self.first,
        };
        let mut scanned = self.nodes.iter().take(SCANNED).skip((from - self.first) as usize);
        let place = match scanned.position(|&known| known == node) {
            Some(index) => from + index as Place,
            None if self.nodes.len() < SCANNED => next,
            None => *self.places.entry(node).or_insert(next),
        };
        if place == next {
            self.nodes.push(node);
        }
        place
    }
}
