//! Binding groups, local and top-level.

use tylab_hir as hir;
use tylab_infer::bundle;
use tylab_kernel::{
    Binding, Construct, Exhausted, Expr, ExprId, Group, Pattern, Variable, VariableId,
};
use tylab_types::{ModuleId, Name, Symbol, known};

use super::{Lowering, Source, Sugar};

/// The kernel bindings that one source group becomes.
#[derive(Default)]
pub(super) struct Bindings {
    /// Functions and variables without signatures, and the tuples of pattern bindings.
    inferred: Vec<Binding>,
    /// The variables of pattern bindings that have no signatures.
    selected: Vec<Binding>,
    signed: Vec<Binding>,
    restricted: bool,
    /// The top-level name that all of them report their errors under.
    owner: Option<Symbol>,
}

impl Bindings {
    fn binding(&self, variable: VariableId, body: ExprId) -> Binding {
        let mut binding = Binding::new(variable, body);
        binding.owner = self.owner;
        binding
    }

    /// Adds them to `groups`, in dependency order.
    pub(super) fn finish(mut self, recursive: bool, groups: &mut Vec<Group>) {
        if recursive {
            self.inferred.append(&mut self.selected);
        }
        let mut add = |bindings, recursive, restricted| {
            let mut group = Group::new(bindings, recursive);
            group.restricted = restricted;
            groups.push(group);
        };
        if !self.inferred.is_empty() {
            add(self.inferred, recursive, self.restricted);
        }
        self.selected.into_iter().for_each(|binding| add(vec![binding], false, true));
        self.signed.into_iter().for_each(|binding| add(vec![binding], false, false));
    }
}

