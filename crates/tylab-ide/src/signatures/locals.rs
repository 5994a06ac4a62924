//! The local bindings whose types GHC cannot infer.

use tylab_hir::{
    Binding, BindingId, Body, Expr, ExprId, Literal, Local, LocalId, Pat, Value, index,
};
use tylab_infer::Typing;
use tylab_types::{Env, Matching};

/// A value's local bindings without signatures, and what bears on whether they need one.
pub(super) struct Locals<'a> {
    body: &'a Body,
    /// Each variable, and the binding that defines it.
    unsigned: Vec<(LocalId, BindingId)>,
    /// Where constructors of GADTs are matched, in order.
    matches: Vec<u32>,
    /// The variables and literals, with their places, in order.
    leaves: Vec<(u32, ExprId)>,
    /// The uses of each local variable.
    users: Vec<Vec<ExprId>>,
}

impl<'a> Locals<'a> {
    pub(super) fn new(env: &Env, value: &'a Value) -> Locals<'a> {
        let body = &value.body;
        let bindings = body.all::<Binding>().iter().filter(|&(id, _)| Some(id) != value.binding);
        let unsigned =
            bindings.flat_map(|(id, _)| body.defined_by(id).into_iter().map(move |it| (it, id)));
        let unsigned: Vec<_> = unsigned.filter(|&(it, _)| body[it].signature.is_none()).collect();
        let refines =
            |name| env.constructor(name).is_some_and(|it| it.matching == Matching::Refining);
        let mut matches: Vec<u32> = (body.all::<Pat>().iter())
            .filter(|(_, pat)| matches!(pat, Pat::Con { constructor, .. } | Pat::Record { constructor, .. } if refines(*constructor)))
            .map(|(id, _)| body.span(id).start())
            .collect();
        let (mut leaves, mut users) = (Vec::new(), vec![Vec::new(); body.all::<Local>().len()]);
        for (id, expr) in body.all::<Expr>().iter() {
            match *expr {
                Expr::Local(local) => users[index(local)].push(id),
                Expr::Global(_) | Expr::Literal(_) => {}
                _ => continue,
            }
            leaves.push((body.span(id).start(), id));
        }
        matches.sort_unstable();
        leaves.sort_unstable();
        Locals { body, unsigned, matches, leaves, users }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.unsigned.is_empty()
    }

    /// GHC infers no binding that matches on a GADT or recurs at another type. With
    /// `MonoLocalBinds`, which `GADTs` implies, it does not generalise one that uses outer locals.
    pub(super) fn needing_signatures(
        &self,
        typing: &Typing,
        is_monomorphic: bool,
    ) -> Vec<(LocalId, BindingId)> {
        let needs = |&(local, binding): &(LocalId, BindingId)| {
            self.matches_in(binding)
                || self.may_be_decided_in_a_branch(typing, local, binding)
                || typing.is_as_if_signed(self.body.id(local))
                || is_monomorphic
                    && self.is_used_polymorphically(typing, local)
                    && self.is_open(binding)
        };
        self.unsigned.iter().copied().filter(needs).collect()
    }

    /// The pattern of a pattern binding has no branch, and does not count.
    fn matches_in(&self, binding: BindingId) -> bool {
        let span = self.body.span(binding);
        let start = match self.body[binding] {
            Binding::Pattern { pat, .. } => self.body.span(pat).end(),
            Binding::Function { .. } => span.start(),
        };
        self.matches
            .get(self.matches.partition_point(|&at| at < start))
            .is_some_and(|&at| at < span.end())
    }

    /// A branch of a match on a GADT cannot decide a type from outside, so any use there counts.
    fn is_used_polymorphically(&self, typing: &Typing, local: LocalId) -> bool {
        let mut instances = self.users[index(local)]
            .iter()
            .filter_map(|&it| typing.instantiation(self.body.id(it)));
        let Some(first) = instances.next() else { return false };
        !self.matches.is_empty()
            || instances.any(|other| !typing.table.equal(first.body, other.body))
    }

    /// The monomorphism restriction leaves the type of `one = 1` to its uses, and one in a branch
    /// has no say.
    fn may_be_decided_in_a_branch(&self, typing: &Typing, local: LocalId, id: BindingId) -> bool {
        let Binding::Function { clauses, .. } = self.body[id] else { return false };
        let (Some(first_match), [only]) = (self.matches.first(), &self.body[clauses]) else {
            return false;
        };
        let is_overloaded = |&(_, expr): &(u32, ExprId)| {
            matches!(self.body[expr], Expr::Literal(Literal::Integer(_) | Literal::Float(_)))
                || typing.instantiation(self.body.id(expr)).is_some_and(|it| !it.context.is_empty())
        };
        only.params.is_empty()
            && self.users[index(local)].iter().any(|&it| self.body.span(it).start() > *first_match)
            && self.leaves_in(id).any(is_overloaded)
    }

    fn leaves_in(&self, binding: BindingId) -> impl Iterator<Item = &(u32, ExprId)> {
        let span = self.body.span(binding);
        let later = &self.leaves[self.leaves.partition_point(|&(at, _)| at < span.start())..];
        later.iter().take_while(move |&&(at, _)| at < span.end())
    }

    fn is_open(&self, binding: BindingId) -> bool {
        let span = self.body.span(binding);
        self.leaves_in(binding).any(|&(_, expr)| {
            matches!(self.body[expr], Expr::Local(local) if !span.contains(self.body.span(local)))
        })
    }
}
