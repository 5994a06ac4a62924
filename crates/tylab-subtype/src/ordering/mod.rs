//! Subtype orderings: a hierarchy extended with type variables (chapter 1 and sections 3.3 to 3.5).
//!
//! The thesis copies an ordering at each step and keeps its transitive closure. Here there is one
//! graph, changed in place, so its UNION is just adding edges. Only variables are nodes. What the
//! constants say about a variable is its *domain*, the set of constants that it may still be.
//!
//! | file | in the thesis |
//! | --- | --- |
//! | `enrich.rs` | MATCH2, ORDERSET, ENRICH, ARROW |
//! | `standardise.rs` | the conditions of UNION; TOP, BOTTOM, GLB, LUB, MAX, MIN |
//! | `analogies.rs` | analogous variables |
//! | `colours.rs` | CTOP, CBOTTOM, COLOURU, COLOURD |
//! | `substitute.rs` | APPLYSUBST, and collapsing cycles |
//! | `simplify.rs`, `occurrences.rs` | EQUP, EQDOWN, MOVEUP, MOVEDOWN, SIMPLIFY |
//! | `satisfy.rs` | SATISFY |
//! | `generalise.rs`, `reduction.rs` | *gen*, and the transitive reduction |
//! | `tables.rs`, `signatures.rs`, `trials.rs` | nothing: the keys of tables, rigid variables, and undoing |

mod analogies;
mod bridges;
mod colours;
mod conflict;
mod dependencies;
mod enrich;
mod generalise;
mod least;
mod local;
mod occurrences;
mod reduction;
mod satisfy;
mod signatures;
mod simplify;
mod standardise;
mod substitute;
mod tables;
mod trials;
mod twins;

use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tylab_infer::UnionFind;
use tylab_types::{Env, Kind, Name, Table, Ty, Type, Variance};

use self::bridges::Deferred;
pub(crate) use self::bridges::Numbers;
use self::colours::Wanted;
pub use self::conflict::{Conflict, Fault};
pub use self::generalise::Context;
use self::least::Colour;
pub use self::simplify::Rule;
use self::tables::Watch;
use self::trials::Change;
use crate::Algorithm;
use crate::bits::Bits;
use crate::hierarchy::{Family, Hierarchy, Place, Side};

type Outcome<T = ()> = Result<T, Box<Conflict>>;

/// The caller's number for why an inequality holds. A [`Conflict`] hands these back.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub struct Reason(u32);

impl Reason {
    /// The reason with this number.
    pub fn new(number: usize) -> Reason {
        Reason(number as u32)
    }

    /// Its number.
    pub fn number(self) -> usize {
        self.0 as usize
    }
}

/// A moment in the life of an [`Ordering`]. The variables made since are a part of it that can be
/// simplified or generalised alone. Marks nest, and the default is the beginning.
#[derive(Clone, Copy, Debug, Default)]
pub struct Mark {
    birth: u32,
    live: usize,
    wanted: usize,
    dependent: usize,
    deferred: usize,
    watches: usize,
    weight: Weight,
}

/// Counts of variables, edges and watches.
#[derive(Clone, Copy, Debug, Default)]
struct Weight {
    all: usize,
    /// Those that a simplification has left.
    simplified: usize,
}

/// The position of a variable's node.
type Id = usize;
type Ids = SmallVec<[Id; 8]>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Alive,
    /// Another variable stands for its class.
    Merged,
    /// It has become a constant or a larger type, or been quantified.
    Gone,
}

#[derive(Clone, Copy)]
struct Edge {
    /// The variable at the other end, which may have been substituted since.
    to: u32,
    reason: Reason,
}

/// An edge to a constant, as it was added.
#[derive(Clone, Copy)]
struct Bound {
    side: Side,
    member: u32,
    reason: Reason,
}

struct Node {
    ty: Ty,
    state: State,
    /// Its own number, or that of the oldest variable whose type it is a part of.
    birth: u32,
    /// The family of the constants that it is related to, if there are any.
    family: Option<u32>,
    domain: Bits,
    edges: [SmallVec<[Edge; 2]>; 2],
    bounds: SmallVec<[Bound; 2]>,
    /// The class predicates whose instances depend on what it becomes.
    colours: Vec<Colour>,
    /// Whether a value of a constant type flows into it.
    has_source: bool,
    /// Whether it flows into a place that has a constant type.
    has_sink: bool,
    /// The variable that it is analogous to.
    partner: Option<u32>,
    watches: SmallVec<[u32; 2]>,
    /// The last walk that came by.
    visit: u32,
    /// The last walk over types that met it, and whether it occurred left and right there.
    occurrence: (u32, [bool; 2]),
}

/// What a type has at its head.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Head {
    Variable(Id),
    Member(Place),
    /// A constant that is related to nothing, and so needs no variable to stand for it.
    Lone,
}

