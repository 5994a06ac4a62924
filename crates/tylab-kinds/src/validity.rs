//! What a well-kinded type must obey besides: the forms of contexts, and no ambiguity.

use tylab_diagnostics::{Code, Diagnostic, Span};
use tylab_syntax::{Extension, PragmaSite};
use tylab_types::{Opened, Printer, Table, Ty, Type, Types};

use crate::checker::{Checks, Fault};
use crate::codes;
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

    pub(crate) fn check_predicate(&self, predicate: Ty, span: Span) -> Checks<()> {
        let class =
            self.table.as_named(predicate).filter(|_| self.table.written(predicate).is_none());
        let Some((_, arguments)) = class else {
            let message = format!("`{}` does not start with a class", show(self.table, predicate));
            return Err(Fault::new(codes::NOT_A_CLASS, span, message));
        };
        let is_simple = arguments.iter().all(|&it| has_variable_head(self.table, it));
        if is_simple || self.has(Extension::Subtyping) || self.has(Extension::FlexibleContexts) {
            return Ok(());
        }
        let what = format!(
            "`{}`, a constraint on more than a type variable,",
            show(self.table, predicate)
        );
        self.require(Extension::FlexibleContexts, codes::INFLEXIBLE, &what, span)
    }

    /// No use could choose the instance for a constrained variable that the type does not decide.
    pub(crate) fn check_ambiguity(&mut self, opened: &Opened, span: Span) -> Checks<()> {
        if opened.context.is_empty() || self.has(Extension::Subtyping) {
            return Ok(());
        }
        let constrained = self.table.free_variables(&opened.context);
        let outer = constrained.iter().copied().filter(|it| !opened.arguments.contains(it));
        let deciding: Types = outer.chain([opened.body]).collect();
        let decided = self.env.decided_by(self.table, &deciding, &opened.context);
        let Some(&variable) = constrained.iter().find(|it| !decided.contains(it)) else {
            return Ok(());
        };
        let (variable, ty) = (show(self.table, variable), show(self.table, opened.body));
        let message = format!("`{variable}` is constrained, but does not occur in `{ty}`");
        let note = format!("no use could tell which instance is meant for `{variable}`");
        Err(Diagnostic::error(codes::AMBIGUOUS_TYPE, span, message).note(note).into())
    }
}
