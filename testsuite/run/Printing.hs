-- A value without a Show instance is printed as a derived instance would print it.
module Printing where

infixr 5 :>

data Stream a = End | a :> Stream a

data Point = Point {across :: Double, (%%) :: Char}

newtype Age = Age Int

data Secret = Secret

instance Show Secret where
  show _ = "***"

-- expect auto operators = Just (1 :> (-2 :> End))
operators = Just (1 :> (-2) :> End)

-- expect auto record = [Point {across = -1.0e-2, (%%) = '\''}]
record = [Point (-0.01) '\'']

-- expect auto ownInstance = (Age (-3),*** :> End)
ownInstance = (Age (-3), Secret :> End)

-- expect auto function = (<function>,[])
function = (not, [])

-- expect auto besideAnError = "runs"
besideAnError = "runs"

-- expect auto wrong rejected
wrong = not 'x'
