{-# LANGUAGE LambdaCase #-}
-- What guards, outer matches and types rule out is not missing. A binding without an expectation
-- must get no warning.
module Knowledge where

import Data.Void

data Light = Red | Amber | Green
data Strictly a = None | Some !a
data Result = Done Int | Failed !Void
data Lazily = Now | Never Void

guarded x | Just _ <- x = 1 | Nothing <- x = 2

computed f x | Left _ <- f x = 1 | Right _ <- f x = 2

flag b | b = 1
flag False = 2

narrowed light = case light of
  Red -> 0
  _ -> case light of { Amber -> 1; Green -> 2 }

known list@(_ : _) = first where first = case list of x : _ -> x
known [] = 0

paired a b = case (a, b) of
  (True, _) -> 0
  _ -> case a of False -> 1

result (Done n) = n

nothing :: Strictly Void -> ()
nothing None = ()

impossible :: Void -> a
impossible v = case v of {}

-- expect top different reports T0601
different x y | Just _ <- x = 1 | Nothing <- y = 2

-- expect top tooNarrow reports T0601
tooNarrow light = case light of
  Red -> 0
  _ -> case light of Amber -> 1

-- expect top afterGuard reports T0601
afterGuard n light = case light of
  Red | n > 0 -> 0
  _ -> case light of { Amber -> 1; Green -> 2 }

-- expect top lazy reports T0601
lazy Now = ()

-- expect top something reports T0601
something :: Strictly Int -> ()
something None = ()

-- expect top empty reports T0601
empty :: Bool -> a
empty b = case b of {}

-- expect top emptyField reports T0601
emptyField :: Maybe Light -> Int
emptyField (Just light) = case light of {}
emptyField Nothing = 0

-- expect top emptyFunction reports T0601
emptyFunction :: Int -> a
emptyFunction = \case {}
