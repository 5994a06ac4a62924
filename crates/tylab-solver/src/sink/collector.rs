//! The sink that builds a constraint tree, and unifies nothing.

use std::sync::Arc;

use tylab_infer::{Annotation, Assumption, Cause, Infer, Member, Scope, Site};
use tylab_types::{Kind, Ty};

use super::{Anchor, Schemes, Sink, Why};
use crate::{Branch, Constraint, Item, Rho, SchemeVariable, Tree};

/// Gives every node a variable of its own and small constraints, so that each has one reason.
#[derive(Debug)]
pub struct Collector<R> {
    tree: Tree<Item<R>>,
    open: Vec<Frame>,
    /// For each open scope, how many nodes were open before it.
    scopes: Vec<usize>,
    last_closed: Branch,
    schemes: u32,
    /// The predicates that were wanted before collecting began.
    earlier_wanted: usize,
}

#[derive(Clone, Copy, Debug)]
struct Frame {
    branch: Branch,
    /// Where instantiations go if they are not spread: before the innermost group or `let` body.
    instances: Branch,
}

impl<R> Collector<R> {
    /// A collector for rules that will make their types in `cx`.
    pub fn new(cx: &Infer<'_>) -> Collector<R> {
        Collector {
            tree: Tree::new(),
            open: vec![Frame { branch: Branch::ROOT, instances: Branch::ROOT }],
            scopes: Vec::new(),
            last_closed: Branch::ROOT,
            schemes: 0,
            earlier_wanted: cx.wanted().len(),
        }
    }

    /// The tree.
    pub fn finish(mut self, cx: &mut Infer<'_>) -> Tree<Item<R>> {
        self.take_wanted(cx);
        self.tree
    }

    /// Adds any constraint as a child of the current node, in a phase of its own if one is given.
    pub fn leaf(&mut self, item: Item<R>, phase: Option<u32>) {
        let leaf = self.tree.node(self.top().branch);
        self.tree.attach(leaf, item);
        if let Some(phase) = phase {
            self.tree.set_phase(leaf, phase);
        }
    }

    fn top(&self) -> Frame {
        self.open[self.open.len() - 1]
    }

    fn push(&mut self, branch: Branch) {
        self.open.push(Frame { branch, ..self.top() });
    }

    fn anchor(&self, cx: &Infer<'_>) -> Anchor {
        Anchor { branch: self.top().branch, depth: self.open.len() - 1, level: cx.table.level() }
    }

    fn close_to(&mut self, depth: usize) {
        if let Some(frame) = self.open.get(depth).filter(|_| depth > 0) {
            self.last_closed = frame.branch;
            self.open.truncate(depth);
        }
    }

    fn take_wanted(&mut self, cx: &mut Infer<'_>) {
        for wanted in cx.take_wanted(self.earlier_wanted) {
            let prove = Constraint::Prove(wanted.predicate, wanted.cause);
            self.tree.attach(self.top().branch, Item::bare(prove, wanted.site));
        }
    }

    /// A scope is a strict node of three: its start, its contents and its end.
    fn start_scope(&mut self, start: Item<R>) {
        self.scopes.push(self.open.len());
        self.sequence();
        self.leaf(start, None);
        self.body();
    }

    fn end_scope(&mut self, cx: &mut Infer<'_>, scope: Scope, end: Item<R>) {
        self.take_wanted(cx);
        cx.leave_with_wanted(scope);
        let depth = self.scopes.pop().unwrap_or(self.open.len());
        self.close_to(depth + 1);
        self.leaf(end, None);
        self.close_to(depth);
    }
}

fn equal<R>(found: Ty, expected: Ty, (site, reason): Why<R>) -> Item<R> {
    Item::new(Constraint::Equal(found, expected), site, reason)
}

impl<R> Sink<R> for Collector<R> {
    fn open(&mut self, cx: &mut Infer<'_>) -> Anchor {
        self.take_wanted(cx);
        let branch = self.tree.node(self.top().branch);
        self.push(branch);
        self.anchor(cx)
    }

    fn close(&mut self, cx: &mut Infer<'_>, node: Anchor) {
        self.take_wanted(cx);
        self.close_to(node.depth);
    }

    fn sequence(&mut self) {
        let branch = self.tree.strict_node(self.top().branch);
        self.push(branch);
    }

