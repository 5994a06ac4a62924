//! Holding a module to what its boot file declares.

use tylab_diagnostics::{Code, Diagnostic, Span};
use tylab_hir::Namespace;
use tylab_names::{Name, Symbol};
use tylab_types::{Class, DataType, Env, Instance, Scheme, Table, Ty};

use super::HaskellModule;
use crate::declared::Declared;

const BOOT_MISMATCH: Code = Code::new("T0085");

/// The errors for what `module` does not define as its boot file says, if it has one.
pub(crate) fn disagreements(module: &HaskellModule) -> Vec<Diagnostic> {
    let Some(boot) = module.boot() else { return Vec::new() };
    let mut comparison = Comparison { module, boot, errors: Vec::new() };
    comparison.types();
    comparison.values();
    comparison.instances();
    comparison.exports();
    comparison.errors
}

impl HaskellModule {
    /// The dictionary that the module has for one that its boot file calls `name`.
    pub fn instance_behind(&self, name: Name) -> Option<Name> {
        let promised = self.boot()?.env.own().instances().iter().find(|it| it.name == name)?;
        Some(implementation(promised, &self.env)?.name)
    }

    fn boot(&self) -> Option<&Declared> {
        self.imports.iter().map(|it| &*it.module).find(|it| it.hir.id == self.hir.id)
    }
}

/// The instance of a module that `promised`, of its boot file, stands for.
fn implementation<'a>(promised: &Instance, env: &'a Env) -> Option<&'a Instance> {
    let mut candidates = env.instances_for(promised.class, promised.head).iter();
    candidates.find(|it| same_type(&it.header, &promised.header)).map(|it| &**it)
}

struct Comparison<'a> {
    module: &'a HaskellModule,
    boot: &'a Declared,
    errors: Vec<Diagnostic>,
}

impl Comparison<'_> {
    /// Blames the definition, or the `promise` in the boot file if there is none.
    fn report(&mut self, owner: Symbol, definition: Option<Span>, promise: Span, message: String) {
        if self.errors.iter().all(|error| error.owner != Some(owner)) {
            let error = Diagnostic::error(BOOT_MISMATCH, definition.unwrap_or(promise), message);
            self.errors
                .push(error.label(promise, "the boot file declares it here").owned_by(owner));
        }
    }

    fn report_undefined(&mut self, name: Symbol, promise: Span) {
        let message = format!(
            "`{}` does not define `{name}`, which its boot file declares",
            self.module.hir.id
        );
        self.report(name, None, promise, message);
    }

    fn types(&mut self) {
        let (module, boot) = (self.module, self.boot);
        for declared in boot.hir.types.values() {
            let (name, promise) = (declared.name, declared.name_span);
            let Some(defined) = module.hir.types.values().find(|it| it.name == name) else {
                self.report_undefined(name.ident(), promise);
                continue;
            };
            if let Some(difference) = difference(name, &boot.env, &module.env) {
                let message =
                    format!("`{}` is not as its boot file declares it: {difference}", name.ident());
                self.report(name.ident(), Some(defined.name_span), promise, message);
            }
        }
    }

    fn values(&mut self) {
        let (module, boot) = (self.module, self.boot);
        for value in boot.hir.values.values() {
            let Some(definition) = value.definitions.first() else { continue };
            let (name, promise) = (definition.name, value.body.span(definition.binder));
            let Some(defined) = module.env.value(name) else {
                self.report_undefined(name.ident(), promise);
                continue;
            };
            // What has an error of its own has any type.
            let promised = boot.env.value(name).map_or_else(Scheme::bottom, |it| it.scheme.clone());
            let is_faulty = |it: &Declared| {
                it.hir.value(name).is_some_and(|id| it.broken[tylab_hir::index(id)])
            };
            let is_rejected = module.hir.value(name).is_some_and(|id| !module.is_accepted(id));
            if !is_faulty(boot) && !is_rejected && !same_type(&promised, &defined.scheme) {
                let message = format!(
                    "`{}` has the type `{}`, but its boot file declares `{promised}`",
                    name.ident(),
                    defined.scheme
                );
                self.report(name.ident(), module.hir.scope.value_span(name), promise, message);
            }
        }
    }

    fn instances(&mut self) {
        let (module, boot) = (self.module, self.boot);
        for written in boot.hir.instances.values() {
            let promised = boot.env.own().instances().iter().find(|it| it.name == written.name);
            if let Some(promised) = promised.filter(|it| implementation(it, &module.env).is_none())
            {
                let message = format!(
                    "`{}` has no instance `{}`, which its boot file declares",
                    module.hir.id, promised.header
                );
                self.report(written.owner, None, written.head_span, message);
            }
        }
    }

    fn exports(&mut self) {
        let (module, boot) = (&self.module.hir, &self.boot.hir);
        for namespace in [Namespace::Type, Namespace::Value] {
            let exports = |it: &tylab_hir::Module, name: Name| {
                it.exports.lookup(namespace, name.ident()) == Some(name)
            };
            let mut lost = boot.scope.names(namespace, None);
            lost.retain(|&name| {
                name.module() == boot.id && exports(boot, name) && !exports(module, name)
            });
            lost.sort_by_key(|name| name.as_str());
            for name in lost {
                let place = |it: &tylab_hir::Module| match namespace {
                    Namespace::Type => it.scope.type_span(name),
                    _ => it.scope.value_span(name),
                };
                // What is not even defined has been reported, perhaps with its type.
                let is_defined = module.scope.lookup(namespace, None, name.ident()) == Some(name);
                if let Some(promise) = place(boot).filter(|_| is_defined) {
                    let message = format!(
                        "`{}` does not export `{}`, but its boot file does",
                        module.id,
                        name.ident()
                    );
                    self.report(name.ident(), None, promise, message);
                }
            }
        }
    }
}

