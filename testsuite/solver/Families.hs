{-# LANGUAGE TypeFamilies, FlexibleContexts, InstanceSigs, ScopedTypeVariables, UndecidableInstances #-}
-- Type families are the same in every engine.
module Families where

class Store s where
  type Key s
  type Cell s
  fetch :: s -> Key s -> Cell s
  keys :: s -> [Key s]

instance Store [a] where
  type Key [a] = Int
  type Cell [a] = a
  fetch :: [a] -> Int -> a
  fetch = (!!)
  keys xs = [0 .. length xs - 1]

instance (Store s, Store t) => Store (s, t) where
  type Key (s, t) = Either (Key s) (Key t)
  type Cell (s, t) = Either (Cell s) (Cell t)
  fetch (s, _) (Left k) = Left (fetch s k)
  fetch (_, t) (Right k) = Right (fetch t k)
  keys (s, t) = map Left (keys s) ++ map Right (keys t)

-- An inferred type says what it can with applications, and the rest with equalities.
-- expect auto|w|m|top|gadt|hml|subtype cells :: Store a => a -> [Cell a]
cells s = map (fetch s) (keys s)

-- expect auto|w|m|top|gadt|hml|subtype anyTrue :: (Store a, Cell a ~ Bool) => a -> Bool
anyTrue s = or (cells s)

-- expect auto|w|m|top|gadt|hml|subtype shown :: (Show (Cell a), Store a) => a -> String
shown s = show (cells s)

-- expect auto|w|m|top|gadt|hml|subtype both = [Left 'a',Left 'b',Right True]
both = cells ("ab", [True])

-- expect auto|w|m|top|gadt|hml|subtype total = 6
total = summed [1, 2, 3]

summed :: (Store s, Cell s ~ Int) => s -> Int
summed s = go (keys s)
  where
    go [] = 0
    go (k : ks) = fetch s k + go ks

-- expect auto|w|m|top|gadt|hml|subtype joined = "bc"
joined = along "ab" "cd"

along :: forall s t. (Store s, Store t, Cell s ~ Cell t) => s -> t -> [Cell s]
along s t = [final :: Cell t, fetch t (head (keys t))]
  where
    final = fetch s (last (keys s))

-- An application can be a function, a list or a constructor that is applied further.
type family Variadic a r
type instance Variadic () r = r
type instance Variadic (a, rest) r = a -> Variadic rest r

type family Effect a :: * -> *
type instance Effect Bool = Maybe

-- expect auto|w|m|top|gadt|hml|subtype picked = Just 'y'
picked = pick True 'x'

pick :: Variadic (Bool, (Char, ())) (Effect Bool Char)
pick True c = do { d <- Just c; return (succ d) }
pick _ _ = Nothing

-- expect auto|w|m|top|gadt|hml|subtype wrongCell reports T0060
wrongCell = not (fetch "ab" 0)

-- expect auto|w|m|top|gadt|hml|subtype notGiven reports C0002
notGiven :: Store s => s -> String
notGiven s = show (cells s)

-- expect auto|w|m|top|gadt|hml|subtype notEqual rejected
notEqual :: Store s => s -> Key s -> Key s
notEqual s k = fetch s k

-- A result does not decide the argument.
-- expect auto|w|m|top|gadt|hml|subtype backwards reports C0003
backwards :: Char
backwards = fetch undefined undefined

-- A later equation of a closed family waits until the earlier ones are ruled out.
type family Flat a where
  Flat [[a]] = Flat [a]
  Flat a = a

-- expect auto|w|m|top|gadt|hml|subtype flat = "ab"
flat = "ab" :: Flat [[String]]

-- expect auto|w|m|top|gadt|hml|subtype apart accepted
apart :: Maybe a -> Flat (Maybe a)
apart = id

-- expect auto|w|m|top|gadt|hml|subtype notApart rejected
notApart :: [a] -> Flat [a]
notApart = id

-- Unless they agree wherever both apply.
type family Either' a b where
  Either' Int b = b
  Either' a Int = a

-- expect auto|w|m|top|gadt|hml|subtype agreeing accepted
agreeing :: a -> Either' a Int
agreeing = id

-- `a` may be an infinite type, for which `a` and `[a]` are one.
type family Same a b where
  Same a a = Int
  Same a b = Bool

-- expect auto|w|m|top|gadt|hml|subtype infinite rejected
infinite :: a -> Same a [a]
infinite _ = True

type family Forever a where
  Forever a = Forever [a]

-- expect auto|w|m|top|gadt|hml|subtype forever reports L0060
forever = 'a' :: Forever Int
