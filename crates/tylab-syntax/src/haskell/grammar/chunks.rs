//! Parsing a module in pieces that can go to different threads.
//!
//! A piece starts at a line that looks like the start of a declaration. The guess may be wrong, in
//! a comment for instance, so a piece counts only if the parse before it ends in exactly the state
//! that the piece assumed. Otherwise that stretch is parsed again, in order.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};

use tylab_diagnostics::Diagnostic;

use super::module::BYTES_PER_NODE;
use crate::haskell::chars::line_end;
use crate::haskell::lexer::Token;
use crate::haskell::parser::{Element, Input, Level, Parser};

/// The declarations of one piece of a module.
struct Chunk {
    before: State,
    after: State,
    elements: Vec<Element>,
    landmarks: Vec<u32>,
    errors: Vec<Diagnostic>,
    past_haskell_2010: bool,
}

/// All that one top-level declaration passes on to the next.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
struct State {
    token: Token,
    indent: u32,
    brace_floor: u32,
    past_imports: bool,
}

impl Parser<'_> {
    pub(crate) fn module_in_chunks(
        &mut self,
        most: usize,
        repeat: impl FnOnce(usize, &(dyn Fn() + Sync)),
    ) {
        self.module_with(|p| {
            // Between explicit braces, a line's column says nothing.
            if p.indent == 0 {
                return p.declarations(Level::Top, u32::MAX);
            }
            let (input, first) = (p.input, p.state());
            let cuts = cuts(input.text, first, most);
            p.done.reserve(input.text.len() / BYTES_PER_NODE);
            let pieces = (0..=cuts.len()).map(|_| None).collect();
            let assembly = Mutex::new(Assembly { parser: p, pieces, adopted: 0 });
            // Pieces are taken in order, so that adopting them goes on beside the parsing.
            let taken = AtomicUsize::new(0);
            repeat(cuts.len() + 1, &|| {
                let number = taken.fetch_add(1, Ordering::Relaxed);
                if number <= cuts.len() {
                    let until = cuts.get(number).map_or(u32::MAX, |cut| *cut as u32);
                    let from = number.checked_sub(1).map(|cut| cuts[cut]);
                    let chunk = parse_chunk(input, first, from, until);
                    assembly.lock().unwrap_or_else(PoisonError::into_inner).add(number, chunk);
                }
            });
            p.declarations(Level::Top, u32::MAX);
        });
    }

    fn state(&self) -> State {
        let Parser { token, indent, brace_floor, past_imports, .. } = *self;
        State { token, indent, brace_floor, past_imports }
    }

    fn restore(&mut self, state: State) {
        self.indent = state.indent;
        self.brace_floor = state.brace_floor;
        self.past_imports = state.past_imports;
        self.seek(state.token);
    }

    fn adopt(&mut self, mut chunk: Chunk) {
        let shift = self.done.len() as u32 - 1;
        self.landmarks.extend(chunk.landmarks.iter().map(|at| at + shift));
        self.done.extend_from_slice(&chunk.elements[1..]);
        self.errors.append(&mut chunk.errors);
        self.past_haskell_2010 |= chunk.past_haskell_2010;
        self.restore(chunk.after);
    }
}

/// The parser of the whole module, and the pieces that are ready before their turn.
struct Assembly<'p, 't> {
    parser: &'p mut Parser<'t>,
    pieces: Vec<Option<Chunk>>,
    adopted: usize,
}

impl Assembly<'_, '_> {
    fn add(&mut self, number: usize, chunk: Chunk) {
        self.pieces[number] = Some(chunk);
        while let Some(chunk) = self.pieces.get_mut(self.adopted).and_then(Option::take) {
            self.adopted += 1;
            self.parser.declarations(Level::Top, chunk.before.token.start);
            if self.parser.state() == chunk.before {
                self.parser.adopt(chunk);
            }
        }
    }
}

/// Parses from `cut`, or without one from the state `first`, up to `until`.
fn parse_chunk(input: Input<'_>, first: State, cut: Option<usize>, until: u32) -> Chunk {
    let mut parser = Parser::new(input, cut.unwrap_or(first.token.start as usize));
    let before = match cut {
        Some(_) => State { token: parser.token, past_imports: true, ..first },
        None => first,
    };
    parser.restore(before);
    let length = input.text.len().min(until as usize).saturating_sub(before.token.start as usize);
    parser.done.reserve(length / BYTES_PER_NODE);
    parser.declarations(Level::Top, until);
    let (after, Parser { done, landmarks, errors, past_haskell_2010, .. }) =
        (parser.state(), parser);
    Chunk { before, after, elements: done, landmarks, errors, past_haskell_2010 }
}

/// Fewer than `most` line ends, evenly spread, each before a word in the module's column.
fn cuts(text: &str, first: State, most: usize) -> Vec<usize> {
    let margin = first.indent as usize - 1;
    let starts_declaration = |line: &[u8]| {
        line.get(margin).is_some_and(u8::is_ascii_lowercase)
            && line[..margin].iter().all(|byte| *byte == b' ')
    };
    let step = text.len().div_ceil(most.max(1));
    let mut cuts = Vec::new();
    let mut offset = first.token.start as usize + step;
    while offset < text.len() {
        let end = line_end(text, text.ceil_char_boundary(offset));
        offset = end + 1;
        if text.as_bytes().get(offset..).is_some_and(starts_declaration) {
            cuts.push(end);
            offset += step;
        }
    }
    cuts
}
