-- The fields of a pattern match in the order in which they are written.
module FieldOrder where

data Lookup = Lookup {result :: Maybe Int, hit :: Bool, age :: Int}

outcome (Lookup {age = 0, hit = True, result = Just n}) 'x' = n
outcome Lookup {hit = False} _ = -1
outcome _ _ = -2

early = [outcome (Lookup undefined False 0) undefined, outcome (Lookup undefined True 1) undefined]
whole = outcome (Lookup (Just 7) True 0) 'x'
bound = n where Lookup {hit = True, result = Just n} = Lookup (Just 3) True 0

-- expect top|w|m|gadt|hml early = [-1,-2]
-- expect top|w|m|gadt|hml whole = 7
-- expect top|w|m|gadt|hml bound = 3
