//! A file's text, highlighted, with every engine's errors marked in place.

use std::collections::BTreeMap;
use std::ops::Range;

use tylab_diagnostics::{Diagnostic, Phase};
use tylab_driver::Language;
use tylab_syntax::geomlab;

use super::ComparedFile;
use crate::Checker;
use crate::escape::html;

/// What a byte of the source looks like.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
struct Look {
    ink: Ink,
    is_marked: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Default)]
enum Ink {
    #[default]
    Plain,
    Comment,
    Keyword,
    Constructor,
    Literal,
}

/// An error, and the engines that report just that.
type Shared<'a> = (&'a Diagnostic, Vec<String>);

pub(super) fn listing(engines: &[Checker], file: &ComparedFile, number: usize) -> String {
    let (text, notes) = (file.source.text(), notes_by_line(engines, file));
    let mut looks = vec![Look::default(); text.len()];
    for (range, ink) in inks(file) {
        looks[range].iter_mut().for_each(|look| look.ink = ink);
    }
    for (error, _) in notes.values().flatten() {
        looks.get_mut(error.span.range()).into_iter().flatten().for_each(|it| it.is_marked = true);
    }
    let (mut out, mut start) = (String::new(), 0);
    let last = notes.keys().next_back().map_or(0, |line| *line as usize).max(text.lines().count());
    for (line, content) in (1..).zip(text.split('\n').take(last)) {
        let code = painted(content, &looks[start..start + content.len()]);
        out += &format!("<div id=\"f{number}-{line}\"><i>{line}</i><code>{code}</code></div>\n");
        out.extend(notes.get(&line).into_iter().flatten().map(|shared| note(file, shared)));
        start += content.len() + 1;
    }
    format!(r#"<div class="source">{out}</div>"#)
}

fn notes_by_line<'a>(
    engines: &[Checker],
    file: &'a ComparedFile,
) -> BTreeMap<u32, Vec<Shared<'a>>> {
    let mut notes: BTreeMap<u32, Vec<Shared<'_>>> = BTreeMap::new();
    for (engine, reading) in engines.iter().zip(&file.readings) {
        let errors = reading.iter().flat_map(|it| &it.errors);
        for error in errors.filter(|it| it.span.file() == file.source.id()) {
            let here = notes.entry(file.source.position(error.span.start()).line).or_default();
            match here
                .iter_mut()
                .find(|(it, _)| it.span == error.span && it.message == error.message)
            {
                Some((_, engines)) => engines.push(engine.to_string()),
                None => here.push((error, vec![engine.to_string()])),
            }
        }
    }
    notes
}

fn note(file: &ComparedFile, (error, engines): &Shared<'_>) -> String {
    let class = if error.code.phase() == Phase::Unsupported { "unsupported" } else { "rejected" };
    let (engines, message) = (html(&engines.join(" ")), html(&error.message));
    let (code, column) = (error.code, file.source.position(error.span.start()).column);
    format!(
        "<p class=\"{class}\"><b>{engines}</b> {message} <small>column {column}, {code}</small></p>\n"
    )
}

fn painted(text: &str, looks: &[Look]) -> String {
    let (mut out, mut start) = (String::new(), 0);
    for run in looks.chunk_by(Look::eq) {
        let piece = html(text.get(start..start + run.len()).unwrap_or_default());
        let piece = match run[0].ink {
            Ink::Plain => piece,
            Ink::Comment => format!("<span class=c>{piece}</span>"),
            Ink::Keyword => format!("<span class=k>{piece}</span>"),
            Ink::Constructor => format!("<span class=t>{piece}</span>"),
            Ink::Literal => format!("<span class=l>{piece}</span>"),
        };
        out += &if run[0].is_marked { format!("<mark>{piece}</mark>") } else { piece };
        start += run.len();
    }
    out
}

/// A literate file stays plain, since the bare lexer would take its prose for code.
fn inks(file: &ComparedFile) -> Vec<(Range<usize>, Ink)> {
    let text = file.source.text();
    match file.language {
        Language::GeomLab => {
            geomlab::tokens(text).map(|it| (it.range(), geomlab_ink(it.kind()))).collect()
        }
        _ if file.path().ends_with(".lhs") => Vec::new(),
        _ => tylab_syntax::tokens(text).map(|it| (it.range(), haskell_ink(it.kind()))).collect(),
    }
}

fn haskell_ink(kind: tylab_syntax::SyntaxKind) -> Ink {
    use tylab_syntax::SyntaxKind::*;
    match kind {
        Comment | Pragma => Ink::Comment,
        ConId | ConSym => Ink::Constructor,
        IntegerToken | FloatToken | CharToken | StringToken => Ink::Literal,
        _ if kind.is_keyword() => Ink::Keyword,
        _ => Ink::Plain,
    }
}

fn geomlab_ink(kind: geomlab::SyntaxKind) -> Ink {
    use geomlab::SyntaxKind::*;
    match kind {
        Comment => Ink::Comment,
        AtomToken => Ink::Constructor,
        NumberToken | StringToken => Ink::Literal,
        _ if (DefineKeyword..=WhenKeyword).contains(&kind) => Ink::Keyword,
        _ => Ink::Plain,
    }
}
