//! Syntax that is read, but has no meaning in tylab. Each use gives one error, and loses only itself.

use crate::codes;
use crate::report::Report;
use crate::tree::{K, Syntax};

/// What a node of this kind is, and the extension that it belongs to.
fn describe(kind: K) -> Option<(&'static str, &'static str)> {
    Some(match kind {
        K::Splice => ("a splice", "TemplateHaskell or QuasiQuotes"),
        K::Quotation => ("a quotation", "TemplateHaskellQuotes"),
        K::Label => ("a label", "OverloadedLabels"),
        K::Proc => ("arrow notation", "Arrows"),
        K::QualifiedDo => ("a qualified `do`", "QualifiedDo"),
        K::Static => ("a static pointer", "StaticPointers"),
        K::EmbeddedType => ("a type as an argument", "RequiredTypeArguments"),
        K::NestedUpdate => ("an overloaded update", "OverloadedRecordUpdate"),
        K::TransformComprehension => ("`then` in a comprehension", "TransformListComp"),
        K::LinearType => ("a linear arrow", "LinearTypes"),
        K::VisibleForallType => ("`forall … ->`", "PolyKinds"),
        K::InvisibleVar => ("a binder with `@`", "TypeAbstractions"),
        K::TypeArgument => ("a type argument here", "TypeApplications or TypeAbstractions"),
        K::TypeData => ("`type data`", "TypeData"),

        K::UnboxedLiteral => ("a literal with a size", "ExtendedLiterals"),
        K::RecStatement => ("`rec` outside a `do` block", "RecursiveDo"),
        _ => return None,
    })
}

/// Whether [`Report::unsupported`] has words for this node.
pub(crate) fn is_unsupported(node: Syntax<'_>) -> bool {
    describe(node.kind()).is_some()
}

impl Report {
    /// Reports that tylab lacks the syntax at `node`.
    #[cold]
    pub(crate) fn unsupported(&mut self, node: Syntax<'_>) {
        let message = match describe(node.kind()) {
            Some((what, extension)) => format!("tylab does not support {what} ({extension})"),
            None => format!("tylab does not support `{}` here", node.text()),
        };
        self.error(codes::UNSUPPORTED_SYNTAX, node.span(), message);
    }
}
