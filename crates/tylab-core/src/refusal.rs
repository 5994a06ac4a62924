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
    /// The limit that elaborating or checking it passed, if that is all that is wrong.
    pub limit: Option<Limit>,
}

impl Refusal {
    pub(crate) fn new(definition: Name, reason: String) -> Refusal {
        Refusal { definition, reason, limit: None }
    }

    /// A definition whose core passes `limit`.
    pub(crate) fn past(definition: Name, limit: Limit) -> Refusal {
        Refusal { definition, reason: "its core is too large".to_owned(), limit: Some(limit) }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "in `{}`: {}", self.definition, self.reason)
    }
}

impl std::error::Error for Refusal {}
