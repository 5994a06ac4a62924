//! Telling when a binding group's verdict from before an edit still holds.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use tylab_hir::{Body, Expr, Local, Namespace, Pat, Type, Value, ValueId};
use tylab_names::{Name, known};
use tylab_types::Declarations;

use super::HaskellModule;
use crate::group::{Group, Sharing, Verdict, Work};

/// A module as it was, with the same types, classes and instances in scope as it has now.
pub(super) struct Earlier<'a> {
    module: &'a HaskellModule,
    /// For each group that shared monomorphic variables, the size of its component.
    component_sizes: FxHashMap<usize, usize>,
}

/// The constructors in scope, if that matters: `coerce` uses them without naming them.
fn unwrappable(module: &HaskellModule) -> Vec<Name> {
    if module.env.class(known::COERCIBLE).is_none() {
        return Vec::new();
    }
    let scope = &module.hir.scope;
    let names = scope.qualifiers().flat_map(|it| scope.names(Namespace::Value, Some(it)));
    names.filter(|it| it.as_str().starts_with(|c: char| c.is_uppercase() || c == ':')).collect()
}

impl<'a> Earlier<'a> {
    pub(super) fn new(old: &'a HaskellModule, new: &HaskellModule) -> Option<Earlier<'a>> {
        let same = |a: &Arc<Declarations>, b: &Arc<Declarations>| {
            Arc::ptr_eq(a, b) || (a.module() == b.module() && a.same_types(b))
        };
        let (was, is) = (old.env.imports(), new.env.imports());
        let holds = old.hir.extensions == new.hir.extensions
            && old.env.defaults() == new.env.defaults()
            && old.reach == new.reach
            && same(old.env.own(), new.env.own())
            && was.len() == is.len()
            && was.into_iter().zip(is).all(|(a, b)| same(a, b))
            && directives(old) == directives(new)
            && unwrappable(old) == unwrappable(new);
        let components = old.sharing_components();
        let sizes = components.iter().flat_map(|all| all.iter().map(|&group| (group, all.len())));
        holds.then(|| Earlier { module: old, component_sizes: sizes.collect() })
    }

    /// The earlier verdict on a group, if the group and the types that it reads are as they were.
    /// A verdict with diagnostics is never kept, as their places may have moved.
    pub(super) fn verdict(&self, new: &HaskellModule, position: usize) -> Option<Verdict> {
        let (old, group) = (self.module, Group::new(new, position));
        let was = old.verdicts[old.group_of(self.counterpart(group.values().next()?)?)?].get()?;
        let unchanged = |(&id, value): (&ValueId, &Value)| {
            let before = &old.hir.values[id];
            let signed = value
                .definitions
                .iter()
                .map(|it| it.name)
                .filter(|&it| new.env.value(it).is_some());
            old.source.slice(before.span) == new.source.slice(value.span)
                && self.counterpart(value) == Some(id)
                && reads_alike(&before.body, &value.body)
                && value
                    .mentions
                    .iter()
                    .copied()
                    .chain(signed)
                    .all(|name| self.has_same_type(new, name))
        };
        let holds = was.diagnostics.is_empty()
            && was.accepted.len() == new.hir.value_groups[position].values.len()
            && was.accepted.len() == group.members.values.len()
            && was.accepted.iter().zip(group.values()).all(unchanged);
        holds.then(|| Verdict {
            accepted: group.members.values.clone(),
            work: Work::Skipped,
            ..was.clone()
        })
    }

    /// The earlier verdicts on a component of groups that share monomorphic variables, if none of them changed,
    /// came or went.
    pub(super) fn shared_verdicts(
        &self,
        new: &HaskellModule,
        groups: &[usize],
    ) -> Option<Vec<Verdict>> {
        let first = Group::new(new, *groups.first()?).values().next()?;
        let before = *self.component_sizes.get(&self.module.group_of(self.counterpart(first)?)?)?;
        let shared =
            |&group: &usize| self.verdict(new, group).filter(|it| it.sharing != Sharing::None);
        (before == groups.len()).then(|| groups.iter().map(shared).collect())?
    }

    fn counterpart(&self, value: &Value) -> Option<ValueId> {
        self.module.hir.value(value.definitions.first()?.name)
    }

    /// A variable that has no type yet is in the group at hand, or shares a variable with it.
    fn has_same_type(&self, new: &HaskellModule, name: Name) -> bool {
        match (self.module.env.value(name), new.env.value(name)) {
            (Some(was), Some(is)) => {
                was.scheme == is.scheme
                    && match (&was.native, &is.native) {
                        (Some(was), Some(is)) => Arc::ptr_eq(was, is),
                        (was, is) => was.is_none() && is.is_none(),
                    }
            }
            (_, None) => new.hir.value(name).is_some(),
            (None, Some(_)) => false,
        }
    }
}

/// Whether one text means the same in both: an edit elsewhere can change what its names stand
/// for, how its operators group, and its signature.
fn reads_alike(old: &Body, new: &Body) -> bool {
    let same_pattern = |pair: (&Pat, &Pat)| match pair {
        (
            Pat::Con { constructor: a, arguments: xs, .. },
            Pat::Con { constructor: b, arguments: ys, .. },
        ) => (a, xs) == (b, ys),
        (Pat::Record { constructor: a, .. }, Pat::Record { constructor: b, .. }) => a == b,
        (a, b) => a == b,
    };
    old.node_count() == new.node_count()
        && old.all::<Expr>().values().eq(new.all::<Expr>().values())
        && old.all::<Type>().values().eq(new.all::<Type>().values())
        && old.all::<Local>().values().eq(new.all::<Local>().values())
        && old.all::<Pat>().values().zip(new.all::<Pat>().values()).all(same_pattern)
}

/// The texts of the directive files that apply to a module.
fn directives(module: &HaskellModule) -> Vec<&str> {
    module.reached().into_iter().filter_map(|it| Some(it.directives.as_ref()?.text())).collect()
}
