//! Variables and globals, and the copies that make them polymorphic.
//!
//! Simple-sub copies the bounds of a let-bound variable at each use. Here a use goes through the
//! definition again, which comes to the same, and leaves out the clauses that this use cannot reach.

use la_arena::Idx;
use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_kernel::{Binding, Construct, Expr, Unit, VariableId};
use tylab_names::{Name, Symbol};

use super::analysis::{Analysis, Root};
use super::graph::{NodeId, Target, Task};
use super::program::{Body, Global};
use super::tree::library_name;
use super::value::{Known, Source, Value};

/// Definitions are copied inside copies down to this depth.
const DEPTH: usize = 48;
/// A local function or one of the library is copied for so many times longer than the others.
const PATIENCE: usize = 16;

/// One copy of a top-level definition.
pub(super) struct Frame {
    /// An index into the analysis's bodies.
    body: usize,
    copy: CopyId,
    /// The use that it was made for. A member of the group at hand has none.
    pub(super) used_at: Option<(Idx<Frame>, Span)>,
    /// The member of that group from which the uses lead here.
    pub(super) member: usize,
    depth: usize,
}

/// One copy of a recursive group. An even one is the first round of the odd one after it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct CopyId(u32);

impl CopyId {
    const SHARED: CopyId = CopyId(1);

    fn later_rounds(self) -> CopyId {
        CopyId(self.0 | 1)
    }
}

#[derive(Default)]
pub(super) struct Copies {
    count: u32,
    globals: FxHashMap<(CopyId, Name), NodeId>,
    locals: FxHashMap<(CopyId, VariableId), NodeId>,
    /// The scope that the bodies of a local group's copy have.
    scopes: FxHashMap<CopyId, Scope>,
    /// The copies that several uses share, by their group and by the last test before them.
    shared: FxHashMap<(Idx<LocalGroup>, Option<Idx<Entry>>), CopyId>,
}

impl Copies {
    fn fresh(&mut self, unrolls: bool) -> CopyId {
        self.count += 1;
        CopyId(2 * self.count + u32::from(!unrolls))
    }
}

/// Where an expression stands.
#[derive(Clone, Copy)]
pub(super) struct Scope {
    pub(super) frame: Idx<Frame>,
    innermost: Option<Idx<Entry>>,
    /// The innermost entry that says what a test has found.
    refinement: Option<Idx<Entry>>,
    pub(super) arm: Option<Span>,
}

pub(super) struct Entry {
    variable: VariableId,
    meaning: Meaning,
    outer: Scope,
    /// If it says what a test has found, the entry that first bound the variable.
    refines: Option<Idx<Entry>>,
}

#[derive(Clone, Copy)]
enum Meaning {
    Node(NodeId),
    /// A member of a `let`, seen from its body.
    Defined(Idx<LocalGroup>, usize),
    /// The same, seen from inside one copy of its group.
    Recursive(Idx<LocalGroup>, usize, CopyId),
}

pub(super) struct LocalGroup {
    bindings: Vec<Binding>,
    scope: Scope,
}

