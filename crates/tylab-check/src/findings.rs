//! What a check finds out about the bindings and declarations of a module.

use tylab_diagnostics::{Diagnostic, Span};
use tylab_engines::Status;
use tylab_infer::Inferred;
use tylab_names::Symbol;
use tylab_types::{Kind, Scheme};

use crate::cause::RootCause;
use crate::statistics::Statistics;

/// All that is reported of one module.
#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) bindings: Vec<Binding>,
    pub(crate) declarations: Vec<Declaration>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) statistics: Statistics,
}

/// A binding's type. A scheme is printed only when someone asks.
#[derive(Clone)]
pub(crate) enum Shown {
    Inferred(Inferred),
    Scheme(Scheme),
}

/// A top-level binding, with its verdict.
#[derive(Clone)]
pub struct Binding {
    pub(crate) name: Symbol,
    pub(crate) span: Span,
    pub(crate) status: Status,
    pub(crate) ty: Option<Shown>,
    pub(crate) engine: &'static str,
    pub(crate) certified: Option<bool>,
    /// Whether it is accepted although it uses a binding that is not.
    pub(crate) uses_faulty: bool,
    pub(crate) has_signature: bool,
    pub(crate) is_member: bool,
    pub(crate) needs: Vec<Symbol>,
    pub(crate) causes: Vec<RootCause>,
}

impl Binding {
    /// The name, without parentheses if it is an operator.
    pub fn name(&self) -> Symbol {
        self.name
    }

    /// The name where it is defined.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The verdict.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The type of an accepted binding, as its engine writes it.
    pub fn type_text(&self) -> Option<String> {
        self.ty.as_ref().map(|ty| match ty {
            Shown::Scheme(scheme) => scheme.to_string(),
            Shown::Inferred(inferred) => inferred.printed(),
        })
    }

    /// The type of an accepted binding in its plain System F form.
    pub fn scheme(&self) -> Option<&Scheme> {
        match self.ty.as_ref()? {
            Shown::Scheme(scheme) => Some(scheme),
            Shown::Inferred(inferred) => Some(&inferred.value.scheme),
        }
    }

    /// The engine that gave the verdict. Under `auto`, the one that was chosen.
    pub fn engine(&self) -> &'static str {
        self.engine
    }

    /// Whether the core checker verified the type; `None` unless certificates were asked for.
    pub fn certified(&self) -> Option<bool> {
        self.certified
    }

    /// Why it has no certificate, if one was asked for.
    pub fn why_uncertified(&self) -> Option<&'static str> {
        let reason = match self.status {
            Status::Accepted if self.engine == "structural" => "structural types have no core",
            Status::Accepted if self.uses_faulty => "it uses a binding that is not accepted",
            Status::Accepted if self.is_member => "its declaration has no verified core",
            Status::Accepted => "its core was not verified, and an error says why",
            _ if !self.needs.is_empty() => "it rests on names that are unknown",
            _ => "it is not accepted",
        };
        (self.certified == Some(false)).then_some(reason)
    }

    /// The unknown names that it rests on, in alphabetical order. Only a binding that is
    /// [unsupported](Status::Unsupported) has any.
    pub fn needs(&self) -> &[Symbol] {
        &self.needs
    }

    /// Whether its type is written in the source.
    pub fn has_signature(&self) -> bool {
        self.has_signature
    }

    /// Whether it is a class method or a field selector, whose type a declaration gives.
    pub fn is_member(&self) -> bool {
        self.is_member
    }
}

/// A declared type or class, with its verdict.
#[derive(Clone, Debug)]
pub struct Declaration {
    pub(crate) name: Symbol,
    pub(crate) span: Span,
    pub(crate) status: Status,
    pub(crate) kind: Option<Kind>,
}

impl Declaration {
    /// The name.
    pub fn name(&self) -> Symbol {
        self.name
    }

    /// The name where it is declared.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The verdict.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The kind of an accepted declaration.
    pub fn kind_text(&self) -> Option<String> {
        self.kind.map(|kind| kind.to_string())
    }
}
