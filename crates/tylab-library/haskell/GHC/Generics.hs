{-# LANGUAGE DataKinds, PolyKinds, TypeFamilies, TypeOperators, ScopedTypeVariables #-}
{-# LANGUAGE FlexibleContexts, FlexibleInstances, UndecidableInstances, StandaloneDeriving #-}
{-# LANGUAGE DeriveGeneric, DeriveTraversable, EmptyDataDeriving, DerivingStrategies #-}
{-# LANGUAGE GeneralizedNewtypeDeriving #-}
-- Any data type as a sum of products, so that one definition serves them all
-- (Magalhães, Dijkstra, Jeuring and Löh, "A Generic Deriving Mechanism for Haskell").
module GHC.Generics
  ( Generic (..), Generic1 (..), V1, U1 (..), Par1 (..), Rec1 (..), K1 (..), M1 (..), (:+:) (..)
  , (:*:) (..), (:.:) (..), Rec0, R, D1, C1, S1, D, C, S, Datatype (..), Constructor (..)
  , Selector (..), Fixity (..), FixityI (..), Associativity (..), prec, SourceUnpackedness (..)
  , SourceStrictness (..), DecidedStrictness (..), Meta (..)
  ) where

import Control.Applicative
import Control.Arrow (Kleisli (..))
import Control.Monad (MonadPlus)
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Bifoldable
import Data.Bifunctor
import Data.Bitraversable
import Data.Char (GeneralCategory (..))
import Data.Complex
import Data.Functor.Compose (Compose (..))
import Data.Functor.Contravariant
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.Ix
import Data.Kind (Type)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Monoid
import Data.Ord
import Data.Proxy
import qualified Data.Semigroup as Semigroup
import Data.Sequence (ViewL (..), ViewR (..))
import Data.Version (Version (..))
import Data.Void
import GHC.Stack (SrcLoc (..))
import GHC.TypeLits
import Tylab.Exit

infixr 5 :+:
infixr 6 :*:
infixr 7 :.:

class Generic a where
  type Rep a :: Type -> Type
  from :: a -> Rep a x
  to :: Rep a x -> a

class Generic1 (f :: k -> Type) where
  type Rep1 f :: k -> Type
  from1 :: f a -> Rep1 f a
  to1 :: Rep1 f a -> f a

-- Representations. Their last parameter is that of a `Generic1` type.

data V1 (p :: k)
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)

data U1 (p :: k) = U1
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)

newtype Par1 p = Par1 { unPar1 :: p }
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)
  deriving newtype (Semigroup, Monoid)

newtype Rec1 (f :: k -> Type) (p :: k) = Rec1 { unRec1 :: f p }
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)
  deriving newtype (Semigroup, Monoid, Applicative, Alternative, Monad, MonadPlus, MonadFix)

newtype K1 (i :: Type) c (p :: k) = K1 { unK1 :: c }
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)
  deriving newtype (Semigroup, Monoid)

newtype M1 (i :: Type) (c :: Meta) (f :: k -> Type) (p :: k) = M1 { unM1 :: f p }
  deriving stock (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)
  deriving newtype (Semigroup, Monoid, Applicative, Alternative, Monad, MonadPlus, MonadFix)

data (:+:) (f :: k -> Type) (g :: k -> Type) (p :: k) = L1 (f p) | R1 (g p)
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)

data (:*:) (f :: k -> Type) (g :: k -> Type) (p :: k) = f p :*: g p
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)

newtype (:.:) (f :: l -> Type) (g :: k -> l) (p :: k) = Comp1 { unComp1 :: f (g p) }
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)

data R
data D
data C
data S

type Rec0 = K1 R
type D1 = M1 D
type C1 = M1 C
type S1 = M1 S

instance Semigroup (V1 p) where v <> _ = v
instance Semigroup (U1 p) where _ <> _ = U1
instance Semigroup (f (g p)) => Semigroup ((f :.: g) p) where Comp1 a <> Comp1 b = Comp1 (a <> b)
instance (Semigroup (f p), Semigroup (g p)) => Semigroup ((f :*: g) p) where
  (a :*: b) <> (c :*: d) = (a <> c) :*: (b <> d)

