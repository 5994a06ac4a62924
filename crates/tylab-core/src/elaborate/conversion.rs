//! Coercions between subtypes, and the evidence that subtyping adds.
//!
//! The dictionary of `s <= t` holds a function from `s` to `t`. A value of type `f as` becomes a
//! `g bs` in two steps: along the shortest path of edges from `f` to `g`, and then by a map over the
//! arguments of `g`. The map of a data type is [generated](super::maps); that of a variable is
//! given, as the quantified predicate `forall a b. (a <= b) => g a <= g b`.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use tylab_names::known;
use tylab_names::limits::recurse;
use tylab_types::{Instance, Opened, Printer, Ty, Type};

use super::Elaborator;
use super::evidence::Givens;
use crate::term::{Argument, Expr, ExprId, LocalId, Parameter};

#[derive(Clone)]
enum Edge {
    Given(LocalId),
    Declared(Arc<Instance>),
}

impl Elaborator<'_> {
    fn sides(&self, predicate: Ty) -> Option<(Ty, Ty)> {
        match self.table.as_named(predicate)? {
            (known::SUBTYPE, sides) if sides.len() == 2 => Some((sides[0], sides[1])),
            _ => None,
        }
    }

    fn no_coercion(&mut self, from: Ty, to: Ty) -> ExprId {
        let mut printer = Printer::new().shortened_to(400);
        let (from, to) = (printer.ty(&self.table, from), printer.ty(&self.table, to));
        self.refuse(format!("there is no coercion from `{from}` to `{to}`"))
    }

    /// `value`, which has the type `from`, at the type `to`.
    pub(super) fn conversion(
        &mut self,
        givens: &Givens,
        mut value: ExprId,
        from: Ty,
        to: Ty,
    ) -> ExprId {
        if self.table.equal(from, to) || self.table.exceeded().is_some() {
            return value;
        }
        let ((f, below), (g, above)) = (self.table.spine(from), self.table.spine(to));
        let Some(path) = self.path(givens, f, g).filter(|_| below.len() == above.len()) else {
            let bridged = recurse(|| self.bridged(givens, value, from, to));
            return bridged.unwrap_or_else(|| self.no_coercion(from, to));
        };
        for edge in path {
            let dictionary = self.edge_dictionary(edge);
            value = self.coerced_by(dictionary, &below, value);
        }
        if below.iter().zip(&above).all(|(&s, &t)| self.table.equal(s, t)) {
            return value;
        }
        let from = self.table.apps(g, &below);
        recurse(|| self.mapped(givens, value, from, to))
            .unwrap_or_else(|| self.no_coercion(from, to))
    }

    fn edge_dictionary(&mut self, edge: Edge) -> ExprId {
        self.add(match edge {
            Edge::Given(local) => Expr::Local(local),
            Edge::Declared(instance) => Expr::Instance(instance),
        })
    }

    fn coerced_by(&mut self, dictionary: ExprId, types: &[Ty], value: ExprId) -> ExprId {
        let function = self.add(Expr::Coercion(dictionary));
        let mut arguments = self.type_arguments(types);
        arguments.push(Argument::Value(value));
        self.apply(function, arguments)
    }

    /// Whether edges lead from the head of one type to that of another.
    pub(super) fn has_path(&mut self, givens: &Givens, from: Ty, to: Ty) -> bool {
        let (start, end) = (self.table.spine(from).0, self.table.spine(to).0);
        self.path(givens, start, end).is_some()
    }

    /// The fewest edges from one head to another. Of equally short paths it takes the earliest edges.
    fn path(&mut self, givens: &Givens, start: Ty, end: Ty) -> Option<Vec<Edge>> {
        let (start, end) = (self.table.view(start), self.table.view(end));
        let (mut pending, mut reached) =
            (VecDeque::from([start]), FxHashMap::<Type, (Type, Edge)>::default());
        while start != end && !reached.contains_key(&end) {
            let lower = pending.pop_front()?;
            for (upper, edge) in self.edges_from(givens, lower) {
                if upper != start && !reached.contains_key(&upper) {
                    reached.insert(upper, (lower, edge));
                    pending.push_back(upper);
                }
            }
        }
        let steps = std::iter::successors(reached.get(&end), |(lower, _)| reached.get(lower));
        let mut path: Vec<Edge> = steps.map(|(_, edge)| edge.clone()).collect();
        path.reverse();
        Some(path)
    }

    fn edges_from(&mut self, givens: &Givens, lower: Type) -> Vec<(Type, Edge)> {
        self.table.spend(givens.predicates.len() as u64 / 8);
        let given = |(&local, &predicate): (&LocalId, &Ty)| {
            let (_, upper) = self.sides(predicate).filter(|it| self.table.view(it.0) == lower)?;
            Some((self.table.view(upper), Edge::Given(local)))
        };
        let mut edges: Vec<_> =
            givens.dictionaries.iter().zip(&givens.predicates).filter_map(given).collect();
        let Type::Con(name) = lower else { return edges };
        for instance in self.env.instances_for(known::SUBTYPE, Some(name)) {
            let header = self.table.instantiate_scheme(&instance.header);
            let sides = self
                .sides(header.body)
                .filter(|it| self.table.view(it.0) == lower && header.context.is_empty());
            edges.extend(
                sides.map(|(_, upper)| (self.table.view(upper), Edge::Declared(instance.clone()))),
            );
        }
        edges
    }

    /// Between two types with one head.
    fn mapped(&mut self, givens: &Givens, value: ExprId, from: Ty, to: Ty) -> Option<ExprId> {
        let Type::Con(name) = self.table.head(to) else {
            let predicate = self.table.predicate(known::SUBTYPE, &[from, to]);
            let dictionary = self.quantified_given(givens, predicate)?;
            return Some(self.coerced_by(dictionary, &[], value));
        };
        let (local, ty) = self.map_of(name, self.table.spine(to).0)?;
        let (map, instance) = (self.add(Expr::Local(local)), self.table.instantiate(ty));
        let function = self.table.fun(from, to);
        self.table.unify(instance.body, function).ok()?;
        let map = self.instance_of(givens, map, &instance);
        Some(self.apply(map, vec![Argument::Value(value)]))
    }

    fn instance_of(&mut self, givens: &Givens, function: ExprId, instance: &Opened) -> ExprId {
        let mut arguments = self.type_arguments(&instance.arguments);
        for &predicate in &instance.context {
            arguments.push(Argument::Dictionary(recurse(|| self.dictionary(givens, predicate))));
        }
        self.apply(function, arguments)
    }

    fn quantified_given(&mut self, givens: &Givens, predicate: Ty) -> Option<ExprId> {
        let (local, instance) =
            givens.dictionaries.iter().zip(&givens.predicates).find_map(|(&local, &given)| {
                self.table.as_forall(given)?;
                let instance = self.table.instantiate(given);
                self.table.unify(instance.body, predicate).is_ok().then_some((local, instance))
            })?;
        let function = self.add(Expr::Local(local));
        Some(self.instance_of(givens, function, &instance))
    }

    /// The dictionary of `lower <= upper`.
    pub(super) fn inequality(&mut self, givens: &Givens, predicate: Ty) -> ExprId {
        let Some((lower, upper)) = self.sides(predicate) else {
            return self.no_coercion(predicate, predicate);
        };
        let is_atomic = |ty| !matches!(self.table.view(ty), Type::App(..));
        if is_atomic(lower)
            && let Some([edge]) = self.path(givens, lower, upper).as_deref()
        {
            return self.edge_dictionary(edge.clone());
        }
        let function = self.natural(lower, upper, |this, value, from, to| {
            this.conversion(givens, value, from, to)
        });
        self.record(predicate, vec![function])
    }

    /// Parameters for the variables and the context, which is added to `givens`.
    pub(super) fn assumed(&mut self, opened: &Opened, givens: &mut Givens) -> Vec<Parameter> {
        let mut parameters = self.type_parameters(&opened.arguments);
        for &predicate in &opened.context {
            let dictionary = self.local("d", predicate);
            givens.dictionaries.push(dictionary);
            givens.predicates.push(predicate);
            parameters.push(Parameter::Dictionary(dictionary));
        }
        parameters
    }
}
