-- Sequences, trees, graphs, and maps and sets of `Int`. The values are those of GHC 9.0.2.
module MoreContainers where

import Data.Foldable (toList)
import Data.Functor.Classes
import Data.Graph
import qualified Data.IntMap as IntMap
import qualified Data.IntMap.Strict as Strict
import qualified Data.IntSet as IntSet
import qualified Data.Map as Map
import Data.Sequence (Seq (..), ViewL (..), (<|), (><), (|>))
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import Data.Tree

letters :: Seq Char
letters = Seq.fromList "sequences"

-- Changes a sequence and a list in the same way, at a position that the seed picks.
change :: (Seq Int, [Int]) -> Int -> (Seq Int, [Int])
change (s, l) seed = case seed `mod` 9 of
  0 -> (seed <| s, seed : l)
  1 -> (s |> seed, l ++ [seed])
  2 -> (Seq.drop i s >< Seq.take i s, back ++ front)
  3 -> (Seq.insertAt i seed s, front ++ seed : back)
  4 -> (Seq.deleteAt i s, front ++ drop 1 back)
  5 -> (Seq.update i seed s, front ++ [seed | not (null back)] ++ drop 1 back)
  6 -> (Seq.replicate (i `mod` 40) seed >< s, replicate (i `mod` 40) seed ++ l)
  7 | _ :<| rest <- s -> (rest, tail l)
  _ | rest :|> _ <- s -> (rest, init l)
  _ -> (s, l)
  where
    i = seed `div` 9 `mod` (length l + 1)
    (front, back) = splitAt i l

agree :: (Seq Int, [Int]) -> Bool
agree (s, l) = toList s == l && length s == length l && foldl (flip (:)) [] s == reverse l
  && and [Seq.index s i == x | (i, x) <- zip [0 ..] l, i `mod` 17 == 0]

total :: Seq Int -> Int
total Empty = 0
total (x :<| rest) = x + total rest

halves :: Tree Int
halves = unfoldTree (\n -> (n, [m | m <- [2 * n, 2 * n + 1], m < 7])) 1

graph :: Graph
graph = buildG (0, 7) [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3), (0, 4), (6, 7)]

squares :: IntMap.IntMap Int
squares = IntMap.fromList [(n, n * n) | n <- [2, -3, 0, 5]]

-- expect auto likeLists = True
likeLists =
  all agree (scanl change (Seq.empty, []) (take 200 (iterate (\n -> n * 75 `mod` 65537) 1)))

-- expect auto ends = (4950,'s' :< fromList "equences",EmptyR,fromList "<>")
ends =
  (total (Seq.fromFunction 100 id), Seq.viewl letters, Seq.viewr (Seq.empty :: Seq ()), '<' :<|
    (Empty :|> '>'))

-- expect auto huge = Just 's'
huge = Seq.lookup 123456789 (Seq.cycleTaking 1000000000 letters >< Seq.replicate 1000000000 'x')

-- expect auto searched = ([7,4,1],(fromList "ces",fromList "sequen"),(fromList "seq",fromList "uences"))
searched = (Seq.elemIndicesR 'e' letters, Seq.spanr (/= 'n') letters, Seq.breakl (== 'u') letters)

-- expect auto pieces = (["sequ","ence","s"],fromList [fromList "se",fromList "e",fromList ""],fromList "ceeenqssu")
pieces =
  (map toList (toList (Seq.chunksOf 4 letters)), Seq.tails (Seq.take 2 letters), Seq.sort letters)

-- expect auto unfolded = (fromList [2,1,0],fromList [1,1,2,2])
unfolded =
  (Seq.unfoldl (\n -> if n > 2 then Nothing else Just (n + 1, n)) 0, Seq.iterateN 2 (* 2) 1 >>=
    Seq.replicate 2)

-- expect auto readBack = (fromList [1,2],fromList [(1,True)])
readBack = (read "fromList [1,2]" :: Seq Int, read "fromList [(1,True)]" :: IntMap.IntMap Bool)

-- expect auto drawn = "1\n|\n+- 2\n|  |\n|  +- 4\n|  |\n|  `- 5\n|\n`- 3\n   |\n   `- 6\n"
drawn = drawTree (fmap show halves)

