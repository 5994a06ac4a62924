{-# LANGUAGE ExtendedDefaultRules #-}
-- Showing, comparing or folding is enough for a default, and other classes are no obstacle.
module ExtendedDefaults where

class Weigh a where
  weigh :: a -> Int

instance Weigh Double where
  weigh _ = 8

-- expect auto|w|top nothing = "[]"
nothing = show (reverse [])

-- expect auto|w|top single = 1
single = length (pure 'x')

-- expect auto|w|top heavy = 8
heavy = weigh 1

-- expect auto|w|top undecided rejected
undecided = weigh undefined
