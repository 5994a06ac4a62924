//! Reads the demands on an input off the uses that it can reach.

use la_arena::Idx;
use rustc_hash::FxHashSet;
use tylab_kernel::{Exhausted, Pattern, PatternId};
use tylab_names::limits::recurse;

use super::Describer;
use super::demand::{Alternative, Bound, Bounds, Demand};
use crate::flow::declared::Instance;
use crate::flow::facts::guards;
use crate::flow::graph::{NodeId, Use};
use crate::flow::matching::Matcher;
use crate::flow::tree::{is_stub, rebound_scrutinees};
use crate::flow::value::Known;
use crate::label::{Label, Test};
use crate::picture::{self, Head};

impl Describer<'_, '_> {
    pub(super) fn demand(&mut self, bounds: &[Bound]) -> Demand {
        let mut demand = Demand::default();
        for &bound in bounds {
            let own = recurse(|| match bound {
                Bound::Node(node) => self.demand_of_node(node),
                Bound::Pattern(matcher, clause, pattern) => {
                    self.demand_of_pattern(matcher, clause, pattern)
                }
                Bound::Declared(instance, union) => self.demand_of_union(instance, union),
            });
            demand = self.both(demand, own);
        }
        demand
    }

    fn both(&mut self, one: Demand, other: Demand) -> Demand {
        self.steps += 1 + one.alternatives.len() * other.alternatives.len() / 4;
        if self.is_spent() { one } else { one.and(other) }
    }

    /// A value that comes round to the same node meets nothing new there.
    fn demand_of_node(&mut self, start: NodeId) -> Demand {
        if let Some(demand) = self.demands.get(&start) {
            return demand.clone();
        }
        self.demands.insert(start, Demand::default());
        let analysis = self.analysis;
        let (mut demand, mut pending) = (Demand::default(), vec![(start, Known::default())]);
        let mut seen = FxHashSet::default();
        while let Some((node, known)) = pending.pop().filter(|_| !self.is_spent()) {
            let is_new = seen.insert((node, known.clone()));
            let uses = if is_new { &analysis.graph.nodes[node].uses[..] } else { &[] };
            // The patterns of a match say more than its decision tree. But a value that has been put
            // into a field meets only the tree.
            let is_scrutinee = uses.iter().any(|it| matches!(it, Use::Scrutinee(..)));
            if let Some(own) = self.demand_of_switches(uses).filter(|_| !is_scrutinee) {
                demand = self.both(demand, own.only_if(&known));
            }
            for &waiting in uses {
                self.steps += 1;
                match waiting {
                    Use::Bind(next) if !is_scrutinee => pending.push((next, known.clone())),
                    Use::To(next) => pending.push((next, known.clone())),
                    Use::Filter(next, filter) => {
                        pending.extend(
                            known.and(&analysis.graph.filters[filter]).map(|known| (next, known)),
                        );
                    }
                    Use::Dispatch(dispatch) => {
                        let dispatch = &analysis.dispatches[dispatch];
                        pending.extend(
                            dispatch
                                .lists
                                .filter(|_| dispatch.is_fold())
                                .map(|it| (it, known.clone())),
                        );
                    }
                    _ => {
                        if let Some(own) = self.demand_of_use(waiting) {
                            demand = self.both(demand, own.only_if(&known));
                        }
                    }
                }
            }
        }
        if analysis.graph.nodes[start].is_input {
            demand.inputs.push(start);
        }
        demand.inputs.sort_unstable();
        demand.inputs.dedup();
        self.demands.insert(start, demand.clone());
        demand
    }

    /// The constructors that some switches list, if none of them has a default.
    fn demand_of_switches(&self, uses: &[Use]) -> Option<Demand> {
        let mut tests = Vec::new();
        for waiting in uses {
            if let &Use::Switch(state) = waiting {
                let question = self.analysis.states[state].tree.question.as_ref();
                tests.extend_from_slice(&question.filter(|it| !it.has_default())?.tests);
            }
        }
        tests.sort_unstable();
        tests.dedup();
        (!tests.is_empty())
            .then(|| Demand::one_of(tests.into_iter().map(Alternative::free).collect()))
    }

    fn demand_of_use(&mut self, waiting: Use) -> Option<Demand> {
        let analysis = self.analysis;
        Some(match waiting {
            Use::Call(call) => {
                let call = &analysis.calls[call];
                let nodes = call.arguments.iter().chain([&call.result]);
                let fields = nodes.map(|&node| Bounds::from_slice(&[Bound::Node(node)])).collect();
                Demand::one_of(vec![Alternative {
                    test: Test::Is(Label::Function(call.arguments.len() as u32)),
                    fields,
                }])
            }
            Use::Choose(_) => {
                Demand::one_of(analysis.truth_values().into_iter().map(Alternative::free).collect())
            }
            Use::Conform(conformance) => {
                let conformance = &analysis.conformances[conformance];
                let [row] = &conformance.rows[..] else { return None };
                self.demand(&[Bound::Declared(conformance.instance, *row.last()?)])
            }
            Use::Scrutinee(state, column) => {
                recurse(|| self.demand_of_match(analysis.states[state].matcher, column as usize))
            }
            _ => return None,
        })
    }

