{-# LANGUAGE DeriveAnyClass, DeriveGeneric, ScopedTypeVariables #-}
-- The smaller modules of base, and `Control.DeepSeq`. The values are those of GHC 9.0.2.
module Everyday where

import Control.DeepSeq
import Control.Exception
import Data.Bifoldable
import Data.Bitraversable
import Data.Dynamic
import Data.Fixed
import Data.Functor.Contravariant
import Data.List (sortBy)
import qualified Data.Map as Map
import Data.Unique
import GHC.Generics (Generic)
import Numeric.Natural
import System.IO.Unsafe (unsafePerformIO)

data Rose a = Rose a [Rose a] deriving (Generic, NFData)

outcome :: a -> String
outcome x = unsafePerformIO (handle (\(e :: SomeException) -> pure (take 10 (show e))) ("fine" <$ evaluate x))

-- expect auto forced = ["fine","deep","divide by "]
forced = map outcome [rnf (Rose 'a' [Rose 'b' []]), rnf (Rose 'a' [Rose (errorWithoutStackTrace "deep") []]), rnf (Map.singleton 'k' [1 `div` 0 :: Int])]

-- expect auto naturals = ("arithmetic",[4,2,0],(3,1),[])
naturals = (outcome (2 - 3 :: Natural), [4, 2 ..] :: [Natural], divMod 7 (2 :: Natural), reads "-1" :: [(Natural, String)])

-- expect auto folded = ("1b",1,"ba")
folded = (bifoldMap show id (1 :: Int, "b"), bilength (Left 'a'), bifoldl (flip (:)) (flip (:)) "" ('a', 'b'))

-- expect auto traversed = ([('a','b'),('x','b')],(2,(0,1)),(2,(1,0)))
traversed = (bitraverse (: "x") (: []) ('a', 'b'), bimapAccumL count count 0 ('a', 'b'), bimapAccumR count count 0 ('a', 'b')) where count n _ = (n + 1, n :: Int)

-- expect auto dynamic = (Just False,False,Nothing,<<[Maybe Char]>>)
dynamic = (fromDynamic (dynApp (toDyn not) (toDyn True)) :: Maybe Bool, fromDyn (toDyn 'a') False, dynApply (toDyn not) (toDyn 'a'), toDyn [Just 'a'])

-- expect auto contravariant = (True,["a","b","ab"])
contravariant = (getPredicate (length >$< Predicate even) "ab", sortBy (getComparison (contramap length defaultComparison <> defaultComparison)) ["b", "ab", "a"])

-- expect auto fixed = (3.33,-0.050,"2.5",1.5,7.0,-1,1.23)
fixed = (10 / 3 :: Centi, -0.05 :: Milli, showFixed True (2.50 :: Micro), 7.5 `mod'` 2 :: Double, 7 :: Uni, truncate (-1.5 :: Deci) :: Int, read "1.239" :: Centi)

-- expect auto unique = (True,False)
unique = unsafePerformIO ((\a b -> (a == a, a == b)) <$> newUnique <*> newUnique)
