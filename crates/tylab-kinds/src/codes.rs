//! The codes of errors in declarations and in written types.

use tylab_diagnostics::Code;

/// A type has the wrong kind.
pub(crate) const KIND_MISMATCH: Code = Code::new("K0001");
/// A kind would contain itself.
pub(crate) const INFINITE_KIND: Code = Code::new("K0002");
/// A synonym or a family lacks arguments.
pub(crate) const PARTIAL_SYNONYM: Code = Code::new("K0003");
/// Synonyms are defined by each other.
pub(crate) const SYNONYM_CYCLE: Code = Code::new("K0004");
/// A type is allowed only by an extension that is off.
pub(crate) const NEEDS_EXTENSION: Code = Code::new("K0005");
/// A constructor does not fit its declaration.
pub(crate) const BAD_CONSTRUCTOR: Code = Code::new("K0006");
/// One field has two types.
pub(crate) const FIELD_TYPES: Code = Code::new("K0007");
/// A selector would let an existential type escape.
pub(crate) const ESCAPING_SELECTOR: Code = Code::new("K0008");
/// A foreign function has a type that cannot be passed to C.
pub(crate) const FOREIGN_TYPE: Code = Code::new("K0009");
/// A declaration does not fit the kind that it is given.
pub(crate) const KIND_SIGNATURE: Code = Code::new("K0042");
/// A type is used as a kind, or a constructor as a type, in its own recursive group.
pub(crate) const USED_TOO_EARLY: Code = Code::new("K0043");
/// An equation of a family does not have the form of one.
pub(crate) const BAD_EQUATION: Code = Code::new("K0044");
/// An instance of a family stands where it cannot, or is of something that is no such family.
pub(crate) const BAD_FAMILY_INSTANCE: Code = Code::new("K0045");
/// Two instances of a family apply to one type.
pub(crate) const CONFLICTING_INSTANCES: Code = Code::new("K0046");
/// An equation breaks the promise that its family is injective.
pub(crate) const NOT_INJECTIVE: Code = Code::new("K0047");
/// A constraint has a form that its place does not allow.
pub(crate) const BAD_CONSTRAINT: Code = Code::new("C0142");
/// Something that needs kinds to be kept after inference.
pub(crate) const UNSUPPORTED: Code = Code::new("U0002");
/// A context constrains a variable that the type does not decide.
pub(crate) const AMBIGUOUS_TYPE: Code = Code::new("C0101");
/// A constraint or an instance head has a form that needs an extension.
pub(crate) const INFLEXIBLE: Code = Code::new("C0102");
/// Something that is no class is used as one.
pub(crate) const NOT_A_CLASS: Code = Code::new("C0103");
/// An instance is declared twice.
pub(crate) const DUPLICATE_INSTANCE: Code = Code::new("C0104");
/// An instance lacks one of a superclass.
pub(crate) const MISSING_SUPERCLASS: Code = Code::new("C0105");
/// A class cannot be derived for a type.
pub(crate) const NOT_DERIVABLE: Code = Code::new("C0106");
/// A derived instance needs one that does not exist.
pub(crate) const DERIVING_NEEDS_INSTANCE: Code = Code::new("C0107");
/// Classes are each other's superclasses.
pub(crate) const SUPERCLASS_CYCLE: Code = Code::new("C0108");
/// Solving by an instance might not end.
pub(crate) const UNDECIDABLE: Code = Code::new("C0109");
/// An instance breaks a functional dependency.
pub(crate) const DEPENDENCY: Code = Code::new("C0110");
/// A `default` declaration lists a type that is no number.
pub(crate) const BAD_DEFAULT: Code = Code::new("C0111");
/// A warning: an instance does not define a method that has no default.
pub(crate) const MISSING_METHOD: Code = Code::new("C0112");
/// A method's signature in an instance is not the one that its class gives it.
pub(crate) const INSTANCE_SIGNATURE: Code = Code::new("C0113");
/// The signature of a pattern synonym does not have the form of one.
pub(crate) const BAD_PATTERN_SIGNATURE: Code = Code::new("T0735");
/// An instance is declared for a class that only the solver decides.
pub(crate) const BUILT_IN_CLASS: Code = Code::new("C0170");
/// A method cannot be taken from the instance of another type.
pub(crate) const NOT_COERCIBLE: Code = Code::new("C0171");
/// A default signature does not fit its method, or an instance that uses the default.
pub(crate) const DEFAULT_SIGNATURE: Code = Code::new("C0172");
/// A role annotation does not fit its declaration.
pub(crate) const BAD_ROLE: Code = Code::new("K0070");
/// Related entities have no single top.
pub(crate) const SEVERAL_TOPS: Code = Code::new("C0407");
/// An unboxed value is stored where only a boxed one can be.
pub(crate) const UNLIFTED: Code = Code::new("K0720");

/// Whether errors with this code say that some instance is not declared.
pub fn is_about_missing_instances(code: Code) -> bool {
    [MISSING_SUPERCLASS, DERIVING_NEEDS_INSTANCE, BAD_DEFAULT].contains(&code)
}
