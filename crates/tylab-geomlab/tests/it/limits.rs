//! Hostile input ends with a result or a named limit.

use tylab_geomlab::{Evaluator, Types};
use tylab_structural::Structural;

use crate::program;

/// The codes of the errors in `text`.
fn codes(text: &str) -> Vec<&'static str> {
    let checked = program(text).check(&Structural::new(), Types::Structural, text);
    checked.diagnostics().iter().filter(|it| it.is_error()).map(|it| it.code.as_str()).collect()
}

fn joined(count: usize, between: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(between)
}

#[test]
fn nesting_is_limited() {
    let text = format!("{}1{}; 2;", "(".repeat(200_000), ")".repeat(200_000));
    assert_eq!(codes(&text), ["L0001"]);
}

#[test]
fn flat_things_are_not() {
    let numbers = |between| joined(3_000, between, |n| (n % 2).to_string());
    let lets = joined(3_000, "", |_| "let x = x + 1 in ".to_owned());
    let choices = joined(3_000, "", |n| format!("if {n} = 2999 then 1500 else "));
    for text in [
        numbers(" + "),
        format!("sum([{}])", numbers(", ")),
        format!("sum({}:[])", numbers(":")),
        format!("{} >> 1500", numbers(" >> ")),
        format!("let x = -1500 in {lets} x"),
        format!("{choices} 0"),
    ] {
        assert_eq!(codes(&text), [""; 0]);
        assert_eq!(Evaluator::new(&program(&text)).evaluate(0).unwrap().to_string(), "1500");
    }
}

#[test]
fn types_and_aliases_that_square_their_size_are_stopped() {
    let lets = joined(14, "", |n| format!("let f{}(x) = f{n}(f{n}(x)) in ", n + 1));
    assert_eq!(codes(&format!("let f0(x) = [x, x] in {lets} f14;")), ["L0002"]);
    let aliases = joined(30, "", |n| format!("define type t{}('a) = t{n}(t{n}('a));", n + 1));
    assert_eq!(
        codes(&format!(
            "define type t0('a) = ['a, 'a]; {aliases} define x :: t30(num); define x = 0;"
        )),
        ["L0002"]
    );
}

#[test]
fn conditions_that_explode_still_find_the_error() {
    let flags =
        |chosen: usize| joined(24, ", ", |n| if n % 12 == chosen { "#on" } else { "_" }.to_owned());
    let clauses = joined(12, " | ", |n| format!("f([{}]) = \"s\"", flags(n)));
    let on = joined(24, ", ", |_| "#on".to_owned());
    let codes = codes(&format!("define {clauses} | f(_) = 0; f([{on}]) + 1;"));
    assert_eq!(codes, ["T0501"]);
}
