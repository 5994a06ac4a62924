//! Helpers for the tests of Haskell and directive files.

use tylab_diagnostics::{Diagnostic, FileId};
use tylab_syntax::{Options, Parse, parse};

/// A module that uses every rule of the grammar.
pub(crate) const TOUR: &str = include_str!("tour.hs");

pub(crate) fn file() -> FileId {
    FileId::new("Test.hs")
}

pub(crate) fn module(text: &str) -> Parse<'_> {
    parse(file(), text, Options::new())
}

/// The top-level nodes, one a line.
pub(crate) fn items(parse: &Parse<'_>) -> String {
    parse.root().children().map(|item| format!("{item:?}\n")).collect()
}

/// The top-level nodes of a module that has no errors.
#[track_caller]
pub(crate) fn clean(text: &str) -> String {
    let parse = module(text);
    assert_eq!(parse.diagnostics(), [], "{text}");
    assert_eq!(parse.syntax().to_string(), text);
    items(&parse)
}

pub(crate) fn codes(parse: &Parse<'_>) -> Vec<&'static str> {
    parse.diagnostics().iter().map(|error| error.code.as_str()).collect()
}

/// `text` after the error's first fix.
pub(crate) fn fixed(text: &str, error: &Diagnostic) -> String {
    let mut text = text.to_owned();
    for edit in error.fixes[0].edits.iter().rev() {
        text.replace_range(edit.span.range(), &edit.replacement);
    }
    text
}
