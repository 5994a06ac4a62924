//! Changing a module in place, to see what a binding would be without its signature.

use la_arena::Idx;
use smallvec::SmallVec;

use crate::groups::{Edge, in_dependency_order};
use crate::{Binding, LocalId, Module, SignatureId, Type, Value, ValueGroup, ValueId, ValueKind};

#[doc(hidden)]
impl Module {
    /// Gives a top-level variable of `value` another signature, or none.
    pub fn set_signature(&mut self, value: ValueId, binder: LocalId, to: Option<SignatureId>) {
        self.items.values[value].body.get_mut(binder).signature = to;
    }

    /// The bindings of this module that `value` uses, each with whether the variable is signed.
    pub fn bindings_used_by(&self, value: ValueId) -> impl Iterator<Item = (ValueId, bool)> {
        let own = self.values[value].mentions.iter().filter(|name| name.module() == self.id);
        own.filter_map(|&name| {
            let id = self.value(name)?;
            let used = &self.values[id];
            let definition = used.definitions.iter().find(|it| it.name == name)?;
            (used.kind == ValueKind::Binding).then(|| (id, used.signature(*definition).is_some()))
        })
    }

    /// Replaces the module's binding groups by those that `values`, in ascending order, form among
    /// themselves. Only these are then inferred.
    pub fn regroup(&mut self, values: &[ValueId]) {
        let uses = |user: u32| {
            let unsigned = self.bindings_used_by(values[user as usize]).filter(|it| !it.1);
            unsigned.filter_map(|(used, _)| Some(values.binary_search(&used).ok()? as u32))
        };
        let users = 0..values.len() as u32;
        let edges: Vec<Edge> =
            users.flat_map(|user| uses(user).map(move |it| (user, it))).collect();
        let (mut groups, mut group_of) = (Vec::new(), vec![None; values.len()]);
        in_dependency_order(values.len(), &edges, |members, recursive| {
            let used = members.iter().flat_map(|&member| uses(member));
            let mut dependencies: SmallVec<_> =
                used.filter_map(|it| group_of[it as usize]).collect();
            dependencies.sort_unstable();
            dependencies.dedup();
            for &member in members {
                group_of[member as usize] = Some(groups.len() as u32);
            }
            let values = members.iter().map(|&member| values[member as usize]).collect();
            groups.push(ValueGroup { values, recursive, dependencies });
        });
        self.items.value_groups = groups;
    }
}

#[doc(hidden)]
impl Value {
    /// Whether it is a function binding with patterns, which the monomorphism restriction spares.
    pub fn has_parameters(&self) -> bool {
        match self.binding.map(|it| self.body[it]) {
            Some(Binding::Function { clauses, .. }) => {
                self.body[clauses].iter().any(|clause| !clause.params.is_empty())
            }
            _ => false,
        }
    }

    /// Whether the definition mentions a type variable that `signature` binds. Without the
    /// signature, such a mention would mean something else.
    pub fn has_variables_scoped_by(&self, signature: SignatureId) -> bool {
        let (body, written) = (&self.body, self.body.span(signature));
        let is_scoped = |(mention, ty): (Idx<Type>, &Type)| match *ty {
            Type::Var(binder) => {
                written.contains(body.span(binder)) && !written.contains(body.span(mention))
            }
            _ => false,
        };
        body.all::<Type>().iter().any(is_scoped)
    }
}
