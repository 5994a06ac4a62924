//! The evaluator, on programs that no engine has seen.

use std::cell::Cell;

use tylab_geomlab::{Evaluator, Failure, FailureKind};

use crate::program;

fn last(text: &str) -> Result<String, Failure> {
    let program = program(text);
    let value = Evaluator::new(&program).evaluate(program.statements().len() - 1)?;
    Ok(value.to_string())
}

#[test]
fn values_print_as_geomlab_prints_them() {
    for (text, printed) in [
        (
            "[1/3, 2/3, 1E3, -0, 0.001, 1234567.891]",
            "[0.33333333, 0.66666667, 1000, 0, 0.001, 1234567.9]",
        ),
        ("[1E10, 1.25E-5, 479001600, exp(1000)]", "[1.0E10, 1.25E-5, 479001600, Infinity]"),
        ("[1:2, (1:2):3, 1:2:3, [1]:2]", "[1:2, (1:2):3, 1:2:3, [1]:2]"),
        ("#node(#leaf, \"a\", true)", "#node(#leaf, \"a\", true)"),
        (
            "[(+), not, function () 1, map]",
            "[<function(2)>, <function(1)>, <function(0)>, <function(2)>]",
        ),
    ] {
        assert_eq!(last(text).unwrap(), printed);
    }
}

#[test]
fn a_failure_says_whether_it_is_of_shape() {
    for (text, kind, blamed) in [
        ("1 + \"a\"", FailureKind::Shape, "1 + \"a\""),
        ("1 + head([])", FailureKind::Shape, "head([])"),
        ("let f(x) = x in f(1, 2)", FailureKind::Shape, "f(1, 2)"),
        ("if 1 then 2 else 3", FailureKind::Shape, "1"),
        ("true and 1", FailureKind::Shape, "true and 1"),
        ("let f(0) = 1 in f(\"a\")", FailureKind::Shape, "f(0) = 1"),
        ("let f(0) = 1 in f(1)", FailureKind::Value, "f(0) = 1"),
        ("let f(n+1) = 1 in f(1.5)", FailureKind::Value, "f(n+1) = 1"),
        ("let x = 1 div 0 in 2", FailureKind::Value, "1 div 0"),
        ("define x = 1 : x; x", FailureKind::Value, "x"),
        ("define x = (; x", FailureKind::Broken, "x"),
    ] {
        let failure = last(text).unwrap_err();
        assert_eq!((failure.kind, &text[failure.span.range()]), (kind, blamed), "{text}");
    }
}

#[test]
fn long_and_deep_values_need_no_native_stack() {
    let text = "define nest(0) = [] | nest(n) = [nest(n - 1)]; define deep = nest(50000);";
    assert_eq!(last(&format!("{text} deep = nest(50000)")).unwrap(), "true");
    assert_eq!(last(&format!("{text} deep")).unwrap().len(), 100_002);
    assert_eq!(last("length([1..50000])").unwrap(), "50000");
}

#[test]
fn too_much_data_is_refused() {
    let text = "define grow(0, s) = s | grow(n, s) = grow(n - 1, s ^ s); explode(grow(24, \"a\"))";
    assert_eq!(last(text).unwrap_err().kind, FailureKind::Exhausted);
}

#[test]
fn an_endless_loop_can_be_stopped_and_the_evaluator_used_again() {
    let program = program("define spin(n) = spin(n + 1); spin(0); 1 + 1;");
    let polls = Cell::new(0);
    let third_poll = || polls.replace(polls.get() + 1) == 2;
    let mut interrupted = Evaluator::new(&program).with_interrupt(&third_poll);
    assert_eq!(interrupted.evaluate(1).unwrap_err().kind, FailureKind::Interrupted);

    let mut limited = Evaluator::new(&program).with_fuel(1000);
    for _ in 0..2 {
        assert_eq!(limited.evaluate(1).unwrap_err().kind, FailureKind::Exhausted);
    }
    assert_eq!(limited.evaluate(2).unwrap().to_string(), "2");
}