    /// The union of what the clauses take in one column.
    fn demand_of_match(&mut self, matcher: Idx<Matcher>, column: usize) -> Demand {
        let analysis = self.analysis;
        let (unit, it) = analysis.source_of(matcher);
        let (id, body) = (
            analysis.matchers[matcher].id,
            analysis.body_of(analysis.matchers[matcher].scope.frame),
        );
        let rebound = rebound_scrutinees(unit, id, it).find(|&(_, at)| at == column);
        let is_free = |&id: &PatternId| matches!(unit[id], Pattern::Var(_) | Pattern::Wildcard);
        let (mut union, mut settled) = (Demand::one_of(Vec::new()), Vec::new());
        // What a clause takes that asks nothing here, but may fail elsewhere.
        let mut unconstrained = Demand::default();
        let mut has_catch_all = false;
        for (index, clause) in
            it.clauses.iter().enumerate().filter(|(_, clause)| !is_stub(body, clause))
        {
            let pattern = clause.patterns[column];
            let again = rebound.and_then(|(variable, _)| {
                analysis.pattern_variables.get(&(matcher, index, variable))
            });
            let bounds: Bounds = again
                .map(|&node| Bound::Node(node))
                .into_iter()
                .chain([Bound::Pattern(matcher, index, pattern)])
                .collect();
            let own = self.demand(&bounds);
            let others_match =
                clause.patterns.iter().enumerate().all(|(at, it)| at == column || is_free(it));
            let is_certain = others_match && guards(unit, clause.body).is_none();
            if self.is_spent() {
                return Demand::default();
            }
            if is_free(&pattern) && !is_certain && index + 1 < it.clauses.len() {
                match analysis.matchers[matcher].guarded.get(&(index, column)) {
                    Some(&test) => {
                        union.alternatives.extend(own.within(&Known::only(test)).alternatives)
                    }
                    None => unconstrained = self.both(unconstrained, own),
                }
                continue;
            }
            self.steps += own.alternatives.len() * settled.len() / 4;
            union
                .alternatives
                .extend(own.alternatives.into_iter().filter(|it| !settled.contains(&it.test)));
            if !own.is_closed && (is_certain || union.alternatives.is_empty()) {
                (union.is_closed, union.refused, union.ty) = (false, own.refused, own.ty);
                union.inputs.extend(own.inputs);
            }
            has_catch_all = is_certain && is_free(&pattern);
            if has_catch_all {
                break;
            }
            if is_certain
                && matches!(&unit[pattern], Pattern::Con(_, fields) if fields.iter().all(is_free))
            {
                settled.extend(analysis.test_of(body, pattern));
            }
        }
        // A value that no pattern takes goes on to the next clause of an enclosing match.
        if it.exhausted == Exhausted::FallThrough && !has_catch_all {
            union.is_closed = false;
        }
        if union.alternatives.is_empty() && !union.is_closed {
            return self.both(union, unconstrained);
        }
        union.inputs.extend(unconstrained.inputs);
        union
    }

    fn demand_of_pattern(
        &mut self,
        matcher: Idx<Matcher>,
        clause: usize,
        pattern: PatternId,
    ) -> Demand {
        let analysis = self.analysis;
        let body = analysis.body_of(analysis.matchers[matcher].scope.frame);
        let part = |pattern| Bound::Pattern(matcher, clause, pattern);
        let bound = |variable| {
            analysis.pattern_variables.get(&(matcher, clause, variable)).map(|&it| Bound::Node(it))
        };
        let mut own = match analysis.test_of(body, pattern) {
            Some(test) => Demand::one_of(vec![Alternative::free(test)]),
            None => Demand::default(),
        };
        let inner: Bounds = match body.unit[pattern] {
            Pattern::Var(variable) => bound(variable).into_iter().collect(),
            Pattern::As(variable, inner) => {
                bound(variable).into_iter().chain([part(inner)]).collect()
            }
            Pattern::Lazy(inner) | Pattern::Bang(inner) | Pattern::Annotated(inner, _) => {
                [part(inner)][..].into()
            }
            Pattern::Con(_, ref fields) => {
                own.alternatives[0].fields =
                    fields.iter().map(|&it| Bounds::from_slice(&[part(it)])).collect();
                return own;
            }
            _ => return own,
        };
        let inner = self.demand(&inner);
        self.both(own, inner)
    }

    fn demand_of_union(&mut self, instance: Idx<Instance>, union: picture::NodeId) -> Demand {
        let analysis = self.analysis;
        let (declared, mut demand) = (&analysis.instances[instance], Demand::one_of(Vec::new()));
        for summand in &declared.picture.nodes[union] {
            match (summand.head, summand.head.test()) {
                (Head::Data(Label::Base(ty)), _) if analysis.program.is_haskell() => {
                    return Demand { ty: Some(ty), ..Demand::default() };
                }
                (Head::Variable(variable), _) => {
                    let node = declared.variables.get(&variable).map(|&it| Bound::Node(it));
                    let listed = Known::not(demand.alternatives.iter().map(|it| it.test));
                    let mut others = self.demand(node.as_slice()).within(&listed);
                    others.alternatives.append(&mut demand.alternatives);
                    demand = others;
                }
                (_, Some(test)) => {
                    let fields = summand
                        .fields
                        .iter()
                        .map(|&it| Bounds::from_slice(&[Bound::Declared(instance, it)]));
                    demand.alternatives.push(Alternative { test, fields: fields.collect() });
                }
                (_, None) => demand.is_closed = false,
            }
        }
        demand
    }
}
