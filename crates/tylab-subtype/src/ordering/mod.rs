//! Subtype orderings: a hierarchy extended with type variables (chapter 1 and sections 3.3 to 3.5).
//!
//! The thesis copies an ordering at each step and keeps its transitive closure. Here there is one
//! graph, changed in place, so its UNION is just adding edges. Only variables are nodes. What the
//! constants say about a variable is its *domain*, the set of constants that it may still be.
//!
//! Read the files in this order:
//!
//! | file | what it does | in the thesis |
//! | --- | --- | --- |
//! | `graph.rs` | finds nodes and their neighbours | |
//! | `enrich.rs` | splits an inequality between types into edges | MATCH2, ORDERSET, ENRICH, ARROW |
//! | `standardise.rs` | narrows the domains along edges | the conditions of UNION; TOP, BOTTOM, GLB, LUB, MAX, MIN |
//! | `occurrences.rs`, `simplify.rs` | removes variables | EQUP, EQDOWN, MOVEUP, MOVEDOWN, SIMPLIFY |
//! | `substitute.rs` | replaces a variable | APPLYSUBST, and collapsing cycles |
//! | `generalise.rs`, `reduction.rs` | makes a scheme's context | *gen*, and the transitive reduction |
//! | `satisfy.rs` | chooses a constant for each variable | SATISFY |
//! | `colours.rs`, `inhabitants.rs` | proves class predicates | CTOP, CBOTTOM, COLOURU, COLOURD |
//! | `analogies.rs` | links the variables of `inverse` | analogous variables |
//!
//! The thesis has nothing like the others:
//!
//! | file | what it does |
//! | --- | --- |
//! | `least.rs` | calls each method at the least type that has an instance |
//! | `twins.rs` | merges variables that stand for one least upper bound |
//! | `local.rs` | generalises local functions that mention a parameter |
//! | `signatures.rs` | makes constants of a signature's variables |
//! | `tables.rs` | keeps the key types of tables |
//! | `bridges.rs` | coerces to and from Haskell's strings and other numbers |
//! | `dependencies.rs` | obeys functional dependencies, equalities and type families |
//! | `conflict.rs`, `trials.rs` | explains an error; undoes a choice |

mod analogies;
mod bridges;
mod colours;
mod conflict;
mod dependencies;
mod enrich;
mod generalise;
mod graph;
mod inhabitants;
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
