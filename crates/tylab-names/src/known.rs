//! The names that syntax stands for, whatever is in scope.

use crate::{ModuleId, Name, Symbol};

macro_rules! known {
    ($( $(#[$doc:meta])* $module:ident = $module_text:literal { $($name:ident = $text:literal),* $(,)? } )*) => {
        pub(crate) const WORDS: &[&str] = &["", $($module_text, $($text,)*)*];
        /// Every name that is listed here.
        #[doc(hidden)]
        pub const ALL: &[Name] = &[$($($name,)*)*];
        $(
            $(#[$doc])*
            pub const $module: ModuleId = ModuleId(Symbol::known($module_text));
            $(
                #[doc = concat!("`", $text, "`")]
                pub const $name: Name = Name::new($module, Symbol::known($text));
            )*
        )*
    };
}

known! {
    /// The module of an embedder's names.
    EMBEDDED = "Embedded@" {}
    /// The module of the types of which nothing is known, such as those from a missing module.
    UNKNOWN = "Unknown@" {}
    /// What has syntax of its own and no declaration. `[]` and `()` name a type and a constructor.
    BUILTIN = "Tylab.Builtin" {
        INT_HASH = "Int#", WORD_HASH = "Word#", CHAR_HASH = "Char#", FLOAT_HASH = "Float#",
        DOUBLE_HASH = "Double#", ADDR_HASH = "Addr#",
        ARROW = "->", LIST = "[]", CONS = ":", UNIT = "()", PAIR = "(,)", TRIPLE = "(,,)",
        SUBTYPE = "<=", EQUALITY = "~", CALL_STACK_PARAMETER = "?callStack",
    }
    /// The types and primitives that every Prelude shares.
    PRIM = "Tylab.Prim" {
        INT = "Int", INTEGER = "Integer", FLOAT = "Float", DOUBLE = "Double", CHAR = "Char",
        BOOL = "Bool", FALSE = "False", TRUE = "True", MAYBE = "Maybe", IO = "IO",
        STRING = "String", RATIO = "Ratio",
    }
    /// The kinds that every module can mean, whether or not it imports them.
    KIND = "Data.Kind" { TYPE = "Type", CONSTRAINT = "Constraint" }
    /// Equality at two kinds, which is [`EQUALITY`] once kinds are erased.
    TYPE_EQUALITY = "Data.Type.Equality" { HETEROGENEOUS_EQUALITY = "~~" }
    /// The kinds of literals in types.
    TYPE_LITS = "GHC.TypeLits" { NAT = "Nat", SYMBOL = "Symbol",
        KNOWN_NAT = "KnownNat", KNOWN_SYMBOL = "KnownSymbol", TYPE_ERROR = "TypeError",
    }
    /// The stack of calls that `HasCallStack` passes.
    STACK = "GHC.Stack" { CALL_STACK = "CallStack" }
    /// What a field after a dot stands for.
    RECORDS = "GHC.Records" { HAS_FIELD = "HasField", GET_FIELD = "getField" }
    /// Types that have one representation.
    COERCE = "Data.Coerce" { COERCIBLE = "Coercible" }
    /// What a derived `Generic` is made of. The constructors of the last six are used as types.
    GENERICS = "GHC.Generics" {
        GENERIC = "Generic", GENERIC1 = "Generic1", REP = "Rep", REP1 = "Rep1", V1 = "V1", U1 = "U1",
        K1 = "K1", M1 = "M1", PAR1 = "Par1", REC1 = "Rec1", SUM = ":+:", PRODUCT = ":*:",
        COMPOSITION = ":.:", DATA_TAG = "D", CONSTRUCTOR_TAG = "C", SELECTOR_TAG = "S",
        FIELD_TAG = "R", META = "Meta", FIXITY_I = "FixityI", ASSOCIATIVITY = "Associativity",
        SOURCE_UNPACKEDNESS = "SourceUnpackedness", SOURCE_STRICTNESS = "SourceStrictness",
        DECIDED_STRICTNESS = "DecidedStrictness",
    }
    /// Folds over the fields of any type.
    DATA_DATA = "Data.Data" { DATA = "Data" }
    /// Values as syntax.
    TH_SYNTAX = "Language.Haskell.TH.Syntax" { LIFT = "Lift" }
    /// The standard classes, and the functions that syntax and derived instances stand for.
    BASE = "Tylab.Base" {
        EQ = "Eq", ORD = "Ord", SHOW = "Show", READ = "Read", ENUM = "Enum", BOUNDED = "Bounded",
        IX = "Ix", NUM = "Num", REAL = "Real", INTEGRAL = "Integral", FRACTIONAL = "Fractional",
        FLOATING = "Floating", REAL_FRAC = "RealFrac", REAL_FLOAT = "RealFloat",
        FUNCTOR = "Functor", APPLICATIVE = "Applicative", MONAD = "Monad", MONAD_FAIL = "MonadFail",
        FOLDABLE = "Foldable", TRAVERSABLE = "Traversable", IS_STRING = "IsString",
        TYPEABLE = "Typeable",
        EQUAL = "==", FROM_INTEGER = "fromInteger", FROM_RATIONAL = "fromRational",
        FROM_STRING = "fromString", NEGATE = "negate", BIND = ">>=", THEN = ">>", FAIL = "fail",
        ENUM_FROM = "enumFrom", ENUM_FROM_THEN = "enumFromThen", ENUM_FROM_TO = "enumFromTo",
        ENUM_FROM_THEN_TO = "enumFromThenTo",
    }
}

/// `()`, `(,)`, `(,,)` and so on, as a type and as a constructor. Arity one, which Haskell lacks,
/// is the parameter list of an uncurried function.
pub fn tuple(arity: usize) -> Name {
    match arity {
        0 => UNIT,
        1 => BUILTIN.name("(_)"),
        2 => PAIR,
        3 => TRIPLE,
        _ => BUILTIN.name(format!("({})", ",".repeat(arity - 1)).as_str()),
    }
}

/// The inverse of [`tuple()`].
pub fn tuple_arity(name: Name) -> Option<usize> {
    if name.module() != BUILTIN {
        return None;
    }
    match name.as_str().strip_prefix('(')?.strip_suffix(')')? {
        "" => Some(0),
        "_" => Some(1),
        commas => commas.starts_with(',').then_some(commas.len() + 1),
    }
}
