//! The message for a name that stands for several things.

use tylab_diagnostics::{Code, Diagnostic, Fix, Span};
use tylab_names::{Name, Symbol};

use super::{Namespace, Scope};
use crate::report::quoted_list;
use crate::tree::Syntax;

/// The meanings of an ambiguous name.
pub(crate) struct Candidates(Vec<Candidate>);

struct Candidate {
    name: Name,
    /// The module that is imported for it, or else the place of its definition here.
    origin: Result<Symbol, Span>,
    /// A qualifier under which it is the only meaning.
    qualifier: Option<Symbol>,
}

impl Candidates {
    #[cold]
    pub(super) fn new(
        scope: &Scope,
        namespace: Namespace,
        qualifier: Option<Symbol>,
        ident: Symbol,
    ) -> Candidates {
        let mut found: Vec<Candidate> = Vec::new();
        for entry in scope.candidates(namespace, qualifier, ident) {
            let name = entry.name;
            if found.iter().any(|candidate| candidate.name == name) {
                continue;
            }
            let mut imports = scope.imports.iter();
            let import =
                imports.find(|it| it.get(namespace, ident).is_some_and(|it| it.name == name));
            let qualifier = scope.qualifiers().find(|&qualifier| {
                let mut meanings = scope.candidates(namespace, Some(qualifier), ident).peekable();
                meanings.peek().is_some() && meanings.all(|it| it.name == name)
            });
            found.push(Candidate {
                name,
                origin: import.map(|it| it.module).ok_or(entry.span),
                qualifier,
            });
        }
        Candidates(found)
    }

    pub(crate) fn diagnostic(&self, code: Code, used: Syntax<'_>) -> Diagnostic {
        let span = used.name_span();
        let ident = used.name().ident;
        let meanings = self.0.iter().map(|candidate| match candidate.origin {
            Ok(module) => format!("{module}.{ident}"),
            Err(_) => format!("{}.{ident}", candidate.name.module()),
        });
        let message =
            format!("`{ident}` is ambiguous: it could be {}", quoted_list(meanings, "or"));
        let mut error = Diagnostic::error(code, span, message);
        for candidate in &self.0 {
            if let Err(definition) = candidate.origin {
                error = error.label(definition, "this module defines it here");
            }
            if let Some(qualifier) = candidate.qualifier {
                let spelling = format!("{qualifier}.{ident}");
                error = error.fix(Fix::replace(format!("write `{spelling}`"), span, spelling));
            }
        }
        match self.0.iter().rev().find_map(|candidate| candidate.origin.ok()) {
            Some(module) => error.note(format!(
                "qualify the name, or hide one meaning, as in `import {module} hiding ({})`",
                Symbol::new(ident).prefix_form()
            )),
            None => error,
        }
    }
}
