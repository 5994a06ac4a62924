//! `tylab check`

use expect_test::expect;
use serde_json::{Value, json};

use crate::Sandbox;

#[test]
fn types_and_errors_are_printed_for_a_person() {
    let program = "import Data.Lsit\ntwice f = f . f\nx +++ y = [x, y]\n";
    let ran = Sandbox::new(&[]).feed(&["check", "--types", "-"], program);
    assert_eq!(ran.status, 1);
    expect![[r#"
        -- <stdin>, typed by top
        twice :: (a -> a) -> a -> a
        (+++) :: a -> a -> [a]

        error[N0100]: there is no module `Data.Lsit`
           ╭─[ <stdin>:1:8 ]
           │
         1 │ import Data.Lsit
           │        ────┬────
           │            ╰────── imported here
        ───╯
          note: it is not at Data/Lsit.hs, nor in the bundled library
          fix: import `Data.List`
                 import Data.List

        checked 1 module: 1 error
    "#]]
    .assert_eq(&ran.out);
}

#[test]
fn json_has_its_fixed_form() {
    let demo = "module Demo where\nimport Lib\ndata Box a = Box a\né +++ y =\tlenght y\n";
    let sandbox = Sandbox::new(&[("Demo.hs", demo), ("Lib.hs", "module Lib where\nyes = True\n")]);
    let ran = sandbox.run(&["check", "--format", "json", "Demo.hs"]);
    let answer: Value = serde_json::from_str(&ran.out).unwrap();
    let (demo, lib) = (&answer["modules"][0], &answer["modules"][1]);
    assert_eq!((ran.status, &answer["version"]), (1, &json!(1)));
    assert_eq!(demo["bindings"], json!([{"name": "(+++)", "status": "rejected", "engine": "top"}]));
    assert_eq!(
        demo["declarations"],
        json!([{"name": "Box", "status": "accepted", "kind": "* -> *"}])
    );
    let error = &demo["diagnostics"][0];
    let (start, end) = (json!({"line": 4, "column": 11}), json!({"line": 4, "column": 17}));
    let span = json!({"path": "Demo.hs", "start": start, "end": end, "text": "lenght"});
    assert_eq!(
        (&error["phase"], &error["owner"], &error["span"]),
        (&json!("scope"), &json!("(+++)"), &span)
    );
    assert_eq!(error["fixes"][0]["edits"], json!([{"span": span, "replacement": "length"}]));
    assert_eq!((&lib["name"], &lib["bindings"][0]["type"]), (&json!("Lib"), &json!("Bool")));
}

#[test]
fn bad_input_is_named_with_its_cause() {
    let sandbox =
        Sandbox::new(&[("Empty.hs", ""), ("notes/todo.txt", "x"), ("Zip.hs", "PK\x03\x04\0\0\0")]);
    for (arguments, status, cause) in [
        (&["Gone.hs"][..], 2, "Gone.hs: there is no such file"),
        (&["Zip.hs"], 2, "Zip.hs: it is a binary file"),
        (&["notes"], 2, "notes: the folder holds no"),
        (&["Empty.hs"], 0, "the file is empty"),
        (&["--frobnicate", "Empty.hs"], 2, "--frobnicate"),
        (&["-j", "0", "Empty.hs"], 2, "--jobs"),
        (&["-i", "nowhere", "Empty.hs"], 2, "no such folder"),
        (&["--engine", "pot", "Empty.hs"], 2, "auto, "),
        (&["--engine", "top:odrer=x", "Empty.hs"], 2, "order, "),
        (&["--engine", "top:order=x", "Empty.hs"], 2, "bottom-up"),
    ] {
        let ran = sandbox.run(&[&["check"], arguments].concat());
        let said = ran.out + &ran.err;
        assert!(ran.status == status && said.contains(cause), "{arguments:?}: {said}");
    }
}

#[cfg(unix)]
#[test]
fn neither_a_bad_file_nor_a_cycle_of_links_stops_a_folder() {
    let sandbox = Sandbox::new(&[
        ("a b/One.HS", "x = ()"),
        ("a b/Bad.hs", "\0\0\0"),
        ("Two.lhs", "> y = ()"),
    ]);
    std::os::unix::fs::symlink("..", sandbox.path("a b/up")).unwrap();
    std::os::unix::fs::symlink("Self.hs", sandbox.path("Self.hs")).unwrap();
    let ran = sandbox.run(&["check", "."]);
    assert_eq!((ran.status, &*ran.out), (2, "checked 2 modules: no errors, 2 unreadable paths\n"));
}
