//! The codes of the driver's own diagnostics.

use tylab_diagnostics::Code;

pub(crate) const UNREADABLE: Code = Code::new("S0202");
pub(crate) const EMPTY_FILE: Code = Code::new("S0203");
pub(crate) const MISSING_MODULE: Code = Code::new("N0100");
pub(crate) const IMPORT_CYCLE: Code = Code::new("N0101");
pub(crate) const MISNAMED_MODULE: Code = Code::new("N0102");
pub(crate) const PANIC: Code = Code::new("I0001");
pub(crate) const REFUSED: Code = Code::new("I0002");
