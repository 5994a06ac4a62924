{-# LANGUAGE RankNTypes, ImpredicativeTypes #-}
-- Classes beside bounds, and state threads.
module Classes where

import Control.Monad (forM_)
import Control.Monad.ST
import Data.STRef

-- expect hml:types=plain|auto total :: (Foldable t, Num a) => t a -> a
total items = runST $ do
  sofar <- newSTRef 0
  forM_ items $ \item -> modifySTRef sofar (+ item)
  readSTRef sofar

-- expect hml|auto ten = 10
ten = total [1, 2, 3, 4]

-- expect hml|auto constant = 'c'
constant = runST (return 'c')

-- expect hml|hml:types=plain leaked reports T0304
-- expect auto leaked reports T0004
leaked = runST (newSTRef 'r')

showBoth :: (forall a. Show a => a -> String) -> String
showBoth render = render 'c' ++ render [()]

-- expect hml|auto bracketed = "<'c'><[()]>"
bracketed = showBoth $ \x -> "<" ++ show x ++ ">"

-- expect hml|hml:types=plain|auto needsMore reports C0002
needsMore = showBoth (\x -> show (x + 1))

-- expect hml|hml:types=plain late reports T0305
-- expect auto late :: String
late = flip ($) (const "") showBoth

identities :: [forall a. a -> a]
identities = [id]

-- expect hml|hml:types=plain|auto noInstance reports C0001
noInstance = show identities

newtype Lens s a = Lens (forall f. Functor f => (a -> f a) -> s -> f s)

first :: Lens (a, b) a
first = Lens (\update (x, y) -> fmap (\x' -> (x', y)) (update x))

-- expect hml|auto throughLens = [(1,'y'),(2,'y')]
throughLens = case first of Lens traverseIt -> traverseIt (\n -> [n, n + 1]) (1, 'y')

data Stack = Stack { push :: forall a. a -> [a] -> [a], depth :: Int }

-- expect hml|auto record = ("ab",[True])
record = (push stack 'a' "b", push stack { depth = 1 } True [])
  where stack = Stack { push = (:), depth = 0 }
