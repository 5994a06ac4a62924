//! Top-level bindings, primitives and method definitions.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};
use tylab_diagnostics::Span;
use tylab_names::{ModuleId, Symbol};
use tylab_syntax::{Extension, literal};

use super::Lowerer;
use super::written::{Role, WrittenName, WrittenValue};
use crate::block::Written;
use crate::tree::{K, Syntax, first, ident};
use crate::*;

type Definitions = SmallVec<[Definition; 1]>;

impl Lowerer<'_> {
    /// `items` has the classes and instances that methods belong to.
    pub(crate) fn value(
        &mut self,
        written: &WrittenValue<'_>,
        number: u32,
        items: &Items,
    ) -> Value {
        let owner = match (written.role, written.names.first()) {
            (Role::OfSynonym(name, part), _) => {
                return self.synonym_value(written, name, part, number);
            }
            (Role::InstanceMethod(_, method) | Role::DefaultMethod(_, method), _) => method.ident(),
            (Role::Binding, Some(first)) => first.name.ident(),
            (Role::Binding, None) => Symbol::new("_"),
        };
        self.report.begin(Some(owner));
        let (mut kind, outer) = self.value_kind(written.role, items);
        let (definitions, binding) = match &written.binding {
            Some(Written::Pattern(node)) => self.top_pattern_binding(*node, &written.names),
            Some(Written::Function(function)) => {
                // The variables of a class or instance scope over a method's signature in any case.
                let definition = self.scoped(|this| {
                    this.enter_type_variables(outer);
                    this.definition(owner, &written.names[0])
                });
                if self.has(Extension::ScopedTypeVariables) {
                    self.enter_type_variables(outer);
                }
                let fixity = match written.role {
                    Role::InstanceMethod(_, name) | Role::DefaultMethod(_, name) => {
                        self.scope.fixity(name)
                    }
                    Role::Binding | Role::OfSynonym(..) => self
                        .scope
                        .own()
                        .get(Namespace::Value, owner)
                        .map_or(Fixity::DEFAULT, |it| it.fixity),
                };
                (smallvec![definition], Some(self.function(function, definition.binder, fixity)))
            }
            Some(Written::Foreign(node)) => {
                kind = ValueKind::Primitive(primitive_name(*node, owner, self.scope.module));
                let signature = node.children().last().map(|ty| (ty.span(), ty));
                (
                    smallvec![
                        self.definition(owner, &WrittenName { signature, ..written.names[0] })
                    ],
                    None,
                )
            }
            None => (smallvec![self.definition(owner, &written.names[0])], None),
        };
        self.decide_fields(binding.filter(|_| kind != ValueKind::Binding));
        if kind != ValueKind::Binding || binding.is_none() {
            self.refuse_partial_signatures(definitions[0].binder);
        }
        Value {
            kind,
            definitions,
            binding,
            owner,
            span: written.binding.as_ref().map_or_else(|| written.names[0].span, Written::span),
            mentions: self.mentions(),
            broken: written.broken || self.report.is_broken(),
            body: Box::new(self.finish_body(number)),
        }
    }

    /// The kind, and this body's copies of the variables of the class or instance around it.
    fn value_kind(&mut self, role: Role, items: &Items) -> (ValueKind, List<TypeVarId>) {
        let mut copy = |body: &Body, vars: List<TypeVarId>| {
            self.each(&body[vars], |this, &var| {
                this.body.add(TypeVar::new(body[var].name), body.span(var))
            })
        };
        match role {
            Role::Binding | Role::OfSynonym(..) => (ValueKind::Binding, List::EMPTY),
            Role::InstanceMethod(instance, method) => {
                let vars = copy(&items.instances[instance].body, items.instances[instance].vars);
                (ValueKind::InstanceMethod { instance, method, vars }, vars)
            }
            Role::DefaultMethod(class, method) => {
                let vars = copy(&items.types[class].body, items.types[class].params);
                let kinds = copy(&items.types[class].body, items.types[class].kind_vars);
                let in_scope = [&self.body[kinds], &self.body[vars]].concat();
                (ValueKind::DefaultMethod { class, method, vars }, self.body.list(&in_scope))
            }
        }
    }

    fn definition(&mut self, ident: Symbol, written: &WrittenName<'_>) -> Definition {
        let binder = self.new_local(ident, written.span);
        self.signed_definition(binder, written)
    }

    fn signed_definition(&mut self, binder: LocalId, written: &WrittenName<'_>) -> Definition {
        if let Some((_, ty)) = written.signature {
            self.sign(binder, ty);
        }
        Definition { name: written.name, binder }
    }

    /// The variables of a top-level pattern binding. Its faults are reported when it is lowered.
    pub(crate) fn pattern_variables(mut self, node: Syntax<'_>) -> SmallVec<[(Symbol, Span); 1]> {
        let (_, binders) = self.binding_pat(node);
        self.body[binders].iter().map(|&it| (self.body[it].name, self.body.span(it))).collect()
    }

    fn top_pattern_binding(
        &mut self,
        node: Syntax<'_>,
        names: &[WrittenName<'_>],
    ) -> (Definitions, Option<BindingId>) {
        if first(node).kind() == K::BangPat {
            let message = "a top-level binding cannot be strict";
            self.report.error(codes::MISPLACED_BINDING, first(node).span(), message);
        }
        // The variables leave scope at once, because uses of them are global.
        self.begin_binders(true);
        let (pat, binders) = self.scoped(|this| this.binding_pat(node));
        let locals: FxHashMap<_, _> =
            self.body[binders].iter().map(|&it| (self.body[it].name, it)).collect();
        let definitions = names
            .iter()
            .filter_map(|it| Some(self.signed_definition(*locals.get(&it.name.ident())?, it)))
            .collect();
        (definitions, Some(self.pattern_binding(node, pat, binders)))
    }

    /// Checks the names in a `foreign export`, which has no effect on a program that tylab runs.
    pub(crate) fn foreign_export(&mut self, node: Syntax<'_>) {
        if let Some((name, ty)) = node.child(K::Var).zip(node.children().last()) {
            self.report.begin(Some(ident(name)));
            self.expr(name);
            self.signature(ty);
            self.finish_body(0);
        }
    }
}

/// `name` for `foreign import prim "name"` in the library. Elsewhere the convention is part of the
/// name, so that a foreign function is never taken for a primitive.
fn primitive_name(import: Syntax<'_>, variable: Symbol, module: ModuleId) -> Symbol {
    let name =
        import.child(K::String).map_or(variable, |it| Symbol::new(&literal::string(it.text())));
    match first(import).text() {
        "prim" if module.is_bundled() => name,
        convention => Symbol::new(&format!("{convention} {name}")),
    }
}
