//! References, highlights and renaming.

use serde_json::{Value, json};

use crate::client::{Client, capable, edited, folder, marked, uri_of};

/// Opens only the first of `files`, which has the cursor, and asks about that place.
fn ask(files: &[(&str, &str)], method: &str, more: (&str, Value)) -> (String, Value) {
    let root = folder(files);
    let ((text, cursor), uri) = (marked(files[0].1), uri_of(root.path().join(files[0].0)));
    let mut client = Client::start(json!({ "capabilities": capable() })).0;
    client.open(&uri, &text);
    let params = json!({ "textDocument": { "uri": uri }, "position": cursor, more.0: more.1 });
    (uri_of(root.path()) + "/", client.response(&format!("textDocument/{method}"), params))
}

/// The texts of `files` after renaming, or the reason for refusing.
fn renamed(files: &[(&str, &str)], new: &str) -> Result<Vec<String>, String> {
    let (root, response) = ask(files, "rename", ("newName", json!(new)));
    if let Some(reason) = response["error"]["message"].as_str() {
        return Err(reason.to_owned());
    }
    let changes = &response["result"]["changes"];
    Ok(files
        .iter()
        .map(|(name, text)| edited(&marked(text).0, &changes[format!("{root}{name}")]))
        .collect())
}

/// Renames the `old` at the cursor to `new`, which must change each `old` and no `old'`.
fn assert_renames(files: &[(&str, &str)], old: &str, new: &str) {
    let written = |text: &str| text.replace(&format!("{old}'"), old);
    let expected = |text: &str| marked(text).0.replace(old, new).replace(&format!("{new}'"), old);
    let texts: Vec<String> = files.iter().map(|(_, text)| written(text)).collect();
    let given: Vec<(&str, &str)> =
        files.iter().zip(&texts).map(|(it, text)| (it.0, &**text)).collect();
    assert_eq!(renamed(&given, new), Ok(files.iter().map(|it| expected(it.1)).collect()));
}

const PACKAGE: (&str, &str) = (
    "p.cabal",
    "name: p\nversion: 1\nlibrary\n  hs-source-dirs: src\n  exposed-modules: A, B.C\n  build-depends: base\n",
);

