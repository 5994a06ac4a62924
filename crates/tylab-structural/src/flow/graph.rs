//! The flow graph: nodes, the values that arrive at them, and the uses that wait there.
//!
//! A node is Simple-sub's type variable. Its arrivals are the lower bounds, and its uses the upper
//! bounds. Each arrival meets each use of its node once, and nothing is ever unified.

use std::collections::VecDeque;

use la_arena::{Arena, Idx};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use tylab_diagnostics::Span;
use tylab_kernel::ExprId;
use tylab_names::Symbol;

use super::calls::Call;
use super::conditions::{Choice, Gate};
use super::declared::Conformance;
use super::matching::State;
use super::methods::Dispatch;
use super::scope::{Frame, Scope};
use super::value::{Known, Value};

pub(super) type NodeId = Idx<Node>;
pub(super) type Nodes = SmallVec<[NodeId; 2]>;
pub(super) type ValueId = Idx<Value>;
pub(super) type ArrivalId = Idx<Arrival>;
pub(super) type SiteId = Idx<Site>;

/// A node with more arrivals than this finds repeats by hashing.
const FEW_ARRIVALS: usize = 8;

/// A set of values: those of an expression, a variable or a field.
#[derive(Default)]
pub(super) struct Node {
    pub(super) arrivals: SmallVec<[(ValueId, ArrivalId); 2]>,
    pub(super) uses: SmallVec<[Use; 2]>,
    /// The variable that it stands for, if the user wrote one.
    pub(super) variable: Option<(Symbol, SiteId)>,
    /// Whether the caller of the definition supplies values here.
    pub(super) is_input: bool,
}

/// A place in one copy of a definition.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub(super) span: Span,
    pub(super) frame: Idx<Frame>,
    /// The patterns of the innermost clause that leads there.
    pub(super) arm: Option<Span>,
}

/// A value at a node. Following `from` leads back to where it was made.
#[derive(Clone, Copy)]
pub(super) struct Arrival {
    pub(super) value: ValueId,
    pub(super) node: NodeId,
    pub(super) made: SiteId,
    pub(super) from: Option<ArrivalId>,
}

/// What is done with each value of a node.
#[derive(Clone, Copy)]
pub(super) enum Use {
    /// It flows on.
    To(NodeId),
    /// It flows on as far as it passes a test.
    Filter(NodeId, Idx<Known>),
    /// It flows into a variable, which gives a name to a part of an input.
    Bind(NodeId),
    Call(Idx<Call>),
    /// It is a condition.
    Choose(Idx<Choice>),
    /// A branch waits until some value has passed its test.
    Open(Idx<Gate>),
    /// A decision tree asks for its constructor.
    Switch(Idx<State>),
    /// It says that a clause's guard has failed.
    Resume(Idx<State>),
    /// It must have a declared type.
    Conform(Idx<Conformance>),
    /// It is the container that a method of a class is called on.
    Dispatch(Idx<Dispatch>),
    /// It goes to code that is not seen, which may call its functions on anything.
    Escape(SiteId),
    /// It goes to the caller of the definition, who calls its functions on inputs.
    Return(SiteId),
    /// It is this scrutinee of the match that starts in this state. Only printing looks at that.
    Scrutinee(Idx<State>, u32),
}

/// Where the outcome of an expression goes.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub(super) result: NodeId,
    /// Where to say that a guard has failed, if a later clause is then tried.
    pub(super) on_failure: Option<NodeId>,
}

impl Target {
    pub(super) fn of(result: NodeId) -> Target {
        Target { result, on_failure: None }
    }
}

pub(super) enum Task {
    Meet(ArrivalId, Use),
    Evaluate(ExprId, Scope, Target),
    Enter(Idx<State>),
}

