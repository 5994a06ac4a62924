//! Entailment of class predicates by superclasses and instances, with evidence.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tylab_names::limits::{self, recurse};
use tylab_names::{Name, known};

use crate::scheme::Fit;
use crate::{Env, Instance, Opened, Table, Ty, Type, Types};

/// What the instances say about a predicate.
#[non_exhaustive]
pub enum Reduction<'e> {
    /// This instance applies, with these arguments, if its context holds.
    Instance(&'e Arc<Instance>, Opened),
    /// It is `Typeable` of a constructor or an application, and holds if these do.
    Typeable(Types),
    /// That depends on what its open variables become.
    Undecided,
    /// Both of these instances apply.
    Overlap(&'e Arc<Instance>, &'e Arc<Instance>),
    /// No instance can ever apply.
    Irreducible,
}

/// Why a predicate holds: the recipe for its dictionary.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Evidence {
    /// It is the given predicate at this position.
    Given(usize),
    /// It is the superclass at this position of another predicate, of this class.
    Superclass(Box<Evidence>, Name, usize),
    /// It is an instance at these types, whose context holds.
    Instance(Arc<Instance>, Types, Vec<Evidence>),
    /// It is `Typeable` of this type: a constructor, or an application with evidence for each part.
    Typeable(Ty, Vec<Evidence>),
}

impl Env {
    /// The direct superclasses of `predicate`, in the order of its class's context.
    pub fn superclasses(&self, table: &mut Table, predicate: Ty) -> Types {
        let Some((class, arguments)) = table.as_named(predicate) else { return Types::new() };
        match self.class(class).filter(|class| class.header.is_overloaded()) {
            Some(class) => table.apply_scheme(&class.header, &arguments).context,
            None => Types::new(),
        }
    }

    /// `predicates`, followed by all that their superclasses add.
    pub fn with_superclasses(&self, table: &mut Table, predicates: &[Ty]) -> Vec<Ty> {
        let mut closure = predicates.to_vec();
        let mut next = 0;
        while next < closure.len() && table.exceeded().is_none() {
            for implied in self.superclasses(table, closure[next]) {
                if !closure.iter().any(|&known| table.equal(known, implied)) {
                    closure.push(implied);
                }
            }
            next += 1;
        }
        closure
    }

    /// The free variables of `types`, and those that the functional dependencies of `context` then decide.
    pub fn decided_by(&self, table: &mut Table, types: &[Ty], context: &[Ty]) -> FxHashSet<Ty> {
        let expanded: Types = types.iter().map(|&ty| table.expand(ty)).collect();
        let mut decided: FxHashSet<Ty> = table.free_variables(&expanded).into_iter().collect();
        let mut rules = Vec::new();
        for predicate in self.with_superclasses(table, context) {
            let Some((class, arguments)) = table.as_named(predicate) else { continue };
            let variables = |at: &[usize]| {
                table.free_variables(&at.iter().map(|&at| arguments[at]).collect::<Types>())
            };
            let dependencies = self.class(class).into_iter().flat_map(|class| &class.dependencies);
            rules.extend(dependencies.map(|it| (variables(&it.from), variables(&it.to))));
        }
        while let Some(at) =
            rules.iter().position(|(from, _)| from.iter().all(|it| decided.contains(it)))
        {
            decided.extend(rules.swap_remove(at).1);
        }
        decided
    }

    /// Another instance than `chosen` that would apply to `predicate` at some types for its rigid
    /// variables. If there is one, the choice would depend on where the predicate is solved.
    pub fn rival(
        &self,
        table: &mut Table,
        chosen: &Arc<Instance>,
        predicate: Ty,
    ) -> Option<&Arc<Instance>> {
        let (same_head, generic): (&[_], &[_]) = match chosen.head {
            Some(_) => (
                self.instances_for(chosen.class, chosen.head),
                self.instances_for(chosen.class, None),
            ),
            None => (self.instances(chosen.class), &[]),
        };
        if same_head.len() + generic.len() < 2 || table.free_variables(&[predicate]).is_empty() {
            return None;
        }
        let general = table.freeze(predicate);
        let wanted = table.instantiate_scheme(&general).body;
        same_head.iter().chain(generic).filter(|other| !Arc::ptr_eq(other, chosen)).find(|other| {
            if other.header.fit(table, wanted).0 == Fit::Apart {
                return false;
            }
            let head = table.instantiate_scheme(&other.header).body;
            table.unifiable(wanted, head)
        })
    }

