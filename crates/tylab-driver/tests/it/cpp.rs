//! The C preprocessor: what it makes of a text, and where errors and edits land.

use tylab_driver::{Report, Settings, Status};

use crate::{check, messages, session, type_of};

const CPP: &str = "{-# LANGUAGE CPP #-}\n";

fn check_cpp(body: &str) -> Report {
    check(&[("A.hs", &format!("{CPP}{body}"))])
}

/// The lines that are not blank after preprocessing, without the pragma.
fn preprocessed(body: &str) -> String {
    let report = check_cpp(body);
    let source = report.modules()[0].input();
    assert_eq!(source.notices().map(|it| &it.message).collect::<Vec<_>>(), [] as [&String; 0]);
    let lines = source.text().text().lines().skip(1).map(str::trim_end);
    lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}

/// The code, the line and the text of each diagnostic.
fn blamed(report: &Report) -> Vec<(&str, u32, &str)> {
    let file = report.modules()[0].source();
    let place = |it: &tylab_diagnostics::Diagnostic| {
        (it.code.as_str(), file.line_of(it.span.start()), file.slice(it.span))
    };
    report.diagnostics().map(place).collect()
}

/// Each right-hand side is what `ghc -E` prints.
#[test]
fn macros_are_expanded_as_in_traditional_mode() {
    let definitions = "#define X 1\n#define F(a,b) (a + b)\n#define G F\n#define GLUE(a,b) a/**/b\n\
                       #define NAMED(x) \"x\" x\n#define NONE() 0\n";
    for (written, expected) in [
        ("a = X X1 _X X.X", "a = 1 X1 _X 1.1"),
        ("a = \"X\" X 'X'", "a = \"X\" 1 'X'"),
        ("a = f' X", "a = f' X"),
        ("a = X // X /* X */ X", "a = 1 // 1  1"),
        ("a = \"/*\" X '\"' X", "a = \"/*\" 1 '\"' 1"),
        ("a = F(1, 2) F", "a = (1 +  2) F"),
        ("a = F((1,2),\",\")", "a = ((1,2) + \",\")"),
        ("a = F(F(X,2),3)", "a = ((1 + 2) + 3)"),
        ("a = G(1,2)", "a = (1 + 2)"),
        ("a = F\n (1,\n 2) z", "a = (1 +   2) z"),
        ("a = GLUE(Int,8) NONE()", "a = Int8 0"),
        ("a = NAMED(f \"s\")", "a = \"f \\\"s\\\"\" f \"s\""),
        ("a = x \\\n  X", "a = x   1"),
        ("#undef X\na = X __LINE__", "a = X 9"),
        ("{-# INLINE a\n#-}", "{-# INLINE a\n#-}"),
    ] {
        assert_eq!(preprocessed(&format!("{definitions}{written}\n")), expected, "{written}");
    }
}

#[test]
fn conditions_are_those_of_c() {
    for (condition, holds) in [
        ("1 + 2 * 3 == 7 && !(4 < 3)", true),
        ("0x10 >> 2 == 04 && 7 % 4 == 3L", true),
        ("0 && 1 / 0", false),
        ("TWO == 2 ? defined TWO : 0", true),
        ("defined(NOTHING) || NOTHING", false),
        ("-1 < 0 && ~0 == -1 && 'a' == 97", true),
        ("__GLASGOW_HASKELL__ == 900", true),
        ("MIN_VERSION_GLASGOW_HASKELL(9,0,2,0)", true),
        ("MIN_VERSION_GLASGOW_HASKELL(9,2,0,0)", false),
        ("MIN_VERSION_base(4,15,0)", true),
        ("MIN_VERSION_base(4,16,0)", false),
        ("MIN_VERSION_aeson(99,0,0)", true),
        ("WORD_SIZE_IN_BITS == 8 * SIZEOF_HSWORD && SIZEOF_INT16 == 2", true),
    ] {
        let body = format!(
            "#include \"MachDeps.h\"\n#define TWO 2\n#if {condition}\nyes\n#else\nno\n#endif\n"
        );
        assert_eq!(preprocessed(&body), if holds { "yes" } else { "no" }, "{condition}");
    }
}

#[test]
fn one_branch_is_taken_and_nothing_in_the_others_counts() {
    let body = "#if 0\n#error never\n#if 1/0\na\n#else\nb\n#endif\n#elif 1\nc\n#elif 1\nd\n#else\ne\n#endif\n";
    assert_eq!(preprocessed(body), "c");
}

#[test]
fn pragmas_and_imports_are_read_after_preprocessing() {
    let report = check_cpp(
        "{-# OPTIONS_GHC -DFAST #-}\n#ifdef FAST\n{-# LANGUAGE LambdaCase #-}\n#endif\n\
         #ifdef FAST\nimport Data.Char\n#else\nimport Nowhere\n#endif\nf = \\case c -> ord c\n",
    );
    assert_eq!((messages(&report), type_of(&report, "f")), (vec![], "Char -> Int".into()));
}

