//! What the analysis of matches is given of a Haskell module, its imports and the library.

use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use tylab_hir::{TypeDeclKind, ValueKind, instance_method_name};
use tylab_infer::Infer;
use tylab_kernel::Unit;
use tylab_names::{ModuleId, Name, known};
use tylab_structural::{Caller, Source, Structural, Surroundings};
use tylab_types::Value;

use crate::declared::{Declared, bundled};
use crate::group::Group;

/// The modules of the library whose bodies are followed. The others keep invariants that no shape
/// shows, so their functions go by their signatures.
const FOLLOWED: [&str; 10] = [
    "Tylab.Prim",
    "Tylab.Base",
    "Tylab.List",
    "Data.Either",
    "Data.Foldable",
    "Data.Function",
    "Data.List",
    "Data.List.NonEmpty",
    "Data.Maybe",
    "Data.Tuple",
];

/// Each body is desugared once in a process, as each module of the library is declared once.
static BODIES: LazyLock<Mutex<FxHashMap<Name, Option<&'static Unit>>>> =
    LazyLock::new(Mutex::default);

struct Outside<'m> {
    module: &'m Declared,
    reached: FxHashMap<ModuleId, &'m Declared>,
}

impl Surroundings for Outside<'_> {
    fn imported(&self, name: Name) -> Option<&Value> {
        Some(&self.reached.get(&name.module())?.structures.get()?.types.get(&name)?.value)
    }

    fn library(&self, name: Name) -> Option<&'static Unit> {
        if !name.module().is_bundled() || !FOLLOWED.contains(&name.module().as_str()) {
            return None;
        }
        let home = bundled::whole(name.module().as_str())?;
        let desugar = || {
            let unit = Group::new(&home, home.group_of(home.hir.value(name)?)?).kernel();
            Some(&*Box::leak(Box::new(unit)))
        };
        *BODIES.lock().unwrap_or_else(PoisonError::into_inner).entry(name).or_insert_with(desugar)
    }

    fn method_for_lists(&self, class: Name, method: Name) -> Option<Name> {
        let instances = self.module.env.instances_for(class, Some(known::LIST));
        let instance = instances.iter().find(|it| it.name.module() == known::BASE)?;
        let name = instance_method_name(instance.name, method);
        self.library(name).map(|_| name)
    }
}

pub(crate) fn source(group: &Group<'_>, is_well_typed: bool) -> Source {
    let is_method = |value: &tylab_hir::Value| {
        matches!(value.kind, ValueKind::InstanceMethod { .. } | ValueKind::DefaultMethod { .. })
    };
    let caller = if group.values().any(is_method) { Caller::ThroughClass } else { Caller::ByName };
    Source { unit: Arc::new(group.kernel()), caller, is_well_typed }
}

/// The selectors of the module's record fields.
pub(super) fn selectors(module: &Declared) -> impl Iterator<Item = Source> {
    let mut fields = Vec::new();
    for declaration in module.hir.types.values() {
        if let TypeDeclKind::Data(data) = &declaration.kind {
            fields.extend(
                data.constructors.iter().flat_map(|it| &it.fields).filter_map(|it| it.name),
            );
        }
    }
    fields.sort_unstable();
    fields.dedup();
    let units = fields.into_iter().filter_map(|field| tylab_desugar::selector(&module.env, field));
    units.map(|unit| Source { unit: Arc::new(unit), caller: Caller::ByName, is_well_typed: true })
}

pub(super) fn check(
    engine: &Structural,
    cx: &mut Infer<'_>,
    module: &Declared,
    sources: &[Source],
) {
    let reached = module.reached().into_iter().map(|it| (it.hir.id, it)).collect();
    engine.check_matches(cx, sources, &Outside { module, reached });
}
