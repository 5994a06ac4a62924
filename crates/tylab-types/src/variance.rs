//! How a data type varies with its parameters, as its fields decide.

use std::sync::{Arc, PoisonError};

use petgraph::graphmap::DiGraphMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use tylab_names::{Name, known};

use crate::env::Variances;
use crate::{Env, Kind, Matching, Role, Table, Ty, Type, Types};

/// Which way `T a` is coerced when `a` is.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Variance {
    /// The same way.
    Covariant,
    /// The other way.
    Contravariant,
    /// Neither way.
    Invariant,
}

impl Variance {
    /// The variance of a position of variance `inner` inside one of this variance.
    fn around(self, inner: Variance) -> Variance {
        match (self, inner) {
            (Variance::Invariant, _) | (_, Variance::Invariant) => Variance::Invariant,
            _ if self == inner => Variance::Covariant,
            _ => Variance::Contravariant,
        }
    }
}

/// By parameter, how it has been seen to occur.
type Occurrences = Vec<Option<Variance>>;

impl Env {
    /// The variance of each parameter of a type constructor.
    ///
    /// An unused parameter is covariant. One of a higher kind, or under a variable or a quantifier, is
    /// invariant, as are all of a primitive type and of a type that hides or refines types.
    pub fn variances(&self, name: Name, kind: Kind) -> Arc<[Variance]> {
        let known =
            self.variances.read().unwrap_or_else(PoisonError::into_inner).get(&name).cloned();
        known.unwrap_or_else(|| {
            let mut known = self.variances.write().unwrap_or_else(PoisonError::into_inner);
            self.infer_variances(name, &mut known);
            known.get(&name).cloned().unwrap_or_else(|| unused(kind).collect())
        })
    }

    /// Infers a type's variances, and first those of all that it is made of.
    fn infer_variances(&self, root: Name, known: &mut Variances) {
        known
            .entry(known::ARROW)
            .or_insert_with(|| [Variance::Contravariant, Variance::Covariant].into());
        let (mut uses, mut pending) =
            (DiGraphMap::<Name, (), FxBuildHasher>::default(), vec![root]);
        let mut seen = FxHashSet::from_iter([root]);
        while let Some(name) = pending.pop() {
            let Some(data) = self.data_type(name).filter(|_| !known.contains_key(&name)) else {
                continue;
            };
            uses.add_node(name);
            let constructors = data.constructors.iter().filter_map(|&it| self.constructor(it));
            for used in
                constructors.filter(|_| data.kind != Kind::STAR).flat_map(|it| it.scheme.names())
            {
                uses.add_edge(name, used, ());
                let is_new = seen.insert(used);
                if is_new {
                    pending.push(used);
                }
            }
        }
        for mut group in petgraph::algo::kosaraju_scc(&uses) {
            group.retain(|name| !known.contains_key(name) && self.data_type(*name).is_some());
            let mut found = group.iter().map(|&name| (name, self.first_guess(name))).collect();
            self.fix_variances(&group, &mut found, known);
            found.values_mut().flatten().for_each(|it| _ = it.get_or_insert(Variance::Covariant));
            self.fix_variances(&group, &mut found, known);
            known.extend(
                found.into_iter().map(|(name, it)| (name, it.into_iter().flatten().collect())),
            );
        }
    }

    fn first_guess(&self, name: Name) -> Occurrences {
        let Some(data) = self.data_type(name) else { return Vec::new() };
        let is_plain =
            |&it: &Name| self.constructor(it).is_some_and(|it| it.matching == Matching::Plain);
        let is_primitive = data.constructors.is_empty() && name.module().is_bundled();
        let is_opaque = is_primitive || data.is_family || !data.constructors.iter().all(is_plain);
        // Coercing the keys of a `Map` could break their order, so its role keeps them as they are.
        let is_nominal = |at| name.module().is_bundled() && self.role(name, at) == Role::Nominal;
        let guess = |(at, kind)| {
            (is_opaque || kind != Kind::STAR || is_nominal(at)).then_some(Variance::Invariant)
        };
        data.kind.arguments().enumerate().map(guess).collect()
    }

    fn fix_variances(
        &self,
        group: &[Name],
        found: &mut FxHashMap<Name, Occurrences>,
        known: &Variances,
    ) {
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for data in
                group.iter().filter_map(|&it| self.data_type(it)).filter(|it| it.kind != Kind::STAR)
            {
                let mut occurrences = found[&data.name].clone();
                for constructor in data.constructors.iter().filter_map(|&it| self.constructor(it)) {
                    let mut table = Table::new();
                    let signature = table.skolemise_scheme(&constructor.scheme).body;
                    let (fields, result) = table.parameters(signature, constructor.arity);
                    let variance =
                        |name: Name, position: usize| match (found.get(&name), known.get(&name)) {
                            (Some(so_far), _) => so_far.get(position).copied().flatten(),
                            (_, Some(all)) => all.get(position).copied(),
                            _ => Some(Variance::Covariant),
                        };
                    note_occurrences(
                        &table,
                        &fields,
                        &table.spine(result).1,
                        &variance,
                        &mut occurrences,
                    );
                }
                has_changed |=
                    found.insert(data.name, occurrences).as_ref() != found.get(&data.name);
            }
        }
    }
}

fn unused(kind: Kind) -> impl Iterator<Item = Variance> {
    kind.arguments()
        .map(|it| if it == Kind::STAR { Variance::Covariant } else { Variance::Invariant })
}

fn note_occurrences(
    table: &Table,
    fields: &[Ty],
    parameters: &Types,
    variance: &dyn Fn(Name, usize) -> Option<Variance>,
    occurrences: &mut Occurrences,
) {
    let mut pending: Vec<_> = fields.iter().map(|&field| (field, Variance::Covariant)).collect();
    let mut seen = FxHashSet::default();
    while let Some((ty, outer)) = pending.pop() {
        if !seen.insert((table.resolve(ty), outer)) {
            continue;
        }
        let (head, arguments) = table.spine(ty);
        match table.view(head) {
            Type::Con(name) if !table.is_family_application(ty) => pending.extend(
                (0..arguments.len())
                    .filter_map(|at| Some((arguments[at], outer.around(variance(name, at)?)))),
            ),
            Type::Rigid(_) if arguments.is_empty() => {
                let position = parameters.iter().position(|&it| table.resolve(it) == head);
                if let Some(earlier) = position.and_then(|at| occurrences.get_mut(at)) {
                    *earlier = Some(if earlier.is_none_or(|it| it == outer) {
                        outer
                    } else {
                        Variance::Invariant
                    });
                }
            }
            _ => pending.extend(
                table.free_variables(&[ty]).into_iter().map(|it| (it, Variance::Invariant)),
            ),
        }
    }
}
