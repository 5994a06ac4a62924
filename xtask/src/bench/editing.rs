//! How long the language server takes from an edit to its diagnostics.

use std::io::BufReader;
use std::process::{Command, Stdio};
use std::time::Instant;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use super::measure::{Bench, milliseconds, row, table};
use super::{Outcome, workloads};

const LINES: usize = 5_000;
const EDITS: usize = 21;

pub(super) fn latency(bench: &Bench) -> Outcome<()> {
    let mut server = Command::new(&bench.tylab)
        .arg("lsp")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let (mut input, output) =
        server.stdin.take().zip(server.stdout.take()).ok_or("the server has no pipes")?;
    let mut output = BufReader::new(output);
    Message::from(Request::new(1.into(), "initialize".to_owned(), json!({ "capabilities": {} })))
        .write(&mut input)?;
    let mut errors_after = |method: &str, params: Value| -> Outcome<usize> {
        Message::from(Notification::new(format!("textDocument/{method}"), params))
            .write(&mut input)?;
        loop {
            if let Message::Notification(it) =
                Message::read(&mut output)?.ok_or("the server has left")?
            {
                return Ok(it.params["diagnostics"].as_array().map_or(0, Vec::len));
            }
        }
    };
    let (uri, text) = ("file:///Edited.hs", workloads::haskell(LINES));
    let mut numbered = text.lines().enumerate().skip(LINES / 2);
    let (line, original) = numbered
        .find(|(_, it)| it.contains("single key value"))
        .ok_or("the workload has changed")?;
    errors_after("didOpen", json!({ "textDocument": { "uri": uri, "version": 0, "text": text } }))?;

    table(
        &format!("An edit inside one function of {LINES} lines, wall ms"),
        &["edit", "median", "slowest"],
    );
    let mut version = 0;
    for (name, addition, is_mistake) in
        [("that keeps the types", ", value", false), ("that makes a type error", ", [value]", true)]
    {
        let mut times = Vec::new();
        for edit in 0..EDITS {
            let range = json!({ "start": { "line": line, "character": 0 }, "end": { "line": line + 1, "character": 0 } });
            let text = original.replace(']', &format!("{addition}{}]\n", " ".repeat(edit)));
            version += 1;
            let document = json!({ "uri": uri, "version": version });
            let started = Instant::now();
            let errors = errors_after(
                "didChange",
                json!({ "textDocument": document, "contentChanges": [{ "range": range, "text": text }] }),
            )?;
            times.push(started.elapsed());
            if (errors > 0) != is_mistake {
                return Err(format!("an edit {name} gave {errors} diagnostics").into());
            }
        }
        times.sort();
        row(name, [milliseconds(times[EDITS / 2]), milliseconds(times[EDITS - 1])]);
    }
    drop(input);
    Ok(server.wait().map(drop)?)
}
