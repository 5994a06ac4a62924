//! GeomLab's pictures and loaded files.

use crate::Sandbox;

#[test]
fn pictures_go_to_numbered_files() {
    let sandbox =
        Sandbox::new(&[("a.geom", "solid(4, red); 1 + 1; slide(function (t) solid(t, blue));")]);
    let plain = sandbox.run(&["run", "a.geom"]);
    assert_eq!(plain.out, "<picture>\n2\n<picture>\n");
    assert_eq!(plain.err, "note: --svg FILE.svg writes the pictures\n");

    let drawn = sandbox.run(&["run", "a.geom", "--svg", "a.svg", "--slider", "0.25"]);
    assert_eq!((drawn.out, drawn.err.as_str()), (plain.out, "wrote a.svg\nwrote a-2.svg\n"));
    let read = |name| std::fs::read_to_string(sandbox.path(name)).unwrap();
    assert!(read("a.svg").contains(r##"<path fill="#ff0000" d="M0,300 0,0 1200,0 1200,300Z"/>"##));
    assert!(read("a-2.svg").contains(r#"width="300" height="1200""#));

    let piped = sandbox.run(&["run", "a.geom", "--eval", "solid(4, red)", "--svg", "-"]);
    assert_eq!((piped.out, piped.err.as_str()), (read("a.svg"), "<picture>\n"));
    assert_eq!(sandbox.run(&["run", "a.geom", "--svg", "-"]).status, 1);
    assert_eq!(sandbox.run(&["run", "a.geom", "--svg", "a.geom"]).status, 2);
}

#[test]
fn a_file_is_loaded_once_with_its_operators_and_aliases() {
    let sandbox = Sandbox::new(&[
        (
            "main.geom",
            "_load(\"lib/a.geom\"); _load(\"lib/b.geom\");\ndefine n :: count;\ndefine n = _get(loads) @ 2;\nn;",
        ),
        ("lib/a.geom", "_load(\"../lib/b.geom\"); _infixl(#@, 5); define @ (x, y) = 10 * x + y;"),
        (
            "lib/b.geom",
            "define type count = num; define loads = _new(0); _set(loads, _get(loads) + 1);",
        ),
    ]);
    assert_eq!(sandbox.run(&["run", "main.geom"]).out, "12\n");
    assert_eq!(sandbox.run(&["run", "main.geom", "--eval", "3 @ 4"]).out, "34\n");
    let types = sandbox.run(&["check", "--types", "main.geom"]).out;
    assert!(types.contains("\nn :: num\n") && !types.contains("loads"), "{types}");
}

#[test]
fn what_goes_wrong_in_a_load_is_one_error_at_its_place() {
    let sandbox = Sandbox::new(&[
        ("a.geom", "_load(\"b.geom\");"),
        ("b.geom", "_load(\"./a.geom\");"),
        ("missing.geom", "_load(\"none.geom\"); f(1);"),
        ("folder.geom", "_load(\".\");"),
        ("uses.geom", "_load(\"wrong.geom\"); f();"),
        ("wrong.geom", "\n\ndefine f() = rot(1);"),
    ]);
    for (file, wanted) in [
        ("a.geom", "circle: a.geom loads b.geom loads a.geom"),
        ("missing.geom", "cannot read none.geom"),
        ("folder.geom", "it is not a file"),
        ("uses.geom", "wrong.geom:3:"),
    ] {
        let ran = sandbox.run(&["run", file]);
        assert!(ran.status == 1 && ran.err.contains(wanted), "{}", ran.err);
        assert_eq!(ran.err.matches("error[").count(), 1, "{}", ran.err);
    }
}
