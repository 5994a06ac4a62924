//! Types of which nothing is known, such as those from a missing module.
//!
//! Such a type is a constructor in [`known::UNKNOWN`]. It may be a synonym for anything, so no clash
//! with it is a mistake. This is asked only once unification has failed, and costs nothing before.

use tylab_names::{Symbol, known};

use crate::table::{Node, Table, Ty, Type};

#[doc(hidden)]
impl Table {
    /// Whether two types that do not unify might, if all were known.
    #[cold]
    pub fn may_be_equal(&self, left: Ty, right: Ty) -> bool {
        [left, right].into_iter().any(|ty| match self.head(ty) {
            Type::Con(name) => name.module() == known::UNKNOWN,
            Type::Rigid(_) => self.has_hidden_givens,
            _ => false,
        })
    }

    /// Says that a match or a context may tell more of the rigid variables than is known.
    pub fn hide_givens(&mut self) {
        self.has_hidden_givens = true;
    }

    /// Whether that has been said.
    pub fn has_hidden_givens(&self) -> bool {
        self.has_hidden_givens
    }

    /// The unknown types that have come into the table, with repeats.
    pub fn unknown_types(&self) -> impl Iterator<Item = Symbol> {
        (0..self.len() as u32).filter_map(|at| match self.node(Ty::at(at)) {
            Node::Con(name, ..) if name.module() == known::UNKNOWN => Some(name.ident()),
            _ => None,
        })
    }
}
