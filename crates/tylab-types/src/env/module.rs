//! What one module declares, and what is built in.

use std::sync::{Arc, LazyLock, Mutex, OnceLock, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_names::{ModuleId, Name, known};

use super::stored::Stored;
use super::{OnceMap, Selection};
use crate::{
    Class, Constructor, DataType, Equation, Family, Instance, Kind, Predicate, Scheme, Synonym,
    Table, Types, Value,
};

/// What one module declares. Importers share it, and read it without locks.
#[derive(Clone)]
pub struct Declarations {
    pub(super) module: ModuleId,
    /// A slot is empty until its binding is inferred, perhaps on another thread.
    pub(super) values: FxHashMap<Name, OnceLock<Value>>,
    pub(super) data_types: FxHashMap<Name, DataType>,
    pub(super) constructors: FxHashMap<Name, Constructor>,
    pub(super) synonyms: FxHashMap<Name, Synonym>,
    pub(super) classes: FxHashMap<Name, Class>,
    pub(super) families: FxHashMap<Name, Family>,
    /// The instances of open type families.
    pub(super) equations: Vec<Arc<Equation>>,
    /// Sets of constructors and pattern synonyms that are said to cover their type.
    pub(super) complete_sets: Vec<Vec<Name>>,
    pub(super) instances: Vec<Arc<Instance>>,
    /// Positions in `instances`. It is built once, and every importer reads it.
    index: FxHashMap<Selection, smallvec::SmallVec<[u32; 2]>>,
    pub(super) escaping_selectors: Vec<Name>,
    /// For a constructor, field or method: the type arguments that stand for erased kind variables.
    pub(super) kind_arguments: FxHashMap<Name, Vec<usize>>,
    /// The modules that it reaches which have instances of families. Those have been compared.
    family_sources: FxHashSet<ModuleId>,
    /// The instances of each data family, as names of data types.
    pub(super) data_instances: FxHashMap<Name, Vec<Name>>,
    /// If the module was unpacked, its values and instances are here instead.
    pub(super) stored: Option<Arc<Stored>>,
}

impl Declarations {
    pub(super) fn new(module: ModuleId) -> Declarations {
        Declarations {
            module,
            values: FxHashMap::default(),
            data_types: FxHashMap::default(),
            constructors: FxHashMap::default(),
            synonyms: FxHashMap::default(),
            classes: FxHashMap::default(),
            families: FxHashMap::default(),
            equations: Vec::new(),
            complete_sets: Vec::new(),
            instances: Vec::new(),
            index: FxHashMap::default(),
            escaping_selectors: Vec::new(),
            kind_arguments: FxHashMap::default(),
            family_sources: FxHashSet::default(),
            data_instances: FxHashMap::default(),
            stored: None,
        }
    }

    /// The module.
    pub fn module(&self) -> ModuleId {
        self.module
    }

    /// Its instances, in order.
    pub fn instances(&self) -> &[Arc<Instance>] {
        self.stored.as_ref().map_or(&self.instances, |stored| stored.instances())
    }

    /// Whether it has instances of classes or of type families.
    pub(super) fn has_instances(&self) -> bool {
        let has_stored = self.stored.as_ref().is_some_and(|stored| stored.has_instances());
        has_stored || !self.instances.is_empty() || !self.equations.is_empty()
    }

    /// Its instances of open type families, in order.
    #[doc(hidden)]
    pub fn equations(&self) -> &[Arc<Equation>] {
        &self.equations
    }

    /// The heads of its instances of data families, in no fixed order.
    #[doc(hidden)]
    pub fn data_instance_heads(&self) -> impl Iterator<Item = &Scheme> {
        let names = self.data_instances.values().flatten();
        names.filter_map(|name| self.data_types.get(name)?.instance_head.as_ref())
    }

    /// Whether both declare the same types, classes and instances. Values may differ.
    pub fn same_types(&self, other: &Declarations) -> bool {
        self.data_types == other.data_types
            && self.constructors == other.constructors
            && self.kind_arguments == other.kind_arguments
            && self.synonyms == other.synonyms
            && self.classes == other.classes
            && self.families == other.families
            && self.equations == other.equations
            && self.instances() == other.instances()
    }

    pub(super) fn add_instance(&mut self, instance: Arc<Instance>) {
        for selection in Selection::all_with(&instance) {
            self.index.entry(selection).or_default().push(self.instances.len() as u32);
        }
        self.instances.push(instance);
    }

    /// Adds the instances of the `selection` to those `found`.
    pub(super) fn select(&self, selection: Selection, found: &mut Vec<Arc<Instance>>) {
        if let Some(stored) = &self.stored {
            found.extend(stored.select(selection).cloned());
        } else if let Some(positions) = self.index.get(&selection) {
            found.extend(positions.iter().map(|&at| self.instances[at as usize].clone()));
        }
    }

    pub(super) fn add_data_type(&mut self, data: DataType, constructors: Vec<Constructor>) {
        if let Some(family) = data.family() {
            self.data_instances.entry(family).or_default().push(data.name);
        }
        self.data_types.insert(data.name, data);
        self.constructors.extend(constructors.into_iter().map(|it| (it.name, it)));
    }

    pub(super) fn add_signatures(
        &mut self,
        name: Name,
        kind: Kind,
        signatures: Vec<(Name, Scheme)>,
    ) {
        let constructors = signatures.into_iter().enumerate();
        let constructors: Vec<_> = constructors
            .filter_map(|(tag, (name, scheme))| Constructor::new(name, tag, scheme))
            .collect();
        let names = constructors.iter().map(|constructor| constructor.name).collect();
        self.add_data_type(DataType::new(name, kind, names), constructors);
    }

    fn add_tuple(&mut self, arity: usize) {
        let scheme = Scheme::build(|table| {
            let components: Types = (0..arity).map(|_| table.fresh()).collect();
            let tuple = table.tuple(&components);
            table.funs(&components, tuple)
        });
        let name = known::tuple(arity);
        self.add_signatures(name, Kind::of_arity(arity), vec![(name, scheme)]);
    }
}

/// Lists, the arrow, and the tuples that nearly every program uses.
static BUILT_IN: LazyLock<Declarations> = LazyLock::new(|| {
    let mut declarations = Declarations::new(known::BUILTIN);
    let list_of = |table: &mut Table| {
        let element = table.fresh();
        (element, table.list(element))
    };
    let nil = Scheme::build(|table| list_of(table).1);
    let cons = Scheme::build(|table| {
        let (element, list) = list_of(table);
        table.funs(&[element, list], list)
    });
    let constructors = vec![(known::LIST, nil), (known::CONS, cons)];
    declarations.add_signatures(known::LIST, Kind::of_arity(1), constructors);
    declarations.add_signatures(known::ARROW, Kind::of_arity(2), Vec::new());
    (0..=4).for_each(|arity| declarations.add_tuple(arity));
    declarations
});

/// Tuples have any width, so a wide one is declared when it is first met.
#[inline]
pub(super) fn built_in(name: Name) -> &'static Declarations {
    if matches!(name, known::LIST | known::CONS | known::PAIR) { &BUILT_IN } else { tuples(name) }
}

