{-# LANGUAGE PolyKinds #-}
-- The functor that ignores its parameter, as transformers has it.
module Data.Functor.Constant (Constant (..)) where

import Data.Bifoldable
import Data.Bifunctor
import Data.Bitraversable
import Data.Functor.Classes
import Data.Functor.Contravariant

newtype Constant a b = Constant { getConstant :: a }

instance Eq a => Eq (Constant a b) where
  x == y = getConstant x == getConstant y

instance Ord a => Ord (Constant a b) where
  compare x y = compare (getConstant x) (getConstant y)

instance Read a => Read (Constant a b) where
  readsPrec = readsData (readsUnary "Constant" Constant)

instance Show a => Show (Constant a b) where
  showsPrec d = showsUnary "Constant" d . getConstant

instance Semigroup a => Semigroup (Constant a b) where
  x <> y = Constant (getConstant x <> getConstant y)

instance Monoid a => Monoid (Constant a b) where
  mempty = Constant mempty

instance Functor (Constant a) where
  fmap _ = Constant . getConstant

instance Bifunctor Constant where
  bimap f _ = Constant . f . getConstant

instance Foldable (Constant a) where
  foldr _ end _ = end

instance Traversable (Constant a) where
  traverse _ = pure . Constant . getConstant

instance Monoid a => Applicative (Constant a) where
  pure _ = mempty
  x <*> y = Constant (getConstant x <> getConstant y)

instance Eq2 Constant where
  liftEq2 eq _ x y = eq (getConstant x) (getConstant y)

instance Ord2 Constant where
  liftCompare2 order _ x y = order (getConstant x) (getConstant y)

instance Read2 Constant where
  liftReadsPrec2 one _ _ _ = readsData (readsUnaryWith one "Constant" Constant)

instance Show2 Constant where
  liftShowsPrec2 one _ _ _ d = showsUnaryWith one "Constant" d . getConstant

instance Eq a => Eq1 (Constant a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Constant a) where
  liftCompare = liftCompare2 compare

instance Read a => Read1 (Constant a) where
  liftReadsPrec = liftReadsPrec2 readsPrec readList

instance Show a => Show1 (Constant a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Contravariant (Constant a) where
  contramap _ = Constant . getConstant

instance Bifoldable Constant where
  bifoldMap f _ = f . getConstant

instance Bitraversable Constant where
  bitraverse f _ = fmap Constant . f . getConstant
