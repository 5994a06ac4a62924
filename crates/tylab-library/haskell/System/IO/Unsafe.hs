-- Running actions from pure code.
module System.IO.Unsafe
  (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeFixIO) where

import Tylab.Prim

unsafePerformIO :: IO a -> a
unsafePerformIO (IO m) = case m World of Done x -> x

unsafeDupablePerformIO :: IO a -> a
unsafeDupablePerformIO = unsafePerformIO

unsafeFixIO :: (a -> IO a) -> IO a
unsafeFixIO f = IO (\world -> let done = unIO (f (case done of Done x -> x)) world in done)