impl Lowering<'_> {
    pub(super) fn value(&mut self, value: &hir::Value, bindings: &mut Bindings) {
        let Some(binding) = value.binding else { return };
        for definition in &value.definitions {
            let variable = self.variable(definition.binder);
            self.unit[variable].global = Some(definition.name);
        }
        bindings.owner = Some(value.owner);
        self.binding(binding, Some(value), bindings);
    }

    /// `let groups in scope`, where `scope` may be a guard that is `exhausted` in this way.
    pub(super) fn local_bindings(
        &mut self,
        groups: hir::List<hir::Group>,
        mut scope: ExprId,
        exhausted: Exhausted,
        source: impl Source,
    ) -> ExprId {
        if groups.is_empty() {
            return scope;
        }
        let (mut lowered, mut strict) = (Vec::with_capacity(groups.len()), Vec::new());
        for group in &self.body[groups] {
            let mut bindings = Bindings::default();
            for &binding in &self.body[group.bindings] {
                let variable = self.binding(binding, None, &mut bindings);
                strict.extend(self.is_banged(binding).then_some(variable));
            }
            bindings.finish(group.recursive, &mut lowered);
        }
        for tuple in strict.into_iter().rev() {
            let sugar = Sugar::from(self.unit.origin(tuple));
            let anything = self.wildcard(sugar);
            let forced = (self.var(tuple, sugar), self.add(Pattern::Bang(anything), sugar));
            scope = self.unpack(forced, scope, exhausted, sugar);
        }
        self.add(Expr::Let(lowered, scope), source)
    }

    fn is_banged(&self, binding: hir::BindingId) -> bool {
        let hir::Binding::Pattern { pat, .. } = self.body[binding] else { return false };
        matches!(self.body[self.without_parens(pat)], hir::Pat::Bang(_))
    }

    /// Lowers a binding, which is that of `top` if given, and gives the variable for its value.
    fn binding(
        &mut self,
        id: hir::BindingId,
        top: Option<&hir::Value>,
        bindings: &mut Bindings,
    ) -> VariableId {
        match self.body[id] {
            hir::Binding::Function { binder, clauses } => {
                let (variable, clauses) = (self.binder(binder), &self.body[clauses]);
                let body = self.function(clauses, Sugar(self.body.span(id), Construct::Clauses));
                let binding = bindings.binding(variable, body);
                if self.unit[variable].annotation.is_some() {
                    bindings.signed.push(binding);
                } else {
                    bindings.restricted |= clauses.iter().any(|clause| clause.params.is_empty());
                    bindings.inferred.push(binding);
                }
                variable
            }
            hir::Binding::Pattern { pat, binders, rhs } => {
                let mut tuple = Variable::new("pattern");
                let module = self.module.env.own().module();
                tuple.global = top.map(|value| pattern_binding_name(module, value));
                let tuple = self.add(tuple, self.own(id, Construct::PatternBinding));
                self.pattern_binding(tuple, pat, &self.body[binders], rhs, bindings);
                tuple
            }
        }
    }

    fn binder(&mut self, local: hir::LocalId) -> VariableId {
        let variable = self.variable(local);
        self.unit[variable].annotation = self.annotation(local);
        variable
    }

    /// `p = e` is `t = case e of p -> (x, y)`, `x = case t of (x, _) -> x`, and so on.
    fn pattern_binding(
        &mut self,
        tuple: VariableId,
        pattern: hir::PatId,
        binders: &[hir::LocalId],
        rhs: hir::Rhs,
        bindings: &mut Bindings,
    ) {
        let sugar = Sugar::from(self.unit.origin(tuple));
        let value = self.rhs(rhs, Exhausted::Fail);
        let outer: Vec<_> = binders.iter().map(|&binder| self.binder(binder)).collect();
        // The pattern binds variables of its own, which only the tuple sees.
        let mut components = Vec::new();
        for &binder in binders {
            let sugar = Sugar(self.body.span(binder), sugar.1);
            let inner = self.fresh(self.body[binder].name.as_str(), sugar);
            self.variables[hir::index(binder)] = Some(inner);
            components.push(self.var(inner, sugar));
        }
        let pattern = self.pattern(pattern);
        let components = bundle(&components, &mut |parts| {
            self.apply(Expr::Con(known::tuple(parts.len())), parts.to_vec(), sugar)
        });
        let definition = self.unpack((value, pattern), components, Exhausted::Fail, sugar);
        bindings.inferred.push(bindings.binding(tuple, definition));
        bindings.restricted = true;
        let slots = slots(binders.len());
        for (position, (&binder, variable)) in binders.iter().zip(outer).enumerate() {
            self.variables[hir::index(binder)] = Some(variable);
            let sugar = Sugar(self.body.span(binder), sugar.1);
            let binding =
                bindings.binding(variable, self.component(tuple, position, &slots, sugar));
            match self.unit[variable].annotation {
                Some(_) => bindings.signed.push(binding),
                None => bindings.selected.push(binding),
            }
        }
    }

    fn component(
        &mut self,
        tuple: VariableId,
        position: usize,
        slots: &[Option<Slot>],
        sugar: Sugar,
    ) -> ExprId {
        let chosen = self.fresh("component", sugar);
        let mut pattern = self.add(Pattern::Var(chosen), sugar);
        for slot in std::iter::successors(slots[position], |slot| slots[slot.tuple]) {
            let field = |at| if at == slot.position { pattern } else { self.wildcard(sugar) };
            let fields = (0..slot.width).map(field).collect();
            pattern = self.add(Pattern::Con(known::tuple(slot.width), fields), sugar);
        }
        let tuple = self.add(self.unit[tuple].global.map_or(Expr::Var(tuple), Expr::Global), sugar);
        let chosen = self.var(chosen, sugar);
        self.unpack((tuple, pattern), chosen, Exhausted::Fail, sugar)
    }
}

/// The hidden top-level variable that holds the tuple of a pattern binding's variables.
fn pattern_binding_name(module: ModuleId, value: &hir::Value) -> Name {
    match value.definitions.first() {
        Some(first) => module.name(format!("pattern#{}", first.name).as_str()),
        None => module.name(format!("pattern#{}", value.body.owner()).as_str()),
    }
}

/// A place in one of the nested tuples of a [`bundle`].
#[derive(Clone, Copy)]
struct Slot {
    /// The tuple's own index among the [`slots`].
    tuple: usize,
    width: usize,
    position: usize,
}

/// Where each of `count` bundled components stands, and then each of the tuples.
fn slots(count: usize) -> Vec<Option<Slot>> {
    let mut slots = vec![None; count];
    bundle(&Vec::from_iter(0..count), &mut |parts| {
        let (tuple, width) = (slots.len(), parts.len());
        for (position, &part) in parts.iter().enumerate() {
            slots[part] = Some(Slot { tuple, width, position });
        }
        slots.push(None);
        tuple
    });
    slots
}