#[derive(Default)]
pub(super) struct Graph {
    pub(super) nodes: Arena<Node>,
    pub(super) values: Arena<Value>,
    pub(super) arrivals: Arena<Arrival>,
    pub(super) sites: Arena<Site>,
    pub(super) filters: Arena<Known>,
    interned: FxHashMap<Value, ValueId>,
    arrived: FxHashSet<(NodeId, ValueId)>,
    /// First in, first out, so that what is near the definition is looked at first.
    pub(super) tasks: VecDeque<Task>,
    pub(super) steps: usize,
}

impl Graph {
    pub(super) fn node(&mut self) -> NodeId {
        self.steps += 1;
        self.nodes.alloc(Node::default())
    }

    pub(super) fn intern(&mut self, value: Value) -> ValueId {
        *self.interned.entry(value).or_insert_with_key(|value| self.values.alloc(value.clone()))
    }

    pub(super) fn value(&self, arrival: ArrivalId) -> &Value {
        &self.values[self.arrivals[arrival].value]
    }

    /// Makes a value at `node`.
    pub(super) fn put(&mut self, node: NodeId, value: Value, made: SiteId) {
        let value = self.intern(value);
        self.arrive(Arrival { value, node, made, from: None });
    }

    /// A new node with one value.
    pub(super) fn holding(&mut self, value: Value, made: SiteId) -> NodeId {
        let node = self.node();
        self.put(node, value, made);
        node
    }

    /// Lets a value go on to `node`.
    pub(super) fn pass(&mut self, arrival: ArrivalId, node: NodeId) {
        self.pass_as(arrival, self.arrivals[arrival].value, node);
    }

    /// The same for a value of which more has become known.
    pub(super) fn pass_as(&mut self, arrival: ArrivalId, value: ValueId, node: NodeId) {
        let made = self.arrivals[arrival].made;
        self.arrive(Arrival { value, node, made, from: Some(arrival) });
    }

    fn arrive(&mut self, arrival: Arrival) {
        let (id, node) = (arrival.node, &mut self.nodes[arrival.node]);
        let mut first_few = node.arrivals.iter().take(FEW_ARRIVALS);
        if first_few.any(|&(value, _)| value == arrival.value) {
            return;
        }
        if node.arrivals.len() >= FEW_ARRIVALS {
            let is_new = self.arrived.insert((id, arrival.value));
            if !is_new {
                return;
            }
        }
        let arrived = self.arrivals.alloc(arrival);
        node.arrivals.push((arrival.value, arrived));
        self.steps += node.uses.len();
        self.tasks.extend(node.uses.iter().map(|&waiting| Task::Meet(arrived, waiting)));
    }

    /// Lets every value of `node`, past and future, meet a use.
    pub(super) fn watch(&mut self, node: NodeId, waiting: Use) {
        let node = &mut self.nodes[node];
        node.uses.push(waiting);
        self.steps += 1 + node.arrivals.len();
        self.tasks.extend(node.arrivals.iter().map(|&(_, arrival)| Task::Meet(arrival, waiting)));
    }

    /// Simple-sub's `from <: to`.
    pub(super) fn edge(&mut self, from: NodeId, to: NodeId) {
        if from != to {
            self.watch(from, Use::To(to));
        }
    }

    /// A new node for those values of `node` that may be as `known` says.
    pub(super) fn filtered(&mut self, node: NodeId, known: Known) -> NodeId {
        let (passed, filter) = (self.node(), self.filters.alloc(known));
        self.watch(node, Use::Filter(passed, filter));
        passed
    }

    pub(super) fn filter(&mut self, arrival: ArrivalId, passed: NodeId, filter: Idx<Known>) {
        let filter = &self.filters[filter];
        match self.value(arrival) {
            Value::Open(source, known) => {
                if let Some(known) = known.and(filter) {
                    let narrowed = self.intern(Value::Open(*source, known));
                    self.pass_as(arrival, narrowed, passed);
                }
            }
            Value::Data(label, _) if !filter.allows(*label) => {}
            Value::Data(..) => self.pass(arrival, passed),
            // No test asks for a function.
            _ if filter.only.is_some() => {}
            _ => self.pass(arrival, passed),
        }
    }
}
