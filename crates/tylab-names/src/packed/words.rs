//! The table of the words that packed records mention.
//!
//! It is the number of words, the offset at which each ends, and then their text. Each number takes
//! four bytes, so that a word is found without reading the others.

use std::sync::atomic::{AtomicU32, Ordering};

use crate::Symbol;

const WIDTH: usize = size_of::<u32>();

/// A table of words, each of which is interned when it is first asked for.
pub struct Words {
    ends: &'static [[u8; WIDTH]],
    text: &'static [u8],
    /// One more than each word's symbol, or zero until that is known.
    symbols: Box<[AtomicU32]>,
}

pub(super) fn table(words: &[Symbol]) -> Vec<u8> {
    let (mut table, mut text) = ((words.len() as u32).to_le_bytes().to_vec(), String::new());
    for word in words {
        text += word.as_str();
        table.extend((text.len() as u32).to_le_bytes());
    }
    table.extend(text.bytes());
    table
}

impl Words {
    /// Reads what [`Packer::words`](super::Packer::words) gave. Anything else has no words.
    pub fn new(table: &'static [u8]) -> Words {
        let parts = table.split_first_chunk().and_then(|(count, rest)| {
            rest.split_at_checked((u32::from_le_bytes(*count) as usize).checked_mul(WIDTH)?)
        });
        let (ends, text) = parts.unwrap_or_default();
        let ends = ends.as_chunks().0;
        Words { ends, text, symbols: ends.iter().map(|_| AtomicU32::new(0)).collect() }
    }

    #[inline]
    pub(super) fn get(&self, number: usize) -> Option<Symbol> {
        match self.symbols.get(number)?.load(Ordering::Acquire) {
            0 => self.intern(number),
            known => Some(Symbol(known - 1)),
        }
    }

    #[inline(never)]
    fn intern(&self, number: usize) -> Option<Symbol> {
        let end_of = |number: usize| u32::from_le_bytes(self.ends[number]) as usize;
        let start = number.checked_sub(1).map_or(0, end_of);
        let symbol = Symbol::of_static(str::from_utf8(self.text.get(start..end_of(number))?).ok()?);
        self.symbols[number].store(symbol.0 + 1, Ordering::Release);
        Some(symbol)
    }
}
