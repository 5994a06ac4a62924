//! The type rules for patterns (figure 6.1).

use tylab_hir::{Expr, ExprId, LocalId, Pat, PatId};
use tylab_infer::{Cause, Deconstruction};
use tylab_names::limits::recurse;
use tylab_solver::{Anchor, Sink};
use tylab_types::{Name, Ty};

use super::{Bound, Rules, literal_kind};
use crate::Reason;

impl<S: Sink<Reason>> Rules<'_, '_, S> {
    /// `⊢ p : τ`, where the variables of `p` are in scope throughout the node `binder`.
    pub(super) fn pattern(&mut self, p: PatId, binder: Anchor) -> Ty {
        let ty = self.node(|rules| match rules.body[p] {
            Pat::Var(local) => {
                let ty = rules.fresh();
                rules.pattern_variable(local, ty, binder)
            }
            Pat::Wildcard => rules.fresh(),
            compound => recurse(|| rules.compound_pattern(p, compound, binder)),
        });
        self.record(p, ty)
    }

    #[inline(never)]
    fn compound_pattern(&mut self, p: PatId, pattern: Pat, binder: Anchor) -> Ty {
        let body = self.body;
        match pattern {
            Pat::Paren(inner) | Pat::Lazy(inner) | Pat::Bang(inner) => self.pattern(inner, binder),
            Pat::As { binder: local, pat } => {
                let ty = self.pattern(pat, binder);
                self.pattern_variable(local, ty, binder)
            }
            Pat::Literal { literal, .. } => {
                let ty = self.cx.literal_pattern(self.site(p), literal_kind(literal));
                self.conclude(p, ty, Reason::Literal)
            }
            Pat::Con { constructor, arguments, .. } => {
                let fields = body[arguments].iter().copied().enumerate();
                self.deconstruction(p, constructor, arguments.len(), fields, binder)
            }
            Pat::Record { constructor, arity, fields, .. } => {
                let fields = body[fields].iter().map(|it| (it.position as usize, it.pat));
                self.deconstruction(p, constructor, arity as usize, fields, binder)
            }
            Pat::Tuple(parts) => {
                let parts = self.each(&body[parts], |rules, it| rules.pattern(it, binder));
                let tuple = self.cx.table.tuple(&parts);
                self.conclude(p, tuple, Reason::Form)
            }
            Pat::List(elements) => {
                let mut element = None;
                for &it in &body[elements] {
                    self.join_pattern(it, binder, &mut element, Reason::Element);
                }
                let element = self.or_fresh(element);
                self.conclude_list(p, element)
            }
            Pat::Annotated { pat, .. } => {
                let Some(annotation) = self.annotation(p) else { return self.pattern(pat, binder) };
                let declared = self.cx.pattern_annotation(annotation);
                self.demand_pattern(pat, binder, declared, Reason::Annotation);
                self.conclude(p, declared, Reason::Form)
            }
            Pat::View { function, pat } => self.view(p, function, pat, binder),
            Pat::Synonym { matcher, matched } => self.synonym(p, matcher, matched, binder),
            Pat::Error(_) | Pat::Var(_) | Pat::Wildcard => self.fresh(),
        }
    }

    /// P-View: `τ ≡ β₁ → β₂ ◁` for the function, and `τ ≡ β₂ ◁` for the pattern.
    fn view(&mut self, p: PatId, function: ExprId, pat: PatId, binder: Anchor) -> Ty {
        let (value, seen) = (self.fresh(), self.fresh());
        let view = self.cx.table.fun(value, seen);
        self.demand(function, view, Reason::View);
        self.demand_pattern(pat, binder, seen, Reason::Bound);
        self.conclude(p, value, Reason::Form)
    }

