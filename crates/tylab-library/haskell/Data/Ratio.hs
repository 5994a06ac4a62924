-- Fractions in lowest terms.
module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

import Tylab.Fractional
import Tylab.Prim

numerator :: Ratio a -> a
numerator (n :% _) = n

denominator :: Ratio a -> a
denominator (_ :% d) = d

-- The simplest fraction within the tolerance, found by continued fractions.
approxRational :: RealFrac a => a -> a -> Rational
approxRational x tolerance = within (toRational x - margin) (toRational x + margin)
  where
    margin = abs (toRational tolerance)
    within :: Rational -> Rational -> Rational
    within low high
      | high < 0 = negate (within (negate high) (negate low))
      | low <= 0 = 0
      | above <= high = above
      | otherwise = below + recip (within (recip (high - below)) (recip (low - below)))
      where
        above = ceiling low :% 1
        below = above - 1
