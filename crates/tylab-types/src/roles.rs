//! Role inference (Breitner, Eisenberg, Peyton Jones and Weirich, "Safe Zero-cost Coercions for
//! Haskell"). Each parameter starts at its annotation, or else as a phantom, and is raised until
//! every field agrees. Roles are inferred only when someone asks for them.

use std::sync::{Arc, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_names::{Name, known};

use crate::{Constructor, DataType, Env, Role, Table, Ty, Type, Types};

pub(crate) type Roles = FxHashMap<Name, Arc<[Role]>>;

impl Env {
    /// The role of the argument at `position` of a type constructor, class or family.
    #[doc(hidden)]
    pub fn role(&self, name: Name, position: usize) -> Role {
        let cached = self.roles.read().unwrap_or_else(PoisonError::into_inner).get(&name).cloned();
        let roles = cached.unwrap_or_else(|| {
            let mut cache = self.roles.write().unwrap_or_else(PoisonError::into_inner);
            self.infer_roles(name, &mut cache);
            cache[&name].clone()
        });
        roles.get(position).copied().unwrap_or(Role::Nominal)
    }

    /// Adds the roles of `root`, and of all that it is made of, to `roles`.
    fn infer_roles(&self, root: Name, roles: &mut Roles) {
        let mut users: FxHashMap<Name, Vec<&DataType>> = FxHashMap::default();
        let (mut unseen, mut due) = (vec![root], Vec::new());
        while let Some(name) = unseen.pop() {
            if roles.contains_key(&name) {
                continue;
            }
            let data = self.data_type(name).filter(|it| !it.is_family);
            roles.insert(name, least_roles(name, data));
            let Some(data) = data.filter(|it| is_inferred(it)) else { continue };
            for used in self.constructors_of(data).flat_map(|it| it.scheme.names()) {
                users.entry(used).or_default().push(data);
                unseen.push(used);
            }
            due.push(data);
        }
        while let Some(data) = due.pop() {
            let mut raised = roles[&data.name].to_vec();
            self.constructors_of(data).for_each(|it| raise(it, roles, &mut raised));
            if *raised != *roles[&data.name] {
                roles.insert(data.name, raised.into());
                due.extend(users.get(&data.name).into_iter().flatten());
            }
        }
    }

    /// The constructors of a data type, in order.
    #[doc(hidden)]
    pub fn constructors_of<'e>(
        &'e self,
        data: &'e DataType,
    ) -> impl Iterator<Item = &'e Constructor> + Clone {
        data.constructors.iter().filter_map(|&name| self.constructor(name))
    }
}

/// A library states all the roles of a type, or none.
fn is_inferred(data: &DataType) -> bool {
    let is_stated = data.name.module().is_bundled() && !data.roles.is_empty();
    data.kind.as_arrow().is_some() && !is_stated
}

fn least_roles(name: Name, data: Option<&DataType>) -> Arc<[Role]> {
    let Some(data) = data else {
        return if name == known::COERCIBLE {
            [Role::Representational; 2].into()
        } else {
            [].into()
        };
    };
    // A primitive type has no constructors to show what it holds.
    let is_primitive = data.constructors.is_empty() && name.module().is_bundled();
    let unstated = if is_primitive { Role::Representational } else { Role::Phantom };
    let role = |(at, _)| data.roles.get(at).copied().unwrap_or(unstated);
    data.kind.arguments().enumerate().map(role).collect()
}

/// Raises the roles of a type's `parameters` to what one of its constructors needs.
fn raise(constructor: &Constructor, roles: &Roles, parameters: &mut [Role]) {
    let mut table = Table::new();
    let opened = table.skolemise_scheme(&constructor.scheme);
    let (mut parts, result) = table.parameters(opened.body, constructor.arity);
    parts.extend(opened.context);
    if let Some(requires) = &constructor.requires {
        parts.extend(table.apply_scheme(requires, &opened.arguments).context);
    }
    let needed = needed_roles(&table, &parts, roles);
    let indices = table.spine(result).1;
    for ((at, &index), role) in indices.iter().enumerate().zip(parameters) {
        let others: Types = [&indices[..at], &indices[at + 1..]].concat().into();
        *role = match table.view(index) {
            Type::Rigid(variable) if !table.free_variables(&others).contains(&variable) => {
                needed.get(&variable).map_or(*role, |&needed| needed.max(*role))
            }
            // The constructor says which type this is.
            _ => Role::Nominal,
        };
    }
}

/// The role that each variable needs, for `types` to keep their representations.
fn needed_roles(table: &Table, types: &[Ty], roles: &Roles) -> FxHashMap<Ty, Role> {
    let (mut pending, mut nominal) = (types.to_vec(), Vec::new());
    let (mut needed, mut seen) = (FxHashMap::default(), FxHashSet::default());
    while let Some(ty) = pending.pop() {
        if !seen.insert(table.resolve(ty)) {
            continue;
        }
        let (head, arguments) = table.spine(ty);
        let mut of_head: &[Role] = &[];
        match (table.view(head), table.as_forall(head)) {
            (_, Some(forall)) => pending.extend(forall.context.iter().chain([&forall.body])),
            (Type::Con(name), _) => of_head = roles.get(&name).map_or(&[], |it| it),
            _ => _ = needed.insert(head, Role::Representational),
        }
        for (at, argument) in arguments.into_iter().enumerate() {
            match of_head.get(at) {
                Some(Role::Phantom) => {}
                Some(Role::Representational) => pending.push(argument),
                _ => nominal.push(argument),
            }
        }
    }
    needed.extend(table.free_variables(&nominal).into_iter().map(|it| (it, Role::Nominal)));
    needed
}
