//! Small pieces of English.

/// A hint quotes a corrected expression up to this length.
pub(crate) const LONGEST_HINT: usize = 120;

/// "first" for position 0, and so on.
pub(crate) fn ordinal(position: usize) -> String {
    const WORDS: [&str; 8] =
        ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"];
    let number = position + 1;
    let suffix = match (number % 10, number % 100) {
        (_, 11..=13) => "th",
        (1, _) => "st",
        (2, _) => "nd",
        (3, _) => "rd",
        _ => "th",
    };
    WORDS.get(position).map_or_else(|| format!("{number}{suffix}"), |&word| word.to_owned())
}

/// "1 argument", "2 arguments".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Program text in backquotes, doubled if it holds some itself.
pub(crate) fn code(text: &str) -> String {
    if text.contains('`') { format!("`` {text} ``") } else { format!("`{text}`") }
}

/// "a `Bool`", "an `Int`".
pub(crate) fn with_article(ty: &str) -> String {
    format!("{} `{ty}`", if ty.starts_with(['A', 'E', 'I', 'O']) { "an" } else { "a" })
}
