//! The names under which messages know files.
//!
//! A path may hold bytes that are not UTF-8, and two files must never get one name. So each such byte
//! is written as U+FFFD and two hexadecimal digits, and so are the bytes of a U+FFFD in the path.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use tylab_diagnostics::FileId;

const ESCAPE: char = char::REPLACEMENT_CHARACTER;

/// The identity of the file at `path`.
pub fn file_id(path: &Path) -> FileId {
    if let Some(plain) = path.to_str().filter(|text| !text.contains(ESCAPE)) {
        return FileId::new(plain);
    }
    let escaped = |bytes: &[u8]| {
        bytes.iter().fold(String::new(), |mut text, byte| {
            _ = write!(text, "{ESCAPE}{byte:02X}");
            text
        })
    };
    let mut name = String::new();
    for chunk in path.as_os_str().as_encoded_bytes().utf8_chunks() {
        name += &chunk.valid().replace(ESCAPE, &escaped(ESCAPE.to_string().as_bytes()));
        name += &escaped(chunk.invalid());
    }
    FileId::new(&name)
}

/// The path that [`file_id`] was given.
pub fn path_of(file: FileId) -> PathBuf {
    let mut parts = file.path().split(ESCAPE);
    let mut bytes = Vec::from(parts.next().unwrap_or_default());
    for part in parts {
        let (digits, rest) = part.split_at_checked(2).unwrap_or(("", part));
        bytes.extend(u8::from_str_radix(digits, 16));
        bytes.extend(rest.bytes());
    }
    #[cfg(unix)]
    return <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(&bytes).into_owned().into();
}

#[cfg(all(test, unix))]
mod tests {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    use super::*;

    #[test]
    fn a_path_comes_back_from_its_name() {
        for bytes in [&b"a/\xe9.hs"[..], b"\xe8\xff", "\u{fffd}E9.hs".as_bytes(), "é.hs".as_bytes()]
        {
            let path = Path::new(OsStr::from_bytes(bytes));
            assert_eq!(path_of(file_id(path)), path);
        }
    }
}
