//! Kinds as people write them.

use std::fmt;

use rustc_hash::FxHashSet;
use tylab_names::limits::recurse;
use tylab_names::{Symbol, known};

use super::{Kind, KindView};

/// A kind that shares its parts can be exponentially long.
const MOST_ARROWS_PRINTED: usize = 200;

/// Where a kind stands, which decides its parentheses.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Position {
    Alone,
    Parameter,
    Argument,
}

struct Writer {
    out: String,
    arrows_left: usize,
    /// The names that were written for variables.
    taken: Vec<Symbol>,
    /// The variables without a name, in the order in which they were met.
    unnamed: Vec<Kind>,
}

fn written_names(kind: Kind) -> Vec<Symbol> {
    let (mut pending, mut seen, mut names) = (vec![kind], FxHashSet::default(), Vec::new());
    while let Some(kind) = pending.pop() {
        match kind.view() {
            KindView::Variable(_, name) => names.extend(name),
            KindView::App(a, b) | KindView::Arrow(a, b) if kind.is_polymorphic() => {
                let is_new = seen.insert(kind);
                pending.extend([a, b].into_iter().filter(|_| is_new));
            }
            _ => {}
        }
    }
    names
}

impl Writer {
    fn kind(&mut self, kind: Kind, position: Position) {
        match kind.view() {
            KindView::Con(known::TYPE) => self.out.push('*'),
            KindView::Con(name) => self.out.push_str(&name.ident().prefix_form()),
            KindView::Variable(_, Some(name)) => self.out.push_str(name.as_str()),
            KindView::Variable(_, None) => self.unnamed(kind),
            KindView::Any => self.out.push('_'),
            _ if self.arrows_left == 0 => self.out.push('…'),
            KindView::Arrow(argument, result) => {
                self.within("()", position > Position::Alone, |writer| {
                    writer.kind(argument, Position::Parameter);
                    writer.out.push_str(" -> ");
                    writer.kind(result, Position::Alone);
                })
            }
            KindView::App(..) => self.application(kind, position),
        }
    }

    fn application(&mut self, mut head: Kind, position: Position) {
        let mut arguments = Vec::new();
        while let KindView::App(function, argument) = head.view() {
            arguments.push(argument);
            head = function;
        }
        arguments.reverse();
        let brackets = match head.view() {
            KindView::Con(known::LIST) => "[]",
            KindView::Con(name) if known::tuple_arity(name) == Some(arguments.len()) => "()",
            _ => {
                return self.within("()", position == Position::Argument, |writer| {
                    arguments.insert(0, head);
                    writer.separated(&arguments, " ", Position::Argument);
                });
            }
        };
        self.within(brackets, true, |writer| writer.separated(&arguments, ", ", Position::Alone));
    }

    fn separated(&mut self, kinds: &[Kind], separator: &str, position: Position) {
        for (index, &kind) in kinds.iter().enumerate() {
            self.out.push_str(if index > 0 { separator } else { "" });
            self.kind(kind, position);
        }
    }

    fn within(&mut self, brackets: &str, needed: bool, write: impl FnOnce(&mut Self)) {
        let (open, close) = if needed { brackets.split_at(1) } else { ("", "") };
        self.arrows_left -= 1;
        self.out.push_str(open);
        recurse(|| write(self));
        self.out.push_str(close);
    }

    /// `k`, `k1`, `k2` and so on, but for the names that are taken.
    fn unnamed(&mut self, variable: Kind) {
        let number = self.unnamed.iter().position(|&it| it == variable).unwrap_or_else(|| {
            self.unnamed.push(variable);
            self.unnamed.len() - 1
        });
        let names = (0..).map(|it| if it == 0 { "k".to_owned() } else { format!("k{it}") });
        let mut free = names.filter(|name| self.taken.iter().all(|it| it.as_str() != name));
        let name = free.nth(number).unwrap_or_default();
        self.out.push_str(&name);
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut writer = Writer {
            out: String::new(),
            arrows_left: MOST_ARROWS_PRINTED,
            taken: written_names(*self),
            unnamed: Vec::new(),
        };
        writer.kind(*self, Position::Alone);
        f.write_str(&writer.out)
    }
}

impl fmt::Debug for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
