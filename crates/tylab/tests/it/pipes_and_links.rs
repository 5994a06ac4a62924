//! Every command on a pipe that nobody reads, and among links that lead nowhere.

use std::io::{self, PipeWriter, Write};

use serde_json::json;

use crate::{Sandbox, framed};

fn closed_pipe() -> PipeWriter {
    io::pipe().unwrap().1
}

#[test]
fn a_closed_pipe_ends_every_command_quietly() {
    let sandbox = Sandbox::new(&[("A.hs", "main = mapM_ print [1 ..]\n")]);
    let initialize = framed(json!({ "id": 1, "method": "initialize", "params": {} }));
    for (command, input) in [
        ("check --types A.hs", ""),
        ("check --watch A.hs", ""),
        ("run A.hs", ""),
        ("compare --engine w A.hs", ""),
        ("explain A.hs main", ""),
        ("dump --stage hir A.hs", ""),
        ("engines", ""),
        ("completions bash", ""),
        ("serve --port 0", ""),
        ("repl", "[1 ..]\n"),
        ("lsp", &initialize),
    ] {
        let arguments: Vec<&str> = command.split(' ').collect();
        let mut child = sandbox.command(&arguments).stdout(closed_pipe()).spawn().unwrap();
        // The input stays open, so that it is not what ends the command.
        let mut open = child.stdin.take().unwrap();
        open.write_all(input.as_bytes()).unwrap();
        let done = child.wait_with_output().unwrap();
        assert_eq!((done.status.code(), done.stderr), (Some(0), Vec::new()), "{command}");
    }
}

#[test]
fn errors_that_nobody_reads_still_decide_the_status() {
    let sandbox = Sandbox::new(&[("A.hs", "main = print (not 'x')\n")]);
    for command in ["check", "run", "fix", "annotate", "dump --stage hir"] {
        let arguments: Vec<&str> = command.split(' ').chain(["A.hs"]).collect();
        let ended =
            sandbox.command(&arguments).stdout(closed_pipe()).stderr(closed_pipe()).status();
        assert_eq!(ended.unwrap().code(), Some(1), "{command}");
    }
}

#[cfg(unix)]
#[test]
fn files_that_link_to_each_other_are_unreadable_and_no_modules() {
    let sandbox = Sandbox::new(&[("Main.hs", "import A\n")]);
    std::os::unix::fs::symlink("A.hs", sandbox.path("B.hs")).unwrap();
    std::os::unix::fs::symlink("B.hs", sandbox.path("A.hs")).unwrap();
    assert_eq!(sandbox.run(&["fix", "Main.hs"]).err, "no checked fix applies; 1 error found\n");
    let ran = sandbox.feed(&["repl"], ":load A.hs\n:load Main.hs\nnot True\n");
    assert!(ran.err.contains("S0202") && ran.err.contains("N0100"), "{}", ran.err);
    assert!(ran.out.ends_with("False\n"));
}
