//! What the page is told about a run.

use serde_json::{Value, json};

fn explained(engine: &str, source: &str, more: Value) -> Value {
    let mut question =
        json!({ "language": "haskell", "source": source, "engines": [engine], "explain": "f" });
    question.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    serde_json::from_str(&tylab_playground::answer(&question.to_string())).unwrap()
}

#[test]
fn each_step_has_its_place_in_the_units_of_the_page() {
    let source = "f = (\"😀\", not 'c')";
    let units: Vec<u16> = source.encode_utf16().collect();
    for (engine, blamed) in [("w", "not 'c'"), ("m", "'c'"), ("top", "not 'c'"), ("hml", "'c'")] {
        let answer = explained(engine, source, json!({}));
        let steps = answer["steps"].as_array().unwrap();
        let failure = steps.iter().find(|step| step["fails"] == true).unwrap();
        let [start, end] =
            ["start", "end"].map(|it| failure["place"][it].as_u64().unwrap() as usize);
        assert_eq!(String::from_utf16_lossy(&units[start..end]), blamed, "{engine}");
    }
}

#[test]
fn the_pictures_of_a_large_binding_follow_the_place_that_is_asked_for() {
    let elements: String = (0..100).map(|number| format!("\n  , \"item {number}\"")).collect();
    let source = format!("f =\n  [ \"first\"{elements} ]");
    let picture = |more| explained("w", &source, more)["figures"][0]["text"].to_string();
    assert!(!picture(json!({})).contains("item 90"));
    assert!(picture(json!({ "at": [93, 6] })).contains("item 90"));
}
