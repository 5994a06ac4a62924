{-# LANGUAGE NoImplicitPrelude, MultiParamTypeClasses, PolyKinds #-}
-- Conversions between types that have one representation. They cost nothing at run time.
module Data.Coerce (Coercible, coerce) where

import Tylab.Prim

-- It takes no instances: the solver decides it, by roles and by the newtypes in scope.
class Coercible (a :: k) (b :: k)

coerce :: Coercible a b => a -> b
coerce = primCoerce
