//! The declarations in scope: a module's own, and those of all that it imports.

mod installed;
mod module;
mod once_map;
mod stored;
mod unboxed;

use std::any::Any;
use std::sync::{Arc, OnceLock, RwLock};

use rustc_hash::FxHashMap;
use tylab_names::{ModuleId, Name, known};

pub use self::installed::Installed;
pub use self::module::Declarations;
use self::module::built_in;
pub use self::once_map::OnceMap;
use crate::{
    Class, Constructor, DataType, Equation, Family, Instance, Kind, Scheme, Synonym, Table, Value,
    Variance,
};

pub(crate) type Variances = FxHashMap<Name, Arc<[Variance]>>;

/// Some of the instances of a class.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Selection {
    All(Name),
    /// Those whose argument at this position has this head, or a variable there.
    Headed(Name, usize, Option<Name>),
}

impl Selection {
    fn all_with(instance: &Instance) -> impl Iterator<Item = Selection> + use<> {
        let class = instance.class;
        let later = instance.header.argument_heads().into_iter().enumerate().skip(1);
        [Selection::All(class), Selection::Headed(class, 0, instance.head)]
            .into_iter()
            .chain(later.map(move |(position, head)| Selection::Headed(class, position, head)))
    }
}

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
    /// The imports that have instances of classes or of families, in their order.
    with_instances: Vec<Arc<Declarations>>,
    installed: Option<Arc<dyn Installed>>,
    /// What has been asked for so far, gathered from the index of each module.
    instances: OnceMap<Selection, Vec<Arc<Instance>>>,
    equations: OnceMap<Name, Vec<Arc<Equation>>>,
    defaults: Option<Vec<Scheme>>,
    attachments: Vec<Arc<dyn Any + Send + Sync>>,
    /// Those that have been asked for so far.
    pub(crate) variances: Arc<RwLock<Variances>>,
    pub(crate) roles: Arc<RwLock<crate::roles::Roles>>,
    /// Says whether a constructor is in scope. Without it, all are.
    visibility: Option<Arc<dyn Fn(Name) -> bool + Send + Sync>>,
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
            with_instances: Vec::new(),
            installed: None,
            instances: OnceMap::default(),
            equations: OnceMap::default(),
            defaults: None,
            attachments: Vec::new(),
            variances: Arc::default(),
            roles: Arc::default(),
            visibility: None,
        };
        for import in imports {
            let is_new = env.imported.insert(import.module, import.clone()).is_none();
            if is_new && import.has_instances() {
                env.with_instances.push(import);
            }
        }
        env
    }

    /// Looks up in `installed` whatever no module of source declares.
    #[doc(hidden)]
    pub fn set_installed(&mut self, installed: Arc<dyn Installed>) {
        self.installed = Some(installed);
        (self.instances, self.equations) = Default::default();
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

    /// The same for a value that replaces any earlier one of its name.
    #[doc(hidden)]
    pub fn announce_anew(&mut self, name: Name) {
        self.own_mut().values.insert(name, OnceLock::new());
    }

    /// Gives an announced value its type, unless it has one. Any thread may do this.
    pub fn publish(&self, name: Name, value: Value) {
        if let Some(slot) = self.own.values.get(&name) {
            self.publish_builder(name, &slot.get_or_init(|| value).scheme);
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
        for selection in Selection::all_with(&instance) {
            if let Some(gathered) = self.instances.get_mut(&selection) {
                gathered.push(instance.clone());
            }
        }
        self.own_mut().add_instance(instance);
    }

    /// Gives the module's instance at `position` another context. Its head must stay as it is.
    #[doc(hidden)]
    pub fn replace_instance(&mut self, position: usize, instance: Instance) {
        let instance = Arc::new(instance);
        let old = std::mem::replace(&mut self.own_mut().instances[position], instance.clone());
        for selection in Selection::all_with(&instance) {
            let gathered = self.instances.get_mut(&selection).into_iter().flatten();
            gathered.filter(|it| Arc::ptr_eq(it, &old)).for_each(|it| *it = instance.clone());
        }
    }

    /// Declares a type family, or replaces it. A data family is a [`DataType`].
    #[doc(hidden)]
    pub fn add_family(&mut self, family: Family) {
        self.own_mut().families.insert(family.name, family);
    }

    /// Declares the [`kind_arguments`](Self::kind_arguments) of a member of a declaration.
    #[doc(hidden)]
    pub fn set_kind_arguments(&mut self, member: Name, positions: Vec<usize>) {
        self.own_mut().kind_arguments.insert(member, positions);
    }

    /// Takes back a family of this module that has turned out to be faulty.
    #[doc(hidden)]
    pub fn forget_family(&mut self, name: Name) {
        self.own_mut().families.remove(&name);
    }

    /// Declares an instance of an open type family.
    #[doc(hidden)]
    pub fn add_equation(&mut self, equation: Equation) {
        let equation = Arc::new(equation);
        if let Some(gathered) = self.equations.get_mut(&equation.family) {
            gathered.push(equation.clone());
        }
        self.own_mut().equations.push(equation);
    }

    /// Declares an instance of a data family: see [`DataType::become_instance`].
    #[doc(hidden)]
    pub fn add_data_instance(
        &mut self,
        mut data: DataType,
        head: Scheme,
        mut constructors: Vec<Constructor>,
    ) {
        data.become_instance(head, &mut constructors);
        self.add_data_type(data, constructors);
    }

    /// Gives one of the module's data types the least roles that its parameters may have.
    #[doc(hidden)]
    pub fn set_roles(&mut self, name: Name, roles: Vec<crate::Role>) {
        if let Some(data) = self.own_mut().data_types.get_mut(&name) {
            data.roles = roles;
        }
    }

    /// Says which constructors are in scope, and so which newtypes `Coercible` sees through.
    #[doc(hidden)]
    pub fn set_visibility(&mut self, is_visible: Arc<dyn Fn(Name) -> bool + Send + Sync>) {
        self.visibility = Some(is_visible);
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

    #[inline(always)]
    fn home(&self, name: Name) -> &Declarations {
        match name.module() {
            module if module == self.own.module => &self.own,
            known::BUILTIN => built_in(name),
            module => match self.imported.get(&module) {
                Some(home) => home,
                None => self.home_of_unimported(module),
            },
        }
    }

    #[cold]
    #[inline(never)]
    fn home_of_unimported(&self, module: ModuleId) -> &Declarations {
        self.imported.get(&module.whole()).unwrap_or(&self.own)
    }

    /// The type of a variable, method or selector, if it is known yet.
    #[inline]
    pub fn value(&self, name: Name) -> Option<&Value> {
        let home = self.home(name);
        if let Some(stored) = &home.stored {
            return stored.value(name);
        }
        match home.values.get(&name) {
            Some(slot) => slot.get(),
            None => self.installed.as_ref()?.value(name),
        }
    }

    /// Whether a value is declared, though it may have no type yet.
    #[doc(hidden)]
    pub fn is_announced(&self, name: Name) -> bool {
        self.home(name).values.contains_key(&name) || self.value(name).is_some()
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
        self.home(name)
            .constructors
            .get(&name)
            .or_else(|| self.installed.as_ref()?.constructor(name))
    }

    /// Whether a data constructor is in scope.
    #[doc(hidden)]
    pub fn is_visible(&self, constructor: Name) -> bool {
        constructor.module() == known::BUILTIN
            || self.visibility.as_ref().is_none_or(|is_visible| is_visible(constructor))
    }

    /// A data type.
    pub fn data_type(&self, name: Name) -> Option<&DataType> {
        self.home(name).data_types.get(&name).or_else(|| self.installed.as_ref()?.data_type(name))
    }

    /// The instances of a data family.
    #[doc(hidden)]
    pub fn data_instances(&self, family: Name) -> impl Iterator<Item = &DataType> {
        let homes = self.imports().into_iter().chain([&self.own]);
        let declared = homes.flat_map(move |home| {
            let names = home.data_instances.get(&family).into_iter().flatten();
            names.filter_map(move |name| home.data_types.get(name))
        });
        let installed = self.installed.iter().flat_map(move |it| it.data_instances(family));
        declared.chain(installed.filter_map(|name| self.data_type(name)))
    }

    /// The positions, among the type arguments of a constructor, field or method, of the kind
    /// variables that were written in its declaration. Its scheme has no binders for those.
    #[doc(hidden)]
    pub fn kind_arguments(&self, member: Name) -> &[usize] {
        self.home(member).kind_arguments.get(&member).map_or(&[], Vec::as_slice)
    }

    /// A synonym.
    pub fn synonym(&self, name: Name) -> Option<&Synonym> {
        self.home(name).synonyms.get(&name).or_else(|| self.installed.as_ref()?.synonym(name))
    }

    /// A class.
    pub fn class(&self, name: Name) -> Option<&Class> {
        self.home(name).classes.get(&name).or_else(|| self.installed.as_ref()?.class(name))
    }

    /// A type family.
    #[doc(hidden)]
    pub fn family(&self, name: Name) -> Option<&Family> {
        self.home(name).families.get(&name).or_else(|| self.installed.as_ref()?.family(name))
    }

    /// The equations of a type family: a closed one's in order, or an open one's instances.
    #[doc(hidden)]
    pub fn equations(&self, family: Name) -> &[Arc<Equation>] {
        if let Some(closed) = self.family(family).and_then(|it| it.closed.as_ref()) {
            return closed;
        }
        self.equations.get_or_init(family, || {
            let mut all =
                self.installed.as_ref().map(|it| it.equations(family)).unwrap_or_default();
            let declared = self.declaring_instances().flat_map(|module| &module.equations);
            all.extend(declared.filter(|it| it.family == family).cloned());
            all
        })
    }

    /// The kind of a data type, synonym, class, family, promoted constructor or literal.
    pub fn kind(&self, name: Name) -> Option<Kind> {
        let data = self.data_type(name).map(|data| data.kind);
        data.or_else(|| Some(self.synonym(name)?.kind))
            .or_else(|| Some(self.class(name)?.kind))
            .or_else(|| Some(self.family(name)?.kind))
            .or_else(|| self.promoted_kind(name))
    }

    /// The instances of `class`, imported ones first.
    pub fn instances(&self, class: Name) -> &[Arc<Instance>] {
        self.select(Selection::All(class))
    }

    /// The instances of `class` whose first argument has this [`head`](Instance::head).
    pub fn instances_for(&self, class: Name, head: Option<Name>) -> &[Arc<Instance>] {
        self.instances_at(class, 0, head)
    }

    /// The same for the argument at any position.
    pub(crate) fn instances_at(
        &self,
        class: Name,
        position: usize,
        head: Option<Name>,
    ) -> &[Arc<Instance>] {
        self.select(Selection::Headed(class, position, head))
    }

    fn select(&self, selection: Selection) -> &[Arc<Instance>] {
        self.instances.get_or_init(selection, || {
            let mut all = match (&self.installed, selection) {
                (None, _) => Vec::new(),
                (Some(installed), Selection::All(class)) => installed.instances(class),
                (Some(installed), Selection::Headed(class, 0, head)) => {
                    installed.instances_for(class, head)
                }
                (Some(installed), Selection::Headed(class, position, head)) => {
                    let mut all = installed.instances(class);
                    all.retain(|it| it.header.argument_heads().get(position) == Some(&head));
                    all
                }
            };
            for module in self.declaring_instances() {
                module.select(selection, &mut all);
            }
            all
        })
    }

    fn declaring_instances(&self) -> impl Iterator<Item = &Arc<Declarations>> {
        self.with_instances.iter().chain([&self.own])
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
