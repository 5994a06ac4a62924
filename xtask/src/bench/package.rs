//! How long the language server takes in a real package: to open a module, to check an edit, and to
//! complete a name.

use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

use super::Outcome;
use super::measure::{Bench, milliseconds, row, table};

const EDITS: usize = 21;

/// The last line of the module after each sort of edit.
const SOUND: &str = "edited x = (x, 'c')";
const MISTAKEN: &str = "edited x = (x, 'c' x)";
const UNFINISHED: &str = "edited x = (x :: [a] -> ()) (f";

pub(super) fn latency(bench: &Bench, files: &[PathBuf]) -> Outcome<()> {
    let columns = ["module", "opening", "an edit", "a type error", "a completion"];
    table("The language server in a package, median wall ms", &columns);
    for file in files {
        let file = file.canonicalize()?;
        // The first start may have to fill the cache of installed packages.
        Editor::open(bench, &file)?.0.leave()?;
        let mut openings = Vec::new();
        for _ in 0..bench.runs.max(1) {
            let (editor, time) = Editor::open(bench, &file)?;
            openings.push(time);
            editor.leave()?;
        }
        let mut editor = Editor::open(bench, &file)?.0;
        let mut times = vec![median(openings)];
        for line in [SOUND, MISTAKEN, UNFINISHED] {
            times.push(median((0..EDITS).map(|_| editor.edit(line)).collect::<Outcome<_>>()?));
        }
        editor.leave()?;
        row(
            &file.file_name().unwrap_or_default().to_string_lossy(),
            times.into_iter().map(milliseconds),
        );
    }
    Ok(())
}

fn median(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times[times.len() / 2]
}

struct Editor {
    server: Child,
    output: BufReader<ChildStdout>,
    uri: String,
    /// The number of the line that is edited, which comes after the module's own.
    line: usize,
    version: i32,
}

impl Editor {
    /// Starts a server, and gives the time from that to the diagnostics of `file`.
    fn open(bench: &Bench, file: &Path) -> Outcome<(Editor, Duration)> {
        let (text, started) = (std::fs::read_to_string(file)? + "\n", Instant::now());
        let mut command = Command::new(&bench.tylab);
        let mut server = command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let output = BufReader::new(server.stdout.take().ok_or("the server has no pipes")?);
        let (uri, line) = (format!("file://{}", file.display()), text.lines().count());
        let mut editor = Editor { server, output, uri, line, version: 0 };
        editor.send(Request::new(
            0.into(),
            "initialize".to_owned(),
            json!({ "capabilities": {} }),
        ))?;
        let document =
            json!({ "uri": editor.uri, "version": 0, "languageId": "haskell", "text": text });
        editor.send(Notification::new(
            "textDocument/didOpen".to_owned(),
            json!({ "textDocument": document }),
        ))?;
        editor.await_errors()?;
        Ok((editor, started.elapsed()))
    }

    /// The time from writing `line` to its diagnostics, or to its completions if it is unfinished.
    fn edit(&mut self, line: &str) -> Outcome<Duration> {
        self.version += 1;
        let at = |line: usize, character: usize| json!({ "line": line, "character": character });
        let range = json!({ "start": at(self.line, 0), "end": at(self.line + 1, 0) });
        let change = json!({ "range": range, "text": format!("{line} -- {}\n", self.version) });
        let document = json!({ "uri": self.uri, "version": self.version });
        let params = json!({ "textDocument": document, "contentChanges": [change] });
        let started = Instant::now();
        self.send(Notification::new("textDocument/didChange".to_owned(), params))?;
        if line != UNFINISHED {
            let errors = self.await_errors()?;
            let is_right = (errors > 0) == (line == MISTAKEN);
            return is_right
                .then(|| started.elapsed())
                .ok_or(format!("`{line}` gave {errors} errors").into());
        }
        let params = json!({ "textDocument": document, "position": at(self.line, line.len()) });
        self.send(Request::new(self.version.into(), "textDocument/completion".to_owned(), params))?;
        loop {
            if let Message::Response(response) = self.receive()? {
                let has_items = response.response_result.is_ok_and(|it| it["items"][0].is_object());
                return has_items
                    .then(|| started.elapsed())
                    .ok_or("there are no completions".into());
            }
        }
    }

    /// The number of errors in the present version of the file.
    fn await_errors(&mut self) -> Outcome<usize> {
        loop {
            if let Message::Notification(Notification { params, .. }) = self.receive()?
                && params["version"] == self.version
            {
                let all = params["diagnostics"].as_array().into_iter().flatten();
                return Ok(all.filter(|it: &&Value| it["severity"] == 1).count());
            }
        }
    }

    fn send(&mut self, message: impl Into<Message>) -> Outcome<()> {
        Ok(message.into().write(self.server.stdin.as_mut().ok_or("the server has no pipes")?)?)
    }

    fn receive(&mut self) -> Outcome<Message> {
        Ok(Message::read(&mut self.output)?.ok_or("the server has left")?)
    }

    /// Waiting closes the server's input, which ends it.
    fn leave(mut self) -> Outcome<()> {
        Ok(self.server.wait().map(drop)?)
    }
}
