//! Going through a file line by line, and obeying its directives.

use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::{Code, Diagnostic, FileId, Phase, SourceFile, Span};

use super::expand::{Expander, Fault, Replacement, over_budget};
use super::lines::{COMMENT, Line, is_blank, split_name};
use super::map::Origin;
use super::output::{Output, span};
use super::{Invocation, Preprocessed, condition, predefined};
use crate::codes;
use crate::files::{file_id, path_of};
use crate::limits::{self, recurse};

/// What an `#include` costs beyond the file's size, so that empty files cannot multiply for ever.
const COST_OF_INCLUDE: usize = 1 << 10;

const BEGIN_CODE: &str = "\\begin{code}";
const END_CODE: &str = "\\end{code}";

/// An `#if` whose `#endif` has not come yet.
struct Conditional {
    start: Span,
    is_active: bool,
    /// Whether no later branch can be taken.
    is_settled: bool,
    has_else: bool,
}

/// A file that is being read.
struct Reading<'a> {
    file: &'a SourceFile,
    /// Its text without prose.
    code: &'a str,
    conditionals: Vec<Conditional>,
}

impl Reading<'_> {
    fn is_active(&self) -> bool {
        self.conditionals.last().is_none_or(|conditional| conditional.is_active)
    }

    fn span_of(&self, line: &Line) -> Span {
        span(self.file.id(), line.in_file(0..line.text.len()))
    }
}

pub(super) struct Preprocessor<'a> {
    invocation: Invocation<'a>,
    output: Output,
    /// By path.
    included: FxHashMap<&'static str, SourceFile>,
    /// The files with `#pragma once`.
    once: FxHashSet<FileId>,
    /// How many bytes macros and included files may still add.
    budget: usize,
    is_over_limit: bool,
    include_depth: usize,
    /// Whether plain text would be prose here, in a literate module.
    is_in_prose: bool,
}

