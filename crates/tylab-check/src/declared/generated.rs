//! The core of what a module's declarations stand for, and the certificates that come from checking it.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tylab_diagnostics::{Diagnostic, Span};
use tylab_hir::{TypeDeclKind, ValueKind};
use tylab_names::limits::CERTIFIED_FIELDS;
use tylab_names::{Name, known};
use tylab_threads::{Threads, guarded};
use tylab_types::{Env, Instance, InstanceOrigin};

use super::{Declared, bundled};
use crate::refusal::{Blamed, Elaborated, refused};

/// A piece of code that a declaration stands for.
#[derive(Clone, Copy)]
enum Generated<'a> {
    Instance(&'a Arc<Instance>),
    Selector(Name),
    Bodiless(Name),
}

/// What the core checker made of a module's generated code.
#[derive(Default)]
pub(crate) struct Certificates {
    /// The selectors, methods and primitives that it verified.
    pub(crate) members: FxHashSet<Name>,
    pub(crate) refusals: Vec<Diagnostic>,
}

impl Declared {
    /// The dictionary of one of the module's instances, and its methods if they are derived.
    pub fn core_of_instance(&self, instance: &Arc<Instance>) -> Elaborated {
        let env = self.env_with_defaults();
        let derived = tylab_desugar::derived_methods(env, instance);
        let program = tylab_core::elaborate_instance(env, instance, derived.as_ref());
        program.map_err(|refusal| refused(refusal, self.instance_place(instance)))
    }

    /// The core of `field`, if that selects a record field.
    pub fn core_of_selector(&self, field: Name) -> Option<Elaborated> {
        let program =
            tylab_core::elaborate_signed(&self.env, &tylab_desugar::selector(&self.env, field)?);
        Some(program.map_err(|refusal| refused(refusal, self.value_place(field))))
    }

    /// The interfaces of bundled modules do not say which methods have defaults.
    fn env_with_defaults(&self) -> &Env {
        if self.reach.is_some() {
            return &self.env;
        }
        self.env_with_defaults.get_or_init(|| {
            let own = self.env.own();
            let homes: FxHashSet<_> = own.instances().iter().map(|it| it.class.module()).collect();
            let declarations = self.env.imports().into_iter().map(|import| {
                let home = import.module();
                let is_needed = home.is_bundled() && homes.contains(&home);
                let whole = is_needed.then(|| bundled::whole(home.as_str())).flatten();
                whole.map_or(import.clone(), |module| module.env.own().clone())
            });
            Env::new(known::EMBEDDED, declarations.chain([own.clone()]))
        })
    }

    fn instance_place(&self, instance: &Instance) -> Blamed {
        if let Some(written) = self.hir.instances.values().find(|it| it.name == instance.name) {
            return (written.head_span, Some(written.owner));
        }
        let data = self.hir.types.values().find(|it| Some(it.name) == instance.head);
        data.map_or(self.value_place(instance.name), |it| (it.name_span, Some(it.name.ident())))
    }

    fn value_place(&self, name: Name) -> Blamed {
        let span = self.hir.scope.value_span(name);
        (span.unwrap_or(Span::new(self.source.id(), 0, 0)), Some(name.ident()))
    }

    /// An edge of the subtype ordering is an instance too, but has no dictionary.
    fn instances_of_classes(&self) -> Vec<&Arc<Instance>> {
        let has_class = |class| class == known::SUBTYPE || self.env.class(class).is_some();
        self.env.own().instances().iter().filter(|it| has_class(it.class)).collect()
    }

    /// The fields of the module's records, in order, and then the functions of its entities.
    fn fields(&self) -> Vec<Name> {
        let constructors = self.hir.types.values().flat_map(|declared| match &declared.kind {
            TypeDeclKind::Data(data) => &data.constructors[..],
            _ => &[],
        });
        let mut seen = FxHashSet::default();
        let fields = constructors.flat_map(|it| &it.fields).filter_map(|field| field.name);
        let generated = fields.chain(super::subtyping::entity_functions(&self.hir));
        generated.filter(|&name| seen.insert(name)).collect()
    }

