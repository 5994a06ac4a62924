//! What `compare` writes for a paper goes through pdflatex, and fits the page.

use std::process::Command;

use tylab_lab::Format;

use crate::erase::{SIGNED, erased};
use crate::escaping::OPERATORS;
use crate::{TOUR, comparison, written};

const NAMES: &str = "\
λ = ()
größe = ()
名前 = ()
a ∘ _ = a
aNameThatIsFarLongerThanAnyColumnOfAnyTableCouldEverBeOnAPageOfTheUsualWidthAndThenSome = ()
wide a b c d e f = (a, b, c, d, e, f, show a, b + b, c < c, Just (Just (Just (Just [[[d]]]))))
";

/// The log of a run that must succeed.
fn typeset(class_options: &str, preamble: &str, body: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let start = format!(
        "\\documentclass[{class_options}]{{article}}\n\\usepackage{{array,booktabs,longtable}}\n{preamble}"
    );
    std::fs::write(
        folder.path().join("t.tex"),
        format!("{start}\n\\begin{{document}}\n{body}\n\\end{{document}}\n"),
    )
    .unwrap();
    let mut pdflatex = Command::new("pdflatex");
    pdflatex.args(["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "t.tex"]);
    let done = pdflatex.current_dir(folder.path()).output().unwrap();
    assert!(done.status.success(), "{}", String::from_utf8_lossy(&done.stdout));
    String::from_utf8_lossy(&std::fs::read(folder.path().join("t.log")).unwrap()).into_owned()
}

#[test]
#[ignore = "needs pdflatex"]
fn no_table_overprints_its_columns() {
    let many = "w m top top:order=bottom-up,spread=false top:solver=greedy gadt gadt:extended=true outsidein hml subtype";
    let mut body = String::new();
    for mut comparison in [
        comparison("", "examples/Tour.hs", TOUR),
        comparison(many, "Tour.hs", TOUR),
        comparison("w", "Operators.hs", OPERATORS),
        comparison("w m", &("a/long_path/".repeat(9) + "Names.hs"), NAMES),
        erased([], SIGNED),
    ] {
        body += &written(&comparison, Format::Latex);
        comparison.show_as_matrix();
        body += &written(&comparison, Format::Latex);
    }
    for (size, preamble) in [("10pt", ""), ("12pt", "\\usepackage{amssymb}")] {
        let log = typeset(size, preamble, &body);
        let faults = Vec::from_iter(
            log.lines()
                .filter(|it| it.starts_with("Overfull") || it.starts_with("Missing character")),
        );
        assert!(faults.is_empty(), "{faults:#?}");
    }
}

#[test]
fn a_name_beyond_ascii_becomes_a_symbol_or_its_code_point() {
    let text = written(&comparison("w", "A.hs", NAMES), Format::Latex);
    for spelling in ["\\ensuremath{\\lambda}", "größe", "<U+540D>", "\\ensuremath{\\circ}"] {
        assert!(text.contains(spelling), "{spelling}");
    }
}
