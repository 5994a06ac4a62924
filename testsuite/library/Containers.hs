-- Maps, sets, arrays and text. The values are those of GHC 9.0.2.
module Containers where

import Data.Array
import qualified Data.Map as Map
import qualified Data.Map.Strict as Strict
import qualified Data.Set as Set
import qualified Data.Text as Text

-- expect auto counts = fromList [('a',"118641"),('b',"92"),('c',"5"),('d',"7"),('r',"103")]
counts = Strict.fromListWith (++) (zip "abracadabra" (map show [1 ..]))

-- expect auto balanced = True
balanced = and [Map.valid m | n <- [0 .. 40], a <- [Map.fromList [(k * k * 37 `mod` 101, k) | k
  <- [1 .. n]]], b <- [Map.fromList (zip [n .. 3 * n] [0 ..])], m <- [a, b, Map.union a b, a
  Map.\\ b, Map.intersection b a, Map.filter even b, foldr Map.delete b (Map.keys a), Map.drop 3
  b, fst (Map.split 50 a), Map.fromDistinctAscList (Map.toList b)]]

-- expect auto combined = (fromList [(1,'a'),(2,'b'),(3,'c'),(4,'y')],fromList [(3,('c','x'))],fromList [(1,'a'),(2,'b')],fromList [(0,'a'),(1,'c')])
combined = let { a = Map.fromList (zip [1, 2, 3] "abc"); b = Map.fromList (zip [3, 4] "xy") } in
  (Map.union a b, Map.intersectionWith (,) a b, Map.difference a b, Map.mapKeys (`div` 2) a)

-- expect auto neighbours = (Just (10,'a'),Just (30,'c'),(20,'b'),Just ('a',fromList [(20,'b'),(30,'c')]),fromList [(10,'a'),(30,'c')])
neighbours = let { m = Map.fromList (zip [10, 20, 30] "abc") } in (Map.lookupLT 20 m,
  Map.lookupGE 21 m, Map.elemAt 1 m, Map.minView m, Map.alter (const Nothing) 20 m)

-- expect auto lazyValues = 1
lazyValues = Map.size (Map.insertWith undefined 1 undefined (Map.map undefined (Map.singleton 1
  'a')))

-- expect auto sets = (fromList [0,1,2],fromList [fromList "",fromList "a",fromList "ab",fromList "abc",fromList "ac",fromList "b",fromList "bc",fromList "c"],(fromList [1],True,fromList [3]))
sets = (Set.map (`mod` 3) (Set.fromList [1 .. 9]), Set.powerSet (Set.fromList "abc"),
  Set.splitMember 2 (Set.fromList [1, 2, 3]))

-- expect auto fibonacci = 12586269025
fibonacci = let { table = listArray (0, 50) (0 : 1 : [table ! (n - 1) + table ! (n - 2) | n <- [2
  .. 50]]) } in table ! 50

-- expect auto grid = array ((0,'a'),(1,'b')) [((0,'a'),0),((0,'b'),6),((1,'a'),3),((1,'b'),-1)]
grid = accumArray (+) 0 ((0, 'a'), (1, 'b')) [((0, 'b'), 2), ((1, 'a'), 3), ((0, 'b'), 4)] //
  [((1, 'b'), -1)]

-- expect auto texts = (["a","b",""],["ab","cd","e"],"..abc.","One Two",[("a","::b::c"),("a::b","::c")])
texts = (Text.splitOn (Text.pack ", ") (Text.pack "a, b, "), Text.chunksOf 2 (Text.pack "abcde"),
  Text.center 6 '.' (Text.pack "abc"), Text.toTitle (Text.pack "one tWO"), Text.breakOnAll
  (Text.pack "::") (Text.pack "a::b::c"))
