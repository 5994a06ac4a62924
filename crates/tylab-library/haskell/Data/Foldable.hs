-- Containers that can be reduced to one value.
module Data.Foldable
  ( Foldable (..), foldrM, foldlM, traverse_, for_, sequenceA_, asum, mapM_, forM_, sequence_, msum
  , concat, concatMap, and, or, any, all, maximumBy, minimumBy, notElem, find
  ) where

import Tylab.Alternative
import Tylab.Base

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f end t = foldlM (flip f) end (reverse (toList t))

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM f start t = go start (toList t)
  where
    go done [] = return done
    go done (x : xs) = f done x >>= \next -> go next xs

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f t = foldr (\x rest -> f x *> rest) (pure ()) t

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ t f = traverse_ f t

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ t f = mapM_ f t

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ t = traverse_ id t

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum t = foldr (<|>) empty t

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum t = asum t

maximumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order t = foldl' (\x y -> if order x y == GT then x else y) (head xs) (tail xs)
  where
    xs = elementsFor "maximumBy" t

minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
minimumBy order t = foldl' (\x y -> if order x y == GT then y else x) (head xs) (tail xs)
  where
    xs = elementsFor "minimumBy" t

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find p t = foldr (\x rest -> if p x then Just x else rest) Nothing t