    /// Looks for the instance that applies to `predicate`. No variable is bound.
    pub fn reduce(&self, table: &mut Table, predicate: Ty) -> Reduction<'_> {
        let Some((class, arguments)) = table.as_named(predicate) else {
            return Reduction::Irreducible;
        };
        if let (known::TYPEABLE, &[ty]) = (class, arguments.as_slice()) {
            return reduce_typeable(table, ty);
        }
        let head = arguments.first().map(|&first| table.head(first));
        let generic = self.instances_for(class, None);
        let specific = match head {
            Some(Type::Con(head)) => self.instances_for(class, Some(head)),
            Some(Type::Var(_)) if generic.len() < self.instances(class).len() => {
                return Reduction::Undecided;
            }
            _ => &[],
        };
        let mut found: Option<(&Arc<Instance>, _)> = None;
        let mut undecided = false;
        for instance in specific.iter().chain(generic) {
            match (instance.header.fit(table, predicate), &found) {
                ((Fit::Apart, _), _) => {}
                ((Fit::Undecided, _), _) => undecided = true,
                ((Fit::Instance, _), Some((first, _))) => {
                    return Reduction::Overlap(first, instance);
                }
                ((Fit::Instance, arguments), None) => found = Some((instance, arguments)),
            }
        }
        match found {
            _ if undecided => Reduction::Undecided,
            Some((instance, matched)) => {
                let level = table.level();
                let binders = matched.iter().zip(instance.header.binders());
                let arguments: Types = binders
                    .map(|(ty, (_, kind))| ty.unwrap_or_else(|| table.fresh_at(level, kind)))
                    .collect();
                Reduction::Instance(instance, table.apply_scheme(&instance.header, &arguments))
            }
            None if matches!(head, Some(Type::Var(_))) => Reduction::Undecided,
            None => Reduction::Irreducible,
        }
    }

    /// Proves `predicate` from the instances and from `givens`, of which the last is tried first.
    pub fn entail(&self, table: &mut Table, givens: &[Ty], predicate: Ty) -> Option<Evidence> {
        let mut known: Vec<_> =
            givens.iter().enumerate().rev().map(|(at, &ty)| (ty, Evidence::Given(at))).collect();
        let mut next = 0;
        while let Some((given, evidence)) = known.get(next).cloned() {
            if table.equal(given, predicate) {
                return Some(evidence);
            }
            next += 1;
            let Type::Con(class) = table.head(given) else { continue };
            for (at, implied) in self.superclasses(table, given).into_iter().enumerate() {
                if !known.iter().any(|&(other, _)| table.equal(other, implied)) {
                    known.push((
                        implied,
                        Evidence::Superclass(Box::new(evidence.clone()), class, at),
                    ));
                }
            }
        }
        self.entail_from(table, &known, predicate, 0)
    }

    fn entail_from(
        &self,
        table: &mut Table,
        known: &[(Ty, Evidence)],
        predicate: Ty,
        depth: usize,
    ) -> Option<Evidence> {
        if let Some((_, evidence)) = known.iter().find(|&&(given, _)| table.equal(given, predicate))
        {
            return Some(evidence.clone());
        }
        if depth > limits::INSTANCE_DEPTH || table.exceeded().is_some() {
            return None;
        }
        let all = |table: &mut Table, context: &[Ty]| -> Option<Vec<_>> {
            let prove = |&part| recurse(|| self.entail_from(table, known, part, depth + 1));
            context.iter().map(prove).collect()
        };
        match self.reduce(table, predicate) {
            Reduction::Instance(instance, Opened { arguments, context, .. }) => {
                Some(Evidence::Instance(instance.clone(), arguments, all(table, &context)?))
            }
            Reduction::Typeable(parts) => {
                Some(Evidence::Typeable(table.spine(predicate).1[0], all(table, &parts)?))
            }
            _ => None,
        }
    }
}

fn reduce_typeable(table: &mut Table, ty: Ty) -> Reduction<'static> {
    match table.view(ty) {
        Type::Con(_) => Reduction::Typeable(Types::new()),
        Type::App(function, argument) => {
            let parts = [function, argument].map(|part| table.predicate(known::TYPEABLE, &[part]));
            Reduction::Typeable(Types::from_slice(&parts))
        }
        Type::Var(_) => Reduction::Undecided,
        Type::Rigid(_) | Type::Forall(_) => Reduction::Irreducible,
    }
}
