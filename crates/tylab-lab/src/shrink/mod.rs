//! Makes a program smaller for as long as it still tells two engines apart.
//!
//! Edits come from the syntax tree: they drop parts, put a part in the place of the whole, or put a
//! trivial expression, pattern or type there. The parser and the two engines judge each.

mod edits;
mod outline;
mod sorts;

use std::ops::Range;
use std::path::Path;

use tylab_syntax::geomlab::GeomLab;
use tylab_syntax::{Haskell, Language};

use self::outline::Outline;
use self::sorts::Grammar;
use crate::{Rivals, Separation};

/// Stretches of the text, in order, with what replaces each.
type Edit = Vec<(Range<usize>, String)>;

/// Shrinks the program of `start`, which is the file at `path`, until no single edit helps.
///
/// The refusing engine's error keeps its code, unless `unsupported` turns into a type error, and the
/// accepting engine gains no errors. Before each attempt, `go_on` is shown the best so far and may
/// end the search.
pub fn shrink(
    rivals: &mut Rivals,
    path: &Path,
    start: Separation,
    go_on: &mut dyn FnMut(&Separation) -> bool,
) -> Separation {
    match Language::of(path) {
        Some(Language::GeomLab) => shrink_in::<GeomLab>(rivals, path, start, go_on),
        _ => shrink_in::<Haskell>(rivals, path, start, go_on),
    }
}

fn shrink_in<L: Grammar>(
    rivals: &mut Rivals,
    path: &Path,
    start: Separation,
    go_on: &mut dyn FnMut(&Separation) -> bool,
) -> Separation {
    let outline = Outline::<L>::new(path, start.text());
    let mut shrinker = Shrinker { rivals, path, best: start, outline, go_on, is_stopped: false };
    loop {
        let before = shrinker.outline.size;
        shrinker.round();
        if shrinker.is_stopped || shrinker.outline.size == before {
            return shrinker.best;
        }
    }
}

struct Shrinker<'a, L: Grammar> {
    rivals: &'a mut Rivals,
    path: &'a Path,
    best: Separation,
    outline: Outline<L>,
    go_on: &'a mut dyn FnMut(&Separation) -> bool,
    is_stopped: bool,
}

impl<L: Grammar> Shrinker<'_, L> {
    fn round(&mut self) {
        self.exhaust(|it| edits::wholesale(&it.outline, it.best.text(), it.best.error().owner));
        let mut part = 0;
        while part < self.outline.parts.len() && !self.is_stopped {
            self.exhaust(|it| edits::of_part(&it.outline, it.best.text(), part));
            part += 1;
        }
        self.exhaust(|it| edits::of_text(it.best.text()));
    }

    /// Tries each edit on a list. The list is made anew after a success, and read on from the same
    /// position: what failed before it is left for the next round.
    fn exhaust(&mut self, list: impl Fn(&Self) -> Vec<Edit>) {
        let (mut edits, mut position) = (list(self), 0);
        while position < edits.len() && !self.is_stopped {
            match self.attempt(&edits[position]) {
                Some(()) => edits = list(self),
                None => position += 1,
            }
        }
    }

    fn attempt(&mut self, edit: &Edit) -> Option<()> {
        self.is_stopped = !(self.go_on)(&self.best);
        let text = applied(self.best.text(), edit);
        let outline = Outline::<L>::new(self.path, &text);
        if outline.errors > self.outline.errors || outline.size >= self.outline.size {
            return None;
        }
        let best = &self.best;
        self.best = self
            .rivals
            .separation_by(self.path, &text, best.other_errors, |it| best.is_kept_by(it))?;
        self.outline = outline;
        Some(())
    }
}

fn applied(text: &str, edit: &Edit) -> String {
    let (mut edited, mut done) = (String::with_capacity(text.len()), 0);
    for (range, replacement) in edit {
        edited.extend([&text[done..range.start.max(done)], replacement]);
        done = range.end.max(done);
    }
    edited + &text[done..]
}
