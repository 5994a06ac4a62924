//! The messages, as they are rendered.

use expect_test::{Expect, expect};
use tylab_diagnostics::{Renderer, SourceFile};
use tylab_geomlab::Types;
use tylab_structural::Structural;

use crate::{file, program};

fn check(text: &str, expected: Expect) {
    let checked = program(text).check(&Structural::new(), Types::Structural, text);
    let (renderer, source) = (Renderer::new(), SourceFile::new(file(), text));
    let rendered: Vec<_> =
        checked.diagnostics().iter().map(|it| renderer.render(it, &source)).collect();
    expected.assert_eq(&rendered.join("\n"));
}

#[test]
fn an_error_shows_both_ends_and_the_patterns_between() {
    let text = "\
define size([#square, s]) = s * s
     | size([#word, w]) = length(explode(w));
define sample(#small) = 1
     | sample(#long) = \"ten\";
define oops = size([#square, sample(#long)]);";
    check(
        text,
        expect![[r#"
            error[T0501]: `str` reaches a place that takes only `num`
               ╭─[ test.geom:5:30 ]
               │
             1 │ define size([#square, s]) = s * s
               │             ──────┬─────      ┬
               │                   ╰────────────── reached when this matches
               │                               │
               │                               ╰── this takes only `num`
               │
             4 │      | sample(#long) = "ten";
               │               ──┬──    ──┬──
               │                 ╰───────────── reached when this matches
               │                          │
               │                          ╰──── `str` is made here
             5 │ define oops = size([#square, sample(#long)]);
               │               ──┬─           ───┬──
               │                 ╰──────────────────── `size` refuses `str`
               │                                 │
               │                                 ╰──── `sample` gives `str`
            ───╯
              note: `size` has the type `([#square, num] + [#word, str]) -> num`
              note: `sample` has the type `(#long + #small) -> num + str`
        "#]],
    );
}

#[test]
fn a_broken_annotation_is_blamed_in_the_definition() {
    check(
        "define f :: num + str -> num;\ndefine f(n) = n + 1;",
        expect![[r#"
        error[T0502]: the annotation of `f` lets `str` reach a place that takes only `num`
           ╭─[ test.geom:2:17 ]
           │
         1 │ define f :: num + str -> num;
           │             ────────┬───────
           │                     ╰───────── this allows `str`
         2 │ define f(n) = n + 1;
           │                 ┬
           │                 ╰── `+` refuses `str`
        ───╯
          note: `+` has the type `(num, num) -> num`
    "#]],
    );
    check(
        "define f :: num -> str;\ndefine f(0) = \"zero\" | f(n) = n - 1;",
        expect![[r#"
        error[T0502]: `f` can give `num` where its annotation has only `str`
           ╭─[ test.geom:2:33 ]
           │
         1 │ define f :: num -> str;
           │             ─────┬────
           │                  ╰────── this takes only `str`
         2 │ define f(0) = "zero" | f(n) = n - 1;
           │                          ┬      ┬
           │                          ╰───────── reached when this matches
           │                                 │
           │                                 ╰── `-` gives `num`
        ───╯
          note: `-` has the type `(num, num) -> num`
    "#]],
    );
}

#[test]
fn slips_of_the_pen_come_with_a_fix() {
    check(
        "define a = “hi”;\ndefine b = 1+-2;\ndefine c = lenght([])\ndefine d = 1 == 2;",
        expect![[r#"
            error[S0103]: this is the left curly quote `“` (U+201C), not a plain `"`
               ╭─[ test.geom:1:12 ]
               │
             1 │ define a = “hi”;
               │            ──┬─
               │              ╰─── here
            ───╯
              note: such characters often come with text copied from a document or a web page
              fix: write `"hi"`
                     define a = "hi";

            error[S0104]: there is no operator `+-`
               ╭─[ test.geom:2:13 ]
               │
             2 │ define b = 1+-2;
               │             ─┬
               │              ╰── here
            ───╯
              note: operator characters that touch make one operator
              fix: put a space in: `+ -`
                     define b = 1+ -2;

            error[N0201]: `lenght` is not defined
               ╭─[ test.geom:3:12 ]
               │
             3 │ define c = lenght([])
               │            ───┬──
               │               ╰──── here
            ───╯
              fix: write `length`
                     define c = length([])

            error[S0101]: a `;` is missing at the end of this statement
               ╭─[ test.geom:3:22 ]
               │
             3 │ define c = lenght([])⏎
               │                      ┬
               │                      ╰── here
            ───╯
              fix: add `;`
                     define c = lenght([]);

            error[S0104]: there is no operator `==`
               ╭─[ test.geom:4:14 ]
               │
             4 │ define d = 1 == 2;
               │              ─┬
               │               ╰── here
            ───╯
              fix: write `=`
                     define d = 1 = 2;
        "#]],
    );
}
