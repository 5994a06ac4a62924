//! Expressions, patterns and binding groups.

use std::sync::Arc;

use la_arena::Idx;
use num_bigint::BigInt;
use tylab_infer::{Annotation, LiteralKind, TypeArgument};
use tylab_types::{Name, Symbol};

/// An expression of a [`Unit`](crate::Unit).
pub type ExprId = Idx<Expr>;
/// A pattern of a [`Unit`](crate::Unit).
pub type PatternId = Idx<Pattern>;
/// A variable of a [`Unit`](crate::Unit). It is bound in one place.
pub type VariableId = Idx<Variable>;

/// An expression.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Expr {
    /// A variable that this unit binds, at the top level or locally.
    Var(VariableId),
    /// A top-level variable, of this unit or any other.
    Global(Name),
    /// A data constructor.
    Con(Name),
    /// A literal, whose type the [language](tylab_infer::Language) gives.
    Literal(Literal),
    /// `f a b`. Only in an uncurried language may there be no argument.
    Apply(ExprId, Vec<ExprId>),
    /// `f @t`, where `f` is a variable or a constructor. It is a [leaf](crate::Assumptions::leaf).
    #[doc(hidden)]
    TypeApply(ExprId, Vec<TypeArgument>),
    /// `\x y -> e`. Only in an uncurried language may there be no parameter.
    Lambda(Vec<VariableId>, ExprId),
    /// `let groups in e`. The variables are in scope in all the groups. An engine gets those in
    /// dependency order, in which a use of a variable with a signature does not count.
    Let(Vec<Group>, ExprId),
    /// `if c then a else b`
    If(ExprId, ExprId, ExprId),
    /// `[a, b, c]`
    List(Vec<ExprId>),
    /// `case`, function clauses and guards.
    Match(Match),
    /// `e :: t`
    Annotated(ExprId, Box<Annotation>),
    /// A failure at run time, with this message. It has any type.
    Bottom(Arc<str>),
}

/// A literal. A negative number is a literal only in a pattern, or in a language without `negate`.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum Literal {
    /// `3`
    Integer(BigInt),
    /// Digits, times ten to a power: `2.5` is `(25, -1)`.
    Fraction(BigInt, i64),
    /// `'c'`
    Char(char),
    /// `"text"`
    String(Arc<str>),
}

impl Literal {
    /// Its sort.
    pub fn kind(&self) -> LiteralKind {
        match self {
            Literal::Integer(_) => LiteralKind::Integer,
            Literal::Fraction(..) => LiteralKind::Fraction,
            Literal::Char(_) => LiteralKind::Char,
            Literal::String(_) => LiteralKind::String,
        }
    }
}

/// Matches values against clauses, from the first, and patterns from the left.
///
/// A guard is a match that [falls through](Exhausted::FallThrough): `| c = e` is a match of `c`
/// against `True`. With no scrutinees, a match just tries its bodies in turn.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Match {
    /// The values.
    pub scrutinees: Vec<ExprId>,
    /// The clauses.
    pub clauses: Vec<Clause>,
    /// What happens when none is left.
    pub exhausted: Exhausted,
}

impl Match {
    /// A match.
    pub fn new(scrutinees: Vec<ExprId>, clauses: Vec<Clause>, exhausted: Exhausted) -> Match {
        Match { scrutinees, clauses, exhausted }
    }
}

/// What a match does when no clause is left.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Exhausted {
    /// The program fails.
    Fail,
    /// The enclosing clause does not apply after all. Such a match is the body of a clause, perhaps
    /// under `let`s.
    FallThrough,
}

/// A pattern for each scrutinee, and a body.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Clause {
    /// The patterns.
    pub patterns: Vec<PatternId>,
    /// The body.
    pub body: ExprId,
}

impl Clause {
    /// A clause.
    pub fn new(patterns: Vec<PatternId>, body: ExprId) -> Clause {
        Clause { patterns, body }
    }
}

/// A pattern.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Pattern {
    /// `_`
    Wildcard,
    /// `x`
    Var(VariableId),
    /// `x@p`
    As(VariableId, PatternId),
    /// `C p q`, with a pattern for every field.
    Con(Name, Vec<PatternId>),
    /// A literal.
    Literal(Literal),
    /// `~p`
    Lazy(PatternId),
    /// `!p`
    Bang(PatternId),
    /// `p :: t`
    Annotated(PatternId, Box<Annotation>),
}

impl Pattern {
    /// The patterns directly inside it.
    pub(crate) fn parts(&self) -> &[PatternId] {
        match self {
            Pattern::Wildcard | Pattern::Var(_) | Pattern::Literal(_) => &[],
            Pattern::Con(_, fields) => fields,
            Pattern::As(_, inner)
            | Pattern::Lazy(inner)
            | Pattern::Bang(inner)
            | Pattern::Annotated(inner, _) => std::slice::from_ref(inner),
        }
    }
}

/// The binder of a variable.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Variable {
    /// Its name, for messages.
    pub name: Symbol,
    /// The signature of a let-bound variable, or the annotation on a parameter.
    pub annotation: Option<Box<Annotation>>,
    /// The name by which [`Expr::Global`] knows it, if it is bound at the top level.
    pub global: Option<Name>,
}

impl Variable {
    /// A local variable without an annotation.
    pub fn new(name: impl Into<Symbol>) -> Variable {
        Variable { name: name.into(), annotation: None, global: None }
    }
}

/// `variable = body`
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Binding {
    /// The variable.
    pub variable: VariableId,
    /// Its definition.
    pub body: ExprId,
    /// At the top level, the name that its errors belong to, if that is not the variable's.
    pub owner: Option<Symbol>,
}

impl Binding {
    /// A binding.
    pub fn new(variable: VariableId, body: ExprId) -> Binding {
        Binding { variable, body, owner: None }
    }
}

/// Bindings that are inferred together: one with a signature, or any number without.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Group {
    /// The bindings.
    pub bindings: Vec<Binding>,
    /// Whether they use a variable of theirs that has no signature.
    pub recursive: bool,
    /// Whether one was written without parameters, so that the monomorphism restriction applies.
    pub restricted: bool,
}

impl Group {
    /// A group that is not restricted.
    pub fn new(bindings: Vec<Binding>, recursive: bool) -> Group {
        Group { bindings, recursive, restricted: false }
    }
}
