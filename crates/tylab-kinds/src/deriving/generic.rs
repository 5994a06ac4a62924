//! `Rep` and `Rep1`: a data type as a balanced sum of balanced products, with its names as types
//! (Magalhães, Dijkstra, Jeuring and Löh, "A Generic Deriving Mechanism for Haskell").

use tylab_hir::{Associativity, Scope};
use tylab_types::limits::recurse;
use tylab_types::promoted::{self, Literal};
use tylab_types::{
    Constructor, DataType, Env, Equation, Kind, Matching, Name, Table, Ty, Type, Types, known,
};

use super::Request;
use super::clause::saturated;
use crate::checker::{Checker, Checks, Fault};
use crate::obligation::Obligation;

/// Builds the representation of one type.
struct Builder<'a> {
    env: &'a Env,
    scope: &'a Scope,
    table: &'a mut Table,
    /// The type with all its arguments.
    whole: Ty,
    /// Under `Generic1`, the last of those.
    element: Option<Ty>,
    /// `Functor f`, for each `f` that holds another container of elements.
    functors: Types,
}

impl Checker<'_> {
    pub(super) fn derive_generic(
        &self,
        table: &mut Table,
        request: &mut Request,
        data: &DataType,
    ) -> Checks<Option<Equation>> {
        let whole = saturated(table, request.subject);
        let (family, element) = match request.class {
            known::GENERIC => (known::REP, None),
            _ => (known::REP1, table.spine(whole).1.last().copied()),
        };
        let (env, scope) = (&self.env, &*self.module.scope);
        let mut builder = Builder { env, scope, table, whole, element, functors: Types::new() };
        let (right, functors) = (builder.data_type(data), builder.functors);
        let right = right.map_err(|reason| request.refusal(table, &reason))?;
        request.obligations.push(Obligation::new(functors));
        let family = env.family(family).ok_or(Fault::REPORTED)?;
        let head = table.family(family.name, family.kind, family.arity);
        let left = table.app(head, request.subject);
        Ok(Equation::new(table, left, right))
    }
}

/// The result is a representation, or the reason why there is none.
impl Builder<'_> {
    fn data_type(&mut self, data: &DataType) -> Result<Ty, String> {
        let alternatives = self.env.constructors_of(data).map(|it| self.constructor(it));
        let alternatives = alternatives.collect::<Result<Types, _>>()?;
        let name = data.family().unwrap_or(data.name);
        let package = if name.module().is_bundled() { "base" } else { "main" };
        let [name, module, package] =
            [name.as_str(), name.module().as_str(), package].map(|it| self.symbol(it));
        let is_newtype = self.boolean(data.is_newtype);
        let meta = self.promoted("MetaData", &[name, module, package, is_newtype]);
        let sum = self.balanced(known::SUM, known::V1, &alternatives);
        Ok(self.described(known::DATA_TAG, meta, sum))
    }

    fn constructor(&mut self, constructor: &Constructor) -> Result<Ty, String> {
        let name = constructor.name;
        if constructor.matching != Matching::Plain || constructor.requires.is_some() {
            return Err(format!("`{name}` hides, constrains or refines types"));
        }
        let signature = self.table.instantiate_scheme(&constructor.scheme).body;
        let (fields, result) = self.table.parameters(signature, constructor.arity);
        self.table.unify(result, self.whole).map_err(|_| format!("`{name}` has another type"))?;
        let mut factors = Types::new();
        for (position, field) in fields.into_iter().enumerate() {
            if self.table.is_polymorphic(field) {
                return Err(format!("`{name}` has a polymorphic field"));
            }
            let field = self.table.expand(field);
            let field = self.field(field).ok_or_else(|| {
                format!("`{name}` has the last parameter elsewhere than as a last argument")
            })?;
            let meta = self.selector(constructor, position);
            factors.push(self.described(known::SELECTOR_TAG, meta, field));
        }
        let fixity = self.fixity(constructor);
        let arguments =
            [self.symbol(name.as_str()), fixity, self.boolean(!constructor.labels.is_empty())];
        let meta = self.promoted("MetaCons", &arguments);
        let product = self.balanced(known::PRODUCT, known::U1, &factors);
        Ok(self.described(known::CONSTRUCTOR_TAG, meta, product))
    }

    fn field(&mut self, ty: Ty) -> Option<Ty> {
        if !self.holds_elements(ty) {
            let tag = self.named(known::FIELD_TAG, &[]);
            return Some(self.named(known::K1, &[tag, ty]));
        }
        match self.table.view(ty) {
            Type::Rigid(_) => Some(self.named(known::PAR1, &[])),
            Type::App(container, _) if self.holds_elements(container) => None,
            Type::App(container, inner) if Some(self.table.resolve(inner)) == self.element => {
                Some(self.named(known::REC1, &[container]))
            }
            Type::App(container, inner) => {
                let inner = recurse(|| self.field(inner))?;
                self.functors.push(self.table.predicate(known::FUNCTOR, &[container]));
                Some(self.named(known::COMPOSITION, &[container, inner]))
            }
            _ => None,
        }
    }

    fn holds_elements(&self, ty: Ty) -> bool {
        self.element.is_some_and(|it| self.table.free_variables(&[ty]).contains(&it))
    }

    fn balanced(&mut self, operator: Name, unit: Name, operands: &[Ty]) -> Ty {
        match *operands {
            [] => self.named(unit, &[]),
            [only] => only,
            _ => {
                let (left, right) = operands.split_at(operands.len() / 2);
                let halves = [left, right].map(|half| self.balanced(operator, unit, half));
                self.named(operator, &halves)
            }
        }
    }

    fn described(&mut self, tag: Name, meta: Ty, inner: Ty) -> Ty {
        let tag = self.named(tag, &[]);
        self.named(known::M1, &[tag, meta, inner])
    }

    fn named(&mut self, name: Name, arguments: &[Ty]) -> Ty {
        let head = self.table.con(name, self.env.kind(name).unwrap_or(Kind::ANY));
        self.table.apps(head, arguments)
    }
}

