{-# LANGUAGE GADTs #-}
-- Under auto, a branch that a signature rules out is a warning, but is still checked.
module Auto where

data Rep a where
  RInt :: Rep Int
  RBool :: Rep Bool

-- expect auto size accepted
-- expect auto size reports T0202
size :: Rep Int -> Int
size RInt = 1
size RBool = 2

-- expect auto wrong reports T0202
-- expect auto wrong rejected
wrong :: Rep Int -> Int
wrong RInt = 1
wrong RBool = "two"

-- expect auto blank :: Rep a -> a
blank RInt = 0
blank RBool = False
