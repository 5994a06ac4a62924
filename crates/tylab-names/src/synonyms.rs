//! The names of what a pattern synonym stands for.
//!
//! A synonym `P` is a function, its *matcher*, from a value to a data type of its own. That has a
//! constructor `P` for a match, which holds the fields, and another for none. In an expression,
//! `P` is an ordinary variable, its *builder*.

use crate::Name;

/// No identifier holds a space.
const MATCHER: &str = "pattern ";

/// The matcher of `synonym`, and also the data type that it gives.
pub fn matcher(synonym: Name) -> Name {
    synonym.module().name(format!("{MATCHER}{synonym}").as_str())
}

/// The inverse of [`matcher`].
pub fn matched_by(matcher: Name) -> Option<Name> {
    Some(matcher.module().name(matcher.as_str().strip_prefix(MATCHER)?))
}

/// The constructor that the matcher of `synonym` gives if there is no match.
pub fn no_match(synonym: Name) -> Name {
    synonym.module().name(format!("no {synonym}").as_str())
}
