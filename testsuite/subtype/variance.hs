{-# LANGUAGE Subtyping, GADTs, RankNTypes #-}
-- Variance is inferred, and a coercion inside a type is a lazy map.

data Rose a = Rose a [Rose a] deriving Eq
data Stream a = a :> Stream a
data Perfect a = Leaf a | Double (Perfect (a, a))
data Sink a = Sink (a -> Text)
data Source a = Source ((a -> Text) -> Text)
data Tag a = Tag
data Backwards a = Backwards (Tag a -> Bool)
data Ping a = Ping (Pong a -> Bool) | Stop
data Pong a = Pong (Ping a -> Bool) a
newtype Both a b = Both { taken :: a -> b }
data Wrapped f a = Wrapped (f a)
data Keyed k v = Keyed (Table k v)
data Term a where
  Number :: Nat -> Term Nat

ones = 1 :> ones
first (x :> _) = x

-- expect subtype|subtype:algorithm=naive roses = [Rose 1.0 [Rose 2.0 []],Rose 0.5 []]
roses = [Rose 1 [Rose 2 []] :: Rose Nat, Rose 0.5 []]

-- expect subtype|subtype:algorithm=naive lazily = 1.0
lazily = first ((ones :: Stream Nat) :: Stream Real)

-- expect subtype|subtype:algorithm=naive nested = Double (Double (Leaf ((1.0,2.0),(3.0,4.0))))
nested :: Perfect Real
nested = Double (Double (Leaf ((1, 2), (3, 4)))) :: Perfect Nat

sink :: Sink Real -> Sink Nat
sink s = s

source :: Source Nat -> Source Real
source s = s

tag :: Tag Nat -> Tag Real
tag t = t

backwards :: Backwards Real -> Backwards Nat
backwards b = b

ping :: (Ping Real, Pong Nat) -> (Ping Nat, Pong Real)
ping p = p

keyed :: Keyed Nat Nat -> Keyed Nat Real
keyed k = k

-- expect subtype|subtype:algorithm=naive functions = ("3","2",-2.0)
functions = (case sink (Sink showNumber) of Sink f -> f 3, case source (Source (\k -> k 2)) of Source f -> f showNumber, taken (Both neg :: Both Nat Real) 2)

data Account a = Account { owner :: Text, balance :: a }

-- expect subtype charged :: Account Int
-- expect subtype|subtype:algorithm=naive charged = Account {owner = "Ann", balance = -5}
charged = (Account { owner = "Ann", balance = 5 }) { balance = -5 }

-- expect subtype|subtype:algorithm=naive wrapped = Wrapped (Just 1)
wrapped = Wrapped (Just 1)

-- expect subtype|subtype:algorithm=naive notSink rejected
notSink :: Sink Nat -> Sink Real
notSink s = s

-- expect subtype|subtype:algorithm=naive notTag rejected
notTag :: Tag Real -> Tag Nat
notTag t = t

-- expect subtype|subtype:algorithm=naive underAVariable mentions invariant
underAVariable :: Wrapped [] Nat -> Wrapped [] Int
underAVariable w = w

-- expect subtype|subtype:algorithm=naive higherKind rejected
higherKind :: Wrapped Maybe Nat -> Wrapped [] Nat
higherKind w = w

-- expect subtype|subtype:algorithm=naive otherKeys rejected
otherKeys :: Keyed Int Nat -> Keyed Nat Nat
otherKeys k = k

-- expect subtype|subtype:algorithm=naive index rejected
index :: Term Nat -> Term Int
index t = t

-- expect subtype|subtype:algorithm=naive refines unsupported
refines :: Term a -> a
refines (Number n) = n

-- expect subtype|subtype:algorithm=naive higherRank unsupported
higherRank :: (forall a. a -> a) -> Nat
higherRank f = f 1