impl<'a> Analysis<'a> {
    pub(super) fn body_of(&self, frame: Idx<Frame>) -> Body<'a> {
        self.bodies[self.frames[frame].body]
    }

    pub(super) fn unit(&self, scope: Scope) -> &'a Unit {
        self.body_of(scope.frame).unit
    }

    fn extend(&mut self, outer: Scope, variable: VariableId, meaning: Meaning) -> Scope {
        Scope {
            innermost: Some(self.entries.alloc(Entry { variable, meaning, outer, refines: None })),
            ..outer
        }
    }

    pub(super) fn bind(&mut self, scope: Scope, variable: VariableId, node: NodeId) -> Scope {
        self.extend(scope, variable, Meaning::Node(node))
    }

    /// Binds a variable once more, to those of its values that have passed a test.
    pub(super) fn rebind(&mut self, scope: Scope, variable: VariableId, node: NodeId) -> Scope {
        let refines =
            self.entry_of(variable, scope).map(|it| self.entries[it].refines.unwrap_or(it));
        let entry = self.entries.alloc(Entry {
            variable,
            meaning: Meaning::Node(node),
            outer: scope,
            refines,
        });
        Scope { innermost: Some(entry), refinement: Some(entry), ..scope }
    }

    /// Rebinds a variable, if it is in scope, to the values that are as `known` says.
    pub(super) fn refine(
        &mut self,
        scope: &mut Scope,
        variable: VariableId,
        known: Known,
    ) -> Option<NodeId> {
        let all = self.local(variable, *scope)?;
        let passed = self.graph.filtered(all, known);
        *scope = self.rebind(*scope, variable, passed);
        Some(passed)
    }

    pub(super) fn define(&mut self, mut scope: Scope, bindings: &[Binding]) -> Scope {
        let group = self.groups.alloc(LocalGroup { bindings: bindings.to_vec(), scope });
        for (member, binding) in bindings.iter().enumerate() {
            scope = self.extend(scope, binding.variable, Meaning::Defined(group, member));
        }
        self.groups[group].scope = scope;
        scope
    }

    fn entry_of(&mut self, variable: VariableId, scope: Scope) -> Option<Idx<Entry>> {
        let (mut entry, mut distance) = (scope.innermost?, 0);
        while self.entries[entry].variable != variable {
            entry = self.entries[entry].outer.innermost?;
            distance += 1;
        }
        self.graph.steps += distance / 32;
        Some(entry)
    }

    pub(super) fn local(&mut self, variable: VariableId, scope: Scope) -> Option<NodeId> {
        let entry = self.entry_of(variable, scope)?;
        Some(match self.entries[entry].meaning {
            Meaning::Node(node) => node,
            Meaning::Recursive(group, member, copy) => {
                self.has_recursed = true;
                let scope = self.copies.scopes[&copy];
                self.local_copy(group, member, copy.later_rounds(), scope)
            }
            Meaning::Defined(group, member) => self.use_local(group, member, scope),
        })
    }

    /// A use sees a local definition in the light of the tests since. So `head xs` may stand in a
    /// `where` if it is used only when `xs` is not empty.
    fn use_local(&mut self, group: Idx<LocalGroup>, member: usize, at: Scope) -> NodeId {
        let LocalGroup { bindings, scope: home } = &self.groups[group];
        let has_parameters = matches!(&self.unit(at)[bindings[member].body], Expr::Lambda(parameters, _) if !parameters.is_empty());
        let may_copy = self.graph.steps <= self.effort.copying_steps * PATIENCE;
        // Only a test on a variable that the definition can see makes a difference.
        let since = std::iter::successors(at.refinement, |&it| self.entries[it].outer.refinement);
        let mut since = since.take(DEPTH).take_while(|&it| may_copy && Some(it) > home.innermost);
        let refinement = since.find(|&it| self.entries[it].refines <= home.innermost);
        let scope =
            refinement.map_or(*home, |_| Scope { innermost: refinement, refinement, ..*home });
        self.has_shared |= !may_copy;
        let mut copy = self.copies.fresh(self.effort.unrolls && may_copy);
        if !has_parameters || !may_copy {
            copy = *self.copies.shared.entry((group, refinement)).or_insert(copy);
        }
        self.local_copy(group, member, copy, scope)
    }

    fn local_copy(
        &mut self,
        group: Idx<LocalGroup>,
        member: usize,
        copy: CopyId,
        outer: Scope,
    ) -> NodeId {
        let Binding { variable, body, .. } = self.groups[group].bindings[member];
        if let Some(&node) = self.copies.locals.get(&(copy, variable)) {
            return node;
        }
        if !self.copies.scopes.contains_key(&copy) {
            let mut scope = outer;
            for member in 0..self.groups[group].bindings.len() {
                let variable = self.groups[group].bindings[member].variable;
                scope = self.extend(scope, variable, Meaning::Recursive(group, member, copy));
            }
            self.graph.steps += self.groups[group].bindings.len();
            self.copies.scopes.insert(copy, scope);
        }
        let scope = self.copies.scopes[&copy];
        let node = self.variable_node(variable, scope);
        self.copies.locals.insert((copy, variable), node);
        self.graph.tasks.push_back(Task::Evaluate(body, scope, Target::of(node)));
        node
    }

    /// A new node, which an alarm can name as a step on a value's way.
    pub(super) fn variable_node(&mut self, variable: VariableId, scope: Scope) -> NodeId {
        let (node, unit) = (self.graph.node(), self.unit(scope));
        let site = self.site(unit.origin(variable).span, scope);
        let is_written = unit.origin(variable).construct == Construct::Written;
        let name = if is_written { unit[variable].name } else { self.name_of(scope.frame) };
        self.graph.nodes[node].variable = Some((name, site));
        node
    }

    pub(super) fn name_of(&self, frame: Idx<Frame>) -> Symbol {
        let body = self.body_of(frame);
        if body.is_library() {
            Symbol::new(library_name(body))
        } else {
            body.unit.owner(&body.binding)
        }
    }

    /// Starts on a member of the group at hand. Inside the group, all uses share this one copy.
    pub(super) fn root(&mut self, member: usize, root: &Root<'a>) -> (NodeId, Scope) {
        let body = self.bodies.len();
        let frame = Frame { body, copy: CopyId::SHARED, used_at: None, member, depth: 0 };
        let (node, scope) = self.start(frame, root.body);
        self.roots.insert(root.name, node);
        (node, scope)
    }

    fn start(&mut self, frame: Frame, body: Body<'a>) -> (NodeId, Scope) {
        self.bodies.push(body);
        let frame = self.frames.alloc(frame);
        let scope = Scope { frame, innermost: None, refinement: None, arm: None };
        let node = self.graph.node();
        self.graph.tasks.push_back(Task::Evaluate(body.binding.body, scope, Target::of(node)));
        (node, scope)
    }

    pub(super) fn global(&mut self, name: Name, span: Span, scope: Scope) -> NodeId {
        if let Some(&node) = self.roots.get(&name) {
            return node;
        }
        if let Some(node) = self.method(name, span, scope) {
            return node;
        }
        let site = self.site(span, scope);
        match self.program.global(name, self.cache) {
            Global::Rejected => self.graph.holding(Value::open(Source::Part), site),
            Global::Declared(picture) => self.use_declared(name, picture, site),
            Global::Defined { body, has_stand_in } => match self.copy_for(body, scope.frame) {
                CopyId::SHARED if has_stand_in && self.effort.uses_stand_ins => {
                    self.use_declared(name, self.program.stand_in(name).into(), site)
                }
                copy => self.global_copy(name, body, copy, (scope.frame, span)),
            },
        }
    }

    /// The copy of a definition that a use in `user` gets.
    fn copy_for(&mut self, body: Body<'a>, user: Idx<Frame>) -> CopyId {
        let mut around =
            std::iter::successors(Some(user), |&frame| Some(self.frames[frame].used_at?.0));
        let recursing =
            around.by_ref().take(DEPTH).find(|&it| self.body_of(it).group == body.group);
        if let Some(frame) = recursing {
            self.has_recursed = true;
            return self.frames[frame].copy.later_rounds();
        }
        let patience = if body.is_library() { PATIENCE } else { 1 };
        if self.graph.steps > self.effort.copying_steps * patience
            || self.frames[user].depth >= DEPTH
        {
            self.has_shared = true;
            return CopyId::SHARED;
        }
        self.copies.fresh(self.effort.unrolls)
    }

    fn global_copy(
        &mut self,
        name: Name,
        body: Body<'a>,
        copy: CopyId,
        used_at: (Idx<Frame>, Span),
    ) -> NodeId {
        if let Some(&node) = self.copies.globals.get(&(copy, name)) {
            return node;
        }
        let Frame { member, depth, .. } = self.frames[used_at.0];
        let (index, used_at) = (self.bodies.len(), Some(used_at));
        let (node, _) =
            self.start(Frame { body: index, copy, used_at, member, depth: depth + 1 }, body);
        self.copies.globals.insert((copy, name), node);
        node
    }
}
