//! Binding groups: each member becomes an abstraction over its own variables and dictionaries.

mod siblings;

use tylab_infer::Annotation;
use tylab_kernel::{Binding, Construct, Group, Unit};
use tylab_names::NodeId;
use tylab_types::{Ty, Types};

use super::Elaborator;
use crate::term::{Expr, ExprId, LocalId};
use siblings::Shared;

impl Elaborator<'_> {
    pub(super) fn top_level(&mut self) {
        let unit = self.unit;
        // Under the monomorphism restriction a variable can stay open to the end, and is then
        // generalised as well.
        let mut late = Vec::new();
        let mut declared = Vec::new();
        for binding in unit.groups().iter().flat_map(|group| &group.bindings) {
            let ty = self.type_of_binder(binding);
            let free = self.table.free_variables(&[ty]);
            let free: Types = free.into_iter().map(|it| self.table.quantify(it)).collect();
            let whole = self.generalised_late(ty, &free);
            self.globals.extend(unit[binding.variable].global.map(|name| (name, whole)));
            late.extend_from_slice(&free);
            declared.push((ty, free, whole));
        }
        let mut declared = declared.into_iter();
        for group in unit.groups() {
            let shared = self.shared(group, &late);
            for (binding, (ty, free, whole)) in group.bindings.iter().zip(&mut declared) {
                let Some(name) = unit[binding.variable].global else { continue };
                self.start_definition(name);
                let mut parameters = Vec::new();
                self.add_parameters(&free, &[], &mut parameters);
                let body = self.definition(binding, ty, &shared, &free, false);
                let body = self.lambda(parameters, body);
                self.definitions.push((name, whole, body));
            }
        }
    }

    fn generalised_late(&mut self, ty: Ty, free: &[Ty]) -> Ty {
        if free.is_empty() {
            return ty;
        }
        let whole = match self.table.as_forall(ty).cloned() {
            Some(it) => self.table.forall(&[free, &it.binders].concat(), &it.context, it.body),
            None => self.table.forall(free, &[], ty),
        };
        self.table.substitute(whole, &[])
    }

    /// All the groups of a `let`, as one list of recursive bindings.
    pub(super) fn local_groups(&mut self, groups: &[Group]) -> Vec<(LocalId, ExprId)> {
        let declare = |binding: &Binding| {
            let ty = self.type_of_binder(binding);
            (self.declare(binding.variable, ty), ty)
        };
        let declared: Vec<_> = groups.iter().flat_map(|it| &it.bindings).map(declare).collect();
        let (mut declared, mut bindings) = (declared.into_iter(), Vec::new());
        for group in groups {
            let (shared, is_loop) =
                (self.shared(group, &[]), group.recursive && group.bindings.len() == 1);
            for (binding, (local, ty)) in group.bindings.iter().zip(&mut declared) {
                bindings.push((local, self.definition(binding, ty, &shared, &[], is_loop)));
            }
        }
        bindings
    }

    fn type_of_binder(&mut self, binding: &Binding) -> Ty {
        let unit = self.unit;
        self.declared_type(
            unit.origin(binding.variable).node,
            unit[binding.variable].annotation.as_deref(),
        )
    }

    /// The type of a binder or an annotated expression, with its quantifier.
    pub(super) fn declared_type(&mut self, node: NodeId, annotation: Option<&Annotation>) -> Ty {
        // With subtypes a signature also has the evidence for all that its context implies.
        let is_as_written = !self.is_subtyped() || self.typing.abstractions(node).is_empty();
        if let Some(scheme) = annotation.and_then(Annotation::closed).filter(|_| is_as_written) {
            return self.table.import(scheme);
        }
        let Some(outermost) = self.typing.abstractions(node).first() else {
            return self.typing.type_of(node).unwrap_or_else(|| self.table.fresh());
        };
        if outermost.variables.is_empty() && outermost.context.is_empty() {
            return outermost.body;
        }
        let ty = self.table.forall(&outermost.variables, &outermost.context, outermost.body);
        // The copy has binders of its own, which no match inside the definition refines.
        self.table.substitute(ty, &[])
    }

    fn shared(&self, group: &Group, late: &[Ty]) -> Shared {
        let binders = group.bindings.iter().map(|binding| self.unit.origin(binding.variable).node);
        let inferred =
            binders.filter(|&it| group.bindings.len() > 1 && !self.typing.is_as_if_signed(it));
        self.share(inferred.filter_map(|binder| self.typing.abstractions(binder).first()), late)
    }

    /// The definition of a binding of type `ty`, inside the binders of `outer`.
    fn definition(
        &mut self,
        binding: &Binding,
        ty: Ty,
        shared: &Shared,
        outer: &[Ty],
        is_loop: bool,
    ) -> ExprId {
        let (unit, origin) = (self.unit, self.unit.origin(binding.variable));
        let layers = self.typing.abstractions(origin.node).to_vec();
        let name =
            (origin.construct != Construct::PatternBinding).then_some(unit[binding.variable].name);
        let enclosing = std::mem::replace(&mut self.function, name);
        let own = layers.iter().flat_map(|layer| &layer.variables).chain(outer).copied().collect();
        let is_overloaded = layers.iter().any(|layer| !layer.context.is_empty());
        let is_signed =
            unit[binding.variable].annotation.is_some() || self.typing.is_as_if_signed(origin.node);
        let is_loop = is_loop && is_overloaded && !is_signed;
        let definition = self.abstracted(&layers, ty, |this, ty| match is_loop {
            true => this.overloaded_loop(binding, ty),
            false => this.among_siblings(binding, ty, shared, &own),
        });
        self.function = enclosing;
        definition
    }

    /// `let f = body in f`, so that recursive calls do not pass the dictionaries again.
    fn overloaded_loop(&mut self, binding: &Binding, ty: Ty) -> ExprId {
        let polymorphic = self.variables[Unit::position(binding.variable)];
        let inner = self.declare(binding.variable, ty);
        let (definition, result) = (self.expr(binding.body, ty), self.add(Expr::Local(inner)));
        self.variables[Unit::position(binding.variable)] = polymorphic;
        self.add(Expr::Let(vec![(inner, definition)], result))
    }
}
