//! Coercions between subtypes, and the evidence that subtyping adds.
//!
//! The dictionary of `s <= t` holds a function from `s` to `t`. A value of type `f as` becomes a
//! `g bs` in two steps: along the shortest path of edges from `f` to `g`, and then by a map over the
//! arguments of `g`. The map of a data type is generated; that of a variable is given, as the
//! quantified predicate `forall a b. (a <= b) => g a <= g b`.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use tylab_names::limits::{INSTANCE_DEPTH, recurse};
use tylab_names::{Name, known};
use tylab_types::{Instance, Opened, Printer, Reduction, Ty, Type, Types, Variance};

use super::Elaborator;
use super::evidence::Givens;
use crate::term::{
    Argument, Clause, ConstructorPat, Expr, ExprId, LocalId, Match, Otherwise, Parameter, Pat,
};

/// The generated maps, which are bound around the definitions that use them.
#[derive(Default)]
pub(super) struct Maps {
    /// By definition and data type, the variable and the type of the map.
    known: FxHashMap<(Name, Name), (LocalId, Ty)>,
    bindings: FxHashMap<Name, Vec<(LocalId, ExprId)>>,
    /// How many instances are being applied in a row.
    depth: usize,
}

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
            return self.no_coercion(from, to);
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
        let types = types.iter().map(|&it| Argument::Type(self.annotate(it)));
        let arguments = types.chain([Argument::Value(value)]).collect();
        self.apply(function, arguments)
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
        let mut arguments: Vec<_> =
            instance.arguments.iter().map(|&it| Argument::Type(self.annotate(it))).collect();
        for &predicate in &instance.context {
            arguments.push(Argument::Dictionary(recurse(|| {
                self.subtyped_dictionary(givens, predicate)
            })));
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

    /// The dictionary of any predicate, in a module with subtypes.
    pub(super) fn subtyped_dictionary(&mut self, givens: &Givens, predicate: Ty) -> ExprId {
        if self.table.as_forall(predicate).is_some() {
            let (opened, mut givens) = (self.table.skolemise(predicate), givens.clone());
            let parameters = self.assumed(&opened, &mut givens);
            let body = self.subtyped_dictionary(&givens, opened.body);
            return self.lambda(parameters, body);
        }
        if let Some((lower, upper)) = self.sides(predicate) {
            return self.inequality(givens, predicate, lower, upper);
        }
        let (dictionaries, predicates) = givens
            .dictionaries
            .iter()
            .zip(&givens.predicates)
            .filter(|&(_, &it)| self.table.as_named(it).is_some_and(|it| it.0 != known::SUBTYPE))
            .unzip();
        let plain = Givens { dictionaries, predicates };
        if let Some(evidence) = self.env.entail(&mut self.table, &plain.predicates, predicate) {
            return self.built_from(&plain, &evidence);
        }
        self.maps.depth += 1;
        let dictionary = match self.env.reduce(&mut self.table, predicate) {
            _ if self.maps.depth > INSTANCE_DEPTH => None,
            Reduction::Instance(instance, opened) => {
                let function = self.add(Expr::Instance(instance.clone()));
                Some(self.instance_of(givens, function, &opened))
            }
            _ => self.quantified_given(givens, predicate),
        };
        self.maps.depth -= 1;
        dictionary.unwrap_or_else(|| self.plain_dictionary(&plain, predicate))
    }

    fn inequality(&mut self, givens: &Givens, predicate: Ty, lower: Ty, upper: Ty) -> ExprId {
        let is_atomic = |ty| !matches!(self.table.view(ty), Type::App(..));
        if is_atomic(lower)
            && let Some([edge]) = self.path(givens, lower, upper).as_deref()
        {
            return self.edge_dictionary(edge.clone());
        }
        let function = self.natural(lower, upper, |this, value, from, to| {
            this.conversion(givens, value, from, to)
        });
        let predicate = self.annotate(predicate);
        self.add(Expr::Dictionary(predicate, vec![function]))
    }

    /// Parameters for the variables and the context, which is added to `givens`.
    fn assumed(&mut self, opened: &Opened, givens: &mut Givens) -> Vec<Parameter> {
        let mut parameters: Vec<_> =
            opened.arguments.iter().map(|&it| Parameter::Type(self.annotate(it))).collect();
        for &predicate in &opened.context {
            let dictionary = self.local("d", predicate);
            givens.dictionaries.push(dictionary);
            givens.predicates.push(predicate);
            parameters.push(Parameter::Dictionary(dictionary));
        }
        parameters
    }
}

