//! URIs, folders, and files that change on disk.

use serde_json::{Value, json};

use crate::client::{Client, URI, at, capable, folder, range, uri_of};

const MAIN: &str = "import Lib\nno = not answer\n";
const GOOD: &str = "module Lib where\nanswer = True\n";
const BAD: &str = "module Lib where\nanswer = 'y'\n";

#[test]
fn a_client_that_can_watch_files_is_asked_to() {
    let root = folder(&[("Lib.hs", GOOD)]);
    let can = json!({ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } });
    let mut client = Client::start(json!({ "capabilities": can })).0;
    let registration =
        client.awaited("client/registerCapability")["params"]["registrations"][0].take();
    assert_eq!(registration["method"], "workspace/didChangeWatchedFiles");
    assert!(
        registration["registerOptions"]["watchers"][0]["globPattern"]
            .as_str()
            .unwrap()
            .contains("cabal")
    );
    let main = uri_of(root.path().join("Main.hs"));
    client.open(&main, MAIN);
    assert_eq!(client.diagnostics_of(&main).len(), 0);
    std::fs::write(root.path().join("Lib.hs"), BAD).unwrap();
    let change = json!({ "uri": uri_of(root.path().join("Lib.hs")), "type": 2 });
    client.notify("workspace/didChangeWatchedFiles", json!({ "changes": [change] }));
    assert_eq!(client.diagnostics_of(&main).len(), 1);
}

#[test]
fn for_any_other_client_the_server_looks_itself() {
    let root = folder(&[]);
    let mut client = Client::start(json!({ "capabilities": {} })).0;
    let main = uri_of(root.path().join("Main.hs"));
    client.open(&main, MAIN);
    assert_eq!(client.diagnostics_of(&main)[0]["code"], "N0100");
    // Each state is there at once, so that no check sees half a file.
    for (text, errors) in [(GOOD, 0), (BAD, 1)] {
        std::fs::write(root.path().join("draft"), text).unwrap();
        std::fs::rename(root.path().join("draft"), root.path().join("Lib.hs")).unwrap();
        assert_eq!(client.diagnostics_of(&main).len(), errors);
    }
}

#[test]
fn a_relative_import_folder_starts_at_the_workspace() {
    let root = folder(&[("lib/Lib.hs", GOOD)]);
    let (uri, main) = (uri_of(root.path()), uri_of(root.path().join("app/Main.hs")));
    for (key, value) in [
        ("rootUri", json!(uri)),
        ("workspaceFolders", json!([{ "uri": uri, "name": "" }])),
        ("rootPath", json!(root.path())),
    ] {
        let options = json!({ "importDirs": ["lib"] });
        let mut client = Client::start(json!({ key: value, "initializationOptions": options })).0;
        client.open(&main, MAIN);
        assert_eq!(client.diagnostics_of(&main), [Value::Null; 0], "{key}");
    }
}

#[test]
fn every_spelling_of_a_file_finds_its_imports() {
    let root = folder(&[("a é/Lib.hs", GOOD)]);
    let path = root.path().display();
    let mut client = Client::start(json!({ "capabilities": {} })).0;
    let starts = ["file:", "file://", "file://localhost", "FILE://"];
    let escaped = starts.map(|start| format!("{start}{path}/a%20%C3%A9/Main.hs"));
    for uri in escaped.into_iter().chain([format!("file://{path}/a é/Main.hs")]) {
        client.open(&uri, MAIN);
        let definition = client.ask_of(&uri, "definition", "position", at(1, 10));
        assert_eq!(definition["uri"], format!("file://{path}/a%20%C3%A9/Lib.hs"), "{uri}");
        client.notify("textDocument/didClose", json!({ "textDocument": { "uri": uri } }));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_folder_need_not_have_a_name_in_utf8() {
    let root = folder(&[]);
    let name: &std::ffi::OsStr = std::os::unix::ffi::OsStrExt::from_bytes(b"caf\xe9");
    std::fs::create_dir(root.path().join(name)).unwrap();
    std::fs::write(root.path().join(name).join("Lib.hs"), BAD).unwrap();
    let uri = |file| format!("{}/caf%E9/{file}", uri_of(root.path()));
    let mut client = Client::start(json!({ "capabilities": {} })).0;
    client.open(&uri("Main.hs"), MAIN);
    assert_eq!(client.diagnostics_of(&uri("Main.hs"))[0]["code"], "T0001");
    assert_eq!(
        client.ask_of(&uri("Main.hs"), "definition", "position", at(1, 10))["uri"],
        uri("Lib.hs")
    );
}

#[test]
fn a_byte_order_mark_takes_a_column() {
    let mut client = Client::with("\u{feff}no = not zzz\n");
    assert_eq!(client.diagnostics(1)[0]["range"], range(0, 10, 13));
    client.edit(2, range(0, 10, 13), "True");
    assert_eq!(client.diagnostics(2).len(), 0);
    let action = client.ask("codeAction", "range", range(0, 1, 1));
    assert_eq!(action[0]["edit"]["changes"][URI][0]["range"], range(0, 1, 1));
    client.edit(3, range(0, 0, 1), "");
    client.edit(4, range(0, 9, 13), "zzz");
    assert_eq!(client.diagnostics(4)[0]["range"], range(0, 9, 12));

    let mut client =
        Client::start(json!({ "capabilities": { "general": { "positionEncodings": ["utf-8"] } } }))
            .0;
    client.open(URI, "\u{feff}no = not zzz\n");
    assert_eq!(client.diagnostics(1)[0]["range"], range(0, 12, 15));
}

#[test]
fn an_unsaved_document_is_read_in_its_language() {
    let root = folder(&[("Lib.hs", GOOD)]);
    let mut client =
        Client::start(json!({ "capabilities": capable(), "rootUri": uri_of(root.path()) })).0;
    for (uri, language, text) in [
        ("untitled:1", "lhaskell", "Some prose.\n\n> import Lib\n> yes = answer\n"),
        ("untitled:2", "literate haskell", "Some prose.\n\n> yes = True\n"),
        ("untitled:3", "geomlab", "define one = 1;\n"),
        ("untitled:4", "haskell", MAIN),
    ] {
        let document = json!({ "uri": uri, "version": 1, "languageId": language, "text": text });
        client.notify("textDocument/didOpen", json!({ "textDocument": document }));
        assert_eq!(client.diagnostics_of(uri), [Value::Null; 0], "{language}");
    }
}
