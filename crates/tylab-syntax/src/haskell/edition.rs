//! Sets of extensions: the editions of Haskell, and what is on in one file.

use std::fmt;

use super::extension::Extension::{self, *};

/// An edition of Haskell, which stands for a set of extensions.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
#[non_exhaustive]
pub enum Edition {
    /// The Report of 1998.
    Haskell98,
    /// The Report of 2010.
    Haskell2010,
    /// GHC's default since 9.2.
    GHC2021,
    /// GHC2021 with `DataKinds`, `GADTs`, `LambdaCase` and a few more.
    GHC2024,
}

impl Edition {
    /// Every edition, the oldest first.
    pub const ALL: &[Edition] =
        &[Edition::Haskell98, Edition::Haskell2010, Edition::GHC2021, Edition::GHC2024];

    /// Its name in a `LANGUAGE` pragma or a package description.
    pub const fn name(self) -> &'static str {
        match self {
            Edition::Haskell98 => "Haskell98",
            Edition::Haskell2010 => "Haskell2010",
            Edition::GHC2021 => "GHC2021",
            Edition::GHC2024 => "GHC2024",
        }
    }

    /// The edition with this name.
    pub fn from_name(name: &str) -> Option<Edition> {
        Edition::ALL.iter().copied().find(|edition| edition.name() == name)
    }

    const fn extensions(self) -> Set {
        match self {
            Edition::Haskell98 => HASKELL_98,
            Edition::Haskell2010 => HASKELL_2010,
            Edition::GHC2021 => GHC_2021,
            Edition::GHC2024 => GHC_2024,
        }
    }
}

const EVERY_EDITION: Set = Set::EMPTY.with(&[
    FieldSelectors,
    ImplicitPrelude,
    ListTuplePuns,
    MonomorphismRestriction,
    StarIsType,
    TraditionalRecordSyntax,
]);

const BOTH_REPORTS: &[Extension] = &[CUSKs, DatatypeContexts, DeepSubsumption];

const SINCE_2010: &[Extension] =
    &[DoAndIfThenElse, EmptyDataDecls, ForeignFunctionInterface, PatternGuards, RelaxedPolyRec];

const SINCE_2021: &[Extension] = &[
    BangPatterns,
    BinaryLiterals,
    ConstrainedClassMethods,
    ConstraintKinds,
    DeriveDataTypeable,
    DeriveFoldable,
    DeriveFunctor,
    DeriveGeneric,
    DeriveLift,
    DeriveTraversable,
    EmptyCase,
    EmptyDataDeriving,
    ExistentialQuantification,
    ExplicitForAll,
    ExplicitNamespaces,
    FlexibleContexts,
    FlexibleInstances,
    GADTSyntax,
    GeneralizedNewtypeDeriving,
    HexFloatLiterals,
    ImportQualifiedPost,
    InstanceSigs,
    KindSignatures,
    MultiParamTypeClasses,
    NamedWildCards,
    NumericUnderscores,
    PolyKinds,
    PostfixOperators,
    RankNTypes,
    ScopedTypeVariables,
    StandaloneDeriving,
    StandaloneKindSignatures,
    TupleSections,
    TypeApplications,
    TypeOperators,
    TypeSynonymInstances,
];

const HASKELL_98: Set =
    EVERY_EDITION.with(BOTH_REPORTS).with(&[NondecreasingIndentation, NPlusKPatterns]);
const HASKELL_2010: Set = EVERY_EDITION.with(BOTH_REPORTS).with(SINCE_2010);
const GHC_2021: Set = EVERY_EDITION.with(SINCE_2010).with(SINCE_2021);
const GHC_2024: Set = GHC_2021.with(&[
    DataKinds,
    DerivingStrategies,
    DisambiguateRecordFields,
    GADTs,
    LambdaCase,
    MonoLocalBinds,
    RoleAnnotations,
]);

/// What a file that names no edition may write without asking. The two that are left out would
/// give a new meaning to the type variables of a correct program.
const TOLERATED: Set =
    Set::EMPTY.with(SINCE_2021).without(ScopedTypeVariables).without(NamedWildCards);

/// A bit for each extension.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Set([u64; Extension::ALL.len().div_ceil(64)]);

impl Set {
    const EMPTY: Set = Set([0; Extension::ALL.len().div_ceil(64)]);

    #[inline]
    const fn has(self, extension: Extension) -> bool {
        self.0[extension as usize / 64] >> (extension as usize % 64) & 1 == 1
    }

