{-# LANGUAGE MagicHash, PatternSynonyms, RankNTypes, TypeFamilies, ViewPatterns #-}
-- What GHC's extensions need: overloaded lists and strings, and unlifted values.
module GHC.Exts
  ( IsList (..), IsString (..), Constraint, Down (..), sortWith, groupWith, the, inline, lazy, oneShot
  , build, augment, Any, unsafeCoerce#, maxTupleSize
  , Int (I#), Word (W#), Char (C#), Float (F#), Double (D#), isTrue#, module GHC.Prim
  ) where

import Control.Applicative (ZipList (..))
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.Kind (Constraint)
import Data.List (groupBy, sortOn)
import Data.List.NonEmpty (NonEmpty)
import qualified Data.List.NonEmpty as NonEmpty
import qualified Data.Map as Map
import Data.Ord (Down (..))
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.String (IsString (..))
import qualified Data.Text as Text
import qualified Data.Text.Lazy as Lazy
import Data.Version (Version (..), makeVersion)
import GHC.Prim
import GHC.Stack (CallStack, SrcLoc, fromCallSiteList, getCallStack)

class IsList l where
  type Item l
  fromList :: [Item l] -> l
  fromListN :: Int -> [Item l] -> l
  toList :: l -> [Item l]
  fromListN _ = fromList

instance IsList [a] where
  type Item [a] = a
  fromList = id
  toList = id

instance IsList (NonEmpty a) where
  type Item (NonEmpty a) = a
  fromList = NonEmpty.fromList
  toList = NonEmpty.toList

instance Ord a => IsList (Set.Set a) where
  type Item (Set.Set a) = a
  fromList = Set.fromList
  toList = Set.toList

instance Ord k => IsList (Map.Map k v) where
  type Item (Map.Map k v) = (k, v)
  fromList = Map.fromList
  toList = Map.toList

instance IsList IntSet.IntSet where
  type Item IntSet.IntSet = Int
  fromList = IntSet.fromList
  toList = IntSet.toList

instance IsList (IntMap.IntMap v) where
  type Item (IntMap.IntMap v) = (Int, v)
  fromList = IntMap.fromList
  toList = IntMap.toList

instance IsList (Seq.Seq a) where
  type Item (Seq.Seq a) = a
  fromList = Seq.fromList
  toList = foldr (:) []

instance IsList Text.Text where
  type Item Text.Text = Char
  fromList = Text.pack
  toList = Text.unpack

instance IsList Lazy.Text where
  type Item Lazy.Text = Char
  fromList = Lazy.pack
  toList = Lazy.unpack

instance IsList (ZipList a) where
  type Item (ZipList a) = a
  fromList = ZipList
  toList = getZipList

instance IsList Version where
  type Item Version = Int
  fromList = makeVersion
  toList = versionBranch

instance IsList CallStack where
  type Item CallStack = (String, SrcLoc)
  fromList = fromCallSiteList
  toList = getCallStack

sortWith :: Ord b => (a -> b) -> [a] -> [a]
sortWith = sortOn

groupWith :: Ord b => (a -> b) -> [a] -> [[a]]
groupWith key = groupBy (\a b -> key a == key b) . sortOn key

the :: Eq a => [a] -> a
the (x : xs) | all (== x) xs = x
the [] = errorWithoutStackTrace "GHC.Exts.the: empty list"
the _ = errorWithoutStackTrace "GHC.Exts.the: non-identical list"

build :: (forall b. (a -> b -> b) -> b -> b) -> [a]
build produce = produce (:) []

augment :: (forall b. (a -> b -> b) -> b -> b) -> [a] -> [a]
augment produce rest = produce (:) rest

maxTupleSize :: Int
maxTupleSize = 62

data Any

-- A certified program never takes a value for one of another type, so this only has GHC's type.
unsafeCoerce# :: a -> b
unsafeCoerce# _ = errorWithoutStackTrace "GHC.Exts.unsafeCoerce#: tylab checks this, but does not run it"

-- These guide GHC's optimiser, and change no result.
inline, lazy :: a -> a
inline x = x
lazy x = x

oneShot :: (a -> b) -> a -> b
oneShot f = f

isTrue# :: Int# -> Bool
isTrue# (Int# n) = n == 1

pattern I# :: Int# -> Int
pattern I# x <- (Int# -> x) where I# (Int# x) = x
{-# COMPLETE I# #-}

pattern W# :: Word# -> Word
pattern W# x <- (Word# . toInteger -> x) where W# (Word# x) = fromInteger x
{-# COMPLETE W# #-}

pattern C# :: Char# -> Char
pattern C# x <- (Char# -> x) where C# (Char# x) = x
{-# COMPLETE C# #-}

pattern F# :: Float# -> Float
pattern F# x <- (Float# -> x) where F# (Float# x) = x
{-# COMPLETE F# #-}

pattern D# :: Double# -> Double
pattern D# x <- (Double# -> x) where D# (Double# x) = x
{-# COMPLETE D# #-}
