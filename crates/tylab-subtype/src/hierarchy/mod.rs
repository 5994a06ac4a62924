//! The initial ordering: which type constructors are subtypes of which (sections 1.1 and 1.2).

mod conditions;
mod family;

use std::sync::Arc;

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;
use tylab_types::{Env, Kind, Name, Table, Variance, known};

pub use self::conditions::Flaw;
pub use self::family::Side;
pub(crate) use self::family::{Family, Member, Place};
use crate::codes::MOST_RELATED_TYPES;

/// A partial order on type constructors that meets the thesis's conditions.
///
/// ```
/// use tylab_subtype::Hierarchy;
/// use tylab_types::Env;
///
/// let env = Env::default();
/// let shapes = Hierarchy::builder().edge("Square", "Oblong").edge("Oblong", "Shape");
/// assert!(shapes.clone().build(&env).unwrap().is_subtype("Square", "Shape"));
///
/// let flaws = shapes.edge("Shape", "Square").build(&env).unwrap_err();
/// assert_eq!(flaws[0].to_string(), "`Shape` and `Square` would each be below the other");
/// ```
#[derive(Clone, Default, Debug)]
pub struct Hierarchy {
    pub(crate) families: Vec<Family>,
    places: FxHashMap<Name, Place>,
    /// Which members the class of analogies pairs.
    pub(crate) analogies: Vec<[Place; 2]>,
    pub(crate) conventions: Conventions,
    /// Whether an instance of a user's class has an inequality in its context.
    pub(crate) has_bounded_instances: bool,
}

/// The types, classes and functions that have a meaning of their own to inference. `library.rs` has
/// those of Haskell.
#[derive(Clone, Default, Debug)]
pub(crate) struct Conventions {
    pub(crate) constant_functions: Option<Name>,
    pub(crate) negative_literals: Option<Name>,
    pub(crate) analogy: Option<Name>,
    /// The classes that a variable has without saying so, if all types within its bounds have them.
    pub(crate) implied: Vec<Name>,
    /// The constructor whose edges are left out.
    pub(crate) hidden: Option<Name>,
    /// A constructor, and the synonym that it is printed as.
    pub(crate) spelling: Option<[Name; 2]>,
    /// The classes of numbers. A variable with one of them is a number unless something says otherwise.
    pub(crate) numeric: Vec<Name>,
    /// Functions that are taken to work on numbers at first, though their classes have other instances.
    pub(crate) on_numbers: Vec<Name>,
    /// The classes whose methods give the same answers before and after the library's coercions,
    /// except that those round very large numbers.
    pub(crate) commuting: Vec<Name>,
    /// The classes that no choice of a type takes into account: bounds or analogies decide them.
    pub(crate) ignored: Vec<Name>,
    /// Whether a recursive value such as a table of results is computed once, as in Haskell.
    pub(crate) shares_values: bool,
    /// The type that `String` is coerced to and from. With it come the other coercions that are no edges.
    pub(crate) text: Option<Name>,
}

/// A [`Hierarchy`] whose conditions have not been checked yet.
#[derive(Clone, Default, Debug)]
#[must_use]
pub struct HierarchyBuilder {
    pub(crate) edges: Vec<[Name; 2]>,
    tables: Vec<Name>,
    colours: Vec<Name>,
    pub(crate) conventions: Conventions,
}

impl Hierarchy {
    /// A hierarchy without edges, to add them to.
    pub fn builder() -> HierarchyBuilder {
        HierarchyBuilder::default()
    }

    /// Whether a path of edges, perhaps of none, leads up from `lower` to `upper`.
    pub fn is_subtype(&self, lower: impl Into<Name>, upper: impl Into<Name>) -> bool {
        let (lower, upper) = (lower.into(), upper.into());
        let is_below = |(a, b): (Place, Place)| {
            a.family == b.family && self.families[a.family].is_below(a.index, b.index)
        };
        lower == upper || self.place(lower).zip(self.place(upper)).is_some_and(is_below)
    }

    /// Makes this the hierarchy that the engine uses for all that it infers in `env`.
    pub fn install(self, env: &mut Env) {
        env.attach(Arc::new(self));
    }

    /// Whether an edge leads to this constructor or from it.
    #[doc(hidden)]
    pub fn relates(&self, name: Name) -> bool {
        self.places.contains_key(&name)
    }

    /// The constructors from `lowest` up to `highest`.
    pub(crate) fn between(&self, lowest: Name, highest: Name) -> Vec<Name> {
        let Some(place) = self.place(lowest) else { return Vec::new() };
        let family = &self.families[place.family];
        let mut names = family.names(family.beyond(place.index, Side::Above));
        names.retain(|&name| self.is_subtype(name, highest));
        names
    }

    pub(crate) fn place(&self, name: Name) -> Option<Place> {
        self.places.get(&name).copied()
    }
}

impl HierarchyBuilder {
    /// Adds `lower <= upper`. A constructor that the environment does not declare has no arguments.
    pub fn edge(mut self, lower: impl Into<Name>, upper: impl Into<Name>) -> HierarchyBuilder {
        self.edges.push([lower.into(), upper.into()]);
        self
    }

    /// Makes a class a colour: related types must all have it, or none.
    pub fn colour(mut self, class: impl Into<Name>) -> HierarchyBuilder {
        let class = class.into();
        self.colours.push(class);
        self.conventions.implied.push(class);
        self
    }

