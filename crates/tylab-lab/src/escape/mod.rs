//! Keeps a user's text from being read as markup, in each format that tylab writes.

mod latex;

pub(crate) use self::latex::{latex, latex_code, latex_width};

/// Replaces each character for which `special` has a spelling. Control characters, which none of
/// the formats can show and a terminal would obey, become spaces or `U+FFFD`.
fn replaced(text: &str, special: impl Fn(char) -> Option<&'static str>) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match (special(character), character) {
            (Some(spelling), _) => escaped.push_str(spelling),
            (None, '\n' | '\r' | '\t') => escaped.push(' '),
            (None, '\u{FFFE}' | '\u{FFFF}') => escaped.push('\u{FFFD}'),
            (None, _) if character.is_control() => escaped.push('\u{FFFD}'),
            (None, _) => escaped.push(character),
        }
    }
    escaped
}

/// For one line of a terminal.
pub(crate) fn plain(text: &str) -> String {
    replaced(text, |_| None)
}

/// For the content or a quoted attribute of an HTML or SVG element.
pub(crate) fn html(text: &str) -> String {
    replaced(text, |character| match character {
        '&' => Some("&amp;"),
        '<' => Some("&lt;"),
        '>' => Some("&gt;"),
        '"' => Some("&quot;"),
        '\'' => Some("&#39;"),
        '\n' => Some("\n"),
        '\t' => Some("\t"),
        _ => None,
    })
}

/// For a quoted label of DOT, in which Graphviz reads both backslashes and HTML's entities.
pub(crate) fn dot(text: &str) -> String {
    replaced(text, |character| match character {
        '"' => Some("\\\""),
        '\\' => Some("\\\\"),
        '&' => Some("&amp;"),
        _ => None,
    })
}

/// For a field of CSV. What a spreadsheet would take for a formula gets a `'` in front.
pub(crate) fn csv(text: &str) -> String {
    let text = plain(text);
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    match text.contains([',', ';', '"']) {
        true => format!("\"{guard}{}\"", text.replace('"', "\"\"")),
        false => format!("{guard}{text}"),
    }
}

/// For prose in Markdown, also inside a table.
pub(crate) fn markdown(text: &str) -> String {
    let mut escaped = String::new();
    for character in plain(text).chars() {
        if "\\`*_[]<>&|~#$".contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

/// As a code span inside a Markdown table.
pub(crate) fn markdown_code(text: &str) -> String {
    // A code span cannot hold a backslash before a bar: tables read the two as one bar.
    if text.contains("\\|") || text.contains('`') {
        return format!("<code>{}</code>", markdown(text));
    }
    format!("`{}`", plain(text).replace('|', "\\|"))
}
