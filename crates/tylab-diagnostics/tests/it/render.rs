//! Messages as they are drawn.

use expect_test::expect;
use tylab_diagnostics::{Code, Diagnostic, FileId, Fix, Renderer, SourceFile, Span, unified_diff};

fn file(text: &str) -> SourceFile {
    SourceFile::new(FileId::new("A.hs"), text)
}

fn at(file: &SourceFile, text: &str) -> Span {
    let start = file.text().find(text).unwrap() as u32;
    Span::new(file.id(), start, start + text.len() as u32)
}

fn error(span: Span) -> Diagnostic {
    Diagnostic::error(Code::new("T0001"), span, "this is wrong")
}

#[test]
fn marks_stay_aligned_under_tabs_and_wide_characters() {
    let file = file("\n\nf :: Int\n\n\nf =\t\"日本\" : oops\n");
    let error = error(at(&file, "oops"))
        .label(at(&file, "oops"), "found here")
        .label(at(&file, "Int"), "wanted here")
        .label(Span::default(), "from the library")
        .fix(Fix::replace("use ++", at(&file, " : "), " ++ "));
    expect![[r#"
        error[T0001]: this is wrong
           ╭─[ A.hs:6:12 ]
           │
         3 │ f :: Int
           │      ─┬─
           │       ╰─── wanted here
           │
         6 │ f =     "日本" : oops
           │                  ──┬─
           │                    ╰─── found here
        ───╯
          note: from the library
          fix: use ++
                 f = "日本" ++ oops
    "#]]
    .assert_eq(&Renderer::new().render(&error, &file));
}

#[test]
fn a_huge_line_is_shortened_and_keeps_its_column() {
    let file = file(&format!("xs = [{}oops{}]", "1,".repeat(50_000), ",2".repeat(50_000)));
    expect![[r#"
        error[T0001]: this is wrong
           ╭─[ A.hs:1:100007 ]
           │
         1 │ …1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,oops,2,2,2,2,2,2,2,2,2,2,2,2,2,2,…
           │                                ──┬─
           │                                  ╰─── here
        ───╯
    "#]]
    .assert_eq(&Renderer::new().render(&error(at(&file, "oops")), &file));
}

#[test]
fn the_end_of_the_file_can_be_blamed() {
    let file = file("f = (\x1b\n");
    expect![[r#"
        error[T0001]: this is wrong
           ╭─[ A.hs:2:1 ]
           │
         1 │ f = (␛⏎
           │       ┬
           │       ╰── here
        ───╯
    "#]]
    .assert_eq(&Renderer::new().render(&error(Span::new(file.id(), 7, 7)), &file));
}

#[test]
fn any_span_is_drawn_and_colour_only_when_asked_for() {
    for text in ["", "\n", "é\n\n \t\n日\x0c x"] {
        let file = file(text);
        for (start, end) in (0..14).flat_map(|start| (0..14).map(move |end| (start, end))) {
            let error =
                error(Span::new(file.id(), start, end)).label(Span::new(file.id(), 2, 5), "too");
            let plain = Renderer::new().render(&error, &file);
            assert!(plain.contains("A.hs:") && !plain.contains('\x1b'), "{plain}");
            assert!(Renderer::new().colour(true).render(&error, &file).contains('\x1b'));
        }
    }
}

#[test]
fn diffs_name_the_file() {
    expect![[r#"
        --- A.hs
        +++ A.hs
        @@ -1,2 +1,2 @@
         a
        -b
        +c
    "#]]
    .assert_eq(&unified_diff(&file("a\nb\n"), &file("a\nc\n")));
    assert_eq!(unified_diff(&file("a"), &file("a")), "");
}
