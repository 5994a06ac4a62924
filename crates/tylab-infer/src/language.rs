//! The few things about a language that shared inference has to know.

use tylab_types::{Name, Notation, Scheme, known};

/// The sorts of literal.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum LiteralKind {
    /// `3`
    Integer,
    /// `3.5`
    Fraction,
    /// `'c'`
    Char,
    /// `"text"`
    String,
}

/// The type of a sort of literal.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum LiteralType {
    /// This one.
    Fixed(Scheme),
    /// Any type of this class. A pattern needs `Eq` as well.
    Overloaded(Name),
}

/// The types of literals and conditions, and the rules that extensions switch.
///
/// The default has no overloading: literals are `Int`, `Double`, `Char` and `[Char]`.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Language {
    /// The type of `3`.
    pub integer: LiteralType,
    /// The type of `3.5`.
    pub fraction: LiteralType,
    /// The type of `'c'`.
    pub character: LiteralType,
    /// The type of `"text"`.
    pub string: LiteralType,
    /// The type of a condition, which has kind `*`.
    pub boolean: Name,
    /// Whether a function takes all its arguments at once, as a tuple.
    pub uncurried: bool,
    /// Whether a binding without parameters or signature keeps constrained variables monomorphic.
    pub monomorphism_restriction: bool,
    /// Whether an inferred context may constrain more than variables.
    pub flexible_contexts: bool,
    /// Whether, as at a prompt, any ambiguous variable may default, and to `()` as well.
    pub extended_defaults: bool,
    /// Whether defaulting is GHC's under `ExtendedDefaultRules`.
    #[doc(hidden)]
    pub extended_default_rules: bool,
    /// Whether a type variable may be instantiated to a polymorphic type (`ImpredicativeTypes`).
    #[doc(hidden)]
    pub impredicative: bool,
    /// Whether subsumption looks under arrows (`DeepSubsumption`).
    #[doc(hidden)]
    pub deep_subsumption: bool,
    /// Whether GHC leaves a local binding that uses outer variables monomorphic (`MonoLocalBinds`).
    #[doc(hidden)]
    pub mono_local_binds: bool,
    /// Whether a value may be used at a supertype of its own, and is then coerced.
    pub subtyping: bool,
    /// How types are printed.
    pub notation: Notation,
}

fn fixed(name: Name) -> LiteralType {
    LiteralType::Fixed(Scheme::constant(name))
}

fn string(synonym: Option<Name>) -> LiteralType {
    LiteralType::Fixed(Scheme::build(|table| {
        let character = table.named(known::CHAR, &[]);
        let characters = table.list(character);
        synonym.map_or(characters, |synonym| {
            let written = table.named(synonym, &[]);
            table.alias(written, characters)
        })
    }))
}

impl Default for Language {
    fn default() -> Language {
        Language {
            integer: fixed(known::INT),
            fraction: fixed(known::DOUBLE),
            character: fixed(known::CHAR),
            string: string(None),
            boolean: known::BOOL,
            uncurried: false,
            monomorphism_restriction: false,
            flexible_contexts: false,
            extended_defaults: false,
            extended_default_rules: false,
            impredicative: false,
            deep_subsumption: false,
            mono_local_binds: false,
            subtyping: false,
            notation: Notation::Haskell,
        }
    }
}

impl Language {
    /// Haskell 2010.
    pub fn haskell() -> Language {
        Language {
            integer: LiteralType::Overloaded(known::NUM),
            fraction: LiteralType::Overloaded(known::FRACTIONAL),
            ..Language::class_free()
        }
    }

    /// Haskell without overloading: numbers are `Int` and `Float`.
    pub fn class_free() -> Language {
        Language {
            fraction: fixed(known::FLOAT),
            string: string(Some(known::STRING)),
            monomorphism_restriction: true,
            ..Language::default()
        }
    }

    /// The type of a sort of literal.
    pub fn literal(&self, kind: LiteralKind) -> &LiteralType {
        match kind {
            LiteralKind::Integer => &self.integer,
            LiteralKind::Fraction => &self.fraction,
            LiteralKind::Char => &self.character,
            LiteralKind::String => &self.string,
        }
    }
}
