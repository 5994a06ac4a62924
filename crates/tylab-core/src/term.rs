//! The terms of the core language.

use std::ops::Index;
use std::sync::Arc;

use la_arena::{Arena, Idx};
use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use tylab_diagnostics::Span;
use tylab_names::{Name, Symbol, promoted};
use tylab_types::{Class, Constructor, Instance, Scheme, Table};

use crate::Refusal;
use crate::types::{Type, Types};

pub type ExprId = Idx<Expr>;
pub type PatId = Idx<Pat>;
pub type LocalId = Idx<Local>;

/// A place where a term mentions a type. Terms can thus be built before their types are known.
pub type Annotation = Idx<Type>;

/// Some top-level definitions, with the arenas that they share.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Program {
    #[doc(hidden)]
    pub definitions: Vec<Definition>,
    #[doc(hidden)]
    pub exprs: Arena<Expr>,
    #[doc(hidden)]
    pub pats: Arena<Pat>,
    #[doc(hidden)]
    pub locals: Arena<Local>,
    #[doc(hidden)]
    pub annotations: Arena<Type>,
    #[doc(hidden)]
    pub types: Types,
}

/// A top-level value or instance dictionary, and the type that it claims to have.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Name,
    pub scheme: Scheme,
    pub body: ExprId,
}

/// A variable that holds a value, a dictionary or a witness. Each has one binder.
#[derive(Clone, Copy, Debug)]
pub struct Local {
    pub name: Symbol,
    pub ty: Annotation,
}

#[derive(Clone, Debug)]
pub enum Expr {
    Local(LocalId),
    /// A top-level variable or a method, and where it is used.
    Global(Name, Option<Span>),
    /// A data constructor: a function of its types, its dictionaries and its fields.
    Constructor(Name),
    /// A function from an instance's types and context to its dictionary.
    Instance(Arc<Instance>),
    Literal(Literal),
    /// A list whose elements have this type.
    List(Annotation, Vec<ExprId>),
    Lambda(Vec<Parameter>, ExprId),
    Apply(ExprId, Vec<Argument>),
    /// Lazy bindings, which may all refer to each other.
    Let(Vec<(LocalId, ExprId)>, ExprId),
    Match(Match),
    /// The dictionary of a predicate: those of its superclasses, then its methods. That of a tuple
    /// holds its components, and that of an equality nothing.
    Dictionary(Annotation, Vec<ExprId>),
    /// The dictionary of the superclass or component at this position.
    Superclass(ExprId, u32),
    /// The one field of a dictionary of `s <= t`, which is a function, or of `?x :: t`.
    Coercion(ExprId),
    /// The dictionary of `Typeable` for this type constructor.
    TypeableConstructor(Name, Annotation),
    /// The dictionary of `Typeable (f a)`, from those for `f` and `a`.
    TypeableApplication(ExprId, ExprId),
    /// The evidence for this predicate of `Coercible`, by one rule from the evidence of its premises.
    Coercible(CoercibleRule, Annotation, Vec<ExprId>),
    /// A value at another type, by evidence that the two are `Coercible`. It erases to the value.
    Convert {
        value: ExprId,
        evidence: ExprId,
    },
    /// A witness of `s ~> t`: a function from `s` to `t` whose body erases to its parameter.
    Witness(LocalId, ExprId),
    /// A value retyped by a witness. It erases to the value.
    Cast {
        value: ExprId,
        witness: ExprId,
    },
}

/// The rules of [`tylab_types::ConversionRule`]. The premise of `Unwrap` is a newtype's constructor
/// at some types, and those of `Quantified` and `Pointwise` abstract over types.
#[derive(Clone, Copy, Debug)]
pub enum CoercibleRule {
    Reflexive,
    Symmetric,
    Transitive,
    Unwrap,
    Lift,
    Argument(u32),
    Applied,
    Quantified,
    Pointwise,
}

/// Evaluation erases types and witnesses, and passes dictionaries like values.
#[derive(Clone, Copy, Debug)]
pub enum Parameter {
    /// A type variable.
    Type(Annotation),
    Witness(LocalId),
    Dictionary(LocalId),
    Value(LocalId),
}

/// What a [`Parameter`] of the same name takes.
#[derive(Clone, Copy, Debug)]
pub enum Argument {
    Type(Annotation),
    Witness(ExprId),
    Dictionary(ExprId),
    Value(ExprId),
}

/// A constant of a primitive type, or a string.
#[derive(Clone, PartialEq, Debug)]
pub enum Literal {
    Int(i64),
    Integer(BigInt),
    Float(f32),
    Double(f64),
    Char(char),
    String(Arc<str>),
    /// A constant of a language that has primitive types of its own, and which of them it has.
    Abstract(Name, Box<Literal>),
}

