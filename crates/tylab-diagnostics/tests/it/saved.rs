//! Decoding, and writing back.

use tylab_diagnostics::{DecodeError, Edit, FileId, SavedFile, Span};

const CLEAN: &str = "café = 1\nx = “2”\n";

fn decode(bytes: &[u8]) -> Result<SavedFile, DecodeError> {
    SavedFile::decode(FileId::new("A.hs"), bytes)
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn every_form_gives_the_clean_text_and_its_own_bytes_back() {
    let marked = format!("\u{feff}{CLEAN}");
    let forms = [
        CLEAN.into(),
        marked.clone().into(),
        CLEAN.replace('\n', "\r\n").into(),
        CLEAN.replace('\n', "\r").into(),
        utf16(CLEAN, u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
        utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        b"caf\xe9 = 1\r\nx = \x932\x94\n".to_vec(),
        b"caf\xc3\xa9 = 1\r\nx = \x932\x94\r".to_vec(),
    ];
    for bytes in forms {
        let file = decode(&bytes).unwrap();
        assert_eq!(file.source().text(), CLEAN);
        assert_eq!(file.encode().unwrap(), bytes);
    }
}

#[test]
fn an_edit_leaves_odd_line_ends_and_bytes_elsewhere_alone() {
    let file = decode(b"a\r\nb\r\nc\n\xc3\xa9\xe9\r\n").unwrap();
    let edit = Edit::new(Span::new(file.source().id(), 0, 1), "x\ny");
    let bytes = file.edited(&[edit]).unwrap().encode().unwrap();
    assert_eq!(bytes, b"x\r\ny\r\nb\r\nc\n\xc3\xa9\xe9\r\n");
}

#[test]
fn a_character_outside_the_encoding_is_refused() {
    let file = decode(b"\xe9").unwrap();
    let edit = Edit::new(Span::new(file.source().id(), 0, 0), "λ");
    let refusal = file.edited(&[edit]).unwrap().encode().unwrap_err();
    assert!(refusal.to_string().contains('λ'));
}

#[test]
fn what_is_no_text_is_refused() {
    assert_eq!(decode(b"\x7fELF\x02\x01\x01\0\0\0\0\0").unwrap_err(), DecodeError::Binary);
    assert_eq!(decode(b"\xff\xfea\0b").unwrap_err(), DecodeError::BrokenUtf16);
    assert_eq!(decode(b"").unwrap().source().text(), "");
}
