{-# LANGUAGE BangPatterns, RoleAnnotations #-}
-- How an array is stored and filled. The mutable and unboxed arrays are built on it too.
module Tylab.Array where

import Tylab.Base
import Tylab.Prim
import Tylab.WideIx ()

type role Array nominal representational

-- The bounds, the number of elements, and the elements.
data Array i e = Array !(i, i) !Int !(Slots e)

perform :: IO a -> a
perform (IO m) = case m World of Done x -> x

newFilled :: Ix i => (i, i) -> e -> IO (Array i e)
newFilled extent x
  | size < 0 = error "Negative range size"
  | otherwise = primSlotsNew size x >>= \slots -> return $! Array extent size slots
  where
    size = rangeSize extent

copyArray :: Array i e -> IO (Array i e)
copyArray (Array extent size slots) =
  primSlotsCopy slots >>= \copy -> return $! Array extent size copy

missingElement :: e
missingElement = error "(Array.!): undefined array element"

-- A user's `Ix` instance may answer with any number, so the offset is checked again.
offset :: Ix i => Array i e -> i -> Int
offset (Array extent size _) i =
  let !n = index extent i in if n >= 0 && n < size then n else badIndex

slotsOf :: Array i e -> Slots e
slotsOf (Array _ _ slots) = slots

writeInOrder :: [e] -> Array i e -> IO (Array i e)
writeInOrder values array@(Array _ size slots) = go 0 values
  where
    go n rest
      | n < size, x : xs <- rest = primSlotsWrite slots n x >> go (n + 1) xs
      | otherwise = return array

writeEach :: Ix i => [(i, e)] -> Array i e -> IO (Array i e)
writeEach [] array = return array
writeEach ((i, x) : rest) array =
  primSlotsWrite (slotsOf array) (offset array i) x >> writeEach rest array

combineEach :: Ix i => (e -> a -> e) -> [(i, a)] -> Array i e -> IO (Array i e)
combineEach _ [] array = return array
combineEach f ((i, x) : rest) array = do
  let !n = offset array i
  old <- primSlotsRead (slotsOf array) n
  primSlotsWrite (slotsOf array) n $! f old x
  combineEach f rest array

writeByOffset :: [(Int, e)] -> Array i e -> IO (Array i e)
writeByOffset pairs array = array <$ mapM_ (uncurry (primSlotsWrite (slotsOf array))) pairs

combineByOffset :: (e -> a -> e) -> [(Int, a)] -> Array i e -> IO (Array i e)
combineByOffset f pairs array@(Array _ size slots) =
  array <$ combineEach f pairs (Array (0, size - 1) size slots)

-- An array of the same shape with other elements.
refilled :: Array i a -> [b] -> Array i b
refilled (Array extent size _) values =
  perform (primSlotsNew size missingElement >>= writeInOrder values . Array extent size)

instance Functor (Array i) where
  fmap f array = refilled array (map f (toList array))

instance Foldable (Array i) where
  foldr f end (Array _ size slots) = go 0
    where
      go n = if n == size then end else f (primSlotsIndex slots n) (go (n + 1))
  length (Array _ size _) = size

instance Ix i => Traversable (Array i) where
  traverse f array = fmap (refilled array) (traverse f (toList array))

instance (Ix i, Eq e) => Eq (Array i e) where
  a@(Array extentA _ _) == b@(Array extentB _ _) =
    null a && null b || extentA == extentB && toList a == toList b

instance (Ix i, Ord e) => Ord (Array i e) where
  compare a@(Array extentA _ _) b@(Array extentB _ _) =
    compare (zip (range extentA) (toList a)) (zip (range extentB) (toList b))

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec d array@(Array extent _ _) = showParen (d > 9) $
    showString "array " . shows extent . showSpace . shows (zip (range extent) (toList array))

instance (Ix i, Read i, Read e) => Read (Array i e) where
  readsPrec d = readParen (d > 10) (readField 11 (readField 11 (readWord "array" (readPure build))))
    where
      build extent pairs = perform (newFilled extent missingElement >>= writeEach pairs)
