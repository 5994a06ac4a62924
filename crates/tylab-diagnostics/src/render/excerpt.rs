//! The few lines of a file that a diagnostic shows, shortened and made safe to print.

use std::ops::Range;

use crate::{SourceFile, Span};

/// A line of more bytes is shown only around the marks in it.
pub(super) const LONGEST_LINE: usize = 160;

/// The bytes shown on each side of a mark's start or end in a shortened line.
const CONTEXT: usize = 30;

/// The lines up to the last mark. Those in which no mark starts or ends are left blank.
pub(super) struct Excerpt {
    pub(super) text: String,
    /// The marks, in characters of `text`. None is empty.
    pub(super) ranges: Vec<Range<usize>>,
}

impl Excerpt {
    pub(super) fn new(source: &SourceFile, spans: &[Span]) -> Excerpt {
        let marks: Vec<_> = spans.iter().map(|&span| first_and_last(source, span)).collect();
        let mut points: Vec<usize> = marks.iter().flatten().copied().collect();
        points.sort_unstable();
        points.dedup();
        let line_of = |point: usize| source.line_of(point as u32);
        let mut writer = Writer { source, text: String::new(), length: 0, placed: Vec::new() };
        let mut next_line = 1;
        for in_line in points.chunk_by(|&a, &b| line_of(a) == line_of(b)) {
            let line = line_of(in_line[0]);
            (next_line..line).for_each(|_| writer.push('\n'));
            writer.line(source.line_span(line).range(), in_line);
            next_line = line + 1;
        }
        let place = |point: usize| writer.placed[points.partition_point(|&other| other < point)];
        let ranges = marks.iter().map(|&[first, last]| place(first)..place(last) + 1).collect();
        Excerpt { text: writer.text, ranges }
    }
}

/// The offsets of a span's first and last characters. The end of the file counts as the end of
/// its last line with text.
fn first_and_last(source: &SourceFile, span: Span) -> [usize; 2] {
    let (text, range) = (source.text(), source.clamp(span));
    if range.start == text.len() {
        return [text.trim_end_matches('\n').len(); 2];
    }
    let shown = text[range.clone()].trim_end().char_indices().next_back();
    [range.start, range.start + shown.map_or(0, |(at, _)| at)]
}

struct Writer<'a> {
    source: &'a SourceFile,
    text: String,
    /// The number of characters in `text`.
    length: usize,
    /// Where each point went.
    placed: Vec<usize>,
}

impl Writer<'_> {
    fn push(&mut self, c: char) {
        self.text.push(c);
        self.length += 1;
    }

    fn line(&mut self, line: Range<usize>, points: &[usize]) {
        let text = self.source.text();
        let context = if line.len() > LONGEST_LINE { CONTEXT } else { LONGEST_LINE };
        let mut done = line.start;
        for (index, &point) in points.iter().enumerate() {
            let from = text.floor_char_boundary(point.saturating_sub(context));
            if from > done {
                self.push('…');
            }
            self.copy(from.max(done)..point);
            self.placed.push(self.length);
            let next = points.get(index + 1).copied().unwrap_or(line.end);
            done = text.floor_char_boundary(point + context).min(next);
            self.copy(point..done);
        }
        if done < line.end {
            self.push('…');
        }
        // ariadne draws no mark under trailing white space.
        if points.last().is_some_and(|&point| text[point..line.end].trim_start().is_empty()) {
            self.push('⏎');
        }
        self.push('\n');
    }

    fn copy(&mut self, range: Range<usize>) {
        self.source.text()[range].chars().for_each(|c| self.push(printable(c)));
    }
}

/// A stand-in for a character that would break the line or command the terminal.
pub(super) fn printable(c: char) -> char {
    match c {
        '\t' => c,
        '\0'..='\x1f' => char::from_u32(0x2400 + c as u32).unwrap_or(c),
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        _ => c,
    }
}
