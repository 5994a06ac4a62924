//! The four operations and the comparisons, which have instructions of their own.

use std::cmp::Ordering;

use num_integer::Integer;

use super::{Fault, Outcome, Primitive};
use crate::memory::{Heap, Shape, Value};
use crate::{Stop, limits};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Domain {
    /// 64 bits, wrapping around.
    Int,
    Integer,
    Double,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Quot,
    Rem,
    Div,
    Mod,
}

/// The set of outcomes for which a comparison holds: less, equal, greater and unordered.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Comparison(u8);

impl Comparison {
    pub(crate) const EQUAL: Comparison = Comparison(0b0010);

    #[inline(always)]
    pub(crate) fn admits(self, outcome: Option<Ordering>) -> bool {
        self.0 >> outcome.map_or(3, |ordering| ordering as i8 + 1) & 1 == 1
    }
}

/// The primitive with a name such as `intAdd` or `charLt`.
pub(super) fn named(name: &str) -> Option<Primitive> {
    let (domain, operation) = name.split_at(name.find(char::is_uppercase)?);
    let domain = match domain {
        "int" | "char" => Domain::Int,
        "integer" => Domain::Integer,
        "double" => Domain::Double,
        _ => return None,
    };
    let arithmetic = |operator| Primitive::Arithmetic(domain, operator);
    Some(match operation {
        "Add" => arithmetic(Operator::Add),
        "Sub" => arithmetic(Operator::Subtract),
        "Mul" => arithmetic(Operator::Multiply),
        "Div" => arithmetic(Operator::Div),
        "Quot" if domain != Domain::Double => arithmetic(Operator::Quot),
        "Rem" if domain != Domain::Double => arithmetic(Operator::Rem),
        "Mod" if domain != Domain::Double => arithmetic(Operator::Mod),
        "Lt" => Primitive::Compare(Comparison(0b0001)),
        "Eq" => Primitive::Compare(Comparison::EQUAL),
        "Le" => Primitive::Compare(Comparison(0b0011)),
        "Gt" => Primitive::Compare(Comparison(0b0100)),
        "Ge" => Primitive::Compare(Comparison(0b0110)),
        "Ne" => Primitive::Compare(Comparison(0b1101)),
        _ => return None,
    })
}

impl Operator {
    #[inline(always)]
    pub(crate) fn on_doubles(self, a: f64, b: f64) -> f64 {
        match self {
            Operator::Add => a + b,
            Operator::Subtract => a - b,
            Operator::Multiply => a * b,
            _ => a / b,
        }
    }

    /// The result, unless it overflows or the divisor is zero.
    #[inline(always)]
    pub(crate) fn on_words(self, a: i64, b: i64) -> Option<i64> {
        let rounds_down = |remainder: i64| remainder != 0 && (remainder < 0) != (b < 0);
        match self {
            Operator::Add => a.checked_add(b),
            Operator::Subtract => a.checked_sub(b),
            Operator::Multiply => a.checked_mul(b),
            Operator::Quot => a.checked_div(b),
            Operator::Rem => a.checked_rem(b),
            Operator::Div => Some(a.checked_div(b)? - i64::from(rounds_down(a % b))),
            Operator::Mod => a.checked_rem(b).map(|r| if rounds_down(r) { r + b } else { r }),
        }
    }
}

/// An operation on two evaluated `Int`s or `Integer`s of any size.
#[inline(never)]
pub(crate) fn integral(
    heap: &mut Heap,
    domain: Domain,
    operator: Operator,
    left: Value,
    right: Value,
) -> Outcome<Value> {
    use Operator::*;
    if matches!(operator, Quot | Rem | Div | Mod) && right == Value::small(0) {
        return Err(Fault::DivideByZero.into());
    }
    if !left.is(Shape::BIG) && !right.is(Shape::BIG) {
        let (a, b) = (heap.int(left), heap.int(right));
        match (operator.on_words(a, b), domain, operator) {
            (Some(result), ..) => return Ok(heap.new_int(result)),
            (None, Domain::Int, Add) => return Ok(heap.new_int(a.wrapping_add(b))),
            (None, Domain::Int, Subtract) => return Ok(heap.new_int(a.wrapping_sub(b))),
            (None, Domain::Int, Multiply) => return Ok(heap.new_int(a.wrapping_mul(b))),
            (None, Domain::Int, Quot | Div) => return Err(Fault::Overflow.into()),
            _ => {}
        }
    }
    let (a, b) = (&*heap.integer(left), &*heap.integer(right));
    let result = match operator {
        Add => a + b,
        Subtract => a - b,
        Multiply => check_size(a.bits() + b.bits()).map(|()| a * b)?,
        Quot => a / b,
        Rem => a % b,
        Div => a.div_floor(b),
        Mod => a.mod_floor(b),
    };
    Ok(heap.new_integer(result))
}

pub(super) fn check_size(bits: u64) -> Outcome<()> {
    if bits > limits::INTEGER_BITS { Err(Stop::IntegerTooLarge.into()) } else { Ok(()) }
}

/// Compares two evaluated numbers of one type.
#[inline(never)]
pub(crate) fn compare(heap: &Heap, left: Value, right: Value) -> Option<Ordering> {
    if left.is(Shape::DOUBLE) {
        heap.double(left).partial_cmp(&heap.double(right))
    } else if left.is(Shape::BIG) || right.is(Shape::BIG) {
        Some(heap.integer(left).cmp(&heap.integer(right)))
    } else {
        Some(heap.int(left).cmp(&heap.int(right)))
    }
}
