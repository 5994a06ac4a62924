//! Binding groups: each member becomes an abstraction over its own variables and dictionaries.

use rustc_hash::FxHashSet;
use tylab_infer::Annotation;
use tylab_kernel::{Binding, Construct, Group, Unit};
use tylab_names::NodeId;
use tylab_types::{Ty, Types};

use super::Elaborator;
use crate::term::{Argument, Expr, ExprId, LocalId};

/// The rigid variables and predicates that the members of a group are generalised over, together.
#[derive(Default)]
struct Shared {
    variables: Vec<Ty>,
    context: Vec<Ty>,
}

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
        if let Some(scheme) = annotation.and_then(Annotation::closed) {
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
        let mut shared = Shared { variables: late.to_vec(), context: Vec::new() };
        for binding in group.bindings.iter().filter(|_| group.bindings.len() > 1) {
            let binder = self.unit.origin(binding.variable).node;
            if let Some(it) = self.typing.abstractions(binder).first()
                && !self.typing.is_as_if_signed(binder)
            {
                shared.variables.extend(&it.variables);
                shared.context.extend(&it.context);
            }
        }
        for types in [&mut shared.variables, &mut shared.context] {
            let mut seen = FxHashSet::default();
            types.retain(|&ty| seen.insert(ty));
        }
        shared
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

    /// A body can mention variables that only its siblings' types have. It is abstracted over
    /// those, and at once applied to their defaults.
    fn among_siblings(
        &mut self,
        binding: &Binding,
        ty: Ty,
        shared: &Shared,
        own: &FxHashSet<Ty>,
    ) -> ExprId {
        let foreign: Vec<Ty> =
            shared.variables.iter().copied().filter(|it| !own.contains(it)).collect();
        if foreign.is_empty() {
            return self.expr(binding.body, ty);
        }
        let is_foreign = |it: &Ty| !own.contains(it) && shared.variables.contains(it);
        let mentions_foreign = |&it: &Ty| self.table.free_variables(&[it]).iter().any(is_foreign);
        let context: Vec<Ty> = shared.context.iter().copied().filter(mentions_foreign).collect();
        let abstraction = self.scoped(|this| {
            let mut parameters = Vec::new();
            this.add_parameters(&foreign, &context, &mut parameters);
            let body = this.expr(binding.body, ty);
            this.lambda(parameters, body)
        });
        let mut defaults = self.typing.stand_ins(self.unit.origin(binding.variable).node).to_vec();
        defaults.iter_mut().for_each(|(variable, _)| *variable = self.table.resolve(*variable));
        let choose = |&variable: &Ty| {
            let default = defaults.iter().find(|(it, _)| *it == variable).copied();
            default.unwrap_or_else(|| (variable, self.fresh_of(self.table.kind(variable))))
        };
        let choices: Vec<_> = foreign.iter().map(choose).collect();
        let mut arguments: Vec<_> =
            choices.iter().map(|&(_, it)| Argument::Type(self.annotate(it))).collect();
        for predicate in context {
            let predicate = self.table.substitute(predicate, &choices);
            arguments.push(Argument::Dictionary(self.wanted(predicate)));
        }
        self.apply(abstraction, arguments)
    }
}
