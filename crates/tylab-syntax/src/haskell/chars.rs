//! Haskell's classes of characters (the Report, section 2.2), and columns.

use unicode_general_category::{GeneralCategory, get_general_category};

/// The part that a character can play in a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Class {
    Small,
    Large,
    /// Digits, primes and accents: inside a name, but not at its start.
    Inner,
    Symbol,
    Space,
    Other,
}

const fn ascii_class(byte: u8) -> Class {
    match byte {
        b'a'..=b'z' | b'_' => Class::Small,
        b'A'..=b'Z' => Class::Large,
        b'0'..=b'9' | b'\'' => Class::Inner,
        b'!' | b'#' | b'$' | b'%' | b'&' | b'*' | b'+' | b'.' | b'/' | b'<' | b'=' | b'>'
        | b'?' | b'@' | b'\\' | b'^' | b'|' | b'-' | b'~' | b':' => Class::Symbol,
        b' ' | b'\t'..=b'\r' => Class::Space,
        _ => Class::Other,
    }
}

/// The class of each byte; `Other` for those of longer characters.
static BYTE_CLASSES: [Class; 256] = {
    let mut classes = [Class::Other; 256];
    let mut byte = 0;
    while byte < 128 {
        classes[byte as usize] = ascii_class(byte);
        byte += 1;
    }
    classes
};

pub(crate) const BYTE_ORDER_MARK: char = '\u{FEFF}';

fn unicode_class(character: char) -> Class {
    use GeneralCategory::*;
    match get_general_category(character) {
        LowercaseLetter | OtherLetter => Class::Small,
        UppercaseLetter | TitlecaseLetter => Class::Large,
        ModifierLetter | NonspacingMark | SpacingMark | DecimalNumber | OtherNumber => Class::Inner,
        _ if matches!(character, '´' | '…' | '\u{FFFD}') => Class::Other,
        ConnectorPunctuation | DashPunctuation | OtherPunctuation | MathSymbol | CurrencySymbol
        | ModifierSymbol | OtherSymbol => Class::Symbol,
        SpaceSeparator => Class::Space,
        _ if character == BYTE_ORDER_MARK => Class::Space,
        _ => Class::Other,
    }
}

/// The class and the length of the character at `offset`; `Other` and 0 at the end.
#[inline]
pub(crate) fn class_at(text: &str, offset: usize) -> (Class, usize) {
    match text.as_bytes().get(offset) {
        Some(&byte) if byte.is_ascii() => (BYTE_CLASSES[usize::from(byte)], 1),
        _ => wide_class_at(text, offset),
    }
}

#[cold]
fn wide_class_at(text: &str, offset: usize) -> (Class, usize) {
    let character = text.get(offset..).and_then(|rest| rest.chars().next());
    character.map_or((Class::Other, 0), |found| (unicode_class(found), found.len_utf8()))
}

/// The offset after the run of characters from `offset` whose classes `belongs` accepts.
#[inline]
pub(crate) fn run_end(text: &str, mut offset: usize, belongs: impl Fn(Class) -> bool) -> usize {
    loop {
        let (class, length) = class_at(text, offset);
        if !belongs(class) {
            return offset;
        }
        offset += length;
    }
}

/// 1 for each ASCII character that a name may hold.
static IN_NAME: [u8; 256] = {
    let mut in_name = [0; 256];
    let mut byte = 0;
    while byte < 128 {
        in_name[byte as usize] = is_in_name(ascii_class(byte)) as u8;
        byte += 1;
    }
    in_name
};

const fn is_in_name(class: Class) -> bool {
    matches!(class, Class::Small | Class::Large | Class::Inner)
}

/// Looks at eight bytes without a branch, since no processor can guess where a name ends.
#[inline(always)]
pub(crate) fn name_end(text: &str, offset: usize) -> usize {
    if let Some(window) = text.as_bytes().get(offset..).and_then(<[u8]>::first_chunk::<8>) {
        let bits = window.iter().rfold(0, |bits, &b| 2 * bits + u32::from(IN_NAME[usize::from(b)]));
        let length = bits.trailing_ones() as usize;
        if window.get(length).is_some_and(u8::is_ascii) {
            return offset + length;
        }
    }
    long_name_end(text, offset)
}

#[inline(never)]
fn long_name_end(text: &str, offset: usize) -> usize {
    run_end(text, offset, is_in_name)
}

#[inline]
pub(crate) fn symbol_end(text: &str, offset: usize) -> usize {
    run_end(text, offset, |class| class == Class::Symbol)
}

#[inline]
pub(crate) fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// The offset of the first line end from `offset` on, or the end of the text.
#[inline]
pub(crate) fn line_end(text: &str, offset: usize) -> usize {
    let rest = &text.as_bytes()[offset..];
    offset + memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len())
}

/// The offset at which the line around `offset` starts.
pub(crate) fn line_start(text: &str, offset: usize) -> usize {
    memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[..offset]).map_or(0, |end| end + 1)
}

/// The layout column after `text`, which begins in `column`. Tab stops are 8 apart.
pub(crate) fn column_after(column: u32, text: &str) -> u32 {
    text.chars().fold(column, |column, character| match character {
        '\n' | '\r' => 1,
        '\t' => column.saturating_add(8 - (column - 1) % 8),
        BYTE_ORDER_MARK => column,
        _ => column.saturating_add(1),
    })
}

/// The layout column of `offset`, from 1.
pub(crate) fn column(text: &str, offset: usize) -> u32 {
    column_after(1, &text[line_start(text, offset)..offset])
}
