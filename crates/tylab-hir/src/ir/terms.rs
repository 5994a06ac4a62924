//! Expressions, patterns and local bindings.

use la_arena::Idx;
use tylab_diagnostics::Span;
use tylab_names::{Name, Symbol};

use super::{List, SignatureId, Text};

pub type ExprId = Idx<Expr>;
pub type PatId = Idx<Pat>;
pub type LocalId = Idx<Local>;
pub type BindingId = Idx<Binding>;

/// The binder of a variable: in a pattern, or the name of a function.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Local {
    pub name: Symbol,
    /// From a declaration `name :: type` beside the binding.
    pub signature: Option<SignatureId>,
}

/// A literal, never negative.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Literal {
    /// Decimal digits, however it was written.
    Integer(Text),
    /// `12.5`, `1e-3` or `1.5e3`, without underscores.
    Float(Text),
    Char(char),
    /// With its escapes decoded.
    String(Text),
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Expr {
    /// What could not be parsed or resolved. It has been reported, and may take any type.
    Error,
    Local(LocalId),
    /// A top-level variable, field selector or method, of this module or another.
    Global(Name),
    /// A data constructor, `[]`, `()`, `(:)` and `(,)` among them.
    Con(Name),
    Literal(Literal),
    /// `f a b c`, with at least one argument.
    Apply {
        function: ExprId,
        arguments: List<ExprId>,
    },
    /// `f @t`, where `function` is a `Local`, `Global` or `Con`. The value arguments are those of
    /// an `Apply` around it, even the ones that are written before a type.
    TypeApply {
        function: ExprId,
        arguments: List<TypeArgument>,
    },
    /// `a + b`. The operator is a `Local`, `Global`, `Con` or `Error`.
    Infix {
        left: ExprId,
        operator: ExprId,
        right: ExprId,
    },
    /// `-a`
    Negate(ExprId),
    /// `(a +)`
    LeftSection {
        operand: ExprId,
        operator: ExprId,
    },
    /// `(+ a)`
    RightSection {
        operator: ExprId,
        operand: ExprId,
    },
    /// `(a)`
    Paren(ExprId),
    /// Two or more components.
    Tuple(List<ExprId>),
    /// `(a,,c)`
    TupleSection(List<Option<ExprId>>),
    /// One or more elements.
    List(List<ExprId>),
    /// `[from, then .. to]`
    Enumeration {
        from: ExprId,
        then: Option<ExprId>,
        to: Option<ExprId>,
    },
    /// `[element | qualifiers]`
    Comprehension {
        element: ExprId,
        qualifiers: List<Stmt>,
    },
    Lambda {
        params: List<PatId>,
        body: ExprId,
    },
    /// `\case`, or `\cases`. All alternatives have the same number of patterns.
    LambdaCase(List<Clause>),
    Let {
        groups: List<Group>,
        body: ExprId,
    },
    If {
        condition: ExprId,
        then: ExprId,
        otherwise: ExprId,
    },
    /// `if | a -> b | c -> d`
    MultiIf(List<Branch>),
    /// Each alternative has one pattern.
    Case {
        scrutinee: ExprId,
        alternatives: List<Clause>,
    },
    Do {
        stmts: List<Stmt>,
        last: ExprId,
    },
    /// `C { f = a }`, where `constructor` is a `Con` that has `arity` fields.
    Record {
        constructor: ExprId,
        arity: u32,
        fields: List<FieldExpr>,
    },
    /// `r { f = a }`. There is a case for each constructor that has all the fields, at least one.
    Update {
        record: ExprId,
        fields: List<FieldExpr>,
        cases: List<UpdateCase>,
    },
    /// `a :: t`
    Annotated {
        expr: ExprId,
        signature: SignatureId,
    },
}

/// `@t`
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct TypeArgument {
    /// How many value arguments are written before it.
    pub after: u32,
    /// `None` for `@_`. Its `implicit` variables are the wildcards inside it.
    pub signature: Option<SignatureId>,
    pub span: Span,
}

