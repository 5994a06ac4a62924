//! Bad messages, the client's capabilities, and its configuration.

use serde_json::{Value, json};

use crate::client::{Client, URI, at, capable, range};

const INVALID_PARAMS: i64 = -32602;

fn refusal(client: &mut Client) -> (Value, Value) {
    let mut response = client.message(|it| it["error"].is_object());
    (response["id"].take(), response["error"]["code"].take())
}

#[test]
fn an_unreadable_message_gets_an_error_and_the_next_an_answer() {
    let mut client = Client::with("yes = True\n");
    for body in [&b"{\"id\": 1, "[..], b"", b"\xff\xfe", "[".repeat(10_000).as_bytes()] {
        client.send(body);
        assert_eq!(refusal(&mut client), (Value::Null, json!(-32700)));
    }
    for (body, id) in [
        ("[7, \"shutdown\"]", Value::Null),
        ("{\"id\": \"a\"}", json!("a")),
        ("{\"id\": 1.5, \"method\": \"shutdown\"}", json!(1.5)),
    ] {
        client.send(body.as_bytes());
        assert_eq!(refusal(&mut client), (id, json!(-32600)));
    }
    client.write(b"no header\r\n\r\nContent-Length: many\r\n\r\n\xff\n");
    client.write(b"Content-Length: 2\r\n\r\n{\"too\": \"short\"}");
    assert_eq!(client.hover(at(0, 0)), "yes :: Bool");
}

#[test]
fn a_buffer_may_hold_what_is_not_unicode() {
    for odd in [&b"\\ud83d"[..], b"\\ude00", b"\xe9"] {
        let mut client = Client::start(json!({ "capabilities": {} })).0;
        let start = format!(
            r#"{{"method": "textDocument/didOpen", "params": {{"textDocument":
               {{"uri": "{URI}", "version": 1, "text": "x = (\"\\\\ud83d\ud83d\ude00"#
        );
        client.send(&[start.as_bytes(), odd, br#"\", not zzz)"}}}"#].concat());
        assert_eq!(client.diagnostics(1)[0]["range"], range(0, 23, 26));
    }
}

#[test]
fn malformed_parameters_are_invalid() {
    let mut client = Client::connect();
    assert_eq!(client.request("textDocument/hover", json!({})), Err(-32002));
    assert_eq!(client.request("initialize", json!(7)), Err(INVALID_PARAMS));
    let odd = json!({ "textDocument": { "hover": 7, "publishDiagnostics": {} }, "window": [] });
    client.request("initialize", json!({ "capabilities": odd })).unwrap();
    client.open(URI, "yes = True\n");
    let methods = "hover definition references documentHighlight prepareRename rename completion \
                   codeAction inlayHint selectionRange semanticTokens/range";
    let negative = json!({ "line": -1, "character": 0 });
    for method in methods.split(' ').map(|it| format!("textDocument/{it}")) {
        for params in [
            Value::Null,
            json!([]),
            json!({ "textDocument": { "uri": URI }, "position": negative }),
        ] {
            assert_eq!(client.request(&method, params), Err(INVALID_PARAMS), "{method}");
        }
    }
    client.notify("textDocument/didChange", Value::Null);
    assert_eq!(client.awaited("window/logMessage")["params"]["type"], 1);
    assert_eq!(client.ask_of("file:///Closed.hs", "hover", "position", at(0, 0)), Value::Null);
    assert_eq!(client.request("textDocument/moniker", json!({})), Err(-32601));
}

#[test]
fn deep_nesting_and_a_backward_range_are_survived_until_shutdown() {
    let mut client = Client::with(&format!("deep = {}", "(".repeat(20_000)));
    assert_eq!(client.diagnostics(1)[0]["code"], "L0001");
    client.edit(2, json!({ "start": at(7, 7), "end": at(0, 6) }), " 1");
    assert_eq!(client.hover(at(0, 0)), "deep :: Integer");
    assert_eq!(client.request("shutdown", Value::Null), Ok(Value::Null));
    client.notify("exit", Value::Null);
    assert!(client.server.join().unwrap());
}

#[test]
fn a_plain_client_gets_plain_text_and_commands() {
    let (mut client, result) = Client::start(json!({ "capabilities": {} }));
    assert_eq!(result["capabilities"]["codeActionProvider"], true);
    assert_eq!(result["capabilities"]["renameProvider"], true);
    client.open(URI, "size = lenght \"abc\"\nno = not (\\x x -> x)\n");
    let errors = client.diagnostics(1);
    assert_eq!(errors[1].get("relatedInformation"), None);
    assert!(errors[1]["message"].as_str().unwrap().contains("\nDemo.hs:2:12: "));
    let hover = client.ask("hover", "position", at(1, 6));
    assert_eq!(hover["contents"], json!({ "kind": "plaintext", "value": "not :: Bool -> Bool" }));
    assert_eq!(client.ask("documentSymbol", "unused", Value::Null)[1]["location"]["uri"], URI);

    let command = client.ask("codeAction", "range", range(0, 8, 8))[0].take();
    assert_eq!(command.get("edit"), None);
    assert_eq!(command["command"], result["capabilities"]["executeCommandProvider"]["commands"][0]);
    client.request("workspace/executeCommand", command).unwrap();
    let edit = client.awaited("workspace/applyEdit");
    assert_eq!(edit["params"]["edit"]["changes"][URI][0]["newText"], "length");
}

#[test]
fn the_configuration_is_asked_for_at_the_start_and_after_a_change() {
    let mut capabilities = capable();
    capabilities["workspace"] = json!({ "configuration": true });
    let options = json!({ "extensions": ["OverloadedStrings"] });
    let mut client =
        Client::start(json!({ "capabilities": capabilities, "initializationOptions": options })).0;
    client.open(URI, "ids = [id]\ntext () = \"a\"\n");
    let request = client.awaited("workspace/configuration");
    assert_eq!(request["params"]["items"], json!([{ "section": "tylab" }]));
    client.respond(&request, json!([{ "engine": "hml" }]));
    assert_eq!(client.hover(at(0, 0)), "ids :: forall (a >= forall b. b -> b). [a]");
    assert!(client.hover(at(1, 0)).contains("IsString"));
    client.notify("workspace/didChangeConfiguration", json!({ "settings": null }));
    let request = client.awaited("workspace/configuration");
    client.respond(&request, json!([null]));
    assert_eq!(client.hover(at(0, 0)), "ids :: [a -> a]");
}
