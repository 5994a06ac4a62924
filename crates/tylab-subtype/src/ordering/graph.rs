//! The graph itself: adding a node, finding what a type has at its head, and walking the edges.

use tylab_types::{Table, Ty, Type, Variance};

use super::{Head, Id, Ids, Mark, Node, Ordering, Rank, State};
use crate::hierarchy::{Family, Side};

impl<'h> Ordering<'h> {
    /// The number of variables in the part since `mark`, with the older ones next to them.
    pub(crate) fn size(&mut self, mark: Mark) -> usize {
        self.part(mark).len()
    }

    pub(super) fn part(&mut self, mark: Mark) -> Vec<Id> {
        let mut part = self.alive_since(mark);
        let walk = self.start_walk();
        part.iter().for_each(|&id| self.nodes[id].visit = walk);
        for (at, side) in (0..part.len()).flat_map(|at| Side::BOTH.map(|side| (at, side))) {
            let node = &self.nodes[part[at]];
            let count = if node.birth >= mark.birth { node.edges[side as usize].len() } else { 0 };
            for position in 0..count {
                let neighbour = self.neighbour(part[at], side, position);
                part.extend(neighbour.filter(|&it| self.first_visit(it, walk)));
            }
        }
        part
    }

    pub(super) fn add(&mut self, ty: Ty, birth: u32) -> Id {
        let (id, state) = (self.nodes.len(), State::Alive);
        let (family, domain, edges, bounds, partner, watches, visit, occurrence) =
            Default::default();
        let node = Node {
            ty,
            state,
            birth,
            family,
            domain,
            edges,
            bounds,
            colours: Vec::new(),
            has_source: false,
            has_sink: false,
            partner,
            watches,
            visit,
            occurrence,
        };
        self.nodes.push(node);
        self.register(ty, id);
        self.live.push(id);
        self.weight.all += 1;
        id
    }

    /// Makes a node that of a variable of the table.
    pub(super) fn register(&mut self, variable: Ty, id: Id) {
        if self.ids.len() <= variable.index() {
            self.ids.resize(2 * variable.index() + 64, 0);
        }
        self.ids[variable.index()] = id as u32 + 1;
    }

    pub(super) fn id(&self, variable: Ty) -> Option<Id> {
        (*self.ids.get(variable.index())? as usize).checked_sub(1).filter(|&id| self.is_alive(id))
    }

    /// A variable that the ordering did not make is taken to be older than every mark.
    pub(super) fn head(&mut self, table: &Table, head: Ty) -> Head {
        let place = match table.view(head) {
            Type::Var(ty) => return Head::Variable(self.id(ty).unwrap_or_else(|| self.add(ty, 0))),
            constant @ Type::Con(name) => {
                self.hierarchy.place(name).or_else(|| self.places.get(&constant).copied())
            }
            other => self.places.get(&other).copied(),
        };
        place.map_or(Head::Lone, Head::Member)
    }

    /// The variable that `id` has become, unless it is no variable any more.
    pub(super) fn find(&mut self, id: Id) -> Option<Id> {
        let root = match self.nodes[id].state {
            State::Merged => self.classes.leader(id as u32) as usize,
            _ => id,
        };
        self.is_alive(root).then_some(root)
    }

    pub(super) fn is_alive(&self, id: Id) -> bool {
        self.nodes[id].state == State::Alive
    }

    pub(super) fn alive_since(&self, mark: Mark) -> Vec<Id> {
        self.live[mark.live..].iter().copied().filter(|&id| self.is_alive(id)).collect()
    }

    pub(super) fn neighbour(&mut self, id: Id, side: Side, position: usize) -> Option<Id> {
        self.find(self.nodes[id].edges[side as usize][position].to as usize)
    }

    /// The other variables next to `id` on one side, each once. Stale edges are dropped on the way.
    pub(super) fn neighbours(&mut self, id: Id, side: Side) -> Ids {
        let (walk, mut edges) =
            (self.start_walk(), std::mem::take(&mut self.nodes[id].edges[side as usize]));
        edges.retain(|edge| {
            let to =
                self.find(edge.to as usize).filter(|&it| it != id && self.first_visit(it, walk));
            to.inspect(|&to| edge.to = to as u32).is_some()
        });
        let neighbours = edges.iter().map(|edge| edge.to as usize).collect();
        self.nodes[id].edges[side as usize] = edges;
        neighbours
    }

    pub(super) fn partner(&mut self, id: Id) -> Option<Id> {
        self.find(self.nodes[id].partner? as usize)
    }

    /// The variables that paths of edges in either direction join to `start`, in order of distance.
    pub(super) fn component(&mut self, start: Id) -> Ids {
        let (walk, mut component, mut next) = (self.start_walk(), Ids::from_slice(&[start]), 0);
        self.nodes[start].visit = walk;
        while let Some(&id) = component.get(next) {
            for side in Side::BOTH {
                for position in 0..self.nodes[id].edges[side as usize].len() {
                    let neighbour = self.neighbour(id, side, position);
                    component.extend(neighbour.filter(|&it| self.first_visit(it, walk)));
                }
            }
            next += 1;
        }
        component
    }

    pub(super) fn start_walk(&mut self) -> u32 {
        self.walks += 1;
        self.walks
    }

    pub(super) fn first_visit(&mut self, id: Id, walk: u32) -> bool {
        std::mem::replace(&mut self.nodes[id].visit, walk) != walk
    }

    pub(super) fn family(&self, number: usize) -> &Family {
        self.extended.get(&number).unwrap_or_else(|| &self.hierarchy.families[number])
    }

    pub(super) fn family_of(&self, id: Id) -> Option<&Family> {
        Some(self.family(self.nodes[id].family? as usize))
    }

    /// How a type with this head varies with its arguments. A variable takes the rank of the
    /// constants that it is related to, and has no other.
    pub(super) fn rank(&mut self, table: &Table, head: Ty) -> Rank<'h> {
        let family = match (self.head(table, head), table.view(head)) {
            (Head::Variable(id), _) => self.nodes[id].family.map(|it| it as usize),
            (Head::Member(place), _) => Some(place.family),
            (Head::Lone, Type::Con(name)) if tylab_types::known::tuple_arity(name).is_some() => {
                return Rank::All(Variance::Covariant);
            }
            (Head::Lone, Type::Con(name)) => {
                return Rank::Own(self.env.variances(name, table.kind(head)));
            }
            (Head::Lone, _) => None,
        };
        match family.map(|number| (number, self.hierarchy.families.get(number))) {
            Some((_, Some(family))) => Rank::Shared(&family.rank),
            Some((number, None)) => Rank::Own(self.family(number).rank.clone()),
            None => Rank::All(Variance::Invariant),
        }
    }
}
