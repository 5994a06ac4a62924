//! Types a tiny language of pipelines with Algorithm W, and reports errors in its own words.
//!
//! `cargo run -p tylab-hm --example pipeline`

use tylab_diagnostics::{FileId, Span};
use tylab_hm::W;
use tylab_kernel::{Engine, Unit};
use tylab_types::{Env, ParseError, Scheme};

const STAGES: [(&str, &str); 5] = [
    ("lines", "[Char] -> [[Char]]"),
    ("reverse", "[a] -> [a]"),
    ("first", "[a] -> a"),
    ("count", "[a] -> Int"),
    ("even", "Int -> Bool"),
];

/// `f | g | h` is the function `\input -> h (g (f input))`.
fn lower(source: &str) -> Unit {
    let mut unit = Unit::new();
    let pipeline = unit.lambda(["input"], |unit, [input]| {
        let (mut value, mut start) = (unit.term(input), 0);
        for stage in source.split(" | ") {
            let span = Span::new(FileId::new("pipeline"), start, start + stage.len() as u32);
            value = unit.at(span).apply(stage, [value]);
            start = span.end() + " | ".len() as u32;
        }
        value
    });
    unit.define("pipeline", pipeline);
    unit
}

fn main() -> Result<(), ParseError> {
    let mut env = Env::default();
    for (name, ty) in STAGES {
        env.declare(name, Scheme::parse(ty)?);
    }
    for source in ["reverse | first", "lines | count | even", "lines | count | reverse"] {
        let outcome = W.check(&env, &lower(source));
        match outcome.diagnostics.first() {
            None => println!("{source} :: {}", outcome.bindings[0].printed()),
            Some(error) => {
                let stage = error.span.range();
                println!("{source}");
                println!(
                    "{}{} cannot take what it is fed",
                    " ".repeat(stage.start),
                    "^".repeat(stage.len())
                );
            }
        }
    }
    Ok(())
}
