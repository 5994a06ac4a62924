-- The monomorphism restriction across top-level bindings, and the defaulting that ends it.
module Restriction where

-- expect w|m|top step :: Int
step = 2

-- expect w|m|top advance :: Int -> Int
advance position = position + step

-- expect w|m|top end :: Foldable t => t a -> Int
end items = advance (length items)

-- expect w|m|top untouched :: (Double, [a])
untouched = (0.5, [])

-- expect w|m|top low :: Integer
-- expect w|m|top high :: Float
(low, high) = (1, 2)

narrow :: Float
narrow = high

-- expect w|m|top render rejected
render = show

-- A signature's variable cannot decide a restricted one.
-- expect w|m|top anyNumber rejected
anyNumber :: Num a => a
anyNumber = seed

-- expect w|m|top seed :: Integer
seed = 7
