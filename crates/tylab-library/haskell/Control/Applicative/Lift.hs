-- Adds pure values that can be told apart to an applicative functor.
module Control.Applicative.Lift where

import Control.Applicative
import Data.Functor.Classes
import Data.Functor.Constant

data Lift f a = Pure a | Other (f a)

-- Computations that go on after a failure, and gather all failures.
type Errors e = Lift (Constant e)

elimLift :: (a -> r) -> (f a -> r) -> Lift f a -> r
elimLift onPure _ (Pure x) = onPure x
elimLift _ onOther (Other m) = onOther m

unLift :: Applicative f => Lift f a -> f a
unLift = elimLift pure id

mapLift :: (f a -> g a) -> Lift f a -> Lift g a
mapLift f = elimLift Pure (Other . f)

runErrors :: Errors e a -> Either e a
runErrors = elimLift Right (Left . getConstant)

failure :: e -> Errors e a
failure = Other . Constant

eitherToErrors :: Either e a -> Errors e a
eitherToErrors = either failure Pure

instance Functor f => Functor (Lift f) where
  fmap f = elimLift (Pure . f) (Other . fmap f)

instance Foldable f => Foldable (Lift f) where
  foldr f end = elimLift (`f` end) (foldr f end)

instance Traversable f => Traversable (Lift f) where
  traverse f = elimLift (fmap Pure . f) (fmap Other . traverse f)

instance Applicative f => Applicative (Lift f) where
  pure = Pure
  Pure f <*> xs = fmap f xs
  Other fs <*> xs = Other (elimLift (\x -> fmap ($ x) fs) (fs <*>) xs)

instance Alternative f => Alternative (Lift f) where
  empty = Other empty
  Other m <|> ys = mapLift (m <|>) ys
  xs <|> _ = xs

instance Eq1 f => Eq1 (Lift f) where
  liftEq eq (Pure x) = elimLift (eq x) (const False)
  liftEq eq (Other m) = elimLift (const False) (liftEq eq m)

instance Ord1 f => Ord1 (Lift f) where
  liftCompare order (Pure x) = elimLift (order x) (const LT)
  liftCompare order (Other m) = elimLift (const GT) (liftCompare order m)

instance Read1 f => Read1 (Lift f) where
  liftReadsPrec one many =
    readsData (readsUnaryWith one "Pure" Pure <> readsUnaryWith (liftReadsPrec one many) "Other" Other)

instance Show1 f => Show1 (Lift f) where
  liftShowsPrec one many d =
    elimLift (showsUnaryWith one "Pure" d) (showsUnaryWith (liftShowsPrec one many) "Other" d)

instance (Eq1 f, Eq a) => Eq (Lift f a) where
  (==) = eq1

instance (Ord1 f, Ord a) => Ord (Lift f a) where
  compare = compare1

instance (Read1 f, Read a) => Read (Lift f a) where
  readsPrec = readsPrec1

instance (Show1 f, Show a) => Show (Lift f a) where
  showsPrec = showsPrec1