    /// Gives a constructor the rank of an arrow, and lets coercions into it keep its key type.
    pub fn table(mut self, name: impl Into<Name>) -> HierarchyBuilder {
        self.tables.push(name.into());
        self
    }

    /// Names the arrow of the functions that ignore their parameter.
    pub fn constant_functions(mut self, name: impl Into<Name>) -> HierarchyBuilder {
        self.conventions.constant_functions = Some(name.into());
        self
    }

    /// Names the type of whole literals below zero.
    pub fn negative_literals(mut self, name: impl Into<Name>) -> HierarchyBuilder {
        self.conventions.negative_literals = Some(name.into());
        self
    }

    /// Names a class whose instances pair constructors one to one, and in their order.
    pub fn analogy(mut self, class: impl Into<Name>) -> HierarchyBuilder {
        self.conventions.analogy = Some(class.into());
        self
    }

    /// The hierarchy, with the kinds, variances and instances that `env` declares.
    pub fn build(self, env: &Env) -> Result<Hierarchy, Vec<Flaw>> {
        let (hierarchy, flaws) = self.build_anyway(env);
        if flaws.is_empty() { Ok(hierarchy) } else { Err(flaws) }
    }

    /// Leaves out the edges that cannot stand. Inference is sound under the other flaws.
    pub(crate) fn build_anyway(mut self, env: &Env) -> (Hierarchy, Vec<Flaw>) {
        let (mut hierarchy, mut flaws) = (Hierarchy::default(), Vec::new());
        let mut edges = std::mem::take(&mut self.edges);
        edges.retain(|&[lower, upper]| {
            let ranks = [lower, upper].map(|name| self.rank(env, name));
            let is_even = ranks[0] == ranks[1];
            if !is_even {
                flaws.push(Flaw::Ranks([lower, upper], ranks.map(|it| it.1)));
            }
            is_even
        });
        for component in components(&edges) {
            self.add_family(env, &component, &mut hierarchy, &mut flaws);
        }
        flaws.extend(hierarchy.families.iter().filter_map(conditions::semilattice));
        flaws.extend(self.colours.iter().flat_map(|&it| conditions::colour(&hierarchy, env, it)));
        let pairs = self.conventions.analogy.map_or(&[][..], |class| env.instances(class));
        let places = |[a, b]: [Name; 2]| Some([hierarchy.place(a)?, hierarchy.place(b)?]);
        hierarchy.analogies = pairs.iter().filter_map(|it| places(constructors(it)?)).collect();
        let mut instances = self
            .conventions
            .implied
            .iter()
            .filter(|it| !it.module().is_bundled())
            .flat_map(|&it| env.instances(it));
        hierarchy.has_bounded_instances =
            instances.any(|it| it.header.names().any(|it| it == known::SUBTYPE));
        hierarchy.conventions = self.conventions;
        (hierarchy, flaws)
    }

    fn rank(&self, env: &Env, name: Name) -> (Kind, Arc<[Variance]>) {
        let kind = env.kind(name).unwrap_or(Kind::STAR);
        (kind, env.variances(if self.tables.contains(&name) { known::ARROW } else { name }, kind))
    }

    fn add_family(
        &self,
        env: &Env,
        edges: &[[Name; 2]],
        hierarchy: &mut Hierarchy,
        flaws: &mut Vec<Flaw>,
    ) {
        let (kind, rank) = self.rank(env, edges[0][0]);
        let (mut family, number) = (Family::new(kind, rank), hierarchy.families.len());
        family.spelling = self.conventions.spelling;
        for &edge in edges {
            let is_new = edge.iter().filter(|it| !hierarchy.places.contains_key(it)).count();
            if family.members.len() + is_new > MOST_RELATED_TYPES {
                flaws.push(Flaw::TooLarge(edge[0]));
                break;
            }
            let [lower, upper] = edge.map(|name| {
                let add = || Place { family: number, index: family.add(Member::Constructor(name)) };
                let index = hierarchy.places.entry(name).or_insert_with(add).index;
                if self.tables.contains(&name) {
                    family.tables.insert(index);
                }
                index
            });
            match family.is_below(upper, lower) {
                true => flaws.push(Flaw::Cycle(edge)),
                false => family.connect(lower, upper),
            }
        }
        hierarchy.families.push(family);
    }
}

/// The edges of each connected component, all in their order.
fn components(edges: &[[Name; 2]]) -> Vec<Vec<[Name; 2]>> {
    let (mut numbers, mut sets) = (FxHashMap::default(), UnionFind::<usize>::new(edges.len()));
    for (at, edge) in edges.iter().enumerate() {
        edge.iter().for_each(|&name| _ = sets.union(at, *numbers.entry(name).or_insert(at)));
    }
    let (mut positions, mut components) = (FxHashMap::default(), Vec::new());
    for (at, &edge) in edges.iter().enumerate() {
        let position = *positions.entry(sets.find_mut(at)).or_insert(components.len());
        components.resize_with(components.len().max(position + 1), Vec::new);
        components[position].push(edge);
    }
    components
}

/// The arguments of an instance, if they are two bare constructors and it has no context.
pub(crate) fn constructors(instance: &tylab_types::Instance) -> Option<[Name; 2]> {
    let mut table = Table::new();
    let header = table.instantiate_scheme(&instance.header);
    let bare = |ty| table.as_named(ty).filter(|(_, arguments)| arguments.is_empty()).map(|it| it.0);
    match *table.spine(header.body).1 {
        [first, second] if header.context.is_empty() => Some([bare(first)?, bare(second)?]),
        _ => None,
    }
}
