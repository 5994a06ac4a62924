//! A module's declarations in [packed](tylab_names::packed) form.
//!
//! A program uses few of a library's values and instances, so each of those stays packed until it is
//! asked for. Types and classes are few, and are unpacked at once.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;
use tylab_names::Name;
use tylab_names::packed::{Lazy, Pack, Packer, Unpacker};

use super::{Declarations, Env, Selection};
use crate::{
    Class, Constructor, DataType, Dependency, Equation, Family, Instance, InstanceOrigin, Matching,
    Method, Overlap, Role, Scheme, Synonym, Value,
};

tylab_names::packed! {
    struct DataType { name, kind, constructors, is_newtype, alternatives, roles, is_family, instance_head }
    enum Role { Phantom, Representational, Nominal }
    struct Constructor { name, data, tag, scheme, arity, matching, labels, strict, infix, requires, view }
    enum Matching { Plain, Existential, Refining }
    struct Synonym { name, kind, expansion }
    struct Class { name, kind, header, methods, dependencies, associated, shared_parameters }
    struct Dependency { from, to }
    struct Method { name, body, default_signature }
    struct Instance { name, class, header, head, methods, is_derived, origin, overlap }
    enum InstanceOrigin { Written, Stock, Via(scheme), AnyClass }
    enum Overlap { Never, Overlappable, Overlapping, Overlaps, Incoherent }
    struct Family { name, kind, arity, closed, injective, class, default }
    struct Equation { family, left, right }
}

/// The values and instances of a module that was unpacked.
pub(super) struct Stored {
    values: Lazy<FxHashMap<Name, Lazy<Value>>>,
    by_class: FxHashMap<Name, Lazy<Vec<Row>>>,
    all_instances: OnceLock<Vec<Arc<Instance>>>,
}

/// An instance, and what is needed to select it.
struct Row {
    /// Among all instances of the module.
    position: usize,
    /// The constructor at the head of each argument.
    heads: Vec<Option<Name>>,
    instance: Lazy<Arc<Instance>>,
}

impl Stored {
    #[inline]
    pub(super) fn value(&self, name: Name) -> Option<&Value> {
        let value = self.values.get_with(lazy_table)?.get(&name)?;
        value.get_with(|from| from.get::<Scheme>().map(Value::from))
    }

    pub(super) fn has_instances(&self) -> bool {
        !self.by_class.is_empty()
    }

    fn rows(&self, class: Name) -> &[Row] {
        let row = |from: &mut Unpacker<'static>| {
            Some(Row { position: from.get()?, heads: from.get()?, instance: from.lazy()? })
        };
        let rows = self.by_class.get(&class).and_then(|rows| rows.get_with(|from| from.list(row)));
        rows.map_or(&[], Vec::as_slice)
    }

    pub(super) fn select(&self, selection: Selection) -> impl Iterator<Item = &Arc<Instance>> {
        let (Selection::All(class) | Selection::Headed(class, ..)) = selection;
        let is_selected = move |row: &&Row| match selection {
            Selection::All(_) => true,
            Selection::Headed(_, position, head) => row.heads.get(position) == Some(&head),
        };
        self.rows(class).iter().filter(is_selected).filter_map(|row| row.instance.get())
    }

    pub(super) fn instances(&self) -> &[Arc<Instance>] {
        self.all_instances.get_or_init(|| {
            let mut rows: Vec<&Row> = self.by_class.keys().flat_map(|&it| self.rows(it)).collect();
            rows.sort_by_key(|row| row.position);
            rows.into_iter().filter_map(|row| row.instance.get().cloned()).collect()
        })
    }
}

#[doc(hidden)]
impl Declarations {
    /// Packs the declarations of a module that imports only libraries. Of a value it keeps the scheme.
    pub fn pack(&self, to: &mut Packer) {
        to.put(&self.module);
        pack_table(&self.data_types, to);
        pack_table(&self.constructors, to);
        pack_table(&self.synonyms, to);
        pack_table(&self.classes, to);
        pack_table(&self.families, to);
        pack_table(&self.kind_arguments, to);
        pack_table(&self.data_instances, to);
        to.put(&self.equations);
        to.put(&self.complete_sets);
        to.put(&self.escaping_selectors);
        let schemes = self.values.iter().filter_map(|(&name, it)| Some((name, &it.get()?.scheme)));
        to.apart(|to| pack_lazy_table(schemes.collect(), to, |scheme, to| to.put(scheme)));
        let mut by_class = BTreeMap::<Name, Vec<_>>::new();
        for (position, instance) in self.instances.iter().enumerate() {
            by_class.entry(instance.class).or_default().push((position, instance));
        }
        pack_lazy_table(by_class, to, |rows, to| {
            to.put(&rows.len());
            for (position, instance) in rows {
                let later = instance.header.argument_heads().into_iter().skip(1);
                to.put(&position);
                to.put(&[instance.head].into_iter().chain(later).collect::<Vec<_>>());
                to.apart(|to| to.put(instance));
            }
        });
    }

    /// Reads what [`pack`](Self::pack) wrote.
    pub fn unpack(from: &mut Unpacker<'static>) -> Option<Declarations> {
        let mut module = Declarations::new(from.get()?);
        module.data_types = table(from)?;
        module.constructors = table(from)?;
        module.synonyms = table(from)?;
        module.classes = table(from)?;
        module.families = table(from)?;
        module.kind_arguments = table(from)?;
        module.data_instances = table(from)?;
        module.equations = from.get()?;
        module.complete_sets = from.get()?;
        module.escaping_selectors = from.get()?;
        let (values, by_class) = (from.lazy()?, lazy_table(from)?);
        module.stored = Some(Arc::new(Stored { values, by_class, all_instances: OnceLock::new() }));
        Some(module)
    }
}

impl Env {
    /// The environment of a module whose declarations are all made.
    #[doc(hidden)]
    pub fn around(
        own: Arc<Declarations>,
        imports: impl IntoIterator<Item = Arc<Declarations>>,
    ) -> Env {
        Env { own: own.clone(), ..Env::new(own.module, imports) }
    }
}

/// In the order of the names, so that every build gives the same bytes.
fn pack_table<T: Pack>(table: &FxHashMap<Name, T>, to: &mut Packer) {
    to.put(&table.len());
    for (name, entry) in BTreeMap::from_iter(table) {
        to.put(name);
        to.put(entry);
    }
}

fn pack_lazy_table<T>(table: BTreeMap<Name, T>, to: &mut Packer, pack: impl Fn(T, &mut Packer)) {
    to.put(&table.len());
    for (name, entry) in table {
        to.put(&name);
        to.apart(|to| pack(entry, to));
    }
}

fn table<T: Pack>(from: &mut Unpacker<'_>) -> Option<FxHashMap<Name, T>> {
    from.get::<Vec<(Name, T)>>().map(FxHashMap::from_iter)
}

fn lazy_table<T>(from: &mut Unpacker<'static>) -> Option<FxHashMap<Name, Lazy<T>>> {
    from.list(|from| Some((from.get()?, from.lazy()?))).map(FxHashMap::from_iter)
}
