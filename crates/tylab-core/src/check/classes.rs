//! The typing rules for dictionaries.

use tylab_names::{Name, known};
use tylab_types::{Class, Instance, Kind};

use super::scope::Sort;
use super::{Checked, Checker, require};
use crate::term::{Annotation, Expr, ExprId, Literal};
use crate::types::{Shape, Type};

impl<'a> Checker<'a> {
    pub(super) fn instance(&mut self, instance: &Instance) -> Checked<Type> {
        let mut candidates = self.env.instances_for(instance.class, instance.head).iter();
        let declared = candidates.find(|declared| declared.name == instance.name);
        let declared = declared.ok_or_else(|| format!("`{}` is not declared", instance.name))?;
        Ok(self.scheme(&declared.header))
    }

    /// The class of a predicate, its arguments, and its superclasses at those.
    fn class(&mut self, predicate: Type) -> Checked<(&'a Class, Vec<Type>, Vec<Type>)> {
        let (head, arguments) = self.types.spine(predicate);
        let class = match self.types.shape(head) {
            Shape::Con(name, _) => self.env.class(name),
            _ => None,
        };
        let class = class.filter(|_| self.types.kind(predicate) == Some(Kind::CONSTRAINT));
        let class = class.ok_or_else(|| format!("`{}` is no predicate", self.show(predicate)))?;
        let header = self.scheme(&class.header);
        let header = self.instantiate(header, &arguments)?;
        Ok((class, arguments, self.types.context(header).0))
    }

    /// The components of a tuple of predicates, or the superclasses of a class.
    pub(super) fn parts_of(&mut self, predicate: Type) -> Checked<Vec<Type>> {
        let (head, arguments) = self.types.spine(predicate);
        match self.types.shape(head) {
            Shape::Con(name, _) if known::tuple_arity(name) == Some(arguments.len()) => {
                let is_predicate = self.sort(predicate) == Some(Sort::Dictionary);
                require(is_predicate, || format!("`{}` is no predicate", self.show(predicate)))?;
                Ok(arguments)
            }
            _ => Ok(self.class(predicate)?.2),
        }
    }

    pub(super) fn superclass(&mut self, dictionary: ExprId, position: u32) -> Checked<Type> {
        let predicate = self.type_of(dictionary)?;
        let predicate = self.normal(predicate);
        let part = self.parts_of(predicate)?.get(position as usize).copied();
        part.ok_or_else(|| format!("`{}` has too few superclasses", self.show(predicate)))
    }

    pub(super) fn dictionary(&mut self, predicate: Annotation, fields: &[ExprId]) -> Checked<Type> {
        let predicate = self.annotation(predicate)?;
        if let (Some(ty), &[function]) = (self.coercion_type(predicate), fields) {
            return self.expect(function, ty).map(|()| predicate);
        }
        let (head, arguments) = self.types.spine(predicate);
        let Shape::Con(name, _) = self.types.shape(head) else {
            return Err(format!("`{}` is no predicate", self.show(predicate)));
        };
        let mut types = match (name, &arguments[..]) {
            (known::EQUALITY, &[left, right]) => self.same(left, right).map(|()| Vec::new())?,
            (known::KNOWN_NAT | known::KNOWN_SYMBOL, &[ty]) => {
                return self.known_literal(ty, fields).map(|()| predicate);
            }
            _ => self.parts_of(predicate)?,
        };
        for method in self.env.class(name).into_iter().flat_map(|class| &class.methods) {
            types.push(self.method(method.name, &arguments)?);
        }
        let counts = || format!("a dictionary of `{name}` has {} fields", types.len());
        require(types.len() == fields.len(), counts)?;
        fields.iter().zip(types).try_for_each(|(&field, ty)| self.expect(field, ty))?;
        Ok(predicate)
    }

    /// The dictionary of `KnownNat n` or `KnownSymbol n` holds the constant that `n` is.
    fn known_literal(&self, ty: Type, fields: &[ExprId]) -> Checked {
        let holds = match (self.types.shape(ty), fields) {
            (Shape::Con(name, _), &[field]) => {
                matches!(&self.program[field], Expr::Literal(it) if Literal::of_type(name).as_ref() == Some(it))
            }
            _ => false,
        };
        require(holds, || format!("a dictionary does not hold the value of `{}`", self.show(ty)))
    }

    /// The field for `m :: forall a b. (C a, Q) => t` has the type `forall b. Q => t`.
    fn method(&mut self, name: Name, arguments: &[Type]) -> Checked<Type> {
        let signature = self.global(name)?;
        let signature = self.instantiate(signature, arguments)?;
        let (own, body) = self.types.open(signature);
        match self.types.shape(body) {
            Shape::Implies(_, rest) => Ok(self.types.forall(&own, rest)),
            _ => Err(format!("`{name}` is not a method")),
        }
    }

    pub(super) fn typeable_constructor(&mut self, name: Name, ty: Annotation) -> Checked<Type> {
        let ty = self.annotation(ty)?;
        let is_named = matches!(self.types.shape(ty), Shape::Con(found, _) if found == name);
        require(is_named, || format!("`{}` is represented as `{name}`", self.show(ty)))?;
        self.typeable(ty)
    }

    pub(super) fn typeable_application(
        &mut self,
        function: ExprId,
        argument: ExprId,
    ) -> Checked<Type> {
        let (function, argument) = (self.represented(function)?, self.represented(argument)?);
        let ty = self.types.app(function, argument);
        self.typeable(ty)
    }

    fn typeable(&mut self, ty: Type) -> Checked<Type> {
        let kind =
            self.types.kind(ty).ok_or_else(|| format!("`{}` is ill-kinded", self.show(ty)))?;
        let class = self.types.con(known::TYPEABLE, Kind::arrow(kind, Kind::CONSTRAINT));
        Ok(self.types.app(class, ty))
    }

    /// The type that a dictionary of `Typeable` is for.
    fn represented(&mut self, dictionary: ExprId) -> Checked<Type> {
        let predicate = self.type_of(dictionary)?;
        let Shape::App(_, ty) = self.types.shape(predicate) else {
            return Err(format!("`{}` represents no type", self.show(predicate)));
        };
        let expected = self.typeable(ty)?;
        self.same(predicate, expected).map(|()| ty)
    }
}
