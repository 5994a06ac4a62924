{-# LANGUAGE MagicHash, UnboxedTuples #-}
-- Unlifted types are checked, and run, as ordinary ones.
module Unlifted where

import GHC.Exts

-- expect auto|w|m|top|gadt|hml swap :: (# a, b #) -> (# b, a #)
swap (# a, b #) = (# b, a #)

-- expect auto|w|m|top|gadt|hml swapped = ('b',True)
swapped = case swap ((# , 'b' #) True) of (# a, b #) -> (a, b)

choose :: (# Char | (# #) #) -> Char
choose (# c | #) = c
choose (# | (# #) #) = '?'

-- expect auto|w|m|top|gadt|hml chosen = "c?"
chosen = [choose (# 'c' | #), choose (# | (# #) #)]

factorial# :: Int# -> Int#
factorial# 0# = 1#
factorial# n = n *# factorial# (n -# 1#)

-- expect auto|w|m|top|gadt|hml numbers = (120,-1,2.5,'b',3,True)
numbers = case 5 of
  I# n -> (I# (factorial# n), I# -1#, D# (1.5## +## 1.0##), C# (indexCharOffAddr# "ab"# 1#), W# 3##, isTrue# (n ># 4#))

-- expect auto|w|m|top|gadt|hml boxed rejected
boxed :: (Int, Int)
boxed = (# 1, 2 #)

-- expect auto|w|m|top|gadt|hml mixed rejected
mixed = 1# +# 1##

-- expect auto|w|m|top|gadt|hml lazily reports K0720
lazily ~(# a, _ #) = a

-- expect auto|w|m|top|gadt|hml stored reports K0720
stored = Just 1#
