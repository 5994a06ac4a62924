//! Why there is no certificate.

use std::fmt;

use tylab_names::Name;
use tylab_types::Limit;

/// A definition that could not be elaborated, or that the checker refuses.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Refusal {
    /// The definition.
    pub definition: Name,
    /// What is wrong in it.
    pub reason: String,
    /// The limit that elaboration passed, if that is all that is wrong.
    pub limit: Option<Limit>,
}

impl Refusal {
    pub(crate) fn new(definition: Name, reason: String) -> Refusal {
        Refusal { definition, reason, limit: None }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "in `{}`: {}", self.definition, self.reason)
    }
}

impl std::error::Error for Refusal {}
