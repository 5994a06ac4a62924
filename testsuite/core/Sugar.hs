{-# LANGUAGE LambdaCase, MultiWayIf, TupleSections, RecordWildCards, NamedFieldPuns #-}
{-# LANGUAGE ScopedTypeVariables, EmptyCase #-}
-- expect w|m|top * accepted
module Sugar where

data Shape a
  = Circle {label :: a, radius :: Double}
  | Square {label :: a, side :: Double}
  | Dot {}

data Void

-- expect w|m|top relabel :: a -> Shape b -> Shape a
relabel new shape = shape {label = new}
grow shape@Circle {radius} = shape {radius = radius * 2}
describe Square {..} = show label ++ show side
partial = Circle {radius = 1}
dot = Dot {}

-- expect w|m|top sections :: Integral a => a -> [a -> a]
sections n = [(+ n), (n -), (`div` (n * 2)), (negate n `mod`), subtract 1]

-- expect w|m|top slots :: Show a => a -> b -> c -> (b, String, c)
slots x = (,show x,)

-- A pattern that cannot fail needs no `MonadFail`.
-- expect w|m|top total :: Monad m => m (a, b) -> m a
total action = do
  (x, _) <- action
  ~(Just _) <- return (Just ())
  let y = x
  return y

-- expect w|m|top failing :: MonadFail m => m [a] -> m a
failing action = do
  [x] <- action
  action
  return x

-- expect w|m|top pairs :: (Enum a, Num a, Ord a) => [Maybe a] -> [(a, a)]
pairs xs = [(x, y) | Just x <- xs, x > 0, let z = -x, y <- [z, z + 1 .. x], y /= 0]

sign = \case
  0 -> "zero"
  -1.5 -> "odd"
  n
    | Just s <- lookup n [], let t = s, not (null t) -> t
    | n < 0 -> if | n < -9 -> "low" | otherwise -> "negative"
  _ -> "positive"

absurd (v :: Void) = case v of {}

twice :: forall a. Show a => a -> String
twice x = inner x ++ show (x :: a)
  where
    inner :: a -> String
    inner (y :: b) = show ([y] :: [b])

literals = (1e400 :: Double, 1e-9999999 :: Float, 1e99999999 :: Rational, 2 ^ 70 + 0x10 :: Int)
annotated = ((1 :: Num a => a) :: Int, (id :: a -> a) 'x')
