//! What an engine makes of a binding.

/// The verdict on a binding or a declaration.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum Status {
    /// It is well typed.
    Accepted,
    /// It has an error.
    Rejected,
    /// The engine cannot type it, though it may well be right.
    Unsupported,
}

impl Status {
    /// The verdict's name in JSON.
    pub fn as_str(self) -> &'static str {
        match self {
            Status::Accepted => "accepted",
            Status::Rejected => "rejected",
            Status::Unsupported => "unsupported",
        }
    }
}
