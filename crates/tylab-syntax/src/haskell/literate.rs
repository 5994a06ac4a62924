//! Literate Haskell, in both styles (the Report, section 10.4).

use super::chars::{BYTE_ORDER_MARK, line_end};

/// `text` with a space for each byte of prose and for each leading `>`, so that offsets hold.
#[doc(hidden)]
pub fn blank_prose(text: &str) -> String {
    let mut code = String::with_capacity(text.len());
    if text.starts_with(BYTE_ORDER_MARK) {
        code.push(BYTE_ORDER_MARK);
    }
    let mut in_environment = false;
    while code.len() < text.len() {
        let end = line_end(text, code.len());
        let line = &text[code.len()..end];
        in_environment &= !line.starts_with("\\end{code}");
        if in_environment {
            code.push_str(line);
        } else if let Some(rest) = line.strip_prefix('>') {
            code.push(' ');
            code.push_str(rest);
        } else {
            in_environment = line.trim_start().starts_with("\\begin{code}")
                && (line.starts_with('\\') || line.trim_end().ends_with("{code}"));
            code.extend(std::iter::repeat_n(' ', line.len()));
        }
        code.extend(text[end..].chars().next());
    }
    code
}
