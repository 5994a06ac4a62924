//! The stock classes: which types each can be derived for, and what it asks of each constructor.

use tylab_diagnostics::Diagnostic;
use tylab_syntax::Extension;
use tylab_types::unboxed::is_unlifted;
use tylab_types::{
    Constructor, DataType, Equation, Kind, Matching, Name, Table, Ty, Type, Types, known, limits,
};

use super::Request;
use super::clause::saturated;
use crate::checker::{Checker, Checks};
use crate::obligation::Obligation;

pub(super) const LIST: &str = "the stock classes are Eq, Ord, Show, Read, Enum, Bounded, Ix, \
    Functor, Foldable, Traversable, Generic, Generic1, Data and Lift";

pub(super) fn is_stock(class: Name) -> bool {
    let standard = [known::EQ, known::ORD, known::SHOW, known::READ];
    standard.contains(&class)
        || matches!(class, known::ENUM | known::BOUNDED | known::IX)
        || extension(class).is_some()
}

/// The extension that makes a class a stock class.
fn extension(class: Name) -> Option<Extension> {
    Some(match class {
        known::FUNCTOR => Extension::DeriveFunctor,
        known::FOLDABLE => Extension::DeriveFoldable,
        known::TRAVERSABLE => Extension::DeriveTraversable,
        known::GENERIC | known::GENERIC1 => Extension::DeriveGeneric,
        known::DATA => Extension::DeriveDataTypeable,
        known::LIFT => Extension::DeriveLift,
        _ => return None,
    })
}

/// Whether the methods follow the type's last parameter through the fields.
fn is_container(class: Name) -> bool {
    matches!(class, known::FUNCTOR | known::FOLDABLE | known::TRAVERSABLE)
}

impl Checker<'_> {
    /// Adds the obligations of a stock instance, and gives the equation that it brings, if any.
    pub(super) fn derive_stock(
        &self,
        table: &mut Table,
        it: &mut Request,
    ) -> Checks<Option<Equation>> {
        let data = self.check_stock(table, it)?;
        if matches!(it.class, known::GENERIC | known::GENERIC1) {
            return self.derive_generic(table, it, data);
        }
        // An interface is read of a module without faults.
        if self.module.is_interface && !it.may_grow() {
            return Ok(None);
        }
        let mut plain = Obligation::new(Types::new());
        for constructor in self.env.constructors_of(data) {
            let outside = table.refinements();
            let obligation = self.obligation_of(table, it, constructor);
            table.forget_refinements(outside);
            match obligation? {
                Some(own) if constructor.matching == Matching::Plain => {
                    plain.wanted.extend(own.wanted)
                }
                revealing => it.obligations.extend(revealing),
            }
        }
        // As in GHC, so that the instance can tell what its type is applied to.
        let arguments = table.spine(it.subject).1;
        let are_types = arguments.iter().all(|&argument| table.kind(argument) == Kind::STAR);
        if it.class == known::DATA && it.infers_context && are_types {
            plain.wanted.extend(arguments.iter().map(|&ty| table.predicate(known::DATA, &[ty])));
        }
        it.obligations.insert(0, plain);
        Ok(None)
    }

    /// The conditions on the form of the declaration.
    pub(super) fn check_stock(&self, table: &mut Table, request: &Request) -> Checks<&DataType> {
        let (class, data) = (request.class, self.visible_data(table, request)?);
        let mut constructors = self.env.constructors_of(data);
        let is_enumeration =
            !data.constructors.is_empty() && constructors.clone().all(|it| it.arity == 0);
        let reason = match class {
            known::ENUM if !is_enumeration => {
                Some("it needs constructors, and only ones without fields")
            }
            known::BOUNDED | known::IX if !is_enumeration && data.constructors.len() != 1 => {
                Some("it needs one constructor, or only ones without fields")
            }
            _ => None,
        };
        if let Some(reason) = reason {
            return Err(request.refusal(table, reason).into());
        }
        if let Some(extension) = extension(class) {
            self.require_for(request, extension, "deriving this class")?;
        } else if data.constructors.is_empty() && !request.is_standalone {
            let what = "deriving for a type without constructors";
            self.require_for(request, Extension::EmptyDataDeriving, what)?;
        }
        match constructors.find(|it| it.matching != Matching::Plain) {
            Some(revealing) if !request.is_standalone => {
                let reason = format!("`{}` hides or refines types", revealing.name);
                let note = "a standalone `deriving instance` with a context may do";
                Err(request.refusal(table, &reason).note(note).into())
            }
            _ => Ok(data),
        }
    }

    /// What the methods need at one constructor, unless it builds no value of the subject. The
    /// equalities of a GADT are written out in the result, and left in force.
    fn obligation_of(
        &self,
        table: &mut Table,
        request: &Request,
        constructor: &Constructor,
    ) -> Checks<Option<Obligation>> {
        let (class, whole) = (request.class, saturated(table, request.subject));
        let refusal = |table: &Table, reason: &str| -> Diagnostic {
            request.refusal(table, &format!("`{}` {reason}", constructor.name))
        };
        if let Some(reason) = obstacle(table, request, constructor) {
            return Err(refusal(table, reason).into());
        }
        let opened = match constructor.matching {
            Matching::Plain => table.instantiate_scheme(&constructor.scheme),
            _ => table.skolemise_scheme(&constructor.scheme),
        };
        let (fields, result) = table.parameters(opened.body, constructor.arity);
        if table.assume_equal(result, whole).is_err() {
            return Ok(None);
        }
        let required = constructor.requires.iter();
        let mut wanted: Vec<Ty> =
            required.flat_map(|it| table.apply_scheme(it, &opened.arguments).context).collect();
        let last = table.spine(result).1.last().map(|&last| table.resolve(last));
        let last = last.filter(|&it| matches!(table.view(it), Type::Rigid(_)));
        for field in fields {
            if is_handled_unlifted(table, class, field) {
                continue;
            } else if !is_container(class) {
                wanted.push(table.predicate(class, &[field]));
            } else if last.is_some_and(|it| !mapped(table, class, field, it, true, &mut wanted)) {
                let reason = "uses the last parameter where it cannot be mapped";
                return Err(refusal(table, reason).into());
            }
        }
        let mut obligation = Obligation::new(wanted.into());
        if constructor.matching != Matching::Plain {
            obligation.givens = opened.context;
            // Nothing is given where a value is built.
            if builds(class) {
                obligation.wanted.extend(obligation.givens.drain(..));
            }
            obligation.givens.extend_from_slice(&request.context);
            let predicates = obligation.givens.iter_mut().chain(&mut obligation.wanted);
            predicates.for_each(|it| *it = table.zonk(*it));
        }
        Ok(Some(obligation))
    }
}

