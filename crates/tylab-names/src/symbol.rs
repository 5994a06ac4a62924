//! Interned strings.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::fmt;
use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use crate::known;

/// An interned string, which lives as long as the process.
///
/// Symbols are ordered by their text. Their numbers depend on which thread came first, and so does
/// the order of a hash map keyed by them: sort before such an order can reach a user.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(u32);

type Numbers = FxHashMap<&'static str, Symbol>;

static NUMBERS: LazyLock<Mutex<Numbers>> = LazyLock::new(|| {
    Mutex::new(known::WORDS.iter().zip(0..).map(|(word, n)| (*word, Symbol(n))).collect())
});

/// Block `k` holds the texts of `2^k` symbols and never moves, so reading takes no lock.
static TEXTS: [OnceLock<Box<[OnceLock<&'static str>]>>; 32] = [const { OnceLock::new() }; 32];

thread_local! {
    /// Most identifiers repeat, and a repeat should not contend for the lock.
    static SEEN: RefCell<Numbers> = RefCell::default();
}

fn text_slot(number: usize) -> &'static OnceLock<&'static str> {
    let block = (number + 1).ilog2() as usize;
    let slots = TEXTS[block].get_or_init(|| (0..1 << block).map(|_| OnceLock::new()).collect());
    &slots[number + 1 - (1 << block)]
}

fn intern_shared(text: &str) -> (&'static str, Symbol) {
    let mut numbers = NUMBERS.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((text, symbol)) = numbers.get_key_value(text) {
        return (text, *symbol);
    }
    let symbol = Symbol(numbers.len() as u32);
    let text = *text_slot(numbers.len()).get_or_init(|| String::leak(text.to_owned()));
    numbers.insert(text, symbol);
    (text, symbol)
}

impl Symbol {
    /// The symbol for `text`.
    pub fn new(text: &str) -> Symbol {
        SEEN.with_borrow_mut(|seen| {
            seen.get(text).copied().unwrap_or_else(|| {
                let (text, symbol) = intern_shared(text);
                seen.insert(text, symbol);
                symbol
            })
        })
    }

    /// The symbol for one of the words that are interned from the start, for use in constants.
    pub(crate) const fn known(word: &str) -> Symbol {
        let mut number = 0;
        while !same_text(known::WORDS[number], word) {
            number += 1;
        }
        Symbol(number as u32)
    }

    /// The text.
    pub fn as_str(self) -> &'static str {
        let number = self.0 as usize;
        known::WORDS.get(number).or_else(|| text_slot(number).get()).expect("symbols are interned")
    }

    /// Whether this is written with operator characters, and so needs parentheses on its own.
    pub fn is_operator(self) -> bool {
        let starts_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '(' | '[');
        !self.as_str().starts_with(starts_word)
    }

    /// The text as it stands in prefix position: `map`, `(++)`.
    pub fn prefix_form(self) -> String {
        if self.is_operator() { format!("({self})") } else { self.as_str().to_owned() }
    }
}

const fn same_text(a: &str, b: &str) -> bool {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let mut i = 0;
    while i < a.len() && i < b.len() && a[i] == b[i] {
        i += 1;
    }
    i == a.len() && i == b.len()
}

impl From<&str> for Symbol {
    fn from(text: &str) -> Symbol {
        Symbol::new(text)
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Symbol) -> Ordering {
        if self == other { Ordering::Equal } else { self.as_str().cmp(other.as_str()) }
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Symbol) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn threads_agree_on_symbols() {
        let intern_all = || (0..3000).map(|n| Symbol::new(&format!("x{n}"))).collect::<Vec<_>>();
        let theirs = std::thread::spawn(intern_all);
        let ours = intern_all();
        assert_eq!(ours, theirs.join().unwrap());
        assert_eq!(ours[2999].as_str(), "x2999");
    }

    #[test]
    fn known_words_are_distinct() {
        for (number, word) in known::WORDS.iter().enumerate() {
            assert_eq!(Symbol::new(word), Symbol(number as u32), "{word}");
        }
    }
}
