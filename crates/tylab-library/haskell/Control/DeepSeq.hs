{-# LANGUAGE DefaultSignatures, FlexibleContexts, TypeOperators #-}
-- Evaluating all of a value.
module Control.DeepSeq
  ( NFData (..), NFData1 (..), NFData2 (..), deepseq, force, ($!!), (<$!!>), rwhnf, rnf1, rnf2
  ) where

import Control.Applicative (Const (..), ZipList (..))
import Control.Exception (MaskingState)
import Data.Array (Array, bounds)
import Data.Complex
import Data.Fixed (Fixed)
import Data.Functor.Compose (Compose (..))
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.Graph (SCC)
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
import Data.Typeable
import Data.Unique (Unique)
import Data.Version
import Data.Void
import Data.Word
import GHC.Generics
import GHC.Stack
import Numeric.Natural
import System.Exit (ExitCode (..))
import Tylab.Prim (Ratio (..))

infixr 0 `deepseq`, $!!
infixl 4 <$!!>

class NFData a where
  rnf :: a -> ()
  default rnf :: (Generic a, Parts (Rep a)) => a -> ()
  rnf x = x `seq` forceParts (from x)

class NFData1 f where
  liftRnf :: (a -> ()) -> f a -> ()

class NFData2 p where
  liftRnf2 :: (a -> ()) -> (b -> ()) -> p a b -> ()

rwhnf :: a -> ()
rwhnf x = x `seq` ()

rnf1 :: (NFData1 f, NFData a) => f a -> ()
rnf1 = liftRnf rnf

rnf2 :: (NFData2 p, NFData a, NFData b) => p a b -> ()
rnf2 = liftRnf2 rnf rnf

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

instance NFData (a :~: b) where
  rnf = rwhnf

instance NFData (a :~~: b) where
  rnf = rwhnf

instance NFData MaskingState where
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

instance NFData TyCon where
  rnf = rnfTyCon

instance NFData TypeRep where
  rnf = rnfTypeRep

instance NFData CallStack where
  rnf = rnf . getCallStack

instance NFData SrcLoc where
  rnf place = rnf (show place)

instance NFData ExitCode where
  rnf code = rnf (show code)

instance NFData Version where
  rnf (Version branch tags) = rnf (branch, tags)

instance (NFData a, NFData b) => NFData (Either a b) where
  rnf = either rnf rnf

instance (NFData i, NFData e) => NFData (Array i e) where
  rnf array = bounds array `deepseq` each rnf array

instance (NFData k, NFData a) => NFData (Map.Map k a) where
  rnf = rnf . Map.toList

-- More containers of one kind of element

instance NFData1 ZipList where
  liftRnf = each

instance NFData1 Dual where
  liftRnf = each

instance NFData1 First where
  liftRnf = each

instance NFData1 Last where
  liftRnf = each

instance NFData1 Sum where
  liftRnf = each

instance NFData1 Product where
  liftRnf = each

instance NFData1 Down where
  liftRnf = each

instance NFData1 Semigroup.Min where
  liftRnf = each

instance NFData1 Semigroup.Max where
  liftRnf = each

instance NFData1 Semigroup.First where
  liftRnf = each

instance NFData1 Semigroup.Last where
  liftRnf = each

instance NFData1 Semigroup.Option where
  liftRnf = each

instance NFData1 Semigroup.WrappedMonoid where
  liftRnf f = f . Semigroup.unwrapMonoid

instance NFData1 Ratio where
  liftRnf f (a :% b) = f a `seq` f b

instance NFData1 Proxy where
  liftRnf _ = rwhnf

instance NFData1 Fixed where
  liftRnf _ = rwhnf

instance NFData1 IORef where
  liftRnf _ = rwhnf

instance NFData1 (STRef s) where
  liftRnf _ = rwhnf

instance NFData1 ((:~:) a) where
  liftRnf _ = rwhnf

instance NFData1 ((:~~:) a) where
  liftRnf _ = rwhnf

instance (NFData1 f, NFData1 g) => NFData1 (Compose f g) where
  liftRnf f = liftRnf (liftRnf f) . getCompose

instance (NFData1 f, NFData1 g) => NFData1 (Functor.Product f g) where
  liftRnf f (Functor.Pair a b) = liftRnf f a `seq` liftRnf f b

instance (NFData1 f, NFData1 g) => NFData1 (Functor.Sum f g) where
  liftRnf f (Functor.InL a) = liftRnf f a
  liftRnf f (Functor.InR b) = liftRnf f b

instance NFData a => NFData (Semigroup.First a) where
  rnf = rnf1

instance NFData a => NFData (Semigroup.Last a) where
  rnf = rnf1

instance NFData a => NFData (Semigroup.Option a) where
  rnf = rnf1

instance NFData a => NFData (Semigroup.WrappedMonoid a) where
  rnf = rnf1

instance NFData a => NFData (SCC a) where
  rnf = each rnf

instance (NFData1 f, NFData1 g, NFData a) => NFData (Compose f g a) where
  rnf = rnf1

instance (NFData1 f, NFData1 g, NFData a) => NFData (Functor.Product f g a) where
  rnf = rnf1

instance (NFData1 f, NFData1 g, NFData a) => NFData (Functor.Sum f g a) where
  rnf = rnf1

-- Containers of two kinds of element

instance NFData2 Either where
  liftRnf2 = either

instance NFData2 Const where
  liftRnf2 f _ = f . getConst

instance NFData2 Semigroup.Arg where
  liftRnf2 f g (Semigroup.Arg a b) = f a `seq` g b

instance NFData2 Array where
  liftRnf2 f g array = liftRnf2 f f (bounds array) `seq` each g array

instance NFData2 STRef where
  liftRnf2 _ _ = rwhnf

instance NFData2 (:~:) where
  liftRnf2 _ _ = rwhnf

instance NFData2 (:~~:) where
  liftRnf2 _ _ = rwhnf

instance NFData a => NFData1 (Either a) where
  liftRnf = liftRnf2 rnf

instance NFData a => NFData1 (Const a) where
  liftRnf = liftRnf2 rnf

instance NFData a => NFData1 (Semigroup.Arg a) where
  liftRnf = liftRnf2 rnf

instance NFData a => NFData1 (Array a) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b) => NFData (Semigroup.Arg a b) where
  rnf = rnf2

