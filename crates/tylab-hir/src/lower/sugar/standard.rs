//! The functions that sugar stands for: the library's, or under `RebindableSyntax` those in scope.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_names::{Name, Symbol};
use tylab_syntax::Extension;

use super::Lowerer;
use crate::header::Implied;
use crate::names::Failure;
use crate::*;

impl Lowerer<'_> {
    /// What sugar means by a function of the Prelude's classes.
    pub(super) fn standard(&mut self, name: Name, span: Span) -> ExprId {
        if self.has(Extension::RebindableSyntax) {
            return self.rebound(name.as_str(), span);
        }
        self.library_function(name, span)
    }

    /// What sugar means by a function of a module that the file need not import.
    pub(super) fn implied(&mut self, module: Implied, ident: &str, span: Span) -> ExprId {
        if self.has(Extension::RebindableSyntax) && module != Implied::Lists {
            return self.rebound(ident, span);
        }
        let exports = self.scope.implied.iter().find(|(implied, _)| *implied == module);
        match exports.and_then(|(_, exports)| exports.lookup(Namespace::Value, Symbol::new(ident)))
        {
            Some(name) => self.library_function(name, span),
            None => {
                let message =
                    format!("this needs `{ident}` of `{}`, which is not to be had", module.name());
                self.report.error(codes::UNSUPPORTED_SYNTAX, span, message);
                self.body.add(Expr::Error, span)
            }
        }
    }

    pub(super) fn library_function(&mut self, name: Name, span: Span) -> ExprId {
        self.mention(name);
        self.body.add(Expr::Global(name), span)
    }

    /// Whether sugar means `name` itself here. Its usual form, with its own messages, will then do.
    pub(super) fn is_standard(&self, name: Name) -> bool {
        !self.has(Extension::RebindableSyntax)
            || (self.variables.get(name.ident()).is_none()
                && self.scope.lookup(Namespace::Value, None, name.ident()) == Some(name))
    }

    /// The variable of this name that is in scope here.
    pub(super) fn rebound(&mut self, ident: &str, span: Span) -> ExprId {
        let ident = Symbol::new(ident);
        self.rebound_as(self.variables.get(ident), ident, span)
    }

    /// `local`, or without one the top-level variable `ident`.
    pub(super) fn rebound_as(
        &mut self,
        local: Option<LocalId>,
        ident: Symbol,
        span: Span,
    ) -> ExprId {
        if let Some(local) = local {
            let used = self.use_local(local);
            return self.body.add(used, span);
        }
        let fault = match self.find(Namespace::Value, None, ident) {
            Ok(entry) => return self.library_function(entry.name, span),
            Err(Failure::Unknown) => Some((codes::UNKNOWN_VARIABLE, "is not in scope")),
            Err(Failure::Ambiguous(_)) => Some((codes::AMBIGUOUS_NAME, "is ambiguous")),
            Err(_) => None,
        };
        match fault {
            Some((code, fault)) => {
                let error = Diagnostic::error(code, span, format!("`{ident}` {fault}"));
                self.report
                    .push(error.note("under RebindableSyntax, that is what this stands for"));
            }
            None => self.report.missing_syntax(ident, span),
        }
        self.body.add(Expr::Error, span)
    }
}
