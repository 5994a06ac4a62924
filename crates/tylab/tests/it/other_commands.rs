//! `dump`, `engines`, `explain CODE`, `completions` and `--help`.

use crate::Sandbox;

#[test]
fn each_prints_what_it_is_for() {
    let sandbox = Sandbox::new(&[("A.hs", "twice f = f . f\n")]);
    for (arguments, wanted) in [
        (&["dump", "--stage", "tokens", "A.hs"][..], "twice"),
        (&["dump", "--stage", "syntax", "A.hs"], "Equation"),
        (&["dump", "--stage", "hir", "A.hs"], "twice"),
        (&["engines"], "order="),
        (&["explain", "n0100"], "Mended:\n\n    import Data.List"),
        (&["explain"], "N0101: the imports form a cycle"),
        (&["completions", "bash"], "--certify"),
        (&["--help"], "Examples:"),
    ] {
        let ran = sandbox.run(arguments);
        assert!(
            ran.status == 0 && ran.out.contains(wanted),
            "{arguments:?}: {}{}",
            ran.out,
            ran.err
        );
    }
    assert_eq!(sandbox.run(&["explain", "Z9999"]).status, 2);
    assert_eq!(sandbox.run(&[]).status, 2);
}
