//! Exact conversions between doubles and integers.

use std::fmt::LowerExp;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{Float, ToPrimitive, Zero};

use crate::memory::{Heap, Value};

const MANTISSA_BITS: i64 = 53;
/// The exponent of the least positive double.
const LEAST_EXPONENT: i64 = -1074;

/// The `m` and `e` for which `x` is `m * 2^e`, where `m` has 53 bits or is zero.
pub(super) fn decode(x: f64) -> (i64, i64) {
    if x == 0.0 {
        return (0, 0);
    }
    let (mantissa, exponent, sign) = x.integer_decode();
    let shift = i64::from(mantissa.leading_zeros()) - (64 - MANTISSA_BITS);
    (i64::from(sign) * (mantissa << shift) as i64, i64::from(exponent) - shift)
}

/// The integer that a whole double is. As in GHC, an infinity is read as if it were finite.
pub(super) fn to_integer(heap: &mut Heap, x: f64) -> Value {
    if x.abs() < 9e18 {
        return heap.new_int(x as i64);
    }
    let (mantissa, exponent) = decode(x);
    heap.new_integer(BigInt::from(mantissa) << exponent)
}

/// The double nearest to `mantissa * 2^exponent`, with ties going to the even one.
pub(super) fn encode(mantissa: &BigInt, exponent: i64) -> f64 {
    let exponent = exponent.clamp(-1 << 40, 1 << 40);
    let excess = (mantissa.bits() as i64 - MANTISSA_BITS).max(LEAST_EXPONENT - exponent).max(0);
    let rounded = shift_to_nearest(mantissa.magnitude(), excess as u64);
    // Two steps, because one power of two may be out of range where the product is not.
    let exponent = (exponent + excess).min(2040);
    let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
    let magnitude = rounded * power(exponent / 2) * power(exponent - exponent / 2);
    if mantissa.sign() == Sign::Minus { -magnitude } else { magnitude }
}

fn shift_to_nearest(n: &BigUint, shift: u64) -> f64 {
    let kept = (n >> shift).to_u64().unwrap_or(0);
    let is_half_or_more = shift > 0 && n.bit(shift - 1);
    let is_tie = n.trailing_zeros().map(|zeros| zeros + 1) == Some(shift);
    (kept + u64::from(is_half_or_more && !(is_tie && kept.is_even()))) as f64
}

/// The double nearest to a fraction.
pub(super) fn from_ratio(numerator: &BigInt, denominator: &BigInt) -> f64 {
    if denominator.is_zero() {
        return numerator.to_f64().unwrap_or(0.0) / 0.0;
    }
    // The quotient gets spare bits, and a last one that says whether anything was left over.
    let scale = (denominator.bits() + 64).saturating_sub(numerator.bits());
    let (quotient, remainder) = (numerator.magnitude() << scale).div_rem(denominator.magnitude());
    let sticky = (quotient << 1u8) + u8::from(!remainder.is_zero());
    encode(&BigInt::from_biguint(numerator.sign() * denominator.sign(), sticky), -1 - scale as i64)
}

/// The fewest digits `d`, and the `e`, for which a positive number reads back from `0.d * 10^e`.
pub(super) fn digits(heap: &mut Heap, x: impl num_traits::float::FloatCore + LowerExp) -> Value {
    let text = crate::scientific(x);
    let (digits, exponent) = text.split_once('e').unwrap_or(("0", "-1"));
    let digits = heap.new_string(&digits.replace(['.', '-'], ""));
    heap.new_pair(digits, Value::small(exponent.parse().unwrap_or(0) + 1))
}

/// Unlike `f64::acosh`, this keeps its precision just above one.
pub(super) fn acosh(x: f64) -> f64 {
    let above = x - 1.0;
    if (0.0..1.0).contains(&above) {
        (above + (2.0 * above + above * above).sqrt()).ln_1p()
    } else {
        x.acosh()
    }
}
