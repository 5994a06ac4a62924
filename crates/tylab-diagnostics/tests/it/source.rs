//! Positions and edits.

use tylab_diagnostics::{Columns, Edit, FileId, Position, SourceFile, Span};

fn file(text: &str) -> SourceFile {
    SourceFile::new(FileId::new("A.hs"), text)
}

#[test]
fn positions_and_offsets_are_inverse() {
    let file = file("a\t𝔸é\n\nlast");
    for columns in [Columns::Characters, Columns::Utf16, Columns::Bytes] {
        for offset in (0..=file.text().len()).filter(|&at| file.text().is_char_boundary(at)) {
            let position = file.position_in(columns, offset as u32);
            assert_eq!(file.offset_in(columns, position), offset as u32);
        }
    }
    assert_eq!(file.position(6), Position { line: 1, column: 4 });
    assert_eq!(file.position_in(Columns::Utf16, 6), Position { line: 1, column: 5 });
    assert_eq!(file.offset_in(Columns::Utf16, Position { line: 1, column: 99 }), 8);
    assert_eq!(file.offset_in(Columns::Utf16, Position { line: 99, column: 1 }), 14);
}

#[test]
fn many_positions_on_a_long_line() {
    let file = file(&format!("é\n{}", "a𝔸é".repeat(2_000)));
    for n in 0..=2_000 {
        let column = |columns| file.position_in(columns, 3 + 7 * n).column - 1;
        let found = [Columns::Characters, Columns::Utf16, Columns::Bytes].map(column);
        assert_eq!(found, [3 * n, 4 * n, 7 * n]);
    }
}

#[test]
fn edits_apply_in_any_order_but_may_not_overlap() {
    let file = file("f x y");
    let edit = |start, end, text| Edit::new(Span::new(file.id(), start, end), text);
    let edited = file.edited(&[edit(5, 5, ")"), edit(2, 3, "z"), edit(2, 2, "(")]).unwrap();
    assert_eq!(edited.text(), "f (z y)");
    assert!(file.edited(&[edit(0, 3, ""), edit(2, 4, "")]).is_none());
    assert!(file.edited(&[edit(4, 9, "")]).is_none());
}
