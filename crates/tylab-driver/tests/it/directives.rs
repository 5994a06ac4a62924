//! Directive files: their faults, their reach, and what they must leave alone.

use std::path::Path;

use tylab_driver::{Memory, Report, Session, Settings};

use crate::{check, messages, session, type_of};

const RULE: &str = "b :: t;\nnot b :: Bool;;\nt == Bool : \"@b.pp@ is no truth value\";\n";

fn codes(report: &Report) -> Vec<&str> {
    report.diagnostics().map(|diagnostic| diagnostic.code.as_str()).collect()
}

fn engine(spec: &str) -> Settings {
    Settings::new().engine(spec.parse().unwrap())
}

fn examples() -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/directives")
}

#[test]
fn a_faulty_directive_is_dropped_and_the_others_apply() {
    let faults = [
        ("siblings fst, nowhere;", "D0002"),
        ("siblings fst, unsigned;", "D0002"),
        ("siblings fst;", "D0003"),
        ("x :: a; x :: a; id x :: a;; ;", "D0003"),
        ("x :: a; y :: a; id x :: a;; ;", "D0003"),
        ("x :: a; (x, x) :: (a, a);; ;", "D0003"),
        ("x :: a; x :: a;; ;", "D0003"),
        ("x :: a; (\\_ -> x) :: b -> a;; ;", "D0003"),
        ("x :: a; id x :: Maybe;; ;", "D0003"),
        ("x :: a; id x :: Nowhere;; ;", "D0002"),
        ("x :: a; id x :: a;; constraints y;", "D0003"),
        ("x :: a; id x :: a;; constraints x constraints x;", "D0003"),
        ("x :: a; abs x :: b;; Num a : \"\" a == b : \"\";", "D0003"),
        ("x :: a; id x :: b;; ;", "D0004"),
        ("x :: Int; id x :: Int;; ;", "D0004"),
        ("x :: a; abs x :: a;; ;", "D0004"),
        ("x :: a; abs x :: a;; Integral a : \"\";", "D0004"),
        ("x :: a; id x :: a;; a == [a] : \"\";", "D0004"),
        ("not 'c' :: Bool;; ;", "D0004"),
        ("x :: a; id x :: b;; a == b : \"@y.pp@\";", "D0005"),
        ("repair f a a => f a : \"\";", "D0003"),
        ("repair f a => f b : \"\";", "D0002"),
        ("repair f a => if a then f else f : \"\";", "D0003"),
        ("never Eq (a, a) : \"\"", "D0003"),
        ("never Functor Int : \"\"", "D0003"),
        ("never Maybe Int : \"\"", "D0003"),
        ("never Eq Int : \"\"", "D0006"),
        ("never Num [a] : \"\"\nnever Num [b] : \"\"", "D0007"),
        ("close Nowhere : \"\"", "D0002"),
        ("close Show : \"@t@\"", "D0005"),
        ("disjoint Ord Eq : \"\"", "D0003"),
        ("disjoint Num Functor : \"\"", "D0003"),
        ("disjoint Num Show : \"\"", "D0006"),
        ("default Num (Bool)", "D0006"),
        ("default Show ([a])", "D0003"),
        ("default Integral (Integer)\ndefault Num (Int, Integer)", "D0007"),
    ];
    for (fault, code) in faults {
        let file = format!("{fault}\n{RULE}");
        let report = check(&[("A.hs", "unsigned = ()\nwrong = not 'c'"), ("A.type", &file)]);
        assert_eq!(codes(&report), [code, "T0150"], "{fault}: {:?}", messages(&report));
    }
}

#[test]
fn sound_rules_are_accepted() {
    let rules = [
        "m :: t; k :: a -> n b; m >>= k :: n b;; t == o a : \"\" o == n : \"\" Monad n : \"\";",
        "x :: a; show [x] :: String;; Show [a] : \"\";",
        "x :: Num a => a; x + 1 :: a;; ;",
        "x :: a; y :: a; [x .. y] :: [a];; Enum a : \"\";",
        "True :: t;; t == Bool : \"mail me@home\";",
    ];
    for rule in rules {
        assert_eq!(messages(&check(&[("A.hs", "a = ()"), ("A.type", rule)])), [""; 0], "{rule}");
    }
}

