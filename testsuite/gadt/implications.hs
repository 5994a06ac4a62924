{-# LANGUAGE GADTs, RankNTypes, LambdaCase, FunctionalDependencies #-}
-- What a branch needs may become known only after it, from outside.
module Implications where

import Control.Monad.ST
import Control.Monad.State

data Unit a where
  Metres :: Unit Double
  Pieces :: Unit Int

data Ordered a = Ord a => Ordered

ordered :: Unit a -> Maybe (Ordered a)
ordered Metres = Just Ordered
ordered Pieces = Just Ordered

-- The scrutinee's type comes from a later argument.
-- expect gadt|outsidein|auto larger accepted
larger :: Unit a -> a -> a -> Maybe a
larger unit x y = fmap (\Ordered -> max x y) (ordered unit)

-- So does the type of a variable that the branch uses.
-- expect gadt|outsidein|auto rounded accepted
rounded :: Unit a -> a -> Int
rounded unit amount = (\x u -> case u of { Metres -> round (x :: Double); Pieces -> x }) amount unit

data Slot row a where
  Here :: Slot (a, row) a
  There :: Slot row a -> Slot (b, row) a

data Query row a = Column (Slot row a) | Constant a

reindex :: (forall x. Slot old x -> Slot new x) -> Query old a -> Query new a
reindex move (Column slot) = Column (move slot)
reindex _ (Constant x) = Constant x

-- The match lies inside a polymorphic argument.
-- expect gadt|outsidein|auto merged accepted
merged :: Query (a, (a, row)) b -> Query (a, row) b
merged query = reindex (\case { Here -> Here; There slot -> slot }) query

-- A clause without an equation decides the types for the others.
-- expect outsidein|auto pieces :: Unit a -> Bool
pieces Pieces = True
pieces _ = False

data Tagged a where
  Counted :: Tagged Int
  Tagged :: (a -> Int) -> Tagged a

-- An equation holds in its branch even if it is about a type that is being inferred.
-- expect outsidein|auto amount :: Tagged a -> a -> Int
amount Counted x = x
amount (Tagged measure) x = measure x

-- A dependency decides a type from inside the argument of `runST`.
-- expect gadt|outsidein|auto stepped accepted
stepped :: Unit a -> a -> Int
stepped Pieces n = runST (evalStateT (modify succ >> gets (* 2)) n)
stepped Metres _ = 0

-- A local binding that uses a parameter is not generalised, so its use decides its type.
-- expect gadt|outsidein|auto doubled accepted
doubled :: Unit a -> a -> a
doubled unit x = twice
  where twice = case unit of { Metres -> 2 * x; Pieces -> x + x }

-- expect outsidein|auto results = (Just 3,2,10,4.0)
results = (larger Pieces 2 3, rounded Metres 1.7, stepped Pieces 4, doubled Metres 2)

-- expect outsidein blank reports T0280
-- expect gadt|auto blank :: Unit a -> a
blank Metres = 0 :: Double
blank Pieces = 0 :: Int

-- No context is inferred from under an equation.
-- expect outsidein labelled reports T0280
-- expect gadt|auto labelled :: Show b => Unit a -> b -> String
labelled unit x = 'n' : case unit of { Metres -> show x; Pieces -> "" }

-- expect outsidein|auto relabelled :: Show b => Unit a -> b -> String
relabelled unit x = show x ++ case unit of { Metres -> show x; Pieces -> "" }

-- Under MonoLocalBinds `pair` has one type.
-- expect outsidein paired rejected
-- expect gadt|auto paired accepted
paired :: Unit a -> a -> ((Int, Bool), (Int, Char))
paired unit x = case unit of
  Pieces -> let pair y = (x, y) in (pair True, pair 'c')

-- expect outsidein|auto closed accepted
closed :: Unit a -> (Bool, Char)
closed Pieces = let same y = y in (same True, same 'c')

-- An equation of one branch is of no use to another, however late that is checked.
-- expect gadt|outsidein|auto borrowed rejected
borrowed :: Unit a -> a -> Int
borrowed unit x = (\y -> case unit of { Pieces -> y; _ -> y }) x

-- expect gadt|outsidein|auto unordered rejected
unordered :: Unit a -> a -> Maybe Bool
unordered unit x = fmap (\Ordered -> True) (ordered unit) >> Just (x < x)
