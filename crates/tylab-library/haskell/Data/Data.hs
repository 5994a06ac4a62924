{-# LANGUAGE RankNTypes, ScopedTypeVariables, StandaloneDeriving, DeriveDataTypeable #-}
{-# LANGUAGE FlexibleContexts, GADTs, PolyKinds, TypeOperators, UndecidableInstances #-}
-- Folding and unfolding the fields of any type, and descriptions of its constructors
-- (Lämmel and Peyton Jones, "Scrap Your Boilerplate").
module Data.Data
  ( module Data.Typeable, Data (..), DataType, DataRep (..), Constr, ConstrRep (..), ConIndex
  , Fixity (..), mkDataType, mkIntType, mkFloatType, mkCharType, mkNoRepType, dataTypeName
  , dataTypeRep, repConstr, isAlgType, dataTypeConstrs, indexConstr, maxConstrIndex, isNorepType
  , mkConstr, mkIntegralConstr, mkRealConstr, mkCharConstr, constrType, constrRep, constrFields
  , constrFixity, constrIndex, showConstr, readConstr, tyconUQname, tyconModule, fromConstr
  , fromConstrB, fromConstrM
  ) where

import Control.Applicative
import Control.Monad
import Data.Array
import Data.Complex
import Data.Fixed (Fixed (..))
import Data.Functor.Compose (Compose (..))
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.Graph (SCC (..), Tree (..))
import Data.Int
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.Map as Map
import Data.Maybe
import Data.Monoid
import Data.Ord
import Data.Ratio
import qualified Data.Semigroup as Semigroup
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import qualified Data.Text as Text
import qualified Data.Text.Lazy as Lazy
import Data.Typeable
import Data.Version (Version (..))
import Data.Void
import Data.Word
import qualified GHC.Generics as G
import Numeric.Natural (Natural)
import Text.Read (readMaybe)

class Typeable a => Data a where
  gfoldl
    :: (forall d b. Data d => c (d -> b) -> d -> c b) -> (forall g. g -> c g) -> a -> c a
  gunfold
    :: (forall b r. Data b => c (b -> r) -> c r) -> (forall r. r -> c r) -> Constr -> c a
  toConstr :: a -> Constr
  dataTypeOf :: a -> DataType
  dataCast1 :: Typeable t => (forall d. Data d => c (t d)) -> Maybe (c a)
  dataCast2 :: Typeable t => (forall d e. (Data d, Data e) => c (t d e)) -> Maybe (c a)
  gmapT :: (forall b. Data b => b -> b) -> a -> a
  gmapQl :: (r -> r' -> r) -> r -> (forall d. Data d => d -> r') -> a -> r
  gmapQr :: (r' -> r -> r) -> r -> (forall d. Data d => d -> r') -> a -> r
  gmapQ :: (forall d. Data d => d -> u) -> a -> [u]
  gmapQi :: Int -> (forall d. Data d => d -> u) -> a -> u
  gmapM :: Monad m => (forall d. Data d => d -> m d) -> a -> m a
  gmapMp :: MonadPlus m => (forall d. Data d => d -> m d) -> a -> m a
  gmapMo :: MonadPlus m => (forall d. Data d => d -> m d) -> a -> m a
  gfoldl _ z = z
  dataCast1 _ = Nothing
  dataCast2 _ = Nothing
  gmapT f x = runIdentity (gfoldl (\rest y -> rest <*> Identity (f y)) Identity x)
  gmapQl combine start f x = foldl combine start (gmapQ f x)
  gmapQr combine end f x = foldr combine end (gmapQ f x)
  gmapQ f x = reverse (getConst (gfoldl (\(Const done) y -> Const (f y : done)) (\_ -> Const []) x))
  gmapQi position f x = gmapQ f x !! position
  gmapM f x = gfoldl (\rest y -> rest `ap` f y) return x
  gmapMp f x = changed (gfoldl (\rest y -> attempt (const True) rest (f y) y) unchanged x)
  gmapMo f x = changed (gfoldl (\rest y -> attempt not rest (f y) y) unchanged x)

-- A value that is being rebuilt, and whether a field of it has been changed yet.
newtype Changing m a = Changing (m (a, Bool))

unchanged :: Monad m => a -> Changing m a
unchanged x = Changing (return (x, False))

attempt :: MonadPlus m => (Bool -> Bool) -> Changing m (d -> b) -> m d -> d -> Changing m b
attempt mayChange (Changing earlier) new old = Changing $ earlier >>= \(build, already) ->
  let kept = return (build old, already)
  in if mayChange already then fmap (\y -> (build y, True)) new `mplus` kept else kept

changed :: MonadPlus m => Changing m a -> m a
changed (Changing m) = m >>= \(x, already) -> if already then return x else mzero

fromConstr :: Data a => Constr -> a
fromConstr constructor = fromConstrB (error "Data.Data.fromConstr") constructor

fromConstrB :: Data a => (forall d. Data d => d) -> Constr -> a
fromConstrB field constructor =
  runIdentity (gunfold (\rest -> rest <*> Identity field) Identity constructor)

fromConstrM :: (Monad m, Data a) => (forall d. Data d => m d) -> Constr -> m a
fromConstrM field constructor = gunfold (\rest -> rest `ap` field) return constructor

-- Descriptions of types

data DataType = DataType { tycon :: String, datarep :: DataRep }
  deriving Show

data DataRep = AlgRep [Constr] | IntRep | FloatRep | CharRep | NoRep
  deriving (Eq, Show)

mkDataType :: String -> [Constr] -> DataType
mkDataType name constructors = DataType name (AlgRep constructors)

mkIntType, mkFloatType, mkCharType, mkNoRepType :: String -> DataType
mkIntType name = DataType name IntRep
mkFloatType name = DataType name FloatRep
mkCharType name = DataType name CharRep
mkNoRepType name = DataType name NoRep

dataTypeName :: DataType -> String
dataTypeName = tycon

dataTypeRep :: DataType -> DataRep
dataTypeRep = datarep

isAlgType :: DataType -> Bool
isAlgType (DataType _ (AlgRep _)) = True
isAlgType _ = False

isNorepType :: DataType -> Bool
isNorepType described = datarep described == NoRep

dataTypeConstrs :: DataType -> [Constr]
dataTypeConstrs (DataType _ (AlgRep constructors)) = constructors
dataTypeConstrs described = error ("Data.Data: " ++ tycon described ++ " is not an algebraic type")

indexConstr :: DataType -> ConIndex -> Constr
indexConstr described position = dataTypeConstrs described !! (position - 1)

maxConstrIndex :: DataType -> ConIndex
maxConstrIndex = length . dataTypeConstrs

tyconUQname :: String -> String
tyconUQname name = case break (== '.') name of
  (_, _ : rest) -> tyconUQname rest
  _ -> name

tyconModule :: String -> String
tyconModule name = take (length name - length (tyconUQname name) - 1) name

-- Descriptions of constructors

data Constr = Constr ConstrRep String [String] Fixity DataType

data ConstrRep = AlgConstr ConIndex | IntConstr Integer | FloatConstr Rational | CharConstr Char
  deriving (Eq, Show)

type ConIndex = Int

data Fixity = Prefix | Infix
  deriving (Eq, Show)

instance Eq Constr where
  a == b = constrRep a == constrRep b

instance Show Constr where
  show = showConstr

-- A constructor learns its position from its type, which lists it.
mkConstr :: DataType -> String -> [String] -> Fixity -> Constr
mkConstr described name labels fixity = Constr (AlgConstr position) name labels fixity described
  where
    position = 1 + length (takeWhile ((/= name) . showConstr) (dataTypeConstrs described))

constant :: DataRep -> DataType -> ConstrRep -> String -> Constr
constant expected described value text
  | datarep described == expected = Constr value text [] Prefix described
  | otherwise = error ("Data.Data: " ++ text ++ " is no value of " ++ tycon described)

mkIntegralConstr :: (Integral a, Show a) => DataType -> a -> Constr
mkIntegralConstr described n = constant IntRep described (IntConstr (toInteger n)) (show n)

mkRealConstr :: (Real a, Show a) => DataType -> a -> Constr
mkRealConstr described x = constant FloatRep described (FloatConstr (toRational x)) (show x)

mkCharConstr :: DataType -> Char -> Constr
mkCharConstr described c = constant CharRep described (CharConstr c) (show c)

constrRep :: Constr -> ConstrRep
constrRep (Constr value _ _ _ _) = value

showConstr :: Constr -> String
showConstr (Constr _ text _ _ _) = text

constrFields :: Constr -> [String]
constrFields (Constr _ _ labels _ _) = labels

constrFixity :: Constr -> Fixity
constrFixity (Constr _ _ _ fixity _) = fixity

constrType :: Constr -> DataType
constrType (Constr _ _ _ _ described) = described

constrIndex :: Constr -> ConIndex
constrIndex constructor = case constrRep constructor of
  AlgConstr position -> position
  _ -> notOfType constructor

repConstr :: DataType -> ConstrRep -> Constr
repConstr described value = case value of
  AlgConstr position -> indexConstr described position
  IntConstr n -> mkIntegralConstr described n
  FloatConstr x -> mkRealConstr described x
  CharConstr c -> mkCharConstr described c

readConstr :: DataType -> String -> Maybe Constr
readConstr described text = case datarep described of
  AlgRep constructors -> listToMaybe (filter ((== text) . showConstr) constructors)
  IntRep -> fmap (mkIntegralConstr described) (readMaybe text :: Maybe Integer)
  FloatRep -> fmap (mkRealConstr described) (readMaybe text :: Maybe Double)
  CharRep -> fmap (mkCharConstr described) (readMaybe text)
  NoRep -> Nothing

notOfType :: Constr -> a
notOfType constructor = error ("Data.Data: " ++ show constructor ++ " belongs to another type")

-- What derived instances call

derivedDataType :: String -> [(String, [String], Bool)] -> DataType
derivedDataType name constructors = described
  where
    described = mkDataType name (zipWith describe [1 ..] constructors)
    describe position (text, labels, isOperator) =
      Constr (AlgConstr position) text labels (if isOperator then Infix else Prefix) described

chooseByConstr :: [a] -> Constr -> a
chooseByConstr choices constructor = case drop (constrIndex constructor - 1) choices of
  choice : _ -> choice
  [] -> notOfType constructor

-- Numbers and characters

integralOf :: Num a => Constr -> a
integralOf constructor = case constrRep constructor of
  IntConstr n -> fromInteger n
  _ -> notOfType constructor

fractionalOf :: Fractional a => Constr -> a
fractionalOf constructor = case constrRep constructor of
  FloatConstr x -> fromRational x
  _ -> notOfType constructor

instance Data Char where
  gunfold _ z constructor = case constrRep constructor of
    CharConstr c -> z c
    _ -> notOfType constructor
  toConstr c = mkCharConstr (dataTypeOf c) c
  dataTypeOf _ = mkCharType "Prelude.Char"

instance Data Float where
  gunfold _ z = z . fractionalOf
  toConstr x = mkRealConstr (dataTypeOf x) x
  dataTypeOf _ = mkFloatType "Prelude.Float"

instance Data Double where
  gunfold _ z = z . fractionalOf
  toConstr x = mkRealConstr (dataTypeOf x) x
  dataTypeOf _ = mkFloatType "Prelude.Double"

instance Data Int where
  gunfold _ z = z . integralOf
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Prelude.Int"

instance Data Integer where
  gunfold _ z = z . integralOf
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Prelude.Integer"

instance Data Natural where
  gunfold _ z = z . integralOf
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Numeric.Natural.Natural"

instance Data Word where
  gunfold _ z = z . integralOf
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Prelude.Word"

instance Data Int8 where
  gunfold _ z = z . integralOf
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Data.Int.Int8"

instance Data Int16 where
  gunfold _ z = z . integralOf
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Data.Int.Int16"

instance Data Int32 where
  gunfold _ z = z . integralOf
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Data.Int.Int32"

instance Data Int64 where
  gunfold _ z = z . integralOf
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Data.Int.Int64"

instance Data Word8 where
  gunfold _ z = z . integralOf
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Data.Word.Word8"

instance Data Word16 where
  gunfold _ z = z . integralOf
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Data.Word.Word16"

instance Data Word32 where
  gunfold _ z = z . integralOf
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Data.Word.Word32"

instance Data Word64 where
  gunfold _ z = z . integralOf
  toConstr n = mkIntegralConstr (dataTypeOf n) n
  dataTypeOf _ = mkIntType "Data.Word.Word64"

-- Abstract types pass for the function that builds them.

builtBy :: String -> String -> DataType
builtBy name function = derivedDataType name [(function, [], False)]

onlyConstr :: Data a => a -> Constr
onlyConstr x = indexConstr (dataTypeOf x) 1

instance (Data a, Integral a) => Data (Ratio a) where
  gfoldl k z x = k (k (z (%)) (numerator x)) (denominator x)
  gunfold k z _ = k (k (z (%)))
  toConstr = onlyConstr
  dataTypeOf _ = derivedDataType "GHC.Real.Ratio" [(":%", [], True)]

instance (Data i, Data e, Ix i) => Data (Array i e) where
  gfoldl k z x = k (k (z listArray) (bounds x)) (elems x)
  gunfold k z _ = k (k (z listArray))
  toConstr = onlyConstr
  dataTypeOf _ = builtBy "Data.Array.Array" "listArray"

instance (Data key, Data a, Ord key) => Data (Map.Map key a) where
  gfoldl k z x = k (z Map.fromList) (Map.toList x)
  gunfold k z _ = k (z Map.fromList)
  toConstr = onlyConstr
  dataTypeOf _ = builtBy "Data.Map.Internal.Map" "fromList"

instance (Data a, Ord a) => Data (Set.Set a) where
  gfoldl k z x = k (z Set.fromList) (Set.toList x)
  gunfold k z _ = k (z Set.fromList)
  toConstr = onlyConstr
  dataTypeOf _ = builtBy "Data.Set.Internal.Set" "fromList"

instance Data a => Data (IntMap.IntMap a) where
  gfoldl k z x = k (z IntMap.fromList) (IntMap.toList x)
  gunfold k z _ = k (z IntMap.fromList)
  toConstr = onlyConstr
  dataTypeOf _ = builtBy "Data.IntMap.Internal.IntMap" "fromList"

instance Data IntSet.IntSet where
  gfoldl k z x = k (z IntSet.fromList) (IntSet.toList x)
  gunfold k z _ = k (z IntSet.fromList)
  toConstr = onlyConstr
  dataTypeOf _ = builtBy "Data.IntSet.Internal.IntSet" "fromList"

instance Data a => Data (Seq.Seq a) where
  gfoldl k z x = k (z Seq.fromList) (foldr (:) [] x)
  gunfold k z _ = k (z Seq.fromList)
  toConstr = onlyConstr
  dataTypeOf _ = builtBy "Data.Sequence.Seq" "fromList"

instance Data Text.Text where
  gfoldl k z x = k (z Text.pack) (Text.unpack x)
  gunfold k z _ = k (z Text.pack)
  toConstr = onlyConstr
  dataTypeOf _ = builtBy "Data.Text.Text" "pack"

instance Data Lazy.Text where
  gfoldl k z x = k (z Lazy.pack) (Lazy.unpack x)
  gunfold k z _ = k (z Lazy.pack)
  toConstr = onlyConstr
  dataTypeOf _ = builtBy "Data.Text.Lazy.Text" "pack"

-- Algebraic types

instance (a ~ b, Data a) => Data (a :~: b) where
  gunfold _ z _ = z Refl
  toConstr = onlyConstr
  dataTypeOf _ = builtBy "Data.Type.Equality.:~:" "Refl"

instance Data a => Data [a] where
  gfoldl _ z [] = z []
  gfoldl k z (x : xs) = k (k (z (:)) x) xs
  gunfold k z = chooseByConstr [z [], k (k (z (:)))]
  dataCast1 f = gcast1 f
  toConstr xs = indexConstr (dataTypeOf xs) (if null xs then 1 else 2)
  dataTypeOf _ = derivedDataType "Prelude.[]" [("[]", [], False), ("(:)", [], True)]

deriving instance Data ()
deriving instance Data Bool
deriving instance Data Ordering
deriving instance Data All
deriving instance Data Any
deriving instance Data Void
deriving instance Data a => Data (Maybe a)
deriving instance Data a => Data (NonEmpty a)
deriving instance Data a => Data (Identity a)
deriving instance Data a => Data (Complex a)
deriving instance Data a => Data (Down a)
deriving instance Data a => Data (Dual a)
deriving instance Data a => Data (Sum a)
deriving instance Data a => Data (Product a)
deriving instance Data a => Data (First a)
deriving instance Data a => Data (Last a)
deriving instance Data a => Data (Proxy a)
deriving instance Data a => Data (ZipList a)
deriving instance Data a => Data (Semigroup.Min a)
deriving instance Data a => Data (Semigroup.Max a)
deriving instance Data a => Data (Semigroup.First a)
deriving instance Data a => Data (Semigroup.Last a)
deriving instance Data a => Data (Semigroup.Option a)
deriving instance Data a => Data (Semigroup.WrappedMonoid a)
deriving instance Data a => Data (G.Par1 a)
deriving instance Data a => Data (G.V1 a)
deriving instance Data a => Data (G.U1 a)
deriving instance Data G.Fixity
deriving instance Data G.Associativity
deriving instance Data G.SourceUnpackedness
deriving instance Data G.SourceStrictness
deriving instance Data G.DecidedStrictness
deriving instance (Data a, Data b) => Data (Semigroup.Arg a b)
deriving instance (Data (f a), Data a, Typeable f) => Data (Alt f a)
deriving instance (Data (f a), Data a, Typeable f) => Data (Ap f a)
deriving instance (Data (m a), Typeable m, Typeable a) => Data (WrappedMonad m a)
deriving instance (Data (p a b), Typeable p, Typeable a, Typeable b) => Data (WrappedArrow p a b)
deriving instance (Data (f a), Data a, Typeable f) => Data (G.Rec1 f a)
deriving instance (Data c, Data a, Typeable i) => Data (G.K1 i c a)
deriving instance (Data (f a), Data (g a), Data a, Typeable f, Typeable g) => Data ((f G.:+: g) a)
deriving instance (Data (f a), Data (g a), Data a, Typeable f, Typeable g) => Data ((f G.:*: g) a)
deriving instance (Data (f (g a)), Data a, Typeable f, Typeable g) => Data ((f G.:.: g) a)
deriving instance (Data (f a), Data a, Typeable f, Typeable i, Typeable c) => Data (G.M1 i c f a)
deriving instance (Data a, Data b) => Data (Either a b)
deriving instance (Data a, Typeable b) => Data (Const a b)
deriving instance (Data a, Data b) => Data (a, b)
deriving instance (Data a, Data b, Data c) => Data (a, b, c)
deriving instance (Data a, Data b, Data c, Data d) => Data (a, b, c, d)
deriving instance (Data a, Data b, Data c, Data d, Data e) => Data (a, b, c, d, e)
deriving instance (Data a, Data b, Data c, Data d, Data e, Data f) => Data (a, b, c, d, e, f)
deriving instance (Data a, Data b, Data c, Data d, Data e, Data f, Data g)
  => Data (a, b, c, d, e, f, g)
deriving instance Data a => Data (Tree a)
deriving instance Data a => Data (SCC a)
deriving instance Data a => Data (Seq.ViewL a)
deriving instance Data a => Data (Seq.ViewR a)
deriving instance Data Version
deriving instance Typeable a => Data (Fixed a)
deriving instance (Data (f (g a)), Typeable f, Typeable g, Typeable a) => Data (Compose f g a)
deriving instance (Data (f a), Data (g a), Typeable f, Typeable g, Typeable a)
  => Data (Functor.Product f g a)
deriving instance (Data (f a), Data (g a), Typeable f, Typeable g, Typeable a)
  => Data (Functor.Sum f g a)