/// How the type or class `name` of a module differs from that of its boot file.
fn difference(name: Name, boot: &Env, module: &Env) -> Option<String> {
    let (promised, kind) = (boot.kind(name)?, module.kind(name)?);
    if promised.to_string() != kind.to_string() {
        return Some(format!("its kind is `{kind}`, not `{promised}`"));
    }
    let difference =
        if let Some((promised, data)) = boot.data_type(name).zip(module.data_type(name)) {
            data_difference(promised, data, boot, module)
        } else if let Some((promised, class)) = boot.class(name).zip(module.class(name)) {
            class_difference(promised, class, boot, module)
        } else if let Some((promised, synonym)) = boot.synonym(name).zip(module.synonym(name)) {
            (!same_in_order(&promised.expansion, &synonym.expansion))
                .then_some("it stands for another type")
        } else if let Some((promised, family)) = boot.family(name).zip(module.family(name)) {
            let shape = |it: &tylab_types::Family| (it.arity, it.closed.is_some());
            (shape(promised) != shape(family)).then_some("it is another sort of family")
        } else {
            Some("it is another sort of declaration")
        };
    difference.map(str::to_owned)
}

/// A data type without constructors leaves open what they are.
fn data_difference(
    promised: &DataType,
    data: &DataType,
    boot: &Env,
    module: &Env,
) -> Option<&'static str> {
    let agrees = |&name: &Name| {
        boot.constructor(name).zip(module.constructor(name)).is_none_or(|(a, b)| {
            (&a.labels, &a.strict) == (&b.labels, &b.strict) && same_type(&a.scheme, &b.scheme)
        })
    };
    if promised.roles.iter().zip(&data.roles).any(|(promised, role)| promised < role) {
        Some("a parameter has a stricter role")
    } else if promised.constructors.is_empty() {
        None
    } else if promised.is_newtype != data.is_newtype {
        Some("only one of the two is a `newtype`")
    } else {
        let is_same =
            promised.constructors == data.constructors && data.constructors.iter().all(agrees);
        (!is_same).then_some("the constructors differ")
    }
}

/// A class without superclasses and methods leaves open what they are.
fn class_difference(
    promised: &Class,
    class: &Class,
    boot: &Env,
    module: &Env,
) -> Option<&'static str> {
    let names = |it: &Class| it.methods.iter().map(|method| method.name).collect::<Vec<_>>();
    let agrees = |&name: &Name| {
        boot.value(name)
            .zip(module.value(name))
            .is_none_or(|(a, b)| same_type(&a.scheme, &b.scheme))
    };
    if promised.dependencies != class.dependencies {
        Some("the functional dependencies differ")
    } else if promised.methods.is_empty() && !promised.header.is_overloaded() {
        None
    } else if !same_in_order(&promised.header, &class.header) {
        Some("the superclasses differ")
    } else {
        let is_same = names(promised) == names(class) && names(class).iter().all(agrees);
        (!is_same).then_some("the methods differ")
    }
}

/// Whether two types are the same but for the names and the order of their variables.
fn same_type(a: &Scheme, b: &Scheme) -> bool {
    same_by(a, b, |table, scheme| {
        let opened = table.skolemise_scheme(scheme);
        table.canonical_forall(&opened.arguments, &opened.context, opened.body)
    })
}

/// Whether two types are the same but for the names of their variables.
fn same_in_order(a: &Scheme, b: &Scheme) -> bool {
    same_by(a, b, Table::import)
}

fn same_by(a: &Scheme, b: &Scheme, read: impl Fn(&mut Table, &Scheme) -> Ty) -> bool {
    let table = &mut Table::new();
    let (a, b) = (read(table, a), read(table, b));
    table.unifiable(a, b)
}
