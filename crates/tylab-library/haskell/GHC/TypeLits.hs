{-# LANGUAGE MagicHash #-}
{-# LANGUAGE GADTs, PolyKinds, DataKinds, TypeFamilies, TypeOperators, NoStarIsType, ScopedTypeVariables #-}
-- Numbers and text in types. The solver reduces the families here, and makes the dictionaries of
-- `KnownNat` and `KnownSymbol` for literals.
module GHC.TypeLits
  ( Nat, Symbol, KnownNat, KnownSymbol, natVal, natVal', symbolVal, symbolVal'
  , SomeNat (..), SomeSymbol (..), someNatVal, someSymbolVal, sameNat, sameSymbol
  , type (+), type (-), type (*), type (^), Div, Mod, Log2, type (<=), type (<=?), CmpNat
  , AppendSymbol, CmpSymbol, TypeError, ErrorMessage (..)
  ) where

import Data.Proxy
import Data.Type.Equality
import Tylab.Prim (primCoerce)
import Tylab.Unlifted (Proxy#)

infixr 8 ^
infixl 7 *, `Div`, `Mod`
infixl 6 +, -, :<>:
infixl 5 :$$:
infix 4 <=, <=?

data Nat
data Symbol

type family (a :: Nat) + (b :: Nat) :: Nat where {}
type family (a :: Nat) - (b :: Nat) :: Nat where {}
type family (a :: Nat) * (b :: Nat) :: Nat where {}
type family (a :: Nat) ^ (b :: Nat) :: Nat where {}
type family Div (a :: Nat) (b :: Nat) :: Nat where {}
type family Mod (a :: Nat) (b :: Nat) :: Nat where {}
type family Log2 (a :: Nat) :: Nat where {}
type family (a :: Nat) <=? (b :: Nat) :: Bool where {}
type family CmpNat (a :: Nat) (b :: Nat) :: Ordering where {}
type family CmpSymbol (a :: Symbol) (b :: Symbol) :: Ordering where {}
type family AppendSymbol (a :: Symbol) (b :: Symbol) :: Symbol where {}

type a <= b = (a <=? b) ~ 'True

-- The solver reports the message where it meets this.
type family TypeError (message :: ErrorMessage) :: k where {}

data ErrorMessage
  = Text Symbol
  | forall t. ShowType t
  | ErrorMessage :<>: ErrorMessage
  | ErrorMessage :$$: ErrorMessage

newtype SNat (n :: Nat) = SNat Integer
newtype SSymbol (s :: Symbol) = SSymbol String

class KnownNat n where
  natSing :: SNat n

class KnownSymbol s where
  symbolSing :: SSymbol s

natVal :: forall n proxy. KnownNat n => proxy n -> Integer
natVal _ = case natSing :: SNat n of SNat number -> number

symbolVal :: forall n proxy. KnownSymbol n => proxy n -> String
symbolVal _ = case symbolSing :: SSymbol n of SSymbol text -> text

natVal' :: KnownNat n => Proxy# n -> Integer
natVal' = natVal

symbolVal' :: KnownSymbol n => Proxy# n -> String
symbolVal' = symbolVal

data SomeNat = forall n. KnownNat n => SomeNat (Proxy n)
data SomeSymbol = forall n. KnownSymbol n => SomeSymbol (Proxy n)

-- What those two are at run time: a dictionary of one method, and the proxy.
data Dictionary a = Dictionary a
data Reflected a = Reflected (Dictionary a) (Proxy ())

someNatVal :: Integer -> Maybe SomeNat
someNatVal number
  | number < 0 = Nothing
  | otherwise = Just (primCoerce (Reflected (Dictionary number) Proxy))

someSymbolVal :: String -> SomeSymbol
someSymbolVal text = primCoerce (Reflected (Dictionary text) Proxy)

instance Eq SomeNat where
  SomeNat a == SomeNat b = natVal a == natVal b

instance Ord SomeNat where
  compare (SomeNat a) (SomeNat b) = compare (natVal a) (natVal b)

instance Show SomeNat where
  showsPrec d (SomeNat a) = showsPrec d (natVal a)

instance Eq SomeSymbol where
  SomeSymbol a == SomeSymbol b = symbolVal a == symbolVal b

instance Ord SomeSymbol where
  compare (SomeSymbol a) (SomeSymbol b) = compare (symbolVal a) (symbolVal b)

instance Show SomeSymbol where
  showsPrec d (SomeSymbol a) = showsPrec d (symbolVal a)

instance Read SomeNat where
  readsPrec d text = [(n, rest) | (number, rest) <- readsPrec d text, Just n <- [someNatVal number]]

instance Read SomeSymbol where
  readsPrec d text = [(someSymbolVal name, rest) | (name, rest) <- readsPrec d text]

sameNat :: (KnownNat a, KnownNat b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameNat a b = provenIf (natVal a == natVal b)

sameSymbol :: (KnownSymbol a, KnownSymbol b) => proxy1 a -> proxy2 b -> Maybe (a :~: b)
sameSymbol a b = provenIf (symbolVal a == symbolVal b)

provenIf :: Bool -> Maybe (a :~: b)
provenIf holds = if holds then Just (primCoerce (Refl :: () :~: ())) else Nothing
