-- Each way for a record or a method to fail has an exception of its own.
module Failures where

import Control.Exception
import System.IO.Unsafe (unsafePerformIO)

data Shape = Circle {radius :: Int} | Square {side :: Int}

class Sized a where
  size :: a -> Int

instance Sized Bool

raised :: a -> String
raised x = unsafePerformIO (either name (const "nothing") <$> try (evaluate x))
  where
    name e
      | Just (RecSelError _) <- fromException e = "selector"
      | Just (RecConError _) <- fromException e = "construction"
      | Just (RecUpdError _) <- fromException e = "update"
      | Just (NoMethodError _) <- fromException e = "method"
      | Just (PatternMatchFail _) <- fromException e = "match"
      | otherwise = "other"

failures =
  [ raised (radius (Square 1))
  , raised (radius Circle {})
  , raised ((Square 1) {radius = 2})
  , raised (size True)
  , raised (case Square 1 of Circle r -> r)
  ]

-- expect auto failures = ["selector","construction","update","method","match"]
