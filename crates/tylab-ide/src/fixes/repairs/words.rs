//! Small pieces of English.

use tylab_types::{Printer, Table, Ty, Type};

/// A type is cut short after so many bytes.
const LONGEST_TYPE: usize = 120;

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

/// The end of a sentence about an expression that has one type where another is expected.
///
/// A variable that nobody named tells nothing. Unless the module `says_integer` somewhere, an
/// `Integer` was chosen by default, and stands for any number.
pub(super) fn comparison(table: &Table, types: [Ty; 2], says_integer: bool) -> Option<String> {
    let mut printer = Printer::new().shortened_to(LONGEST_TYPE);
    printer.reserve(table, &types);
    let [found, expected] = types.map(|ty| match (table.view(ty), printer.ty(table, ty)) {
        (Type::Var(_), _) => None,
        (Type::Rigid(it), _) if table.rigid_name(it).is_none() => None,
        (_, text) if says_integer || !text.contains("Integer") => Some(format!("`{text}`")),
        (_, text) => (text == "Integer").then(|| "a number".to_owned()),
    });
    let has = |found: String| match found.starts_with('`') {
        true => format!("has type {found}"),
        false => format!("is {found}"),
    };
    Some(match (found, expected) {
        (found, expected) if found == expected => return None,
        (Some(found), Some(expected)) => format!("{}, but {expected} is expected", has(found)),
        (Some(found), None) => format!("{}, which does not fit its use", has(found)),
        (None, expected) => format!("does not fit where {} is expected", expected?),
    })
}