/// The types in `C @s @t p`. Their `implicit` variables are bound by the pattern.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct PatternArguments {
    pub pat: PatId,
    pub arguments: List<TypeArgument>,
}

/// The signature of a function that has wildcards, and so is not the signature of its `Local`.
/// Each wildcard is an `implicit` variable.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct PartialSignature {
    pub binder: LocalId,
    pub signature: SignatureId,
    /// Whether its context ended in `_`, which has been taken out.
    pub has_extra_constraints: bool,
}

/// `field = value`, in source order. Puns and wildcards are written out.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct FieldExpr {
    pub field: Name,
    /// Of the field's name.
    pub span: Span,
    /// Among the constructor's fields; in an update, among those of the first case.
    pub position: u32,
    pub value: ExprId,
}

/// A constructor that an update applies to.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct UpdateCase {
    pub constructor: Name,
    pub arity: u32,
    /// Where each of the update's fields stands in this constructor.
    pub positions: List<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Pat {
    /// A fault that has been reported. The patterns inside still bind their variables.
    Error(List<PatId>),
    Wildcard,
    Var(LocalId),
    /// `x@p`
    As {
        binder: LocalId,
        pat: PatId,
    },
    Literal {
        literal: Literal,
        negated: bool,
    },
    /// `C p q` or `p : q`, with as many arguments as the constructor has fields. `[]` and `()`
    /// are constructors too. `span` is that of the constructor's name.
    Con {
        constructor: Name,
        span: Span,
        arguments: List<PatId>,
        infix: bool,
    },
    /// `C { f = p }`
    Record {
        constructor: Name,
        span: Span,
        arity: u32,
        fields: List<FieldPat>,
    },
    /// Two or more components.
    Tuple(List<PatId>),
    /// One or more elements.
    List(List<PatId>),
    Paren(PatId),
    /// `~p`
    Lazy(PatId),
    /// `!p`
    Bang(PatId),
    /// `p :: t`. The signature's `implicit` variables are bound by the pattern, not quantified.
    Annotated {
        pat: PatId,
        signature: SignatureId,
    },
    /// `function -> pat`
    View {
        function: ExprId,
        pat: PatId,
    },
    /// A use of a pattern synonym. It is the view `matcher -> matched`, where `matcher` is a
    /// `Global`, and `matched` a `Con` or `Record` of the constructor that holds what it finds.
    Synonym {
        matcher: ExprId,
        matched: PatId,
    },
}

/// `field = pat`, in source order. Puns and wildcards are written out.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct FieldPat {
    pub field: Name,
    /// Of the field's name.
    pub span: Span,
    pub position: u32,
    pub pat: PatId,
}

/// A statement of a `do`, a qualifier of a comprehension, or a guard.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Stmt {
    Expr(ExprId),
    Bind { pat: PatId, expr: ExprId },
    Let(List<Group>),
}

/// Bindings that are inferred together. A list of groups is in dependency order.
///
/// A use of a variable with a signature makes no dependency, so such a variable may be used by
/// *earlier* groups of its list: bring the signatures of the whole list into scope first.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Group {
    pub bindings: List<BindingId>,
    /// Whether the group uses one of its own variables that has no signature.
    pub recursive: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Binding {
    /// One or more clauses, all with the same number of parameters. `x = a` has none.
    Function { binder: LocalId, clauses: List<Clause> },
    /// `(x, y) = a`. `binders` are the pattern's variables from left to right.
    Pattern { pat: PatId, binders: List<LocalId>, rhs: Rhs },
}

/// A clause of a function, or an alternative of a `case`.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Clause {
    pub params: List<PatId>,
    pub rhs: Rhs,
    pub span: Span,
}

/// A right-hand side.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Rhs {
    /// The `where` bindings, in scope in all branches.
    pub groups: List<Group>,
    /// One or more. `= a` is one branch without guards.
    pub branches: List<Branch>,
}

/// `| guards = expr`
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Branch {
    pub guards: List<Stmt>,
    pub expr: ExprId,
}
