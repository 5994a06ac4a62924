//! Where typing rules send their constraints.
//!
//! Order is invisible on correct programs. So rules are written once, against [`Sink`]; [`Eager`]
//! unifies while they run, and only if that fails does [`Collector`] build the constraint tree.

mod collector;
mod eager;

pub use collector::Collector;
pub use eager::Eager;
use smallvec::SmallVec;
use tylab_infer::{Annotation, Cause, Infer, Member, Scope, Site};
use tylab_types::{Level, Ty};

use crate::{Branch, Rho};

/// A node of the constraint tree that is still open.
#[derive(Clone, Copy, Debug)]
pub struct Anchor {
    branch: Branch,
    depth: usize,
    level: Level,
}

/// Where a constraint is made, and why.
pub type Why<R> = (Site, R);

/// The schemes of a binding group.
pub type Schemes = SmallVec<[Rho; 2]>;

/// Takes constraints with reasons of type `R`, in the shape of a tree.
///
/// Predicates need no method: what a rule [wants](Infer::want) of `cx` is taken along.
pub trait Sink<R> {
    /// Starts a child of the current node.
    fn open(&mut self, cx: &mut Infer<'_>) -> Anchor;

    /// Ends `node`, and every node that was started after it.
    fn close(&mut self, cx: &mut Infer<'_>, node: Anchor);

    /// Starts a strict node, whose children are solved in order. [`close`](Self::close) ends it.
    fn sequence(&mut self);

    /// Starts the child of a [`sequence`](Self::sequence) that may use the schemes found before it.
    fn body(&mut self);

    /// `β ≡ ty` for a new `β`, the type of the current node.
    fn conclude(&mut self, cx: &mut Infer<'_>, ty: Ty, why: Why<R>) -> Ty;

    /// `found ≡ expected`, on the current node.
    fn equate(&mut self, cx: &mut Infer<'_>, found: Ty, expected: Ty, why: Why<R>);

    /// `found ≡ expected`, which the current node puts on the child that was closed last.
    fn demand(&mut self, cx: &mut Infer<'_>, found: Ty, expected: Ty, why: Why<R>);

    /// Like [`demand`](Self::demand), with a variable that makes several children agree. It is made
    /// when the first of them joins.
    fn join(&mut self, cx: &mut Infer<'_>, found: Ty, unifier: &mut Option<Ty>, why: Why<R>);

    /// `function ≡ τ₁ → … → τₙ → β` for a new `β`, the type of the current node.
    fn apply(&mut self, cx: &mut Infer<'_>, function: Ty, arguments: &[Ty], why: Why<R>) -> Ty;

    /// The type of a use of a variable that has the one type `ty` throughout the node `binder`.
    fn use_monomorphic(&mut self, cx: &mut Infer<'_>, ty: Ty, binder: Anchor, why: Why<R>) -> Ty;

    /// The type of a use of a variable whose scheme the rule has just instantiated.
    fn use_instance(&mut self, cx: &mut Infer<'_>, instance: Ty, why: Why<R>) -> Ty;

    /// The type of a use of a variable with this scheme.
    fn use_polymorphic(&mut self, cx: &mut Infer<'_>, rho: Rho, cause: Cause, why: Why<R>) -> Ty;

    /// Starts a binding group. The anchor is the binder of its recursive uses.
    fn enter(&mut self, cx: &mut Infer<'_>) -> (Scope, Anchor);

    /// Ends a binding group, and gives the scheme of each member.
    fn generalise(
        &mut self,
        cx: &mut Infer<'_>,
        scope: Scope,
        members: &[Member],
        restricted: bool,
    ) -> Schemes;

    /// Starts what must have the type of a signature, and gives that type, skolemised.
    fn enter_signature(
        &mut self,
        cx: &mut Infer<'_>,
        site: Site,
        signature: &Annotation,
    ) -> (Scope, Ty);

    /// Ends what [`enter_signature`](Self::enter_signature) started.
    fn leave(&mut self, cx: &mut Infer<'_>, scope: Scope);
}
