//! Language extensions: those that tylab has, and the names of those that it lacks.

use tylab_diagnostics::{Diagnostic, Fix, Span};

use crate::codes;

macro_rules! extensions {
    ($($name:ident $doc:literal)*) => {
        /// An extension of Haskell 2010 that tylab reads.
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
        #[non_exhaustive]
        pub enum Extension {
            $(#[doc = $doc] $name,)*
        }

        impl Extension {
            /// Every extension, in alphabetical order.
            pub const ALL: &[Extension] = &[$(Extension::$name),*];

            /// Its name in a `LANGUAGE` pragma.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Extension::$name => stringify!($name),)*
                }
            }
        }
    };
}

extensions! {
    BangPatterns "`f !x = …`"
    BinaryLiterals "`0b1010`"
    ConstrainedClassMethods "A method may constrain only the class's own variables."
    DeriveFoldable "`deriving Foldable`"
    DeriveFunctor "`deriving Functor`"
    DeriveTraversable "`deriving Traversable`"
    EmptyCase "`case x of {}`"
    EmptyDataDeriving "`data Void deriving Eq`"
    ExistentialQuantification "`data T = forall a. C a`"
    ExplicitForAll "`forall` in types."
    FlexibleContexts "Constraints on types other than variables."
    FlexibleInstances "Instance heads with nested types or repeated variables."
    FunctionalDependencies "`class C a b | a -> b`"
    GADTs "Constructors that refine their result type."
    GADTSyntax "`data T where C :: T`"
    ImplicitPrelude "The Prelude is imported unasked. On by default."
    ImportQualifiedPost "`import M qualified`"
    ImpredicativeTypes "`forall` in the arguments of a type."
    InstanceSigs "Signatures in instances."
    KindSignatures "`data T (f :: * -> *)`"
    LambdaCase "`\\case`"
    MonomorphismRestriction "The Report's restriction on bindings without arguments. On by default."
    MultiParamTypeClasses "Classes with other than one parameter."
    MultiWayIf "`if | a -> x | b -> y`"
    NamedFieldPuns "`C { x }`"
    NondecreasingIndentation "A nested `do` may line up with the block around it. On by default."
    NumericUnderscores "`1_000_000`"
    OverloadedStrings "String literals go through `fromString`."
    RankNTypes "`forall` to the left of an arrow and in fields."
    RecordWildCards "`C {..}`"
    ScopedTypeVariables "`forall` scopes over the body, and patterns may have signatures."
    StandaloneDeriving "`deriving instance Eq T`"
    Subtyping "`s <= t` in contexts and instance heads, and `entity` declarations."
    TupleSections "`(, x)`"
    TypeOperators "Operators as types."
    TypeSynonymInstances "Synonyms in instance heads."
    UndecidableInstances "Instance contexts need not be smaller than their heads."
    UnicodeSyntax "`→`, `←`, `∷`, `⇒`, `∀` and `★`."
}

/// Pragmas that ask for what holds anyway. `CPP` is refused at its first command, if any.
const WITHOUT_EFFECT: &str = "\
    CPP CUSKs DatatypeContexts DoAndIfThenElse EmptyDataDecls \
    ForeignFunctionInterface Haskell98 MonadFailDesugaring NoMonoPatBinds PatternGuards \
    RelaxedPolyRec Safe StarIsType TraditionalRecordSyntax Trustworthy Unsafe";

/// GHC's other extensions, known so that they can be told from misspellings.
const LACKING: &str = "\
    AllowAmbiguousTypes AlternativeLayoutRule AlternativeLayoutRuleTransitional ApplicativeDo \
    Arrows AutoDeriveTypeable BlockArguments CApiFFI ConstraintKinds DataKinds \
    DefaultSignatures DeriveAnyClass DeriveDataTypeable DeriveGeneric DeriveLift \
    DerivingStrategies DerivingVia DisambiguateRecordFields DoRec DuplicateRecordFields \
    ExplicitNamespaces ExtendedDefaultRules GHC2021 GHC2024 GHCForeignImportPrim \
    GeneralisedNewtypeDeriving GeneralizedNewtypeDeriving HexFloatLiterals ImplicitParams \
    IncoherentInstances InterruptibleFFI JavaScriptFFI LexicalNegation LiberalTypeSynonyms \
    LinearTypes MagicHash MonadComprehensions MonoLocalBinds MonoPatBinds NPlusKPatterns \
    NamedWildCards NegativeLiterals NumDecimals OverlappingInstances OverloadedLabels \
    OverloadedLists OverloadedRecordDot PackageImports ParallelArrays ParallelListComp \
    PartialTypeSignatures PatternSynonyms PolyKinds PostfixOperators QualifiedDo \
    QuantifiedConstraints QuasiQuotes RebindableSyntax RecursiveDo RelaxedLayout RoleAnnotations \
    StandaloneKindSignatures StaticPointers Strict StrictData TemplateHaskell \
    TemplateHaskellQuotes TransformListComp TypeApplications TypeData TypeFamilies \
    TypeFamilyDependencies TypeInType UnboxedSums UnboxedTuples UndecidableSuperClasses \
    UnliftedFFITypes UnliftedNewtypes ViewPatterns";

