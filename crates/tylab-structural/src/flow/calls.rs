//! Calls, and the two ways in which values leave the code that is seen.

use la_arena::Idx;
use tylab_kernel::ExprId;

use super::analysis::Analysis;
use super::graph::{ArrivalId, NodeId, Nodes, SiteId, Target, Task, Use};
use super::scope::Scope;
use super::value::{Source, Value};
use crate::label::{Label, Test};

pub(super) struct Closure {
    parameters: Nodes,
    result: NodeId,
    /// Until the first call. A constructor has none.
    body: Option<(ExprId, Scope)>,
}

/// In a curried language it has one argument.
#[derive(Clone)]
pub(super) struct Call {
    pub(super) arguments: Nodes,
    pub(super) result: NodeId,
    pub(super) site: SiteId,
}

impl Analysis<'_> {
    pub(super) fn closure(
        &mut self,
        parameters: Nodes,
        result: NodeId,
        body: Option<(ExprId, Scope)>,
    ) -> Value {
        Value::Closure(self.closures.alloc(Closure { parameters, result, body }), 0)
    }

    pub(super) fn apply(
        &mut self,
        mut callee: NodeId,
        mut arguments: &[NodeId],
        result: NodeId,
        site: SiteId,
    ) {
        while !self.program.is_strict() && arguments.len() > 1 {
            let partial = self.graph.node();
            self.apply(callee, &arguments[..1], partial, site);
            (callee, arguments) = (partial, &arguments[1..]);
        }
        let call = self.calls.alloc(Call { arguments: arguments.into(), result, site });
        self.graph.watch(callee, Use::Call(call));
    }

    /// How many arguments one call of a function has.
    pub(super) fn arity(&self, value: &Value) -> Option<u32> {
        match *value {
            Value::Closure(closure, _) if self.program.is_strict() => {
                Some(self.closures[closure].parameters.len() as u32)
            }
            Value::Declared(instance, union, summand) => {
                Some(self.summand(instance, union, summand).fields.len() as u32 - 1)
            }
            Value::Closure(..) | Value::Method(..) => Some(1),
            Value::Data(..) | Value::Open(..) | Value::Failure(_) => None,
        }
    }

    pub(super) fn call(&mut self, arrival: ArrivalId, id: Idx<Call>) {
        let (call, callee) = (self.calls[id].clone(), self.graph.value(arrival).clone());
        let (arity, made) = (call.arguments.len() as u32, self.graph.arrivals[arrival].made);
        let wanted = [Test::Is(Label::Function(arity))];
        match callee {
            _ if self.arity(&callee).is_some_and(|found| found != arity) => {
                self.refuse_all(arrival, &wanted, call.site)
            }
            Value::Closure(closure, given) => self.call_closure(closure, given, &call, made),
            Value::Declared(instance, union, summand) => {
                self.call_declared(instance, union, summand, &call)
            }
            Value::Method(method, given) => self.call_method(method, given, &call, made),
            Value::Open(source, _) if source.is_input() => {
                for &argument in &call.arguments {
                    self.graph.watch(argument, Use::Return(call.site));
                }
                self.supply_input(call.result, call.site);
            }
            Value::Open(Source::Any(None), _) => {
                self.graph.watch(call.arguments[0], Use::Escape(made));
                self.graph.put(call.result, Value::open(Source::Any(None)), made);
            }
            // In GeomLab an atom is also the function that builds its terms.
            Value::Data(Label::Term(tag, 0), _) if arity > 0 && tag.as_str().starts_with('#') => {
                self.graph.put(
                    call.result,
                    Value::Data(Label::Term(tag, arity), call.arguments),
                    made,
                );
            }
            Value::Open(Source::Any(Some(ty)), _)
                if self.program.may_be_same_type(ty, tylab_names::known::ARROW) =>
            {
                self.graph.watch(call.arguments[0], Use::Escape(made));
                self.graph.put(call.result, Value::open(Source::Any(None)), made);
            }
            _ => self.refuse_all(arrival, &wanted, call.site),
        }
    }

    fn call_closure(&mut self, id: Idx<Closure>, given: u32, call: &Call, made: SiteId) {
        let closure = &mut self.closures[id];
        for (&argument, &parameter) in
            call.arguments.iter().zip(&closure.parameters[given as usize..])
        {
            self.graph.edge(argument, parameter);
        }
        let given = given + call.arguments.len() as u32;
        if (given as usize) < closure.parameters.len() {
            return self.graph.put(call.result, Value::Closure(id, given), made);
        }
        if let Some((body, scope)) = closure.body.take() {
            self.graph.tasks.push_back(Task::Evaluate(body, scope, Target::of(closure.result)));
        }
        self.graph.edge(closure.result, call.result);
    }

    fn supply_input(&mut self, node: NodeId, site: SiteId) {
        self.graph.nodes[node].is_input = true;
        self.graph.put(node, Value::open(Source::Input(node)), site);
    }

    /// Code that is not seen may take a value apart, and call its functions on anything.
    pub(super) fn escape(&mut self, arrival: ArrivalId, site: SiteId) {
        let value = self.graph.value(arrival).clone();
        if matches!(value, Value::Open(..)) {
            return;
        }
        let is_new = self.escaped.insert(self.graph.arrivals[arrival].value);
        match value {
            _ if !is_new => {}
            Value::Data(_, fields) => {
                fields.into_iter().for_each(|it| self.graph.watch(it, Use::Escape(site)))
            }
            _ => {
                let argument = self.graph.holding(Value::open(Source::Any(None)), site);
                let result = self.graph.node();
                self.graph.watch(result, Use::Escape(site));
                let call =
                    self.calls.alloc(Call { arguments: [argument][..].into(), result, site });
                self.call(arrival, call);
            }
        }
    }

    /// The caller of the definition may do the same, but with inputs.
    pub(super) fn give_to_caller(&mut self, arrival: ArrivalId, site: SiteId) {
        let (id, value) = (self.graph.arrivals[arrival].value, self.graph.value(arrival).clone());
        if self.returned.contains_key(&id) {
            return;
        }
        let call = self.arity(&value).map(|arity| {
            let arguments: Nodes = (0..arity).map(|_| self.graph.node()).collect();
            arguments.iter().for_each(|&argument| self.supply_input(argument, site));
            let result = self.graph.node();
            self.graph.watch(result, Use::Return(site));
            self.calls.alloc(Call { arguments, result, site })
        });
        self.returned.insert(id, call);
        if let Some(call) = call {
            self.call(arrival, call);
        } else if let Value::Data(_, fields) = value {
            for field in fields {
                self.graph.watch(field, Use::Return(site));
            }
        }
    }
}
