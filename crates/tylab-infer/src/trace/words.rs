//! The names that an explanation gives to types and to pieces of source.

use rustc_hash::{FxHashMap, FxHashSet};
use tylab_diagnostics::Span;
use tylab_types::{Notation, Printer, Table, Ty, Type};

/// The most bytes of a type, and the most characters of source, that a step shows.
const LONGEST_TYPE: usize = 400;
const LONGEST_SOURCE: usize = 48;

/// The names of variables, which stay the same through a whole run.
#[derive(Clone, Default)]
pub(super) struct Names {
    of: FxHashMap<Ty, String>,
    taken: FxHashSet<String>,
    /// The variables, in the order in which they were named.
    order: Vec<Ty>,
    /// The named variables that were still open at the last step.
    open: Vec<Ty>,
    /// The variables with a flexible bound that no step has shown yet.
    newly_bounded: Vec<Ty>,
    last_number: usize,
    letters_used: usize,
}

impl Names {
    pub(super) fn count(&self) -> usize {
        self.order.len()
    }

    /// Keeps the first `count` names, after `table` has been rolled back.
    pub(super) fn rewind(&mut self, count: usize, table: &Table) {
        for variable in self.order.split_off(count.min(self.order.len())) {
            self.of.remove(&variable);
        }
        self.taken = self.of.values().cloned().collect();
        self.open = self.order.iter().copied().filter(|&it| is_open(table, it)).collect();
        self.newly_bounded.clear();
        (self.last_number, self.letters_used) = (0, 0);
        table.spend(self.order.len() as u64);
    }

    fn give(&mut self, table: &Table, variable: Ty, name: String) {
        self.taken.insert(name.clone());
        self.of.insert(variable, name);
        self.order.push(variable);
        if is_open(table, variable) {
            self.open.push(variable);
            self.newly_bounded.extend(table.bound(variable).map(|_| variable));
        }
    }

    /// An open variable is `t1`, `t2` and so on. A rigid one has the user's name, or else a letter.
    fn invent(&mut self, table: &Table, variable: Ty) -> String {
        const LETTERS: &[u8] = b"abcdefghijklmnopqrsuvwxyz";
        let mut attempt = 0;
        loop {
            let name = match table.rigid_name(variable) {
                Some(written) if attempt == 0 => written.to_string(),
                Some(written) => format!("{written}{attempt}"),
                None if is_open(table, variable) => {
                    self.last_number += 1;
                    format!("t{}", self.last_number)
                }
                None => {
                    let letter = char::from(LETTERS[self.letters_used % LETTERS.len()]);
                    let round = self.letters_used / LETTERS.len();
                    self.letters_used += 1;
                    if round == 0 { letter.to_string() } else { format!("{letter}{round}") }
                }
            };
            if !self.taken.contains(&name) {
                table.spend(attempt);
                return name;
            }
            attempt += 1;
        }
    }
}

fn is_open(table: &Table, variable: Ty) -> bool {
    table.view(variable) == Type::Var(variable)
}

/// Puts types and source into words for a [`Step`](super::Step) or a figure.
pub struct Words<'a> {
    pub(super) table: &'a Table,
    pub(super) names: &'a mut Names,
    pub(super) notation: Notation,
    pub(super) source: &'a str,
}

