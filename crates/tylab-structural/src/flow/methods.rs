//! The methods of classes that are followed into their definitions for lists.
//!
//! Without that, `foldr` would call its function on any value, and not on the list's elements.

use la_arena::Idx;
use tylab_diagnostics::Span;
use tylab_names::{Name, known};

use super::analysis::Analysis;
use super::calls::Call;
use super::graph::{ArrivalId, NodeId, Nodes, SiteId, Use};
use super::scope::Scope;
use super::value::{Known, Source, Value};
use crate::label::{Label, Test};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Method {
    for_lists: NodeId,
    /// The method at any other type. A fold needs none: whatever it goes over, it can only do
    /// what it would do with some list of the same elements.
    for_others: Option<NodeId>,
    /// How many arguments come before the container.
    position: usize,
}

/// A call that has got as far as the container.
pub(super) struct Dispatch {
    method: Method,
    earlier: Nodes,
    result: NodeId,
    site: SiteId,
    /// The containers that have gone to each definition.
    pub(super) lists: Option<NodeId>,
    others: Option<NodeId>,
}

impl Dispatch {
    pub(super) fn is_fold(&self) -> bool {
        self.method.for_others.is_none()
    }
}

/// The class of a method that is followed, and the position of its container.
fn class_and_position(name: Name) -> Option<(Name, usize)> {
    if name.module() != known::BASE {
        return None;
    }
    Some(match name.as_str() {
        "toList" | "maximum" | "minimum" => (known::FOLDABLE, 0),
        "foldr1" | "foldl1" => (known::FOLDABLE, 1),
        "foldr" | "foldl" | "foldl'" => (known::FOLDABLE, 2),
        "fmap" => (known::FUNCTOR, 1),
        ">>=" => (known::MONAD, 0),
        _ => return None,
    })
}

impl Analysis<'_> {
    /// The node for a use of `name`, if that is such a method.
    pub(super) fn method(&mut self, name: Name, span: Span, scope: Scope) -> Option<NodeId> {
        let ((class, position), surroundings) =
            (class_and_position(name)?, self.program.surroundings?);
        let definition = self
            .cache
            .methods
            .entry(name)
            .or_insert_with(|| surroundings.method_for_lists(class, name));
        let (definition, site) = ((*definition)?, self.site(span, scope));
        let mut for_others = None;
        if class != known::FOLDABLE {
            let picture = self.program.signature(name, self.cache)?;
            for_others = Some(self.use_declared(name, picture, site));
        }
        let for_lists = self.global(definition, span, scope);
        Some(
            self.graph.holding(
                Value::Method(Method { for_lists, for_others, position }, Nodes::new()),
                site,
            ),
        )
    }

    pub(super) fn call_method(
        &mut self,
        method: Method,
        mut earlier: Nodes,
        call: &Call,
        site: SiteId,
    ) {
        if earlier.len() < method.position {
            earlier.push(call.arguments[0]);
            return self.graph.put(call.result, Value::Method(method, earlier), site);
        }
        let dispatch =
            Dispatch { method, earlier, result: call.result, site, lists: None, others: None };
        let dispatch = self.dispatches.alloc(dispatch);
        self.graph.watch(call.arguments[0], Use::Dispatch(dispatch));
    }

    pub(super) fn dispatch(&mut self, arrival: ArrivalId, id: Idx<Dispatch>) {
        let Dispatch { method, site, .. } = self.dispatches[id];
        let is_list = |label| matches!(label, Label::Nil | Label::Cons);
        let (is_list, may_be_list) = match self.graph.value(arrival) {
            Value::Data(label, _) => (is_list(*label), false),
            Value::Open(_, Known { only: Some(Test::Is(label)), .. }) => (is_list(*label), false),
            Value::Open(source, _) => {
                (self.is_in_list_function(site), !matches!(source, Source::Any(Some(_))))
            }
            _ => (false, false),
        };
        let has_no_elements =
            matches!(self.graph.value(arrival), Value::Open(Source::Any(Some(_)), _));
        match method.for_others {
            Some(for_others) if !is_list => {
                let others =
                    self.dispatches[id].others.unwrap_or_else(|| self.container_of(for_others, id));
                self.dispatches[id].others = Some(others);
                self.graph.pass(arrival, others);
            }
            _ => {
                let lists = self.dispatches[id]
                    .lists
                    .unwrap_or_else(|| self.container_of(method.for_lists, id));
                self.dispatches[id].lists = Some(lists);
                if is_list || may_be_list || has_no_elements {
                    return self.graph.pass(arrival, lists);
                }
                self.escape(arrival, site);
                self.graph.put(lists, Value::open(Source::Any(None)), site);
            }
        }
    }

    /// Whether a method is used by the library at the type of lists.
    fn is_in_list_function(&self, site: SiteId) -> bool {
        let frame = self.graph.sites[site].frame;
        self.body_of(frame).is_library()
            && matches!(self.name_of(frame).as_str(), "concatMap" | "concat" | ">>=")
    }

    /// Calls one definition of a method, and gives the node for its container.
    fn container_of(&mut self, definition: NodeId, id: Idx<Dispatch>) -> NodeId {
        let Dispatch { result, site, .. } = self.dispatches[id];
        let (container, mut arguments) = (self.graph.node(), self.dispatches[id].earlier.clone());
        arguments.push(container);
        self.apply(definition, &arguments, result, site);
        container
    }
}