/// Inequalities between the variables of a [`Table`] and the constants of a [`Hierarchy`].
///
/// It is always standardised and satisfiable: an operation that would make it otherwise gives a
/// [`Conflict`], after which the ordering means nothing. Substitutions go to the table.
///
/// ```
/// use tylab_subtype::{Algorithm, Hierarchy, Ordering, Reason, Side};
/// use tylab_types::{Env, Printer, Table};
///
/// let env = Env::default();
/// let edges = Hierarchy::builder().edge("Cat", "Pet").edge("Dog", "Pet").edge("Pet", "Animal");
/// let hierarchy = edges.build(&env).unwrap();
/// let (mut table, mut ordering) = (Table::new(), Ordering::new(&env, &hierarchy, Algorithm::Improved));
///
/// // Cat <= a and [Dog] <= [a], so Pet <= a.
/// let (start, a) = (ordering.mark(), ordering.variable(&mut table));
/// let [cat, dog, pet] = ["Cat", "Dog", "Pet"].map(|name| table.named(name.into(), &[]));
/// let (dogs, list) = (table.list(dog), table.list(a));
/// ordering.enrich(&mut table, cat, a, Reason::new(0))?;
/// ordering.enrich(&mut table, dogs, list, Reason::new(1))?;
/// let lower = ordering.bounds(&mut table, a, Side::Below);
/// assert!(table.equal(lower[0], pet));
///
/// // The best type that `[a]` can have is the least.
/// ordering.simplify(&mut table, start, &[list])?;
/// assert_eq!(Printer::new().ty(&table, list), "[Pet]");
/// # Ok::<(), Box<tylab_subtype::Conflict>>(())
/// ```
pub struct Ordering<'h> {
    env: &'h Env,
    hierarchy: &'h Hierarchy,
    algorithm: Algorithm,
    nodes: Vec<Node>,
    /// The variables that have been made one.
    classes: UnionFind,
    /// By the handle of a variable, one more than its node.
    ids: Vec<u32>,
    /// The variables that may be alive, those of the innermost mark last.
    live: Vec<Id>,
    weight: Weight,
    /// The families that signatures have made or added to.
    extended: FxHashMap<usize, Family>,
    family_count: usize,
    /// The places that signatures have given to constants.
    places: FxHashMap<Type, Place>,
    /// For each rigid variable, the number of the first variable in its scope.
    rigid_births: FxHashMap<Ty, u32>,
    /// The pairs of analogous rigid variables.
    analogies: Vec<[Place; 2]>,
    watches: Vec<Watch>,
    /// The watches that may be pending, those of the innermost mark last.
    watched: Vec<usize>,
    wanted: Vec<Wanted>,
    /// The predicates that still decide types: by functional dependencies, or as equalities.
    dependent: Vec<Wanted>,
    /// By class and family, the constructors that are instances.
    instances: FxHashMap<(Name, usize), Bits>,
    /// Which types count as numbers.
    pub(crate) numbers: Numbers,
    /// The inequalities that wait to see which kind of number their upper side is.
    deferred: Vec<Deferred>,
    /// Whether a number has been coerced to or from a type outside the hierarchy.
    pub(crate) has_bridged_numbers: bool,
    /// Whether the context of a signature has had an equality.
    pub(crate) has_given_equalities: bool,
    /// Whether the scheme that is being simplified is only for people to read.
    pub(crate) is_for_reading: bool,
    /// Given predicates, by the head of their first argument.
    givens: FxHashMap<Type, Vec<Ty>>,
    /// Why each expanded variable has its shape.
    expansions: Vec<(Ty, Reason)>,
    /// Variables whose neighbours have not yet heard of their smaller domains.
    narrowed: Vec<Id>,
    /// Watches whose arrows have turned out to be tables.
    due: Vec<usize>,
    /// What to undo if a trial fails. It is `None` outside trials.
    trail: Option<Vec<Change>>,
    walks: u32,
}

