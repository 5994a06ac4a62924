//! The listings of `docs/embedding.md` that quote the example. The others are tests of the `tylab` crate.

use tylab_embed::Checker;
use tylab_solver::Top;

use crate::mini::check_file;

const PAGE: &str = include_str!("../../../../docs/embedding.md");
const GLUE: &str = include_str!("../../examples/mini/glue.rs");
const MISTAKES: &str = include_str!("../../examples/mini/mistakes.mini");

fn unindented(text: &str) -> String {
    text.lines().map(str::trim).collect::<Vec<_>>().join("\n")
}

#[test]
fn each_listing_is_a_piece_of_the_example() {
    let top = Top::new().siblings(["first", "second"]);
    let (file, checked) = check_file(Checker::new(&top), "mistakes.mini", MISTAKES);
    let rust = [GLUE, include_str!("../../examples/mini/main.rs")].concat();
    let program = include_str!("../../examples/mini/program.mini");
    for (language, whole) in
        [("rs\n", &*rust), ("mini\n", program), ("text\n", &checked.render(&file))]
    {
        let fences = PAGE.split("```").skip(1).step_by(2);
        let listings: Vec<&str> = fences.filter_map(|fence| fence.strip_prefix(language)).collect();
        assert!(!listings.is_empty(), "no listing in {language}");
        for listing in listings {
            assert!(unindented(whole).contains(&unindented(listing)), "{listing}");
        }
    }
}

#[test]
fn the_glue_is_as_short_as_the_page_says() {
    assert!(PAGE.contains(&format!("{} lines", GLUE.lines().count())) && GLUE.lines().count() < 80);
}
