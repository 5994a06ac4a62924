//! The families of `GHC.TypeLits`, which compute on literals and have no equations.

use std::cmp::Ordering;

use num_bigint::BigUint;
use tylab_names::limits::NUMBER_LENGTH;
use tylab_names::promoted::{self, Literal};
use tylab_names::{Name, known};

/// What a built-in family reduces to.
#[derive(Clone, Copy)]
pub enum Answer {
    /// A literal or a promoted constructor.
    Constant(Name),
    /// Its argument at this position, as in `n + 0`.
    Argument(usize),
}

/// Applies a built-in family. Of each argument it is told the name, if that is a constant, and of
/// two whether they are the same type. A result that is too long for a literal is not computed.
pub fn arithmetic(family: Name, arguments: &[Option<Name>], are_equal: bool) -> Option<Answer> {
    if family.module() != known::TYPE_LITS {
        return None;
    }
    let spelling = |at: usize| arguments[at].map(Name::as_str);
    let ordering = |it| Answer::Constant(ordering(it));
    match (family.as_str(), arguments) {
        ("Log2", &[Some(n)]) => {
            Some(Answer::Constant(number(natural(n)?.bits().checked_sub(1)?.into())))
        }
        (_, [] | [_] | [_, _, _, ..]) => None,
        (family, &[Some(a), Some(b)]) if let Some(name) = on_constants(family, a, b) => {
            Some(Answer::Constant(name))
        }
        ("CmpNat" | "CmpSymbol", _) if are_equal => Some(ordering(Ordering::Equal)),
        ("<=?", _) if are_equal => Some(Answer::Constant(truth(true))),
        (family, _) => match (family, spelling(0), spelling(1)) {
            ("+" | "-", _, Some("0")) | ("*" | "^" | "Div", _, Some("1")) => {
                Some(Answer::Argument(0))
            }
            ("+", Some("0"), _) | ("*", Some("1"), _) | ("*", _, Some("0")) => {
                Some(Answer::Argument(1))
            }
            ("*", Some("0"), _) | ("^", Some("1"), _) => Some(Answer::Argument(0)),
            ("AppendSymbol", _, Some("\"\"")) => Some(Answer::Argument(0)),
            ("AppendSymbol", Some("\"\""), _) => Some(Answer::Argument(1)),
            ("^", _, Some("0")) => Some(Answer::Constant(number(1u8.into()))),
            ("Mod", _, Some("1")) => Some(Answer::Constant(number(BigUint::ZERO))),
            ("<=?", Some("0"), _) => Some(Answer::Constant(truth(true))),
            _ => None,
        },
    }
}

fn on_constants(family: &str, left: Name, right: Name) -> Option<Name> {
    if let (Some(a), Some(b)) = (text(left), text(right)) {
        return match family {
            "CmpSymbol" => Some(ordering(a.cmp(b))),
            "AppendSymbol" if a.len() + b.len() <= NUMBER_LENGTH => {
                Some(symbol(&format!("{a}{b}")))
            }
            _ => None,
        };
    }
    let (a, b) = (natural(left)?, natural(right)?);
    let most_bits = NUMBER_LENGTH as u64 * 3;
    Some(match family {
        "+" => number(a + b),
        "-" if a >= b => number(a - b),
        "*" if a.bits() + b.bits() <= most_bits => number(a * b),
        "^" => {
            let exponent =
                u32::try_from(b).ok().filter(|&it| a.bits() * u64::from(it) <= most_bits);
            number(a.pow(exponent?))
        }
        "Div" if b != BigUint::ZERO => number(a / b),
        "Mod" if b != BigUint::ZERO => number(a % b),
        "CmpNat" => ordering(a.cmp(&b)),
        "<=?" => truth(a <= b),
        _ => return None,
    })
}

/// The one constant that, at the position `unknown` and beside `other`, makes `family` give `result`.
pub(super) fn inverse(family: Name, unknown: usize, other: Name, result: Name) -> Option<Name> {
    match (family.as_str(), unknown) {
        ("+", _) => on_constants("-", result, other),
        ("-", 0) => on_constants("+", result, other),
        ("*", _) => on_constants("Div", result, other)
            .filter(|&it| on_constants("*", it, other) == Some(result)),
        ("AppendSymbol", 0) => text(result)?.strip_suffix(text(other)?).map(symbol),
        ("AppendSymbol", _) => text(result)?.strip_prefix(text(other)?).map(symbol),
        ("CmpNat" | "CmpSymbol", _) => (result == ordering(Ordering::Equal)).then_some(other),
        _ => None,
    }
}

fn natural(name: Name) -> Option<BigUint> {
    let Literal::Natural(digits) = promoted::as_literal(name)? else { return None };
    digits.parse().ok()
}

fn text(name: Name) -> Option<&'static str> {
    if let Literal::Symbol(text) = promoted::as_literal(name)? { Some(text) } else { None }
}

fn number(value: BigUint) -> Name {
    promoted::literal(Literal::Natural(&value.to_string()))
}

fn symbol(text: &str) -> Name {
    promoted::literal(Literal::Symbol(text))
}

fn truth(value: bool) -> Name {
    promoted::promote(if value { known::TRUE } else { known::FALSE })
}

fn ordering(value: Ordering) -> Name {
    promoted::promote(known::PRIM.name(match value {
        Ordering::Less => "LT",
        Ordering::Equal => "EQ",
        Ordering::Greater => "GT",
    }))
}
