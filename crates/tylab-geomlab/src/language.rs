//! GeomLab's base types and literals, as the engines are told of them.

use std::sync::LazyLock;

use tylab_infer::{Language, LiteralType};
use tylab_kernel::Literal;
use tylab_names::{ModuleId, Name};
use tylab_types::{Notation, Scheme};

/// The names that syntax stands for.
pub(crate) struct Known {
    /// The module of the prelude, the base types and the atoms.
    pub(crate) module: ModuleId,
    pub(crate) number: Name,
    pub(crate) string: Name,
    pub(crate) boolean: Name,
    pub(crate) atom: Name,
    /// The constructors of `bool`, which only guards match on. Programs use the built-in values.
    pub(crate) no: Name,
    pub(crate) yes: Name,
}

pub(crate) static KNOWN: LazyLock<Known> = LazyLock::new(|| {
    let module = ModuleId::bundled("GeomLab");
    let names = ["num", "str", "bool", "atom", "False", "True"].map(|name| module.name(name));
    let [number, string, boolean, atom, no, yes] = names;
    Known { module, number, string, boolean, atom, no, yes }
});

/// What shared inference has to know of GeomLab.
pub fn language() -> &'static Language {
    static LANGUAGE: LazyLock<Language> = LazyLock::new(|| {
        let mut language = Language::default();
        language.integer = LiteralType::Fixed(Scheme::constant(KNOWN.number));
        language.fraction = language.integer.clone();
        language.string = LiteralType::Fixed(Scheme::constant(KNOWN.string));
        language.boolean = KNOWN.boolean;
        language.uncurried = true;
        language.notation = Notation::GeomLab;
        language
    });
    &LANGUAGE
}

/// A literal that [`number`] reads back as exactly `value`.
pub(crate) fn literal(value: f64) -> Literal {
    if value.fract() == 0.0 && value.abs() < 1e15 {
        return Literal::Integer((value as i64).into());
    }
    let written = format!("{value:e}");
    let Some((mantissa, exponent)) = written.split_once('e') else {
        return Literal::Fraction((value.signum() as i64).into(), 999);
    };
    let decimals = mantissa.split_once('.').map_or(0, |(_, decimals)| decimals.len() as i64);
    let digits: i64 = mantissa.replace('.', "").parse().unwrap_or_default();
    Literal::Fraction(digits.into(), exponent.parse::<i64>().unwrap_or_default() - decimals)
}

/// The value of a numeric literal.
pub(crate) fn number(literal: &Literal) -> Option<f64> {
    match literal {
        Literal::Integer(digits) => digits.to_string().parse().ok(),
        Literal::Fraction(digits, exponent) => format!("{digits}e{exponent}").parse().ok(),
        _ => None,
    }
}
