{-# LANGUAGE DeriveGeneric, DeriveDataTypeable, DeriveLift, DeriveAnyClass, DefaultSignatures #-}
{-# LANGUAGE FlexibleContexts, FlexibleInstances, TypeOperators, ScopedTypeVariables #-}
-- Derived descriptions of types: `Generic`, `Generic1`, `Data` and `Lift`.
module Generics where

import Data.Data (Data, cast, constrFields, dataTypeConstrs, dataTypeOf, fromConstrB, gmapQ, gmapT, toConstr)
import qualified Data.Data as Data
import Data.Maybe
import GHC.Generics
import Language.Haskell.TH.Syntax (Lift (..), runQ)

infixr 4 :&

data Item a = Blank | Item { count :: !Int, what :: a } | a :& Item a
  deriving (Show, Generic, Generic1, Data, Lift, Names)

class Names a where
  names :: a -> [String]
  default names :: (Generic a, GNames (Rep a)) => a -> [String]
  names = gnames . from

instance Names Int where names n = [show n]
instance Names Bool

class GNames f where gnames :: f p -> [String]
instance GNames U1 where gnames _ = []
instance Names c => GNames (K1 i c) where gnames = names . unK1
instance (GNames f, GNames g) => GNames (f :*: g) where gnames (a :*: b) = gnames a ++ gnames b
instance (GNames f, GNames g) => GNames (f :+: g) where
  gnames (L1 a) = gnames a
  gnames (R1 b) = gnames b
instance (Datatype d, GNames f) => GNames (D1 d f) where gnames m = datatypeName m : gnames (unM1 m)
instance (Constructor c, GNames f) => GNames (C1 c f) where
  gnames m = (conName m ++ " " ++ show (conFixity m)) : gnames (unM1 m)
instance (Selector s, GNames f) => GNames (S1 s f) where
  gnames m = [selName m ++ ['!' | selDecidedStrictness m /= DecidedLazy] | selName m /= ""] ++ gnames (unM1 m)

-- expect auto|w|top record = ["Item","Item Prefix","count!","2","what","Bool","True Prefix"]
record = names (Item 2 True)

-- expect auto|w|top operator = ["Item",":& Infix RightAssociative 4","1","Item","Blank Prefix"]
operator = names ((1 :: Int) :& Blank)

-- expect auto|w|top functions rejected
functions = names (Item 1 not)

data Rose a = Rose a [Rose a] (Maybe [a]) deriving (Show, Generic1)

instance Functor Rose where
  fmap f = to1 . fmap f . from1

-- expect auto|w|top roses = Rose 2 [Rose 3 [] Nothing] (Just [4])
roses = fmap (+ 1) (Rose 1 [Rose 2 [] Nothing] (Just [3]))

-- expect w|top everywhere unsupported
everywhere :: Data a => (Int -> Int) -> a -> a
everywhere f x = fromMaybe (gmapT (everywhere f) x) (cast x >>= cast . f)

-- expect auto doubled = [Just 2 :& Item {count = 4, what = Just 6}]
doubled = everywhere (* 2) [Just (1 :: Int) :& Item 2 (Just 3)]

-- expect auto labels = [("Blank",[]),("Item",["count","what"]),(":&",[])]
labels = [(show c, constrFields c) | c <- dataTypeConstrs (dataTypeOf (Item 1 'x'))]

-- expect auto children = ['x',Blank]
-- expect w|top children unsupported
children = gmapQ toConstr ('x' :& Blank)

-- expect auto rebuilt = Just 7
-- expect w|top rebuilt unsupported
rebuilt = fromConstrB (Data.fromConstr (toConstr (7 :: Int))) (toConstr (Just ())) :: Maybe Int

newtype Query a = Query (a -> Int)

-- expect auto dispatched = (Just 2,Nothing)
dispatched = (sizeOfList "ab", sizeOfList (Just 'a'))

-- expect w|top sizeOfList unsupported
sizeOfList :: Data a => a -> Maybe Int
sizeOfList x = fmap (\(Query size) -> size x) (Data.dataCast1 lengths)
  where
    lengths :: Query [d]
    lengths = Query length

-- expect auto lifted = AppE (AppE (ConE Generics.:&) (LitE (CharL 'x'))) (ConE Generics.Blank)
lifted = runQ (lift ('x' :& Blank))

-- expect auto|w|top Contrary reports C0106
newtype Contrary a = Contrary (a -> Int) deriving Generic1
