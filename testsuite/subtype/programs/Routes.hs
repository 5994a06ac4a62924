{-# LANGUAGE Subtyping #-}
-- Shortest paths and a knapsack, with units as subtypes.
import Data.List (foldl')
import qualified Data.Map as Map
import qualified Data.Set as Set

data Miles = Miles Int

instance Miles <= Real where coerce (Miles n) = n * 1.5

roads :: Map.Map Char [(Char, Real)]
roads = Map.fromList [('a', [('b', 7), ('c', Miles 2)]), ('b', [('d', 1)]), ('c', [('b', 2.25), ('d', Miles 6)])]

shortest graph start = go (Set.singleton (0, start)) Map.empty
  where
    go frontier done = case Set.minView frontier of
      Nothing -> done
      Just ((d, town), rest)
        | town `Map.member` done -> go rest done
        | otherwise -> go (foldr (Set.insert . extend d) rest (Map.findWithDefault [] town graph)) (Map.insert town d done)
    extend d (town, length) = (d + length, town)

knapsack capacity = last . foldl' include (replicate (capacity + 1) 0)
  where include best (weight, value) = zipWith max best (replicate weight 0 ++ map (+ value) best)

main = do
  print (Map.toList (shortest roads 'a'))
  print (knapsack 10 [(5, 10), (4, 40), (6, 30), (3, 50)], knapsack 3 [(1, 0.5), (2, 2)])