    /// The error for a record that is too wide to have the core of every selector made.
    fn overwide_record(&self) -> Option<Diagnostic> {
        let is_overwide = |it: &tylab_hir::Constructor| {
            it.fields.iter().filter(|field| field.name.is_some()).count() > CERTIFIED_FIELDS
        };
        let declared = self.hir.types.values().find(|declared| {
            matches!(&declared.kind, TypeDeclKind::Data(it) if it.constructors.iter().any(is_overwide))
        })?;
        let message = format!(
            "this record passes the limit of {CERTIFIED_FIELDS} fields, so no selector gets a core"
        );
        let error = Diagnostic::error(tylab_infer::codes::TYPE_SIZE, declared.name_span, message);
        Some(error.owned_by(declared.name.ident()))
    }

    /// Verifies the code that nobody wrote: dictionaries, derived methods, and field selectors. Of
    /// methods and primitives, which have no code, it verifies the types.
    pub(crate) fn certify_generated(&self, threads: Threads<'_>) -> Certificates {
        let mut certificates = Certificates::default();
        let mut parts: Vec<Generated<'_>> = Vec::new();
        // Derived methods are written for the classes of the bundled library.
        let has_core = |it: &&Arc<Instance>| {
            let is_stock = matches!(it.origin, InstanceOrigin::Written | InstanceOrigin::Stock);
            self.reach.is_none() || !(it.is_derived && is_stock)
        };
        let instances = self.instances_of_classes().into_iter().filter(has_core);
        parts.extend(instances.map(Generated::Instance));
        match self.overwide_record() {
            Some(error) => certificates.refusals.push(error),
            None => parts.extend(self.fields().into_iter().map(Generated::Selector)),
        }
        parts.extend(self.bodiless().map(Generated::Bodiless));
        let start = Span::new(self.source.id(), 0, 0);
        let certify = |at: usize| guarded(start, || self.certify_part(parts[at]))?;
        for (part, outcome) in parts.iter().zip(threads.map(parts.len(), certify)) {
            match (part, outcome) {
                (Generated::Selector(name) | Generated::Bodiless(name), Ok(true)) => {
                    certificates.members.insert(*name);
                }
                (_, Ok(_)) => {}
                (_, Err(refusal)) => certificates.refusals.push(*refusal),
            }
        }
        certificates
    }

    /// Says whether the checker has verified `part`.
    fn certify_part(&self, part: Generated<'_>) -> Result<bool, Box<Diagnostic>> {
        let program = match part {
            Generated::Instance(instance) => Some(self.core_of_instance(instance)),
            Generated::Selector(field) => self.core_of_selector(field),
            Generated::Bodiless(name) => {
                let checked = tylab_core::check_declared(&self.env, name);
                return checked.map(|()| true).map_err(|it| refused(it, self.value_place(name)));
            }
        };
        let Some(program) = program else { return Ok(false) };
        let place = || match part {
            Generated::Instance(instance) => self.instance_place(instance),
            Generated::Selector(name) | Generated::Bodiless(name) => self.value_place(name),
        };
        let checked = tylab_core::check(self.env_with_defaults(), &program?);
        checked.map(|()| true).map_err(|it| refused(it, place()))
    }

    /// The methods of the module's classes, and its primitives.
    fn bodiless(&self) -> impl Iterator<Item = Name> {
        let classes = self.hir.types.values().filter_map(|it| self.env.class(it.name));
        let values = self.hir.values.values();
        let primitives = values.filter(|it| matches!(it.kind, ValueKind::Primitive(_)));
        let methods = classes.flat_map(|class| &class.methods).map(|method| method.name);
        methods.chain(primitives.flat_map(|value| &value.definitions).map(|it| it.name))
    }

    /// The core of the module's field selectors.
    pub(crate) fn core_of_selectors(&self) -> Vec<Elaborated> {
        match self.overwide_record() {
            Some(error) => vec![Err(Box::new(error))],
            None => self.fields().into_iter().filter_map(|it| self.core_of_selector(it)).collect(),
        }
    }

    /// The core of the module's dictionaries.
    pub(crate) fn core_of_instances(&self) -> impl Iterator<Item = Elaborated> {
        self.instances_of_classes().into_iter().map(|it| self.core_of_instance(it))
    }
}
