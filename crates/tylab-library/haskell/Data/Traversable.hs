-- Containers that can be rebuilt by an action for each element.
module Data.Traversable
  ( Traversable (..), for, forM, mapAccumL, mapAccumR, fmapDefault, foldMapDefault
  ) where

-- A state that is handed from left to right, and one that is handed the other way.
newtype Forward s a = Forward (s -> (s, a))
newtype Backward s a = Backward (Forward s a)

instance Functor (Forward s) where
  fmap f (Forward m) = Forward (\s -> let (next, x) = m s in (next, f x))

instance Applicative (Forward s) where
  pure x = Forward (\s -> (s, x))
  Forward m <*> Forward n =
    Forward (\s -> let { (middle, f) = m s; (end, x) = n middle } in (end, f x))

instance Functor (Backward s) where
  fmap f (Backward m) = Backward (fmap f m)

instance Applicative (Backward s) where
  pure x = Backward (pure x)
  Backward m <*> Backward n = Backward (fmap (\x f -> f x) n <*> m)

for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
for t f = traverse f t

forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
forM t f = mapM f t

mapAccumL :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start t = case traverse (\x -> Forward (\s -> f s x)) t of Forward m -> m start

mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumR f start t = case traverse (\x -> Backward (Forward (\s -> f s x))) t of
  Backward (Forward m) -> m start

fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f t = snd (mapAccumL (\s x -> (s, f x)) () t)

foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f t = fst (mapAccumR (\rest x -> (f x <> rest, ())) mempty t)