impl<'a> Preprocessor<'a> {
    pub(super) fn new(invocation: Invocation<'a>) -> Preprocessor<'a> {
        Preprocessor {
            invocation,
            output: Output::default(),
            included: FxHashMap::default(),
            once: FxHashSet::default(),
            budget: limits::PREPROCESSED_SIZE,
            is_over_limit: false,
            include_depth: 0,
            is_in_prose: false,
        }
    }

    pub(super) fn run(mut self, file: &SourceFile, code: Option<&str>) -> Preprocessed {
        self.is_in_prose = code.is_some();
        self.read(file, code.unwrap_or(file.text()));
        let mut included: Vec<SourceFile> = self.included.into_values().collect();
        included.sort_by_key(SourceFile::path);
        self.output.finish(file.id(), included)
    }

    fn read(&mut self, file: &SourceFile, code: &str) {
        let (mut reading, mut at) = (Reading { file, code, conditionals: Vec::new() }, 0);
        while at < code.len() {
            let mut line = Line::read(code, at);
            let is_directive = line.text.starts_with('#') && is_directive(&line.text[1..]);
            if is_directive {
                self.output.blank(file, line.extent.clone());
                self.directive(&mut reading, &mut line);
            } else {
                self.text(&reading, &mut line);
            }
            if let Some(start) = line.open_comment {
                let message = "the preprocessor takes this for a C comment, which never ends";
                self.error(codes::BAD_DIRECTIVE, span(file.id(), start..start + 2), message);
            }
            at = line.extent.end;
        }
        if let Some(open) = reading.conditionals.last() {
            self.error(codes::BAD_DIRECTIVE, open.start, "this conditional has no `#endif`");
        }
    }

    fn text(&mut self, reading: &Reading<'_>, line: &mut Line) {
        let (file, extent) = (reading.file, line.extent.clone());
        let (written, code) = (&file.text()[extent.clone()], &reading.code[extent.clone()]);
        let is_prose = written != code && code.trim().is_empty();
        let is_fence = is_prose && (written.trim() == BEGIN_CODE || written.starts_with(END_CODE));
        if is_fence {
            self.is_in_prose = written.starts_with(END_CODE);
        }
        if is_fence && !reading.is_active() {
            // Prose is told from code before directives are obeyed, so a skipped fence counts.
            self.output.push(written, Origin::Blanked, span(file.id(), extent));
        } else if !reading.is_active() {
            self.output.blank(file, extent);
        } else if is_prose {
            self.output.push(written, Origin::Copied, span(file.id(), extent));
        } else {
            if written.starts_with('>') && line.text.starts_with(' ') {
                line.text.replace_range(..1, ">");
            }
            let replacements = self.expand(file, Some(reading.code), line, 0);
            self.output.line(file, line, &replacements.unwrap_or_default());
        }
    }

    fn expand(
        &mut self,
        file: &SourceFile,
        code: Option<&str>,
        line: &mut Line,
        start: usize,
    ) -> Option<Vec<Replacement>> {
        if self.is_over_limit {
            return None;
        }
        if !self.invocation.macros.occur_in(&line.text[start..]) {
            return Some(Vec::new());
        }
        match Expander::new(&self.invocation.macros, file, code, &mut self.budget, line).run(start)
        {
            Ok(replacements) => Some(replacements),
            Err(Fault { code, part, message }) => {
                self.error(code, span(file.id(), line.in_file(part)), message);
                None
            }
        }
    }

    /// A directive from the offset `start` on, with its macros expanded.
    fn expanded(&mut self, file: &SourceFile, line: &mut Line, start: usize) -> Option<String> {
        let (mut text, mut copied) = (String::new(), start);
        for replacement in self.expand(file, None, line, start)? {
            text.extend([&line.text[copied..replacement.part.start], &replacement.text]);
            copied = replacement.part.end;
        }
        Some(text + &line.text[copied..])
    }

    fn directive(&mut self, reading: &mut Reading<'_>, line: &mut Line) {
        let (text, place) = (line.text.clone(), reading.span_of(line));
        let (name, rest) = split_name(&text[1..]);
        let start = text.len() - rest.len();
        let remark = || format!("`#{name} {}`", rest.replace(COMMENT, "").trim());
        match name {
            "if" | "ifdef" | "ifndef" => {
                let is_reached = reading.is_active();
                let is_active = is_reached && self.holds(reading, line, name, start);
                let is_settled = is_active || !is_reached;
                let conditional =
                    Conditional { start: place, is_active, is_settled, has_else: false };
                reading.conditionals.push(conditional);
            }
            "elif" | "elifdef" | "elifndef" | "else" | "endif" => {
                self.next_branch(reading, line, name, start);
            }
            _ if !reading.is_active() => {}
            "define" => {
                if let Err(message) = self.invocation.macros.define(rest) {
                    self.error(codes::BAD_DIRECTIVE, place, message);
                }
            }
            "undef" => self.invocation.macros.undefine(split_name(rest).0),
            "include" => self.include(reading.file, line, start, place),
            "error" => {
                let message = format!("the preprocessor reaches {}", remark());
                self.error(codes::ERROR_DIRECTIVE, place, message);
            }
            "warning" => {
                let message = format!("the preprocessor reaches {}", remark());
                self.output.report(Diagnostic::warning(codes::ERROR_DIRECTIVE, place, message));
            }
            "pragma" if split_name(rest).0 == "once" => _ = self.once.insert(reading.file.id()),
            _ => {}
        }
    }

    fn next_branch(
        &mut self,
        reading: &mut Reading<'_>,
        line: &mut Line,
        name: &str,
        start: usize,
    ) {
        let place = reading.span_of(line);
        let Some(mut open) = reading.conditionals.pop() else {
            return self.error(codes::BAD_DIRECTIVE, place, format!("this `#{name}` has no `#if`"));
        };
        if name == "endif" {
            return;
        }
        if open.has_else {
            let message = format!("this `#{name}` comes after the `#else` of its conditional");
            self.error(codes::BAD_DIRECTIVE, place, message);
        }
        open.has_else |= name == "else";
        open.is_active = match name {
            _ if open.is_settled => false,
            "else" => true,
            _ => self.holds(reading, line, &name["el".len()..], start),
        };
        open.is_settled |= open.is_active;
        reading.conditionals.push(open);
    }

    /// Whether the condition of an `if`, `ifdef` or `ifndef` holds. A faulty one does not.
    fn holds(&mut self, reading: &Reading<'_>, line: &mut Line, name: &str, start: usize) -> bool {
        let answer = match (name, split_name(&line.text[start..]).0) {
            ("if", _) => match self.expanded(reading.file, line, start) {
                Some(text) => condition::holds(&text, &self.invocation.macros),
                None => Ok(false),
            },
            (_, "") => Err(format!("`#{name}` needs the name of a macro")),
            (_, subject) => Ok(self.invocation.macros.has(subject) == (name == "ifdef")),
        };
        answer.unwrap_or_else(|message| {
            self.error(codes::BAD_DIRECTIVE, reading.span_of(line), message);
            false
        })
    }

    fn include(&mut self, file: &SourceFile, line: &mut Line, start: usize, place: Span) {
        let written = match header_name(&line.text[start..]) {
            _ if self.is_over_limit => None,
            Some(_) => Some(line.text[start..].to_owned()),
            None => self.expanded(file, line, start),
        };
        let Some(written) = written else { return };
        let Some((name, is_system)) = header_name(&written) else {
            let message = "`#include` needs the name of a file, as \"FILE\" or <FILE>";
            return self.error(codes::BAD_DIRECTIVE, place, message);
        };
        let includer = path_of(file.id());
        let beside = includer.parent().filter(|_| !is_system);
        let mut folders =
            beside.into_iter().chain(self.invocation.include_folders.iter().map(AsRef::as_ref));
        let found = folders.find_map(|folder: &Path| self.header_at(&folder.join(name)));
        if let Some(header) = found {
            self.enter(header, place);
        } else if !predefined::include(name, &mut self.invocation.macros) {
            self.output.report(not_found(name, is_system || self.invocation.lacks_headers, place));
        }
    }

    fn header_at(&self, path: &Path) -> Option<SourceFile> {
        let known = self.included.get(file_id(path).path());
        known.cloned().or_else(|| (self.invocation.read)(path))
    }

    fn enter(&mut self, header: SourceFile, place: Span) {
        if self.once.contains(&header.id()) {
            return;
        }
        if self.include_depth >= limits::INCLUDE_DEPTH {
            let message =
                format!("files include each other more than {} deep", limits::INCLUDE_DEPTH);
            return self.error(codes::PREPROCESSOR_LIMIT, place, message);
        }
        let Some(budget) = self.budget.checked_sub(header.text().len() + COST_OF_INCLUDE) else {
            return self.error(codes::PREPROCESSOR_LIMIT, place, over_budget());
        };
        self.budget = budget;
        self.included.entry(header.path()).or_insert_with(|| header.clone());
        let (outer, was_in_prose) = (self.output.through, std::mem::take(&mut self.is_in_prose));
        self.output.through = outer.or(Some(place));
        self.output.end_line(place);
        if was_in_prose {
            self.output.push(&format!("{BEGIN_CODE}\n"), Origin::Expanded, place);
        }
        self.include_depth += 1;
        recurse(|| self.read(&header, header.text()));
        self.include_depth -= 1;
        self.output.end_line(place);
        if was_in_prose {
            self.output.push(&format!("{END_CODE}\n"), Origin::Expanded, place);
        }
        (self.output.through, self.is_in_prose) = (outer, was_in_prose);
    }

    fn error(&mut self, code: Code, place: Span, message: impl Into<String>) {
        self.is_over_limit |= code.phase() == Phase::Limit;
        self.output.report(Diagnostic::error(code, place, message));
    }
}

/// Whether a line is a directive, given what follows its `#`. Any other is text, such as `#-}`.
fn is_directive(after_hash: &str) -> bool {
    match split_name(after_hash) {
        ("", rest) => rest.chars().next().is_none_or(|first| first.is_ascii_digit()),
        (name, _) => matches!(
            name,
            "if" | "ifdef"
                | "ifndef"
                | "elif"
                | "elifdef"
                | "elifndef"
                | "else"
                | "endif"
                | "define"
                | "undef"
                | "include"
                | "error"
                | "warning"
                | "pragma"
                | "line"
                | "ident"
        ),
    }
}

/// The file that follows `#include`, and whether it is in angle brackets.
fn header_name(text: &str) -> Option<(&str, bool)> {
    match text.trim_start_matches(is_blank).split_at_checked(1)? {
        ("\"", rest) => Some((rest.split_once('"')?.0, false)),
        ("<", rest) => Some((rest.split_once('>')?.0, true)),
        _ => None,
    }
}

fn not_found(name: &str, may_exist_elsewhere: bool, place: Span) -> Diagnostic {
    if may_exist_elsewhere {
        let message = format!("tylab does not have the header `{name}`");
        Diagnostic::error(codes::ABSENT_HEADER, place, message)
            .note("it may come from the system, from another package, or from a step of the build")
    } else {
        Diagnostic::error(
            codes::MISSING_HEADER,
            place,
            format!("there is no file `{name}` to include"),
        )
        .note("it is looked for beside the file that includes it, and in the `include-dirs`")
    }
}
