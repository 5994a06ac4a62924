//! Small pieces of English.

/// Longer program text is not quoted in a sentence.
const LONGEST_QUOTATION: usize = 40;

/// `text` in backquotes, or else `words` if it is too long for that.
pub(super) fn quote_or(text: &str, words: &str) -> String {
    let bare = text.strip_prefix('`').and_then(|it| it.strip_suffix('`')).unwrap_or(text);
    match bare.len() <= LONGEST_QUOTATION && !bare.contains(['\n', '`']) {
        true => format!("`{bare}`"),
        false => words.to_owned(),
    }
}

/// "first" for position 0, and so on.
pub(super) fn ordinal(position: usize) -> &'static str {
    let words = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"];
    words.get(position).copied().unwrap_or("next")
}
