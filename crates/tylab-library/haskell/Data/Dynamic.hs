-- Values whose type is checked when the program runs.
module Data.Dynamic (Dynamic, Typeable, toDyn, fromDyn, fromDynamic, dynApply, dynApp, dynTypeRep) where

import Control.Exception (Exception)
import Data.Maybe (fromMaybe)
import Data.Typeable
import Tylab.Prim (Opaque, TypeRep (..), primCoerce)

data Dynamic = Dynamic TypeRep Opaque

instance Show Dynamic where
  showsPrec _ value = showString "<<" . shows (dynTypeRep value) . showString ">>"

instance Exception Dynamic

toDyn :: Typeable a => a -> Dynamic
toDyn x = Dynamic (typeOf x) (primCoerce x)

fromDyn :: Typeable a => Dynamic -> a -> a
fromDyn value fallback = fromMaybe fallback (fromDynamic value)

fromDynamic :: Typeable a => Dynamic -> Maybe a
fromDynamic (Dynamic held x) = (\y -> if typeOf y == held then Just y else Nothing) (primCoerce x)

dynApply :: Dynamic -> Dynamic -> Maybe Dynamic
dynApply (Dynamic (TypeRep "->" [from, to]) f) (Dynamic held x)
  | from == held = Just (Dynamic to (primCoerce f x))
dynApply _ _ = Nothing

dynApp :: Dynamic -> Dynamic -> Dynamic
dynApp f x = fromMaybe (errorWithoutStackTrace message) (dynApply f x)
  where
    message = "Type error in dynamic application.\nCan't apply function " ++ show f ++ " to argument " ++ show x

dynTypeRep :: Dynamic -> TypeRep
dynTypeRep (Dynamic held _) = held
