//! Types that stand outside any declaration and share their variables, as in a type rule.

use tylab_diagnostics::Diagnostic;
use tylab_hir::{Body, List, TypeId, TypeVarId};
use tylab_syntax::Extensions;
use tylab_types::{Env, Scheme};

use crate::checker::Checks;
use crate::reader::{Place, Reader, Tables};

/// What the place of a written type asks of its kind.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Written {
    /// It has values.
    Value,
    /// It is a class predicate.
    Predicate,
    /// Nothing.
    AnyKind,
    /// It has the kind of the type before it.
    SameKind,
}

/// Checks the kinds of `written` together. Each scheme has all the `variables` as its binders.
/// There is no diagnostic for a fault that has been reported before.
pub fn types(
    env: &Env,
    body: &Body,
    extensions: Extensions,
    variables: List<TypeVarId>,
    written: &[(Written, TypeId)],
) -> Result<Vec<Scheme>, Vec<Diagnostic>> {
    let mut tables = Tables::default();
    let outcome = Reader::new(env, &mut tables, body, extensions).sharing(variables, written);
    outcome.map_err(|fault| fault.0.into_iter().map(|it| *it).collect())
}

impl Reader<'_> {
    fn sharing(
        &mut self,
        variables: List<TypeVarId>,
        written: &[(Written, TypeId)],
    ) -> Checks<Vec<Scheme>> {
        let mut kind = self.kinds.star;
        for &(place, id) in written {
            kind = match place {
                Written::Value => self.kinds.star,
                Written::Predicate => self.kinds.constraint,
                Written::AnyKind => self.kinds.fresh(),
                Written::SameKind => kind,
            };
            self.kind_check(id, kind)?;
        }
        let binders = self.variables(variables);
        let scheme = |&(_, id): &(Written, TypeId)| {
            self.ty(id, Place::Top).map(|ty| self.table.freeze_over(&binders, &[], ty))
        };
        written.iter().map(scheme).collect()
    }
}
