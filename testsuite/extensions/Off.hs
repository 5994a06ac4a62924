{-# LANGUAGE Haskell2010 #-}
-- In an edition that lacks it, each extension is refused.
module Off where

data Point = Point { x :: Int }

-- expect auto|w wild reports S0010
wild Point {..} = ()

-- expect auto|w pun reports S0010
pun Point {x} = x

-- expect auto|w ways reports S0010
ways n = if | n -> 'a' | otherwise -> 'b'

-- expect auto|w million reports S0010
million = 1_000_000

-- expect auto|w overloaded rejected
overloaded :: Point
overloaded = "origin"

-- expect auto|w Convert reports C0102
class Convert a b

-- expect auto|w Collection reports C0102
class Collection c e | c -> e

-- expect auto|w show reports C0113
instance Show Point where
  show :: Point -> String
  show _ = "point"

-- expect auto|w Box reports C0106
data Box a = Box a deriving Functor

-- expect auto|w Bag reports C0106
data Bag a = Bag a deriving Foldable

-- expect auto|w Void reports C0106
data Void deriving Eq

-- expect auto|w Some reports K0005
data Some = forall a. Some a

-- expect auto|w Term reports K0005
data Term a where
  Term :: a -> Term a
