{-# LANGUAGE DataKinds, KindSignatures, GADTs, TypeOperators, ScopedTypeVariables, AllowAmbiguousTypes #-}
-- What is left of polymorphic and promoted kinds still keeps ill-kinded types out of inference.
module Erased where

import Data.Functor.Const
import Data.Proxy
import Data.Type.Equality
import Data.Typeable
import GHC.TypeLits

value :: Proxy a -> Maybe a
value _ = Nothing

flag :: Proxy (b :: Bool) -> ()
flag _ = ()

-- expect w|m|top|gadt|hml ordinary :: Maybe Int
ordinary = value (Proxy :: Proxy Int)

-- expect w|m|top|gadt|hml higher rejected
-- expect auto higher rejected
higher = value (Proxy :: Proxy Maybe)

-- expect w|m|top|gadt|hml promoted rejected
-- expect auto promoted rejected
promoted = flag (Proxy :: Proxy Int)

-- expect w|m|top|gadt|hml constant :: Const Char Maybe
constant = Const 'c' :: Const Char Maybe

-- expect auto names = ["Maybe","Either Int","'True","3"]
names =
  [ show (typeRep (Proxy :: Proxy Maybe))
  , show (typeRep (Proxy :: Proxy (Either Int)))
  , show (typeRep (Proxy :: Proxy 'True))
  , show (typeRep (Proxy :: Proxy 3))
  ]

-- expect auto proofs = (Just Refl,Nothing,Just "a",Just Refl)
proofs =
  ( eqT :: Maybe (Maybe :~: Maybe)
  , eqT :: Maybe (Int :~: Bool)
  , gcast "a" :: Maybe String
  , sameNat (Proxy :: Proxy (1 + 1)) (Proxy :: Proxy 2)
  )

-- expect auto reflected = (Just 7,"late")
-- expect w|m|top|hml reflected unsupported
reflected = (fmap (\(SomeNat n) -> natVal n) (someNatVal 7), case someSymbolVal "late" of SomeSymbol s -> symbolVal s)

class Named (a :: k) where
  name :: String

instance Named Maybe where
  name = "Maybe"

data Tag (a :: k) = Tag

type None = ('Nothing :: Maybe a)

-- Kind variables that were written take type arguments. That of `Proxy` was not.
-- expect w|m|top applied :: (String, Tag Int, Proxy None, Proxy Maybe)
applied = (name @_ @Maybe, Tag @_ @Int, Proxy @None, Proxy @Maybe)

-- A type that is rejected has any kind, and what uses it is still certified.
-- expect auto Broken rejected
-- expect w|m|top|gadt|hml Broken rejected
data Broken f = Broken (f Int) f

-- expect w|m|top twice accepted
twice :: Broken Maybe -> Broken Int -> (Broken Maybe, Broken Int)
twice x y = (x, y)

-- expect w|m|top passed accepted
passed :: Broken Maybe -> Maybe (Broken Maybe)
passed = fmap id . return
