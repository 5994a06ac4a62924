-- Without the pragma there are no edges, and the types are Hindley-Milner's.

-- expect subtype|subtype:algorithm=naive|w sumOf :: (Foldable t, Num b) => (a -> b) -> t a -> b
sumOf f = foldr (\x total -> f x + total) 0

-- expect subtype|subtype:algorithm=naive|w ignore :: a -> b -> a
ignore x _ = x

-- expect subtype|subtype:algorithm=naive|w restricted :: Integer
restricted = 6 * 7

-- expect subtype|subtype:algorithm=naive|w twiceM :: Monad m => m a -> m (a, a)
twiceM action = do
  x <- action
  y <- action
  return (x, y)

-- expect subtype|subtype:algorithm=naive|w closed = (1,'c',"6")
closed = (same 1, same 'c', show (sumOf (* 2) [1, 2]))
  where same x = x

-- A local binding that mentions a parameter is generalised too.
-- expect subtype|subtype:algorithm=naive|w open :: a -> ((a, Char), (a, Bool))
open x = (with 'c', with True)
  where with y = (x, y)

-- expect subtype|subtype:algorithm=naive|w noCoercion rejected
noCoercion = length [] + (0.5 :: Double)
