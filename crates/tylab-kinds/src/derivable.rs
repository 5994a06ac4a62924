//! Which classes can be derived for a type, and what that asks of each constructor.

use tylab_diagnostics::Span;
use tylab_syntax::Extension;
use tylab_types::{
    Constructor, DataType, Env, Kind, Matching, Name, Table, Ty, Type, Types, known, limits,
};

use crate::checker::{Checker, Checks, Fault};
use crate::codes;
use crate::validity::missing;

/// The extension for a class whose parameter is the type without its last argument.
pub(crate) fn higher_kinded(class: Name) -> Option<Extension> {
    match class {
        known::FUNCTOR => Some(Extension::DeriveFunctor),
        known::FOLDABLE => Some(Extension::DeriveFoldable),
        known::TRAVERSABLE => Some(Extension::DeriveTraversable),
        _ => None,
    }
}

impl Checker<'_> {
    pub(crate) fn require_for_deriving(
        &self,
        extension: Extension,
        what: &str,
        span: Span,
    ) -> Checks<()> {
        match self.module.extensions.has(extension) {
            true => Ok(()),
            false => {
                Err(missing(self.module.pragma_site, extension, codes::NOT_DERIVABLE, what, span))
            }
        }
    }

    pub(crate) fn check_derivable(&self, class: Name, data: &DataType, span: Span) -> Checks<()> {
        let is_enumeration =
            !data.constructors.is_empty() && constructors(&self.env, data).all(|it| it.arity == 0);
        let reason = match (class, higher_kinded(class)) {
            (known::EQ | known::ORD | known::SHOW | known::READ, _) => return Ok(()),
            (known::ENUM | known::BOUNDED | known::IX, _) if is_enumeration => return Ok(()),
            (known::BOUNDED | known::IX, _) if data.constructors.len() == 1 => return Ok(()),
            (known::ENUM, _) => "it needs constructors, and only ones without fields",
            (known::BOUNDED | known::IX, _) => {
                "it needs one constructor, or only ones without fields"
            }
            (_, Some(extension)) if data.kind.arguments().last() == Some(Kind::STAR) => {
                return self.require_for_deriving(extension, "deriving this class", span);
            }
            (_, Some(_)) => "it needs a last parameter of kind `*`",
            _ => {
                "only Eq, Ord, Show, Read, Enum, Bounded, Ix, Functor, Foldable and Traversable can be"
            }
        };
        let message = format!("`{class}` cannot be derived for `{}`: {reason}", data.name);
        Err(Fault::new(codes::NOT_DERIVABLE, span, message))
    }

    /// What deriving `class` for `ty` asks of one constructor, unless no value of `ty` is built by it.
    /// A GADT's equalities are left in force.
    pub(crate) fn needs_of(
        &self,
        table: &mut Table,
        class: Name,
        constructor: &Constructor,
        ty: Ty,
        span: Span,
    ) -> Checks<Option<Needs>> {
        let last = higher_kinded(class).map(|_| table.rigid(None, Kind::STAR, 0));
        let ty = last.map_or(ty, |last| table.app(ty, last));
        let opened = match constructor.matching {
            Matching::Plain => table.instantiate_scheme(&constructor.scheme),
            _ => table.skolemise_scheme(&constructor.scheme),
        };
        let (fields, result) = table.parameters(opened.body, constructor.arity);
        if table.assume_equal(result, ty).is_err() {
            return Ok(None);
        }
        let required = constructor
            .requires
            .iter()
            .flat_map(|it| table.apply_scheme(it, &opened.arguments).context);
        let mut needs: Vec<Ty> = required.collect();
        for field in fields {
            match last {
                None => needs.push(table.predicate(class, &[field])),
                Some(last)
                    if mapped(table, class, field, table.resolve(last), true, &mut needs) => {}
                Some(_) => {
                    let message = format!(
                        "`{class}` cannot be derived: `{}` uses the last parameter where it cannot be mapped",
                        constructor.name
                    );
                    return Err(Fault::new(codes::NOT_DERIVABLE, span, message));
                }
            }
        }
        Ok(Some(Needs { needs, givens: opened.context }))
    }

    /// Why the methods of `class` for `ty` could not be typed at a constructor that hides or refines
    /// types.
    pub(crate) fn obstacle(
        &self,
        table: &mut Table,
        class: Name,
        constructor: &Constructor,
        ty: Ty,
        givens: &[Ty],
    ) -> Option<&'static str> {
        if constructor.matching == Matching::Plain {
            return None;
        }
        let opened = table.instantiate_scheme(&constructor.scheme);
        let (fields, result) = table.parameters(opened.body, constructor.arity);
        let shown = table.open_variables(&[result]);
        let hides = table.open_variables(&fields).iter().any(|it| !shown.contains(it));
        match class {
            known::SHOW | known::FOLDABLE => None,
            known::FUNCTOR | known::TRAVERSABLE => {
                let Type::App(rest, last) = table.view(result) else { return None };
                let others = table.open_variables(&[&[rest], &opened.context[..]].concat());
                let is_free =
                    matches!(table.view(last), Type::Var(last) if !others.contains(&last));
                (!is_free).then_some("constrains the last parameter")
            }
            _ if hides => Some("hides the type of a field"),
            known::EQ | known::ORD => None,
            _ => {
                let builds = table.unify(result, ty).is_ok()
                    && opened
                        .context
                        .iter()
                        .all(|&it| self.env.entail(table, givens, it).is_some());
                (!builds).then_some("does not build a value of every type that the instance is for")
            }
        }
    }
}

/// The instances that a constructor's fields need, and those that a match on it gives.
pub(crate) struct Needs {
    pub(crate) needs: Vec<Ty>,
    pub(crate) givens: Types,
}

pub(crate) fn constructors<'e>(
    env: &'e Env,
    data: &'e DataType,
) -> impl Iterator<Item = &'e Constructor> + Clone {
    data.constructors.iter().filter_map(|&name| env.constructor(name))
}

/// Whether `class` can reach every `last` in `ty`; adds the instances that this takes to `needs`.
fn mapped(
    table: &mut Table,
    class: Name,
    ty: Ty,
    last: Ty,
    covariant: bool,
    needs: &mut Vec<Ty>,
) -> bool {
    let mentions_last = |table: &mut Table, ty| {
        let expanded = table.expand(ty);
        table.free_variables(&[expanded]).contains(&last)
    };
    if !mentions_last(table, ty) || table.exceeded().is_some() {
        return true;
    }
    let mut inside = |table: &mut Table, ty, covariant| {
        limits::recurse(|| mapped(table, class, ty, last, covariant, needs))
    };
    let (parameters, result) = table.parameters(ty, usize::MAX);
    if !parameters.is_empty() {
        return class == known::FUNCTOR
            && parameters.into_iter().all(|parameter| inside(table, parameter, !covariant))
            && inside(table, result, covariant);
    }
    match (table.view(ty), table.as_named(ty)) {
        (Type::Forall(_), _) => {
            let opened = table.skolemise(ty);
            class == known::FUNCTOR
                && opened.context.is_empty()
                && inside(table, opened.body, covariant)
        }
        (_, Some((name, parts))) if known::tuple_arity(name).is_some() => {
            parts.into_iter().all(|part| inside(table, part, covariant))
        }
        (Type::App(functor, argument), _) if !mentions_last(table, functor) => {
            let reaches = inside(table, argument, covariant);
            needs.push(table.predicate(class, &[functor]));
            reaches
        }
        (Type::Rigid(_), _) => covariant,
        _ => false,
    }
}