impl Extension {
    /// The extension with this name, or with this older name.
    fn from_name(name: &str) -> Option<Extension> {
        match name {
            "Rank2Types" | "PolymorphicComponents" => Some(Extension::RankNTypes),
            "PatternSignatures" => Some(Extension::ScopedTypeVariables),
            "RecordPuns" => Some(Extension::NamedFieldPuns),
            "NullaryTypeClasses" => Some(Extension::MultiParamTypeClasses),
            _ => Extension::ALL.iter().copied().find(|extension| extension.name() == name),
        }
    }

    fn implies(self) -> &'static [Extension] {
        use Extension::*;
        match self {
            DeriveTraversable => &[DeriveFunctor, DeriveFoldable],
            ExistentialQuantification | RankNTypes | ScopedTypeVariables => &[ExplicitForAll],
            FlexibleInstances => &[TypeSynonymInstances],
            FunctionalDependencies => &[MultiParamTypeClasses],
            GADTs => &[GADTSyntax],
            ImpredicativeTypes => &[RankNTypes],
            MultiParamTypeClasses => &[ConstrainedClassMethods],
            _ => &[],
        }
    }

    /// The error that `what` needs this extension. Its fix puts the pragma at `offset`, after `margin`.
    pub(crate) fn required(self, what: &str, span: Span, offset: u32, margin: &str) -> Diagnostic {
        let pragma = format!("{{-# LANGUAGE {} #-}}", self.name());
        let place = Span::new(span.file(), offset, offset);
        let message = format!("{what} needs the extension {}", self.name());
        let title = format!("add `{pragma}` at the top of the file");
        Diagnostic::error(codes::EXTENSION_OFF, span, message).fix(Fix::replace(
            title,
            place,
            format!("{margin}{pragma}\n"),
        ))
    }
}

/// The extensions that are on. The default is what a file without pragmas gets.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Extensions(u64);

impl Default for Extensions {
    fn default() -> Extensions {
        Extensions(0)
            .with(Extension::ImplicitPrelude)
            .with(Extension::MonomorphismRestriction)
            .with(Extension::NondecreasingIndentation)
    }
}

impl Extensions {
    /// Whether `extension` is on.
    #[inline]
    pub const fn has(self, extension: Extension) -> bool {
        self.0 & (1 << extension as u8) != 0
    }

    /// Turns on `extension` and all that it implies.
    #[must_use]
    pub fn with(self, extension: Extension) -> Extensions {
        let on = Extensions(self.0 | (1 << extension as u8));
        extension.implies().iter().copied().fold(on, Extensions::with)
    }

    /// Turns off `extension` alone.
    #[must_use]
    pub const fn without(self, extension: Extension) -> Extensions {
        Extensions(self.0 & !(1 << extension as u8))
    }

    /// Obeys one name of a `LANGUAGE` pragma, such as `GADTs` or `NoImplicitPrelude`.
    pub(crate) fn apply(self, name: &str, span: Span) -> Result<Extensions, Box<Diagnostic>> {
        let listed = |list: &str, name: &str| list.split(' ').any(|entry| entry == name);
        let negated = name.strip_prefix("No").unwrap_or_default();
        if let Some(extension) = Extension::from_name(name) {
            Ok(self.with(extension))
        } else if let Some(extension) = Extension::from_name(negated) {
            Ok(self.without(extension))
        } else if name == "Haskell2010" {
            Ok(self.without(Extension::NondecreasingIndentation))
        } else if listed(WITHOUT_EFFECT, name)
            || listed(WITHOUT_EFFECT, negated)
            || listed(LACKING, negated)
        {
            Ok(self)
        } else if listed(LACKING, name) {
            let message = format!("tylab does not support the extension {name}");
            Err(Box::new(Diagnostic::error(codes::UNSUPPORTED_EXTENSION, span, message)))
        } else {
            Err(Box::new(unknown_extension(name, span)))
        }
    }
}

fn unknown_extension(name: &str, span: Span) -> Diagnostic {
    let message = format!("there is no extension called `{name}`");
    let error = Diagnostic::error(codes::UNKNOWN_EXTENSION, span, message);
    match nearest_name(name) {
        Some(meant) => error.note(format!("did you mean `{meant}`?")).fix(Fix::replace(
            format!("write `{meant}`"),
            span,
            meant,
        )),
        None => error,
    }
}

fn nearest_name(name: &str) -> Option<&'static str> {
    let typed: String = name.chars().take(64).flat_map(char::to_lowercase).collect();
    let ours = Extension::ALL.iter().map(|extension| extension.name());
    ours.chain(["NoImplicitPrelude", "NoMonomorphismRestriction", "Haskell2010", "Rank2Types"])
        .chain(WITHOUT_EFFECT.split(' '))
        .chain(LACKING.split(' '))
        .map(|known| (strsim::osa_distance(&typed, &known.to_lowercase()), known))
        .min_by_key(|(distance, _)| *distance)
        .filter(|(distance, _)| *distance <= typed.len() / 3)
        .map(|(_, known)| known)
}
