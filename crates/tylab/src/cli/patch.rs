//! A unified diff of a file's very bytes, so that it applies whatever the line ends and the encoding.

use std::path::Path;

use similar::udiff::UnifiedHunkHeader;
use similar::{Algorithm, ChangeTag, capture_diff_slices, group_diff_ops};

const CONTEXT_LINES: usize = 3;

/// What `patch -p0` and `git apply -p0` read. It is empty if nothing changed.
pub(super) fn patch(path: &Path, old: &[u8], new: &[u8]) -> Vec<u8> {
    let [old, new] = [old, new].map(|it| Vec::from_iter(it.split_inclusive(|&byte| byte == b'\n')));
    let hunks = group_diff_ops(capture_diff_slices(Algorithm::Myers, &old, &new), CONTEXT_LINES);
    if hunks.is_empty() {
        return Vec::new();
    }
    let name = name_in_header(path);
    let mut patch = format!("--- {name}\n+++ {name}\n").into_bytes();
    for hunk in hunks {
        patch.extend(format!("{}\n", UnifiedHunkHeader::new(&hunk)).bytes());
        for change in hunk.iter().flat_map(|step| step.iter_changes(&old, &new)) {
            patch.push(match change.tag() {
                ChangeTag::Equal => b' ',
                ChangeTag::Delete => b'-',
                ChangeTag::Insert => b'+',
            });
            patch.extend(change.value());
            if !change.value().ends_with(b"\n") {
                patch.extend(b"\n\\ No newline at end of file\n");
            }
        }
    }
    patch
}

/// Git refuses a leading `./`. A name with blanks or stray bytes is written as a C string.
fn name_in_header(path: &Path) -> String {
    let path = path.strip_prefix(".").unwrap_or(path);
    let needs_quotes = |c: char| c.is_whitespace() || c.is_control() || c == '"';
    if let Some(plain) = path.to_str().filter(|name| !name.contains(needs_quotes)) {
        return plain.to_owned();
    }
    let spelt = |&byte: &u8| match byte {
        b' '..=b'~' if !matches!(byte, b'"' | b'\\') => char::from(byte).to_string(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", String::from_iter(path.as_os_str().as_encoded_bytes().iter().map(spelt)))
}
