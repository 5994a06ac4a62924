//! What is in scope, and which types are well formed there.

use rustc_hash::FxHashMap;
use tylab_names::limits::recurse;
use tylab_names::{Name, known};
use tylab_types::Kind;

use super::{Checked, Checker, require};
use crate::term::{Annotation, LocalId};
use crate::types::{Shape, Type};

/// What a variable may hold.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Sort {
    Value,
    Dictionary,
    Witness,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Unbound,
    InScope,
    Spent,
}

/// The binding of a type variable: its depth, and a number that no other binding has.
type Binder = (usize, u32);

pub(super) struct Scope {
    states: Vec<State>,
    locals: Vec<LocalId>,
    type_variables: Vec<(Type, u32)>,
    binders_made: u32,
    /// Well-formed types, each with the innermost binder that it needs. While that is in scope,
    /// so are all further out, and the type need not be looked at again.
    formed: FxHashMap<Type, Option<Binder>>,
}

impl Scope {
    pub(super) fn new(locals: usize) -> Scope {
        Scope {
            states: vec![State::Unbound; locals],
            locals: Vec::new(),
            type_variables: Vec::new(),
            binders_made: 0,
            formed: FxHashMap::default(),
        }
    }

    fn state(&mut self, local: LocalId) -> &mut State {
        &mut self.states[local.into_raw().into_u32() as usize]
    }

    fn known_binder(&self, ty: Type) -> Option<Option<Binder>> {
        let is_live = |(depth, number): Binder| {
            self.type_variables.get(depth).is_some_and(|&(_, live)| live == number)
        };
        self.formed.get(&ty).copied().filter(|binder| binder.is_none_or(is_live))
    }
}

impl Checker<'_> {
    /// Runs `inner`, and then forgets the variables and equalities that it brought in.
    pub(super) fn scoped<R>(&mut self, inner: impl FnOnce(&mut Self) -> Checked<R>) -> Checked<R> {
        let (locals, types) = (self.scope.locals.len(), self.scope.type_variables.len());
        let equalities = self.equalities.clone();
        let result = inner(self);
        for local in self.scope.locals.split_off(locals) {
            *self.scope.state(local) = State::Spent;
        }
        self.scope.type_variables.truncate(types);
        self.equalities = equalities;
        result
    }

    pub(super) fn bind_type(&mut self, binder: Annotation) -> Checked<Type> {
        let variable = self.program[binder];
        let is_new = matches!(self.types.shape(variable), Shape::Var(..))
            && self.scope.known_binder(variable).is_none();
        require(is_new, || format!("`{}` is not a new type variable", self.show(variable)))?;
        let scope = &mut self.scope;
        scope.binders_made += 1;
        scope.formed.insert(variable, Some((scope.type_variables.len(), scope.binders_made)));
        scope.type_variables.push((variable, scope.binders_made));
        Ok(variable)
    }

    pub(super) fn bind(&mut self, local: LocalId, sort: Sort) -> Checked<Type> {
        let (name, ty) = (self.program[local].name, self.annotation(self.program[local].ty)?);
        let is_open = self.types.kind(ty) == Some(Kind::ANY) && sort != Sort::Witness;
        require(is_open || self.sort(ty) == Some(sort), || {
            format!("`{name}` cannot hold a `{}`", self.show(ty))
        })?;
        let before = std::mem::replace(self.scope.state(local), State::InScope);
        require(before == State::Unbound, || format!("`{name}` is bound twice"))?;
        self.scope.locals.push(local);
        Ok(ty)
    }

    pub(super) fn local(&mut self, local: LocalId) -> Checked<Type> {
        let is_visible = *self.scope.state(local) == State::InScope;
        require(is_visible, || format!("`{}` is not in scope", self.program[local].name))?;
        Ok(self.normal(self.program[self.program[local].ty]))
    }

    pub(super) fn sort(&self, ty: Type) -> Option<Sort> {
        match self.types.kind(ty)? {
            _ if matches!(self.types.shape(ty), Shape::Witness(..)) => Some(Sort::Witness),
            Kind::STAR | Kind::ANY => Some(Sort::Value),
            Kind::CONSTRAINT => Some(Sort::Dictionary),
            _ => None,
        }
    }

    /// The type that a term mentions, if it is well formed here.
    pub(super) fn annotation(&mut self, annotation: Annotation) -> Checked<Type> {
        let ty = self.program[annotation];
        self.well_formed(ty)?;
        Ok(self.normal(ty))
    }

    pub(super) fn well_formed(&mut self, ty: Type) -> Checked {
        let is_kinded = self.types.kind(ty).is_some() && !self.types.is_loose(ty);
        require(is_kinded, || format!("`{}` is ill-kinded", self.show(ty)))?;
        self.innermost_binder(ty).map(drop)
    }

    fn innermost_binder(&mut self, ty: Type) -> Checked<Option<Binder>> {
        if let Some(binder) = self.scope.known_binder(ty) {
            return Ok(binder);
        }
        let (shape, mut innermost) = (self.types.shape(ty), None);
        match shape {
            Shape::Var(..) => return Err(format!("the type `{}` is not in scope", self.show(ty))),
            Shape::Con(name, kind) => self.declared_kind(name, kind)?,
            Shape::App(..) if self.types.kind(ty) == Some(Kind::CONSTRAINT) => {
                self.class_arguments(ty)?
            }
            _ => {}
        }
        for part in shape.parts() {
            innermost = innermost.max(recurse(|| self.innermost_binder(part))?);
        }
        self.scope.formed.insert(ty, innermost);
        Ok(innermost)
    }

    fn class_arguments(&self, predicate: Type) -> Checked {
        let (head, arguments) = self.types.spine(predicate);
        let Shape::Con(name, _) = self.types.shape(head) else { return Ok(()) };
        let class = self.env.class(name).filter(|_| name != known::TYPEABLE);
        let mut expected = class.into_iter().flat_map(|it| it.kind.arguments()).zip(arguments);
        let agrees = expected.all(|(kind, argument)| self.types.has_kind(argument, kind));
        require(agrees, || format!("`{}` is ill-kinded", self.show(predicate)))
    }

    /// An undeclared constructor is abstract, and a tuple may be one of constraints. `Typeable` and `<=` take types of any kind.
    fn declared_kind(&self, name: Name, kind: Kind) -> Checked {
        let agrees = matches!(name, known::TYPEABLE | known::SUBTYPE)
            || self.env.kind(name).is_none_or(|declared| declared.agrees(kind))
            || known::tuple_arity(name).is_some() && kind.result() == Kind::CONSTRAINT;
        require(agrees, || format!("`{name}` does not have the kind `{kind}`"))
    }
}
