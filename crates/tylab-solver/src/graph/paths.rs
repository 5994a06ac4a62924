//! Error paths, with implied edges expanded into the initial edges behind them (section 7.2).
//!
//! There can be exponentially many, so the search takes the shortest ways first, keeps a few for
//! each pair of vertices, and stops when its budget is spent.

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use tylab_names::limits::recurse;

use super::{Groups, TypeGraph, Vertex};

const MOST_PATHS: usize = 400;
const MOST_PER_PAIR: usize = 8;
const MOST_CYCLES: usize = 16;
/// Once a pair is known to be connected, other ways between the two get this many steps.
const STEPS_FOR_ALTERNATIVES: usize = 500;

/// Constraints that cannot all hold.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct ErrorPath {
    /// What is wrong.
    pub kind: PathKind,
    /// The numbers of the constraints, in ascending order.
    pub constraints: Vec<usize>,
}

/// The contradiction that an [`ErrorPath`] proves.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum PathKind {
    /// A constant equals another, or an application.
    Clash(Vertex, Vertex),
    /// A type holds itself.
    Infinite(Vertex),
    /// No path in the graph shows it: the constraints contradict each other by way of a class
    /// predicate, a generalisation or an escaping skolem.
    Slice,
}

/// The result of [`TypeGraph::error_paths`].
#[derive(Clone, Default, Debug)]
#[non_exhaustive]
pub struct ErrorPaths {
    /// The paths.
    pub paths: Vec<ErrorPath>,
    /// Whether the budget ran out, so that some inconsistency may have no path here.
    pub exhausted: bool,
    /// How much of the budget was used.
    pub steps: usize,
}

/// Alternative sets of constraints, each sorted.
type Ways = Rc<Vec<Vec<usize>>>;

#[derive(Clone, Copy, PartialEq)]
enum Step {
    Initial(usize),
    /// Up to the first application, across its group, and down from the second.
    Implied(Vertex, Vertex),
}

/// The leader of a group of applications, and which of their children are meant.
type Clique = (Vertex, usize);

struct Search<'a> {
    graph: &'a TypeGraph,
    groups: &'a Groups<'a>,
    initial: Vec<SmallVec<[(usize, Vertex); 2]>>,
    parents: Vec<SmallVec<[(Vertex, usize); 2]>>,
    known: FxHashMap<(Vertex, Vertex), Ways>,
    budget: usize,
}

/// One depth-first walk towards `target`.
struct Walk {
    target: Vertex,
    distances: FxHashMap<Vertex, u32>,
    visited: FxHashSet<Vertex>,
    steps: Vec<Step>,
    found: Vec<Vec<Step>>,
    patience: usize,
}

pub(super) fn search(graph: &TypeGraph, groups: &Groups<'_>, budget: usize) -> ErrorPaths {
    let mut search = Search::new(graph, groups, budget);
    let mut paths = Vec::new();
    for leader in groups.leaders().filter(|&leader| groups.read(leader).is_none()) {
        search.clashes(leader, &mut paths);
    }
    for cycle in groups.cycles(MOST_CYCLES) {
        let next = cycle.iter().cycle().skip(1);
        let legs = cycle.iter().zip(next).map(|(&(_, child), &(parent, _))| (child, parent));
        let ways = search.along(Vec::new(), legs);
        let kind = PathKind::Infinite(cycle[0].0);
        paths.extend(ways.into_iter().map(|constraints| ErrorPath { kind, constraints }));
    }
    let mut seen = FxHashSet::default();
    paths.retain(|path| seen.insert(path.constraints.clone()));
    ErrorPaths { paths, exhausted: search.budget == 0, steps: budget - search.budget }
}

