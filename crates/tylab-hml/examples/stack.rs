//! Types a tiny postfix language with first-class polymorphism, and words its errors itself.
//!
//! `cargo run -p tylab-hml --example stack`

use tylab_diagnostics::{FileId, Span};
use tylab_hml::Hml;
use tylab_kernel::{Engine, ExprId, Unit};
use tylab_types::{Env, ParseError, Scheme};

const WORDS: [(&str, &str); 5] = [
    ("same", "a -> a"),
    ("next", "Int -> Int"),
    ("box", "a -> [a]"),
    ("each", "(a -> b) -> [a] -> [b]"),
    ("probe", "(forall a. a -> a) -> (Int, Bool)"),
];

/// A word pushes its value. `!` pops an argument and a function, and pushes their application.
fn lower(source: &str) -> Option<Unit> {
    let (mut unit, mut stack, mut start) = (Unit::new(), Vec::<ExprId>::new(), 0);
    for word in source.split(' ') {
        let span = Span::new(FileId::new("stack"), start, start + word.len() as u32);
        start = span.end() + 1;
        let value = if word == "!" {
            let (argument, function) = (stack.pop()?, stack.pop()?);
            let whole = unit.origin(function).span.to(span);
            unit.at(whole).apply(function, [argument])
        } else {
            unit.at(span).term(word)
        };
        stack.push(value);
    }
    unit.define("result", stack.pop()?);
    Some(unit)
}

fn main() -> Result<(), ParseError> {
    let mut env = Env::default();
    for (word, ty) in WORDS {
        env.declare(word, Scheme::parse(ty)?);
    }
    for source in ["box same !", "each probe ! box same ! !", "probe next !", "same !"] {
        let Some(unit) = lower(source) else {
            println!("{source}: the stack runs dry");
            continue;
        };
        let outcome = Hml::new().check(&env, &unit);
        match outcome.diagnostics.first() {
            None => println!("{source} :: {}", outcome.bindings[0].printed()),
            Some(error) => {
                println!("{source}: `{}` does not fit there", &source[error.span.range()])
            }
        }
    }
    Ok(())
}
