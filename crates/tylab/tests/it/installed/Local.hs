{-# LANGUAGE DefaultSignatures, DuplicateRecordFields, FlexibleInstances, GADTs #-}
{-# LANGUAGE PatternSynonyms, TypeFamilies #-}
-- A library that the tests build with GHC, and that `Demo.hs` is checked against.
module Local
  ( Owner (..), Pet (..), pattern Pair, Term (..), Container (..), Packed (..), Describe (..)
  , Age (..), secret, reveal, (+>)
  ) where

data Owner = Owner {name :: String, years :: Double}
data Pet = Pet {name :: Char, years :: Int}

pattern Pair :: a -> b -> (a, b)
pattern Pair left right = (left, right)

data Term a where
  Number :: Int -> Term Int
  Truth :: Bool -> Term Bool

class Container c where
  type Element c
  type Element c = Bool
  first :: c -> Element c

data family Packed a
newtype instance Packed Int = PackedInt Int

class Describe a where
  describe :: a -> String
  default describe :: Show a => a -> String
  describe = show

instance {-# OVERLAPPABLE #-} Describe [a] where describe _ = "a list"
instance Describe [Char]

newtype Age = Age Int

-- No module exports this type.
newtype Secret = Secret Int

secret :: Secret
secret = Secret 1

reveal :: Secret -> Int
reveal (Secret n) = n

infixr 5 +>
(+>) :: a -> [a] -> [a]
(+>) = (:)
