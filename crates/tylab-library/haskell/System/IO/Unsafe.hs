-- Running actions from pure code.
module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO) where

import Tylab.Prim

unsafePerformIO :: IO a -> a
unsafePerformIO (IO m) = case m World of Done x -> x

unsafeDupablePerformIO :: IO a -> a
unsafeDupablePerformIO = unsafePerformIO
