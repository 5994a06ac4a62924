//! Characters that word processors, web pages and other keyboards put in the place of ASCII.

use tylab_diagnostics::{Code, Diagnostic, Fix, Span};

/// The name of such a character, and what was meant.
pub(crate) fn lookalike(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '“' => ("left curly quote", "\""),
        '”' => ("right curly quote", "\""),
        '„' => ("low double quote", "\""),
        '«' | '»' => ("guillemet", "\""),
        '‘' => ("left curly single quote", "'"),
        '’' => ("right curly single quote", "'"),
        '´' => ("acute accent", "`"),
        '‐' | '‑' => ("typographic hyphen", "-"),
        '–' => ("en dash", "-"),
        '—' => ("em dash", "--"),
        '−' => ("typographic minus sign", "-"),
        '…' => ("ellipsis", ".."),
        '（' => ("full-width left parenthesis", "("),
        '）' => ("full-width right parenthesis", ")"),
        '，' => ("full-width comma", ","),
        '：' => ("full-width colon", ":"),
        '；' => ("full-width semicolon", ";"),
        '＝' => ("full-width equals sign", "="),
        '\u{37E}' => ("Greek question mark", ";"),
        '\u{AD}' => ("soft hyphen", ""),
        '\u{200B}'..='\u{200D}' | '\u{2060}' => ("zero-width character", ""),
        '\u{200E}' | '\u{200F}' => ("writing-direction mark", ""),
        '\u{2028}' | '\u{2029}' => ("Unicode line separator", "\n"),
        _ => return None,
    })
}

/// The error for `text`, at `span`, if it holds such characters. The fix replaces them all.
pub(crate) fn lookalike_error(code: Code, span: Span, text: &str) -> Option<Diagnostic> {
    let (first, (name, meant)) = text.chars().find_map(|c| Some((c, lookalike(c)?)))?;
    let mut mended = String::new();
    for character in text.chars() {
        match lookalike(character) {
            Some((_, meant)) => mended.push_str(meant),
            None => mended.push(character),
        }
    }
    let number = u32::from(first);
    let (message, title) = if meant.trim().is_empty() {
        (format!("there is an invisible {name} (U+{number:04X}) here"), "remove it".to_owned())
    } else {
        let message =
            format!("this is the {name} `{first}` (U+{number:04X}), not a plain `{meant}`");
        (message, format!("write `{mended}`"))
    };
    let error = Diagnostic::error(code, span, message)
        .note("such characters often come with text copied from a document or a web page");
    Some(error.fix(Fix::replace(title, span, mended)))
}
