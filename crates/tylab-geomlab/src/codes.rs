//! The codes of the errors about GeomLab's names.

use tylab_diagnostics::Code;

/// A name that nothing defines.
pub const UNKNOWN_NAME: Code = Code::new("N0201");
/// A name that needs the GeomLab application, such as `photo`.
pub const OUT_OF_SCOPE: Code = Code::new("N0202");
/// An annotation that no definition follows.
pub const LONE_ANNOTATION: Code = Code::new("N0203");
/// An unknown type, type variable or back reference.
pub const UNKNOWN_TYPE: Code = Code::new("N0204");
/// An alias with the wrong arguments.
pub const BAD_ALIAS: Code = Code::new("N0205");
