{-# LANGUAGE DeriveGeneric, DeriveTraversable #-}
-- Trees in which a node has a label and any number of children.
module Data.Tree
  ( Tree (..), Forest, unfoldTree, unfoldForest, unfoldTreeM, unfoldForestM, unfoldTreeM_BF
  , unfoldForestM_BF, foldTree, flatten, levels, drawTree, drawForest
  ) where

import Control.Monad (ap, foldM)
import Control.Monad.Fix (MonadFix (..), fix)
import Control.Monad.Zip (MonadZip (..))
import Data.Functor.Classes
import GHC.Generics (Generic, Generic1)

data Tree a = Node {rootLabel :: a, subForest :: [Tree a]}
  deriving (Eq, Ord, Read, Show, Functor, Foldable, Traversable, Generic, Generic1)

type Forest a = [Tree a]

instance Eq1 Tree where
  liftEq f (Node x xs) (Node y ys) = f x y && liftEq (liftEq f) xs ys

instance Ord1 Tree where
  liftCompare f (Node x xs) (Node y ys) = f x y <> liftCompare (liftCompare f) xs ys

instance Show1 Tree where
  liftShowsPrec one many d (Node x below) = showParen (d > 10) $
    showString "Node {rootLabel = " . one 0 x . showString ", subForest = "
      . liftShowList one many below . showChar '}'

instance Read1 Tree where
  liftReadsPrec one many d = readParen (d > 10) $ \text ->
    [ (Node x below, rest)
    | label <- past ["Node", "{", "rootLabel", "="] text, (x, middle) <- one 0 label
    , forest <- past [",", "subForest", "="] middle, (below, end) <- liftReadList one many forest
    , rest <- past ["}"] end ]
    where
      past tokens start = foldM (\text token -> [rest | (next, rest) <- lex text, next == token]) start tokens

instance Applicative Tree where
  pure x = Node x []
  (<*>) = ap

instance Monad Tree where
  Node x below >>= f = case f x of Node y own -> Node y (own ++ map (>>= f) below)

instance MonadFix Tree where
  mfix f = Node x [mfix ((!! i) . subForest . f) | (i, _) <- zip [0 ..] below]
    where
      Node x below = fix (f . rootLabel)

instance MonadZip Tree where
  mzipWith f (Node x xs) (Node y ys) = Node (f x y) (zipWith (mzipWith f) xs ys)

unfoldTree :: (b -> (a, [b])) -> b -> Tree a
unfoldTree f seed = let (x, seeds) = f seed in Node x (unfoldForest f seeds)

unfoldForest :: (b -> (a, [b])) -> [b] -> [Tree a]
unfoldForest f = map (unfoldTree f)

unfoldTreeM :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM f seed = f seed >>= \(x, seeds) -> fmap (Node x) (unfoldForestM f seeds)

unfoldForestM :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM f = mapM (unfoldTreeM f)

unfoldTreeM_BF :: Monad m => (b -> m (a, [b])) -> b -> m (Tree a)
unfoldTreeM_BF f seed = f seed >>= \(x, seeds) -> fmap (Node x) (unfoldForestM_BF f seeds)

-- Unfolds a whole level, then all that is below it, and deals those trees out to their parents.
unfoldForestM_BF :: Monad m => (b -> m (a, [b])) -> [b] -> m [Tree a]
unfoldForestM_BF _ [] = return []
unfoldForestM_BF f seeds = mapM f seeds >>= \level ->
  fmap (deal level) (unfoldForestM_BF f (concatMap snd level))

deal :: [(a, [b])] -> [Tree a] -> [Tree a]
deal [] _ = []
deal ((x, seeds) : level) trees = case splitAt (length seeds) trees of
  (own, rest) -> Node x own : deal level rest

foldTree :: (a -> [b] -> b) -> Tree a -> b
foldTree f (Node x below) = f x (map (foldTree f) below)

flatten :: Tree a -> [a]
flatten = foldr (:) []

levels :: Tree a -> [[a]]
levels tree = [map rootLabel level | level <- takeWhile (not . null) (iterate (>>= subForest) [tree])]

drawTree :: Tree String -> String
drawTree = unlines . drawing

drawForest :: [Tree String] -> String
drawForest = unlines . map drawTree

drawing :: Tree String -> [String]
drawing (Node label below) = lines label ++ concat (zipWith branch margins below)
  where
    margins = map (const ("+- ", "|  ")) (drop 1 below) ++ [("`- ", "   ")]
    branch (corner, rail) tree = "|" : zipWith (++) (corner : repeat rail) (drawing tree)
