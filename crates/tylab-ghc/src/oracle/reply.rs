//! Reading what GHC prints: its errors, and the types of `-ddump-types`.

use std::io;

use tempfile::TempDir;

use super::harmless::ADDED_LINES;

/// What GHC says of a module.
#[derive(Debug)]
pub struct Reply {
    /// Its errors, in its own order.
    pub complaints: Vec<Complaint>,
    /// Each top-level variable with its type, both as GHC prints them.
    pub types: Vec<(String, String)>,
    /// The folder that holds the module's interface. There is none if an error has stopped GHC.
    pub interface: Option<TempDir>,
}

/// A line and a column, from 1. As in Haskell's layout, tab stops are 8 columns apart.
pub type Place = (u32, u32);

/// One of GHC's errors.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Complaint {
    /// Its first character.
    pub start: Place,
    /// Its last character.
    pub end: Place,
    /// What it is about.
    pub topic: Topic,
    /// Its first paragraph, on one line.
    pub message: String,
}

/// What an error of GHC's is about.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Topic {
    /// Types, classes or kinds.
    Types,
    /// Syntax, names or imports.
    Reading,
}

impl Reply {
    pub(super) fn read(out: &str, err: &str, interface: Option<TempDir>) -> io::Result<Reply> {
        let complaints: Vec<Complaint> =
            paragraphs(err, 0).iter().filter_map(|it| complaint(it)).collect();
        if interface.is_none() && complaints.is_empty() {
            let words: Vec<&str> = err.split_whitespace().take(40).collect();
            return Err(io::Error::other(format!("it failed with \"{}\"", words.join(" "))));
        }
        Ok(Reply { complaints, types: types(out), interface })
    }
}

/// Each line that is indented by at most `margin`, with the more deeply indented ones after it.
fn paragraphs(text: &str, margin: usize) -> Vec<Vec<&str>> {
    let mut paragraphs: Vec<Vec<&str>> = Vec::new();
    for line in text.lines().filter(|line| !line.trim().is_empty()) {
        match paragraphs.last_mut() {
            Some(last) if line.len() - line.trim_start().len() > margin => last.push(line.trim()),
            _ => paragraphs.push(vec![line.trim()]),
        }
    }
    paragraphs
}

fn types(out: &str) -> Vec<(String, String)> {
    let section = out.lines().skip_while(|line| *line != "TYPE SIGNATURES").skip(1);
    let section: Vec<&str> = section.take_while(|line| line.starts_with(' ')).collect();
    let entry = |lines: Vec<&str>| {
        let whole = lines.join(" ");
        whole.split_once(" :: ").map(|(name, ty)| (name.to_owned(), ty.to_owned()))
    };
    paragraphs(&section.join("\n"), 2).into_iter().filter_map(entry).collect()
}

/// Reads `M.hs:3:5-9: error: [GHC-83865] …`. Only deferred errors come as warnings.
fn complaint(lines: &[&str]) -> Option<Complaint> {
    let (head, rest) =
        lines[0].split_once(": error:").or_else(|| lines[0].split_once(": warning:"))?;
    let (start, end) = places(head.split_once(':')?.1)?;
    let mut first = rest.trim_start();
    while let Some((_, after)) = first.strip_prefix('[').and_then(|it| it.split_once(']')) {
        first = after.trim_start();
    }
    let text = [first].iter().chain(&lines[1..]).copied().collect::<Vec<_>>().join("\n");
    // The type checker alone sets its messages out with bullets.
    let bullet = if text.contains('•') { "• " } else { "\n* " };
    let is_of_types = rest.contains("-Wdeferred-type-errors")
        || text.contains(bullet) && !text.to_lowercase().contains("not in scope");
    let paragraph = text.split(bullet).find(|it| !it.trim().is_empty()).unwrap_or_default();
    let message = paragraph.split_whitespace().collect::<Vec<_>>().join(" ");
    Some(Complaint {
        start,
        end,
        topic: if is_of_types { Topic::Types } else { Topic::Reading },
        message,
    })
}

/// Reads `3:5`, `3:5-9` or `(3,5)-(4,9)`.
fn places(span: &str) -> Option<(Place, Place)> {
    let digits = span.split(|it: char| !it.is_ascii_digit()).filter(|it| !it.is_empty());
    let place = |line: u32, column: u32| {
        if line > ADDED_LINES { (line - ADDED_LINES, column) } else { (1, 1) }
    };
    match digits.map(|it| it.parse().ok()).collect::<Option<Vec<u32>>>()?[..] {
        [line, column] => Some((place(line, column), place(line, column))),
        [line, first, last] => Some((place(line, first), place(line, last))),
        [top, first, bottom, last] => Some((place(top, first), place(bottom, last))),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn errors_are_read_with_their_places_and_topics() {
        let err = "
A/B.hs:4:9-11: warning: [GHC-83865] [-Wdeferred-type-errors]
    • Couldn't match ‘Bool’
        with ‘Char’
    • In the expression: not 'x'

A/B.hs:(6,1)-(7,3): error: parse error on input ‘=’
";
        let complaint =
            |start, end, topic, text: &str| Complaint { start, end, topic, message: text.into() };
        let expected = [
            complaint((3, 9), (3, 11), Topic::Types, "Couldn't match ‘Bool’ with ‘Char’"),
            complaint((5, 1), (6, 3), Topic::Reading, "parse error on input ‘=’"),
        ];
        assert_eq!(Reply::read("", err, None).unwrap().complaints, expected);
        assert!(Reply::read("", "ghc: panic!", None).is_err());
    }

    #[test]
    fn a_type_may_take_several_lines() {
        let out = "TYPE SIGNATURES\n  (<+>) ::\n    forall {a}.\n    a -> a\n  x :: Int\nTYPE CONSTRUCTORS\n  data T :: *\n";
        let expected = [("(<+>)", "forall {a}. a -> a"), ("x", "Int")];
        assert_eq!(types(out), expected.map(|(name, ty)| (name.to_owned(), ty.to_owned())));
    }
}
