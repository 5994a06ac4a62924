//! Types read as kinds, and the kinds of promoted constructors and literals.

use rustc_hash::FxHashMap;
use tylab_names::limits::recurse;
use tylab_names::promoted::{self, Literal};
use tylab_names::{Name, known};

use crate::{Env, Kind, KindView, Scheme, Table, Ty, Type};

impl Kind {
    /// The body of `scheme` read as a kind, whose variables are the binders. There is none if a
    /// quantifier occurs in the body.
    #[doc(hidden)]
    pub fn promote(scheme: &Scheme) -> Option<Kind> {
        let mut table = Table::new();
        let opened = table.skolemise_scheme(scheme);
        let variable = |(&binder, number)| {
            (binder, Kind::of(KindView::Variable(number, table.rigid_name(binder))))
        };
        let mut done = opened.arguments.iter().zip(0..).map(variable).collect();
        table.as_kind(opened.body, &mut done)
    }

    /// `Nat`, `Symbol` or `Char`.
    #[doc(hidden)]
    pub fn of_literal(literal: Literal<'_>) -> Kind {
        Kind::of(KindView::Con(match literal {
            Literal::Natural(_) => known::NAT,
            Literal::Symbol(_) => known::SYMBOL,
            Literal::Char(_) => known::CHAR,
        }))
    }
}

impl Table {
    /// A literal as a type.
    #[doc(hidden)]
    pub fn literal(&mut self, literal: Literal<'_>) -> Ty {
        self.con(promoted::literal(literal), Kind::of_literal(literal))
    }

    fn as_kind(&self, ty: Ty, done: &mut FxHashMap<Ty, Kind>) -> Option<Kind> {
        let ty = self.resolve(ty);
        if let Some(&kind) = done.get(&ty) {
            return Some(kind);
        }
        let mut part = |part| recurse(|| self.as_kind(part, done));
        let kind = match (self.as_fun(ty), self.view(ty)) {
            (Some((argument, result)), _) => Kind::arrow(part(argument)?, part(result)?),
            (_, Type::App(function, argument)) => {
                Kind::of(KindView::App(part(function)?, part(argument)?))
            }
            (_, Type::Con(name)) => Kind::of(KindView::Con(name)),
            (_, Type::Var(_) | Type::Rigid(_) | Type::Forall(_)) => return None,
        };
        done.insert(ty, kind);
        Some(kind)
    }
}

impl Env {
    /// The kind of a literal or a promoted constructor, whose type it is.
    #[cold]
    pub(crate) fn promoted_kind(&self, name: Name) -> Option<Kind> {
        if let Some(literal) = promoted::as_literal(name) {
            return Some(Kind::of_literal(literal));
        }
        Kind::promote(&self.constructor(promoted::demote(name)?)?.scheme)
    }
}
