//! The state of one analysis, and the loop that runs it until nothing new flows.

use std::rc::Rc;

use la_arena::{Arena, Idx};
use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::Span;
use tylab_kernel::VariableId;
use tylab_names::Name;

use super::alarm::Alarm;
use super::calls::{Call, Closure};
use super::conditions::{Choice, Gate};
use super::declared::{Conformance, Instance, Rows};
use super::graph::{ArrivalId, Graph, NodeId, Nodes, Site, SiteId, Task, Use, ValueId};
use super::matching::{Matcher, State, StateKey};
use super::methods::Dispatch;
use super::program::{Body, Cache, Program};
use super::scope::{Copies, Entry, Frame, LocalGroup, Scope};
use super::value::{Source, Value};
use crate::picture::Picture;

/// How hard an analysis tries.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// For so many steps, each use of a function gets a copy of its own. Later ones share a copy.
    pub(super) copying_steps: usize,
    /// Whether the first round of a recursion is kept apart from the later ones. It shows that
    /// `map` keeps a list from being empty.
    pub(super) unrolls: bool,
    /// Whether a use that gets no copy of its own goes by the definition's stand-in, if it has one.
    pub(super) uses_stand_ins: bool,
    /// After so many steps it gives up.
    pub(super) step_limit: usize,
}

/// The flow of values from one binding group through all that it uses.
pub(super) struct Analysis<'a> {
    pub(super) program: Program<'a>,
    pub(super) cache: &'a mut Cache,
    pub(super) effort: Effort,
    pub(super) graph: Graph,
    pub(super) alarms: Arena<Alarm>,
    /// The alarms that stand, in the order in which they were found.
    pub(super) raised: Vec<Idx<Alarm>>,
    /// Whether some input has been refused.
    pub(super) is_partial: bool,
    /// Whether some use has gone without a copy of its own.
    pub(super) has_shared: bool,
    pub(super) has_recursed: bool,

    pub(super) roots: FxHashMap<Name, NodeId>,
    pub(super) bodies: Vec<Body<'a>>,
    pub(super) frames: Arena<Frame>,
    pub(super) entries: Arena<Entry>,
    pub(super) groups: Arena<LocalGroup>,
    pub(super) copies: Copies,

    pub(super) closures: Arena<Closure>,
    pub(super) calls: Arena<Call>,
    pub(super) dispatches: Arena<Dispatch>,
    pub(super) escaped: FxHashSet<ValueId>,
    /// What has gone to the caller, and for a function the call that the caller makes.
    pub(super) returned: FxHashMap<ValueId, Option<Idx<Call>>>,
    pub(super) open_fields: FxHashMap<(Source, SiteId), NodeId>,

    pub(super) choices: Arena<Choice>,
    pub(super) gates: Arena<Gate>,
    pub(super) matchers: Arena<Matcher>,
    pub(super) states: Arena<State>,
    pub(super) successors: FxHashMap<StateKey, Idx<State>>,
    pub(super) pattern_variables: FxHashMap<(Idx<Matcher>, usize, VariableId), NodeId>,

    pub(super) instances: Arena<Instance>,
    /// The name whose declared type is used at a site, and the sites of the group's own annotations.
    pub(super) declared_names: FxHashMap<SiteId, Name>,
    pub(super) annotations: Vec<SiteId>,
    pub(super) conformances: Arena<Conformance>,
    pub(super) conforming: FxHashSet<(Idx<Instance>, Nodes, Rows)>,
}

/// A binding that is to be judged.
#[derive(Clone)]
pub(super) struct Root<'a> {
    pub(super) name: Name,
    pub(super) body: Body<'a>,
    pub(super) callers: Callers,
}

/// What the callers of a binding may do with it.
#[derive(Clone)]
pub(super) enum Callers {
    /// They will be checked in their turn.
    Checked,
    /// They are not seen, as with the method of an instance.
    Unseen,
    /// They rely on the annotation at this place.
    Promised(Rc<Picture>, Span),
}

