//! What a diagnostic says, as data that travels with it.

use std::sync::Arc;

use tylab_diagnostics::Diagnostic;
use tylab_types::{NodeId, Scheme, Ty};

use crate::Infer;

/// The types and the node that a diagnostic speaks of.
#[derive(Clone, Default, Debug)]
pub struct Facts {
    /// The type that was found.
    pub found: Option<Scheme>,
    /// The type that was expected.
    pub expected: Option<Scheme>,
    /// The predicate that could not be proved.
    pub predicate: Option<Scheme>,
    /// The node that is blamed, if more is known of it than its span.
    pub node: Option<NodeId>,
}

impl Facts {
    /// Those of a diagnostic.
    pub fn of(diagnostic: &Diagnostic) -> Option<&Facts> {
        diagnostic.attachment()
    }

    /// Says which node is blamed.
    #[must_use]
    pub fn at(self, node: NodeId) -> Facts {
        Facts { node: Some(node), ..self }
    }

    /// The diagnostic with these facts.
    pub fn attached_to(self, diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.attach(Arc::new(self))
    }
}

#[doc(hidden)]
impl Infer<'_> {
    /// The facts of an error about two types that do not fit.
    #[cold]
    pub fn mismatch_facts(&self, found: Ty, expected: Ty) -> Facts {
        let mut printer = self.printer();
        printer.reserve(&self.table, &[found, expected]);
        let [found, expected] = [found, expected].map(|ty| Some(printer.freeze(&self.table, ty)));
        Facts { found, expected, ..Facts::default() }
    }

    /// The facts of an error about a predicate.
    #[cold]
    pub fn class_facts(&self, predicate: Ty) -> Facts {
        Facts { predicate: Some(self.printer().freeze(&self.table, predicate)), ..Facts::default() }
    }
}
