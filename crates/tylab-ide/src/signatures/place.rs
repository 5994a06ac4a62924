//! Putting a declaration before another, without disturbing the layout.

use tylab_diagnostics::{Edit, SourceFile, Span};

const PRAGMA: &str = "{-# LANGUAGE ScopedTypeVariables #-}";

pub(super) fn insert(source: &SourceFile, at: u32, text: String) -> Edit {
    Edit::new(Span::new(source.id(), at, at), text)
}

/// Puts `declaration` where the one `at` this offset starts, and that one on the next line, in the
/// column that it had.
pub(super) fn before(source: &SourceFile, at: u32, declaration: &str) -> Edit {
    let earlier = &source.text()[..at as usize];
    let margin = earlier.rsplit('\n').next().unwrap_or_default();
    let blank = |(column, c)| if c == '\t' || (column, c) == (0, '>') { c } else { ' ' };
    let margin: String = margin.chars().enumerate().map(blank).collect();
    let code = earlier.rsplit('\n').map(|line| line.trim_start_matches('>').trim());
    let previous = code.into_iter().find(|line| !line.is_empty() && !line.starts_with("--"));
    let separator = if previous.is_some_and(|line| line.ends_with(['{', ';'])) { ";" } else { "" };
    insert(source, at, format!("{declaration}{separator}\n{margin}"))
}

/// Switches on `ScopedTypeVariables`, before the first other pragma if there is one.
pub(super) fn scoped_type_variables(source: &SourceFile) -> Edit {
    let text = source.text();
    let header = text.find("{-# LANGUAGE").filter(|&at| !text[..at].contains("\nimport "));
    let start = if text.starts_with("#!") { text.find('\n').map_or(0, |end| end + 1) } else { 0 };
    before(source, header.unwrap_or(start) as u32, PRAGMA)
}
