//! Messages as the user sees them.

use expect_test::{Expect, expect};
use tylab_diagnostics::Renderer;

use crate::check;

fn renders(engine: &str, text: &str, expected: Expect) {
    let (report, renderer) = (check(engine, text), Renderer::new().colour(false));
    let errors = report.diagnostics().filter(|diagnostic| diagnostic.is_error());
    expected.assert_eq(&errors.map(|it| renderer.render(it, &report)).collect::<String>());
}

#[test]
fn a_difference_is_marked_in_the_users_synonyms() {
    let text = "type Name = String\npresent :: [(Name, Int)] -> [(Name, Bool)]\npresent rows = reverse rows\n";
    renders(
        "top",
        text,
        expect![[r#"
        error[T0001]: the argument of `reverse` has type `[(Name, Int)]`, but `[(Name, Bool)]` is expected
           ╭─[ Demo.hs:3:24 ]
           │
         2 │ present :: [(Name, Int)] -> [(Name, Bool)]
           │            ───────────────┬───────────────
           │                           ╰───────────────── `Bool` is expected because of this signature
         3 │ present rows = reverse rows
           │                ───┬─── ──┬─
           │                   ╰────────── `reverse` has type `[a] -> [a]`
           │                          │
           │                          ╰─── this has type `[(Name, Int)]`
        ───╯
          note: expected: [(Name, «Bool»)]
                   found: [(Name, «Int»)]
    "#]],
    );
}

#[test]
fn a_missing_argument_has_a_position_and_a_type() {
    renders(
        "top",
        "pairs :: String -> [(Int, Char)]\npairs text = zip text\n",
        expect![[r#"
        error[T0101]: `zip` is missing its first argument
           ╭─[ Demo.hs:2:14 ]
           │
         2 │ pairs text = zip text
           │              ─┬─
           │               ╰─── `zip` has type `[a] -> [b] -> [(a, b)]`
        ───╯
          note: the first argument has type `[Int]`
          note: did you mean `zip _ text`?
    "#]],
    );
}

#[test]
fn a_number_cannot_be_a_bool() {
    renders(
        "top",
        "check x = if 1 then x else 'n'\n",
        expect![[r#"
        error[T0109]: the condition of this `if` is a number, but `Bool` is expected
           ╭─[ Demo.hs:1:14 ]
           │
         1 │ check x = if 1 then x else 'n'
           │              ┬
           │              ╰── this is a number
        ───╯
          note: a number cannot be a `Bool`: there is no instance `Num Bool`
    "#]],
    );
}

#[test]
fn a_wrong_signature_is_blamed_at_the_part_that_differs() {
    renders(
        "top",
        "add :: Int -> Int\nadd x y = x + y + length \"\"\n",
        expect![[r#"
        error[T0107]: the signature of `add` says `Int -> Int`, but its definition has type `Int -> Int -> Int`
           ╭─[ Demo.hs:1:15 ]
           │
         1 │ add :: Int -> Int
           │               ─┬─
           │                ╰─── the definition does not agree with this
         2 │ add x y = x + y + length ""
           │ ─┬─
           │  ╰─── this definition has type `Int -> Int -> Int`
        ───╯
          note: the definition takes 2 arguments, but its declared type has 1
          note: expected: Int -> «Int»
                   found: Int -> «Int -> Int»
          fix: change the signature to Int -> Int -> Int
                 add :: Int -> Int -> Int
    "#]],
    );
}

#[test]
fn a_majority_is_listed() {
    renders(
        "top:heuristics=all",
        "letters = ['a', True, 'c']\n",
        expect![[r#"
        error[T0001]: this element has type `Bool`, but `Char` is expected
           ╭─[ Demo.hs:1:17 ]
           │
         1 │ letters = ['a', True, 'c']
           │            ─┬─  ──┬─  ─┬─
           │             ╰────────────── `Char` is expected because of this literal
           │                   │    │
           │                   ╰──────── this has type `Bool`
           │                        │
           │                        ╰─── this has type `Char`
        ───╯
    "#]],
    );
}

#[test]
fn the_greedy_solver_blames_a_whole_application() {
    renders(
        "top:solver=greedy",
        "loud = map not \"ab\"\n",
        expect![[r#"
        error[T0001]: `map` has type `(a -> b) -> [a] -> [b]`, but is used as `(Bool -> Bool) -> String -> c`
           ╭─[ Demo.hs:1:8 ]
           │
         1 │ loud = map not "ab"
           │        ─┬───┬┬───┬─
           │         ╰──────────── this has type `(a -> b) -> [a] -> [b]`
           │             ││   │
           │             ╰──────── this has type `Bool -> Bool`
           │              │   │
           │              ╰─────── here
           │                  │
           │                  ╰─── this has type `String`
        ───╯
          note: one type would be both `Bool` and `Char`
    "#]],
    );
}

#[test]
fn each_mistake_gives_one_error() {
    let text = "both :: Int -> (Bool, String)\nboth n = (not 'x', show n ++ n ++ \"!\")\n";
    let report = check("top", text);
    let blamed: Vec<&str> = report.diagnostics().map(|it| &text[it.span.range()]).collect();
    assert_eq!(blamed, ["'x'", "n"]);
}

#[test]
fn an_error_in_a_restricted_binding_leaves_no_ambiguity() {
    let report = check("top", "main = do\n  putStrLn True\n  return ()\n");
    let codes: Vec<String> = report.diagnostics().map(|it| it.code.to_string()).collect();
    assert_eq!(codes, ["T0106"]);
}
