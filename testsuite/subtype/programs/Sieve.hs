{-# LANGUAGE Subtyping, GeneralizedNewtypeDeriving #-}
-- State threads, mutable arrays, and tables that are computed once.
import Control.Monad
import Control.Monad.ST
import Data.Array
import Data.Array.ST
import qualified Data.Array.Unboxed as Unboxed
import Data.STRef

sieve :: Int -> Unboxed.UArray Int Bool
sieve n = runSTUArray $ do
  marks <- newArray (2, n) True
  forM_ [2 .. floor (sqrt n)] $ \i -> forM_ [i * i, i * i + i .. n] $ \j -> writeArray marks j False
  return marks

runningMean xs = runST $ do
  total <- newSTRef 0
  forM_ xs (\x -> modifySTRef total (+ x))
  sum' <- readSTRef total
  return (sum' / length xs)

ways = listArray (0, 80) (map climb [0 .. 80])

climb n = if n < 2 then 1 else ways ! (n - 1) + ways ! (n - 2)

newtype Pence = Pence Int deriving (Eq, Ord, Enum, Num, Real, Integral)

main = do
  print [n | (n, True) <- Unboxed.assocs (sieve 30)]
  print (runningMean [1, 2, 4], runST (newSTRef 1 >>= readSTRef), climb 80)
  print ((Pence 250 + 5) / 100)