    const fn with(mut self, mut extensions: &[Extension]) -> Set {
        while let [first, rest @ ..] = extensions {
            self.0[*first as usize / 64] |= 1 << (*first as usize % 64);
            extensions = rest;
        }
        self
    }

    const fn without(mut self, extension: Extension) -> Set {
        self.0[extension as usize / 64] &= !(1 << (extension as usize % 64));
        self
    }
}

impl fmt::Debug for Set {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(Extension::ALL.iter().filter(|&&it| self.has(it))).finish()
    }
}

/// The extensions that are on.
///
/// The default is what a loose file gets, one with neither a package nor pragmas. It is Haskell
/// 2010, but may write what GHC2021 allows. So [`has`](Self::has) says whether something may be
/// written, and [`asks_for`](Self::asks_for) whether the meaning of Haskell 2010 changes.
///
/// ```
/// use tylab_syntax::{Edition, Extension, Extensions};
///
/// let loose = Extensions::default();
/// assert!(loose.has(Extension::PolyKinds) && !loose.asks_for(Extension::PolyKinds));
///
/// let package = loose.in_edition(Edition::Haskell2010).named("GADTs").unwrap();
/// assert!(package.has(Extension::GADTSyntax) && !package.has(Extension::PolyKinds));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Extensions {
    on: Set,
    /// Those that were turned on or off by name. No edition changes them.
    named: Set,
    edition: Option<Edition>,
}

impl Default for Extensions {
    fn default() -> Extensions {
        let strict = HASKELL_2010.with(&[NondecreasingIndentation]);
        let on = Set(std::array::from_fn(|word| strict.0[word] | TOLERATED.0[word]));
        Extensions { on, named: Set::EMPTY, edition: None }
    }
}

impl Extensions {
    /// Whether `extension` is on, or may at least be written.
    #[inline]
    pub const fn has(self, extension: Extension) -> bool {
        self.on.has(extension)
    }

    /// Whether `extension` is on, and not merely tolerated in a loose file.
    #[inline]
    pub const fn asks_for(self, extension: Extension) -> bool {
        self.has(extension)
            && (self.edition.is_some() || self.named.has(extension) || !TOLERATED.has(extension))
    }

    /// The edition that was named, if any.
    pub const fn edition(self) -> Option<Edition> {
        self.edition
    }

    /// Turns on `extension` and all that it implies.
    #[must_use]
    pub fn with(self, extension: Extension) -> Extensions {
        let (on, named) = (self.on.with(&[extension]), self.named.with(&[extension]));
        let changed = Extensions { on, named, ..self };
        let changed = extension.excludes().into_iter().fold(changed, Extensions::without);
        extension.implies().iter().copied().fold(changed, Extensions::with)
    }

    /// Turns off `extension` alone.
    #[must_use]
    pub const fn without(self, extension: Extension) -> Extensions {
        Extensions { on: self.on.without(extension), named: self.named.with(&[extension]), ..self }
    }

    /// Changes the edition. As in GHC, extensions that were named, before or after, win over it.
    #[must_use]
    pub fn in_edition(self, edition: Edition) -> Extensions {
        let (on, named, base) = (self.on.0, self.named.0, edition.extensions().0);
        let on = Set(std::array::from_fn(|it| on[it] & named[it] | base[it] & !named[it]));
        Extensions { on, edition: Some(edition), ..self }
    }

    /// Obeys one name of a `LANGUAGE` pragma or an `-X` flag, such as `GADTs`, `NoImplicitPrelude`
    /// or `GHC2021`. Gives `None` if there is no such name.
    pub fn named(self, name: &str) -> Option<Extensions> {
        let negated = || Extension::from_name(name.strip_prefix("No")?);
        (Extension::from_name(name).map(|extension| self.with(extension)))
            .or_else(|| negated().map(|extension| self.without(extension)))
            .or_else(|| Edition::from_name(name).map(|edition| self.in_edition(edition)))
    }

    /// Whether `extension` may be written only because the file is a loose one.
    pub(crate) const fn tolerates(self, extension: Extension) -> bool {
        self.edition.is_none()
            && !self.named.has(extension)
            && const { Set::EMPTY.with(SINCE_2021) }.has(extension)
    }

    /// The extensions of a loose file that has used what it is only tolerated to write. It is then
    /// no Haskell 2010, so its type variables are scoped as in GHC2021.
    pub(crate) const fn past_haskell_2010(mut self) -> Extensions {
        if self.tolerates(ScopedTypeVariables) {
            self.on = self.on.with(&[ScopedTypeVariables]);
        }
        self
    }
}