/// Metadata.
impl Builder<'_> {
    fn selector(&mut self, constructor: &Constructor, position: usize) -> Ty {
        let label = constructor.labels.get(position).map(|it| self.symbol(it.as_str()));
        let label = match label {
            Some(label) => self.promoted_from(known::PRIM.name("Just"), &[label]),
            None => self.promoted_from(known::PRIM.name("Nothing"), &[]),
        };
        let strictness = match constructor.strict[position] {
            true => ["NoSourceUnpackedness", "SourceStrict", "DecidedStrict"],
            false => ["NoSourceUnpackedness", "NoSourceStrictness", "DecidedLazy"],
        };
        let [unpacked, written, decided] = strictness.map(|it| self.promoted(it, &[]));
        self.promoted("MetaSel", &[label, unpacked, written, decided])
    }

    fn fixity(&mut self, constructor: &Constructor) -> Ty {
        let (associativity, precedence) = match (constructor.name, constructor.infix) {
            (known::CONS, _) => (Associativity::Right, 5),
            (name, Some(precedence)) => (self.scope.fixity(name).associativity, precedence),
            (_, None) => return self.promoted("PrefixI", &[]),
        };
        let side = match associativity {
            Associativity::Left => "LeftAssociative",
            Associativity::Right => "RightAssociative",
            Associativity::None => "NotAssociative",
        };
        let precedence = self.table.literal(Literal::Natural(&precedence.to_string()));
        let side = self.promoted(side, &[]);
        self.promoted("InfixI", &[side, precedence])
    }

    fn symbol(&mut self, text: &str) -> Ty {
        self.table.literal(Literal::Symbol(text))
    }

    fn boolean(&mut self, value: bool) -> Ty {
        self.promoted_from(if value { known::TRUE } else { known::FALSE }, &[])
    }

    /// A constructor of `GHC.Generics` as a type.
    fn promoted(&mut self, constructor: &str, arguments: &[Ty]) -> Ty {
        self.promoted_from(known::GENERICS.name(constructor), arguments)
    }

    fn promoted_from(&mut self, constructor: Name, arguments: &[Ty]) -> Ty {
        let head = self.table.con(promoted::promote(constructor), Kind::ANY);
        self.table.apps(head, arguments)
    }
}