instance Monoid (U1 p) where mempty = U1
instance Monoid (f (g p)) => Monoid ((f :.: g) p) where mempty = Comp1 mempty
instance (Monoid (f p), Monoid (g p)) => Monoid ((f :*: g) p) where mempty = mempty :*: mempty

instance Applicative U1 where
  pure _ = U1
  _ <*> _ = U1

instance Applicative Par1 where
  pure = Par1
  Par1 f <*> Par1 x = Par1 (f x)

instance Monoid c => Applicative (K1 i c) where
  pure _ = K1 mempty
  K1 a <*> K1 b = K1 (a <> b)

instance (Applicative f, Applicative g) => Applicative (f :*: g) where
  pure x = pure x :*: pure x
  (f :*: g) <*> (x :*: y) = (f <*> x) :*: (g <*> y)

instance (Applicative f, Applicative g) => Applicative (f :.: g) where
  pure = Comp1 . pure . pure
  Comp1 f <*> Comp1 x = Comp1 (liftA2 (<*>) f x)

instance Monad U1 where _ >>= _ = U1
instance Monad Par1 where Par1 x >>= f = f x
instance (Monad f, Monad g) => Monad (f :*: g) where
  (m :*: n) >>= f = (m >>= \x -> case f x of a :*: _ -> a) :*: (n >>= \x -> case f x of _ :*: b -> b)

instance Alternative U1 where
  empty = U1
  _ <|> _ = U1

instance (Alternative f, Alternative g) => Alternative (f :*: g) where
  empty = empty :*: empty
  (a :*: b) <|> (c :*: d) = (a <|> c) :*: (b <|> d)

instance (Alternative f, Applicative g) => Alternative (f :.: g) where
  empty = Comp1 empty
  Comp1 a <|> Comp1 b = Comp1 (a <|> b)

instance MonadPlus U1
instance (MonadPlus f, MonadPlus g) => MonadPlus (f :*: g)

instance MonadFix Par1 where mfix f = fix (f . unPar1)
instance (MonadFix f, MonadFix g) => MonadFix (f :*: g) where
  mfix f = mfix (\x -> case f x of a :*: _ -> a) :*: mfix (\x -> case f x of _ :*: b -> b)

instance Bifunctor (K1 i) where bimap f _ (K1 x) = K1 (f x)

-- Metadata, as types

data Meta
  = MetaData Symbol Symbol Symbol Bool -- name, module, package, and whether it is a newtype
  | MetaCons Symbol FixityI Bool -- name, fixity, and whether it is a record
  | MetaSel (Maybe Symbol) SourceUnpackedness SourceStrictness DecidedStrictness

data FixityI = PrefixI | InfixI Associativity Nat

-- Metadata, as values

data Fixity = Prefix | Infix Associativity Int
  deriving (Eq, Ord, Show, Read, Generic)

data Associativity = LeftAssociative | RightAssociative | NotAssociative
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix, Generic)

data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix, Generic)

data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix, Generic)

data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix, Generic)

prec :: Fixity -> Int
prec Prefix = 10
prec (Infix _ precedence) = precedence

class Datatype (d :: k) where
  datatypeName, moduleName, packageName :: t d (f :: l -> Type) (a :: l) -> [Char]
  isNewtype :: t d (f :: l -> Type) (a :: l) -> Bool
  isNewtype _ = False

class Constructor (c :: k) where
  conName :: t c (f :: l -> Type) (a :: l) -> [Char]
  conFixity :: t c (f :: l -> Type) (a :: l) -> Fixity
  conIsRecord :: t c (f :: l -> Type) (a :: l) -> Bool
  conFixity _ = Prefix
  conIsRecord _ = False

class Selector (s :: k) where
  selName :: t s (f :: l -> Type) (a :: l) -> [Char]
  selSourceUnpackedness :: t s (f :: l -> Type) (a :: l) -> SourceUnpackedness
  selSourceStrictness :: t s (f :: l -> Type) (a :: l) -> SourceStrictness
  selDecidedStrictness :: t s (f :: l -> Type) (a :: l) -> DecidedStrictness

