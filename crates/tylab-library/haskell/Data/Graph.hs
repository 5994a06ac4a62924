{-# LANGUAGE DeriveGeneric, DeriveTraversable #-}
-- Directed graphs as arrays of successors, with the algorithms of King and Launchbury,
-- "Structuring depth-first search algorithms in Haskell". Each takes linear time.
module Data.Graph
  ( Graph, Table, Vertex, Edge, Bounds, SCC (..), Tree (..), Forest
  , buildG, graphFromEdges, graphFromEdges', vertices, edges, outdegree, indegree, transposeG
  , dfs, dff, topSort, reverseTopSort, components, scc, bcc, reachable, path
  , stronglyConnComp, stronglyConnCompR, flattenSCC, flattenSCCs
  ) where

import Control.Monad.ST (ST, stToIO)
import Data.Array
import Data.Array.ST (STArray, newArray, readArray, writeArray)
import Data.Functor.Classes
import Data.List (sortBy)
import Data.Tree (Forest, Tree (..), flatten)
import GHC.Generics (Generic, Generic1)
import System.IO.Unsafe (unsafePerformIO)

type Vertex = Int
type Edge = (Vertex, Vertex)
type Bounds = (Vertex, Vertex)
type Table a = Array Vertex a
type Graph = Array Vertex [Vertex]

data SCC vertex = AcyclicSCC vertex | CyclicSCC [vertex]
  deriving (Eq, Read, Show, Functor, Foldable, Traversable, Generic, Generic1)

instance Eq1 SCC where
  liftEq f (AcyclicSCC x) (AcyclicSCC y) = f x y
  liftEq f (CyclicSCC xs) (CyclicSCC ys) = liftEq f xs ys
  liftEq _ _ _ = False

instance Show1 SCC where
  liftShowsPrec one _ d (AcyclicSCC x) = showsUnaryWith one "AcyclicSCC" d x
  liftShowsPrec _ many d (CyclicSCC xs) = showsUnaryWith (\_ -> many) "CyclicSCC" d xs

instance Read1 SCC where
  liftReadsPrec one many = readsData $
    readsUnaryWith one "AcyclicSCC" AcyclicSCC <> readsUnaryWith (\_ -> many) "CyclicSCC" CyclicSCC

buildG :: Bounds -> [Edge] -> Graph
buildG = accumArray (flip (:)) []

-- The vertices are numbered in the order of their keys. An edge to an unknown key is left out.
graphFromEdges :: Ord key
  => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]), key -> Maybe Vertex)
graphFromEdges nodes = (fmap successors table, (table !), search 0 final)
  where
    final = length nodes - 1
    table = listArray (0, final) (sortBy (\(_, a, _) (_, b, _) -> compare a b) nodes)
    successors (_, _, keys) = [w | Just w <- map (search 0 final) keys]
    search low high key
      | low > high = Nothing
      | otherwise = case compare key found of
          LT -> search low (middle - 1) key
          EQ -> Just middle
          GT -> search (middle + 1) high key
      where
        middle = (low + high) `div` 2
        (_, found, _) = table ! middle

graphFromEdges' :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]))
graphFromEdges' nodes = case graphFromEdges nodes of (graph, node, _) -> (graph, node)

vertices :: Graph -> [Vertex]
vertices = indices

edges :: Graph -> [Edge]
edges graph = [(v, w) | (v, successors) <- assocs graph, w <- successors]

turned :: Graph -> [Edge]
turned graph = [(w, v) | (v, w) <- edges graph]

outdegree :: Graph -> Array Vertex Int
outdegree = fmap length

indegree :: Graph -> Array Vertex Int
indegree = outdegree . transposeG

transposeG :: Graph -> Graph
transposeG graph = buildG (bounds graph) (turned graph)

-- This is `runST`, without the type of higher rank that some engines lack.
dfs :: Graph -> [Vertex] -> Forest Vertex
dfs graph roots =
  unsafePerformIO (stToIO (newArray (bounds graph) False >>= \seen -> explore graph seen roots))

explore :: Graph -> STArray s Vertex Bool -> [Vertex] -> ST s (Forest Vertex)
explore _ _ [] = return []
explore graph seen (v : others) = do
  isSeen <- readArray seen v
  if isSeen then explore graph seen others else do
    writeArray seen v True
    below <- explore graph seen (graph ! v)
    fmap (Node v below :) (explore graph seen others)

dff :: Graph -> Forest Vertex
dff graph = dfs graph (vertices graph)

topSort :: Graph -> [Vertex]
topSort = reverse . reverseTopSort

reverseTopSort :: Graph -> [Vertex]
reverseTopSort graph = foldr finished [] (dff graph)
  where
    finished (Node v below) later = foldr finished (v : later) below

components :: Graph -> Forest Vertex
components graph = dff (buildG (bounds graph) (edges graph ++ turned graph))

scc :: Graph -> Forest Vertex
scc graph = dfs graph (topSort (transposeG graph))

reachable :: Graph -> Vertex -> [Vertex]
reachable graph v = concatMap flatten (dfs graph [v])

path :: Graph -> Vertex -> Vertex -> Bool
path graph v w = w `elem` reachable graph v

-- What the search for biconnected components knows of a subtree: the earliest vertex that an edge
-- leads to from it, the vertices of its topmost component, and the components below that.
data Reach = Reach Int ([Vertex] -> [Vertex]) (Forest [Vertex] -> Forest [Vertex])

bcc :: Graph -> Forest [Vertex]
bcc graph = [closedAt v (reach tree) | Node v below <- forest, tree <- below]
  where
    forest = dff graph
    number = array (bounds graph) (zip (concatMap flatten forest) [0 ..])
    closedAt v (Reach _ members lower) = Node (v : members []) (lower [])
    reach (Node v below) = case foldr (absorb v . reach) (Reach earliest id id) below of
      Reach low members lower -> Reach low ((v :) . members) lower
      where
        earliest = minimum (map (number !) (v : graph ! v))
    absorb v child@(Reach own these theirs) (Reach low members lower)
      | own < number ! v = Reach (min own low) (these . members) (theirs . lower)
      | otherwise = Reach low members ((closedAt v child :) . lower)

stronglyConnComp :: Ord key => [(node, key, [key])] -> [SCC node]
stronglyConnComp = map (fmap (\(node, _, _) -> node)) . stronglyConnCompR

stronglyConnCompR :: Ord key => [(node, key, [key])] -> [SCC (node, key, [key])]
stronglyConnCompR nodes = map component (scc graph)
  where
    (graph, node) = graphFromEdges' nodes
    component (Node v []) | v `notElem` graph ! v = AcyclicSCC (node v)
    component tree = CyclicSCC (map node (flatten tree))

flattenSCC :: SCC vertex -> [vertex]
flattenSCC = foldr (:) []

flattenSCCs :: [SCC a] -> [a]
flattenSCCs = concatMap flattenSCC
