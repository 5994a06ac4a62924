//! The digits with which Haskell shows a floating-point number.

use std::fmt::LowerExp;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::float::FloatCore;

/// `x` as `{:e}` writes it, but never as a number that lies halfway to a neighbour of `x`.
///
/// Only whole numbers with gaps between them have so short a midpoint. For those this is Steele and
/// White's algorithm.
#[doc(hidden)]
pub fn scientific(x: impl FloatCore + LowerExp) -> String {
    let (mantissa, exponent, sign) = x.integer_decode();
    if !x.is_finite() || exponent <= 0 {
        return format!("{x:e}");
    }
    // All of these are in quarters.
    let mut rest = BigUint::from(mantissa) << (exponent + 2);
    let mut above = BigUint::from(2u8) << exponent;
    let mut below = &above >> u8::from(mantissa.is_power_of_two());
    let (mut unit, mut power) = (BigUint::from(4u8), -1);
    while &rest + &above > unit {
        (unit, power) = (unit * 10u8, power + 1);
    }
    let mut digits = String::new();
    loop {
        let digit;
        (digit, rest) = (rest * 10u8).div_rem(&unit);
        (above, below) = (above * 10u8, below * 10u8);
        let (may_stop, may_round_up) = (rest < below, &rest + &above > unit);
        let rounds_up = may_round_up && (!may_stop || &rest * 2u8 >= unit);
        digits += &(digit + u8::from(rounds_up)).to_string();
        if may_stop || may_round_up {
            let (sign, point) =
                (if sign < 0 { "-" } else { "" }, if digits.len() > 1 { "." } else { "" });
            return format!("{sign}{}{point}{}e{power}", &digits[..1], &digits[1..]);
        }
    }
}
