//! Logical lines: continued lines are joined, and C comments are taken out.

use std::ops::Range;

/// Stands in for a comment until macros are expanded, because a comment parts two names.
pub(super) const COMMENT: char = '\0';

/// Tells whether a scan is between quotes. In traditional mode a quote that is not closed, as in
/// the name `x'`, lasts to the end of its line.
#[derive(Default)]
pub(super) struct Quotes {
    open: Option<u8>,
    after_backslash: bool,
}

impl Quotes {
    pub(super) fn step(&mut self, byte: u8) {
        match byte {
            b'"' | b'\'' if self.after_backslash => {}
            b'"' | b'\'' if self.open.is_none() => self.open = Some(byte),
            _ if self.open == Some(byte) => self.open = None,
            _ => {}
        }
        self.after_backslash = byte == b'\\' && !self.after_backslash;
    }

    pub(super) fn are_open(&self) -> bool {
        self.open.is_some()
    }

    pub(super) fn in_string(&self) -> bool {
        self.open == Some(b'"')
    }
}

/// The length of the C name at the start of `text`, or zero.
pub(super) fn name_length(text: &str) -> usize {
    if text.starts_with(|c: char| c.is_ascii_digit()) {
        return 0;
    }
    text.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count()
}

pub(super) fn is_blank(c: char) -> bool {
    c == COMMENT || c.is_ascii_whitespace()
}

/// The name at the start of `text`, after any blanks, and what follows it.
pub(super) fn split_name(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches(is_blank);
    text.split_at(name_length(text))
}

/// One logical line, without its line end.
#[derive(Default)]
pub(super) struct Line {
    pub(super) text: String,
    /// What it takes of the file, with its line end.
    pub(super) extent: Range<usize>,
    /// Where a comment starts that the file does not close.
    pub(super) open_comment: Option<usize>,
    /// Where each unbroken run starts, in `text` and in the file.
    runs: Vec<(usize, usize)>,
}

impl Line {
    pub(super) fn read(file: &str, start: usize) -> Line {
        let mut line = Line { extent: start..start, ..Line::default() };
        line.read_on(file);
        line
    }

    /// Joins the next line to this one, for the arguments of a macro.
    pub(super) fn extend(&mut self, file: &str) {
        self.push_run(" ", self.extent.end.saturating_sub(1));
        self.read_on(file);
    }

    fn read_on(&mut self, file: &str) {
        let bytes = file.as_bytes();
        let (mut run, mut at, mut quotes) = (self.extent.end, self.extent.end, Quotes::default());
        // Without a backslash or a star, nothing continues the line or starts a comment.
        let special = memchr::memchr3(b'\n', b'\\', b'*', &bytes[at..]).map(|length| at + length);
        if special.is_none_or(|found| bytes[found] == b'\n') {
            at = special.unwrap_or(bytes.len());
        }
        while at < bytes.len() && bytes[at] != b'\n' {
            if let Some(length) = continuation(&bytes[at..]) {
                self.push_run(&file[run..at], run);
                at += length;
                run = at;
            } else if !quotes.are_open() && bytes[at..].starts_with(b"/*") {
                self.push_run(&file[run..at], run);
                self.push_run(COMMENT.encode_utf8(&mut [0; 1]), at);
                let length = file[at + 2..].find("*/");
                self.open_comment = length.is_none().then_some(at);
                at = length.map_or(file.len(), |length| at + length + 4);
                run = at;
            } else {
                quotes.step(bytes[at]);
                at += 1;
            }
        }
        self.push_run(&file[run..at], run);
        self.extent.end = (at + 1).min(file.len());
    }

    fn push_run(&mut self, text: &str, offset: usize) {
        self.runs.push((self.text.len(), offset));
        self.text.push_str(text);
    }

    fn run_at(&self, offset: usize) -> usize {
        self.runs.partition_point(|&(start, _)| start <= offset) - 1
    }

    /// Where a part of `text` stands in the file.
    pub(super) fn in_file(&self, part: Range<usize>) -> Range<usize> {
        let place = |offset: usize| {
            let (start, in_file) = self.runs[self.run_at(offset)];
            in_file + offset - start
        };
        place(part.start)..if part.is_empty() { place(part.start) } else { place(part.end - 1) + 1 }
    }

    /// A part of `text` as unbroken runs, each with its offset in the file, and without comments.
    pub(super) fn runs_of(&self, part: Range<usize>) -> impl Iterator<Item = (&str, usize)> {
        let overlapping = self.run_at(part.start)..=self.run_at(part.end);
        overlapping.filter_map(move |run| {
            let (start, in_file) = self.runs[run];
            let end = self.runs.get(run + 1).map_or(self.text.len(), |next| next.0);
            let from = start.max(part.start);
            let text = self.text.get(from..end.min(part.end))?;
            (!text.trim_matches(COMMENT).is_empty()).then_some((text, in_file + from - start))
        })
    }
}

/// The length of the backslash and line end at the start of `bytes`. Blanks may stand between.
fn continuation(bytes: &[u8]) -> Option<usize> {
    let rest = bytes.strip_prefix(b"\\")?;
    let blanks = rest.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    (rest.get(blanks) == Some(&b'\n')).then_some(blanks + 2)
}
