{-# LANGUAGE DerivingVia, GeneralizedNewtypeDeriving, DeriveAnyClass, DefaultSignatures #-}
{-# LANGUAGE StandaloneDeriving, MultiParamTypeClasses, FlexibleInstances, RankNTypes #-}
{-# LANGUAGE PartialTypeSignatures, ExistentialQuantification, DeriveFunctor #-}
-- The four strategies, in clauses and alone.
module Newtypes where

import Control.Monad.State
import Data.Monoid
import qualified Data.Set as Set

newtype Cents = Cents Int
  deriving newtype (Eq, Ord, Num, Show)
  deriving (Semigroup, Monoid) via Sum Int

-- expect auto|w|top bill = 35
bill = mconcat [10, 20, Cents 5]

newtype Counter m a = Counter (StateT Int m a)
  deriving newtype (Functor, Applicative, Monad, MonadState Int, MonadTrans)

-- expect auto|w|top counted = Just 3
counted = case modify (+ 1) >> lift (Just ()) >> modify (* 3) of Counter m -> execStateT m 0

class Wraps f where
  wrapAll :: (forall x. x -> f x) -> (f Int, f Bool)

instance Wraps [] where
  -- expect w|top wrapAll reports U0001
  wrapAll wrap = (wrap 1, wrap True)

newtype Bag a = Bag [a]
  deriving stock Show
  deriving newtype Wraps

-- expect auto bags = (Bag [1,1],Bag [True,True])
-- expect w|top bags unsupported
bags = wrapAll (\x -> Bag [x, x])

newtype Table v = Table (Maybe v)
deriving stock instance _ => Show (Table v)
deriving via Last v instance Semigroup (Table v)

-- expect auto|w|top latest :: Show a => a -> String
latest x = show (Table (Just x) <> Table Nothing)

class Describe a where
  describe :: a -> String
  default describe :: Show a => a -> String
  describe x = "<" ++ show x ++ ">"

data Both a b = Both a b
  deriving stock Show
  deriving anyclass Describe

-- expect auto|w|top described :: (Show a, Show b) => a -> b -> String
described a b = describe (Both a b)

-- expect auto|w|top tagged = "<Both 1 'x'>"
tagged = described 1 'x'

class Seeds a where
  seeds :: Set.Set a

instance Seeds Int where
  seeds = Set.singleton 0

-- expect auto|w|top Year reports C0171
newtype Year = Year Int deriving newtype Seeds

-- expect auto|w|top Wide reports C0171
newtype Wide = Wide Integer deriving Eq via Int

-- expect auto|w|top Swapped reports C0106
newtype Swapped a = Swapped (Either a Int) deriving newtype Applicative

-- expect auto|w|top Plain reports C0106
data Plain = Plain Int deriving newtype Num

-- expect auto|w|top Mute reports C0107
data Mute = Mute deriving anyclass Describe

-- A class that is refused leaves the others of its clause alone.
-- expect auto|w|top Half reports C0106
data Half = Half Int deriving stock (Eq, Enum)

-- expect auto|w|top halves = True
halves = Half 1 == Half 1

data Some a = Some (forall f. Functor f => f Int -> f a) | forall b. Hide b a
deriving stock instance Functor Some

-- expect auto mapped = ["1"]
-- expect w|top mapped unsupported
mapped = case fmap show (Some id) of { Some convert -> convert [1]; Hide _ x -> [x] }
