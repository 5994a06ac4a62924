//! The trees of correct programs.

use expect_test::expect_file;
use tylab_syntax::{
    Extensions, Options, SyntaxKind, literal, parse, parse_expression, parse_header,
};

use crate::support::{TOUR, clean, codes, file, items, module};

#[test]
fn every_rule() {
    expect_file!["tour.tree"].assert_eq(&clean(TOUR));
}

#[test]
fn layout_means_what_braces_would() {
    for (laid_out, braced) in [
        ("f = let a = 1\n        b = 2 in a", "f = let {a = 1; b = 2} in a"),
        ("f = (case x of A -> 1, do a; b)", "f = (case x of {A -> 1}, do {a; b})"),
        ("f = [y | let y = 1, y > 0]", "f = [y | let {y = 1}, y > 0]"),
        ("f = do\n  if a\n  then b\n  else c", "f = do {if a; then b; else c}"),
        ("f = do\n  a\n  where a = 1", "f = do {a} where {a = 1}"),
        ("f = do\n  a\n  <|> b", "f = do {a} <|> b"),
        ("f = do\n  a $ do\n  b\n  c", "f = do {a $ do {b; c}}"),
        ("f = a where\n\ta = 1\n        b = 2", "f = a where {a = 1; b = 2}"),
        ("f = a where\n   \ta = 1\n{- c -} b = 2", "f = a where {a = 1; b = 2}"),
        ("f = do {-# SCC a #-} a\n       {-# SCC b #-} b\n       c", "f = do {a; b; c}"),
        ("f = let in 1\ng = 2", "{ f = let { } in 1;; g = 2 }"),
        ("f = T {\na = 1\n}", "f = T {a = 1}"),
        ("λ = do é\n       b", "λ = do {é; b}"),
        ("class C a where\n  a :: a; b :: a\nf = 1", "class C a where {a :: a; b :: a}; f = 1"),
    ] {
        assert_eq!(clean(laid_out), clean(braced), "{laid_out}");
    }
}

#[test]
fn files_as_people_save_them() {
    let plain = "f x = y\n  where y = x -- end\n        z = x --> y\ng = 1\n";
    for saved in [
        plain.replace('\n', "\r\n"),
        plain.replace('\n', "\r"),
        plain.replace(' ', "\u{A0}"),
        plain.trim_end().to_owned(),
        format!("\u{FEFF}{plain}"),
        format!("\u{FEFF}#!/usr/bin/env runghc\n{plain}"),
        format!("{{-# LANGUAGE CPP #-}}\n{{-\n#if 0\n-}}\n{plain}"),
    ] {
        assert_eq!(clean(&saved), clean(plain), "{saved:?}");
    }
}

#[test]
fn literate_files_keep_their_prose_and_positions() {
    for text in [
        "Voilà {- \"\n\n> f = 1\n\nmore\n\n> g =\n>   2\n",
        "Voilà {- \"\r\n\\begin{code}\r\nf = 1\r\n\\end{code}\r\nx\r\n\\begin{code}\r\ng = 2",
    ] {
        let parse = parse(file(), text, Options::for_path("Notes.LHS"));
        assert_eq!(items(&parse), clean("f = 1\ng = 2"));
        assert_eq!(&text[parse.root().first_child().unwrap().span().range()], "f = 1");
        assert_eq!(parse.syntax().to_string(), text);
        assert_eq!(parse.syntax().first_token().unwrap().kind(), SyntaxKind::Prose);
    }
}

#[test]
fn names_lose_their_brackets_and_split_at_the_module() {
    let parse = module("f = [x, A.B.c, A.B, ( A.. ), (.), Ü.é, (,,), a ` M.b ` c]");
    let nodes = || parse.root().descendants();
    let names = nodes().filter(|node| matches!(node.kind(), SyntaxKind::Var | SyntaxKind::Con));
    let split =
        names.map(|node| format!("{}/{}", node.name().qualifier.unwrap_or(""), node.name().ident));
    assert_eq!(split.collect::<Vec<_>>().join(" "), "/f /x A.B/c A/B A/. /. Ü/é /a M/b /c");
    assert_eq!(nodes().find(|node| node.kind() == SyntaxKind::TupleCon).unwrap().arity(), 3);
}

#[test]
fn literals_have_values() {
    let text = r#""\SOH\SO\&H\^A\65\x41\o101\DEL\1234\"\   \é""#;
    clean(&format!("f = {text}"));
    assert_eq!(literal::string(text), "\u{1}\u{E}H\u{1}AAA\u{7F}Ӓ\"é");
    assert_eq!(literal::character(r"'\''"), '\'');
    let integers = ["0xfF", "0O17", "0b1_01", "007", "99999999999999999999"];
    let values = integers.map(|text| literal::integer(text).to_u64());
    assert_eq!(values, [Some(255), Some(15), Some(5), Some(7), None]);
    let float = literal::float("12.5_0e-3");
    assert_eq!((float.digits.as_str(), float.exponent, float.to_f64()), ("1250", -5, 0.0125));
    assert_eq!(clean("f = 1e 0x [1..2]"), "(Equation f (Rhs (App 1 e 0 x (EnumFromTo 1 2))))\n");
}

#[test]
fn the_header_alone() {
    let parse = parse_header(file(), TOUR, Options::new());
    assert_eq!(parse.module_name().unwrap().text(), "Grand.Tour");
    let imports: Vec<_> = parse.imports().map(|name| name.text()).collect();
    assert_eq!(imports, ["Data.List", "Data.Map", "Data.Set"]);
    assert_eq!(parse.root().children().count(), 4);
    assert_eq!(parse.syntax().to_string(), TOUR);
}

#[test]
fn interface_mode_skips_bindings_only() {
    let text = "\
(<+>), f :: T
f x =
-- aside
  ) unread

class C a where
  op :: a
  op = )
    more
  other :: a
instance C T where
  op = )
data T = T
g = )";
    let parse = parse(file(), text, Options::new().interface(true));
    assert_eq!(parse.diagnostics(), []);
    let expected = "\
(Signature (Names (<+>) f) T)
(Class (Head C a) (Where (Signature (Names op) a) (SkippedEquation) (Signature (Names other) a)))
(Instance (AppType C T) (Where))
(Data (Head T) (Constructor T))
";
    assert_eq!(items(&parse), expected);
    assert_eq!(parse.syntax().to_string(), text);
}

#[test]
fn fragments_keep_the_offsets_of_their_text() {
    let (text, extensions) = (":type f 1 \" [a]", Extensions::default());
    let expression = parse_expression(file(), text, 6..9, extensions);
    assert_eq!(items(&expression), "(App f 1)\n");
    assert_eq!(expression.root().first_child().unwrap().span().range(), 6..9);
    for broken in ["", "f )", "x@y"] {
        let parse = parse_expression(file(), broken, 0..broken.len(), extensions);
        assert_eq!(codes(&parse).len(), 1);
        assert_eq!(parse.root().first_child().unwrap().kind(), SyntaxKind::Broken);
    }
}