    fn body(&mut self) {
        let branch = self.tree.node(self.top().branch);
        self.open.push(Frame { branch, instances: branch });
    }

    fn conclude(&mut self, cx: &mut Infer<'_>, ty: Ty, why: Why<R>) -> Ty {
        let own = cx.table.fresh();
        self.equate(cx, ty, own, why);
        own
    }

    fn equate(&mut self, _: &mut Infer<'_>, found: Ty, expected: Ty, why: Why<R>) {
        self.tree.attach(self.top().branch, equal(found, expected, why));
    }

    fn demand(&mut self, _: &mut Infer<'_>, found: Ty, expected: Ty, why: Why<R>) {
        self.tree.attach_from_parent(self.last_closed, equal(found, expected, why));
    }

    fn join(&mut self, cx: &mut Infer<'_>, found: Ty, unifier: &mut Option<Ty>, why: Why<R>) {
        let unifier = *unifier.get_or_insert_with(|| cx.table.fresh());
        self.demand(cx, found, unifier, why);
    }

    fn apply(&mut self, cx: &mut Infer<'_>, function: Ty, arguments: &[Ty], why: Why<R>) -> Ty {
        let result = cx.table.fresh();
        let call = cx.table.funs(arguments, result);
        self.equate(cx, function, call, why);
        result
    }

    /// Unspread, the equality may come after an inner generalisation. So the variable of the use
    /// is as monomorphic as the binder's from the start.
    fn use_monomorphic(&mut self, cx: &mut Infer<'_>, ty: Ty, binder: Anchor, why: Why<R>) -> Ty {
        let own = cx.table.fresh_at(binder.level, Kind::STAR);
        self.tree.spread(binder.branch, self.top().branch, equal(ty, own, why));
        own
    }

    fn use_instance(&mut self, cx: &mut Infer<'_>, instance: Ty, why: Why<R>) -> Ty {
        let (own, top) = (cx.table.fresh(), self.top());
        self.tree.spread_strict(top.instances, top.branch, equal(instance, own, why));
        own
    }

    fn use_polymorphic(&mut self, cx: &mut Infer<'_>, rho: Rho, cause: Cause, why: Why<R>) -> Ty {
        if let Rho::Known(scheme) = rho {
            let instance = cx.instantiate(why.0, scheme, cause);
            return self.use_instance(cx, instance, why);
        }
        let (own, top) = (cx.table.fresh(), self.top());
        let item = Item::new(Constraint::Instantiate(own, rho, cause), why.0, why.1);
        self.tree.spread_strict(top.instances, top.branch, item);
        own
    }

    fn enter(&mut self, cx: &mut Infer<'_>) -> (Scope, Anchor) {
        self.take_wanted(cx);
        let scope = cx.enter();
        self.start_scope(Item::bare(Constraint::Enter(None), Site::default()));
        (scope, self.anchor(cx))
    }

    fn generalise(
        &mut self,
        cx: &mut Infer<'_>,
        scope: Scope,
        members: &[Member],
        restricted: bool,
    ) -> Schemes {
        let site = members.first().map_or_else(Site::default, |member| member.binder);
        let variables = (self.schemes..).map(SchemeVariable);
        let members: Arc<[_]> = variables.zip(members.iter().copied()).collect();
        self.schemes += members.len() as u32;
        let schemes = members.iter().map(|&(variable, _)| Rho::Variable(variable)).collect();
        self.end_scope(cx, scope, Item::bare(Constraint::Generalise { members, restricted }, site));
        schemes
    }

    /// The skolems are made here and not by the solver, as annotations further in may name them.
    fn enter_signature(
        &mut self,
        cx: &mut Infer<'_>,
        site: Site,
        signature: &Annotation,
    ) -> (Scope, Ty) {
        self.take_wanted(cx);
        let scope = cx.enter();
        let opened = cx.skolemise(signature);
        cx.record_abstraction(site.node, 0, &opened);
        let assumed = Arc::new((opened.context, Assumption::Signature(signature.span())));
        self.start_scope(Item::bare(Constraint::Enter(Some(assumed)), site));
        (scope, opened.body)
    }

    fn leave(&mut self, cx: &mut Infer<'_>, scope: Scope) {
        self.end_scope(cx, scope, Item::bare(Constraint::Leave, Site::default()));
    }
}
