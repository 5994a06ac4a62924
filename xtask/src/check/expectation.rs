//! Reading `expect` comments.

use std::fmt;

/// `NAME` and what is claimed of it.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Expectation {
    pub(super) line: usize,
    /// `None` for the file as a whole.
    pub(super) name: Option<String>,
    pub(super) claim: Claim,
    written: String,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Claim {
    Accepted,
    Type(String),
    Kind(String),
    Value(String),
    Rejected,
    Blames(String),
    Mentions(String),
    Unsupported,
    Reports(String),
}

impl fmt::Display for Expectation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.written)
    }
}

/// Each expectation with each of its engine specs, or the line of one that is misspelt.
pub(super) fn all_in(text: &str) -> Result<Vec<(String, Expectation)>, String> {
    let mut all = Vec::new();
    for (line, text) in (1..).zip(text.lines()) {
        let Some((specs, written)) = comment(text).map(split_word) else { continue };
        let (name, rest) = split_word(written);
        let (verb, operand) = split_word(rest);
        let is_engine = |spec| tylab_driver::engines().any(|e| e.name() == super::engine_of(spec));
        let Some(claim) = claim(verb, operand) else {
            // Prose may start with the word too, but does not go on with an engine.
            if specs.split('|').any(is_engine) {
                return Err(format!("{line}: cannot read the expectation `{written}`"));
            }
            continue;
        };
        let name = (name != "*").then(|| bare(name).to_owned());
        let expectation = Expectation { line, name, claim, written: written.to_owned() };
        all.extend(specs.split('|').map(|spec| (spec.to_owned(), expectation.clone())));
    }
    Ok(all)
}

fn comment(line: &str) -> Option<&str> {
    let line = line.trim();
    line.strip_prefix("-- expect ").or_else(|| line.strip_prefix("{ expect ")?.strip_suffix(" }"))
}

fn split_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.trim().split_once(char::is_whitespace).unwrap_or((text.trim(), ""));
    (word, rest.trim())
}

fn claim(verb: &str, operand: &str) -> Option<Claim> {
    let with_operand = match (verb, operand) {
        ("accepted", "") => return Some(Claim::Accepted),
        ("rejected", "") => return Some(Claim::Rejected),
        ("unsupported", "") => return Some(Claim::Unsupported),
        (_, "") => return None,
        ("::", _) => Claim::Type,
        ("kind", _) => Claim::Kind,
        ("=", _) => Claim::Value,
        ("blames", _) => Claim::Blames,
        ("mentions", _) => Claim::Mentions,
        ("reports", _) => Claim::Reports,
        _ => return None,
    };
    Some(with_operand(operand.to_owned()))
}

/// An operator without its parentheses.
pub(super) fn bare(name: &str) -> &str {
    name.strip_prefix('(').and_then(|name| name.strip_suffix(')')).unwrap_or(name)
}
