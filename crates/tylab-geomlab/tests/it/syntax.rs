//! The parser: its trees, its recovery, and that it loses nothing.

use tylab_geomlab::generate;
use tylab_syntax::geomlab::parse;

use crate::{file, program};

fn tree(text: &str) -> String {
    format!("{:?}", parse(file(), text).root())
}

fn expression(text: &str) -> String {
    let parse = parse(file(), text);
    assert_eq!(parse.diagnostics(), [], "{text}");
    format!("{:?}", parse.root().children().last().unwrap().first_child().unwrap())
}

#[test]
fn operators_group_by_their_levels() {
    for (text, grouped) in [
        ("a or b and c = d", "(Binary a or (Binary b and (Binary c = d)))"),
        ("a - b - c", "(Binary (Binary a - b) - c)"),
        ("a ++ b ++ c", "(Binary a ++ (Binary b ++ c))"),
        ("a * b : c : d", "(Binary a * (Binary b : (Binary c : d)))"),
        ("not a = - b", "(Binary (Prefix not a) = (Prefix - b))"),
        ("[1..3]", "(Range 1 3)"),
        ("1.5E-3 >> #+", "(Sequence 1.5E-3 #+)"),
        (
            "[(-), (- 1), (1 -), (div 2)]",
            "(List (Paren -) (Paren (Prefix - 1)) (LeftSection 1 -) (RightSection div 2))",
        ),
        ("_infixr(#to, 2); a to b to c = d", "(Binary a to (Binary b to (Binary c = d)))"),
    ] {
        assert_eq!(expression(text), grouped);
    }
}

#[test]
fn types_have_tokens_of_their_own() {
    let expected =
        "(File (Annotation f (Arrow (Recursive (List 'a)) (Union (Term #a) (Cons 'a 'a)))))";
    assert_eq!(tree("define f::['a]*->#a+'a:'a;"), expected);
    assert_eq!(tree("define type = op;"), "(File (Define (Value type op)))");
}

#[test]
fn an_error_spoils_one_statement() {
    let text = "define f(x = 1; define g = [1, define h = 2 define k = 3";
    let expected = "(File (Broken f) (Broken g) (Define (Value h 2)) (Define (Value k 3)))";
    assert_eq!(tree(text), expected);
    assert_eq!(parse(file(), text).diagnostics().len(), 3);
}

#[test]
fn any_text_comes_back_from_its_tree() {
    let pieces = [
        "(", "]", "{", "\"", "“", "#", "::", "define ", "type ", ";", "'0", "*", "é", "\0", "|",
        "1.",
    ];
    let mut rng = fastrand::Rng::with_seed(8);
    for seed in 0..300 {
        let mut text = generate(seed);
        for _ in 0..rng.usize(1..6) {
            let start = text.floor_char_boundary(rng.usize(..text.len()));
            let end = text.floor_char_boundary(start + rng.usize(..4));
            text.replace_range(start..end, pieces[rng.usize(..pieces.len())]);
        }
        assert_eq!(parse(file(), &text).syntax().to_string(), text);
        for diagnostic in program(&text).diagnostics() {
            assert!(text.get(diagnostic.span.range()).is_some(), "{diagnostic:?}");
        }
    }
}