impl<'a> Analysis<'a> {
    pub(super) fn new(program: Program<'a>, cache: &'a mut Cache, effort: Effort) -> Self {
        Analysis {
            program,
            cache,
            effort,
            graph: Graph::default(),
            alarms: Arena::new(),
            raised: Vec::new(),
            is_partial: false,
            has_shared: false,
            has_recursed: false,
            roots: FxHashMap::default(),
            bodies: Vec::new(),
            frames: Arena::new(),
            entries: Arena::new(),
            groups: Arena::new(),
            copies: Copies::default(),
            closures: Arena::new(),
            calls: Arena::new(),
            dispatches: Arena::new(),
            escaped: FxHashSet::default(),
            returned: FxHashMap::default(),
            open_fields: FxHashMap::default(),
            choices: Arena::new(),
            gates: Arena::new(),
            matchers: Arena::new(),
            states: Arena::new(),
            successors: FxHashMap::default(),
            pattern_variables: FxHashMap::default(),
            instances: Arena::new(),
            declared_names: FxHashMap::default(),
            annotations: Vec::new(),
            conformances: Arena::new(),
            conforming: FxHashSet::default(),
        }
    }

    /// Lets values flow through a binding group, and gives the node of each binding.
    pub(super) fn run(&mut self, roots: &[Root<'a>]) -> Vec<NodeId> {
        let mut nodes = Vec::new();
        for (member, root) in roots.iter().enumerate() {
            let (node, scope) = self.root(member, root);
            let site = self.site(root.body.span(), scope);
            match &root.callers {
                Callers::Checked => self.graph.watch(node, Use::Return(site)),
                Callers::Unseen => self.graph.watch(node, Use::Escape(site)),
                Callers::Promised(picture, span) => {
                    let site = self.site(*span, scope);
                    self.check_annotation(node, picture.clone(), site);
                }
            }
            nodes.push(node);
        }
        while !self.is_spent() {
            match self.graph.tasks.pop_front() {
                Some(Task::Meet(arrival, waiting)) => self.meet(arrival, waiting),
                Some(Task::Evaluate(id, scope, target)) => self.evaluate(id, scope, target),
                Some(Task::Enter(state)) => self.enter(state),
                None => break,
            }
        }
        nodes
    }

    fn meet(&mut self, arrival: ArrivalId, waiting: Use) {
        match waiting {
            Use::To(node) => self.graph.pass(arrival, node),
            Use::Filter(node, filter) => self.graph.filter(arrival, node, filter),
            Use::Bind(node) => self.name_input(arrival, self.graph.arrivals[arrival].value, node),
            Use::Call(call) => self.call(arrival, call),
            Use::Choose(choice) => self.choose(arrival, choice),
            Use::Open(gate) => self.open(arrival, gate),
            Use::Switch(state) => self.switch(arrival, state),
            Use::Resume(state) => self.resume(arrival, state),
            Use::Conform(conformance) => self.conform(arrival, conformance),
            Use::Dispatch(dispatch) => self.dispatch(arrival, dispatch),
            Use::Escape(site) => self.escape(arrival, site),
            Use::Return(site) => self.give_to_caller(arrival, site),
            Use::Scrutinee(..) => {}
        }
    }

    /// A part of an input becomes an input of its own in the variable that is bound to it. There
    /// are only so many variables, so a recursion over an input comes to an end.
    pub(super) fn name_input(&mut self, arrival: ArrivalId, value: ValueId, variable: NodeId) {
        let Value::Open(Source::Part, known) = &self.graph.values[value] else {
            return self.graph.pass_as(arrival, value, variable);
        };
        let input = self.graph.intern(Value::Open(Source::Input(variable), known.clone()));
        self.graph.nodes[variable].is_input = true;
        self.graph.pass_as(arrival, input, variable);
    }

    /// Whether the limit has been passed. From then on results mean nothing.
    pub(super) fn is_spent(&self) -> bool {
        self.graph.steps > self.effort.step_limit
    }

    pub(super) fn site(&mut self, span: Span, scope: Scope) -> SiteId {
        self.graph.sites.alloc(Site { span, frame: scope.frame, arm: scope.arm })
    }
}
