{-# LANGUAGE RecursiveDo, RecordWildCards #-}
-- Statements that use what later ones bind. `Control.Monad.Fix` need not be imported.
module RecursiveDo where

data Pair = Pair { left :: Int, right :: Int }

newtype Plain a = Plain a
instance Functor Plain where fmap f (Plain a) = Plain (f a)
instance Applicative Plain where { pure = Plain; Plain f <*> Plain a = Plain (f a) }
instance Monad Plain where Plain a >>= f = f a

-- expect auto|w|m|top|gadt|hml alternating = Just "ababa"
alternating = mdo
  as <- Just ('a' : bs)
  bs <- Just ('b' : as)
  return (take 5 as)

-- expect auto|w|m|top|gadt|hml inTheMiddle = Just [3,4,3,4]
inTheMiddle = do
  n <- Just (3 :: Int)
  rec xs <- Just (n : ys)
      let ys = n + 1 : xs
  n <- Just 4
  return (take n xs)

-- expect auto|w|m|top|gadt|hml wildcard = Just 8
wildcard = do
  rec ~Pair {..} <- Just (Pair 7 (left + 1))
  return right

-- expect auto|w|m|top|gadt|hml nested = Just "xyx"
nested = do
  rec a <- Just ('x' : b)
      rec b <- Just ('y' : a)
  return (take 3 a)

-- expect auto|w|m|top|gadt|hml needsFix :: MonadFix m => (a -> m a) -> m a
needsFix f = mdo { x <- f x; return x }

-- What is in no segment is an ordinary statement.
-- expect auto|w|m|top|gadt|hml ordinary :: Plain (Char, Bool)
ordinary = mdo
  let same x = x
  c <- Plain (same 'c')
  return (c, same True)

-- expect auto|w|m|top|gadt|hml noFix rejected
noFix = mdo { xs <- Plain ('a' : xs); return xs }

-- expect auto|w|m|top|gadt|hml monomorphic rejected
monomorphic = mdo
  both <- Just (same 'c', same True)
  let same x = x
  return both

-- expect auto|w|m|top|gadt|hml twice reports N0006
twice = mdo { x <- Just 1; x <- Just 2; return x }