#[test]
fn directives_reach_importers_and_the_nearest_and_earliest_wins() {
    let (first, second) = (RULE.replace("is no", "first"), RULE.replace("is no", "second"));
    let mut files = vec![
        ("Main.hs", "import Relay ()\nimport Second ()\nwrong = not 'c'"),
        ("Relay.hs", "module Relay where\nimport First ()"),
        ("First.hs", "module First where"),
        ("First.type", &first),
        ("Second.hs", "module Second where"),
        ("Second.type", &second),
    ];
    assert_eq!(messages(&check(&files)), ["'c' first truth value"]);
    files.push(("Main.type", RULE));
    assert_eq!(messages(&check(&files)), ["'c' is no truth value"]);
}

#[test]
fn an_instance_meets_a_directive_once_wherever_the_two_come_together() {
    let files = [
        ("Main.hs", "import Both\nimport Closed\nimport Data.Ratio"),
        ("Both.hs", "module Both where\nimport Closed\nimport Shown"),
        ("Closed.hs", "module Closed where"),
        ("Closed.type", "close Show : \"closed\""),
        ("Shown.hs", "module Shown where\ndata T = T deriving Show"),
    ];
    let expected = "the instance `Show T` of `Shown` contradicts the directive `close Show`";
    assert_eq!(messages(&check(&files)), [expected]);
}

#[test]
fn other_engines_ignore_directive_files() {
    let files = [("A.hs", "a = show []"), ("A.type", "default Show (Int)\nnonsense")];
    for spec in ["w", "m", "top:directives=false"] {
        assert_eq!(codes(&session(engine(spec), &files).check(&["A.hs"])), ["C0003"], "{spec}");
    }
}

#[test]
fn a_changed_directive_file_is_noticed_by_importers() {
    let main = "import Lib\nboth x = (div x 2, x / 2)";
    let mut session = session(Settings::new(), &[("A.hs", main), ("Lib.hs", "module Lib where")]);
    assert!(!session.check(&["A.hs"]).has_errors());
    for words in ["one", "two"] {
        session.set_buffer("Lib.type", format!("disjoint Integral Fractional : {words}"));
        assert_eq!(messages(&session.check(&["A.hs"])), [words]);
    }
    session.close_buffer("Lib.type");
    assert!(!session.check(&["A.hs"]).has_errors());
}