impl<'h> Ordering<'h> {
    /// The initial ordering. `env` gives variances and colours, and `algorithm` says whether
    /// schemes are standardised and simplified.
    pub fn new(env: &'h Env, hierarchy: &'h Hierarchy, algorithm: Algorithm) -> Ordering<'h> {
        Ordering {
            env,
            hierarchy,
            algorithm,
            nodes: Vec::new(),
            classes: UnionFind::default(),
            ids: Vec::new(),
            live: Vec::new(),
            weight: Weight::default(),
            extended: FxHashMap::default(),
            family_count: hierarchy.families.len(),
            places: FxHashMap::default(),
            rigid_births: FxHashMap::default(),
            analogies: Vec::new(),
            watches: Vec::new(),
            watched: Vec::new(),
            wanted: Vec::new(),
            dependent: Vec::new(),
            instances: FxHashMap::default(),
            numbers: Numbers::Inferred,
            deferred: Vec::new(),
            has_bridged_numbers: false,
            has_given_equalities: false,
            is_for_reading: false,
            givens: FxHashMap::default(),
            expansions: Vec::new(),
            narrowed: Vec::new(),
            due: Vec::new(),
            trail: None,
            walks: 0,
        }
    }

    /// The present moment.
    pub fn mark(&self) -> Mark {
        let (birth, live) = (self.nodes.len() as u32, self.live.len());
        Mark {
            birth,
            live,
            wanted: self.wanted.len(),
            dependent: self.dependent.len(),
            deferred: self.deferred.len(),
            watches: self.watched.len(),
            weight: self.weight,
        }
    }

    /// A new variable of kind `*`, related to nothing.
    pub fn variable(&mut self, table: &mut Table) -> Ty {
        let ty = table.fresh();
        self.add(ty, self.nodes.len() as u32);
        ty
    }

    /// Takes in, as new, the variables of `ty` that it did not make.
    pub fn adopt(&mut self, table: &Table, ty: Ty) {
        for variable in table.open_variables(&[ty]) {
            if self.id(variable).is_none() {
                self.add(variable, self.nodes.len() as u32);
            }
        }
    }

    /// The number of variables in the part since `mark`, with the older ones next to them.
    pub(crate) fn size(&mut self, mark: Mark) -> usize {
        self.part(mark).len()
    }

    fn part(&mut self, mark: Mark) -> Vec<Id> {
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

    fn add(&mut self, ty: Ty, birth: u32) -> Id {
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
        if self.ids.len() <= ty.index() {
            self.ids.resize(2 * ty.index() + 64, 0);
        }
        self.ids[ty.index()] = id as u32 + 1;
        self.live.push(id);
        self.weight.all += 1;
        id
    }

    fn id(&self, variable: Ty) -> Option<Id> {
        (*self.ids.get(variable.index())? as usize).checked_sub(1).filter(|&id| self.is_alive(id))
    }

    /// A variable that the ordering did not make is taken to be older than every mark.
    fn head(&mut self, table: &Table, head: Ty) -> Head {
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
    fn find(&mut self, id: Id) -> Option<Id> {
        let root = match self.nodes[id].state {
            State::Merged => self.classes.leader(id as u32) as usize,
            _ => id,
        };
        self.is_alive(root).then_some(root)
    }

    fn is_alive(&self, id: Id) -> bool {
        self.nodes[id].state == State::Alive
    }

    fn alive_since(&self, mark: Mark) -> Vec<Id> {
        self.live[mark.live..].iter().copied().filter(|&id| self.is_alive(id)).collect()
    }

    fn neighbour(&mut self, id: Id, side: Side, position: usize) -> Option<Id> {
        self.find(self.nodes[id].edges[side as usize][position].to as usize)
    }

    /// The other variables next to `id` on one side, each once. Stale edges are dropped on the way.
    fn neighbours(&mut self, id: Id, side: Side) -> Ids {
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

    fn partner(&mut self, id: Id) -> Option<Id> {
        self.find(self.nodes[id].partner? as usize)
    }

    /// The variables that paths of edges in either direction join to `start`, in order of distance.
    fn component(&mut self, start: Id) -> Ids {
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

    fn start_walk(&mut self) -> u32 {
        self.walks += 1;
        self.walks
    }

    fn first_visit(&mut self, id: Id, walk: u32) -> bool {
        std::mem::replace(&mut self.nodes[id].visit, walk) != walk
    }

    fn family(&self, number: usize) -> &Family {
        self.extended.get(&number).unwrap_or_else(|| &self.hierarchy.families[number])
    }

    fn family_of(&self, id: Id) -> Option<&Family> {
        Some(self.family(self.nodes[id].family? as usize))
    }

    /// How a type with this head varies with its arguments. A variable takes the rank of the
    /// constants that it is related to, and has no other.
    fn rank(&mut self, table: &Table, head: Ty) -> Rank<'h> {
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

/// A variance for each argument.
enum Rank<'h> {
    All(Variance),
    Shared(&'h [Variance]),
    Own(Arc<[Variance]>),
}

impl Rank<'_> {
    fn at(&self, position: usize) -> Variance {
        let variances = match self {
            Rank::All(variance) => return *variance,
            Rank::Shared(variances) => variances,
            Rank::Own(variances) => &**variances,
        };
        variances.get(position).copied().unwrap_or(Variance::Invariant)
    }
}

fn invariant(kind: Kind) -> Arc<[Variance]> {
    kind.arguments().map(|_| Variance::Invariant).collect()
}

/// The predicate `lower <= upper`.
fn inequality(table: &mut Table, (lower, upper): (Ty, Ty)) -> Ty {
    table.predicate(tylab_types::known::SUBTYPE, &[lower, upper])
}

/// The sides of a predicate `lower <= upper`.
fn as_inequality(table: &Table, predicate: Ty) -> Option<(Ty, Ty)> {
    let Type::App(partial, upper) = table.view(predicate) else { return None };
    let Type::App(class, lower) = table.view(partial) else { return None };
    (table.view(class) == Type::Con(tylab_types::known::SUBTYPE)).then_some((lower, upper))
}