instance (KnownSymbol name, KnownSymbol home, KnownSymbol package, Choice new)
    => Datatype ('MetaData name home package new) where
  datatypeName _ = symbolVal (Proxy :: Proxy name)
  moduleName _ = symbolVal (Proxy :: Proxy home)
  packageName _ = symbolVal (Proxy :: Proxy package)
  isNewtype _ = chosen (Proxy :: Proxy new)

instance (KnownSymbol name, KnownFixity fixity, Choice record)
    => Constructor ('MetaCons name fixity record) where
  conName _ = symbolVal (Proxy :: Proxy name)
  conFixity _ = fixityOf (Proxy :: Proxy fixity)
  conIsRecord _ = chosen (Proxy :: Proxy record)

instance (KnownLabel label, Choice unpacked, Choice written, Choice decided)
    => Selector ('MetaSel label unpacked written decided) where
  selName _ = labelOf (Proxy :: Proxy label)
  selSourceUnpackedness _ = chosen (Proxy :: Proxy unpacked)
  selSourceStrictness _ = chosen (Proxy :: Proxy written)
  selDecidedStrictness _ = chosen (Proxy :: Proxy decided)

class KnownLabel (label :: Maybe Symbol) where
  labelOf :: Proxy label -> String

instance KnownLabel 'Nothing where labelOf _ = ""
instance KnownSymbol name => KnownLabel ('Just name) where
  labelOf _ = symbolVal (Proxy :: Proxy name)

class KnownFixity (fixity :: FixityI) where
  fixityOf :: Proxy fixity -> Fixity

instance KnownFixity 'PrefixI where fixityOf _ = Prefix
instance (Choice side, KnownNat level) => KnownFixity ('InfixI side level) where
  fixityOf _ = Infix (chosen (Proxy :: Proxy side)) (fromInteger (natVal (Proxy :: Proxy level)))

-- A promoted constructor of an enumeration, by its position.
class Choice (c :: k) where
  position :: Proxy c -> Int

chosen :: (Choice c, Enum a) => Proxy c -> a
chosen = toEnum . position

instance Choice 'False where position _ = 0
instance Choice 'True where position _ = 1
instance Choice 'LeftAssociative where position _ = 0
instance Choice 'RightAssociative where position _ = 1
instance Choice 'NotAssociative where position _ = 2
instance Choice 'NoSourceUnpackedness where position _ = 0
instance Choice 'SourceNoUnpack where position _ = 1
instance Choice 'SourceUnpack where position _ = 2
instance Choice 'NoSourceStrictness where position _ = 0
instance Choice 'SourceLazy where position _ = 1
instance Choice 'SourceStrict where position _ = 2
instance Choice 'DecidedLazy where position _ = 0
instance Choice 'DecidedStrict where position _ = 1
instance Choice 'DecidedUnpack where position _ = 2

-- The representations in the classes of other modules

instance Bifoldable (K1 i) where
  bifoldMap f _ = f . unK1

instance Bitraversable (K1 i) where
  bitraverse f _ = fmap K1 . f . unK1

instance Contravariant V1 where
  contramap _ nothing = nothing `seq` errorWithoutStackTrace "a value of V1"

instance Contravariant U1 where
  contramap _ _ = U1

instance Contravariant (K1 i c) where
  contramap _ = K1 . unK1

instance Contravariant f => Contravariant (Rec1 f) where
  contramap f = Rec1 . contramap f . unRec1

instance Contravariant f => Contravariant (M1 i c f) where
  contramap f = M1 . contramap f . unM1

instance (Contravariant f, Contravariant g) => Contravariant (f :+: g) where
  contramap f (L1 left) = L1 (contramap f left)
  contramap f (R1 right) = R1 (contramap f right)

instance (Contravariant f, Contravariant g) => Contravariant (f :*: g) where
  contramap f (left :*: right) = contramap f left :*: contramap f right

instance (Functor f, Contravariant g) => Contravariant (f :.: g) where
  contramap f = Comp1 . fmap (contramap f) . unComp1

instance MonadZip U1 where
  mzipWith _ _ _ = U1

instance MonadZip Par1 where
  mzipWith = liftA2

instance MonadZip f => MonadZip (Rec1 f) where
  mzipWith f (Rec1 m) (Rec1 n) = Rec1 (mzipWith f m n)

instance MonadZip f => MonadZip (M1 i c f) where
  mzipWith f (M1 m) (M1 n) = M1 (mzipWith f m n)

instance (MonadZip f, MonadZip g) => MonadZip (f :*: g) where
  mzipWith f (a :*: b) (c :*: d) = mzipWith f a c :*: mzipWith f b d

-- The types of the library

deriving instance Generic ()
deriving instance Generic Bool
deriving instance Generic Ordering
deriving instance Generic All
deriving instance Generic Any
deriving instance Generic Void
deriving instance Generic [a]
deriving instance Generic (Maybe a)
deriving instance Generic (NonEmpty a)
deriving instance Generic (Identity a)
deriving instance Generic (Complex a)
deriving instance Generic (Down a)
deriving instance Generic (Dual a)
deriving instance Generic (Sum a)
deriving instance Generic (Product a)
deriving instance Generic (First a)
deriving instance Generic (Last a)
deriving instance Generic (Proxy a)
deriving instance Generic (ZipList a)
deriving instance Generic (Endo a)
deriving instance Generic (Either a b)
deriving instance Generic (Const a b)
deriving instance Generic (Alt f a)
deriving instance Generic (Ap f a)
deriving instance Generic GeneralCategory
deriving instance Generic (Semigroup.Min b)
deriving instance Generic (Semigroup.Max b)
deriving instance Generic (Semigroup.First b)
deriving instance Generic (Semigroup.Last b)
deriving instance Generic (Semigroup.Option b)
deriving instance Generic (Semigroup.WrappedMonoid b)
deriving instance Generic (Semigroup.Arg a b)
deriving instance Generic (WrappedMonad m b)
deriving instance Generic (WrappedArrow p a b)
deriving instance Generic (Kleisli m a b)
deriving instance Generic (Compose f g a)
deriving instance Generic (Functor.Product f g a)
deriving instance Generic (Functor.Sum f g a)
deriving instance Generic (ViewL a)
deriving instance Generic (ViewR a)
deriving instance Generic Version
deriving instance Generic SrcLoc
deriving instance Generic ExitCode
deriving instance Generic (a, b)
deriving instance Generic (a, b, c)
deriving instance Generic (a, b, c, d)
deriving instance Generic (a, b, c, d, e)
deriving instance Generic (a, b, c, d, e, f)
deriving instance Generic (a, b, c, d, e, f, g)

deriving instance Generic1 []
deriving instance Generic1 Maybe
deriving instance Generic1 NonEmpty
deriving instance Generic1 Identity
deriving instance Generic1 Complex
deriving instance Generic1 Down
deriving instance Generic1 Dual
deriving instance Generic1 Sum
deriving instance Generic1 Product
deriving instance Generic1 First
deriving instance Generic1 Last
deriving instance Generic1 Proxy
deriving instance Generic1 ZipList
deriving instance Generic1 (Either a)
deriving instance Generic1 (Const a)
deriving instance Generic1 (Alt f)
deriving instance Generic1 (Ap f)
deriving instance Generic1 Semigroup.Min
deriving instance Generic1 Semigroup.Max
deriving instance Generic1 Semigroup.First
deriving instance Generic1 Semigroup.Last
deriving instance Generic1 Semigroup.Option
deriving instance Generic1 Semigroup.WrappedMonoid
deriving instance Generic1 (Semigroup.Arg a)
deriving instance Generic1 (WrappedMonad m)
deriving instance Generic1 (WrappedArrow p a)
deriving instance Generic1 (Kleisli m a)
deriving instance Functor f => Generic1 (Compose f g)
deriving instance Generic1 (Functor.Product f g)
deriving instance Generic1 (Functor.Sum f g)
deriving instance Generic1 ViewL
deriving instance Generic1 ViewR
deriving instance Generic1 ((,) a)
deriving instance Generic1 ((,,) a b)
deriving instance Generic1 ((,,,) a b c)
deriving instance Generic1 ((,,,,) a b c d)
deriving instance Generic1 ((,,,,,) a b c d e)
deriving instance Generic1 ((,,,,,,) a b c d e f)
