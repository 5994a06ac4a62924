//! Completion.

use serde_json::json;

use crate::client::{Client, URI, capable, marked, range};

/// The labels at the cursor in `text`, best first.
fn labels_in(uri: &str, text: &str) -> Vec<String> {
    let ((text, cursor), mut client) =
        (marked(text), Client::start(json!({ "capabilities": capable() })).0);
    client.open(uri, &text);
    let list = client.ask_of(uri, "completion", "position", cursor);
    let items = list["items"].as_array().unwrap();
    assert!(items.is_sorted_by_key(|it| it["sortText"].as_str()));
    items.iter().map(|it| it["label"].as_str().unwrap().to_owned()).collect()
}

fn labels(text: &str) -> Vec<String> {
    labels_in(URI, text)
}

#[test]
fn names_of_the_expected_type_come_first() {
    let start = "f :: Int -> String -> Bool -> String\nf count colour cold = ";
    assert_eq!(labels(&format!("{start}co‸"))[0], "colour");
    assert_eq!(labels(&format!("{start}if co‸ then \"\" else \"\""))[0], "cold");
    assert_eq!(labels(&format!("{start}replicate ‸ 'c'"))[0], "count");
    // A function that would give the type beats a variable of another.
    let found = labels("f :: Int -> String\nf size = s‸");
    let rank = |name: &str| found.iter().position(|it| it == name).unwrap();
    assert!(rank("show") < rank("size"), "{found:?}");
}

#[test]
fn an_item_has_its_type_and_replaces_what_is_typed() {
    let (text, cursor) =
        marked("import qualified Data.Map as M\nf :: M.Map k v -> [k]\nf m = M.ke‸ m");
    let item = Client::with(&text).ask("completion", "position", cursor)["items"][0].take();
    assert_eq!(item["textEdit"], json!({ "range": range(2, 8, 10), "newText": "keys" }));
    assert_eq!(item["detail"], "Map k a -> [k]");
}

#[test]
fn unfinished_code_is_completed_by_type_too() {
    let start = "f :: Int -> Bool -> IO ()\nf count cold = do\n  ";
    for (line, best) in [
        ("print (not (co‸", "cold"),
        ("if co‸", "cold"),
        ("let text = replicate co‸", "count"),
        ("line <- getL‸", "getLine"),
        ("case take co‸", "count"),
    ] {
        assert_eq!(labels(&format!("{start}{line}\n"))[0], best, "{line}");
    }
    assert_eq!(labels("f number = ) numb‸")[0], "number");
}

#[test]
fn the_place_decides_what_is_offered() {
    assert_eq!(labels("f :: Int -> Mayb‸"), ["Maybe"]);
    assert_eq!(labels("data T = T { field :: Eith‸ }"), ["Either"]);
    assert_eq!(labels("f = g where\n  g :: Int\n  g = maxB‸"), ["maxBound"]);
    assert_eq!(labels("f (Jus‸ x) = x"), ["Just"]);
    assert_eq!(labels("import Data.Cha‸\n")[0], "Data.Char");
    assert_eq!(labels("import Data.Char (toUp‸)\n"), ["toUpper"]);
    assert_eq!(labels("module Demo (answ‸) where\nanswer = 1"), ["answer"]);
    assert_eq!(labels("{-# LANGUAGE LambdaC‸ #-}\n"), ["LambdaCase"]);
    for nothing in ["x = 1 -- ma‸", "x = \"ma‸\"", "x = 1‸"] {
        assert_eq!(labels(nothing), [""; 0], "{nothing}");
    }
}

#[test]
fn geomlab_and_literate_files_are_completed() {
    let text = "define widen(x) = x;\ndefine f(width) = wid‸;";
    assert_eq!(labels_in("file:///nowhere/a.geom", text)[..2], ["width", "widen"]);
    assert_eq!(labels_in("file:///nowhere/a.geom", "revers‸([1]);"), ["reverse"]);
    assert_eq!(labels_in("file:///nowhere/A.lhs", "Prose.\n\n> f width = not wid‸\n"), ["width"]);
    assert_eq!(labels_in("file:///nowhere/A.lhs", "Prose ma‸\n\n> x = 1\n"), [""; 0]);
}
