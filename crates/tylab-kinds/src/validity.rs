//! What the checks of well-kinded types share.

use tylab_diagnostics::{Code, Span};
use tylab_syntax::{Extension, PragmaSite};
use tylab_types::{Printer, Table, Ty, Type};

use crate::checker::{Checks, Fault};
use crate::reader::Reader;

/// The error that `what` needs `extension`, with the pragma as a fix.
pub(crate) fn missing(
    site: PragmaSite,
    extension: Extension,
    code: Code,
    what: &str,
    span: Span,
) -> Fault {
    let mut error = site.missing(extension, what, span);
    error.code = code;
    error.into()
}

pub(crate) fn show(table: &Table, ty: Ty) -> String {
    Printer::new().shortened_to(200).ty(table, ty)
}

pub(crate) fn has_variable_head(table: &Table, ty: Ty) -> bool {
    matches!(table.head(ty), Type::Rigid(_) | Type::Var(_))
}

impl Reader<'_> {
    /// Fails unless `extension` is on.
    pub(crate) fn require(
        &self,
        extension: Extension,
        code: Code,
        what: &str,
        span: Span,
    ) -> Checks<()> {
        match self.has(extension) {
            true => Ok(()),
            false => Err(missing(self.pragma_site, extension, code, what, span)),
        }
    }
}
