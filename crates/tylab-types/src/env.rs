//! The declarations in scope: a module's own, and those of all that it imports.

use std::any::Any;
use std::sync::{Arc, LazyLock, Mutex, OnceLock, PoisonError, RwLock};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tylab_names::{ModuleId, Name, known};

use crate::{
    Class, Constructor, DataType, Instance, Kind, Scheme, Synonym, Table, Types, Value, Variance,
};

/// What one module declares. Importers share it, and read it without locks.
#[derive(Clone)]
pub struct Declarations {
    module: ModuleId,
    /// A slot is empty until its binding is inferred, perhaps on another thread.
    values: FxHashMap<Name, OnceLock<Value>>,
    data_types: FxHashMap<Name, DataType>,
    constructors: FxHashMap<Name, Constructor>,
    synonyms: FxHashMap<Name, Synonym>,
    classes: FxHashMap<Name, Class>,
    instances: Vec<Arc<Instance>>,
    escaping_selectors: Vec<Name>,
}

impl Declarations {
    fn new(module: ModuleId) -> Declarations {
        Declarations {
            module,
            values: FxHashMap::default(),
            data_types: FxHashMap::default(),
            constructors: FxHashMap::default(),
            synonyms: FxHashMap::default(),
            classes: FxHashMap::default(),
            instances: Vec::new(),
            escaping_selectors: Vec::new(),
        }
    }

    /// The module.
    pub fn module(&self) -> ModuleId {
        self.module
    }

    /// Its instances, in order.
    pub fn instances(&self) -> &[Arc<Instance>] {
        &self.instances
    }

    /// Whether both declare the same types, classes and instances. Values may differ.
    pub fn same_types(&self, other: &Declarations) -> bool {
        (&self.data_types, &self.constructors, &self.synonyms, &self.classes, &self.instances)
            == (
                &other.data_types,
                &other.constructors,
                &other.synonyms,
                &other.classes,
                &other.instances,
            )
    }

    fn add_data_type(&mut self, data: DataType, constructors: Vec<Constructor>) {
        self.data_types.insert(data.name, data);
        self.constructors.extend(constructors.into_iter().map(|it| (it.name, it)));
    }

    fn add_signatures(&mut self, name: Name, kind: Kind, signatures: Vec<(Name, Scheme)>) {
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
fn built_in(name: Name) -> &'static Declarations {
    if matches!(name, known::LIST | known::CONS | known::PAIR) { &BUILT_IN } else { tuples(name) }
}

fn tuples(name: Name) -> &'static Declarations {
    static WIDE: LazyLock<Mutex<FxHashMap<usize, &Declarations>>> = LazyLock::new(Mutex::default);
    if BUILT_IN.constructors.contains_key(&name) {
        return &BUILT_IN;
    }
    let Some(arity) = known::tuple_arity(name) else { return &BUILT_IN };
    WIDE.lock().unwrap_or_else(PoisonError::into_inner).entry(arity).or_insert_with(|| {
        let mut declarations = Declarations::new(known::BUILTIN);
        declarations.add_tuple(arity);
        Box::leak(Box::new(declarations))
    })
}

pub(crate) type Variances = FxHashMap<Name, Arc<[Variance]>>;

type Instances = SmallVec<[Arc<Instance>; 1]>;

/// Everything that inference in one module may look up.
///
/// ```
/// use tylab_types::{Env, Matching, Scheme};
///
/// let mut env = Env::default();
/// env.declare("not", Scheme::parse("Bool -> Bool")?);
/// env.declare_data("Term", [("Zero", Scheme::parse("Term Int")?)]);
/// assert_eq!(env.constructor("Zero".into()).unwrap().matching, Matching::Refining);
/// # Ok::<(), tylab_types::ParseError>(())
/// ```
#[derive(Clone)]
pub struct Env {
    own: Arc<Declarations>,
    imported: FxHashMap<ModuleId, Arc<Declarations>>,
    by_class: FxHashMap<Name, Vec<Arc<Instance>>>,
    by_head: FxHashMap<(Name, Option<Name>), Instances>,
    defaults: Option<Vec<Scheme>>,
    attachments: Vec<Arc<dyn Any + Send + Sync>>,
    /// Those that have been asked for so far.
    pub(crate) variances: Arc<RwLock<Variances>>,
}

/// An environment for a language without modules, which knows only lists, tuples and `Bool`.
impl Default for Env {
    fn default() -> Env {
        let mut env = Env::new(known::EMBEDDED, []);
        let boolean = Scheme::constant(known::BOOL);
        env.declare_data(known::BOOL, [(known::FALSE, boolean.clone()), (known::TRUE, boolean)]);
        env
    }
}

/// Declaring.
impl Env {
    /// The environment of `module` before its own declarations. `imports` holds every module that
    /// it reaches, directly or not.
    pub fn new(module: ModuleId, imports: impl IntoIterator<Item = Arc<Declarations>>) -> Env {
        let mut env = Env {
            own: Arc::new(Declarations::new(module)),
            imported: FxHashMap::default(),
            by_class: FxHashMap::default(),
            by_head: FxHashMap::default(),
            defaults: None,
            attachments: Vec::new(),
            variances: Arc::default(),
        };
        for import in imports {
            if env.imported.insert(import.module, import.clone()).is_none() {
                import.instances.iter().for_each(|instance| env.index(instance));
            }
        }
        env
    }

    fn index(&mut self, instance: &Arc<Instance>) {
        self.by_class.entry(instance.class).or_default().push(instance.clone());
        self.by_head.entry((instance.class, instance.head)).or_default().push(instance.clone());
    }

    fn own_mut(&mut self) -> &mut Declarations {
        Arc::make_mut(&mut self.own)
    }

