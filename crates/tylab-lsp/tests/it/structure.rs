//! Symbols, folding and selection ranges, and semantic tokens.

use serde_json::{Value, json};

use crate::client::{Client, URI, at, capable, folder, range, uri_of};

const TEXT: &str = "\
import Data.List
import qualified Data.Map as M
-- A shape,
-- or none.
data Shape = Circle { radius :: Int }
class Sized a where
  size :: a -> Int
instance Sized Shape where
  size _ = 1
area :: Shape -> Int
area shape = square (radius shape)
  where
    square n = n * n
";

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn outline(symbols: &Value) -> String {
    let one = |it: &Value| match (it["name"].as_str().unwrap(), outline(&it["children"])) {
        (name, members) if members.is_empty() => name.to_owned(),
        (name, members) => format!("{name} [{members}]"),
    };
    items(symbols).map(one).collect::<Vec<_>>().join(", ")
}

#[test]
fn symbols_are_nested() {
    let mut client = Client::with(TEXT);
    let symbols = client.ask("documentSymbol", "_", Value::Null);
    assert_eq!(
        outline(&symbols),
        "Shape [Circle [radius]], Sized [size], instance Sized Shape [size], area [square]"
    );
    assert_eq!(symbols[3]["detail"], "Shape -> Int");
    assert_eq!(symbols[3]["range"], json!({ "start": at(9, 0), "end": at(12, 20) }));
    assert_eq!(symbols[3]["selectionRange"], range(10, 0, 4));
    client.open("file:///nowhere/a.geom", "define one = 1;\ndefine f(x) =\n x;");
    assert_eq!(
        outline(&client.ask_of("file:///nowhere/a.geom", "documentSymbol", "_", Value::Null)),
        "one, f"
    );
}

#[test]
fn the_workspace_is_searched_without_an_open_document() {
    let root = folder(&[
        ("A.hs", "module A where\nsetup = 1\n"),
        ("b/B.hs", "module B where\nstep = 1\nother = 2"),
    ]);
    let mut client = Client::start(json!({ "rootUri": uri_of(root.path()) })).0;
    let found = client.request("workspace/symbol", json!({ "query": "stp" })).unwrap();
    assert_eq!(outline(&found), "step, setup");
    assert_eq!(found[0]["containerName"], "B");
    assert_eq!(found[0]["location"]["uri"], uri_of(root.path().join("b/B.hs")));
}

#[test]
fn imports_comments_and_blocks_fold() {
    let folds = Client::with(TEXT).ask("foldingRange", "_", Value::Null);
    let folds: Vec<_> =
        items(&folds).map(|it| json!([it["startLine"], it["endLine"], it["kind"]])).collect();
    let expected = json!([
        [0, 1, "imports"],
        [2, 3, "comment"],
        [5, 6, null],
        [7, 8, null],
        [10, 12, null],
        [11, 12, null]
    ]);
    assert_eq!(json!(folds), expected);
}

#[test]
fn a_selection_grows_with_the_tree() {
    let found =
        Client::with(TEXT).ask("selectionRange", "positions", json!([at(10, 22), at(99, 0)]));
    let chain = std::iter::successors(Some(&found[0]), |it| it.get("parent"));
    let ranges: Vec<Value> = chain.map(|it| it["range"].clone()).collect();
    assert_eq!(
        ranges[..4],
        [range(10, 21, 27), range(10, 21, 33), range(10, 20, 34), range(10, 13, 34)]
    );
    assert_eq!(items(&found).count(), 2);
}

#[test]
fn tokens_are_coloured_by_what_they_mean() {
    let (mut client, result) = Client::start(json!({ "capabilities": capable() }));
    let text = format!("{TEXT}{{- two\nlines -}}\nnone = M.empty\n");
    client.open(URI, &text);
    let kinds = &result["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"];
    let decode = |answer: Value| {
        let numbers: Vec<usize> = serde_json::from_value(answer["data"].clone()).unwrap();
        let (mut line, mut column, mut tokens) = (0, 0, Vec::new());
        for token in numbers.chunks(5) {
            (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
            let written = &text.lines().nth(line).unwrap()[column..column + token[2]];
            tokens.push(format!("{written}:{}:{}", kinds[token[3]].as_str().unwrap(), token[4]));
        }
        tokens.join(" ")
    };
    let all = decode(client.ask("semanticTokens/full", "_", Value::Null));
    for part in [
        "qualified:keyword:0 Data.Map:namespace:0",
        "Shape:type:1 =:operator:0 Circle:enumMember:1 radius:property:1 :::operator:0 Int:type:2",
        "Sized:interface:1 a:typeParameter:1",
        "size:method:1",
        "area:function:1 shape:variable:1 =:operator:0 square:variable:0 radius:property:0",
        "{- two:comment:0 lines -}:comment:0",
    ] {
        assert!(all.contains(part), "{part} is not in {all}");
    }
    let last = decode(client.ask("semanticTokens/range", "range", range(15, 6, 20)));
    assert_eq!(last, "M:namespace:0 empty:function:2");
}
