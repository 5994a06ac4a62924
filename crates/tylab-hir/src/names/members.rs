//! What the list after a type or a class stands for, in an import or an export.

use tylab_names::Name;

use super::{Entry, Exports, Namespace, Scope, Sort};

impl Entry {
    /// Whether `other` can stand in the list after this name. A class has families beside methods.
    pub(super) fn can_list(&self, namespace: Namespace, other: &Entry) -> bool {
        let fits = match (self.sort, namespace) {
            (Sort::Class, Namespace::Type) => other.sort == Sort::Type,
            (Sort::Class, Namespace::Value) => !matches!(other.sort, Sort::Constructor { .. }),
            (_, namespace) => namespace == Namespace::Value,
        };
        fits && self.has_member(other)
    }

    /// What `(..)` stands for, of what `find` can find. A data family does not know the constructors
    /// of its instances, so for a type without members all the `values` are searched.
    pub(super) fn all_members<'e>(
        &self,
        find: impl Fn(Namespace, Name) -> Option<&'e Entry>,
        values: impl Iterator<Item = &'e Entry>,
    ) -> Vec<(Namespace, &'e Entry)> {
        if self.sort == Sort::Type && self.members().is_empty() {
            let members = values.filter(|it| it.belongs_to(self.name));
            return members.map(|it| (Namespace::Value, it)).collect();
        }
        let member = |&name| {
            let in_namespace = |namespace| {
                find(namespace, name)
                    .filter(|it| self.can_list(namespace, it))
                    .map(|it| (namespace, it))
            };
            Namespace::ALL.into_iter().find_map(in_namespace)
        };
        self.members().iter().filter_map(member).collect()
    }
}

impl Exports {
    /// All that is exported, in alphabetical order.
    #[doc(hidden)]
    pub fn names(&self, namespace: Namespace) -> Vec<Name> {
        let mut names: Vec<Name> = self.entries(namespace).map(|it| it.name).collect();
        names.sort_unstable();
        names
    }

    /// The types that are exported with `member` in their lists, in no fixed order.
    #[doc(hidden)]
    pub fn types_with(&self, member: Name) -> impl Iterator<Item = Name> {
        self.entries(Namespace::Type)
            .filter(move |it| it.members().contains(&member))
            .map(|it| it.name)
    }
}

impl Scope {
    /// Whether a value that is in scope is a field of a record.
    #[doc(hidden)]
    pub fn is_field(&self, name: Name) -> bool {
        self.entry(Namespace::Value, name).is_some_and(Entry::is_field)
    }

    /// Whether it is a method of a class.
    #[doc(hidden)]
    pub fn is_method(&self, name: Name) -> bool {
        self.entry(Namespace::Value, name).is_some_and(|it| it.sort == Sort::Method)
    }

    /// All that is in scope under any qualifier, in no fixed order and with repeats.
    pub(super) fn all_entries(&self, namespace: Namespace) -> impl Iterator<Item = &Entry> {
        let imported = self.imports.iter().flat_map(move |it| it.entries(namespace));
        self.own.entries(namespace).chain(imported)
    }
}