#[test]
fn references_reach_modules_that_are_not_open() {
    let files = [
        ("src/A.hs", "module A (one) where\none :: Int\n‸one = 1\n"),
        ("src/B/C.hs", "module B.C where\nimport A (one)\ntwo = A.one + (\\one -> one) one\n"),
        PACKAGE,
    ];
    let places = |with_definitions: bool| {
        let context = json!({ "includeDeclaration": with_definitions });
        let (root, response) = ask(&files, "references", ("context", context));
        let place = |it: &Value| {
            let (file, start) =
                (it["uri"].as_str().unwrap().replace(&root, ""), &it["range"]["start"]);
            format!("{file}:{}:{}", start["line"], start["character"])
        };
        response["result"].as_array().unwrap().iter().map(place).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(places(false), "src/A.hs:0:10 src/B/C.hs:1:10 src/B/C.hs:2:8 src/B/C.hs:2:28");
    assert!(places(true).starts_with("src/A.hs:0:10 src/A.hs:1:0 src/A.hs:2:0 src/B"));
}

#[test]
fn highlights_tell_definitions_from_uses() {
    let (_, response) =
        ask(&[("A.hs", "f ‸x = x where g x = x\n")], "documentHighlight", ("_", Value::Null));
    let found = response["result"].as_array().unwrap().iter();
    let found: Vec<_> =
        found.map(|it| json!([it["range"]["start"]["character"], it["kind"]])).collect();
    assert_eq!(found, [json!([2, 3]), json!([6, 2])]);
}

#[test]
fn a_variable_is_renamed_across_modules() {
    let a = "module A (old, A.old) where\ninfixl 5 `old`\n{-# INLINE old #-}\nold, other :: Int -> Int -> Int\n\
             ‸old 0 y = y\nx `old` y = old (x - 1) y\nother = let old' = 1 in (-) . (+ old') -- old'\n";
    let c =
        "module B.C where\nimport A hiding (old)\nimport qualified A as X (old)\nn = 1 `X.old` 2\n";
    assert_renames(&[("src/A.hs", a), ("src/B/C.hs", c), PACKAGE], "old", "fresh");
}

#[test]
fn every_sort_of_name_is_renamed() {
    for text in [
        "f = old 1 where\n  old :: Int -> Int\n  {-# INLINE old #-}\n  ‸old 0 = 0\n  old n = n\nold' = ()\n",
        "class C a where\n  ‸old :: a\n  old = undefined\n  {-# MINIMAL old #-}\ninstance C () where old = ()\nx = old :: ()\n",
        "module A (T (old)) where\ndata T = T { ‸old :: Int } | U { old :: Int }\nf t@T { old = n } = t { old = old t + n }\n",
        "{-# LANGUAGE RecordWildCards #-}\ndata T = T { ‸old :: Int }\nf T {..} = old\n",
        "f :: ‸old -> [old]\nf x = [x]\ng :: old' -> old'\ng = id\n",
        "{-# LANGUAGE FunctionalDependencies #-}\nclass C ‸old b | old -> b where m :: old -> b\n",
    ] {
        assert_renames(&[("A.hs", text)], "old", "fresh");
    }
    for text in [
        "module A (Old (Old')) where\ndata ‸Old = Old' Old deriving Eq\ninstance Show Old\nf :: Old -> Old\nf (Old' x) = Old' x\n",
        "module A (Old' (Old)) where\ndata Old' = ‸Old Old'\nf :: Old' -> Old'\nf (Old x) = Old x\n",
        "{-# LANGUAGE GADTs, DataKinds #-}\nimport Data.Proxy\ndata T where ‸Old :: T\np :: Proxy 'Old\np = Proxy\n",
        "{-# LANGUAGE PatternSynonyms #-}\nmodule A (pattern Old) where\npattern Old :: Int\npattern ‸Old = 1\nf Old = Old\n",
        "class ‸Old a\nclass Old a => D a\ninstance Old ()\nf :: Old a => a -> a\nf = id\n",
    ] {
        assert_renames(&[("A.hs", text)], "Old", "Fresh");
    }
    assert_renames(
        &[("A.hs", "infixr 5 <+>\n(<+>) :: a -> a -> a\nx ‸<+> _ = x\nf = (<+> (<+>) 1 2)\n")],
        "<+>",
        "+++",
    );
    let geomlab = "define old(0) = 1 | old(n) = ‸old(n - 1);\ndefine f(old') = [old' | x <- old'];\nold(2);\n";
    assert_renames(&[("a.geom", geomlab)], "old", "fresh");
}

#[test]
fn a_pun_is_written_out() {
    let text = |field: &str, pun: &str, variable: &str| {
        format!(
            "{{-# LANGUAGE NamedFieldPuns #-}}\ndata T = T {{ {field} :: Int }}\nf T {{ {pun} }} = {variable}\n"
        )
    };
    assert_eq!(renamed(&[("A.hs", &text("‸x", "x", "x"))], "y"), Ok(vec![text("y", "y = x", "x")]));
    assert_eq!(renamed(&[("A.hs", &text("x", "x", "‸x"))], "y"), Ok(vec![text("x", "x = y", "y")]));
}

#[test]
fn a_renaming_that_would_do_harm_is_refused() {
    let clash = [
        ("A.hs", "module A where\n‸one = 1\n"),
        ("B.hs", "module B where\nimport A\ntwo = 2\nn = two\n"),
    ];
    assert!(renamed(&clash, "two").unwrap_err().contains("at B.hs:4"));
    let loaded = [("a.geom", "define ‸one = 1;"), ("b.geom", "_load(\"a.geom\");\none + 1;")];
    assert!(renamed(&loaded, "two").unwrap_err().contains("b.geom loads this file"));
    for (text, new, reason) in [
        ("f ‸x = \\y -> x + y\n", "y", "would mean something else"),
        ("‸one = 1\nf two = one + two\n", "two", "would mean something else"),
        ("f = ‸map\n", "each", "defined in a library"),
        ("‸one = 1\n", "One", "a small letter"),
        ("‸one = 1\n", "where", "is not a name"),
        ("‸one = 1\nbroken = (one +\n", "two", "A.hs:2"),
        ("{-# LANGUAGE CPP #-}\n‸one = 1\n#if 0\nx = one\n#endif\n", "two", "A.hs:4"),
    ] {
        let refusal = renamed(&[("A.hs", text)], new).unwrap_err();
        assert!(refusal.contains(reason), "{text}: {refusal}");
    }
}
