//! Deep and long computations, and ending those that do not end.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use tylab_eval::input::{Expr, Literal};
use tylab_eval::{Machine, Stop};

use crate::{Definitions, expr, try_with, value, value_with};

#[test]
fn a_million_nested_calls() {
    let depth = "(depth (fn (n) (case n (0 0) (_ (+ 1 (depth (- n 1)))))))";
    assert_eq!(value_with(depth, "(depth 1000000)"), "1000000");
}

#[test]
fn data_survives_collections() {
    let wide = "(fn (n) (pair (* n 100000000000000000000) (#intToDouble n)))";
    let program = format!(
        "(let ((xs (map {wide} (upto 1 30000))))
           (pair (foldr (fn (x r) (+ (field 0 x) r)) 0 xs) (foldl (fn (r x) (#doubleAdd r (field 1 x))) 0.0 xs)))"
    );
    assert_eq!(value(&program), "#0(45001500000000000000000000000 450015000.0)");
}

#[test]
fn a_long_list_literal() {
    let list = Expr::list((1..=50_000).map(|n| Expr::literal(Literal::Int(n))).collect());
    let sum = expr("(foldl + 0)").apply(vec![list]);
    assert_eq!(try_with(&mut Definitions::new(""), &sum, 1_000_000).unwrap(), "1250025000");
}

#[test]
fn fuel_ends_a_loop() {
    let mut definitions = Definitions::new("(spin (fn (n) (spin n)))");
    assert_eq!(try_with(&mut definitions, &expr("(spin 0)"), 5000), Err(Stop::OutOfFuel));
}

#[test]
fn the_flag_interrupts_a_loop() {
    let (mut definitions, mut output) = (Definitions::new("(spin (fn (n) (spin n)))"), Vec::new());
    let mut machine = Machine::new(&mut definitions, &mut output);
    machine.set_interrupt(Arc::new(AtomicBool::new(true)));
    let value = machine.suspend(&expr("(spin 0)")).unwrap();
    assert_eq!(machine.force(value).unwrap_err(), Stop::Interrupted);
}

#[test]
fn absurd_sizes_are_refused_at_once() {
    let run = |text| try_with(&mut Definitions::new(""), &expr(text), 1000);
    assert_eq!(run("(#integerShiftLeft 1 1000000000000)"), Err(Stop::IntegerTooLarge));
    assert_eq!(run("(#slotsNew 1000000000000 0 nil)"), Err(Stop::OutOfMemory));
}

/// The most memory, in bytes, that evaluating an expression holds on to.
fn residency(definitions: &str, text: &str) -> usize {
    let (mut definitions, mut output) = (Definitions::new(definitions), Vec::new());
    let mut machine = Machine::new(&mut definitions, &mut output);
    let value = machine.suspend(&expr(text)).unwrap();
    machine.force(value).unwrap();
    machine.peak_residency()
}

const LITTLE: usize = 100_000;

#[test]
fn a_list_is_kept_only_while_it_will_be_used() {
    let program =
        |later| format!("(let ((xs (upto 1 40000))) (#seq xs (+ (foldl + 0 xs) {later})))");
    assert!(residency("", &program("1")) < LITTLE);
    assert!(residency("", &program("(foldl - 0 xs)")) > LITTLE);
}

#[test]
fn thunks_that_end_in_thunks_need_no_stack() {
    let skip = "(skip (fn (n rest) (case n (0 (skip -1 rest)) (-1 0) (_ rest))))";
    assert!(residency(skip, "(foldr skip 0 (upto 1 40000))") < LITTLE);
}

#[test]
fn half_of_a_pair_does_not_keep_the_other() {
    let split = "(split (fn (xs) (case xs (nil (pair nil 0)) ((cons y ys)
                   (case (split ys) ((~ (pair front end)) (pair (cons y front) end)))))))";
    let program = "(case (split (upto 1 40000)) ((~ (pair all last)) (+ (foldl + 0 all) last)))";
    assert!(residency(split, program) < LITTLE);
}
