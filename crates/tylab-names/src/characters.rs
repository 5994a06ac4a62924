//! Haskell's characters in Rust's `char`, which cannot hold a surrogate code point.
//!
//! In a literal, such a one is stood in for by a code point of plane 13, where Unicode has none.

use std::ops::Range;

const SURROGATES: Range<u32> = 0xD800..0xE000;
const PLANE: u32 = 0xD_0000;

/// The character that stands for `code`, if that is a code point.
pub fn from_code(code: u32) -> Option<char> {
    char::from_u32(if SURROGATES.contains(&code) { code + PLANE } else { code })
}

/// The code point that `character` stands for.
pub fn code(character: char) -> u32 {
    let code = u32::from(character);
    code.checked_sub(PLANE).filter(|it| SURROGATES.contains(it)).unwrap_or(code)
}
