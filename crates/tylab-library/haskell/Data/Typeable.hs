{-# LANGUAGE PolyKinds, ScopedTypeVariables, TypeOperators #-}
-- Types as values, and casts that compare them.
module Data.Typeable
  ( Typeable, TypeRep, typeOf, typeRep, typeRepArgs, showsTypeRep, cast, eqT, gcast, gcast1, gcast2
  , TyCon, typeRepTyCon, splitTyConApp, tyConName, tyConModule, mkFunTy, funResultTy, rnfTypeRep
  , rnfTyCon, typeOf1, typeOf2, typeOf3, typeOf4, typeOf5, typeOf6, typeOf7
  , tyConPackage, tyConFingerprint, typeRepFingerprint
  , Proxy (..), (:~:) (..), (:~~:) (..)
  ) where

import Data.Proxy
import Data.Type.Equality ((:~:) (..), (:~~:) (..))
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

typeRep :: forall proxy a. Typeable a => proxy a -> TypeRep
typeRep = typeRepOf

typeOf :: Typeable a => a -> TypeRep
typeOf x = typeRepOf [x]

showsTypeRep :: TypeRep -> ShowS
showsTypeRep = shows

typeRepArgs :: TypeRep -> [TypeRep]
typeRepArgs (TypeRep _ arguments) = arguments

-- The name, qualified if the type is a program's own.
newtype TyCon = TyCon String
  deriving (Eq, Ord)

instance Show TyCon where
  show = tyConName

typeRepTyCon :: TypeRep -> TyCon
typeRepTyCon (TypeRep name _) = TyCon name

splitTyConApp :: TypeRep -> (TyCon, [TypeRep])
splitTyConApp (TypeRep name arguments) = (TyCon name, arguments)

tyConName, tyConModule :: TyCon -> String
tyConName (TyCon name) = unqualified name
tyConModule (TyCon name) = take (length name - length (unqualified name) - 1) name

tyConPackage :: TyCon -> String
tyConPackage constructor = if null (tyConModule constructor) then "base" else "main"

-- A hash of 128 bits.
newtype Fingerprint = Fingerprint Integer
  deriving (Eq, Ord)

instance Show Fingerprint where
  show (Fingerprint hash) = ["0123456789abcdef" !! digit place | place <- [31 :: Int, 30 .. 0]]
    where
      digit place = fromInteger (hash `div` 16 ^ place `mod` 16)

hashed :: [Integer] -> Fingerprint
hashed = Fingerprint . foldl (\hash n -> (hash * hash + 7 * hash + n) * multiplier `mod` prime) 1
  where
    multiplier = 3 ^ (79 :: Int)
    prime = 2 ^ (128 :: Int) - 159

tyConFingerprint :: TyCon -> Fingerprint
tyConFingerprint (TyCon name) = hashed (map (toInteger . fromEnum) name)

typeRepFingerprint :: TypeRep -> Fingerprint
typeRepFingerprint (TypeRep name arguments) =
  hashed [hash | Fingerprint hash <- tyConFingerprint (TyCon name) : map typeRepFingerprint arguments]

mkFunTy :: TypeRep -> TypeRep -> TypeRep
mkFunTy from to = TypeRep "->" [from, to]

funResultTy :: TypeRep -> TypeRep -> Maybe TypeRep
funResultTy (TypeRep "->" [from, to]) argument | from == argument = Just to
funResultTy _ _ = Nothing

rnfTyCon :: TyCon -> ()
rnfTyCon (TyCon name) = foldr seq () name

rnfTypeRep :: TypeRep -> ()
rnfTypeRep (TypeRep name arguments) = foldr (seq . rnfTypeRep) (rnfTyCon (TyCon name)) arguments

typeOf1 :: forall t (a :: *). Typeable t => t a -> TypeRep
typeOf1 _ = typeRep (Proxy :: Proxy t)

typeOf2 :: forall t (a :: *) (b :: *). Typeable t => t a b -> TypeRep
typeOf2 _ = typeRep (Proxy :: Proxy t)

typeOf3 :: forall t (a :: *) (b :: *) (c :: *). Typeable t => t a b c -> TypeRep
typeOf3 _ = typeRep (Proxy :: Proxy t)

typeOf4 :: forall t (a :: *) (b :: *) (c :: *) (d :: *). Typeable t => t a b c d -> TypeRep
typeOf4 _ = typeRep (Proxy :: Proxy t)

typeOf5 :: forall t (a :: *) (b :: *) (c :: *) (d :: *) (e :: *). Typeable t => t a b c d e -> TypeRep
typeOf5 _ = typeRep (Proxy :: Proxy t)

typeOf6 :: forall t (a :: *) (b :: *) (c :: *) (d :: *) (e :: *) (f :: *).
  Typeable t => t a b c d e f -> TypeRep
typeOf6 _ = typeRep (Proxy :: Proxy t)

typeOf7 :: forall t (a :: *) (b :: *) (c :: *) (d :: *) (e :: *) (f :: *) (g :: *).
  Typeable t => t a b c d e f g -> TypeRep
typeOf7 _ = typeRep (Proxy :: Proxy t)

cast :: (Typeable a, Typeable b) => a -> Maybe b
cast x = (\y -> if typeOf x == typeOf y then Just y else Nothing) (primCoerce x)

eqT :: forall a b. (Typeable a, Typeable b) => Maybe (a :~: b)
eqT = coerceIfSame (Proxy :: Proxy a) (Proxy :: Proxy b) (Refl :: a :~: a)

gcast :: forall a b c. (Typeable a, Typeable b) => c a -> Maybe (c b)
gcast = coerceIfSame (Proxy :: Proxy a) (Proxy :: Proxy b)

gcast1 :: forall c t t' a. (Typeable t, Typeable t') => c (t a) -> Maybe (c (t' a))
gcast1 = coerceIfSame (Proxy :: Proxy t) (Proxy :: Proxy t')

gcast2 :: forall c t t' a b. (Typeable t, Typeable t') => c (t a b) -> Maybe (c (t' a b))
gcast2 = coerceIfSame (Proxy :: Proxy t) (Proxy :: Proxy t')

coerceIfSame :: (Typeable a, Typeable b) => Proxy a -> Proxy b -> x -> Maybe y
coerceIfSame a b x = if typeRep a == typeRep b then Just (primCoerce x) else Nothing
