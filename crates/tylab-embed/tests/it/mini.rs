//! The example language, which also lets the other tests write their programs as text.

#[path = "../../examples/mini/glue.rs"]
mod glue;
#[path = "../../examples/mini/syntax.rs"]
pub(crate) mod syntax;

use expect_test::expect;
use tylab_embed::{Checked, Checker, Definition, FileId, SourceFile};
use tylab_gadt::Gadt;
use tylab_solver::Top;

const PRELUDE: &str = "\
extern true : Bool; extern plus : Int -> Int -> Int; extern isZero : Int -> Bool;
data List { Nil : List a; Cons : a -> List a -> List a; } data Pair { Pair : a -> b -> Pair a b; }
";

pub(crate) fn check_file(checker: Checker, path: &str, text: &str) -> (SourceFile, Checked) {
    let file = SourceFile::new(FileId::new(path), text);
    let checked = glue::check(checker, &file, &syntax::parse(path, text).unwrap()).unwrap();
    (file, checked)
}

pub(crate) fn check(checker: Checker, source: &str) -> (SourceFile, Checked) {
    check_file(checker, "test.mini", &format!("{PRELUDE}{source}"))
}

/// Each accepted definition with its type.
pub(crate) fn types(checked: &Checked) -> Vec<String> {
    let typed = |it: &Definition| Some(format!("{} : {}", it.name(), it.type_text()?));
    checked.definitions().iter().filter_map(typed).collect()
}

#[test]
fn the_program_is_typed_and_certified() {
    let (top, gadt) = (Top::new(), Gadt::new());
    for checker in [Checker::new(&gadt), Checker::new(&top).or(&gadt)] {
        let program = include_str!("../../examples/mini/program.mini");
        let (file, checked) = check_file(checker.certify(true), "program.mini", program);
        assert!(
            checked.definitions().iter().all(Definition::is_certified),
            "{}",
            checked.render(&file)
        );
        expect![[r#"
            size in Size Int : Int -> Int
            size in Size a => Size (List a) : Size a => List a -> Int
            total : (Size a, Size b) => a -> b -> Int
            even : Int -> Bool
            odd : Int -> Bool
            fold : (a -> b -> b) -> b -> List a -> b
            eval : Term a -> a
            both : (forall a. a -> a) -> Pair Int Bool
            same : Pair Int Bool"#]]
        .assert_eq(&types(&checked).join("\n"));
    }
}

#[test]
fn the_mistakes_are_drawn_at_their_own_spans() {
    let top = Top::new().siblings(["first", "second"]);
    let mistakes = include_str!("../../examples/mini/mistakes.mini");
    let (file, checked) = check_file(Checker::new(&top), "mistakes.mini", mistakes);
    expect![[r#"
        error[T0104]: `Cons` is given its arguments in the wrong order
           ╭─[ mistakes.mini:9:19 ]
           │
         9 │ let push n rest = Cons (Cons 0 rest) (plus n 1);
           │                   ──┬─ ──────┬────── ─────┬────
           │                     ╰──────────────────────────── this has type `a -> List a -> List a`, but is used as `List Int -> Int -> b`
           │                              │            │
           │                              ╰─────────────────── this fits as the second argument
           │                                           │
           │                                           ╰────── this fits as the first argument
        ───╯
          fix: reorder the arguments
                 let push n rest = Cons (plus n 1) (Cons 0 rest);
        error[T0106]: `first` does not fit here, but `second` does
            ╭─[ mistakes.mini:10:17 ]
            │
         10 │ let sign n = if first (Pair n (isZero n)) then 0 else 1;
            │                 ──┬──
            │                   ╰──── this has type `Pair a b -> a`, but is used as `Pair Int Bool -> Bool`
        ────╯
          fix: use `second`
                 let sign n = if second (Pair n (isZero n)) then 0 else 1;
        error[T0001]: this condition has type `Int`, but `Bool` is expected
            ╭─[ mistakes.mini:11:19 ]
            │
         11 │ let double n = if n then plus n n else plus n 1;
            │                   ┬
            │                   ╰── this has type `Int`
        ────╯
        error[N0001]: `pluss` is not defined
            ╭─[ mistakes.mini:12:14 ]
            │
         12 │ let typo n = pluss n 1;
            │              ──┬──
            │                ╰──── here
        ────╯
    "#]].assert_eq(&checked.render(&file));
}
