//! What the rules share: the variables in scope, and short forms for sending constraints.

use la_arena::Idx;
use rustc_hash::FxHashMap;
use tylab_hir::{Body, ExprId, Fragment, Local, LocalId, Module, Stored, ValueId, index};
use tylab_infer::{Annotation, Annotations, Cause, Infer, LiteralType, Site};
use tylab_solver::{Anchor, Eager, Rho, Sink};
use tylab_types::{Name, NodeId, Ty, Types, known};

use crate::Reason;

/// A module that is ready for inference.
#[derive(Clone, Copy)]
pub(crate) struct Program<'a> {
    pub(crate) module: &'a Module,
    pub(crate) annotations: &'a Annotations,
}

/// What is known of a variable in scope. Names are resolved, so this replaces assumption sets.
#[derive(Clone, Copy)]
pub(crate) enum Bound {
    /// It has one type throughout the node that binds it.
    Monomorphic(Ty, Anchor),
    Polymorphic(Rho),
}

type Specialize<'a, S> = &'a dyn Fn(&mut Rules<'_, '_, S>, ExprId) -> Option<Ty>;

/// One walk over a top-level binding group.
pub(crate) struct Rules<'a, 'e, S> {
    pub(crate) cx: &'a mut Infer<'e>,
    pub(crate) sink: S,
    pub(crate) program: Program<'a>,
    /// That of the top-level value that is being walked.
    pub(crate) body: &'a Body,
    /// The type of each expression and pattern, if heuristics will want it.
    pub(crate) types: Option<FxHashMap<NodeId, Ty>>,
    /// The top-level variables whose schemes `cx` does not have.
    pub(crate) globals: FxHashMap<Name, Bound>,
    /// Goes before the standard rules. Specialized rules are sound, so the fast pass needs none.
    pub(crate) specialize: Option<Specialize<'a, S>>,
    pub(super) locals: Vec<Option<Bound>>,
    /// The node that was opened last.
    pub(super) anchor: Anchor,
}

impl<'a, 'e> Rules<'a, 'e, Eager> {
    /// The types of a fragment's meta-variables and then of the whole, by the standard rules.
    pub(crate) fn fragment(
        cx: &'a mut Infer<'e>,
        program: Program<'a>,
        fragment: &'a Fragment<ExprId>,
    ) -> Option<Types> {
        let mut rules = Rules::in_body(cx, Eager::default(), program, &fragment.body);
        let mut types: Types = fragment.metas.iter().map(|_| rules.fresh()).collect();
        for (&meta, &ty) in fragment.metas.iter().zip(&types) {
            rules.bind(meta, Some(Bound::Monomorphic(ty, rules.anchor)));
        }
        types.push(rules.expr(fragment.root));
        (!rules.sink.failed()).then_some(types)
    }
}

impl<'a, 'e, S: Sink<Reason>> Rules<'a, 'e, S> {
    pub(crate) fn new(
        cx: &'a mut Infer<'e>,
        sink: S,
        program: Program<'a>,
        first: ValueId,
    ) -> Rules<'a, 'e, S> {
        Rules::in_body(cx, sink, program, &program.module.values[first].body)
    }

    fn in_body(cx: &'a mut Infer<'e>, mut sink: S, program: Program<'a>, body: &'a Body) -> Self {
        let anchor = sink.open(cx);
        let locals = vec![None; body.all::<Local>().len()];
        let globals = FxHashMap::default();
        Rules { cx, sink, program, body, types: None, globals, specialize: None, locals, anchor }
    }

    /// Goes on with another top-level value.
    pub(super) fn turn_to(&mut self, value: ValueId) {
        let value = &self.program.module.values[value];
        if !std::ptr::eq(self.body, &*value.body) {
            self.body = &value.body;
            self.locals.clear();
            self.locals.resize(value.body.all::<Local>().len(), None);
            let name = value.definitions.first().map(|it| value.body.span(it.binder));
            self.cx.set_declaration(value.body.owner());
            self.cx.set_owner(value.owner, name.unwrap_or(value.span));
        }
    }

    #[inline]
    pub(crate) fn site<T: Stored>(&self, node: Idx<T>) -> Site {
        Site { node: self.body.id(node), span: self.body.span(node) }
    }

