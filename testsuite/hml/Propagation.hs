{-# LANGUAGE RankNTypes, ImpredicativeTypes #-}
-- Known types are pushed into arguments only on request. `auto` asks.
module Propagation where

withIdentity :: ((forall a. a -> a) -> r) -> r
withIdentity use = use id

-- expect hml callback rejected
-- expect hml:propagate=true|auto callback = ('k',True)
callback = withIdentity (\same -> (same 'k', same True))

reversers :: [forall a. [a] -> [a]]
reversers = [reverse, id]

-- The list is looked at before the lambda.
-- expect hml lambdaFirst rejected
-- expect hml:propagate=true|auto lambdaFirst = [("ba",[False,True]),("ab",[True,False])]
lambdaFirst = map (\turn -> (turn "ab", turn [True, False])) reversers

-- expect hml fromResult rejected
-- expect hml:propagate=true|auto fromResult accepted
fromResult :: Maybe ((forall a. a -> a) -> (Char, Bool))
fromResult = Just (\same -> (same 'k', same True))

-- A signature reaches the parameters of clauses and guards in any mode.
-- expect hml|auto clauses accepted
clauses :: Int -> (forall a. [a] -> [a]) -> forall b. b -> ([b], String)
clauses 0 turn x = (turn [x], turn "zero")
clauses n turn x
  | n > 0 = (turn many, "")
  | otherwise = ([], turn "minus")
  where many = replicate n x

-- expect hml|auto byClauses = ([True],"orez")
byClauses = clauses 0 reverse True

-- Under `auto` other engines read this type, so it is plain.
-- expect auto wrapped :: ((Char, Bool), [a -> a])
wrapped = (callback, [id])

-- expect auto usesWrapped = "w"
usesWrapped = map ($ 'w') (snd wrapped)
