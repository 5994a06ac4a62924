//! Diagnostics and edits as a person reads them.

mod excerpt;

use std::fmt;

use ariadne::{Color, Config, Fmt, Report, ReportKind, Source};

use self::excerpt::Excerpt;
use crate::{Diagnostic, FileId, Fix, SourceFile, Sources, Span};

/// Messages, labels and notes are cut after this many characters.
const LONGEST_MESSAGE: usize = 2_000;

/// Ends a place in a heading. What ariadne adds after it counts in the excerpt, not in the file.
const END_OF_PLACE: char = '\0';

/// Draws diagnostics with the lines that they speak of.
///
/// ```
/// use tylab_diagnostics::{Code, Diagnostic, FileId, Renderer, SourceFile, Span};
///
/// let file = SourceFile::new(FileId::new("Demo.hs"), "x = not 'a'\n");
/// let error = Diagnostic::error(Code::new("T0001"), Span::new(file.id(), 8, 11), "not a Bool");
/// assert!(Renderer::new().render(&error, &file).contains("Demo.hs:1:9"));
/// ```
#[derive(Clone, Copy, Default, Debug)]
pub struct Renderer {
    colour: bool,
}

impl Renderer {
    /// A renderer of plain text.
    pub fn new() -> Renderer {
        Renderer::default()
    }

    /// Whether to use a terminal's colours.
    #[must_use]
    pub fn colour(self, colour: bool) -> Renderer {
        Renderer { colour }
    }

    /// The diagnostic, ending in a newline. A label in a file that `sources` lacks becomes a note.
    pub fn render(&self, diagnostic: &Diagnostic, sources: &dyn Sources) -> String {
        let (kind, colour) = match diagnostic.is_error() {
            true => ("error", Color::Red),
            false => ("warning", Color::Yellow),
        };
        let heading = format!("{kind}[{}]", diagnostic.code);
        let mut report = Report::build(ReportKind::Custom(&heading, colour), (0, 0..0))
            .with_config(Config::new().with_color(self.colour).with_tab_width(8))
            .with_message(tidy(&diagnostic.message));
        let (mut excerpts, mut notes) = (Excerpts(Vec::new()), Vec::new());
        for (file, marks) in marks_by_file(diagnostic) {
            let Some(source) = sources.source(file) else {
                notes.extend(marks.iter().filter_map(|mark| mark.1.map(tidy)));
                continue;
            };
            let spans: Vec<Span> = marks.iter().map(|mark| mark.0).collect();
            let excerpt = Excerpt::new(source, &spans);
            let mut marks: Vec<_> = marks.into_iter().zip(excerpt.ranges).collect();
            marks.sort_by_key(|(_, range)| (range.end, std::cmp::Reverse(range.start)));
            for ((span, message), range) in marks {
                let blamed = span == diagnostic.span;
                let mut label = ariadne::Label::new((excerpts.0.len(), range))
                    .with_message(
                        message.map_or_else(|| "here".to_owned(), |m| tidy(m).replace('\n', " ")),
                    )
                    .with_priority(i32::from(blamed));
                if self.colour {
                    label = label.with_color(if blamed { colour } else { Color::Blue });
                }
                report.add_label(label);
            }
            let at = source.position(spans[0].start());
            let place = format!("{}:{}:{}{END_OF_PLACE}", tidy(file.path()), at.line, at.column);
            excerpts.0.push((place, Source::from(excerpt.text)));
        }
        notes.extend(diagnostic.notes.iter().map(|note| tidy(note)));
        let mut drawn = Vec::new();
        report.finish().write(excerpts, &mut drawn).expect("writing to memory succeeds");
        let drawn = String::from_utf8_lossy(&drawn);
        let notes = notes.iter().map(|note| self.remark("note", note));
        let fixes = diagnostic.fixes.iter().map(|fix| self.remark("fix", &show_fix(fix, sources)));
        drawn.lines().map(|line| self.finish_line(line)).chain(notes).chain(fixes).collect()
    }

    /// A line under the frame, whose further lines hang under its first word.
    fn remark(&self, kind: &str, text: &str) -> String {
        let hanging = format!("\n{}", " ".repeat(kind.len() + 4));
        let kind = format!("{kind}:").fg(self.colour.then_some(Color::Cyan));
        format!("  {kind} {}\n", text.replace('\n', &hanging))
    }