-- expect auto walked = ([1,2,4,5,3,6],[[1],[2,3],[4,5,6]],21)
walked = (flatten halves, levels halves, foldTree (\n below -> n + sum below) halves)

-- expect auto bound = Node {rootLabel = 1, subForest = [Node {rootLabel = 10, subForest = []},Node {rootLabel = 2, subForest = [Node {rootLabel = 20, subForest = []}]}]}
bound = Node 1 [Node 2 []] >>= \n -> Node n [Node (10 * n) []]

-- expect auto breadthFirst = ([1,2,3,4,5,6],[1,2,4,5,3,6])
breadthFirst =
  fmap flatten (unfoldTreeM_BF (\n -> ([n], (n, [m | m <- [2 * n, 2 * n + 1], m < 7]))) 1)

-- expect auto ordered = ([6,7,0,1,2,4,5,3],[[7],[6],[3,4,5],[0,1,2]],[[0,2,1,3,5,4],[6,7]],[3,4,5])
ordered =
  (topSort graph, map flatten (scc graph), map flatten (components graph), reachable graph 3)

-- expect auto degrees = ([1,1,1,2,2,1,0,1],[[2],[0],[1],[5,2],[3,0],[4],[],[6]],False)
degrees = (toList (indegree graph), toList (transposeG graph), path graph 4 0)

-- expect auto biconnected = [[[0,2,1,3,5,4],[5,6],[6,7]]]
biconnected =
  map flatten (bcc (buildG (0, 7) (edges graph ++ [(w, v) | (v, w) <- edges graph, v /= 0 || w /=
    4] ++ [(4, 0), (5, 6), (6, 5)])))

-- expect auto recursive = [CyclicSCC "y",AcyclicSCC 'x',CyclicSCC "fg",AcyclicSCC 'z']
recursive = stronglyConnComp [(k, k, ks) | (k, ks) <- zip "fgxyz" ["g", "fx", "", "y?", "f"]]

-- expect auto merged = (fromList [(-3,9),(0,0),(2,5),(5,25)],(fromList [(-3,9)],fromList [(2,4),(5,25)]),fromList [-3,0,2,5])
merged =
  (Strict.unionWith (+) squares (IntMap.singleton 2 1), IntMap.split 0 squares, IntMap.keysSet
    squares)

-- expect auto looked = ((Just 4,fromList [(-3,9),(0,0),(2,-4),(5,25)]),Just ((-3,9),fromList [(0,0),(2,4),(5,25)]))
looked =
  (IntMap.updateLookupWithKey (\_ -> Just . negate) 2 squares, IntMap.minViewWithKey squares)

-- expect auto sets = ((fromList [-2],fromList [3]),Nothing)
sets =
  (IntSet.partition even (IntSet.fromList [3, -2, 8] IntSet.\\ IntSet.singleton 8), IntSet.maxView
    IntSet.empty)

-- expect auto descending = (fromList [(1,"c"),(2,"ba")],(6,fromList [(1,5),(2,3),(3,0)]))
descending =
  (Map.fromDescListWith (++) [(2, "a"), (2, "b"), (1, "c")], Map.mapAccumRWithKey (\n k _ -> (n +
    k, n)) 0 (Map.fromList (zip [1 ..] "abc")))

-- expect auto lifted = ("(fromList [(-3,9),(0,0),(2,4),(5,25)])","fromList \"sequences\"","(fromList [1])",True)
lifted =
  (showsPrec1 11 squares "", showsPrec1 0 letters "", showsPrec1 11 (Set.singleton 1) "", liftEq
    (<) squares (fmap succ squares))

-- expect auto liftedBack = (True,True)
liftedBack =
  (map fst (readsPrec1 0 (showsPrec1 0 halves "")) == [halves], map fst (readsPrec1 0 (show
    squares)) == [squares])

-- expect auto toggled = ([fromList [2],fromList [1,2]],"2\n+--1\n+--3\n")
toggled =
  (Set.alterF (\had -> [had, not had]) 1 (Set.singleton 2), Set.showTree (Set.fromList [2, 1, 3]))