impl Words<'_> {
    /// The table that the types live in.
    pub fn table(&self) -> &Table {
        self.table
    }

    /// `ty` with its quantifiers. A variable has the same name in every step.
    pub fn ty(&mut self, ty: Ty) -> String {
        let table = self.table;
        let mut variables = table.free_variables(&[ty]);
        let binders = table.as_forall(ty).into_iter().flat_map(|forall| &forall.binders);
        variables.extend(binders.filter(|&&binder| table.rigid_name(binder).is_none()).copied());
        let mut printer = Printer::with_notation(self.notation).shortened_to(LONGEST_TYPE);
        for variable in variables.into_iter().take(LONGEST_TYPE) {
            if !self.names.of.contains_key(&variable) {
                let name = self.names.invent(table, variable);
                self.names.give(table, variable, name);
            }
            printer.call(table, variable, &self.names.of[&variable]);
        }
        printer.ty(table, ty)
    }

    /// `ty`, followed by the flexible bounds of its free variables if they have any.
    pub(super) fn ty_with_bounds(&mut self, ty: Ty) -> String {
        let (table, mut text) = (self.table, self.ty(ty));
        let variables = table.free_variables(&[ty]).into_iter();
        let bounded = variables.filter_map(|variable| Some((variable, table.bound(variable)?)));
        for (position, (variable, bound)) in bounded.take(4).enumerate() {
            let joint = if position == 0 { " where" } else { "," };
            text += &format!("{joint} {} >= {}", self.ty(variable), self.ty(bound));
        }
        text
    }

    /// Types or predicates, with commas between them.
    pub fn list(&mut self, types: impl IntoIterator<Item = Ty>) -> String {
        const MOST: usize = 12;
        let mut types = types.into_iter();
        let mut parts: Vec<String> = types.by_ref().take(MOST).map(|ty| self.ty(ty)).collect();
        parts.extend(types.next().map(|_| "…".to_owned()));
        parts.join(", ")
    }

    /// The first line of the source at `span`, shortened if it is long. It is empty if there is none.
    pub fn source(&self, span: Span) -> String {
        self.source_within(span, LONGEST_SOURCE)
    }

    /// The same in at most `room` characters.
    #[doc(hidden)]
    pub fn source_within(&self, span: Span, room: usize) -> String {
        let mut lines = self.source.get(span.range()).unwrap_or_default().trim().lines();
        let first_line = lines.next().unwrap_or_default();
        let words = first_line.split_whitespace().chain(lines.next().map(|_| "…"));
        let characters = words.flat_map(|word| std::iter::once(' ').chain(word.chars())).skip(1);
        let mut line: Vec<char> = characters.take(room + 1).collect();
        if line.len() > room {
            line.truncate(room.saturating_sub(1));
            line.push('…');
        }
        line.into_iter().collect()
    }

    /// Where `span` starts, as `LINE:COLUMN`.
    #[doc(hidden)]
    pub fn place(&self, span: Span) -> String {
        let before = self.source.get(..span.start() as usize).unwrap_or_default();
        let column = before.chars().rev().take_while(|&it| it != '\n').count() + 1;
        format!("{}:{column}", before.bytes().filter(|&it| it == b'\n').count() + 1)
    }

    /// Calls `ty` by `name` from now on, if it is an open variable that has no name yet. Of several
    /// with one name, the later ones get a subscript.
    #[doc(hidden)]
    pub fn call(&mut self, ty: Ty, name: &str) {
        if !is_open(self.table, ty) || self.names.of.contains_key(&ty) {
            return;
        }
        let mut unique = name.to_owned();
        for number in 2u32.. {
            if !self.names.taken.contains(&unique) {
                break;
            }
            self.table.spend(10);
            let lowered = |digit: u8| char::from_u32(u32::from('₀') + u32::from(digit - b'0'));
            unique = name.chars().chain(number.to_string().bytes().filter_map(lowered)).collect();
        }
        self.names.give(self.table, ty, unique);
    }

    /// What the variables that have been shown have become since this was last asked.
    pub(super) fn news(&mut self) -> Vec<String> {
        let (table, mut news) = (self.table, Vec::new());
        table.spend(self.names.open.len() as u64);
        let decided: Vec<Ty> = self.names.open.extract_if(.., |it| !is_open(table, *it)).collect();
        let tick = if self.notation == Notation::GeomLab { "'" } else { "" };
        for variable in decided {
            let name = self.names.of[&variable].clone();
            match table.view(variable) {
                // That it now stands for a variable which nobody has seen is no news.
                Type::Var(other) if !self.names.of.contains_key(&other) => {
                    self.names.give(table, other, name);
                }
                _ => news.push(format!("{tick}{name} := {}", self.ty(variable))),
            }
        }
        while let Some(variable) = self.names.newly_bounded.pop() {
            if let Some(bound) = table.bound(variable).filter(|_| is_open(table, variable)) {
                news.push(format!("{} >= {}", self.ty(variable), self.ty(bound)));
            }
        }
        news
    }
}
