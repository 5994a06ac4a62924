//! The codes of errors in declarations and in written types.

use tylab_diagnostics::Code;

/// A type has the wrong kind.
pub const KIND_MISMATCH: Code = Code::new("K0001");
/// A kind would contain itself.
pub const INFINITE_KIND: Code = Code::new("K0002");
/// A synonym lacks arguments.
pub const PARTIAL_SYNONYM: Code = Code::new("K0003");
/// Synonyms are defined by each other.
pub const SYNONYM_CYCLE: Code = Code::new("K0004");
/// A type is allowed only by an extension that is off.
pub const NEEDS_EXTENSION: Code = Code::new("K0005");
/// A constructor does not fit its declaration.
pub const BAD_CONSTRUCTOR: Code = Code::new("K0006");
/// One field has two types.
pub const FIELD_TYPES: Code = Code::new("K0007");
/// A selector would let an existential type escape.
pub const ESCAPING_SELECTOR: Code = Code::new("K0008");
/// A foreign function has a type that cannot be passed to C.
pub const FOREIGN_TYPE: Code = Code::new("K0009");
/// A context constrains a variable that the type does not decide.
pub const AMBIGUOUS_TYPE: Code = Code::new("C0101");
/// A constraint or an instance head has a form that needs an extension.
pub const INFLEXIBLE: Code = Code::new("C0102");
/// Something that is no class is used as one.
pub const NOT_A_CLASS: Code = Code::new("C0103");
/// An instance is declared twice.
pub const DUPLICATE_INSTANCE: Code = Code::new("C0104");
/// An instance lacks one of a superclass.
pub const MISSING_SUPERCLASS: Code = Code::new("C0105");
/// A class cannot be derived for a type.
pub const NOT_DERIVABLE: Code = Code::new("C0106");
/// A derived instance needs one that does not exist.
pub const DERIVING_NEEDS_INSTANCE: Code = Code::new("C0107");
/// Classes are each other's superclasses.
pub const SUPERCLASS_CYCLE: Code = Code::new("C0108");
/// Solving by an instance might not end.
pub const UNDECIDABLE: Code = Code::new("C0109");
/// An instance breaks a functional dependency.
pub const DEPENDENCY: Code = Code::new("C0110");
/// A `default` declaration lists a type that is no number.
pub const BAD_DEFAULT: Code = Code::new("C0111");
/// A warning: an instance does not define a method that has no default.
pub const MISSING_METHOD: Code = Code::new("C0112");
/// A method's signature in an instance is not the one that its class gives it.
pub const INSTANCE_SIGNATURE: Code = Code::new("C0113");
/// Related entities have no single top.
pub const SEVERAL_TOPS: Code = Code::new("C0407");
