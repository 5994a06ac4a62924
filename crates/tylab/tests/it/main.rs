//! Tests of the command, as a user calls it.

mod check;
mod facade;
mod files;
mod fix;
mod geomlab;
mod installed;
mod interactive;
mod lab;
mod library;
mod limits;
mod other_commands;
mod pipes_and_links;
mod projects;
mod run;
mod saved;
mod serve;
mod watch;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

/// A folder to run the command in.
struct Sandbox(tempfile::TempDir);

/// Programs that would never be done with, each with the code that stops it.
fn endless_programs() -> [(String, &'static str); 4] {
    let lets: String = (0..30).map(|n| format!("let f{} y = f{n} (f{n} y) in ", n + 1)).collect();
    let instance = "{-# LANGUAGE FlexibleContexts, UndecidableInstances #-}
class C a where m :: a -> Int
instance C [[a]] => C [a] where m = length
x = m \"a\"";
    [
        (format!("x = {}1{}", "(".repeat(200_000), ")".repeat(200_000)), "L0001"),
        (format!("x = let f0 y = (y, y) in {lets}f30"), "L0002"),
        ("type A = [B]\ntype B = (A, A)\nx = [] :: A".to_owned(), "K0004"),
        (instance.to_owned(), "L0004"),
    ]
}

/// A message of the language server's protocol, as it is sent.
fn framed(message: serde_json::Value) -> String {
    format!("Content-Length: {}\r\n\r\n{message}", message.to_string().len())
}

struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Sandbox {
    fn new(files: &[(&str, &str)]) -> Sandbox {
        let sandbox = Sandbox(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| sandbox.write(name, text.as_bytes()));
        sandbox
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tylab"));
        // Without a path there is no GHC, so no result depends on what the machine has.
        command.args(arguments).current_dir(self.0.path()).env("PATH", "");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &[&str]) -> Ran {
        self.feed(arguments, "")
    }

    fn feed(&self, arguments: &[&str], input: &str) -> Ran {
        let mut child = self.command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let done = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { status: done.status.code().unwrap(), out: text(done.stdout), err: text(done.stderr) }
    }
}