    /// P-Con for a pattern synonym. Nobody wrote its matcher, so that makes no constraint to blame.
    fn synonym(&mut self, p: PatId, matcher: ExprId, matched: PatId, binder: Anchor) -> Ty {
        let body = self.body;
        let (constructor, arity) = match body[matched] {
            Pat::Con { constructor, arguments, .. } => (constructor, arguments.len()),
            Pat::Record { constructor, arity, .. } => (constructor, arity as usize),
            _ => return self.fresh(),
        };
        let Expr::Global(name) = body[matcher] else { return self.fresh() };
        let cause = Cause::Variable(constructor.ident());
        let instance = self.cx.global_for(self.site(matcher), name, cause);
        let parts = self.constructor_pattern(matched, constructor, arity);
        let value = self.fresh();
        let view = self.cx.table.fun(value, parts.result);
        // Both are new instances of one declaration, so this cannot fail.
        let _ = self.cx.table.unify(instance, view);
        self.record(matcher, view);
        for (position, field) in body.fields(matched) {
            self.demand_pattern(field, binder, parts.fields[position], Reason::Field);
        }
        self.conclude(p, value, Reason::Form)
    }

    /// P-Var and P-As.
    #[inline]
    fn pattern_variable(&mut self, local: LocalId, ty: Ty, binder: Anchor) -> Ty {
        self.bind(local, Some(Bound::Monomorphic(ty, binder)));
        self.record(local, ty)
    }

    /// P-Con. Where the thesis has one constraint for the whole pattern, each field gets its own,
    /// as a constructor's arity is known.
    fn deconstruction(
        &mut self,
        p: PatId,
        constructor: Name,
        arity: usize,
        fields: impl Iterator<Item = (usize, PatId)>,
        binder: Anchor,
    ) -> Ty {
        let parts = self.constructor_pattern(p, constructor, arity);
        for (position, field) in fields {
            self.demand_pattern(field, binder, parts.fields[position], Reason::Field);
        }
        self.conclude(p, parts.result, Reason::Form)
    }

    /// A new instance of the constructor of `p`, at the type arguments that `p` has.
    #[inline]
    fn constructor_pattern(&mut self, p: PatId, constructor: Name, arity: usize) -> Deconstruction {
        let parts = self.cx.constructor_pattern(self.site(p), constructor, arity);
        if let Some(written) = self.body.pattern_arguments(p) {
            let arguments = self.type_arguments(written);
            self.cx.plain_pattern_arguments(constructor, parts.result, &arguments).ok();
        }
        parts
    }

    /// `⊢ p : τ` and `τ ≡ expected ◁`
    pub(super) fn demand_pattern(
        &mut self,
        p: PatId,
        binder: Anchor,
        expected: Ty,
        reason: Reason,
    ) {
        let found = self.pattern(p, binder);
        self.sink.demand(self.cx, found, expected, (self.site(p), reason));
    }

    /// `⊢ p : τ` and `τ ≡ β ◁`, for a `β` that several patterns share.
    pub(super) fn join_pattern(
        &mut self,
        p: PatId,
        binder: Anchor,
        unifier: &mut Option<Ty>,
        reason: Reason,
    ) {
        let found = self.pattern(p, binder);
        self.sink.join(self.cx, found, unifier, (self.site(p), reason));
    }

    /// Whether a match against `p` can fail, so that a `do` block needs `fail`.
    pub(super) fn can_fail(&self, p: PatId) -> bool {
        let (body, env) = (self.body, self.cx.env());
        let has_others = |name| {
            let data = env.constructor(name).and_then(|it| env.data_type(it.data));
            data.is_some_and(|data| data.constructors.len() > 1)
        };
        recurse(|| match body[p] {
            Pat::Wildcard | Pat::Var(_) | Pat::Lazy(_) | Pat::Error(_) => false,
            Pat::Literal { .. } | Pat::List(_) | Pat::Synonym { .. } => true,
            Pat::View { pat, .. } => self.can_fail(pat),
            Pat::As { pat, .. } | Pat::Annotated { pat, .. } | Pat::Paren(pat) | Pat::Bang(pat) => {
                self.can_fail(pat)
            }
            Pat::Tuple(parts) => body[parts].iter().any(|&it| self.can_fail(it)),
            Pat::Con { constructor, arguments, .. } => {
                has_others(constructor) || body[arguments].iter().any(|&it| self.can_fail(it))
            }
            Pat::Record { constructor, fields, .. } => {
                has_others(constructor) || body[fields].iter().any(|it| self.can_fail(it.pat))
            }
        })
    }
}
