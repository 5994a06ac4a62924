//! Hunting and shrinking.

use std::path::Path;

use expect_test::expect;
use tylab_driver::Status;
use tylab_lab::{Family, Hunt, Rivals, shrink};

use crate::{TOUR, check, session, spec};

fn shrunk(accepts: &str, rejects: &str, name: &str, text: &str) -> String {
    let mut rivals = Rivals::new(&spec(accepts), &spec(rejects), |it| session(it, name, text));
    let start = rivals.separation(Path::new(name), text).unwrap();
    let small = shrink(&mut rivals, Path::new(name), start, &mut |_| true);
    assert!(!check(accepts, name, small.text()).has_errors());
    assert!(check(rejects, name, small.text()).has_errors());
    small.text().to_owned()
}

#[test]
fn a_hunt_finds_a_small_whole_program() {
    for (accepts, rejects, family, seed) in [
        ("gadt", "w", Family::Gadt, 0),
        ("hml", "top", Family::HigherRank, 0),
        ("gadt:extended=true", "gadt", Family::Gadt, 1),
        ("structural", "w", Family::GeomLab, 0),
    ] {
        let hunt = Hunt::new(spec(accepts), spec(rejects)).family(family).seed(seed).tries(1);
        let found = hunt.run(|_| {}).found.unwrap_or_else(|| panic!("none for {accepts}"));
        let text = found.separation.text();
        assert!(text.lines().count() <= 20, "{text}");
        assert!(!check(accepts, family.file_name(), text).has_errors(), "{text}");
        assert!(check(rejects, family.file_name(), text).has_errors(), "{text}");
    }
}

#[test]
fn nothing_tells_w_from_m() {
    let hunted = Hunt::new(spec("w"), spec("m")).tries(15).run(|_| {});
    assert!(hunted.found.is_none() && hunted.tried == 15);
}

#[test]
fn shrinking_drops_what_both_engines_reject() {
    expect![[r#"
        _ :: forall a. a
         = undefined
    "#]]
    .assert_eq(&shrunk("hml", "top", "Tour.hs", TOUR));
}

#[test]
fn shrinking_prefers_a_rejected_binding_to_an_unsupported_one() {
    let text = format!("{TOUR}\nnest x = nest [x]\n");
    let small = shrunk("gadt", "w", "Tour.hs", &text);
    assert_eq!(check("w", "Tour.hs", &small).binding("nest").unwrap().status(), Status::Rejected);
}

#[test]
fn shrinking_reads_layout_literate_files_and_geomlab() {
    let literate = "Prose.\n\n> import Data.List\n> main = do\n>   print (sort \"ba\")\n>   return (nest 'x')\n>  where\n>   nest x = nest [x]\n";
    expect![[r#"
        > main = ()
        >  where
        >   nest x = nest [x]
    "#]]
    .assert_eq(&shrunk("gadt", "w", "A.lhs", literate));
    let trees = include_str!("../../../../examples/trees.geom");
    expect![[r#"
        define mixed = [0, []];
    "#]]
    .assert_eq(&shrunk("structural", "w", "a.geom", trees));
}

#[test]
fn a_file_on_which_the_engines_agree_is_no_start() {
    let mut rivals = Rivals::new(&spec("w"), &spec("m"), |it| session(it, "A.hs", ""));
    assert!(rivals.separation(Path::new("A.hs"), TOUR).is_none());
}
