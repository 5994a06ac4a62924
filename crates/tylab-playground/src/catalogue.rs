//! The engines and the examples that the page offers.

use serde_json::{Value, json};
use tylab_driver::{Language, engines};

macro_rules! examples {
    ($($title:literal $language:literal $file:literal $engines:tt)*) => {
        json!([$({
            "title": $title, "language": $language, "engines": $engines,
            "source": include_str!(concat!("../programs/", $file)),
        }),*])
    };
}

pub(crate) fn json() -> Value {
    let reading = |language| {
        let readers = engines().filter(|engine| engine.languages().contains(&language));
        readers
            .map(|engine| json!({ "name": engine.name(), "summary": engine.summary() }))
            .collect::<Vec<_>>()
    };
    let examples = examples! {
        "Heeren: where is the mistake?" "haskell" "Blame.hs" ["top", "w", "m"]
        "Lin: GADTs without signatures" "haskell" "Gadts.hs" ["gadt:extended=true", "gadt", "w"]
        "Leijen: first-class polymorphism" "haskell" "Polymorphism.hs" ["hml", "hml:propagate=true", "top"]
        "Dekker: subtypes and coercions" "haskell" "Subtypes.hs" ["subtype", "subtype:algorithm=naive"]
        "Menon: the shapes of untyped data" "geomlab" "shapes.geom" ["structural", "structural:cases=false", "w"]
        "GeomLab: a picture" "geomlab" "fish.geom" ["structural", "w"]
    };
    json!({ "engines": { "haskell": reading(Language::Haskell), "geomlab": reading(Language::GeomLab) }, "examples": examples })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_example_is_answered_and_mostly_accepted_by_its_first_engine() {
        for example in json()["examples"].as_array().unwrap() {
            let answer: Value = serde_json::from_str(&crate::answer(&example.to_string())).unwrap();
            let rows = answer["rows"].as_array().unwrap_or_else(|| panic!("{answer}"));
            let codes = answer["diagnostics"][0]
                .as_array()
                .unwrap()
                .iter()
                .map(|it| it["code"].as_str().unwrap());
            assert!(codes.into_iter().all(|code| code.starts_with(['T', 'C'])), "{answer}");
            assert!(
                rows.iter().filter(|row| row["cells"][0]["status"] == "accepted").count() >= 2,
                "{answer}"
            );
        }
    }
}
