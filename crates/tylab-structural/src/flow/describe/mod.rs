//! From a flow graph to a type that can be printed, as Simple-sub coalesces bounds.
//!
//! An output is the union of what arrives, and an input the intersection of what is demanded.
//! Parts with one constructor are joined into one, as in the subset construction for automata.
//! The picture is only for people: a use of the definition goes through its body again.

mod demand;
mod inputs;

use rustc_hash::FxHashMap;
use tylab_names::limits::recurse;

use self::demand::{Bound, Bounds, Demand, joined};
use super::analysis::Analysis;
use super::graph::{NodeId, ValueId};
use super::value::{Source, Value};
use crate::label::{Label, Test};
use crate::picture::{self, Head, Picture, Summand};
use crate::polarity::Polarity;

/// The most nodes in a picture, and the most steps for it. What lies beyond is elided.
const NODES: usize = 400;
const STEPS: usize = 20_000;

/// A constructor, and for a cons the tag that it starts with.
type Tagged = (Label, Option<Label>);

struct Describer<'d, 'a> {
    analysis: &'d Analysis<'a>,
    picture: Picture,
    described: FxHashMap<(Polarity, Bounds), picture::NodeId>,
    demands: FxHashMap<NodeId, Demand>,
    /// The type variable of each input, and for each variable an earlier one that it equals.
    variables: FxHashMap<NodeId, u32>,
    equals: Vec<u32>,
    steps: usize,
}

impl Analysis<'_> {
    /// The type of a binding that has been given to its caller.
    pub(super) fn describe(&self, node: NodeId) -> Picture {
        let (picture, described, demands, variables, equals) = Default::default();
        let mut describer =
            Describer { analysis: self, picture, described, demands, variables, equals, steps: 0 };
        describer.picture.root = describer.node(Polarity::Output, [Bound::Node(node)][..].into());
        let mut picture = std::mem::take(&mut describer.picture);
        for summand in picture.nodes.iter_mut().flatten() {
            if let Head::Variable(variable) = &mut summand.head {
                *variable = describer.leader(*variable);
            }
        }
        describer.drop_needless_cases(&mut picture);
        picture.drop_impossible();
        picture.sort();
        picture.merge_equivalent();
        picture.drop_subsumed();
        picture
    }
}

impl Describer<'_, '_> {
    fn is_spent(&self) -> bool {
        self.steps > STEPS
    }

    /// An input `num + 'a` is just `'a`, unless that variable is used elsewhere.
    fn drop_needless_cases(&self, picture: &mut Picture) {
        let mut occurrences = FxHashMap::<Head, usize>::default();
        for summand in
            picture.nodes.iter().flatten().filter(|it| matches!(it.head, Head::Variable(_)))
        {
            *occurrences.entry(summand.head).or_default() += 1;
        }
        for (_, &node) in
            self.described.iter().filter(|((polarity, _), _)| *polarity == Polarity::Input)
        {
            if picture.nodes[node].iter().any(|it| occurrences.get(&it.head) == Some(&1)) {
                picture.nodes[node]
                    .retain(|it| matches!(it.head, Head::Variable(_)) || !it.fields.is_empty());
            }
        }
    }

    fn node(&mut self, polarity: Polarity, bounds: Bounds) -> picture::NodeId {
        let key = (polarity, bounds);
        if let Some(&node) = self.described.get(&key).filter(|_| !key.1.is_empty()) {
            return node;
        }
        let node = self.picture.nodes.len();
        self.picture.nodes.push(vec![Summand::leaf(Head::Elided)]);
        self.described.insert(key.clone(), node);
        if node < NODES && !self.is_spent() {
            self.picture.nodes[node] = recurse(|| match polarity {
                Polarity::Input => {
                    let demand = self.demand(&key.1);
                    self.summands(demand)
                }
                Polarity::Output => self.output(&key.1),
            });
        }
        node
    }

    fn summands(&mut self, demand: Demand) -> Vec<Summand> {
        if self.is_spent() {
            return vec![Summand::leaf(Head::Elided)];
        }
        let is_open = !demand.is_closed && !self.covers_its_type(&demand);
        let rest = is_open.then(|| match demand.ty {
            Some(ty) => Head::Data(Label::Base(ty)),
            None => Head::Variable(self.variable(&demand.inputs)),
        });
        let mut summands = Vec::from_iter(rest.map(Summand::leaf));
        for alternative in demand.alternatives {
            summands.push(self.summand(alternative.test, alternative.fields, Polarity::Input));
        }
        summands
    }

    /// Whether the alternatives leave no other constructor of their Haskell type.
    fn covers_its_type(&self, demand: &Demand) -> bool {
        let program = &self.analysis.program;
        let first = demand.alternatives.first().and_then(|it| it.test.label());
        let is_listed = |label| demand.alternatives.iter().any(|it| it.test == Test::Is(label));
        program.is_haskell()
            && first.is_some_and(|label| program.siblings(label).into_iter().all(is_listed))
    }

    fn summand(
        &mut self,
        test: Test,
        fields: impl IntoIterator<Item = Bounds>,
        polarity: Polarity,
    ) -> Summand {
        let field = |(index, bounds)| {
            let polarity = test.label().map_or(polarity, |label| polarity.of_field(label, index));
            self.node(polarity, bounds)
        };
        Summand { head: test.into(), fields: fields.into_iter().enumerate().map(field).collect() }
    }

