//! Laziness, sharing, matching, calls, dictionaries and exceptions.

use crate::{Definitions, expr, try_with, value, value_with};

#[test]
fn what_is_not_needed_is_not_evaluated() {
    assert_eq!(value(r#"(field 0 (pair 1 (throw "unused)))"#), "1");
    assert_eq!(value("(take 2 (let ((ones (cons 1 ones))) ones))"), "#1(1 #1(1 #0()))");
    assert_eq!(value_with("(first (fn (a b) a))", "(first 1 (#intDiv 1 0))"), "1");
}

#[test]
fn a_binding_is_evaluated_once() {
    let doubling = "(grow (fn (n) (case n (0 1) (_ (let ((half (grow (- n 1)))) (+ half half))))))";
    assert_eq!(value_with(doubling, "(grow 100)"), "1267650600228229401496703205376");
}

#[test]
fn work_is_not_moved_into_a_function() {
    let program =
        "(let ((n (foldl + 0 (upto 1 5000)))) (foldl + 0 (map (fn (x) (+ x n)) (upto 1 5000))))";
    assert_eq!(value(program), "62525002500");
}

#[test]
fn guards_fall_through_to_the_next_clause() {
    let sign = "(sign (fn (x) (case x (0 0) (n (guard (< n 0) (true -1))) (_ 1))))";
    assert_eq!(value_with(sign, "(map sign (upto -1 1))"), "#1(-1 #1(0 #1(1 #0())))");
    assert_eq!(value("(case 1 (0 0))"), "stop: no clause");
}

#[test]
fn patterns_are_matched_from_left_to_right() {
    assert_eq!(value(r#"(case (pair false (throw "right)) ((pair true true) 1) (_ 2))"#), "2");
    assert_eq!(value(r#"(case "abc ("ab 1) ("abd 2) ("abc 3))"#), "3");
    assert_eq!(value(r#"(case (throw "bang) ((! _) 1))"#), "stop: bang");
}

#[test]
fn a_lazy_pattern_fails_when_it_is_used() {
    assert_eq!(value("(case nil ((~ (cons x _)) 1))"), "1");
    assert_eq!(value("(case nil ((~ (cons x _)) x))"), "stop: lazy pattern");
}

#[test]
fn functions_take_too_few_and_too_many_arguments() {
    let program = "(digits (fn (a b c) (case a (0 (digits 1 b c)) (_ (fn (d e) (pair (+ (* a 100) (+ (* b 10) c)) (- d e)))))))
                   (pass (fn (f n) (case n (0 (f 3 9 4)) (_ (pass f (- n 1))))))";
    assert_eq!(value_with(program, "(pass (digits 1 2) 3)"), "#0(123 5)");
}

#[test]
fn a_tail_call_may_permute_its_arguments() {
    let turn = "(turn (fn (n a b c) (case n (0 (pair a (pair b c))) (_ (turn (- n 1) c a b)))))";
    assert_eq!(value_with(turn, "(turn 4 1 2 3)"), "#0(3 #0(1 2))");
}

#[test]
fn polymorphic_recursion_outgrows_specialisation() {
    let program = "($one (box 1)) ($twice (fn (d) (box (* 2 (field 0 d)))))
                   (nest (fn (d n) (case n (0 (field 0 d)) (_ (nest ($twice d) (- n 1))))))";
    assert_eq!(value_with(program, "(nest $one 40)"), "1099511627776");
}

#[test]
fn a_local_function_is_used_with_two_dictionaries() {
    let program = "($sum (box +)) ($product (box *))";
    let both = "(let ((self (fn (d x) ((field 0 d) x x)))) (pair (self $sum 5) (self $product 5)))";
    assert_eq!(value_with(program, both), "#0(10 25)");
}

#[test]
fn only_the_methods_that_are_used_are_loaded() {
    let mut definitions = Definitions::new("($both (pair used unused)) (used 1)");
    assert_eq!(try_with(&mut definitions, &expr("(field 0 $both)"), 1000).unwrap(), "1");
    assert_eq!(definitions.1, ["$both", "used"]);
    assert_eq!(value("missing"), "stop: no missing");
}

#[test]
fn a_thunk_raises_its_exception_again() {
    let program = "(bad (foldr + (#intDiv 1 0) (upto 1 3)))
                   (try (fn (x) (field 0 (#catch (fn (w) (#seq x (box 0))) (fn (e w) (box 7)) nil))))";
    assert_eq!(value_with(program, "(+ (try bad) (try bad))"), "14");
    assert_eq!(value_with(program, "(#seq (try bad) bad)"), "stop: zero");
}

#[test]
fn a_value_that_needs_itself_is_an_error() {
    assert_eq!(value("(let ((x (+ x 1))) x)"), "stop: loop");
    assert_eq!(value_with("(a b) (b a)", "a"), "stop: loop");
}

#[test]
fn a_constructor_without_fields_is_made_from_its_tag() {
    assert_eq!(value("(case (#fromTag 1) (false 0) (true 1))"), "1");
    assert_eq!(value("(#constructorTag (#fromTag 60000))"), "60000");
}
