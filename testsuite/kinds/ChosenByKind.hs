{-# LANGUAGE TypeFamilies, DataKinds, PolyKinds, GADTs #-}
-- An equation that tylab lacks causes no error in what needs it.
module ChosenByKind where

import Data.Kind

type family Sing (a :: k) :: Type

data Flag (b :: Bool) where
  On :: Flag 'True

type instance Sing b = Flag b

data Sigma (f :: k -> Type) = forall a. Sigma (Sing a) (f a)

-- expect auto * unsupported
packed = Sigma On On

-- expect auto mistaken rejected
mistaken = (Sigma On On, not 'c')
