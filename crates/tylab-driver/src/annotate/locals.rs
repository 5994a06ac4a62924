//! The local bindings whose types GHC cannot infer.

use tylab_hir::{Binding, BindingId, Body, Expr, Local, LocalId, Pat, Value, index};
use tylab_infer::Typing;
use tylab_names::NodeId;
use tylab_types::{Env, Matching};

/// A value's local bindings without signatures, and what bears on whether they need one.
pub(super) struct Locals<'a> {
    body: &'a Body,
    /// Each variable, and the binding that defines it.
    unsigned: Vec<(LocalId, BindingId)>,
    /// Where constructors of GADTs are matched, in order.
    matches: Vec<u32>,
    /// Where each local variable is used, in order.
    uses: Vec<(u32, LocalId)>,
    /// The uses, by variable.
    users: Vec<Vec<NodeId>>,
}

impl<'a> Locals<'a> {
    pub(super) fn new(env: &Env, value: &'a Value) -> Locals<'a> {
        let body = &value.body;
        let bindings = body.all::<Binding>().iter().filter(|&(id, _)| Some(id) != value.binding);
        let unsigned =
            bindings.flat_map(|(id, _)| binders(body, id).into_iter().map(move |it| (it, id)));
        let unsigned: Vec<_> = unsigned.filter(|&(it, _)| body[it].signature.is_none()).collect();
        let refines =
            |name| env.constructor(name).is_some_and(|it| it.matching == Matching::Refining);
        let mut matches: Vec<u32> = (body.all::<Pat>().iter())
            .filter(|(_, pat)| matches!(pat, Pat::Con { constructor, .. } | Pat::Record { constructor, .. } if refines(*constructor)))
            .map(|(id, _)| body.span(id).start())
            .collect();
        let (mut uses, mut users) = (Vec::new(), vec![Vec::new(); body.all::<Local>().len()]);
        for (id, expr) in body.all::<Expr>().iter() {
            if let Expr::Local(local) = *expr {
                uses.push((body.span(id).start(), local));
                users[index(local)].push(body.id(id));
            }
        }
        matches.sort_unstable();
        uses.sort_unstable();
        Locals { body, unsigned, matches, uses, users }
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
        let mut instances =
            self.users[index(local)].iter().filter_map(|&it| typing.instantiation(it));
        let Some(first) = instances.next() else { return false };
        !self.matches.is_empty()
            || instances.any(|other| !typing.table.equal(first.body, other.body))
    }

    fn is_open(&self, binding: BindingId) -> bool {
        let span = self.body.span(binding);
        let later = &self.uses[self.uses.partition_point(|&(at, _)| at < span.start())..];
        let mut inside = later.iter().take_while(|&&(at, _)| at < span.end());
        inside.any(|&(_, local)| !span.contains(self.body.span(local)))
    }
}

/// The variables that a binding defines.
pub(super) fn binders(body: &Body, binding: BindingId) -> Vec<LocalId> {
    match body[binding] {
        Binding::Function { binder, .. } => vec![binder],
        Binding::Pattern { binders, .. } => body[binders].to_vec(),
    }
}
