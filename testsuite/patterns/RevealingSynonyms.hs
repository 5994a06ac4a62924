{-# LANGUAGE PatternSynonyms, ViewPatterns, GADTs, RankNTypes #-}
-- Pattern synonyms that provide types, constraints and equalities.
module RevealingSynonyms where

data Some = forall a. Show a => Some a Int

data Term a where
  Number :: Int -> Term Int
  Flag :: Bool -> Term Bool
  Pair :: Term a -> Term b -> Term (a, b)

pattern Counted :: () => Show a => a -> Some
pattern Counted x = Some x 1

pattern Tagged :: () => forall a. Show a => a -> Int -> Some
pattern Tagged {payload, tag} = Some payload tag

pattern Zero :: () => (a ~ Int) => Term a
pattern Zero = Number 0

pattern Both :: () => (c ~ (a, b)) => Term a -> Term b -> Term c
pattern Both x y = Pair x y

-- This one asks for the index, and reveals nothing.
pattern One :: Term Int
pattern One = Number 1

-- Without a signature, a synonym provides all that its constructors do.
pattern Yes = Flag True
pattern Uncounted x = Some x 0
pattern WithZero x = Both Zero x

newtype Natural = Natural (forall a. (a -> a) -> a -> a)

pattern Iterating :: (forall a. (a -> a) -> a -> a) -> Natural
pattern Iterating f = Natural f

describe (Counted x) = show x
describe (Uncounted x) = "no " ++ show x
describe other = show (tag other)

value :: Term a -> a
value Zero = 100
value Yes = False
value (WithZero y) = (-1, value y)
value (Both x y) = (value x, value y)
value (Number n) = n
value (Flag b) = b

isOne One = True
isOne _ = False

twice (Iterating f) = (f succ 'a', f not True)

described = map describe [Counted 'a', Uncounted (), Tagged {payload = True, tag = 5}]
values = (value (Both One Zero), value (WithZero Yes), isOne Zero, twice (Iterating (\f -> f . f)))

-- expect auto|gadt described = ["'a'","no ()","5"]
-- expect auto|gadt values = ((1,100),(-1,False),False,('c',True))
-- expect auto|gadt isOne :: Term Int -> Bool
-- expect auto|gadt Uncounted :: Show a => a -> Some

escape (Counted x) = x
unrefined :: Term a -> a
unrefined One = 1
selected = payload
pattern Unprovided :: () => Eq a => a -> Some
pattern Unprovided x <- Some x _
pattern Unequal :: () => (a ~ Bool) => Term a
pattern Unequal <- Number _
lazily ~(Counted x) = show x

-- expect auto|gadt escape rejected
-- expect auto|gadt unrefined rejected
-- expect auto|gadt selected rejected
-- expect auto|gadt Unprovided rejected
-- expect auto|gadt Unequal rejected
-- expect auto|gadt lazily rejected
