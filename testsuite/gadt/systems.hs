{-# LANGUAGE GADTs #-}
-- Programs that tell the three type systems apart.
module Systems where

data Tag a b where
  Whole :: Tag Int b
  Other :: Tag a b

data Box a where
  Number :: Int -> Box Int
  Both :: a -> b -> Box (a, b)

-- expect gadt:system=plain|gadt:system=pointwise|gadt:system=non-dependent left accepted
left :: Box (a, b) -> a
left (Both x _) = x

-- expect gadt:system=plain|gadt:system=pointwise open accepted
-- expect gadt:system=non-dependent open reports T0003
open :: Box a -> a
open (Number n) = n
open (Both x y) = (x, y)

-- expect gadt:system=plain across accepted
-- expect gadt:system=pointwise|gadt:system=non-dependent across mentions Tag Int Int
across :: Tag a a -> Bool
across Whole = True
across Other = False

-- expect gadt:system=plain|gadt:system=pointwise twice accepted
-- expect gadt:system=non-dependent twice reports T0206
twice :: Box a -> Int
twice box = case box of
  Number m -> case box of Number n -> m + n
  _ -> 0

-- The Non-Dependent system infers only as much of the scrutinee's type as its branches need.
-- expect gadt isNumber :: Box Int -> Bool
-- expect gadt:system=non-dependent isNumber :: Box a -> Bool
isNumber (Number _) = True

-- expect gadt:system=non-dependent escaping :: Box (a, b) -> Maybe a
escaping (Both x _) = Just x

-- expect gadt:system=non-dependent instantiated :: Box (a, Bool) -> Bool
instantiated (Both _ y) = not y

-- expect gadt:system=non-dependent constrained :: Show a => Box (a, b) -> String
constrained (Both x _) = show x
