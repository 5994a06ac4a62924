//! The names of a Haskell module that lowering has resolved and given a node.

use rustc_hash::FxHashMap;
use tylab_diagnostics::{SourceFile, Span};
use tylab_hir::{
    self as hir, Binding, Body, Expr, Local, LocalId, Namespace, Pat, Type, TypeDeclKind, TypeVar,
    Value, ValueKind,
};
use tylab_names::{Name, Symbol, promoted, synonyms};

use super::{Role, Target};

/// A name by its start and its identifier. Sugar makes nodes for names that are not written, such
/// as the `fromString` of a literal, and those match no token.
pub(super) type Key = (u32, Symbol);

#[derive(Default)]
pub(super) struct Resolved {
    pub(super) names: FxHashMap<Key, (Target, Role)>,
    /// The labels between the braces of records.
    pub(super) labels: FxHashMap<Key, Target>,
    /// The variables that bindings define. Signatures and further clauses name them again.
    pub(super) defined: Vec<(Span, Symbol, Target)>,
    /// The type variables of the declarations of types and classes.
    pub(super) parameters: Vec<(Span, Symbol)>,
}

impl Resolved {
    pub(super) fn of(module: &hir::Module, source: &SourceFile) -> Resolved {
        let mut resolved = Resolved::default();
        for declared in module.types.values() {
            let (body, parameters) = (&declared.body, &declared.body[declared.params]);
            resolved.parameters.extend(parameters.iter().map(|&it| (body.span(it), body[it].name)));
            if let TypeDeclKind::Data(data) = &declared.kind {
                for field in data.constructors.iter().flat_map(|it| &it.fields) {
                    if let Some(name) = field.name {
                        resolved.add(field.span, name.ident(), value(name), Role::Definition);
                    }
                }
            }
        }
        let declarations = (module.types.values().map(|it| &it.body))
            .chain(module.instances.values().map(|it| &it.body))
            .chain(module.family_instances.iter().map(|it| &it.body))
            .chain(module.deriving.iter().map(|it| &it.body));
        for body in declarations {
            resolved.read_types(body);
        }
        for value in module.values.values() {
            resolved.read_types(&value.body);
            resolved.read_terms(value, source);
        }
        resolved
    }

    fn add(&mut self, span: Span, ident: Symbol, target: Target, role: Role) {
        self.names.entry((span.start(), ident)).or_insert((target, role));
    }

    fn read_types(&mut self, body: &Body) {
        for (id, variable) in body.all::<TypeVar>().iter() {
            let span = body.span(id);
            self.add(span, variable.name, Target::TypeVariable(span), Role::Definition);
        }
        for (id, ty) in body.all::<Type>().iter() {
            let (ident, target) = match *ty {
                Type::Var(it) => (body[it].name, Target::TypeVariable(body.span(it))),
                Type::Con(name) => match promoted::demote(name) {
                    Some(constructor) => (constructor.ident(), value(constructor)),
                    None => (name.ident(), Target::Global(Namespace::Type, name)),
                },
                _ => continue,
            };
            self.add(body.span(id), ident, target, Role::Use);
        }
    }

    fn read_terms(&mut self, owner: &Value, source: &SourceFile) {
        let body = &*owner.body;
        let globals = locals_that_are_globals(owner, source);
        let local = |id: LocalId| match globals.get(&id) {
            Some(&name) => value(name),
            None => Target::Local(body.span(id), body[id].name),
        };
        for (id, binder) in body.all::<Local>().iter() {
            self.add(body.span(id), binder.name, local(id), Role::Definition);
        }
        for (binding, _) in body.all::<Binding>().iter() {
            let defined = body.defined_by(binding).into_iter();
            self.defined.extend(defined.map(|it| (body.span(it), body[it].name, local(it))));
        }
        for (id, expr) in body.all::<Expr>().iter() {
            match *expr {
                Expr::Local(it) => self.add(body.span(id), body[it].name, local(it), Role::Use),
                Expr::Global(name) | Expr::Con(name) => {
                    self.add(body.span(id), name.ident(), value(name), Role::Use);
                }
                Expr::Record { fields, .. } | Expr::Update { fields, .. } => {
                    self.labels.extend(body[fields].iter().map(|it| label(it.span, it.field)));
                }
                _ => {}
            }
        }
        for pat in body.all::<Pat>().values() {
            if let Pat::Con { constructor, span, .. } | Pat::Record { constructor, span, .. } = *pat
            {
                self.add(span, constructor.ident(), value(constructor), Role::Use);
            }
            if let Pat::Record { fields, .. } = *pat {
                self.labels.extend(body[fields].iter().map(|it| label(it.span, it.field)));
            }
        }
    }
}

/// The binders of top-level variables and of methods, and the variables that `C {..}` binds,
/// which have no name but that of their field.
fn locals_that_are_globals(owner: &Value, source: &SourceFile) -> FxHashMap<LocalId, Name> {
    let body = &*owner.body;
    let mut globals = FxHashMap::default();
    for definition in &owner.definitions {
        let name = match owner.kind {
            ValueKind::InstanceMethod { method, .. } => method,
            ValueKind::DefaultMethod { method, .. } => method,
            ValueKind::OfSynonym { .. } => {
                synonyms::matched_by(definition.name).unwrap_or(definition.name)
            }
            ValueKind::Binding | ValueKind::Primitive(_) => definition.name,
        };
        globals.insert(definition.binder, name);
    }
    for pat in body.all::<Pat>().values() {
        let Pat::Record { fields, .. } = *pat else { continue };
        for field in &body[fields] {
            if let Pat::Var(variable) = body[field.pat]
                && source.slice(field.span) == ".."
            {
                globals.insert(variable, field.field);
            }
        }
    }
    globals
}

fn value(name: Name) -> Target {
    Target::Global(Namespace::Value, name)
}

fn label(span: Span, field: Name) -> (Key, Target) {
    ((span.start(), field.ident()), value(field))
}
