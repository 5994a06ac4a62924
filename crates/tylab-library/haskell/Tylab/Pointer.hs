-- Buffers of bytes. A pointer leads to a whole buffer, and cannot leave it.
module Tylab.Pointer where

import Tylab.Prim

newtype Ptr a = Ptr (Slots Int)

newBuffer :: Int -> IO (Ptr a)
newBuffer size = Ptr <$> primSlotsNew size 0

peekByte :: Ptr a -> Int -> IO Int
peekByte (Ptr bytes) = primSlotsRead bytes

pokeByte :: Ptr a -> Int -> Int -> IO ()
pokeByte (Ptr bytes) = primSlotsWrite bytes
