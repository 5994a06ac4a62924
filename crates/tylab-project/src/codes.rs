//! The codes of what can go wrong in finding and reading modules.

use tylab_diagnostics::Code;

pub(crate) const UNREADABLE: Code = Code::new("S0202");
pub(crate) const EMPTY_FILE: Code = Code::new("S0203");
pub const MISSING_MODULE: Code = Code::new("N0100");
pub(crate) const IMPORT_CYCLE: Code = Code::new("N0101");
pub(crate) const MISNAMED_MODULE: Code = Code::new("N0102");
pub const NOT_LOADED: Code = Code::new("N0264");
pub const CIRCLE_OF_LOADS: Code = Code::new("N0265");
pub const MODULE_OF_ABSENT_PACKAGE: Code = Code::new("U0085");
pub const GENERATED_MODULE: Code = Code::new("U0086");
pub(crate) const ABSENT_HEADER: Code = Code::new("U0087");
pub const UNREADABLE_PACKAGES: Code = Code::new("U0093");
pub(crate) const BAD_DESCRIPTION: Code = Code::new("S0285");
pub(crate) const BAD_DIRECTIVE: Code = Code::new("S0286");
pub(crate) const ERROR_DIRECTIVE: Code = Code::new("S0287");
pub(crate) const MISSING_HEADER: Code = Code::new("S0288");
pub(crate) const PREPROCESSOR_LIMIT: Code = Code::new("L0085");
