//! Filling a hole, splitting a case and adding a signature.

use serde_json::json;

use crate::client::{Client, URI, edited, marked};

/// The text after each action at the cursor whose title starts with `verb`.
fn results(verb: &str, text: &str) -> Vec<String> {
    let (text, cursor) = marked(text);
    let actions =
        Client::with(&text).ask("codeAction", "range", json!({ "start": cursor, "end": cursor }));
    let chosen = actions
        .as_array()
        .unwrap()
        .iter()
        .filter(|it| it["title"].as_str().unwrap().starts_with(verb));
    chosen.map(|it| edited(&text, &it["edit"]["changes"][URI])).collect()
}

#[test]
fn a_hole_is_filled_with_what_fits() {
    let start = "data T = Leaf | Node T T\nf :: T -> Int -> Maybe T\nf t n = Just ";
    let found = results("fill", &format!("{start}‸_rest"));
    assert_eq!(found[..3], ["t", "Leaf", "(Node _ _)"].map(|it| format!("{start}{it}")));
}

#[test]
fn a_variable_is_split_into_its_constructors() {
    let start = "f :: Maybe a -> [b] -> Int\n";
    assert_eq!(
        results("split", &format!("{start}f ‸m xs = _\n")),
        [format!("{start}f Nothing xs = _\nf (Just m1) xs = _\n")]
    );
    assert_eq!(
        results("split", &format!("{start}f m ‸xs = length xs\n")),
        [format!("{start}f m xs@[] = length xs\nf m xs@(xs1 : xs2) = length xs\n")]
    );
    assert_eq!(
        results("split", "g b = case not b of\n  ‸_ -> 1\n"),
        ["g b = case not b of\n  False -> 1\n  True -> 1\n"]
    );
    assert_eq!(results("split", "f :: a -> a\nf ‸x = x\n"), [""; 0]);
}

#[test]
fn splitting_keeps_layout_and_knows_gadts() {
    let start = "f :: (Int, Int) -> IO ()\n";
    assert_eq!(
        results("split", &format!("{start}f ‸p = do print 1\n         print 2\n")),
        [format!("{start}f (p1, p2) = do print 1\n                print 2\n")]
    );
    let start =
        "{-# LANGUAGE GADTs #-}\ndata E a where { I :: E Int; B :: E Bool }\nf :: E Int -> ()\n";
    assert_eq!(results("split", &format!("{start}f ‸e = ()\n")), [format!("{start}f I = ()\n")]);
}

#[test]
fn a_signature_is_written_in_the_names_of_its_module() {
    assert_eq!(
        results("add", "import qualified Data.Map as M\n‸f k = M.singleton k ()\n"),
        ["import qualified Data.Map as M\nf :: a -> M.Map a ()\nf k = M.singleton k ()\n"]
    );
    assert_eq!(
        results("add", "import Data.Map (singleton)\n‸f k = singleton k ()\n"),
        [
            "import Data.Map (singleton)\nimport Data.Map (Map)\nf :: a -> Map a ()\nf k = singleton k ()\n"
        ]
    );
}