fn tuples(name: Name) -> &'static Declarations {
    static WIDE: LazyLock<Mutex<FxHashMap<usize, &Declarations>>> = LazyLock::new(Mutex::default);
    if BUILT_IN.constructors.contains_key(&name) {
        return &BUILT_IN;
    }
    let Some(arity) = known::tuple_arity(name) else {
        return super::unboxed::declarations(name).unwrap_or_else(|| implicit(name));
    };
    WIDE.lock().unwrap_or_else(PoisonError::into_inner).entry(arity).or_insert_with(|| {
        let mut declarations = Declarations::new(known::BUILTIN);
        declarations.add_tuple(arity);
        Box::leak(Box::new(declarations))
    })
}

impl super::Env {
    /// The pairs of imported modules whose instances of families meet here for the first time.
    #[doc(hidden)]
    pub fn newly_met_families(&mut self) -> Vec<[Arc<Declarations>; 2]> {
        let has_instances =
            |it: &&Arc<Declarations>| !(it.equations.is_empty() && it.data_instances.is_empty());
        let mut sources: Vec<_> = self.imported.values().filter(has_instances).cloned().collect();
        sources.retain(|it| !it.module.is_bundled());
        sources.sort_by_key(|it| it.module);
        let mut witnesses: Vec<_> =
            self.imported.values().filter(|it| !it.family_sources.is_empty()).collect();
        witnesses.sort_by_key(|it| std::cmp::Reverse(it.family_sources.len()));
        let mut pairs = Vec::new();
        for (at, later) in sources.iter().enumerate() {
            for earlier in &sources[..at] {
                let has_met = |it: &&Arc<Declarations>| {
                    let reaches =
                        |other: ModuleId| it.module == other || it.family_sources.contains(&other);
                    reaches(earlier.module) && reaches(later.module)
                };
                if !witnesses.iter().any(has_met) {
                    pairs.push([earlier.clone(), later.clone()]);
                }
            }
        }
        self.own_mut().family_sources = sources.iter().map(|it| it.module).collect();
        pairs
    }

    /// Declares what the module's `COMPLETE` pragmas say.
    #[doc(hidden)]
    pub fn add_complete_sets(&mut self, sets: Vec<Vec<Name>>) {
        if !sets.is_empty() {
            self.own_mut().complete_sets = sets;
        }
    }

    /// The sets of constructors and pattern synonyms that `COMPLETE` pragmas name.
    #[doc(hidden)]
    pub fn complete_sets(&self) -> Vec<&[Name]> {
        let modules = self.imports().into_iter().chain([self.own()]);
        modules.flat_map(|module| &module.complete_sets).map(Vec::as_slice).collect()
    }
}

/// The functions that a front end turns implicit parameters into, declared when they are first met:
///
/// ```text
/// ?x        :: (?x :: a) => a
/// let ?x ?y :: a -> b -> ((?x :: a, ?y :: b) => r) -> r
/// ```
fn implicit(name: Name) -> &'static Declarations {
    static MET: LazyLock<OnceMap<Name, Declarations>> = LazyLock::new(OnceMap::default);
    let bound = name.as_str().strip_prefix("let ");
    if bound.is_none() && !Predicate::is_implicit(name) {
        return &BUILT_IN;
    }
    MET.get_or_init(name, || {
        let scheme = Scheme::build(|table| {
            let (mut types, mut context) = (Types::new(), Types::new());
            for parameter in bound.unwrap_or(name.as_str()).split(' ') {
                let ty = table.fresh();
                types.push(ty);
                context.push(table.implicit(known::BUILTIN.name(parameter), ty));
            }
            if bound.is_none() {
                return table.forall(&[], &context, types[0]);
            }
            let result = table.fresh();
            types.push(table.forall(&[], &context, result));
            table.funs(&types, result)
        });
        let mut declarations = Declarations::new(known::BUILTIN);
        declarations.values.insert(name, OnceLock::from(Value::from(scheme)));
        declarations
    })
}
