-- Types as values, and casts that compare them.
module Data.Typeable (Typeable, TypeRep, typeOf, typeRep, typeRepArgs, cast, Proxy (..)) where

import Data.Proxy
import Tylab.Base
import Tylab.Prim

instance Eq TypeRep where
  TypeRep a as == TypeRep b bs = a == b && as == bs

instance Ord TypeRep where
  compare (TypeRep a as) (TypeRep b bs) = compare (a, as) (b, bs)

instance Show TypeRep where
  showsPrec d (TypeRep name arguments) = case (name, arguments) of
    ("[]", [element]) -> showChar '[' . shows element . showChar ']'
    ("->", [from, to]) -> showParen (d > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
    ('(' : ',' : _, first : others)
      | length arguments == length name - 1 ->
          showParen True (showsPrec 10 first . eachAfter ',' others)
    _ -> showParen (d > 9 && not (null arguments)) $
      showString (unqualified name) . eachAfter ' ' arguments

eachAfter :: Char -> [TypeRep] -> ShowS
eachAfter separator types rest = foldr (\t -> showChar separator . showsPrec 10 t) rest types

unqualified :: String -> String
unqualified name = case span (\c -> isAlphaNum c || c `elem` "_'") name of
  (_ : _, '.' : rest) -> unqualified rest
  _ -> name

typeRep :: Typeable a => proxy a -> TypeRep
typeRep proxy = typeOf (undefined `asProxyTypeOf` proxy)

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs (TypeRep _ arguments) = arguments

cast :: (Typeable a, Typeable b) => a -> Maybe b
cast x = (\y -> if typeOf x == typeOf y then Just y else Nothing) (primCoerce x)
