//! The prompt, `check --watch`, and the language server under a real editor.

mod editors;

use std::io::{BufRead, BufReader, Write};
use std::process::Command;

use serde_json::json;

use crate::{Sandbox, endless_programs, framed};

#[test]
fn definitions_at_the_prompt_shadow_and_are_kept() {
    let script = "sum = 1\nlet step n = n + sum\nsum = 10\nstep sum\n:t step\ndata Coin = Heads deriving Show\n[Heads]\n\
                  import qualified Data.Map as Map\nMap.size (Map.singleton 1 2)\n:{\nfact 0 = 1\nfact n = n * fact (n - 1)\n:}\n\
                  fact 20 :: Integer\n:k Either Coin\n:kind Functor\n";
    let ran = Sandbox::new(&[]).feed(&["repl"], script);
    expect_test::expect![[r#"
        sum :: Num a => a
        step :: Num a => a -> a
        sum :: Num a => a
        11
        step :: Num a => a -> a
        [Heads]
        1
        fact :: (Eq a, Num a) => a -> a
        2432902008176640000
        Either Coin :: * -> *
        Functor :: (* -> *) -> Constraint
    "#]]
    .assert_eq(&ran.out);
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
}

#[test]
fn errors_leave_the_prompt_as_it_was() {
    let script =
        "x = True\nx = not 'c'\nhead []\n:nonsense\n:load Missing.hs\n:engine nope\n(\nx\n";
    let ran = Sandbox::new(&[]).feed(&["repl"], script);
    assert_eq!((ran.status, ran.out.as_str()), (0, "x :: Bool\nTrue\n"));
    assert_eq!(ran.err.lines().filter(|line| line.starts_with("error")).count(), 6, "{}", ran.err);
}

#[test]
fn a_loaded_file_shows_all_its_names_under_any_engine() {
    let sandbox = Sandbox::new(&[
        ("M.hs", "module M () where\nhidden = [id]\n"),
        ("g.geom", "define sq(x) = x * x"),
    ]);
    let script = ":t hidden\n:engine hml\n:t hidden\n:compare \\x -> x\n:e auto\n:l g.geom\ndefine y = sq(3);\ny + 1;\n";
    let out = sandbox.feed(&["repl", "M.hs"], script).out;
    assert!(
        out.contains("hidden :: [a -> a]\nhidden :: forall (a >= forall b. b -> b). [a]\n"),
        "{out}"
    );
    assert!(out.contains("\nw           a -> a\n") && out.ends_with("y :: num\n10\n"), "{out}");
}

#[test]
fn the_prompt_names_a_limit_and_goes_on() {
    for (text, code) in endless_programs() {
        let script = format!(":{{\n{text}\n:}}\n:load A.hs\nnot True\n");
        let ran = Sandbox::new(&[("A.hs", &text)]).feed(&["repl"], &script);
        assert!(ran.err.matches(code).count() >= 2, "{}", ran.err);
        assert!(ran.status == 0 && ran.out.ends_with("False\n"), "{}", ran.out);
    }
}

#[test]
fn the_language_server_names_a_limit_and_goes_on() {
    for (text, code) in endless_programs() {
        let uri = "untitled:A";
        let (start, end) =
            (json!({ "line": 0, "character": 0 }), json!({ "line": 9, "character": 0 }));
        let place = json!({ "textDocument": { "uri": uri }, "position": start, "range": { "start": start, "end": end } });
        let request =
            |method: &str| framed(json!({ "id": method, "method": method, "params": place }));
        let opened = json!({ "textDocument": { "uri": uri, "text": text } });
        let open = framed(json!({ "method": "textDocument/didOpen", "params": opened }));
        let sandbox = Sandbox::new(&[]);
        let mut server = sandbox.command(&["lsp"]).spawn().unwrap();
        let mut input = server.stdin.take().unwrap();
        input.write_all((request("initialize") + &open).as_bytes()).unwrap();
        let mut said =
            BufReader::new(server.stdout.take().unwrap()).split(b'}').map(Result::unwrap);
        assert!(said.any(|piece| String::from_utf8_lossy(&piece).contains(code)));
        let questions = ["hover", "definition", "inlayHint", "codeAction"];
        let questions = questions.map(|it| request(&format!("textDocument/{it}"))).concat();
        input.write_all((questions + &request("shutdown")).as_bytes()).unwrap();
        drop(input);
        let answers = String::from_utf8(said.flatten().collect()).unwrap();
        assert_eq!(answers.matches("\"result\"").count(), 5, "{code}");
        assert!(server.wait().unwrap().success());
    }
}

#[cfg(unix)]
#[test]
fn an_interrupt_stops_the_evaluation_and_not_the_prompt() {
    let sandbox = Sandbox::new(&[]);
    let mut child = sandbox.command(&["repl"]).spawn().unwrap();
    let script =
        "import System.IO\nputStrLn \"started\" >> hFlush stdout >> print (length [1 ..])\n1 + 1\n";
    child.stdin.take().unwrap().write_all(script.as_bytes()).unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert_eq!(lines.next().unwrap(), "started");
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    assert_eq!(lines.next().unwrap(), "2");
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_watch_reports_again_when_an_import_changes() {
    let sandbox = Sandbox::new(&[
        ("Main.hs", "import Lib\nx = not flag\n"),
        ("Lib.hs", "module Lib where\nflag = 'c'\n"),
    ]);
    let mut child = sandbox.command(&["check", "--watch", "Main.hs"]).spawn().unwrap();
    let lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    let mut summaries = lines.filter(|line| line.starts_with("checked"));
    assert_eq!(summaries.next().unwrap(), "checked 2 modules: 1 error");
    sandbox.write("Lib.new", b"module Lib where\nflag = True\n");
    std::fs::rename(sandbox.path("Lib.new"), sandbox.path("Lib.hs")).unwrap();
    assert_eq!(summaries.next().unwrap(), "checked 2 modules: no errors");
    child.kill().and_then(|()| child.wait()).unwrap();
}
