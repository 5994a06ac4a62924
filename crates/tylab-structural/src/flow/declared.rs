//! Declared types in the graph: those of built-ins, of annotations, and of Haskell's signatures.
//!
//! Each union of a type has a *producer*, a node that holds all its summands, and a *consumer*, a
//! node that refuses all else. A use of a declared name gets the producer. An annotated definition
//! flows into the consumer.

use std::rc::Rc;

use la_arena::Idx;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use tylab_names::Name;
use tylab_names::limits::recurse;

use super::analysis::Analysis;
use super::calls::Call;
use super::graph::{ArrivalId, NodeId, Nodes, SiteId, Use};
use super::value::{Known, Source, Value};
use crate::label::{Label, Test};
use crate::picture::{self, Head, Picture, Summand};

/// Alternatives that are not told apart by so many fields are cut down to the first.
const UNDECIDED_FIELDS: usize = 64;

/// One use of a declared type.
pub(super) struct Instance {
    pub(super) picture: Rc<Picture>,
    site: SiteId,
    /// Whether a definition is checked against it. Its type variables are then arbitrary values;
    /// at a use they are nodes.
    is_promise: bool,
    pub(super) producers: Vec<Option<NodeId>>,
    consumers: Vec<Option<NodeId>>,
    pub(super) variables: FxHashMap<u32, NodeId>,
    /// For a function type that is consumed, the node whose values are called.
    callees: FxHashMap<(picture::NodeId, usize), NodeId>,
}

/// Each row is an alternative, with a union for each column. The leftmost is the last.
pub(super) type Rows = SmallVec<[SmallVec<[picture::NodeId; 2]>; 1]>;

/// Some nodes whose values must together fit one of the rows. It waits for the last column.
#[derive(Clone)]
pub(super) struct Conformance {
    pub(super) instance: Idx<Instance>,
    /// The other columns.
    later: Nodes,
    pub(super) rows: Rows,
}