impl<'a> Search<'a> {
    fn new(graph: &'a TypeGraph, groups: &'a Groups<'a>, budget: usize) -> Search<'a> {
        let mut initial = vec![SmallVec::new(); graph.vertices().len()];
        let mut parents = vec![SmallVec::new(); graph.vertices().len()];
        for edge in graph.edges() {
            let [left, right] = edge.ends;
            initial[left.index()].push((edge.constraint, right));
            initial[right.index()].push((edge.constraint, left));
        }
        for parent in graph.vertices() {
            for (side, child) in graph.children(parent).into_iter().flatten().enumerate() {
                parents[child.index()].push((parent, side));
            }
        }
        Search { graph, groups, initial, parents, known: FxHashMap::default(), budget }
    }

    fn clashes(&mut self, group: Vertex, paths: &mut Vec<ErrorPath>) {
        let terms = self.groups.terms(group);
        for (position, &right) in terms.iter().enumerate() {
            for &left in &terms[..position] {
                if paths.len() >= MOST_PATHS || !self.spend(1) {
                    return;
                }
                if self.groups.clash(left, right) {
                    let kind = PathKind::Clash(left, right);
                    let ways = self.ways(left, right);
                    paths.extend(
                        ways.iter().map(|way| ErrorPath { kind, constraints: way.clone() }),
                    );
                }
            }
        }
    }

    /// Sets of constraints that make two vertices of one group equal.
    fn ways(&mut self, from: Vertex, to: Vertex) -> Ways {
        let pair = (from.min(to), from.max(to));
        if let Some(ways) = self.known.get(&pair) {
            return ways.clone();
        }
        // In an infinite type an implied edge can lead back here, and must not justify itself.
        self.known.insert(pair, Ways::default());
        let mut ways = Vec::new();
        for route in self.routes(from, to) {
            for way in recurse(|| self.expand(&route)) {
                if ways.len() < MOST_PER_PAIR && !ways.contains(&way) {
                    ways.push(way);
                }
            }
        }
        let ways = Rc::new(ways);
        self.known.insert(pair, ways.clone());
        ways
    }

    fn expand(&mut self, route: &[Step]) -> Vec<Vec<usize>> {
        let initial = route.iter().filter_map(|step| match *step {
            Step::Initial(constraint) => Some(constraint),
            Step::Implied(..) => None,
        });
        let implied = route.iter().filter_map(|step| match *step {
            Step::Initial(_) => None,
            Step::Implied(up, down) => Some((up, down)),
        });
        self.along(initial.collect(), implied)
    }

    /// The ways to add to `constraints` so that the vertices of each pair are equal.
    fn along(
        &mut self,
        constraints: Vec<usize>,
        pairs: impl Iterator<Item = (Vertex, Vertex)>,
    ) -> Vec<Vec<usize>> {
        let mut ways = join(&[constraints], &[Vec::new()]);
        for (from, to) in pairs {
            ways = join(&ways, &self.ways(from, to));
            if !self.spend(ways.iter().map(Vec::len).sum()) {
                return Vec::new();
            }
        }
        ways
    }

    /// Equality paths without detours, the shortest first.
    fn routes(&mut self, from: Vertex, target: Vertex) -> Vec<Vec<Step>> {
        let mut walk = Walk {
            target,
            distances: self.distances(target),
            visited: FxHashSet::default(),
            steps: Vec::new(),
            found: Vec::new(),
            patience: STEPS_FOR_ALTERNATIVES,
        };
        self.advance(&mut walk, from, None);
        walk.found
    }

    fn advance(&mut self, walk: &mut Walk, vertex: Vertex, came_by: Option<Clique>) {
        if vertex == walk.target {
            walk.found.push(walk.steps.clone());
            return;
        }
        walk.visited.insert(vertex);
        let mut moves = self.moves(vertex, |clique| Some(clique) != came_by);
        if !walk.found.is_empty() {
            walk.patience = walk.patience.saturating_sub(moves.len());
        }
        moves.retain(|(_, next, _)| !walk.visited.contains(next));
        moves.sort_by_key(|(_, next, _)| walk.distances.get(next).copied());
        for (step, next, clique) in moves {
            if walk.found.len() == MOST_PER_PAIR || walk.patience == 0 || self.budget == 0 {
                break;
            }
            walk.steps.push(step);
            recurse(|| self.advance(walk, next, clique));
            walk.steps.pop();
        }
        walk.visited.remove(&vertex);
    }

    /// How many steps each vertex of a group is from `target`.
    fn distances(&mut self, target: Vertex) -> FxHashMap<Vertex, u32> {
        let mut distances = FxHashMap::from_iter([(target, 0)]);
        let mut crossed = FxHashSet::default();
        let mut queue = VecDeque::from([(target, 0)]);
        while let Some((vertex, distance)) = queue.pop_front().filter(|_| self.budget > 0) {
            for (_, next, _) in self.moves(vertex, |clique| crossed.insert(clique)) {
                distances.entry(next).or_insert_with(|| {
                    queue.push_back((next, distance + 1));
                    distance + 1
                });
            }
        }
        distances
    }

    /// The edges out of `vertex`: the initial ones, and the implied ones of the allowed cliques.
    fn moves(
        &mut self,
        vertex: Vertex,
        mut allowed: impl FnMut(Clique) -> bool,
    ) -> Vec<(Step, Vertex, Option<Clique>)> {
        let initial = self.initial[vertex.index()].iter();
        let mut moves: Vec<_> = initial.map(|&(c, next)| (Step::Initial(c), next, None)).collect();
        for &(parent, side) in &self.parents[vertex.index()] {
            let clique = (self.groups.leader(parent), side);
            if allowed(clique) {
                moves.extend(self.groups.terms(parent).iter().filter_map(|&other| {
                    let next = self.graph.children(other)?[side];
                    Some((Step::Implied(parent, other), next, Some(clique)))
                }));
            }
        }
        self.spend(moves.len() + 1);
        moves
    }

    fn spend(&mut self, steps: usize) -> bool {
        self.budget = self.budget.saturating_sub(steps);
        self.budget > 0
    }
}

/// Each way on the left followed by each on the right, up to the limit for a pair.
fn join(left: &[Vec<usize>], right: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let pairs = left.iter().flat_map(|first| right.iter().map(move |second| (first, second)));
    let joined = pairs.take(MOST_PER_PAIR).map(|(first, second)| {
        let mut way = [first.as_slice(), second].concat();
        way.sort_unstable();
        way.dedup();
        way
    });
    joined.collect()
}
