{-# LANGUAGE GADTs, ImpredicativeTypes #-}
-- Polymorphic values in containers, in the branches of a match on a GADT.
module Impredicative where

data Want a where
  Count :: Want Int
  Sample :: Want (Bool, Char)

type Keeper = forall x. x -> x

keepers :: [Keeper]
keepers = [id, \x -> x]

-- expect gadt|outsidein|auto answer accepted
answer :: Want a -> a
answer Count = length (id : keepers) + length ([id] ++ tail keepers)
answer Sample = (head keepers True, last (reverse keepers) 'c')

-- expect gadt|outsidein|auto mapped accepted
mapped :: Want a -> [a]
mapped Count = map (\keep -> keep 1 + length (keep "ab")) keepers
mapped Sample = map both keepers
  where both :: Keeper -> (Bool, Char)
        both keep = (keep True, keep 'c')

-- expect gadt|outsidein|auto stored accepted
stored :: Want a -> Maybe Keeper
stored Count = Just id
stored Sample = Just $ head keepers

-- expect gadt|outsidein|auto results = (5,(True,'c'),[3,3],1)
results = (answer Count, answer Sample, mapped Count, length (stored Sample))

-- expect gadt|outsidein|auto narrow rejected
narrow :: Want a -> Int
narrow Count = length (not : keepers)

-- expect outsidein guessed reports T0005
-- expect gadt guessed reports T0005
-- expect auto guessed reports T0301
guessed more = keepers ++ more
