//! Binding groups, local and top-level.

use tylab_hir as hir;
use tylab_kernel::{
    Binding, Construct, Exhausted, Expr, ExprId, Group, Pattern, Variable, VariableId,
};
use tylab_types::{ModuleId, Name, Symbol};

use super::{Lowering, Source, Sugar};

/// The kernel bindings that one source group becomes.
#[derive(Default)]
pub(super) struct Bindings {
    /// Functions and variables without signatures, and the tuples of pattern bindings.
    pub(super) inferred: Vec<Binding>,
    /// The variables of pattern bindings that have no signatures, and whether each is restricted.
    pub(super) selected: Vec<(Binding, bool)>,
    pub(super) signed: Vec<Binding>,
    pub(super) restricted: bool,
    /// The top-level name that all of them report their errors under.
    owner: Option<Symbol>,
}

impl Bindings {
    pub(super) fn binding(&self, variable: VariableId, body: ExprId) -> Binding {
        let mut binding = Binding::new(variable, body);
        binding.owner = self.owner;
        binding
    }

    /// Adds them to `groups`, in dependency order.
    pub(super) fn finish(mut self, recursive: bool, groups: &mut Vec<Group>) {
        if recursive {
            self.inferred.extend(self.selected.drain(..).map(|(binding, _)| binding));
        }
        let mut add = |bindings, recursive, restricted| {
            let mut group = Group::new(bindings, recursive);
            group.restricted = restricted;
            groups.push(group);
        };
        if !self.inferred.is_empty() {
            add(self.inferred, recursive, self.restricted);
        }
        self.selected
            .into_iter()
            .for_each(|(binding, restricted)| add(vec![binding], false, restricted));
        for binding in self.signed {
            add(vec![binding], false, false);
        }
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
                if self.is_forced(binding) {
                    strict.push(variable);
                }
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

    /// Whether a local binding is evaluated before its scope. An overloaded one is a function.
    fn is_forced(&self, binding: hir::BindingId) -> bool {
        let body = self.body;
        let has_context = |signature: hir::SignatureId| matches!(body[body[signature].ty], hir::Type::Forall { context, .. } if !context.is_empty());
        match body[binding] {
            hir::Binding::Pattern { pat, .. } => match body[self.without_parens(pat)] {
                hir::Pat::Bang(_) => true,
                hir::Pat::Lazy(_) => false,
                _ => self.is_strict,
            },
            hir::Binding::Function { binder, clauses } => {
                self.is_strict
                    && body[clauses].iter().all(|clause| clause.params.is_empty())
                    && !body[binder].signature.is_some_and(has_context)
            }
        }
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
                let mut body =
                    self.function(clauses, Sugar(self.body.span(id), Construct::Clauses));
                if let Some(partial) = self.body.partial_signature(binder)
                    && let Some(annotation) = self.annotation(partial)
                {
                    let origin = self.own(partial, Construct::Written);
                    body = self.add(Expr::Annotated(body, annotation), origin);
                }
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

    pub(super) fn binder(&mut self, local: hir::LocalId) -> VariableId {
        let variable = self.variable(local);
        self.unit[variable].annotation = self.annotation(local);
        variable
    }
}

/// The hidden top-level variable that holds the tuple of a pattern binding's variables.
fn pattern_binding_name(module: ModuleId, value: &hir::Value) -> Name {
    match value.definitions.first() {
        Some(first) => module.name(format!("pattern#{}", first.name).as_str()),
        None => module.name(format!("pattern#{}", value.body.owner()).as_str()),
    }
}
