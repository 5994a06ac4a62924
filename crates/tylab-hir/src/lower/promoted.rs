//! Values as types: promoted constructors, lists and tuples, and literals.

use tylab_diagnostics::Span;
use tylab_names::limits::NUMBER_LENGTH;
use tylab_names::promoted::{self, Literal, promote};
use tylab_names::{Name, known};
use tylab_syntax::{Extension, literal};

use super::exprs::decimal_digits;
use super::{Buffer, Lowerer};
use crate::names::{Failure, Sort};
use crate::tree::{K, Syntax, first};
use crate::*;

impl Lowerer<'_> {
    /// A `Con` in a type. Under `DataKinds` it is a data constructor if there is no such type.
    pub(super) fn type_name(&mut self, node: Syntax<'_>) -> Type {
        let (qualifier, ident) = node.symbol();
        if let Some(family) = self.associated_family(qualifier, ident) {
            return Type::Con(family);
        }
        let is_type = !self.has(Extension::DataKinds)
            || !matches!(
                self.find(Namespace::Type, qualifier, ident),
                Err(Failure::Unknown | Failure::Excused)
            )
            || self.find(Namespace::Value, qualifier, ident).is_err();
        match is_type {
            true => self.global(Namespace::Type, node).map_or(Type::Error, |it| Type::Con(it.name)),
            false => self.promoted_constructor(node),
        }
    }

    fn promoted_constructor(&mut self, node: Syntax<'_>) -> Type {
        match self.global(Namespace::Value, node) {
            Some(entry) if matches!(entry.sort, Sort::Constructor { .. }) => {
                Type::Con(promote(entry.name))
            }
            Some(entry) => {
                let message =
                    format!("`{}` is no data constructor, so it cannot be a type", entry.name);
                self.not_a_type(node.span(), &message)
            }
            None => Type::Error,
        }
    }

    /// What starts with a tick, a list of types, or a literal.
    pub(super) fn promoted(&mut self, node: Syntax<'_>) -> Type {
        let (text, span) = (node.text(), node.span());
        let constant = |it: Literal<'_>| Type::Con(promoted::literal(it));
        match node.kind() {
            K::Integer if text.len() > NUMBER_LENGTH => {
                let message = format!("this number passes the limit of {NUMBER_LENGTH} characters");
                self.report.error(codes::LONG_NUMBER, span, message);
                Type::Error
            }
            K::Integer => constant(Literal::Natural(&decimal_digits(text))),
            K::String => constant(Literal::Symbol(&literal::string(text))),
            K::Char => constant(Literal::Char(literal::character(text))),
            K::Promoted if first(node).kind() == K::TupleCon => {
                Type::Con(promote(known::tuple(first(node).arity())))
            }
            K::Promoted => self.promoted_constructor(first(node)),
            K::PromotedTuple => {
                let components: Buffer<_> = node.children().map(|it| self.ty(it)).collect();
                self.applied_name(promote(known::tuple(components.len())), &components, span)
            }
            _ => {
                let elements: Buffer<_> = node.children().map(|it| self.ty(it)).collect();
                let cons = promote(known::CONS);
                elements.into_iter().rfold(Type::Con(promote(known::LIST)), |rest, element| {
                    let rest = self.body.add(rest, span);
                    self.applied_name(cons, &[element, rest], span)
                })
            }
        }
    }

    /// `name arguments`, where the name has no place of its own in the source.
    pub(super) fn applied_name(&mut self, name: Name, arguments: &[TypeId], span: Span) -> Type {
        if arguments.is_empty() {
            return Type::Con(name);
        }
        let head = self.body.add(Type::Con(name), span);
        Type::Apply { head, arguments: self.body.list(arguments) }
    }

    /// The fixity of a type, or of the constructor that it is promoted from.
    pub(super) fn type_fixity(&self, name: Name) -> Option<Fixity> {
        let entry = match promoted::demote(name) {
            _ if name == known::EQUALITY => {
                return Some(Fixity { associativity: Associativity::None, precedence: 4 });
            }
            Some(constructor) => self.scope.entry(Namespace::Value, constructor),
            None => self.scope.entry(Namespace::Type, name),
        };
        entry.map(|it| it.fixity)
    }
}
