//! The codes of what can go wrong in finding and reading modules.

use tylab_diagnostics::Code;

pub(crate) const UNREADABLE: Code = Code::new("S0202");
pub(crate) const EMPTY_FILE: Code = Code::new("S0203");
pub const MISSING_MODULE: Code = Code::new("N0100");
pub(crate) const IMPORT_CYCLE: Code = Code::new("N0101");
pub(crate) const MISNAMED_MODULE: Code = Code::new("N0102");
