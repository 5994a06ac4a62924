//! The codes of this crate's diagnostics.
//!
//! Some faults need no types to be seen, but are about the shape of a type and not about scope.
//! They have codes of the type or kind phase.

use tylab_diagnostics::Code;

macro_rules! codes {
    ($visibility:vis, $($name:ident = $code:literal, $doc:literal;)*) => {
        $(#[doc = $doc] $visibility const $name: Code = Code::new($code);)*
    };
}

codes! {
    pub,
    UNKNOWN_VARIABLE = "N0001", "A variable or field that is not in scope.";
    UNKNOWN_CONSTRUCTOR = "N0002", "A data constructor that is not in scope.";
    UNKNOWN_TYPE = "N0003", "A type or class that is not in scope.";
    HOLE = "T0707", "A typed hole: `_` or `_name` in an expression.";
}

codes! {
    pub(crate),
    UNKNOWN_TYPE_VARIABLE = "N0004", "A type variable that nothing binds.";
    AMBIGUOUS_NAME = "N0005", "A name that stands for several things.";
    DUPLICATE_DEFINITION = "N0006", "A name that is defined twice.";
    DUPLICATE_BINDER = "N0007", "A variable or type variable that is bound twice at once.";
    DUPLICATE_ANNOTATION = "N0008", "A second signature or fixity declaration.";
    LONE_ANNOTATION = "N0009", "A signature or fixity declaration without a definition.";
    DUPLICATE_FIELD = "N0010", "A field that is given twice.";
    NOT_A_METHOD = "N0011", "A definition in a class or instance that is none of its methods.";
    MISPLACED_BINDING = "N0012", "A form of declaration that is not allowed where it stands.";
    MIXED_OPERATORS = "N0013", "Operators whose fixities do not say how they group.";
    BAD_SECTION = "N0014", "A section or infix definition whose operator does not bind least.";
    NOT_EXPORTED = "N0015", "An import of what the module does not export.";
    BAD_EXPORT = "N0016", "An export of what is not there, or is ambiguous.";
    CONFLICTING_EXPORTS = "N0017", "Two exports with one name.";
    PATTERN_ONLY = "N0018", "An entity's pattern in an expression.";
    INTERNAL_MODULE = "N0020", "An import of one of the library's internal modules.";
    CLAUSE_ARITY = "T0701", "Clauses with different numbers of parameters.";
    PATTERN_ARITY = "T0702", "A constructor pattern with too few or too many arguments.";
    NO_SUCH_FIELD = "T0703", "A field that the constructor lacks, or that is no field at all.";
    MISSING_STRICT_FIELD = "T0704", "A construction that leaves out a strict field.";
    NO_FITTING_CONSTRUCTOR = "T0705", "An update whose fields no constructor has together.";
    MISSING_FIELD = "T0706", "A warning: a construction that leaves out a field.";
    PATTERN_BINDS_TYPE_VARIABLE = "T0708", "A pattern binding whose signature binds a variable.";
    ONE_WAY_SYNONYM = "T0730", "A pattern synonym that only matches, in an expression.";
    NOT_INVERTIBLE = "T0731", "A pattern synonym with `=` whose pattern is no expression.";
    RECURSIVE_SYNONYM = "T0732", "A pattern synonym that is defined in terms of itself.";
    MISPLACED_WILDCARD = "T0733", "`_` in a type where nothing could be inferred for it.";
    MISPLACED_TYPE_ARGUMENT = "T0734", "A type argument of what has no signature.";
    AMBIGUOUS_FIELD = "T0736", "A field that several types have, where nothing says which is meant.";
    UNLIFTED = "K0720", "An unboxed value where only a boxed one can stand.";
    NOT_A_KIND = "K0701", "A type where a kind belongs, or the reverse.";
    BAD_INSTANCE_HEAD = "C0701", "An instance whose head does not begin with a class.";
    SECOND_DEFAULT = "C0702", "A second `default` declaration.";
    UNSUPPORTED_SYNTAX = "U0002", "Syntax of an extension that tylab lacks.";
    LONG_NUMBER = "L0006", "A numeric literal past the limit on its length.";
}

/// Whether this is a fault of the export list, which has no bearing on the module's own bindings.
pub fn is_about_exports(code: Code) -> bool {
    code == BAD_EXPORT || code == CONFLICTING_EXPORTS
}
