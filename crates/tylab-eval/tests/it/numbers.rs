//! Arithmetic at the edges of its representations.

use crate::{value, value_with};

/// Calls a primitive both where the optimiser sees the operands and where it does not.
fn call(primitive: &str, a: &str, b: &str) -> String {
    let hide = "(hide (fn (n x) (case n (0 x) (_ (hide 0 x)))))";
    let computed = value_with(hide, &format!("(#{primitive} (hide 1 {a}) (hide 1 {b}))"));
    assert_eq!(value(&format!("(#{primitive} {a} {b})")), computed);
    computed
}

#[test]
fn int_wraps_and_integer_grows() {
    assert_eq!(call("intAdd", "4611686018427387903", "1"), "4611686018427387904");
    assert_eq!(call("intAdd", "9223372036854775807", "1"), "-9223372036854775808");
    assert_eq!(call("integerAdd", "9223372036854775807", "1"), "9223372036854775808");
    assert_eq!(call("integerSub", "9223372036854775808", "9223372036854775807"), "1");
    assert_eq!(call("intMul", "4294967296", "4294967297"), "4294967296");
    assert_eq!(value("(#integerToInt -18446744073709551617)"), "-1");
}

#[test]
fn division_rounds_as_its_name_says() {
    let results = ["intQuot", "intRem", "intDiv", "intMod"].map(|name| call(name, "-7", "2"));
    assert_eq!(results, ["-3", "-1", "-4", "1"]);
    assert_eq!(call("integerMod", "100000000000000000000", "-7"), "-5");
    assert_eq!(call("intDiv", "-9223372036854775808", "-1"), "stop: overflow");
    assert_eq!(call("intMod", "-9223372036854775808", "-1"), "0");
    assert_eq!(call("integerRem", "1", "0"), "stop: zero");
}

#[test]
fn fractions_round_to_the_nearest_double() {
    assert_eq!(call("doubleFromRatio", "1", "10"), "0.1");
    assert_eq!(call("doubleFromRatio", "-9007199254740993", "1"), "-9007199254740992.0");
    assert_eq!(call("doubleFromRatio", "18014398509481987", "2"), "9007199254740994.0");
    assert_eq!(call("doubleEncode", "3", "-1075"), "1e-323");
    assert_eq!(call("doubleEncode", "1", "-1075"), "0.0");
    assert_eq!(call("doubleEncode", "1", "1024"), "inf");
    assert_eq!(value("(#doubleDecode 5e-324)"), "#0(4503599627370496 -1126)");
}

#[test]
fn not_a_number_is_only_unequal() {
    let results = ["Eq", "Lt", "Ge", "Ne"].map(|name| call(&format!("double{name}"), "NaN", "NaN"));
    assert_eq!(results, ["#0()", "#0()", "#0()", "#1()"]);
}

#[test]
fn acosh_is_precise_near_one() {
    assert!(value("(#doubleAcosh 1.0001)").starts_with("0.0141420177752515"));
}
