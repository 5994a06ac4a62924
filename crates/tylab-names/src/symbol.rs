//! Interned strings.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::fmt;
use std::ops::Range;
use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use crate::known;

/// An interned string, which lives as long as the process.
///
/// Symbols are ordered by their text. Their numbers depend on which thread came first, and so does
/// the order of a hash map keyed by them: sort before such an order can reach a user.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(pub(crate) u32);

type Numbers = FxHashMap<&'static str, Symbol>;

static NUMBERS: LazyLock<Mutex<Numbers>> = LazyLock::new(|| {
    let mut numbers = Numbers::with_capacity_and_hasher(3 << 10, Default::default());
    numbers.extend(known::WORDS.iter().zip(0..).map(|(word, n)| (*word, Symbol(n))));
    Mutex::new(numbers)
});

/// Block `k` holds the texts of `2^k` symbols and never moves, so reading takes no lock.
static TEXTS: [OnceLock<Box<[OnceLock<&'static str>]>>; 32] = [const { OnceLock::new() }; 32];

thread_local! {
    /// Most identifiers repeat, and a repeat should not contend for the lock.
    static SEEN: RefCell<Numbers> = RefCell::default();
    /// By a hash of its spelling, the last short word that was met.
    static RECENT: [Cell<(Spelling, Symbol)>; 1 << RECENT_BITS] =
        const { [const { Cell::new(([0; 3], Symbol(0))) }; 1 << RECENT_BITS] };
}

const RECENT_BITS: u32 = 11;

/// The bytes of a word of at most [`SHORT`], then zeros, and one more than its length.
type Spelling = [u32; 3];
const SHORT: usize = 11;

/// By length, the bits of a word.
const MASKS: [u128; SHORT + 1] = {
    let (mut masks, mut length) = ([0; SHORT + 1], 0);
    while length <= SHORT {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

fn text_slot(number: usize) -> &'static OnceLock<&'static str> {
    let block = (number + 1).ilog2() as usize;
    let slots = TEXTS[block].get_or_init(|| (0..1 << block).map(|_| OnceLock::new()).collect());
    &slots[number + 1 - (1 << block)]
}

fn intern_shared(text: &str) -> (&'static str, Symbol) {
    intern_kept(text, || String::leak(text.to_owned()))
}

/// `keep` gives a copy of `text` that lasts, if the text is new.
fn intern_kept(text: &str, keep: impl FnOnce() -> &'static str) -> (&'static str, Symbol) {
    let mut numbers = NUMBERS.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((text, symbol)) = numbers.get_key_value(text) {
        return (text, *symbol);
    }
    let symbol = Symbol(numbers.len() as u32);
    let text = *text_slot(numbers.len()).get_or_init(keep);
    numbers.insert(text, symbol);
    (text, symbol)
}

impl Symbol {
    /// The empty text.
    pub const EMPTY: Symbol = Symbol::known("");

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

    /// The symbol for a text that lasts, and so need not be copied.
    pub(crate) fn of_static(text: &'static str) -> Symbol {
        intern_kept(text, || text).1
    }

    /// The symbol for `text[range]`. This is faster than [`new`](Self::new), as a short word can be
    /// read at one go together with what follows it.
    ///
    /// # Panics
    ///
    /// If `range` is no part of `text`.
    #[inline(always)]
    pub fn within(text: &str, range: Range<usize>) -> Symbol {
        let length = range.end.wrapping_sub(range.start);
        let window = text.as_bytes().get(range.start..).and_then(<[u8]>::first_chunk);
        let Some(&window) = window.filter(|_| length <= SHORT) else {
            return Symbol::of_long(text, range);
        };
        let word = u128::from_le_bytes(window) & MASKS[length];
        let (low, high) = (word as u64, (word >> 64) as u32 | (length as u32 + 1) << 24);
        let spelling = [low as u32, (low >> 32) as u32, high];
        let hash = (low ^ u64::from(high) << 7).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let slot = (hash >> (64 - RECENT_BITS)) as usize;
        match RECENT.with(|recent| recent[slot].get()) {
            (known, symbol) if known == spelling => symbol,
            _ => Symbol::remember(text, range, slot, spelling),
        }
    }

    #[inline(never)]
    fn of_long(text: &str, range: Range<usize>) -> Symbol {
        Symbol::new(&text[range])
    }

    #[inline(never)]
    fn remember(text: &str, range: Range<usize>, slot: usize, spelling: Spelling) -> Symbol {
        let symbol = intern_shared(&text[range]).1;
        RECENT.with(|recent| recent[slot].set((spelling, symbol)));
        symbol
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
        let starts_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '(' | '[' | '"');
        // A promoted constructor starts with a tick, and a character in a type has one at each end.
        match self.as_str().strip_prefix('\'') {
            Some(rest) => !rest.starts_with(starts_word) && !rest.ends_with('\''),
            None => !self.as_str().starts_with(starts_word),
        }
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
    fn a_part_of_a_text_is_the_symbol_of_that_part() {
        let text = "abcabcabcabcabd\0\0 and so on, to the end";
        for _ in 0..2 {
            for start in 0..=text.len() {
                for end in start..=text.len() {
                    assert_eq!(Symbol::within(text, start..end).as_str(), &text[start..end]);
                }
            }
        }
    }

    #[test]
    fn known_words_are_distinct() {
        for (number, word) in known::WORDS.iter().enumerate() {
            assert_eq!(Symbol::new(word), Symbol(number as u32), "{word}");
        }
    }
}
