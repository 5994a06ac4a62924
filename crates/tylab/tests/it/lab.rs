//! `compare`, `explain FILE NAME`, `hunt` and `shrink`.

use crate::Sandbox;

const NEST: &str = "twice f = f . f\n\nnest x = nest [x]\n";

fn sandbox() -> Sandbox {
    Sandbox::new(&[("src/A.hs", NEST), ("src/b.geom", "define one = 1;\n")])
}

#[test]
fn each_prints_what_it_is_for() {
    let sandbox = sandbox();
    for (command, wanted) in [
        ("compare src", "3 bindings in 2 files"),
        ("compare --format json src", r#""relation":"verdicts differ""#),
        ("compare --format csv --engine w src", "src/b.geom,1,one,w,accepted,num,"),
        ("compare --format csv --totals --engine w src", "\nw,2,2,1,0,"),
        ("compare --format markdown src", "| `twice` |"),
        ("compare --format latex src", "\\begin{longtable}"),
        ("compare --matrix --engine w src/A.hs", "nest     ✗"),
        ("compare --signatures erase --format csv src/A.hs", ",signature,written,"),
        ("compare --format html src", "<!doctype html>"),
        ("explain src/A.hs nest", "error[T"),
        ("explain --engine w --format dot src/A.hs twice", "digraph"),
        ("explain --format svg --figure 1 src/b.geom one", "<svg xmlns"),
        ("hunt --accepts hml --rejects top --family higher-rank --tries 1", "forall"),
        ("shrink --accepts gadt --rejects w src/A.hs", "nest x = nest [x]\n"),
    ] {
        let ran = sandbox.run(&command.split(' ').collect::<Vec<_>>());
        assert!(ran.status == 0 && ran.out.contains(wanted), "{command}: {}{}", ran.out, ran.err);
    }
    assert_eq!(std::fs::read_to_string(sandbox.path("src/A.hs")).unwrap(), NEST);
}

#[test]
fn each_says_why_it_has_nothing_to_print() {
    let sandbox = sandbox();
    for (command, status, wanted) in [
        ("compare Missing.hs", 2, "Missing.hs"),
        ("compare --engine top src/b.geom", 2, "none of these engines reads"),
        ("compare --engine w --engine ghc src/A.hs", 2, "there is no `ghc` on the path"),
        ("compare --matrix --format json src", 2, "`--matrix` goes with"),
        ("hunt --accepts ghc --rejects w", 2, "GHC cannot be asked"),
        ("shrink --accepts w --rejects ghc src/A.hs", 2, "GHC cannot be asked"),
        ("explain src/A.hs", 2, "name a binding"),
        ("explain src/A.hs thrice", 2, "it has twice, nest"),
        ("explain src twice", 2, "is a folder"),
        ("explain --figure 9 src/A.hs twice", 2, "the figures are 1 to 2"),
        ("hunt --accepts w --rejects m --tries 3", 1, "tried 3 programs"),
        ("hunt --accepts top --rejects w --family geomlab", 2, "does not read GeomLab"),
        ("shrink --accepts w --rejects m src/A.hs", 1, "has nothing that w accepts"),
    ] {
        let ran = sandbox.run(&command.split(' ').collect::<Vec<_>>());
        assert_eq!((ran.status, ran.out.as_str()), (status, ""), "{command}");
        assert!(ran.err.contains(wanted), "{command}: {}", ran.err);
    }
}

#[test]
fn standard_input_is_read_once_for_all_engines() {
    let sandbox = sandbox();
    let ran = sandbox.feed(&["compare", "--disagreements", "-"], NEST);
    assert!(ran.out.contains("nest") && !ran.out.contains("twice"), "{}", ran.out);
    let ran = sandbox.feed(&["shrink", "--accepts", "gadt", "--rejects", "w", "-"], NEST);
    assert_eq!(ran.out, "nest x = nest [x]\n");
}