impl Analysis<'_> {
    fn instance(&mut self, picture: Rc<Picture>, site: SiteId, is_promise: bool) -> Idx<Instance> {
        let (producers, consumers) =
            (vec![None; picture.nodes.len()], vec![None; picture.nodes.len()]);
        let (variables, callees) = Default::default();
        self.instances.alloc(Instance {
            picture,
            site,
            is_promise,
            producers,
            consumers,
            variables,
            callees,
        })
    }

    pub(super) fn use_declared(
        &mut self,
        name: Name,
        picture: Rc<Picture>,
        site: SiteId,
    ) -> NodeId {
        self.declared_names.insert(site, name);
        let (root, instance) = (picture.root, self.instance(picture, site, false));
        self.producer(instance, root)
    }

    pub(super) fn check_annotation(&mut self, node: NodeId, picture: Rc<Picture>, site: SiteId) {
        self.annotations.push(site);
        let (root, instance) = (picture.root, self.instance(picture, site, true));
        let consumer = self.consumer(instance, root);
        self.graph.edge(node, consumer);
    }

    pub(super) fn summand(
        &self,
        instance: Idx<Instance>,
        union: picture::NodeId,
        index: usize,
    ) -> &Summand {
        &self.instances[instance].picture.nodes[union][index]
    }

    fn type_variable(&mut self, instance: Idx<Instance>, variable: u32) -> NodeId {
        *self.instances[instance].variables.entry(variable).or_insert_with(|| self.graph.node())
    }

    fn producer(&mut self, instance: Idx<Instance>, union: picture::NodeId) -> NodeId {
        let Instance { site, is_promise, ref picture, ref producers, .. } =
            self.instances[instance];
        if let Some(node) = producers[union] {
            return node;
        }
        let (picture, node) = (picture.clone(), self.graph.node());
        self.instances[instance].producers[union] = Some(node);
        for (index, summand) in picture.nodes[union].iter().enumerate() {
            let value = match summand.head {
                Head::Data(Label::Base(ty)) if self.program.is_haskell() => {
                    Value::open(Source::Any(Some(ty)))
                }
                Head::Data(label) => {
                    let field = |&field: &_| recurse(|| self.producer(instance, field));
                    Value::Data(label, summand.fields.iter().map(field).collect())
                }
                Head::Atom => Value::Open(Source::Arbitrary(None), Known::only(Test::IsAtom)),
                Head::Function(_) => Value::Declared(instance, union, index),
                Head::Variable(variable) if is_promise => {
                    Value::open(Source::Arbitrary(Some((instance, variable))))
                }
                Head::Variable(variable) => {
                    let variable = self.type_variable(instance, variable);
                    self.graph.edge(variable, node);
                    continue;
                }
                Head::Any => Value::open(Source::Any(None)),
                Head::Alias(..) | Head::Elided => Value::open(Source::Arbitrary(None)),
            };
            self.graph.put(node, value, site);
        }
        node
    }

    fn consumer(&mut self, instance: Idx<Instance>, union: picture::NodeId) -> NodeId {
        if let Some(node) = self.instances[instance].consumers[union] {
            return node;
        }
        let node = self.graph.node();
        self.instances[instance].consumers[union] = Some(node);
        let rows = [[union][..].into()].into();
        let conformance =
            self.conformances.alloc(Conformance { instance, later: Nodes::new(), rows });
        self.graph.watch(node, Use::Conform(conformance));
        node
    }

    pub(super) fn call_declared(
        &mut self,
        instance: Idx<Instance>,
        union: picture::NodeId,
        index: usize,
        call: &Call,
    ) {
        let fields = self.summand(instance, union, index).fields.clone();
        for (&argument, &parameter) in call.arguments.iter().zip(&fields) {
            let consumer = self.consumer(instance, parameter);
            self.graph.edge(argument, consumer);
        }
        let producer = self.producer(instance, fields[call.arguments.len()]);
        self.graph.edge(producer, call.result);
    }

    /// Where all rows agree, a column just flows into that consumer. Elsewhere its values decide.
    fn conform_all(&mut self, instance: Idx<Instance>, mut columns: Nodes, mut rows: Rows) {
        if columns.len() > UNDECIDED_FIELDS {
            rows.truncate(1);
        }
        self.graph.steps += rows.len() * columns.len();
        let is_new =
            columns.is_empty() || self.conforming.insert((instance, columns.clone(), rows.clone()));
        while let Some(column) = columns.pop().filter(|_| is_new) {
            let union = rows[0][columns.len()];
            if rows.iter().any(|row| row[columns.len()] != union) {
                let conformance =
                    self.conformances.alloc(Conformance { instance, later: columns, rows });
                return self.graph.watch(column, Use::Conform(conformance));
            }
            let consumer = self.consumer(instance, union);
            self.graph.edge(column, consumer);
            rows.iter_mut().for_each(|row| row.truncate(columns.len()));
        }
    }

    pub(super) fn conform(&mut self, arrival: ArrivalId, id: Idx<Conformance>) {
        let Conformance { instance, later, rows } = self.conformances[id].clone();
        let Instance { site, is_promise, ref picture, .. } = self.instances[instance];
        let (picture, last) = (picture.clone(), later.len());
        let unions = || rows.iter().map(|row| (&row[..last], row[last]));
        let summands = || {
            unions().flat_map(|(rest, union)| {
                picture.nodes[union].iter().enumerate().map(move |it| (rest, union, it))
            })
        };
        self.graph.steps += rows.len();

        if self.program.is_haskell()
            && let [Summand { head: head @ (Head::Any | Head::Data(Label::Base(_))), .. }] =
                picture.nodes[rows[0][last]][..]
        {
            return self.conform_to_opaque(arrival, head, site);
        }
        if let &Value::Open(Source::Arbitrary(Some((owner, own))), _) = self.graph.value(arrival)
            && owner == instance
        {
            let fitting: Rows = summands()
                .filter(|it| it.2.1.head == Head::Variable(own))
                .map(|it| it.0.into())
                .collect();
            if !fitting.is_empty() {
                return self.conform_all(instance, later, fitting);
            }
        }
        let mut tests: SmallVec<[Test; 4]> =
            summands().filter_map(|it| it.2.1.head.test()).collect();
        tests.sort_unstable();
        tests.dedup();
        for case in self.cases(arrival, &tests) {
            let fits = |head: Head| {
                head.test().zip(case.shape).is_some_and(|(test, shape)| test.covers(shape))
            };
            let (mut columns, mut fitting) = (later.clone(), Rows::new());
            for (rest, union, (index, summand)) in summands().filter(|it| fits(it.2.1.head)) {
                if let Head::Function(_) = summand.head {
                    // Of several functions with one arity, only the first is accepted.
                    let callee = self.callee(instance, union, index);
                    self.graph.pass(arrival, callee);
                    fitting.push(rest.into());
                    break;
                }
                columns.truncate(last);
                columns.extend(case.fields.iter().rev().copied());
                fitting.push(rest.iter().chain(summand.fields.iter().rev()).copied().collect());
            }
            if fitting.is_empty() && !is_promise {
                for (rest, _, (_, summand)) in summands() {
                    if let Head::Variable(variable) = summand.head {
                        let variable = self.type_variable(instance, variable);
                        self.name_input(arrival, case.value, variable);
                        fitting.push(rest.into());
                    }
                }
            }
            if !fitting.is_empty() {
                self.conform_all(instance, columns, fitting);
            } else {
                self.refuse(arrival, case.shape, tests[..].into(), site);
            }
        }
    }

    /// A Haskell type that is not looked into takes any of its values, and may do anything with them.
    fn conform_to_opaque(&mut self, arrival: ArrivalId, head: Head, site: SiteId) {
        match (head, self.type_of(arrival)) {
            (Head::Data(label @ Label::Base(wanted)), Some(found))
                if !self.program.is_well_typed && !self.program.may_be_same_type(found, wanted) =>
            {
                self.refuse_all(arrival, &[Test::Is(label)], site);
            }
            _ => self.escape(arrival, site),
        }
    }

    /// A function has a declared type if, given the declared arguments, it gives the declared result.
    fn callee(&mut self, instance: Idx<Instance>, union: picture::NodeId, index: usize) -> NodeId {
        if let Some(&callee) = self.instances[instance].callees.get(&(union, index)) {
            return callee;
        }
        let (callee, mut parameters) =
            (self.graph.node(), self.summand(instance, union, index).fields.clone());
        self.instances[instance].callees.insert((union, index), callee);
        if let Some(result) = parameters.pop() {
            let arguments: Nodes =
                parameters.into_iter().map(|it| self.producer(instance, it)).collect();
            let result = self.consumer(instance, result);
            self.apply(callee, &arguments, result, self.instances[instance].site);
        }
        callee
    }
}
