//! `file:` URIs and paths (RFC 8089).

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{
    AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, percent_encode, utf8_percent_encode,
};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b':');

/// What no path of a URI may hold.
const ILLEGAL: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'[')
    .add(b']')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}')
    .add(b'#');

/// `text` as a valid URI. Some clients leave a space, a letter like `é` or a lone `%` as it is.
pub(crate) fn escaped(text: &str) -> String {
    if text.parse::<Uri>().is_ok() {
        return text.to_owned();
    }
    let is_escape = |rest: &str| {
        rest.as_bytes().get(..2).is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit))
    };
    let mut result = String::new();
    for (position, piece) in text.split('%').enumerate() {
        if position > 0 {
            result.push_str(if is_escape(piece) { "%" } else { "%25" });
        }
        result.extend(utf8_percent_encode(piece, ILLEGAL));
    }
    result
}

/// The path of `file:/path`, `file:///path` or `file://host/path`.
pub(crate) fn to_path(uri: &Uri) -> Option<PathBuf> {
    let (_, rest) = uri.as_str().split_once(':').filter(|it| it.0.eq_ignore_ascii_case("file"))?;
    let path = match rest.strip_prefix("//") {
        Some(after) => &after[after.find('/')?..],
        None => rest,
    };
    let bytes: Vec<u8> = percent_decode_str(path).collect();
    // `/C:/…` is a drive on Windows.
    let has_drive = cfg!(windows) && bytes.get(2) == Some(&b':');
    path_of_bytes(&bytes[usize::from(has_drive)..])
}

/// A file's name need not be UTF-8.
#[cfg(unix)]
fn path_of_bytes(bytes: &[u8]) -> Option<PathBuf> {
    Some(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into())
}

#[cfg(not(unix))]
fn path_of_bytes(bytes: &[u8]) -> Option<PathBuf> {
    std::str::from_utf8(bytes).ok().map(PathBuf::from)
}

pub(crate) fn from_path(path: &Path) -> Option<Uri> {
    let path = std::path::absolute(path).ok()?;
    let with_slash = |&byte: &u8| if std::path::is_separator(byte.into()) { b'/' } else { byte };
    let bytes: Vec<u8> = path.as_os_str().as_encoded_bytes().iter().map(with_slash).collect();
    let relative = bytes.strip_prefix(b"/").unwrap_or(&bytes);
    format!("file:///{}", percent_encode(relative, ESCAPED)).parse().ok()
}
