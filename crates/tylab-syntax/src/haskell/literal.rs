//! The values of literals.
//!
//! Each function takes a literal's text. The lexer has refused malformed ones, so the functions
//! are total, and give some value for any other text too.

use std::ops::Range;

/// An integer literal of any size.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Integer {
    /// 2, 8, 10 or 16.
    pub radix: u32,
    /// The digits, without prefix or underscores.
    pub digits: String,
}

impl Integer {
    /// The value, if it fits.
    pub fn to_u64(&self) -> Option<u64> {
        u64::from_str_radix(&self.digits, self.radix).ok()
    }
}

/// A fractional literal, exactly: `digits` times ten to the power `exponent`.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Float {
    /// The decimal digits on both sides of the point.
    pub digits: String,
    /// The power of ten, which saturates.
    pub exponent: i64,
}

impl Float {
    /// The nearest double.
    pub fn to_f64(&self) -> f64 {
        format!("{}e{}", self.digits, self.exponent).parse().unwrap_or(f64::NAN)
    }
}

/// The radix that the letter after a leading `0` stands for.
pub(crate) fn radix_of(letter: u8) -> Option<u32> {
    match letter.to_ascii_lowercase() {
        b'b' => Some(2),
        b'o' => Some(8),
        b'x' => Some(16),
        _ => None,
    }
}

/// Reads `42`, `0xFF`, `0o17`, `0b11` or `1_000`.
pub fn integer(text: &str) -> Integer {
    let prefix = text.as_bytes().get(1).and_then(|letter| radix_of(*letter));
    let (radix, digits) = prefix.map_or((10, text), |radix| (radix, &text[2..]));
    Integer { radix, digits: digits.replace('_', "") }
}

/// Reads `1.5`, `1e-3` or `6.022_140e23`.
pub fn float(text: &str) -> Float {
    let text = text.replace('_', "");
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let overflow = if exponent.starts_with('-') { i64::MIN } else { i64::MAX };
    let exponent = exponent.parse().unwrap_or(overflow).saturating_sub(fraction.len() as i64);
    Float { digits: format!("{whole}{fraction}"), exponent }
}

/// Reads `'a'` or `'\n'`, quotes included. A surrogate code point is moved to plane 13.
pub fn character(text: &str) -> char {
    string(text).chars().next().unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// Reads a string, quotes included, with its escapes and gaps.
pub fn string(text: &str) -> String {
    let mut rest = text.get(1..text.len().saturating_sub(1)).unwrap_or_default();
    let mut value = String::with_capacity(rest.len());
    while let Some((plain, escaped)) = rest.split_once('\\') {
        value.push_str(plain);
        let (meaning, length) = escape(escaped).unwrap_or((None, 0));
        value.extend(meaning);
        rest = &escaped[length..];
    }
    value + rest
}

const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

/// The character (none for `\&` and gaps) and the length of the escape after a backslash.
fn escape(text: &str) -> Option<(Option<char>, usize)> {
    let single = |meaning| Some((Some(meaning), 1));
    match text.chars().next()? {
        'a' => single('\x07'),
        'b' => single('\x08'),
        'f' => single('\x0C'),
        'n' => single('\n'),
        'r' => single('\r'),
        't' => single('\t'),
        'v' => single('\x0B'),
        quoted @ ('\\' | '"' | '\'') => single(quoted),
        '&' => Some((None, 1)),
        '^' => {
            let letter = text.as_bytes().get(1).filter(|letter| (b'@'..=b'_').contains(letter))?;
            Some((Some(char::from(letter - b'@')), 2))
        }
        'o' => numeric_escape(text, 1, 8),
        'x' => numeric_escape(text, 1, 16),
        '0'..='9' => numeric_escape(text, 0, 10),
        blank if blank.is_whitespace() => {
            let after = text.trim_start().strip_prefix('\\')?;
            Some((None, text.len() - after.len()))
        }
        _ if text.starts_with("DEL") => Some((Some('\x7F'), 3)),
        // `SOH` is listed before `SO`, so the longer name wins.
        _ => (0..)
            .zip(CONTROL_NAMES)
            .find(|(_, name)| text.starts_with(name))
            .map(|(code, name): (u8, _)| (Some(char::from(code)), name.len())),
    }
}

fn numeric_escape(text: &str, prefix: usize, radix: u32) -> Option<(Option<char>, usize)> {
    let end = prefix + text[prefix..].chars().take_while(|digit| digit.is_digit(radix)).count();
    let code = u32::from_str_radix(&text[prefix..end], radix).ok()?;
    Some((Some(tylab_names::characters::from_code(code)?), end))
}

/// What a scan of a quoted literal found. Offsets count from its opening quote.
pub(crate) struct Quoted {
    /// Up to the closing quote, or else to the end of the line.
    pub(crate) length: usize,
    pub(crate) closed: bool,
    /// How many characters it stands for.
    pub(crate) characters: usize,
    pub(crate) bad_escape: Option<Range<usize>>,
}

/// Scans the literal at the start of `text`, whose first byte is its quote.
pub(crate) fn scan_quoted(text: &str) -> Quoted {
    let bytes = text.as_bytes();
    let mut found = Quoted { length: 1, closed: false, characters: 0, bad_escape: None };
    while let Some(&byte) = bytes.get(found.length).filter(|byte| !matches!(byte, b'\n' | b'\r')) {
        found.length += 1;
        if byte == bytes[0] {
            found.closed = true;
            break;
        } else if byte != b'\\' {
            found.characters += usize::from(text.is_char_boundary(found.length));
        } else if let Some((meaning, length)) = escape(&text[found.length..]) {
            found.characters += usize::from(meaning.is_some());
            found.length += length;
        } else {
            let next = text[found.length..].chars().next().filter(|next| !next.is_control());
            let end = found.length + next.map_or(0, char::len_utf8);
            found.bad_escape.get_or_insert(found.length - 1..end);
        }
    }
    found
}
