{-# LANGUAGE DefaultSignatures, FlexibleContexts, TypeOperators #-}
-- Evaluating all of a value.
module Control.DeepSeq (NFData (..), NFData1 (..), deepseq, force, ($!!), (<$!!>), rwhnf, rnf1) where

import Control.Applicative (Const (..), ZipList (..))
import Data.Array (Array, bounds)
import Data.Complex
import Data.Fixed (Fixed)
import Data.Functor.Identity
import Data.IORef (IORef)
import Data.Int
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List.NonEmpty (NonEmpty)
import qualified Data.Map as Map
import Data.Monoid
import Data.Ord (Down (..))
import Data.Proxy
import Data.Ratio
import Data.STRef (STRef)
import qualified Data.Semigroup as Semigroup
import Data.Sequence (Seq)
import qualified Data.Set as Set
import qualified Data.Text as Text
import qualified Data.Text.Lazy as Lazy
import Data.Tree (Tree)
import Data.Unique (Unique)
import Data.Version
import Data.Void
import Data.Word
import GHC.Generics
import Numeric.Natural

infixr 0 `deepseq`, $!!
infixl 4 <$!!>

class NFData a where
  rnf :: a -> ()
  default rnf :: (Generic a, Parts (Rep a)) => a -> ()
  rnf x = x `seq` forceParts (from x)

class NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()

rwhnf :: a -> ()
rwhnf x = x `seq` ()

rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 = liftRnf rnf

deepseq :: NFData a => a -> b -> b
deepseq x y = rnf x `seq` y

force :: NFData a => a -> a
force x = x `deepseq` x

($!!) :: NFData a => (a -> b) -> a -> b
f $!! x = x `deepseq` f x

(<$!!>) :: (Monad m, NFData b) => (a -> b) -> m a -> m b
f <$!!> m = m >>= \x -> return $!! f x

each :: Foldable t => (a -> ()) -> t a -> ()
each evaluate = foldr (seq . evaluate) ()

-- The generic form of a value.
class Parts f where
  forceParts :: f p -> ()

instance Parts V1 where
  forceParts = rwhnf

instance Parts U1 where
  forceParts = rwhnf

instance NFData c => Parts (K1 i c) where
  forceParts = rnf . unK1

instance Parts f => Parts (M1 i c f) where
  forceParts = forceParts . unM1

instance (Parts f, Parts g) => Parts (f :+: g) where
  forceParts (L1 left) = forceParts left
  forceParts (R1 right) = forceParts right

instance (Parts f, Parts g) => Parts (f :*: g) where
  forceParts (left :*: right) = forceParts left `seq` forceParts right

-- Values that are whole once they are evaluated at all.

instance NFData Int where
  rnf = rwhnf

instance NFData Word where
  rnf = rwhnf

instance NFData Integer where
  rnf = rwhnf

instance NFData Float where
  rnf = rwhnf

instance NFData Double where
  rnf = rwhnf

instance NFData Char where
  rnf = rwhnf

instance NFData Bool where
  rnf = rwhnf

instance NFData Ordering where
  rnf = rwhnf

instance NFData () where
  rnf = rwhnf

instance NFData Int8 where
  rnf = rwhnf

instance NFData Int16 where
  rnf = rwhnf

instance NFData Int32 where
  rnf = rwhnf

instance NFData Int64 where
  rnf = rwhnf

instance NFData Word8 where
  rnf = rwhnf

instance NFData Word16 where
  rnf = rwhnf

instance NFData Word32 where
  rnf = rwhnf

instance NFData Word64 where
  rnf = rwhnf

instance NFData Natural where
  rnf = rwhnf

instance NFData Void where
  rnf = rwhnf

instance NFData Text.Text where
  rnf = rwhnf

instance NFData All where
  rnf = rwhnf

instance NFData Any where
  rnf = rwhnf

instance NFData Unique where
  rnf = rwhnf

instance NFData (a -> b) where
  rnf = rwhnf

instance NFData (IORef a) where
  rnf = rwhnf

instance NFData (STRef s a) where
  rnf = rwhnf

instance NFData (Proxy a) where
  rnf = rwhnf

instance NFData (Fixed a) where
  rnf = rwhnf

-- Containers

instance NFData1 [] where
  liftRnf = each

instance NFData1 Maybe where
  liftRnf = each

instance NFData1 NonEmpty where
  liftRnf = each

instance NFData1 Identity where
  liftRnf = each

instance NFData a => NFData [a] where
  rnf = each rnf

instance NFData a => NFData (Maybe a) where
  rnf = each rnf

instance NFData a => NFData (NonEmpty a) where
  rnf = each rnf

instance NFData a => NFData (Set.Set a) where
  rnf = each rnf

instance NFData a => NFData (Identity a) where
  rnf = rnf . runIdentity

instance NFData a => NFData (ZipList a) where
  rnf = rnf . getZipList

instance NFData a => NFData (Down a) where
  rnf = rnf . getDown

instance NFData a => NFData (Sum a) where
  rnf = rnf . getSum

instance NFData a => NFData (Product a) where
  rnf = rnf . getProduct

instance NFData a => NFData (Dual a) where
  rnf = rnf . getDual

instance NFData a => NFData (First a) where
  rnf = rnf . getFirst

instance NFData a => NFData (Last a) where
  rnf = rnf . getLast

instance NFData a => NFData (Semigroup.Min a) where
  rnf = rnf . Semigroup.getMin

instance NFData a => NFData (Semigroup.Max a) where
  rnf = rnf . Semigroup.getMax

instance NFData a => NFData (Const a b) where
  rnf = rnf . getConst

instance NFData a => NFData (Ratio a) where
  rnf r = rnf (numerator r, denominator r)

instance NFData a => NFData (Complex a) where
  rnf (real :+ imaginary) = rnf (real, imaginary)

instance NFData a => NFData (IntMap.IntMap a) where
  rnf = each rnf

instance NFData a => NFData (Seq a) where
  rnf = each rnf

instance NFData a => NFData (Tree a) where
  rnf = each rnf

instance NFData IntSet.IntSet where
  rnf = rwhnf

instance NFData Lazy.Text where
  rnf = rnf . Lazy.unpack

instance NFData Version where
  rnf (Version branch tags) = rnf (branch, tags)

instance (NFData a, NFData b) => NFData (Either a b) where
  rnf = either rnf rnf

instance (NFData i, NFData e) => NFData (Array i e) where
  rnf array = bounds array `deepseq` each rnf array

instance (NFData k, NFData a) => NFData (Map.Map k a) where
  rnf = rnf . Map.toList

instance (NFData a, NFData b) => NFData (a, b) where
  rnf (a, b) = a `deepseq` rnf b

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf (a, b, c) = a `deepseq` b `deepseq` rnf c

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf (a, b, c, d) = a `deepseq` b `deepseq` c `deepseq` rnf d

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf (a, b, c, d, e) = a `deepseq` b `deepseq` c `deepseq` d `deepseq` rnf e

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f) => NFData (a, b, c, d, e, f) where
  rnf (a, b, c, d, e, f) = a `deepseq` b `deepseq` c `deepseq` d `deepseq` e `deepseq` rnf f

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData f, NFData g) => NFData (a, b, c, d, e, f, g) where
  rnf (a, b, c, d, e, f, g) = a `deepseq` b `deepseq` c `deepseq` d `deepseq` e `deepseq` f `deepseq` rnf g
