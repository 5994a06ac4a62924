//! Language extensions, one by one: their names, and what each implies.

use tylab_diagnostics::{Diagnostic, Fix, Span};

use super::edition::Edition;
use crate::codes;

macro_rules! extensions {
    ($($name:ident $doc:literal)*) => {
        /// An extension of Haskell: one of GHC's, up to 9.10, or tylab's own `Subtyping`.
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
    AllowAmbiguousTypes "A signature may have variables that its type does not decide."
    AlternativeLayoutRule "An experiment with layout."
    AlternativeLayoutRuleTransitional "An experiment with layout."
    ApplicativeDo "`do` uses `Applicative` where it can."
    Arrows "`proc x -> f -< x`"
    AutoDeriveTypeable "No effect: every type is `Typeable`."
    BangPatterns "`f !x = …`"
    BinaryLiterals "`0b1010`"
    BlockArguments "`when c do …`"
    CApiFFI "The calling convention `capi`."
    ConstrainedClassMethods "A method may constrain only the class's own variables."
    ConstraintKinds "Constraints are types of the kind `Constraint`."
    CPP "The C preprocessor."
    CUSKs "A declaration whose variables all have kinds has a complete signature."
    DataKinds "Constructors and literals as types."
    DatatypeContexts "`data Eq a => T a`"
    DeepSubsumption "Subsumption looks to the right of arrows."
    DefaultSignatures "`default f :: …` in a class."
    DeriveAnyClass "Deriving gives an empty instance of any class."
    DeriveDataTypeable "`deriving Data`"
    DeriveFoldable "`deriving Foldable`"
    DeriveFunctor "`deriving Functor`"
    DeriveGeneric "`deriving Generic`"
    DeriveLift "`deriving Lift`"
    DeriveTraversable "`deriving Traversable`"
    DerivingStrategies "`deriving stock`, `newtype` and `anyclass`."
    DerivingVia "`deriving C via T`"
    DisambiguateRecordFields "A constructor tells fields of the same name apart."
    DoAndIfThenElse "`then` and `else` may line up with their `if` in a `do` block."
    DuplicateRecordFields "Types of one module may share the name of a field."
    EmptyCase "`case x of {}`"
    EmptyDataDecls "`data Void`"
    EmptyDataDeriving "`data Void deriving Eq`"
    ExistentialQuantification "`data T = forall a. C a`"
    ExplicitForAll "`forall` in types."
    ExplicitNamespaces "`type` in import and export lists."
    ExtendedDefaultRules "Defaulting as at GHC's prompt."
    ExtendedLiterals "`1#Int8`"
    FieldSelectors "A field is also a function. On by default."
    FlexibleContexts "Constraints on types other than variables."
    FlexibleInstances "Instance heads with nested types or repeated variables."
    ForeignFunctionInterface "`foreign import`"
    FunctionalDependencies "`class C a b | a -> b`"
    GADTs "Constructors that refine their result type."
    GADTSyntax "`data T where C :: T`"
    GeneralizedNewtypeDeriving "A `newtype` derives any class of the type that it wraps."
    GHCForeignImportPrim "The calling convention `prim`."
    HexFloatLiterals "`0x1.8p1`"
    ImplicitParams "`?x`"
    ImplicitPrelude "The Prelude is imported unasked. On by default."
    ImportQualifiedPost "`import M qualified`"
    ImpredicativeTypes "`forall` in the arguments of a type."
    IncoherentInstances "Every instance is `INCOHERENT`."
    InstanceSigs "Signatures in instances."
    InterruptibleFFI "`foreign import ccall interruptible`"
    JavaScriptFFI "The calling convention `javascript`."
    KindSignatures "`data T (f :: * -> *)`"
    LambdaCase "`\\case`"
    LexicalNegation "`-x` is one operand, and `(- x)` a section."
    LiberalTypeSynonyms "Synonyms are expanded before a type is checked."
    LinearTypes "`a %1 -> b`"
    ListTuplePuns "`[a]` and `(a, b)` are types. On by default."
    MagicHash "`#` at the end of names and literals."
    MonadComprehensions "Comprehensions in any monad."
    MonadFailDesugaring "No effect: a pattern in `do` always fails by `MonadFail`."
    MonoLocalBinds "A local binding that uses outer variables is not generalised."
    MonomorphismRestriction "The Report's restriction on bindings without arguments. On by default."
    MonoPatBinds "No effect."
    MultiParamTypeClasses "Classes with other than one parameter."
    MultiWayIf "`if | a -> x | b -> y`"
    NamedFieldPuns "`C { x }`"
    NamedWildCards "`_a` in a type is a wildcard."
    NegativeLiterals "`-1` is one literal."
    NondecreasingIndentation "A nested `do` may line up with the block around it. On by default."
    NPlusKPatterns "`f (n + 1) = n`"
    NumDecimals "`1e3` may be an integer."
    NumericUnderscores "`1_000_000`"
    OverlappingInstances "Every instance is `OVERLAPS`."
    OverloadedLabels "`#name`"
    OverloadedLists "List literals go through `fromList`."
    OverloadedRecordDot "`r.field`"
    OverloadedRecordUpdate "`r { a.b = x }`"
    OverloadedStrings "String literals go through `fromString`."
    PackageImports "`import \"base\" Data.List`"
    ParallelArrays "`[: a, b :]`"
    ParallelListComp "`[(x, y) | x <- xs | y <- ys]`"
    PartialTypeSignatures "`_` in a signature."
    PatternGuards "Patterns and `let` in guards."
    PatternSynonyms "`pattern P x = …`"
    PolyKinds "Kind variables."
    PostfixOperators "`(a !)` is `(!) a`."
    QualifiedDo "`M.do`"
    QuantifiedConstraints "`(forall a. Eq (f a)) => …`"
    QuasiQuotes "`[quoter|text|]`"
    RankNTypes "`forall` to the left of an arrow and in fields."
    RebindableSyntax "Literals, `if` and `do` use the names that are in scope."
    RecordWildCards "`C {..}`"
    RecursiveDo "`mdo` and `rec`."
    RelaxedLayout "An experiment with layout."
    RelaxedPolyRec "A use of a variable with a signature is no dependency."
    RequiredTypeArguments "`forall a -> …` in the type of a term."
    RoleAnnotations "`type role T nominal`"
    Safe "The module claims to be Safe Haskell."
    ScopedTypeVariables "`forall` scopes over the body, and patterns may have signatures."
    StandaloneDeriving "`deriving instance Eq T`"
    StandaloneKindSignatures "`type T :: k`"
    StarIsType "`*` is the kind of types. On by default."
    StaticPointers "`static e`"
    Strict "Bindings and fields are strict unless marked with `~`."
    StrictData "Fields are strict unless marked with `~`."
    Subtyping "`s <= t` in contexts and instance heads, and `entity` declarations."
    TemplateHaskell "Splices, such as `$(f x)`."
    TemplateHaskellQuotes "`[| e |]` and `'name`."
    TraditionalRecordSyntax "`C { f = x }`. On by default."
    TransformListComp "`then f` in a comprehension."
    Trustworthy "The module claims to have a safe interface."
    TupleSections "`(, x)`"
    TypeAbstractions "`@a` as a binder."
    TypeApplications "`read @Int`"
    TypeData "`type data T = A | B`"
    TypeFamilies "`type family`, `data family` and their instances."
    TypeFamilyDependencies "`type family F a = r | r -> a`"
    TypeInType "An older name for `DataKinds` with `PolyKinds`."
    TypeOperators "Operators as types."
    TypeSynonymInstances "Synonyms in instance heads."
    UnboxedSums "`(# a | b #)`"
    UnboxedTuples "`(# a, b #)`"
    UndecidableInstances "Instance contexts need not be smaller than their heads."
    UndecidableSuperClasses "A class may be its own superclass."
    UnicodeSyntax "`→`, `←`, `∷`, `⇒`, `∀` and `★`."
    UnliftedDatatypes "A data type may be unlifted."
    UnliftedFFITypes "Unlifted types in foreign declarations."
    UnliftedNewtypes "A `newtype` may wrap an unlifted type."
    Unsafe "The module is not Safe Haskell."
    ViewPatterns "`f (view -> p) = …`"
}

/// Older names and other spellings.
const OTHER_NAMES: [(&str, Extension); 7] = [
    ("DoRec", Extension::RecursiveDo),
    ("GeneralisedNewtypeDeriving", Extension::GeneralizedNewtypeDeriving),
    ("NullaryTypeClasses", Extension::MultiParamTypeClasses),
    ("PatternSignatures", Extension::ScopedTypeVariables),
    ("PolymorphicComponents", Extension::RankNTypes),
    ("Rank2Types", Extension::RankNTypes),
    ("RecordPuns", Extension::NamedFieldPuns),
];

impl Extension {
    /// The extension with this name, in any of its spellings.
    pub fn from_name(name: &str) -> Option<Extension> {
        Extension::spellings().find(|(known, _)| *known == name).map(|(_, extension)| extension)
    }

    fn spellings() -> impl Iterator<Item = (&'static str, Extension)> {
        Extension::ALL.iter().map(|&extension| (extension.name(), extension)).chain(OTHER_NAMES)
    }

    /// What naming this extension turns on as well.
    pub(super) fn implies(self) -> &'static [Extension] {
        use Extension::*;
        match self {
            AutoDeriveTypeable => &[DeriveDataTypeable],
            DeriveTraversable => &[DeriveFunctor, DeriveFoldable],
            DerivingVia => &[DerivingStrategies],
            DuplicateRecordFields | RecordWildCards => &[DisambiguateRecordFields],
            ExistentialQuantification
            | LiberalTypeSynonyms
            | QuantifiedConstraints
            | RankNTypes
            | ScopedTypeVariables => &[ExplicitForAll],
            FlexibleInstances | Subtyping => &[TypeSynonymInstances],
            FunctionalDependencies => &[MultiParamTypeClasses],
            GADTs => &[GADTSyntax, MonoLocalBinds],
            ImpredicativeTypes => &[RankNTypes],
            JavaScriptFFI => &[InterruptibleFFI],
            MonadComprehensions | ParallelArrays => &[ParallelListComp],
            MultiParamTypeClasses => &[ConstrainedClassMethods],
            PolyKinds => &[KindSignatures],
            Strict => &[StrictData],
            TemplateHaskell => &[TemplateHaskellQuotes],
            TypeFamilies => &[ExplicitNamespaces, KindSignatures, MonoLocalBinds],
            TypeFamilyDependencies => &[TypeFamilies],
            TypeInType => &[DataKinds, PolyKinds],
            TypeOperators => &[ExplicitNamespaces],
            UnboxedTuples => &[UnboxedSums],
            UnliftedDatatypes => &[DataKinds, StandaloneKindSignatures],
            _ => &[],
        }
    }

    /// What naming this extension turns off.
    pub(super) fn excludes(self) -> Option<Extension> {
        match self {
            Extension::RebindableSyntax => Some(Extension::ImplicitPrelude),
            Extension::StandaloneKindSignatures => Some(Extension::CUSKs),
            _ => None,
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

pub(crate) fn unknown_extension(name: &str, span: Span) -> Diagnostic {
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
    Extension::spellings()
        .map(|(known, _)| known)
        .chain(Edition::ALL.iter().map(|edition| edition.name()))
        .chain(["NoImplicitPrelude", "NoMonomorphismRestriction"])
        .map(|known| (strsim::osa_distance(&typed, &known.to_lowercase()), known))
        .min_by_key(|(distance, _)| *distance)
        .filter(|(distance, _)| *distance <= typed.len() / 3)
        .map(|(_, known)| known)
}