impl Literal {
    /// The constant that a literal in a type stands for.
    pub fn of_type(literal: Name) -> Option<Literal> {
        Some(match promoted::as_literal(literal)? {
            promoted::Literal::Natural(digits) => Literal::Integer(digits.parse().ok()?),
            promoted::Literal::Symbol(text) => Literal::String(text.into()),
            promoted::Literal::Char(character) => Literal::Char(character),
        })
    }
}

/// Clauses that are tried in order, each from left to right. With no clauses it just fails.
#[derive(Clone, Debug)]
pub struct Match {
    pub scrutinees: Vec<ExprId>,
    pub clauses: Vec<Clause>,
    /// The type of every clause's body, under the equalities that its patterns reveal.
    pub result: Annotation,
    pub otherwise: Otherwise,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub patterns: Vec<PatId>,
    pub body: ExprId,
}

/// What happens when a match runs out of clauses.
#[derive(Clone, Debug)]
pub enum Otherwise {
    /// An error with this message, such as `no clause of f matches`, at this place.
    Fail(Arc<str>, Option<Span>),
    /// The same, with an exception of its own.
    Raise(Failure, Arc<str>, Option<Span>),
    /// The enclosing match tries its next clause. Only `Let`s stand between it and this match.
    FallThrough,
}

/// What fails other than a pattern that the user wrote. The numbers are the tags of the
/// library's `MatchFailure`.
#[derive(Clone, Copy, Debug)]
pub enum Failure {
    /// A selector, on a constructor that lacks its field.
    Selector = 1,
    /// A field that a construction left out.
    MissingField,
    /// An update, on a constructor that lacks one of its fields.
    Update,
    /// A method that neither the instance nor the class defines.
    MissingMethod,
}

#[derive(Clone, Debug)]
pub enum Pat {
    Wildcard,
    /// `x@p`. A variable is `x@_`.
    Bind(LocalId, PatId),
    Bang(PatId),
    /// `~p`, which reveals neither types nor dictionaries.
    Lazy(PatId, Option<Span>),
    Literal(Literal),
    Constructor(ConstructorPat),
    /// Matches what this function makes of the value. An overloaded literal is a comparison.
    View(ExprId, PatId),
}

#[derive(Clone, Debug)]
pub struct ConstructorPat {
    pub name: Name,
    /// For each of the constructor's type variables, a new one. There need be none for a variable
    /// that is by itself an argument of the result type, and so is the scrutinee's argument.
    pub types: Vec<Option<Annotation>>,
    /// The dictionaries of its context, which are stored before the fields.
    pub dictionaries: Vec<LocalId>,
    pub fields: Vec<PatId>,
}

impl Pat {
    /// The pattern of a constructor that reveals nothing, and has so many type `variables`.
    pub(crate) fn plain(name: Name, variables: usize, fields: Vec<PatId>) -> Pat {
        let (types, dictionaries) = (vec![None; variables], Vec::new());
        Pat::Constructor(ConstructorPat { name, types, dictionaries, fields })
    }
}

impl Program {
    /// The type constructors and classes that it mentions.
    pub fn type_names(&self) -> impl Iterator<Item = Name> {
        self.types.names()
    }

    /// Makes definitions claim these types, so that the checker verifies the very ones that were
    /// reported. Each must have a definition.
    pub fn claim(
        &mut self,
        types: impl IntoIterator<Item = (Name, Scheme)>,
    ) -> Result<(), Refusal> {
        let mut claims: FxHashMap<_, _> =
            self.definitions.iter_mut().map(|it| (it.name, &mut it.scheme)).collect();
        types.into_iter().try_for_each(|(name, scheme)| {
            let claim = claims.get_mut(&name);
            **claim.ok_or_else(|| Refusal::new(name, "there is no definition".to_owned()))? =
                scheme;
            Ok(())
        })
    }
}

/// How many dictionaries a constructor takes, and stores before its fields.
pub fn stored_dictionaries(constructor: &Constructor) -> usize {
    context_length(&constructor.scheme)
}

/// The position of a method in its class's dictionaries.
pub fn method_field(class: &Class, method: Name) -> Option<usize> {
    let position = class.methods.iter().position(|it| it.name == method)?;
    Some(context_length(&class.header) + position)
}

fn context_length(scheme: &Scheme) -> usize {
    if scheme.is_overloaded() { Table::new().instantiate_scheme(scheme).context.len() } else { 0 }
}

macro_rules! index_by {
    ($($id:ty => $node:ty: $arena:ident),*) => {$(
        impl Index<$id> for Program {
            type Output = $node;

            fn index(&self, id: $id) -> &$node {
                &self.$arena[id]
            }
        }
    )*};
}

index_by! {
    ExprId => Expr: exprs, PatId => Pat: pats, LocalId => Local: locals,
    Annotation => Type: annotations
}
