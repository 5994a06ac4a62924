//! Diagnostics, types and definitions.

use serde_json::{Value, json};

use crate::client::{Client, URI, at, capable, range};

#[test]
fn diagnostics_follow_edits_in_utf16() {
    let mut client = Client::with("pair = (\"😀\", not zzz)\r\nfine = True\r\n");
    let errors = client.diagnostics(1);
    assert_eq!((errors.len(), &errors[0]["range"]), (1, &range(0, 18, 21)));
    client.edit(2, range(0, 18, 21), "fin");
    client.edit(3, range(0, 21, 21), "e");
    assert_eq!(client.diagnostics(3), Vec::<Value>::new());
}

#[test]
fn a_diagnostic_has_its_related_places() {
    let errors = Client::with("f (x, x) = ()\n").diagnostics(1);
    let first = json!({ "uri": URI, "range": range(0, 3, 4) });
    assert_eq!(errors[0]["relatedInformation"][0]["location"], first);
}

#[test]
fn another_encoding_can_be_agreed() {
    let (mut client, result) =
        Client::start(json!({ "capabilities": { "general": { "positionEncodings": ["utf-8"] } } }));
    assert_eq!(result["capabilities"]["positionEncoding"], "utf-8");
    client.open(URI, "pair = (\"😀\", not zzz)\n");
    assert_eq!(client.diagnostics(1)[0]["range"], range(0, 20, 23));
}

#[test]
fn hover_knows_names_selections_and_kinds() {
    let mut client =
        Client::with("shout :: Maybe Char -> String\nshout c = reverse (maybe \"\" (: \"!\") c)\n");
    assert_eq!(client.hover(at(0, 1)), "shout :: Maybe Char -> String");
    assert_eq!(client.hover(at(0, 10)), "Maybe :: * -> *");
    assert_eq!(client.hover(at(1, 6)), "c :: Maybe Char");
    assert!(client.hover(at(1, 12)).starts_with("reverse :: [a] -> [a]\n-- here: "));
    assert!(client.hover(range(1, 28, 35)).starts_with("(: \"!\") :: Char -> "));
    assert_eq!(client.hover(at(99, 99)), "");
}

#[test]
fn broken_code_gets_answers() {
    let mut client =
        Client::with("unknown n = (not n, missing)\nunparsed = length (\nwrong b = not b && 'c'\n");
    assert_eq!(client.hover(at(0, 8)), "n :: Bool");
    assert_eq!(client.hover(at(1, 12)), "length :: Foldable t => t a -> Int");
    assert_eq!(client.hover(at(2, 6)), "b :: Bool");
}

#[test]
fn definitions_are_found_in_buffers_and_in_the_library() {
    let mut client = Client::with("import Other\nuse x = map helper x\n");
    let other = "file:///no%20such%20folder/Other.hs";
    client.open(other, "module Other where\nhelper = not\n");
    assert_eq!(
        client.ask("definition", "position", at(1, 19)),
        json!({ "uri": URI, "range": range(1, 4, 5) })
    );
    assert_eq!(
        client.ask("definition", "position", at(1, 13)),
        json!({ "uri": other, "range": range(1, 0, 6) })
    );
    let library = client.ask("definition", "position", at(1, 9));
    let text =
        std::fs::read_to_string(library["uri"].as_str().unwrap().trim_start_matches("file://"))
            .unwrap();
    assert!(
        text.lines()
            .nth(library["range"]["start"]["line"].as_u64().unwrap() as usize)
            .unwrap()
            .starts_with("map ")
    );
}

#[test]
fn unsigned_bindings_get_hints_and_a_signature() {
    let mut client = Client::with("twice f = again\n  where again x = f (f x)\n");
    let hints = client.ask("inlayHint", "range", json!({ "start": at(0, 0), "end": at(2, 0) }));
    assert_eq!(
        (&hints[0]["label"], &hints[0]["position"]),
        (&json!(":: (a -> a) -> a -> a"), &at(0, 5))
    );
    assert_eq!(hints[1]["label"], ":: a -> a");
    let actions = client.ask("codeAction", "range", range(0, 2, 2));
    assert_eq!(
        actions[0]["edit"]["changes"][URI],
        json!([{ "range": range(0, 0, 0), "newText": "twice :: (a -> a) -> a -> a\n" }])
    );
}

#[test]
fn a_checked_fix_is_an_action() {
    let mut client = Client::with("size = lenght \"abc\"\n");
    let actions = client.ask("codeAction", "range", range(0, 8, 8));
    assert_eq!(
        actions[0]["edit"]["changes"][URI],
        json!([{ "range": range(0, 7, 13), "newText": "length" }])
    );
}

#[test]
fn the_engine_is_a_setting() {
    let mut client = Client::with("ids = [id]\n");
    client.notify(
        "workspace/didChangeConfiguration",
        json!({ "settings": { "tylab": { "engine": "hml" } } }),
    );
    assert_eq!(client.hover(at(0, 0)), "ids :: forall (a >= forall b. b -> b). [a]");
    client.notify(
        "workspace/didChangeConfiguration",
        json!({ "settings": { "tylab": { "engine": "nope" } } }),
    );
    assert!(
        client.awaited("window/showMessage")["params"]["message"].as_str().unwrap().contains("hml")
    );
}

#[test]
fn positions_are_those_of_the_file_before_the_preprocessor() {
    let options = json!({ "extensions": ["CPP"], "defines": ["A=True && True && True"] });
    let mut client =
        Client::start(json!({ "capabilities": capable(), "initializationOptions": options })).0;
    client.open(URI, "x = A\n#if 0\ny = ()\n#endif\ny = not x\nz = y\n");
    assert_eq!(client.hover(at(4, 5)), "not :: Bool -> Bool");
    assert_eq!(client.hover(at(2, 0)), "");
    assert_eq!(client.ask("definition", "position", at(5, 4))["range"], range(4, 0, 1));
    let actions = client.ask("codeAction", "range", range(5, 0, 0));
    assert_eq!(actions[0]["edit"]["changes"][URI][0]["range"], range(5, 0, 0));
}
