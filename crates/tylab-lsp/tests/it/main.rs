//! The server at the level of the protocol.

use std::thread::JoinHandle;
use std::time::Duration;

use lsp_server::{Connection, Message, Notification, Request};
use serde_json::{Value, json};
use tylab_driver::Settings;

const URI: &str = "file:///no%20such%20folder/Demo.hs";

struct Client {
    connection: Connection,
    server: JoinHandle<bool>,
    requests: i32,
    unread: Vec<Notification>,
}

fn at(line: u32, character: u32) -> Value {
    json!({ "line": line, "character": character })
}

fn range(line: u32, from: u32, to: u32) -> Value {
    json!({ "start": at(line, from), "end": at(line, to) })
}

impl Client {
    fn start(initialize: Value) -> (Client, Value) {
        let (connection, theirs) = Connection::memory();
        let server = std::thread::spawn(|| tylab_lsp::serve_on(theirs, Settings::new()));
        let mut client = Client { connection, server, requests: 0, unread: Vec::new() };
        let result = client.request("initialize", initialize).unwrap();
        client.notify("initialized", json!({}));
        (client, result)
    }

    fn with(text: &str) -> Client {
        let client = Client::start(json!({ "capabilities": {} })).0;
        client.open(URI, text);
        client
    }

    fn open(&self, uri: &str, text: &str) {
        self.notify(
            "textDocument/didOpen",
            json!({ "textDocument": { "uri": uri, "version": 1, "text": text } }),
        );
    }

    fn edit(&self, version: i32, range: Value, text: &str) {
        let (document, change) =
            (json!({ "uri": URI, "version": version }), json!({ "range": range, "text": text }));
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [change] }),
        );
    }

    fn notify(&self, method: &str, params: Value) {
        self.connection.sender.send(Notification::new(method.to_owned(), params).into()).unwrap();
    }

    fn receive(&self) -> Message {
        self.connection.receiver.recv_timeout(Duration::from_secs(120)).unwrap()
    }

    fn request(&mut self, method: &str, params: Value) -> Result<Value, i32> {
        self.requests += 1;
        self.connection
            .sender
            .send(Request::new(self.requests.into(), method.to_owned(), params).into())
            .unwrap();
        loop {
            match self.receive() {
                Message::Response(response) => {
                    return response.response_result.map_err(|it| it.code);
                }
                Message::Notification(notification) => self.unread.push(notification),
                Message::Request(_) => {}
            }
        }
    }

    fn ask(&mut self, method: &str, key: &str, place: Value) -> Value {
        self.request(
            &format!("textDocument/{method}"),
            json!({ "textDocument": { "uri": URI }, key: place }),
        )
        .unwrap()
    }

    fn hover(&mut self, place: Value) -> String {
        let text = self.ask("hover", "position", place)["contents"]["value"]
            .as_str()
            .unwrap_or("")
            .to_owned();
        text.trim_start_matches("```haskell\n").trim_end_matches("\n```").to_owned()
    }

    fn awaited(&mut self, is_it: impl Fn(&Notification) -> bool) -> Value {
        loop {
            if let Some(at) = self.unread.iter().position(&is_it) {
                return self.unread.remove(at).params;
            }
            if let Message::Notification(notification) = self.receive() {
                self.unread.push(notification);
            }
        }
    }

    fn diagnostics(&mut self, version: i32) -> Vec<Value> {
        let params = self.awaited(|it| it.params["uri"] == URI && it.params["version"] == version);
        params["diagnostics"].as_array().unwrap().clone()
    }
}

#[test]
fn diagnostics_follow_edits_in_utf16() {
    let mut client = Client::with("pair = (\"😀\", not 'y')\r\nfine = True\r\n");
    let errors = client.diagnostics(1);
    assert_eq!((errors.len(), &errors[0]["range"]), (1, &range(0, 18, 21)));
    assert!(!errors[0]["relatedInformation"].as_array().unwrap().is_empty());
    client.edit(2, range(0, 18, 21), "fin");
    client.edit(3, range(0, 21, 21), "e");
    assert_eq!(client.diagnostics(3), Vec::<Value>::new());
}

#[test]
fn another_encoding_can_be_agreed() {
    let (mut client, result) =
        Client::start(json!({ "capabilities": { "general": { "positionEncodings": ["utf-8"] } } }));
    assert_eq!(result["capabilities"]["positionEncoding"], "utf-8");
    client.open(URI, "pair = (\"😀\", not 'y')\n");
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
        client.awaited(|it| it.method == "window/showMessage")["message"]
            .as_str()
            .unwrap()
            .contains("hml")
    );
}

#[test]
fn bad_messages_are_survived_until_shutdown() {
    let mut client = Client::with(&format!("deep = {}", "(".repeat(20_000)));
    assert_eq!(client.diagnostics(1)[0]["code"], "L0001");
    client.edit(2, json!({ "start": at(7, 7), "end": at(0, 6) }), " 1");
    client.notify("textDocument/didChange", json!(null));
    assert_eq!(client.request("textDocument/hover", json!([])), Ok(Value::Null));
    assert_eq!(client.request("textDocument/rename", json!({})), Err(-32601));
    assert_eq!(client.hover(at(0, 0)), "deep :: Integer");
    assert_eq!(client.request("shutdown", Value::Null), Ok(Value::Null));
    client.notify("exit", Value::Null);
    assert!(client.server.join().unwrap());
}

#[test]
fn positions_are_those_of_the_file_before_the_preprocessor() {
    let options = json!({ "extensions": ["CPP"], "defines": ["A=True && True && True"] });
    let mut client =
        Client::start(json!({ "capabilities": {}, "initializationOptions": options })).0;
    client.open(URI, "x = A\n#if 0\ny = ()\n#endif\ny = not x\nz = y\n");
    assert_eq!(client.hover(at(4, 5)), "not :: Bool -> Bool");
    assert_eq!(client.hover(at(2, 0)), "");
    assert_eq!(client.ask("definition", "position", at(5, 4))["range"], range(4, 0, 1));
    let actions = client.ask("codeAction", "range", range(5, 0, 0));
    assert_eq!(actions[0]["edit"]["changes"][URI][0]["range"], range(5, 0, 0));
}
