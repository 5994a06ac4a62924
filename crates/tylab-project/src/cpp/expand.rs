//! Expanding the macros of one logical line.
//!
//! Traditional mode works on text. A macro's body, with its arguments put in as they are written,
//! is scanned again, and a call may begin in a body and end after it.

use std::ops::Range;

use tylab_diagnostics::{Code, SourceFile};

use super::lines::{COMMENT, Line, Quotes, is_blank, name_length};
use super::macros::{Macro, Macros};
use crate::codes;
use crate::limits;

/// What a part of a line expands to.
pub(super) struct Replacement {
    pub(super) part: Range<usize>,
    pub(super) text: String,
}

/// Why a line could not be expanded.
pub(super) struct Fault {
    pub(super) code: Code,
    pub(super) part: Range<usize>,
    pub(super) message: String,
}

/// The body of a macro that is being scanned.
struct Body<'a> {
    name: &'a str,
    text: String,
    at: usize,
}

pub(super) struct Expander<'a> {
    macros: &'a Macros,
    file: &'a SourceFile,
    /// The file's text without prose, if a call may go on over later lines. A directive's may not.
    code: Option<&'a str>,
    budget: &'a mut usize,
    line: &'a mut Line,
    at: usize,
    bodies: Vec<Body<'a>>,
    /// The outermost call, while it is being expanded.
    current: Option<Replacement>,
}

impl<'a> Expander<'a> {
    pub(super) fn new(
        macros: &'a Macros,
        file: &'a SourceFile,
        code: Option<&'a str>,
        budget: &'a mut usize,
        line: &'a mut Line,
    ) -> Expander<'a> {
        Expander { macros, file, code, budget, line, at: 0, bodies: Vec::new(), current: None }
    }

    /// The calls in the line from the offset `start` on, in order.
    pub(super) fn run(mut self, start: usize) -> Result<Vec<Replacement>, Fault> {
        self.at = start;
        let (mut done, mut quotes, mut after_defined) = (Vec::new(), Quotes::default(), false);
        let mut token = String::new();
        loop {
            self.leave_finished_bodies();
            if self.bodies.is_empty() {
                let finished = self.current.take();
                done.extend(finished.map(|it| Replacement { part: it.part.start..self.at, ..it }));
            }
            let start = self.at;
            let Some(first) = self.rest().chars().next() else { return Ok(done) };
            let length = name_length(self.rest());
            token.clear();
            token.push_str(&self.rest()[..length.max(first.len_utf8())]);
            self.advance(token.len());
            quotes.step(token.as_bytes()[0]);
            let may_be_macro = length > 0 && !quotes.are_open() && !after_defined;
            if length > 0 {
                after_defined = self.code.is_none() && token == "defined";
            }
            if may_be_macro && self.is_call(&token) {
                let part = start..self.at;
                self.current.get_or_insert(Replacement { part, text: String::new() });
                self.call(&token)?;
            } else if let Some(current) = &mut self.current {
                current.text.push_str(&token);
            }
        }
    }

    fn rest(&self) -> &str {
        self.bodies.last().map_or(&self.line.text[self.at..], |body| &body.text[body.at..])
    }

    fn advance(&mut self, length: usize) {
        *self.bodies.last_mut().map_or(&mut self.at, |body| &mut body.at) += length;
    }

    fn leave_finished_bodies(&mut self) {
        while self.bodies.last().is_some_and(|body| body.at == body.text.len()) {
            self.bodies.pop();
        }
    }

    /// A macro with parameters is an ordinary name unless a `(` comes next.
    fn is_call(&self, name: &str) -> bool {
        if self.macros.get(name).is_none_or(|(_, definition)| definition.arity.is_none()) {
            return self.macros.has(name);
        }
        let bodies = self.bodies.iter().rev().map(|body| &body.text[body.at..]);
        let later_lines = self.code.map(|code| &code[self.line.extent.end..]);
        let ahead = bodies.chain([&self.line.text[self.at..]]).chain(later_lines);
        ahead.flat_map(str::chars).find(|&c| !is_blank(c)) == Some('(')
    }

    fn call(&mut self, name: &str) -> Result<(), Fault> {
        let (name, text) = match self.macros.get(name) {
            Some((name, definition)) => (name, self.apply(name, definition)?),
            None if name == "__LINE__" => {
                let offset = self.line.in_file(self.at..self.at).start;
                ("", self.file.line_of(offset as u32).to_string())
            }
            None => ("", format!("{:?}", self.file.path())),
        };
        self.bodies.push(Body { name, text, at: 0 });
        Ok(())
    }

    fn apply(&mut self, name: &str, definition: &Macro) -> Result<String, Fault> {
        let arguments = match definition.arity {
            Some(arity) => self.arguments(name, arity)?,
            None if self.bodies.iter().any(|body| body.name == name) => {
                let message = format!("the macro `{name}` expands to itself");
                return Err(self.fault(codes::BAD_DIRECTIVE, message));
            }
            None => Vec::new(),
        };
        if self.bodies.len() >= limits::MACRO_DEPTH {
            let limit = limits::MACRO_DEPTH;
            let message = format!("macros are nested more than {limit} deep, the last is `{name}`");
            return Err(self.fault(codes::PREPROCESSOR_LIMIT, message));
        }
        let text = definition.applied(&arguments, self.budget);
        text.ok_or_else(|| self.fault(codes::PREPROCESSOR_LIMIT, over_budget()))
    }

    fn arguments(&mut self, name: &str, arity: usize) -> Result<Vec<String>, Fault> {
        let (mut arguments, mut argument) = (Vec::new(), String::new());
        let (mut depth, mut quotes) = (0usize, Quotes::default());
        loop {
            let Some(c) = self.next_character() else {
                let message = format!("the arguments of the macro `{name}` lack their `)`");
                let fault = self.fault(codes::BAD_DIRECTIVE, message);
                let part = self.current.as_ref().map_or(0..0, |call| call.part.clone());
                return Err(Fault { part, ..fault });
            };
            quotes.step(u8::try_from(c).unwrap_or(b' '));
            match (c, depth) {
                (COMMENT, _) => {}
                ('(', 0) => depth = 1,
                (_, 0) => {}
                _ if quotes.are_open() => argument.push(c),
                (',', 1) => arguments.push(std::mem::take(&mut argument)),
                (')', 1) => break,
                _ => {
                    depth = depth + usize::from(c == '(') - usize::from(c == ')');
                    argument.push(c);
                }
            }
        }
        if arity > 0 || !argument.chars().all(is_blank) {
            arguments.push(argument);
        }
        if arguments.len() != arity {
            let (given, plural) = (arguments.len(), if arity == 1 { "" } else { "s" });
            let message = format!("the macro `{name}` takes {arity} argument{plural}, not {given}");
            return Err(self.fault(codes::BAD_DIRECTIVE, message));
        }
        Ok(arguments)
    }

    fn next_character(&mut self) -> Option<char> {
        self.leave_finished_bodies();
        if self.rest().is_empty() {
            let code = self.code.filter(|code| self.line.extent.end < code.len())?;
            self.line.extend(code);
        }
        let next = self.rest().chars().next()?;
        self.advance(next.len_utf8());
        Some(next)
    }

    fn fault(&self, code: Code, message: String) -> Fault {
        let start = self.current.as_ref().map_or(self.at, |call| call.part.start);
        Fault { code, part: start..self.at, message }
    }
}

pub(super) fn over_budget() -> String {
    let limit = limits::PREPROCESSED_SIZE >> 20;
    format!("macros and included files add more than {limit} MiB to this module")
}