#[test]
fn each_mistake_of_preprocessing_is_one_error() {
    for (body, code, text) in [
        ("#if 1\nx = 1\n", "S0286", "#if 1"),
        ("#endif\n", "S0286", "#endif"),
        ("#if 1 +\nx = 1\n#endif\ny = x\n", "S0286", "#if 1 +"),
        ("#define F(a) a\nx = F(1,2)\n", "S0286", "F(1,2)"),
        ("#define F(a) a\nx = F(1\n", "S0286", "F"),
        ("#define X X\nx = X\n", "S0286", "X"),
        ("x = 1 -- src/*\n", "S0286", "/*"),
        ("#error too old\nx = y\n", "S0287", "#error too old"),
        ("#include \"gone.h\"\nx = FROM_THERE\n", "S0288", "#include \"gone.h\""),
        ("#include <errno.h>\nx = EINVAL\n", "U0087", "#include <errno.h>"),
        ("#define F(a) F(a)\nx = F(1)\n", "L0085", "F(1)"),
    ] {
        let report = check_cpp(body);
        let found: Vec<_> =
            blamed(&report).into_iter().map(|(code, _, text)| (code, text)).collect();
        assert_eq!(found, [(code, text)], "{body}");
        let statuses = report.modules()[0].bindings().iter().map(|binding| binding.status());
        assert!(statuses.into_iter().all(|status| status != Status::Rejected), "{body}");
    }
}

#[test]
fn expansion_and_inclusion_stop_at_their_limits() {
    let doubling: String = (0..40).map(|n| format!("#define A{} A{n}/**/ A{n}\n", n + 1)).collect();
    let report = check_cpp(&format!("#define A0\n{doubling}x = A40\n"));
    assert_eq!(blamed(&report), [("L0085", 43, "A40")]);
    let twice = "#include \"loop.h\"\n#include \"loop.h\"\n";
    let report = check(&[("A.hs", &format!("{CPP}{twice}")), ("loop.h", twice)]);
    assert_eq!(blamed(&report), [("L0085", 2, "#include \"loop.h\"")]);
}

#[test]
fn directives_without_the_extension_are_one_error_with_a_fix() {
    let program = "#ifdef OLD\nx = 1\n#else\nx = 'x'\n#endif\n";
    let mending = session(Settings::new(), &[("A.hs", program)]).mend(&["A.hs"]);
    assert_eq!(messages(mending.before()).len(), 1);
    assert_eq!(mending.after().modules()[0].source().text(), format!("{CPP}{program}"));
    assert_eq!(messages(mending.after()), [] as [&str; 0]);
}

#[test]
fn errors_point_into_the_file_as_it_is_written() {
    let header = "#define LONGER_THAN_ITS_NAME True && True && True\nhelper = not 'h'\n";
    let body = "#include \"h.h\"\n#define BAD not 'b'\na = LONGER_THAN_ITS_NAME && nope\nb = BAD\n";
    let report = check(&[("A.hs", &format!("{CPP}{body}")), ("h.h", header)]);
    let places: Vec<_> = blamed(&report).into_iter().map(|(_, line, text)| (line, text)).collect();
    assert_eq!(places, [(2, "#include \"h.h\""), (4, "nope"), (5, "BAD")]);
    let label = report.diagnostics().next().unwrap().labels.first().unwrap();
    let included = tylab_diagnostics::Sources::source(&report, label.span.file()).unwrap();
    assert_eq!((included.path(), included.line_of(label.span.start())), ("h.h", 2));
    assert_eq!(report.modules()[0].source().slice(report.binding("b").unwrap().span()), "b");
}

#[test]
fn a_fix_touches_neither_a_skipped_branch_nor_an_expansion() {
    let body = "#define SIZE lenght\n#if 0\na = lenght \"\"\n#endif\nb = SIZE \"\"\nc = SIZE `seq` ()\nd = lenght \"\"\n";
    let program = format!("{CPP}{body}");
    let mending = session(Settings::new(), &[("A.hs", &program)]).mend(&["A.hs"]);
    let mended = mending.after().modules()[0].source().text();
    assert_eq!(mended, program.replace("d = lenght", "d = length"));
}

#[test]
fn a_signature_goes_into_the_branch_that_is_taken_and_into_no_expansion() {
    let body = "#define BOTH one = 'a'; two = 'b'\nBOTH\n#if 0\nx = ()\n#else\nx = two\n#endif\n";
    let annotated =
        session(Settings::new(), &[("A.hs", &format!("{CPP}{body}"))]).annotate(&["A.hs"]);
    let expected = body.replace("x = two", "x :: Char\nx = two");
    assert_eq!(annotated.files()[0].source().text(), format!("{CPP}{expected}"));
    assert_eq!(annotated.omitted().len(), 2);
}

#[test]
fn literate_modules_are_preprocessed_without_their_prose() {
    let program = "> {-# LANGUAGE CPP #-}\n\nAll of src/* is prose.\n\n#define N 'n'\n#if 0\n> x = ()\n#else\n> x = N\n#endif\n#include \"y.h\"\n";
    let report = check(&[("A.lhs", program), ("y.h", "  y = [x]")]);
    assert_eq!((messages(&report), type_of(&report, "y")), (vec![], "[Char]".into()));
}

#[test]
fn a_changed_header_is_read_again() {
    let mut session =
        session(Settings::new(), &[("A.hs", &format!("{CPP}#include \"x.h\"\nx = X\n"))]);
    for (value, ty) in [("'x'", "Char"), ("True", "Bool")] {
        session.set_buffer("x.h", format!("#define X {value}\n"));
        assert_eq!(type_of(&session.check(&["A.hs"]), "x"), ty);
    }
}

/// This is how the playground checks.
#[test]
fn files_in_memory_include_nothing_from_the_disk() {
    let header = tempfile::NamedTempFile::new().unwrap();
    let report = check_cpp(&format!("#include \"{}\"\n", header.path().display()));
    assert_eq!(blamed(&report)[0].0, "S0288");
}
