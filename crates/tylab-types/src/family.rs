//! Type families and their equations.

use std::sync::Arc;

use tylab_names::Name;

use crate::{Kind, Scheme, Table, Ty, Type};

/// A `type family` declaration, or an associated type. In a table it is made by
/// [`Table::family`], and applied like any constructor.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub struct Family {
    /// Its name.
    pub name: Name,
    /// Its kind.
    pub kind: Kind,
    /// The number of its parameters. It is never applied to fewer arguments.
    pub arity: usize,
    /// Its equations in order, if it is closed.
    pub closed: Option<Vec<Arc<Equation>>>,
    /// The positions of the parameters that its result determines.
    pub injective: Vec<usize>,
    /// The class that it is associated with.
    pub class: Option<Name>,
    /// The equation for instances of that class that give none. Reduction never uses it: each such
    /// instance is given a copy.
    pub default: Option<Equation>,
}

impl Family {
    /// An open family.
    pub fn new(name: Name, kind: Kind, arity: usize) -> Family {
        Family {
            name,
            kind,
            arity,
            closed: None,
            injective: Vec::new(),
            class: None,
            default: None,
        }
    }
}

/// `forall variables. Family patterns = result`.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub struct Equation {
    /// The family.
    pub family: Name,
    /// `forall variables. Family patterns`.
    pub left: Scheme,
    /// `forall variables. result`, with the same binders.
    pub right: Scheme,
}

impl Equation {
    /// The equation `left = right` over their free variables, if `left` has a name at its head.
    pub fn new(table: &Table, left: Ty, right: Ty) -> Option<Equation> {
        let Type::Con(family) = table.head(left) else { return None };
        let variables = table.free_variables(&[left, right]);
        let [left, right] = [left, right].map(|side| table.freeze_over(&variables, &[], side));
        Some(Equation { family, left, right })
    }

    /// Both sides, with new open variables.
    pub fn instantiate(&self, table: &mut Table) -> (Ty, Ty) {
        let left = table.instantiate_scheme(&self.left);
        (left.body, table.apply_scheme(&self.right, &left.arguments).body)
    }
}

impl Table {
    /// The type family `name`. The table remembers that it is one, and so does every scheme that
    /// mentions it. So types without families are never searched for them.
    #[doc(hidden)]
    pub fn family(&mut self, name: Name, kind: Kind, arity: usize) -> Ty {
        self.note_family(name, arity);
        self.con(name, kind)
    }

    pub(crate) fn note_family(&mut self, name: Name, arity: usize) {
        self.families.insert(name, arity);
    }

    /// Whether any type of this table mentions a type family.
    #[doc(hidden)]
    #[inline]
    pub fn has_families(&self) -> bool {
        !self.families.is_empty()
    }

    /// Whether `ty` is a type family with as many arguments as it has parameters.
    #[doc(hidden)]
    #[inline]
    pub fn is_family_application(&self, ty: Ty) -> bool {
        self.has_families() && self.is_saturated_family(ty)
    }

    fn is_saturated_family(&self, mut ty: Ty) -> bool {
        let mut arguments = 0;
        loop {
            match self.view(ty) {
                Type::App(function, _) => (ty, arguments) = (function, arguments + 1),
                Type::Con(name) => return self.family_arity(name) == Some(arguments),
                _ => return false,
            }
        }
    }

    /// Lets an application of a family unify with anything, for a caller that needs only the rest
    /// of two types that are known to be equal.
    #[doc(hidden)]
    pub fn overlook_families(&mut self) {
        self.overlooks_families = true;
    }

    /// The arity of `name`, if it is a type family of this table.
    #[doc(hidden)]
    #[inline]
    pub fn family_arity(&self, name: Name) -> Option<usize> {
        self.families.get(&name).copied()
    }
}
