{-# LANGUAGE ConstraintKinds, DataKinds, GADTs, QuantifiedConstraints, RankNTypes, TypeFamilies #-}
{-# LANGUAGE PolyKinds, StandaloneDeriving, UndecidableInstances, UndecidableSuperClasses #-}
-- Constraints that are computed, quantified or recursive.
module Constraints where

import Data.Kind
import Data.Proxy
import GHC.TypeLits

data Row (ts :: [Type]) where
  End :: Row '[]
  (:>) :: t -> Row ts -> Row (t ': ts)

infixr 5 :>

type family Each (c :: Type -> Constraint) (ts :: [Type]) :: Constraint where
  Each c '[] = ()
  Each c (t ': ts) = (c t, Each c ts)

-- expect w|m|top|subtype|hml columns unsupported
columns :: Each Show ts => Row ts -> [String]
columns End = []
columns (x :> rest) = show x : columns rest

-- expect auto|gadt row = ["'a'","True"]
row = columns ('a' :> True :> End)

-- expect auto|w|m|top|hml wide :: Each Show a => Row a -> Int
wide r = length (columns r)

-- expect auto|w|m|top|hml unshowable rejected
-- expect gadt|subtype unshowable rejected
unshowable = columns (not :> End)

data Proof (c :: Constraint) = c => Proof

-- expect w|m|top|subtype|hml given unsupported
given :: Proof c -> (c => r) -> r
given Proof r = r

-- expect auto|gadt compared = "1"
compared = larger Proof 0 (1 :: Int)

-- expect w|m|top|subtype larger unsupported
larger :: Proof (Ord a, Show a) -> a -> a -> String
larger proof x y = given proof (show (max x y))

-- expect auto|w|m|top|gadt|hml unproved reports C0002
-- expect subtype unproved reports C0002
unproved :: Proxy c -> Proof c
unproved _ = Proof

-- A quantified constraint is a local instance, with its superclasses.
-- expect auto|w|m|top|gadt|hml|subtype same = (True,False)
same = alike [1 :: Int] "a"

alike :: (forall x. Ord x => Ord (f x)) => f Int -> f Char -> (Bool, Bool)
alike a b = (a == a, b < b)

-- expect auto|w|m|top|gadt|hml|subtype passedOn accepted
passedOn :: (forall x. Eq x => Ord (f x)) => f Int -> f Char -> Bool
passedOn a b = fst (alike a b)

-- expect auto|w|m|top|gadt|hml|subtype open = (True,False)
open = alike (Left 1) (Left 2)

-- expect auto|w|m|top|gadt|hml|subtype noOrder reports C0001
noOrder = alike length head

-- A goal that leads back to itself is solved by the dictionary that is being built.
newtype Knot f = Tie (f (Knot f))

deriving instance Show (f (Knot f)) => Show (Knot f)

-- expect auto|w|m|top|gadt|hml|subtype knot = Tie [Tie [],Tie []]
knot = Tie [Tie [], Tie []]

-- expect auto|w|m|top|gadt|hml|subtype knotText = "Tie (Just (Tie Nothing))"
knotText = show (Tie (Just (Tie Nothing)))

-- Superclasses that never end are followed a few steps.
type family Step a

class (Show a, Chain (Step a)) => Chain a

-- expect auto|w|m|top|gadt|hml|subtype second accepted
second :: Chain a => a -> Step (Step a) -> String
second _ = show

newtype Grid (n :: Nat) = Grid ()

beside :: Grid m -> Grid n -> Grid (m + n)
beside _ _ = Grid ()

-- expect auto|w|m|top|gadt|hml|subtype width = 5
width = natVal (beside (Grid () :: Grid 2) (Grid () :: Grid 3))

-- expect auto|w|m|top|gadt|hml|subtype missing = 4
missing = (\part -> const (natVal part) (beside (Grid () :: Grid 3) part :: Grid 7)) (Grid ())

-- expect auto|w|m|top|gadt|hml|subtype commuted rejected
commuted :: Grid (m + n) -> Grid m -> Grid n -> Grid (n + m)
commuted whole _ _ = whole

type family Small (n :: Nat) :: Constraint where
  Small 0 = ()
  Small n = TypeError (ShowType n :<>: Text " is too large")

small :: Small n => Grid n -> ()
small _ = ()

-- expect auto|w|m|top|gadt|hml|subtype fits accepted
fits = small (Grid () :: Grid 0)

-- expect auto|w|m|top|gadt|hml|subtype tooLarge reports C0060
tooLarge = small (Grid () :: Grid 9)

-- A `TypeError` that reduction throws away is no error.
type family Unless (fine :: Bool) (complaint :: Constraint) :: Constraint where
  Unless 'True _ = ()
  Unless _ complaint = complaint

narrow :: Unless (n <=? 5) (TypeError (Text "too wide")) => Grid n -> ()
narrow _ = ()

-- expect auto|w|m|top|gadt|hml|subtype narrowEnough accepted
narrowEnough = narrow (Grid () :: Grid 2)

-- expect auto|w|m|top|gadt|hml|subtype tooWide reports C0060
tooWide = narrow (Grid () :: Grid 6)

-- A given that a match turns into equalities.
-- expect auto|gadt letters = "ab"
letters = uniform ('a' :> 'b' :> End) :: String

-- expect w|m|top|subtype|hml uniform unsupported
uniform :: Each ((~) a) ts => Row ts -> [a]
uniform End = []
uniform (x :> rest) = x : uniform rest

class Silent a where
  silent :: a -> ()

-- Only an instance may be used in its own proof.
-- expect auto|w|m|top|gadt|hml circular reports L0004
-- expect subtype circular reports L0004
circular :: (forall a. Silent a => Silent a) => b -> ()
circular x = silent x