/// Generating maps.
impl Elaborator<'_> {
    /// The variable that holds `map :: forall a b. (a <= b) => T a -> T b`, and that type.
    fn map_of(&mut self, name: Name, head: Ty) -> Option<(LocalId, Ty)> {
        if let Some(&known) = self.maps.known.get(&(self.owner, name)) {
            return Some(known);
        }
        let ty = self.map_type(name, head);
        let local = self.local(format!("map {name}").as_str(), ty);
        self.maps.known.insert((self.owner, name), (local, ty));
        let (opened, mut givens) = (self.table.skolemise(ty), Givens::default());
        let parameters = self.assumed(&opened, &mut givens);
        let (from, to) = self.table.as_fun(opened.body)?;
        let function = self.natural(from, to, |this, value, from, to| match name {
            known::ARROW => this.mapped_function(&givens, value, from, to),
            _ => this.mapped_data(&givens, value, name, from, to),
        });
        let definition = self.lambda(parameters, function);
        self.maps.bindings.entry(self.owner).or_default().push((local, definition));
        Some((local, ty))
    }

    fn map_type(&mut self, name: Name, head: Ty) -> Ty {
        let kind = self.table.kind(head);
        let (mut binders, mut context, mut from, mut to) = (Types::new(), Types::new(), head, head);
        for (kind, &variance) in kind.arguments().zip(&*self.env.variances(name, kind)) {
            let (before, mut after) = (self.table.rigid(None, kind, 0), None);
            if variance != Variance::Invariant {
                let other = *after.insert(self.table.rigid(None, kind, 0));
                let sides =
                    if variance == Variance::Covariant { [before, other] } else { [other, before] };
                context.push(self.table.predicate(known::SUBTYPE, &sides));
            }
            binders.extend([before].into_iter().chain(after));
            (from, to) =
                (self.table.app(from, before), self.table.app(to, after.unwrap_or(before)));
        }
        let function = self.table.fun(from, to);
        self.table.forall(&binders, &context, function)
    }

    fn mapped_function(&mut self, givens: &Givens, function: ExprId, from: Ty, to: Ty) -> ExprId {
        let ((takes, gives), (gets, owes)) = (self.function_parts(from), self.function_parts(to));
        let parameter = self.local("argument", gets);
        let argument = self.add(Expr::Local(parameter));
        let argument = self.conversion(givens, argument, gets, takes);
        let result = self.apply(function, vec![Argument::Value(argument)]);
        let result = self.conversion(givens, result, gives, owes);
        self.add(Expr::Lambda(vec![Parameter::Value(parameter)], result))
    }

    /// Rebuilds each constructor with its fields coerced, which is as lazy as they are.
    fn mapped_data(
        &mut self,
        givens: &Givens,
        value: ExprId,
        name: Name,
        from: Ty,
        to: Ty,
    ) -> ExprId {
        let env = self.env;
        let constructors = env.data_type(name).into_iter().flat_map(|it| &it.constructors);
        let clause = |constructor: &tylab_types::Constructor| {
            let [(_, old), (arguments, new)] = [from, to].map(|ty| {
                let instance = self.table.instantiate_scheme(&constructor.scheme);
                let (fields, result) = self.table.parameters(instance.body, constructor.arity);
                self.unify(result, ty);
                (instance.arguments, fields)
            });
            let (types, mut fields) = (vec![None; arguments.len()], Vec::new());
            let mut arguments: Vec<_> =
                arguments.iter().map(|&it| Argument::Type(self.annotate(it))).collect();
            for (old, new) in old.into_iter().zip(new) {
                let (field, anything) =
                    (self.local("field", old), self.program.pats.alloc(Pat::Wildcard));
                fields.push(self.program.pats.alloc(Pat::Bind(field, anything)));
                let field = self.add(Expr::Local(field));
                arguments.push(Argument::Value(self.conversion(givens, field, old, new)));
            }
            let (name, dictionaries) = (constructor.name, Vec::new());
            let pattern = Pat::Constructor(ConstructorPat { name, types, dictionaries, fields });
            let rebuilt = self.add(Expr::Constructor(name));
            Clause {
                patterns: vec![self.program.pats.alloc(pattern)],
                body: self.apply(rebuilt, arguments),
            }
        };
        let clauses = constructors.filter_map(|&it| env.constructor(it)).map(clause).collect();
        let otherwise = Otherwise::Fail(format!("{name} has no values").into(), None);
        let result = self.annotate(to);
        self.add(Expr::Match(Match { scrutinees: vec![value], clauses, result, otherwise }))
    }

    /// Puts the maps around the definitions that use them.
    pub(super) fn bind_maps(&mut self) {
        for at in 0..self.definitions.len() {
            if let Some(bindings) = self.maps.bindings.remove(&self.definitions[at].0) {
                self.definitions[at].2 = self.add(Expr::Let(bindings, self.definitions[at].2));
            }
        }
    }
}