/// Whether `field` is a primitive such as `Int#`, which `class` handles without an instance.
fn is_handled_unlifted(table: &Table, class: Name, field: Ty) -> bool {
    matches!(class, known::EQ | known::ORD | known::SHOW | known::LIFT)
        && matches!(table.view(field), Type::Con(name) if is_unlifted(name))
}

/// Whether the methods make values without having one to look at.
fn builds(class: Name) -> bool {
    matches!(class, known::READ | known::ENUM | known::BOUNDED | known::IX | known::DATA)
}

/// Why the methods could not be typed at a constructor that hides or refines types.
fn obstacle(
    table: &mut Table,
    request: &Request,
    constructor: &Constructor,
) -> Option<&'static str> {
    if constructor.matching == Matching::Plain {
        return None;
    }
    let opened = table.instantiate_scheme(&constructor.scheme);
    let (fields, result) = table.parameters(opened.body, constructor.arity);
    let shown = table.open_variables(&[result]);
    let hides = table.open_variables(&fields).iter().any(|it| !shown.contains(it));
    match request.class {
        known::SHOW | known::FOLDABLE | known::LIFT => None,
        known::FUNCTOR | known::TRAVERSABLE => {
            let Type::App(rest, last) = table.view(result) else { return None };
            let others = table.open_variables(&[&[rest], &opened.context[..]].concat());
            let is_free = matches!(table.view(last), Type::Var(last) if !others.contains(&last));
            (!is_free).then_some("constrains the last parameter")
        }
        _ if hides => Some("hides the type of a field"),
        known::EQ | known::ORD => None,
        _ => (!table.unifiable(result, request.subject))
            .then_some("does not build a value of every type that the instance is for"),
    }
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
            let mut inner = Vec::new();
            let is_mapped = class == known::FUNCTOR
                && !opened.context.iter().any(|&it| mentions_last(table, it))
                && limits::recurse(|| {
                    mapped(table, class, opened.body, last, covariant, &mut inner)
                });
            let quantified =
                |need| table.canonical_forall(&opened.arguments, &opened.context, need);
            needs.extend(inner.into_iter().map(quantified));
            is_mapped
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
