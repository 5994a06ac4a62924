//! The words and symbols of a type.

/// Symbols that name no type operator.
const RESERVED: [&str; 12] = ["->", "=>", "::", "=", "|", ".", "\\", "@", "…", "→", "⇒", "∀"];

fn is_symbol(c: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:".contains(c)
        || !(c.is_ascii() || c.is_alphanumeric() || c.is_whitespace())
}

fn starts_word(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

/// Whether `token` is a type operator, perhaps a promoted one.
pub(super) fn is_operator(token: &str) -> bool {
    let bare = token.strip_prefix('\'').unwrap_or(token);
    !bare.is_empty() && bare.chars().all(is_symbol) && !RESERVED.contains(&bare)
}

/// The name in `token`, if that is a variable. GeomLab writes a tick before it.
pub(super) fn as_variable(token: &str) -> Option<&str> {
    let name = token.strip_prefix('\'').unwrap_or(token);
    let is_variable = name.starts_with(|c: char| starts_word(c) && !c.is_uppercase());
    (is_variable && name != "forall" && quoted(token).is_none()).then_some(name)
}

/// The token that `text` starts with, which is empty at the end.
pub(super) fn first(text: &str) -> &str {
    let run = |from: usize, belongs: fn(char) -> bool| {
        text[from..].find(|c| !belongs(c)).map_or(text.len(), |length| from + length)
    };
    let Some(start) = text.chars().next() else { return "" };
    let next = text.chars().nth(1).unwrap_or(' ');
    let length = match start {
        _ if let Some((_, length)) = quoted(text) => length,
        '(' if next == '#' => match run(2, |c| ",|_".contains(c)) {
            end if text[end..].starts_with("#)") => end + 2,
            _ if text[2..].starts_with(' ') => 2,
            _ => 1,
        },
        '#' if next == ')' => 2,
        '\'' if matches!(next, '[' | '(') => 2,
        '\'' | '?' if starts_word(next) => 1 + word_length(&text[1..]),
        '\'' => run(1, is_symbol),
        _ if starts_word(start) => word_length(text),
        _ if start.is_ascii_digit() => run(0, |c| c.is_ascii_digit()),
        _ if is_symbol(start) => run(0, is_symbol),
        _ => start.len_utf8(),
    };
    &text[..length]
}

/// A word may have primes, end in `#`, and be qualified by a module.
fn word_length(text: &str) -> usize {
    let mut end = 0;
    loop {
        let part = &text[end..];
        let rest = part.trim_start_matches(|c: char| c.is_alphanumeric() || "_'".contains(c));
        end = text.len() - rest.trim_start_matches('#').len();
        let goes_on =
            text[end..].strip_prefix('.').is_some_and(|it| it.starts_with(char::is_uppercase));
        if !(goes_on && part.starts_with(char::is_uppercase)) {
            return end;
        }
        end += 1;
    }
}

/// The characters of the string or character literal that `text` starts with, and its length.
pub(super) fn quoted(text: &str) -> Option<(String, usize)> {
    let quote = text.chars().next().filter(|&c| c == '"' || c == '\'')?;
    let (mut characters, mut rest) = (String::new(), &text[1..]);
    while !rest.starts_with(quote) {
        if quote == '\'' && !characters.is_empty() {
            return None;
        }
        let (character, after) = unescaped(rest)?;
        characters.push(character);
        rest = after.strip_prefix("\\&").unwrap_or(after);
    }
    (quote == '"' || !characters.is_empty()).then_some((characters, text.len() - rest.len() + 1))
}

/// The first character of a literal, which may be an escape, and what follows it.
fn unescaped(text: &str) -> Option<(char, &str)> {
    let escape = text.strip_prefix('\\');
    let mut characters = escape.unwrap_or(text).chars();
    Some(match (escape, characters.next()?) {
        (Some(_), 'n') => ('\n', characters.as_str()),
        (Some(_), 't') => ('\t', characters.as_str()),
        (Some(digits), '0'..='9') => {
            let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
            (char::from_u32(digits[..digits.len() - rest.len()].parse().ok()?)?, rest)
        }
        (_, character) => (character, characters.as_str()),
    })
}
