-- Processor time goes on while a program works.
module Clock where

import System.CPUTime

-- expect auto advances = True
advances = do
  before <- getCPUTime
  after <- sum [1 .. 300000 :: Int] `seq` getCPUTime
  return (after > before)