#[test]
fn a_directive_file_is_read_however_it_was_saved() {
    let clean = format!("{RULE}never Num Bool :\n\tnaïve\n\tsums\n");
    let utf16 = |order: fn(u16) -> [u8; 2]| -> Vec<u8> {
        format!("\u{feff}{clean}").encode_utf16().flat_map(order).collect()
    };
    let forms = [
        format!("\u{feff}{clean}").into_bytes(),
        clean.replace('\n', "\r\n").into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        clean.replace(" :: ", "\u{a0}:: ").trim_end().into(),
        clean.chars().map(|it| it as u8).collect(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for (number, bytes) in forms.into_iter().enumerate() {
        let files =
            Memory::new().with("A.hs", "a = not 'c'\nb = True + True").with("A.type", bytes);
        let report = Session::with_files(Settings::new(), files).check(&["A.hs"]);
        assert_eq!(messages(&report), ["'c' is no truth value", "naïve\nsums"], "form {number}");
    }
}

#[test]
fn curly_quotes_are_mended_in_the_directive_file() {
    let curly = RULE.replace(": \"", ": “").replace("\";", "”;");
    let files = [("A.hs", "wrong = not 'c'"), ("A.type", &curly)];
    let mending = session(Settings::new(), &files).mend(&["A.hs"]);
    assert_eq!(codes(mending.before()), ["D0001", "T0001"]);
    assert_eq!(mending.before().diagnostics().next().unwrap().fixes.len(), 1);
}

#[test]
fn a_binding_with_an_error_has_no_warning_about_defaults() {
    let files = [("A.hs", "mixed = [1, 'c']\nn = 1 + 2"), ("A.type", "default Num (Int)")];
    let report = check(&files);
    let warned = report.diagnostics().filter(|it| !it.is_error()).filter_map(|it| it.owner);
    assert_eq!(warned.map(|owner| owner.to_string()).collect::<Vec<_>>(), ["n"]);
}

/// Every application of one of some functions to some arguments, with and without directives.
#[test]
fn rules_siblings_and_repairs_change_no_verdict_and_no_type() {
    let directives = "n :: t1; xs :: t2; take n xs :: t3;;
        phase 3 t1 == Int : \"a\" constraints xs phase 8 t2 == [a] : \"b\" t3 == t2 : \"c\";
        x :: a; y :: b; max x y :: a;; a == b : \"d\" Eq a : \"e\" Ord b : \"f\";
        x :: a; x ^ 2 :: a;; Num a : \"g\";
        siblings take, max, const;
        repair f a b => f b a : \"h\";";
    let arguments = ["x", "1", "\"s\"", "not", "(take 1 x)", "(max x 'c')"];
    let mut program = String::new();
    for (f, function) in ["take", "max"].into_iter().enumerate() {
        for (a, left) in arguments.into_iter().enumerate() {
            for (b, right) in arguments.into_iter().enumerate() {
                program += &format!("v{f}{a}{b} x = let y z = {function} {left} {right} in y\n");
            }
        }
    }
    program += "default ()\nsquare x = x ^ 2\n";
    let types = |spec: &str| {
        let files = [("A.hs", program.as_str()), ("A.type", directives)];
        let report = session(engine(spec).fixes(false), &files).check(&["A.hs"]);
        assert!(codes(&report).iter().all(|code| code.starts_with(['T', 'C']) || *code == "D0004"));
        report.modules()[0]
            .bindings()
            .iter()
            .map(|it| Some(it.type_text()?.replace("String", "[Char]")))
            .collect::<Vec<_>>()
    };
    let plain = types("top:directives=false,solver=greedy");
    assert!(
        plain.iter().flatten().count() > 10 && plain.iter().filter(|it| it.is_none()).count() > 10
    );
    for spec in ["top", "top:solver=greedy,order=top-down,reverse=true,spread=false"] {
        assert_eq!(types(spec), plain, "{spec}");
    }
}

#[test]
fn correct_code_does_no_more_work_for_rules() {
    let work = |files: &[(&str, &str)]| {
        format!("{:?}", check(files).statistics().work().collect::<Vec<_>>())
    };
    let program = ("A.hs", "twice b = not (not b)");
    assert_eq!(work(&[program, ("A.type", RULE)]), work(&[program]));
}

#[test]
fn improvement_ends_when_the_only_instance_needs_itself() {
    let program = "class C a where c :: a -> Bool\ninstance (C a, C b) => C (a, b)\nf x = c x";
    let report = check(&[("A.hs", program), ("A.type", "close C : \"closed\"")]);
    assert!(type_of(&report, "f").ends_with("-> Bool"), "{:?}", messages(&report));
}

#[test]
fn huge_and_truncated_directive_files_give_errors() {
    let huge = [
        format!("x :: a; {}x{} :: a;; ;", "id (".repeat(300), ")".repeat(300)),
        format!("x :: a; id x :: a;; {};", "a == a : \"\" ".repeat(5_000)),
        format!("repair f a => [{}a] : \"\";", "a, ".repeat(5_000)),
    ];
    for file in &huge {
        assert_eq!(codes(&check(&[("A.hs", "unit = ()"), ("A.type", file)])), ["D0003"]);
    }
    let read = |name| std::fs::read_to_string(examples().join(name)).unwrap();
    let (library, directives) = (read("Check.hs"), read("Check.type"));
    for end in (0..directives.len()).step_by(11) {
        let report = check(&[("Check.hs", &library), ("Check.type", &directives[..end])]);
        assert!(codes(&report).iter().all(|code| code.starts_with('D')), "cut at {end}");
    }
}

#[test]
fn the_worked_example_gives_the_messages_and_fixes_of_its_page() {
    let report = Session::new(Settings::new()).check(&[examples().join("Orders.hs")]);
    assert_eq!(codes(&report), ["T0150", "T0151", "T0106", "C0301", "C0302"]);
    let page = std::fs::read_to_string(examples().join("../../docs/directives.md")).unwrap();
    assert!(page.contains(&std::fs::read_to_string(examples().join("Check.type")).unwrap()));
    for message in messages(&report) {
        assert!(page.contains(message), "the page lacks: {message}");
    }
    let fixes = report.diagnostics().flat_map(|it| &it.fixes);
    let mended = fixes.map(|fix| report.modules()[0].source().edited(&fix.edits).unwrap());
    let expected = ["wrongJoin = positive <&> atMost 99\n", "wrongShape = ifPresent positive\n"];
    let holds: Vec<bool> =
        mended.zip(expected).map(|(it, line)| it.text().contains(line)).collect();
    assert_eq!(holds, [true, true]);
}
