-- The processor time that the program has used, in picoseconds.
module System.CPUTime (getCPUTime, cpuTimePrecision) where

foreign import prim "getCPUTime" getCPUTime :: IO Integer

cpuTimePrecision :: Integer
cpuTimePrecision = 1000