    fn output(&mut self, bounds: &[Bound]) -> Vec<Summand> {
        let analysis = self.analysis;
        let mut values: Vec<ValueId> = Vec::new();
        for &bound in bounds {
            match bound {
                Bound::Node(node) => {
                    values.extend(analysis.graph.nodes[node].arrivals.iter().map(|it| it.0))
                }
                Bound::Declared(instance, union) => {
                    let node = analysis.instances[instance].producers[union];
                    values.extend(
                        node.iter()
                            .flat_map(|&it| &analysis.graph.nodes[it].arrivals)
                            .map(|it| it.0),
                    );
                }
                Bound::Pattern(..) => {}
            }
        }
        values.sort_unstable();
        values.dedup();
        self.steps += values.len();

        let mut summands = Vec::new();
        let mut built: Vec<(Tagged, Vec<Bounds>)> = Vec::new();
        for id in values {
            if self.is_spent() {
                return vec![Summand::leaf(Head::Elided)];
            }
            let (label, fields) = match &analysis.graph.values[id] {
                Value::Data(label, fields) => (*label, fields.clone()),
                Value::Open(Source::Input(input), known) => {
                    let demand = self.demand(&[Bound::Node(*input)]).within(known);
                    summands.extend(self.summands(demand));
                    continue;
                }
                Value::Open(source, known) => {
                    summands.push(Summand::leaf(match (source, known.only) {
                        (_, Some(test)) if test.label().is_none_or(|it| it.fields() == 0) => {
                            test.into()
                        }
                        (Source::Any(Some(ty)), _) => Head::Data(Label::Base(*ty)),
                        (Source::Part, _) => Head::Variable(self.variable(&[])),
                        _ => Head::Any,
                    }));
                    continue;
                }
                _ => {
                    let Some(&Some(call)) = analysis.returned.get(&id) else {
                        summands.push(Summand::leaf(Head::Any));
                        continue;
                    };
                    let call = &analysis.calls[call];
                    (
                        Label::Function(call.arguments.len() as u32),
                        call.arguments.iter().copied().chain([call.result]).collect(),
                    )
                }
            };
            let key = (
                label,
                fields.first().and_then(|&head| self.tag(head)).filter(|_| label == Label::Cons),
            );
            self.steps += built.len() / 8;
            let position = built.iter().position(|it| it.0 == key).unwrap_or_else(|| {
                built.push((key, vec![Bounds::new(); fields.len()]));
                built.len() - 1
            });
            for (bounds, field) in built[position].1.iter_mut().zip(fields) {
                *bounds = joined(bounds, &[Bound::Node(field)]);
            }
        }
        if summands.iter().any(|it| it.head == Head::Any) {
            return vec![Summand::leaf(Head::Any)];
        }
        for ((label, _), fields) in built {
            summands.push(self.summand(Test::Is(label), fields, Polarity::Output));
        }
        self.absorb_constructors(&mut summands);
        // In a lazy language, data can be built around a field that has no value.
        if summands.is_empty() && !analysis.program.is_strict() {
            summands.push(Summand::leaf(Head::Variable(self.variable(&[]))));
        }
        summands
    }

    /// Beside `Bool`, `True` says nothing; nor does `Num` beside `Int`.
    fn absorb_constructors(&self, summands: &mut Vec<Summand>) {
        let program = &self.analysis.program;
        let whole = |summand: &Summand| match summand.head {
            Head::Data(Label::Base(ty)) if program.is_haskell() => Some(ty),
            _ => None,
        };
        let types: Vec<_> = summands.iter().filter_map(whole).collect();
        summands.retain(|summand| match summand.head {
            Head::Data(Label::Base(tylab_names::known::NUM)) => {
                types.iter().all(|&ty| Some(ty) == whole(summand))
            }
            Head::Data(label @ Label::Term(..)) => {
                !program.type_of(label).is_some_and(|ty| types.contains(&ty))
            }
            _ => true,
        });
    }

    /// The atom that a node holds, if it holds nothing else. Lists with different tags stay apart.
    fn tag(&self, node: NodeId) -> Option<Label> {
        let graph = &self.analysis.graph;
        let [(only, _)] = graph.nodes[node].arrivals[..] else { return None };
        match graph.values[only] {
            Value::Data(label, _) if label.is_atom() && !self.analysis.program.is_haskell() => {
                Some(label)
            }
            _ => None,
        }
    }

    /// One type variable for inputs that name the same values.
    fn variable(&mut self, inputs: &[NodeId]) -> u32 {
        let mut variable = self.equals.len() as u32;
        self.equals.push(variable);
        for &input in inputs {
            let other = *self.variables.entry(input).or_insert(variable);
            let (one, other) = (self.leader(variable), self.leader(other));
            variable = one.min(other);
            self.equals[one.max(other) as usize] = variable;
        }
        variable
    }

    fn leader(&self, mut variable: u32) -> u32 {
        while self.equals[variable as usize] != variable {
            variable = self.equals[variable as usize];
        }
        variable
    }
}
