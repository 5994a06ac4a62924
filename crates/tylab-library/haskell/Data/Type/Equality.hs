{-# LANGUAGE GADTs, PolyKinds, DataKinds, TypeFamilies, TypeOperators, RankNTypes, UndecidableInstances #-}
-- Proofs that two types are equal.
module Data.Type.Equality
  ( (:~:) (..), (:~~:) (..), type (~~), type (==), TestEquality (..)
  , sym, trans, castWith, gcastWith, apply, inner, outer
  ) where

import Control.Category (Category)
import qualified Control.Category as Category

infix 4 :~:, :~~:, ~~, ==

data (a :: k) :~: (b :: k) where
  Refl :: a :~: a

-- Kinds are erased after they are inferred, so the checker reads this as `~`.
class (a :: j) ~~ (b :: k)

data (a :: j) :~~: (b :: k) where
  HRefl :: a ~~ b => a :~~: b

instance Eq (a :~: b) where
  _ == _ = True

instance Ord (a :~: b) where
  compare _ _ = EQ

instance Show (a :~: b) where
  show _ = "Refl"

instance a ~ b => Read (a :~: b) where
  readsPrec _ = readParen False (\text -> [(Refl, rest) | ("Refl", rest) <- lex text])

instance a ~ b => Bounded (a :~: b) where
  minBound = Refl
  maxBound = Refl

instance a ~ b => Enum (a :~: b) where
  toEnum n = if n == 0 then Refl else error "Data.Type.Equality.toEnum: bad argument"
  fromEnum Refl = 0

instance Category (:~:) where
  id = Refl
  Refl . Refl = Refl

instance Eq (a :~~: b) where
  _ == _ = True

instance Ord (a :~~: b) where
  compare _ _ = EQ

instance Show (a :~~: b) where
  show _ = "HRefl"

instance a ~~ b => Read (a :~~: b) where
  readsPrec _ = readParen False (\text -> [(HRefl, rest) | ("HRefl", rest) <- lex text])

instance a ~~ b => Bounded (a :~~: b) where
  minBound = HRefl
  maxBound = HRefl

instance a ~~ b => Enum (a :~~: b) where
  toEnum n = if n == 0 then HRefl else error "Data.Type.Equality.toEnum: bad argument"
  fromEnum HRefl = 0

instance Category (:~~:) where
  id = HRefl
  HRefl . HRefl = HRefl

sym :: a :~: b -> b :~: a
sym Refl = Refl

trans :: a :~: b -> b :~: c -> a :~: c
trans Refl proof = proof

castWith :: a :~: b -> a -> b
castWith Refl x = x

gcastWith :: a :~: b -> (a ~ b => r) -> r
gcastWith Refl result = result

apply :: f :~: g -> a :~: b -> f a :~: g b
apply Refl Refl = Refl

inner :: f a :~: g b -> a :~: b
inner Refl = Refl

outer :: f a :~: g b -> f :~: g
outer Refl = Refl

-- Values that tell at run time whether their indices are equal.
class TestEquality f where
  testEquality :: f a -> f b -> Maybe (a :~: b)

instance TestEquality ((:~:) a) where
  testEquality first second = Just (trans (sym first) second)

instance TestEquality ((:~~:) a) where
  testEquality HRefl HRefl = Just Refl

type family (a :: k) == (b :: k) :: Bool where
  a == a = 'True
  _ == _ = 'False