    /// The diagnostic on one line, for when there are too many to draw.
    pub fn render_briefly(&self, diagnostic: &Diagnostic, sources: &dyn Sources) -> String {
        let span = diagnostic.span;
        let at = sources.source(span.file()).map(|source| source.position(span.start()));
        let at = at.map_or_else(String::new, |at| format!(":{}:{}", at.line, at.column));
        let (path, code, message) = (span.file().path(), diagnostic.code, &diagnostic.message);
        let kind = if diagnostic.is_error() { "error" } else { "warning" };
        tidy(&format!("{path}{at}: {kind}[{code}]: {message}")).replace('\n', " ") + "\n"
    }

    fn finish_line(&self, line: &str) -> String {
        let mut line = match line.split_once(END_OF_PLACE) {
            Some((place, rest)) => place.to_owned() + rest.trim_start_matches(|c| c != ' '),
            None => line.trim_end().to_owned(),
        };
        // ariadne colours a custom heading whatever its configuration says.
        while let Some(start) = line.find('\x1b').filter(|_| !self.colour) {
            let end = line[start..].find('m').map_or(line.len(), |length| start + length + 1);
            line.replace_range(start..end, "");
        }
        line + "\n"
    }
}

type Mark<'a> = (Span, Option<&'a str>);

/// The places to mark, the blamed one first.
fn marks_by_file(diagnostic: &Diagnostic) -> Vec<(FileId, Vec<Mark<'_>>)> {
    let mut marks: Vec<Mark<'_>> =
        diagnostic.labels.iter().map(|label| (label.span, Some(label.message.as_str()))).collect();
    match marks.iter().position(|mark| mark.0 == diagnostic.span) {
        Some(blamed) => marks[..=blamed].rotate_right(1),
        None => marks.insert(0, (diagnostic.span, None)),
    }
    let mut files: Vec<(FileId, Vec<Mark<'_>>)> = Vec::new();
    for mark in marks {
        match files.iter_mut().find(|(file, _)| *file == mark.0.file()) {
            Some((_, others)) => others.push(mark),
            None => files.push((mark.0.file(), vec![mark])),
        }
    }
    files
}

/// A fix's title and, if it changes one short line, that line as it would be.
fn show_fix(fix: &Fix, sources: &dyn Sources) -> String {
    let mended_line = || {
        let whole = fix.edits.iter().map(|edit| edit.span).reduce(Span::to)?;
        let source = sources.source(whole.file())?;
        let line = source.line_span(source.line_of(whole.start()));
        if !line.contains(whole) || line.range().len() > excerpt::LONGEST_LINE {
            return None;
        }
        let mut edits = fix.edits.clone();
        for edit in &mut edits {
            let (start, end) = (edit.span.start() - line.start(), edit.span.end() - line.start());
            edit.span = Span::new(source.id(), start, end);
        }
        let mended = SourceFile::new(source.id(), source.slice(line)).edited(&edits)?;
        let mended = mended.text().trim().replace('\t', " ");
        (!mended.is_empty() && !mended.contains('\n')).then(|| tidy(&mended))
    };
    match mended_line() {
        Some(line) => format!("{}\n  {line}", tidy(&fix.title)),
        None => tidy(&fix.title),
    }
}

/// Cuts a huge text, and keeps what a program holds from steering the terminal.
fn tidy(text: &str) -> String {
    let shown = text.chars().map(|c| if c == '\n' { c } else { excerpt::printable(c) });
    let mut tidied: String = shown.take(LONGEST_MESSAGE).collect();
    if text.chars().nth(LONGEST_MESSAGE).is_some() {
        tidied.push('…');
    }
    tidied
}

struct Excerpts(Vec<(String, Source)>);

impl ariadne::Cache<usize> for Excerpts {
    type Storage = String;

    fn fetch(&mut self, index: &usize) -> Result<&Source, impl fmt::Debug> {
        self.0.get(*index).map(|(_, lines)| lines).ok_or("no such excerpt")
    }

    fn display<'a>(&self, index: &'a usize) -> Option<impl fmt::Display + 'a> {
        self.0.get(*index).map(|(place, _)| place.clone())
    }
}

/// What changed from `old` to `new`, as `patch` reads it; empty if nothing did.
pub fn unified_diff(old: &SourceFile, new: &SourceFile) -> String {
    let diff = similar::TextDiff::from_lines(old.text(), new.text());
    diff.unified_diff().header(old.path(), new.path()).to_string()
}