    pub(super) fn annotation<T: Stored>(&self, node: Idx<T>) -> Option<&'a Annotation> {
        self.program.annotations.get(&self.body.id(node))
    }

    #[inline]
    pub(super) fn local(&self, local: LocalId) -> Option<Bound> {
        self.locals[index(local)]
    }

    #[inline]
    pub(super) fn bind(&mut self, local: LocalId, bound: Option<Bound>) {
        self.locals[index(local)] = bound;
    }

    #[inline]
    pub(super) fn record<T: Stored>(&mut self, node: Idx<T>, ty: Ty) -> Ty {
        if self.cx.is_recording() || self.types.is_some() {
            self.remember(self.body.id(node), ty);
        }
        ty
    }

    #[inline(never)]
    fn remember(&mut self, node: NodeId, ty: Ty) {
        self.cx.record_type(node, ty);
        if let Some(types) = &mut self.types {
            types.insert(node, ty);
        }
    }

    #[inline]
    pub(super) fn fresh(&mut self) -> Ty {
        self.cx.table.fresh()
    }

    /// The type of a unifier, which has none yet if nothing has joined it.
    #[inline]
    pub(super) fn or_fresh(&mut self, unifier: Option<Ty>) -> Ty {
        unifier.unwrap_or_else(|| self.fresh())
    }

    /// The type that `rule` gives each child.
    #[inline]
    pub(super) fn each<T: Copy>(
        &mut self,
        children: &[T],
        mut rule: impl FnMut(&mut Self, T) -> Ty,
    ) -> Types {
        let mut types = Types::new();
        children.iter().for_each(|&child| types.push(rule(self, child)));
        types
    }

    /// Runs a rule in a node of its own.
    #[inline]
    pub(crate) fn node<T>(&mut self, rule: impl FnOnce(&mut Self) -> T) -> T {
        let node = self.sink.open(self.cx);
        self.anchor = node;
        let result = rule(self);
        self.sink.close(self.cx, node);
        result
    }

    /// `β ≡ ty ▷`
    #[inline]
    pub(super) fn conclude<T: Stored>(&mut self, node: Idx<T>, ty: Ty, reason: Reason) -> Ty {
        self.sink.conclude(self.cx, ty, (self.site(node), reason))
    }

    pub(super) fn conclude_function(&mut self, e: ExprId, parameters: &[Ty], result: Ty) -> Ty {
        let function = self.cx.table.funs(parameters, result);
        self.conclude(e, function, Reason::Form)
    }

    pub(super) fn conclude_list<T: Stored>(&mut self, node: Idx<T>, element: Ty) -> Ty {
        let list = self.cx.table.list(element);
        self.conclude(node, list, Reason::Form)
    }

    /// `function ≡ τ₁ → … → τₙ → β ▷`
    #[inline]
    pub(super) fn apply(&mut self, e: ExprId, function: Ty, arguments: &[Ty]) -> Ty {
        self.sink.apply(self.cx, function, arguments, (self.site(e), Reason::Application))
    }

    /// `⊢ e : τ` and `τ ≡ expected ◁`
    pub(super) fn demand(&mut self, e: ExprId, expected: Ty, reason: Reason) {
        let found = self.expr(e);
        self.sink.demand(self.cx, found, expected, (self.site(e), reason));
    }

    /// `⊢ e : τ` and `τ ≡ Bool ◁`
    pub(super) fn test(&mut self, e: ExprId, reason: Reason) {
        let boolean = self.cx.boolean();
        self.demand(e, boolean, reason);
    }

    /// `⊢ e : τ` and `τ ≡ β ◁`, for a `β` that several children share.
    pub(super) fn join(&mut self, e: ExprId, unifier: &mut Option<Ty>, reason: Reason) {
        let found = self.expr(e);
        self.sink.join(self.cx, found, unifier, (self.site(e), reason));
    }

    pub(super) fn is_overloaded(&self) -> bool {
        matches!(self.cx.language().integer, LiteralType::Overloaded(_))
    }

    pub(super) fn int_unless_overloaded(&mut self) -> Option<Ty> {
        (!self.is_overloaded()).then(|| self.cx.table.named(known::INT, &[]))
    }

    /// `Prove(class ty)`, which the class-free language does without.
    pub(super) fn prove_if_overloaded<T: Stored>(
        &mut self,
        node: Idx<T>,
        class: Name,
        ty: Ty,
        construct: &'static str,
    ) {
        if self.is_overloaded() {
            self.cx.want_class(self.site(node), class, ty, Cause::Construct(construct));
        }
    }
}
