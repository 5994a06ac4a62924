//! Rows, relations and totals.

use expect_test::expect;
use tylab_driver::{Memory, Session, Settings, Status};
use tylab_lab::{Agreement, Comparison, Format, Outcome, Row};

use crate::{TOUR, comparison, spec, written};

fn relation(engines: &str, text: &str, name: &str) -> (Agreement, String) {
    let comparison = comparison(engines, "A.hs", text);
    let row = comparison.files()[0].rows().iter().find(|row| row.name() == name).unwrap();
    (row.agreement(), row.remark())
}

fn names(comparison: &Comparison) -> Vec<&str> {
    comparison.files().iter().flat_map(|file| file.rows()).map(|row| row.name()).collect()
}

/// The table without its totals, whose times vary.
fn table(comparison: &Comparison, width: usize) -> String {
    let text = written(comparison, Format::Table { width });
    assert!(text.lines().all(|line| line.chars().count() <= width), "{text}");
    text.split("\n\n").next().unwrap().to_owned()
}

#[test]
fn a_wide_terminal_has_a_column_for_each_engine() {
    expect![[r#"
        Tour.hs
        binding     w                    gadt                               relation
        ──────────  ───────────────────  ─────────────────────────────────  ───────────────────────────
        twice       (a -> a) -> a -> a   (a -> a) -> a -> a                 equal
        identities  [a -> a]             [a -> a]                           equal
        both        unsupported at 12:9  (forall a. a -> a) -> (Int, Bool)  verdicts differ
        eval        unsupported at 20:7  Term a -> a                        verdicts differ
        shout       rejected at 24:19    rejected at 24:23                  none accepts; blame differs"#]]
    .assert_eq(&table(&comparison("w gadt", "Tour.hs", TOUR), 110));
}

#[test]
fn a_narrow_terminal_has_a_line_for_each_answer() {
    expect![[r#"
        Tour.hs
        binding     relation         engines     type or error
        ──────────  ───────────────  ──────────  ───────────────────────────────────
        twice       equal            all         (a -> a) -> a -> a
        identities  more general     w m gadt    [a -> a]
                                     hml         forall (a >= forall b. b -> b). [a]
                                                 -- hml more general than w, m, gadt
        both        verdicts differ  w m         unsupported at 12:9
                                     gadt hml    (forall a. a -> a) -> (Int, Bool)
        eval        verdicts differ  w m hml     unsupported at 20:7
                                     gadt        Term a -> a
        shout       none accepts     w           rejected at 24:19
                                     m gadt hml  rejected at 24:23
                                                 -- blame differs"#]]
    .assert_eq(&table(&comparison("w m gadt hml", "Tour.hs", TOUR), 80));
}

#[test]
fn a_flexible_type_is_more_general_than_its_plain_form() {
    let expected = (Agreement::MoreGeneral, "hml more general than w, m".to_owned());
    assert_eq!(relation("w hml m", TOUR, "identities"), expected);
    assert_eq!(relation("w hml:types=plain", TOUR, "identities").0, Agreement::Equal);
    let synonym = "pair = ([id], if True then ['c'] else show ())";
    assert_eq!(relation("w m top hml:types=plain", synonym, "pair").0, Agreement::Equal);
}

#[test]
fn types_of_different_kinds_are_not_compared() {
    let (agreement, remark) = relation("w structural", TOUR, "twice");
    assert!(agreement == Agreement::NotCompared && remark.contains("structural types"));
    let (agreement, remark) = relation("w w:overloading=false", "next x = x + 1", "next");
    assert!(agreement == Agreement::NotCompared && remark.contains("Preludes"));
    assert_eq!(relation("w m structural", TOUR, "twice").0, Agreement::Equal);
}

#[test]
fn errors_outside_bindings_have_rows() {
    let text =
        "import Missing\ndata T = T Maybe\ninstance Eq (a -> b) where _ == _ = 'x'\nfine = ()\n";
    let comparison = comparison("w top", "A.hs", text);
    assert_eq!(names(&comparison), ["(top level)", "in T", "in (==)", "fine"]);
    assert_eq!(comparison.totals()[0].count(Status::Rejected), 3);
}

#[test]
fn disagreements_alone_leave_the_totals_whole() {
    let mut comparison = comparison("w gadt", "Tour.hs", TOUR);
    comparison.keep_disagreements();
    assert_eq!(names(&comparison), ["both", "eval"]);
    let counts = [Status::Accepted, Status::Rejected, Status::Unsupported];
    assert_eq!(counts.map(|it| comparison.totals()[0].count(it)), [2, 1, 2]);
    assert!(comparison.totals()[1].work().any(|(name, count)| name == "rounds" && count > 0));
}

#[test]
fn by_default_a_file_gets_the_engines_that_can_read_it() {
    let engines = |name, text| {
        let comparison = comparison("", name, text);
        comparison.engines().iter().map(|it| it.name()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(engines("A.hs", "x = ()"), "top w m gadt outsidein hml subtype structural");
    assert!(engines("A.hs", "x = fmap not Nothing").ends_with("subtype structural"));
    assert_eq!(engines("A.hs", "{-# LANGUAGE Subtyping #-}\nx = 1"), "subtype");
    assert_eq!(engines("a.geom", "define x = 1;"), "w m structural");
    assert_eq!(comparison("top", "a.geom", "define x = 1;").skipped().len(), 1);
}

#[test]
fn json_has_each_verdict_type_and_place() {
    let text = written(&comparison("w gadt", "Tour.hs", TOUR), Format::Json);
    let json: serde_json::Value = serde_json::from_str(&text).unwrap();
    let eval = &json["files"][0]["bindings"][3];
    assert_eq!(eval["relation"], "verdicts differ");
    assert_eq!(eval["cells"][0]["error"]["line"], 20);
    assert_eq!(eval["cells"][1]["type"], "Term a -> a");
    assert_eq!(json["disagreements"], serde_json::json!([[0, 2], [2, 0]]));
}

#[test]
fn nothing_follows_from_a_construct_that_an_engine_cannot_type() {
    for engine in ["w", "m", "hml", "subtype"] {
        let report = crate::check(engine, "Tour.hs", TOUR);
        let about_eval = report.diagnostics().filter(|it| it.owner == Some("eval".into()));
        assert_eq!(about_eval.map(|it| it.code.as_str()).collect::<Vec<_>>(), ["U0001"; 2]);
    }
}

#[test]
fn totals_tell_what_an_engine_decided_from_what_it_never_saw() {
    let text = "\
        fine = ()\n\
        wrong = not 'x'\n\
        (left, right) = (not 'x', ())\n\
        both :: (forall a. a -> a) -> ()\n\
        both f = f ()\n\
        lost = nowhere\n\
        illKinded = [] :: Maybe\n";
    let comparison = comparison("w", "A.hs", text);
    let totals = &comparison.totals()[0];
    assert_eq!(
        Vec::from_iter(Outcome::ALL.iter().map(|&it| totals.count_outcome(it))),
        [1, 3, 1, 2]
    );
    assert_eq!(totals.count(Status::Rejected), 5);
}

#[test]
fn rows_whose_blame_differs_are_no_disagreements() {
    let mut comparison = comparison("w m", "A.hs", "apart = not 'x'\nalike = nowhere\nfine = ()\n");
    assert!(comparison.files()[0].rows().iter().all(|row| !row.agreement().is_disagreement()));
    comparison.keep_rows(Row::blame_differs);
    assert_eq!(names(&comparison), ["apart"]);
    assert!(written(&comparison, Format::Table { width: 80 }).contains("blame differs on 1"));
}

#[test]
fn totals_come_by_package_and_by_folder() {
    let description =
        "name: shapes\nversion: 1\nlibrary\n  exposed-modules: Shape\n  build-depends: base\n";
    let files = Memory::new()
        .with("one/shapes.cabal", description)
        .with("one/Shape.hs", "module Shape where\nsides = 'x'\nwrong = not sides\n")
        .with("two/Loose.hs", "a = ()\nb = ()\nc = nowhere\n");
    let mut session = Session::with_files(Settings::new(), files);
    let comparison = Comparison::run(&mut session, &[spec("w"), spec("m")], &["one", "two"]);
    let text = written(&comparison, Format::Table { width: 80 });
    expect![[r#"
        Bindings that each engine accepts, by package
        package  unread  read  w  m
        ───────  ──────  ────  ─  ─
        shapes        0     2  1  1
        two           1     2  2  2"#]]
    .assert_eq(text.split("\n\n").find(|it| it.contains("by package")).unwrap());
}

#[test]
fn a_matrix_has_a_mark_for_each_binding_and_engine() {
    let mut comparison = comparison("w gadt hml", "Tour.hs", TOUR);
    comparison.show_as_matrix();
    expect![[r#"
        Tour.hs
        binding     w  gadt  hml
        ──────────  ─  ────  ───
        twice       ✓  ✓     ✓
        identities  ✓  ✓     ✓+
        both        –  ✓     ✓
        eval        –  ✓     –
        shout       ✗  ✗     ✗
        ✓ accepted; ✓+ with a more general type than another's; ✗ ill typed; – beyond the engine."#]].assert_eq(&table(&comparison, 110));
}
