//! A client for the tests, which talks to a server on another thread through pipes.

use std::io::{BufRead, BufReader, PipeWriter, Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::thread::JoinHandle;
use std::time::Duration;

use lsp_server::{Message, Notification};
use serde_json::{Value, json};
use tempfile::TempDir;
use tylab_driver::Settings;

pub(crate) const URI: &str = "file:///no%20such%20folder/Demo.hs";

/// Stands for the cursor in a text.
const CURSOR: char = '‸';

pub(crate) struct Client {
    input: PipeWriter,
    output: Receiver<Value>,
    pub(crate) server: JoinHandle<bool>,
    requests: i32,
    unread: Vec<Value>,
}

pub(crate) fn at(line: u32, character: u32) -> Value {
    json!({ "line": line, "character": character })
}

pub(crate) fn range(line: u32, from: u32, to: u32) -> Value {
    json!({ "start": at(line, from), "end": at(line, to) })
}

/// The capabilities of a modern editor, as far as answers go.
pub(crate) fn capable() -> Value {
    json!({ "textDocument": {
        "hover": { "contentFormat": ["markdown"] },
        "publishDiagnostics": { "relatedInformation": true },
        "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } },
        "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
    }})
}

/// A text without its cursor, and the position of that.
pub(crate) fn marked(text: &str) -> (String, Value) {
    let before = text.split(CURSOR).next().unwrap();
    let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
    (text.replace(CURSOR, ""), at(before.matches('\n').count() as u32, column as u32))
}

/// `text`, which is ASCII where it is edited, after the protocol's `edits`.
pub(crate) fn edited(text: &str, edits: &Value) -> String {
    let offset = |position: &Value| {
        let lines = text.split_inclusive('\n').take(position["line"].as_u64().unwrap() as usize);
        lines.map(str::len).sum::<usize>() + position["character"].as_u64().unwrap() as usize
    };
    let mut edits: Vec<&Value> = edits.as_array().into_iter().flatten().collect();
    edits.sort_by_key(|it| offset(&it["range"]["start"]));
    let mut result = text.to_owned();
    for edit in edits.into_iter().rev() {
        let range = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
        result.replace_range(range, edit["newText"].as_str().unwrap());
    }
    result
}

/// A folder with these files.
pub(crate) fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::with_prefix("tylab-lsp-").unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text.replace(CURSOR, "")).unwrap();
    }
    folder
}

pub(crate) fn uri_of(path: impl AsRef<Path>) -> String {
    format!("file://{}", path.as_ref().display())
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    output.read_line(&mut header).and_then(|_| output.read_line(&mut header)).ok()?;
    let length = header.split(':').nth(1)?.trim().parse().ok()?;
    serde_json::from_reader(output.take(length)).ok()
}

impl Client {
    pub(crate) fn connect() -> Client {
        let ((theirs_in, input), (output, theirs_out)) =
            (std::io::pipe().unwrap(), std::io::pipe().unwrap());
        let serve =
            || tylab_lsp::serve_streams(BufReader::new(theirs_in), theirs_out, Settings::new());
        let server = std::thread::spawn(|| serve().unwrap_or(false));
        let (queue, messages) = mpsc::channel();
        std::thread::spawn(move || {
            let mut output = BufReader::new(output);
            std::iter::from_fn(|| read_message(&mut output)).try_for_each(|it| queue.send(it).ok())
        });
        Client { input, output: messages, server, requests: 0, unread: Vec::new() }
    }

    pub(crate) fn start(initialize: Value) -> (Client, Value) {
        let mut client = Client::connect();
        let result = client.request("initialize", initialize).unwrap();
        client.notify("initialized", json!({}));
        (client, result)
    }

    /// A capable client that has `text` open as [`URI`].
    pub(crate) fn with(text: &str) -> Client {
        let client = Client::start(json!({ "capabilities": capable() })).0;
        client.open(URI, text);
        client
    }

    pub(crate) fn open(&self, uri: &str, text: &str) {
        let document = json!({ "uri": uri, "version": 1, "languageId": "haskell", "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub(crate) fn edit(&self, version: i32, range: Value, text: &str) {
        let (document, change) =
            (json!({ "uri": URI, "version": version }), json!({ "range": range, "text": text }));
        let params = json!({ "textDocument": document, "contentChanges": [change] });
        self.notify("textDocument/didChange", params);
    }

    pub(crate) fn write(&self, bytes: &[u8]) {
        (&self.input).write_all(bytes).unwrap();
    }

    pub(crate) fn send(&self, body: &[u8]) {
        self.write(&[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat());
    }

    pub(crate) fn notify(&self, method: &str, params: Value) {
        Message::from(Notification::new(method.to_owned(), params))
            .write(&mut &self.input)
            .unwrap();
    }

    pub(crate) fn respond(&self, request: &Value, result: Value) {
        self.send(json!({ "id": request["id"], "result": result }).to_string().as_bytes());
    }

    /// The first message that `is_it`, of those that no earlier call has taken.
    pub(crate) fn message(&mut self, is_it: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(at) = self.unread.iter().position(&is_it) {
                return self.unread.remove(at);
            }
            self.unread.push(self.output.recv_timeout(Duration::from_secs(60)).unwrap());
        }
    }

    pub(crate) fn response(&mut self, method: &str, params: Value) -> Value {
        self.requests += 1;
        let id = self.requests;
        self.send(json!({ "id": id, "method": method, "params": params }).to_string().as_bytes());
        self.message(|it| it["id"] == id && it["method"].is_null())
    }

    /// The result, or the code of the error.
    pub(crate) fn request(&mut self, method: &str, params: Value) -> Result<Value, i64> {
        let mut response = self.response(method, params);
        response["error"]["code"].as_i64().map_or(Ok(response["result"].take()), Err)
    }

    pub(crate) fn ask_of(&mut self, uri: &str, method: &str, key: &str, place: Value) -> Value {
        let params = json!({ "textDocument": { "uri": uri }, key: place });
        self.request(&format!("textDocument/{method}"), params).unwrap()
    }

    pub(crate) fn ask(&mut self, method: &str, key: &str, place: Value) -> Value {
        self.ask_of(URI, method, key, place)
    }

    pub(crate) fn hover(&mut self, place: Value) -> String {
        let answer = self.ask("hover", "position", place);
        let text = answer["contents"]["value"].as_str().unwrap_or("");
        text.trim_start_matches("```haskell\n").trim_end_matches("\n```").to_owned()
    }

    /// The next request or notification with this method.
    pub(crate) fn awaited(&mut self, method: &str) -> Value {
        self.message(|it| it["method"] == method)
    }

    /// The next diagnostics for `uri`.
    pub(crate) fn diagnostics_of(&mut self, uri: &str) -> Vec<Value> {
        let message = self.message(|it| it["params"]["uri"] == uri);
        message["params"]["diagnostics"].as_array().unwrap().clone()
    }

    pub(crate) fn diagnostics(&mut self, version: i32) -> Vec<Value> {
        let message =
            self.message(|it| it["params"]["uri"] == URI && it["params"]["version"] == version);
        message["params"]["diagnostics"].as_array().unwrap().clone()
    }
}
