//! The codes of the errors that any engine can give.

use tylab_diagnostics::Code;

/// Two types differ.
pub const MISMATCH: Code = Code::new("T0001");
/// A type would contain itself.
pub const INFINITE_TYPE: Code = Code::new("T0002");
/// A definition is less general than its signature.
pub const TOO_GENERAL: Code = Code::new("T0003");
/// A rigid variable leaves its scope.
pub const ESCAPE: Code = Code::new("T0004");
/// A type variable would stand for a polymorphic type.
pub const IMPREDICATIVE: Code = Code::new("T0005");
/// A type variable would stand for a type of another kind.
pub const KIND_MISMATCH: Code = Code::new("T0006");
/// A type argument has no variable to stand for.
pub(crate) const SURPLUS_TYPE_ARGUMENT: Code = Code::new("T0030");
/// A type is no instance of a class.
pub const NO_INSTANCE: Code = Code::new("C0001");
/// A signature lacks a constraint.
pub const MISSING_CONSTRAINT: Code = Code::new("C0002");
/// Nothing decides the type that a constraint speaks of.
pub const AMBIGUOUS: Code = Code::new("C0003");
/// Two instances apply.
pub const OVERLAP: Code = Code::new("C0004");
/// An inferred context needs `FlexibleContexts`.
pub const INFLEXIBLE: Code = Code::new("C0005");
/// Two constraints break a functional dependency.
pub const DEPENDENCY: Code = Code::new("C0006");
/// The engine cannot type a construct.
pub const UNSUPPORTED: Code = Code::new("U0001");
/// A type grew too large.
pub const TYPE_SIZE: Code = Code::new("L0002");
/// Solving took too long.
pub const SOLVER_STEPS: Code = Code::new("L0003");
/// Instances were applied without end.
pub const INSTANCE_DEPTH: Code = Code::new("L0004");
/// Two types that a constraint or a type family equates differ.
pub const UNEQUAL: Code = Code::new("T0060");
/// A type or a constraint is a `TypeError`.
pub const CUSTOM_ERROR: Code = Code::new("C0060");
/// Nothing binds an implicit parameter.
pub const UNBOUND_PARAMETER: Code = Code::new("C0061");
/// A type family reduces without end.
pub const FAMILY_DEPTH: Code = Code::new("L0060");
/// A variable is not declared, or not in scope.
pub const UNKNOWN_VARIABLE: Code = Code::new("N0001");
/// A constructor is not declared.
pub const UNKNOWN_CONSTRUCTOR: Code = Code::new("N0002");
/// A top-level name is defined twice.
pub const DUPLICATE_DEFINITION: Code = Code::new("N0006");
/// A variable is bound twice.
pub const DUPLICATE_BINDER: Code = Code::new("N0007");
/// A clause has too few or too many patterns.
pub const CLAUSE_ARITY: Code = Code::new("T0701");
/// A constructor pattern has too few or too many fields.
pub const PATTERN_ARITY: Code = Code::new("T0702");
/// A term breaks another rule of the kernel language.
pub const ILL_FORMED: Code = Code::new("S0220");
