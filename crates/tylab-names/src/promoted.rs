//! The names of promoted constructors and of type literals.
//!
//! Both are ordinary type constructors, whose names no declaration can have: `'Just` in the module
//! of `Just`, and `42`, `"text"` or `'c'` in [`known::BUILTIN`].

use crate::{Name, known};

/// A literal in a type.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Literal<'a> {
    /// Its decimal digits, without leading zeros.
    Natural(&'a str),
    /// Its characters, without escapes.
    Symbol(&'a str),
    /// A character.
    Char(char),
}

/// The type constructor that a data constructor is promoted to.
pub fn promote(constructor: Name) -> Name {
    constructor.module().name(format!("'{constructor}").as_str())
}

/// The inverse of [`promote`].
pub fn demote(name: Name) -> Option<Name> {
    let constructor = name.as_str().strip_prefix('\'').filter(|_| as_literal(name).is_none())?;
    Some(name.module().name(constructor))
}

/// The type constructor that a literal stands for.
pub fn literal(literal: Literal<'_>) -> Name {
    match literal {
        Literal::Natural(digits) => known::BUILTIN.name(digits),
        Literal::Symbol(text) => known::BUILTIN.name(format!("\"{text}\"").as_str()),
        Literal::Char(character) => known::BUILTIN.name(format!("'{character}'").as_str()),
    }
}

/// The inverse of [`literal`].
pub fn as_literal(name: Name) -> Option<Literal<'static>> {
    if name.module() != known::BUILTIN {
        return None;
    }
    let text = name.as_str();
    let between = |quote| text.strip_prefix(quote)?.strip_suffix(quote);
    match text.chars().next()? {
        '0'..='9' => Some(Literal::Natural(text)),
        '"' => between('"').map(Literal::Symbol),
        '\'' => between('\'')?.chars().next().map(Literal::Char),
        _ => None,
    }
}

impl std::fmt::Display for Literal<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let quoted = |text: &str, quote: char| {
            let mut out = String::from(quote);
            for character in text.chars() {
                match character {
                    '\n' => out.push_str("\\n"),
                    '\t' => out.push_str("\\t"),
                    _ if character == quote || character == '\\' => out.extend(['\\', character]),
                    _ if character.is_control() => {
                        let end = if quote == '"' { "\\&" } else { "" };
                        out.push_str(&format!("\\{}{end}", u32::from(character)));
                    }
                    _ => out.push(character),
                }
            }
            out.push(quote);
            out
        };
        match *self {
            Literal::Natural(digits) => f.write_str(digits),
            Literal::Symbol(text) => f.write_str(&quoted(text, '"')),
            Literal::Char(character) => f.write_str(&quoted(&character.to_string(), '\'')),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn promoted_constructors_and_literals_are_told_apart() {
        assert_eq!(demote(promote(known::CONS)), Some(known::CONS));
        assert_eq!(as_literal(promote(known::CONS)), None);
        for it in [Literal::Natural("42"), Literal::Symbol(""), Literal::Char(':')] {
            assert_eq!(as_literal(literal(it)), Some(it));
            assert_eq!(demote(literal(it)), None);
            assert!(!literal(it).ident().is_operator());
        }
    }
}