-- Tuples

instance NFData2 (,) where
  liftRnf2 f g (x, y) = f x `seq` g y

instance NFData a => NFData1 ((,) a) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b) => NFData (a, b) where
  rnf = rnf2

instance NFData a => NFData2 ((,,) a) where
  liftRnf2 f g (a, x, y) = rnf a `seq` f x `seq` g y

instance (NFData a, NFData b) => NFData1 ((,,) a b) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c) => NFData (a, b, c) where
  rnf = rnf2

instance (NFData a, NFData b) => NFData2 ((,,,) a b) where
  liftRnf2 f g (a, b, x, y) = rnf (a, b) `seq` f x `seq` g y

instance (NFData a, NFData b, NFData c) => NFData1 ((,,,) a b c) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d) => NFData (a, b, c, d) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c) => NFData2 ((,,,,) a b c) where
  liftRnf2 f g (a, b, c, x, y) = rnf (a, b, c) `seq` f x `seq` g y

instance (NFData a, NFData b, NFData c, NFData d) => NFData1 ((,,,,) a b c d) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData (a, b, c, d, e) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d) => NFData2 ((,,,,,) a b c d) where
  liftRnf2 f g (a, b, c, d, x, y) = rnf (a, b, c, d) `seq` f x `seq` g y

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData1 ((,,,,,) a b c d e) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData h)
    => NFData (a, b, c, d, e, h) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e) => NFData2 ((,,,,,,) a b c d e) where
  liftRnf2 f g (a, b, c, d, e, x, y) = rnf (a, b, c, d, e) `seq` f x `seq` g y

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData h)
    => NFData1 ((,,,,,,) a b c d e h) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData h, NFData i)
    => NFData (a, b, c, d, e, h, i) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData h)
    => NFData2 ((,,,,,,,) a b c d e h) where
  liftRnf2 f g (a, b, c, d, e, h, x, y) = rnf (a, b, c, d, e, h) `seq` f x `seq` g y

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData h, NFData i)
    => NFData1 ((,,,,,,,) a b c d e h i) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData h, NFData i, NFData j)
    => NFData (a, b, c, d, e, h, i, j) where
  rnf = rnf2

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData h, NFData i)
    => NFData2 ((,,,,,,,,) a b c d e h i) where
  liftRnf2 f g (a, b, c, d, e, h, i, x, y) = rnf (a, b, c, d, e, h, i) `seq` f x `seq` g y

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData h, NFData i, NFData j)
    => NFData1 ((,,,,,,,,) a b c d e h i j) where
  liftRnf = liftRnf2 rnf

instance (NFData a, NFData b, NFData c, NFData d, NFData e, NFData h, NFData i, NFData j, NFData k)
    => NFData (a, b, c, d, e, h, i, j, k) where
  rnf = rnf2