    /// Makes room for so many more values.
    pub fn reserve(&mut self, values: usize) {
        self.own_mut().values.reserve(values);
    }

    /// Declares a value whose type is known.
    pub fn declare(&mut self, name: impl Into<Name>, value: impl Into<Value>) {
        self.own_mut().values.insert(name.into(), OnceLock::from(value.into()));
    }

    /// Declares a value whose type will be [`publish`](Self::publish)ed when it is inferred.
    pub fn announce(&mut self, name: Name) {
        self.own_mut().values.entry(name).or_default();
    }

    /// Gives an announced value its type, unless it has one. Any thread may do this.
    pub fn publish(&self, name: Name, value: Value) {
        if let Some(slot) = self.own.values.get(&name) {
            slot.get_or_init(|| value);
        }
    }

    /// Declares a data type by the signatures of its constructors, as a GADT is written.
    pub fn declare_data<N: Into<Name>>(
        &mut self,
        name: impl Into<Name>,
        constructors: impl IntoIterator<Item = (N, Scheme)>,
    ) {
        let signatures: Vec<_> = constructors.into_iter().map(|(n, s)| (n.into(), s)).collect();
        let kind = signatures.first().map_or(Kind::STAR, |(_, scheme)| {
            let mut table = Table::new();
            let signature = table.instantiate_scheme(scheme).body;
            table.kind(table.spine(table.parameters(signature, usize::MAX).1).0)
        });
        self.own_mut().add_signatures(name.into(), kind, signatures);
    }

    /// Declares a data type in full.
    pub fn add_data_type(&mut self, data: DataType, constructors: Vec<Constructor>) {
        self.own_mut().add_data_type(data, constructors);
    }

    /// Declares a field whose type is existential, and which therefore has no selector function.
    pub fn add_escaping_selector(&mut self, name: Name) {
        self.own_mut().escaping_selectors.push(name);
    }

    /// Declares a synonym.
    pub fn add_synonym(&mut self, synonym: Synonym) {
        self.own_mut().synonyms.insert(synonym.name, synonym);
    }

    /// Declares a class. Its methods are declared as values.
    pub fn add_class(&mut self, class: Class) {
        self.own_mut().classes.insert(class.name, class);
    }

    /// Declares an instance.
    pub fn add_instance(&mut self, instance: Instance) {
        let instance = Arc::new(instance);
        self.index(&instance);
        self.own_mut().instances.push(instance);
    }

    /// Keeps something that an engine has worked out about the whole module.
    pub fn attach(&mut self, attachment: Arc<dyn Any + Send + Sync>) {
        self.attachments.push(attachment);
    }

    /// Sets the types that ambiguous numeric variables default to.
    pub fn set_defaults(&mut self, types: Vec<Scheme>) {
        self.defaults = Some(types);
    }
}

/// Looking up.
impl Env {
    /// What the module itself declares: its interface, once every value is published.
    pub fn own(&self) -> &Arc<Declarations> {
        &self.own
    }

    /// What each module that it reaches declares, by name.
    pub fn imports(&self) -> Vec<&Arc<Declarations>> {
        let mut imports: Vec<_> = self.imported.values().collect();
        imports.sort_by_key(|import| import.module);
        imports
    }

    #[inline]
    fn home(&self, name: Name) -> &Declarations {
        match name.module() {
            module if module == self.own.module => &self.own,
            known::BUILTIN => built_in(name),
            module => self.imported.get(&module).unwrap_or(&self.own),
        }
    }

    /// The type of a variable, method or selector, if it is known yet.
    #[inline]
    pub fn value(&self, name: Name) -> Option<&Value> {
        self.home(name).values.get(&name)?.get()
    }

    /// Whether `name` is a field without a selector function.
    pub fn is_escaping_selector(&self, name: Name) -> bool {
        self.home(name).escaping_selectors.contains(&name)
    }

    /// Whether any field is one.
    pub fn has_escaping_selectors(&self) -> bool {
        self.imported.values().chain([&self.own]).any(|it| !it.escaping_selectors.is_empty())
    }

    /// A data constructor.
    #[inline]
    pub fn constructor(&self, name: Name) -> Option<&Constructor> {
        self.home(name).constructors.get(&name)
    }

    /// A data type.
    pub fn data_type(&self, name: Name) -> Option<&DataType> {
        self.home(name).data_types.get(&name)
    }

    /// A synonym.
    pub fn synonym(&self, name: Name) -> Option<&Synonym> {
        self.home(name).synonyms.get(&name)
    }

    /// A class.
    pub fn class(&self, name: Name) -> Option<&Class> {
        self.home(name).classes.get(&name)
    }

    /// The kind of a data type, synonym or class.
    pub fn kind(&self, name: Name) -> Option<Kind> {
        let data = self.data_type(name).map(|data| data.kind);
        data.or_else(|| Some(self.synonym(name)?.kind)).or_else(|| Some(self.class(name)?.kind))
    }

    /// The instances of `class`, imported ones first.
    pub fn instances(&self, class: Name) -> &[Arc<Instance>] {
        self.by_class.get(&class).map_or(&[], Vec::as_slice)
    }

    /// The instances of `class` whose first argument has this [`head`](Instance::head).
    pub fn instances_for(&self, class: Name, head: Option<Name>) -> &[Arc<Instance>] {
        self.by_head.get(&(class, head)).map_or(&[], SmallVec::as_slice)
    }

    /// The last `T` that was [attached](Self::attach).
    pub fn attachment<T: Any>(&self) -> Option<&T> {
        self.attachments.iter().rev().find_map(|attachment| attachment.downcast_ref())
    }

    /// The types of the module's `default` declaration, if it has one.
    pub fn defaults(&self) -> Option<&[Scheme]> {
        self.defaults.as_deref()
    }
}
