{-# LANGUAGE RankNTypes, ImpredicativeTypes #-}
-- A bound leaves open whether an element is polymorphic, until a use decides.

onBoth :: (forall a. [a] -> [a]) -> (String, [Bool])
onBoth turn = (turn "abc", turn [True, False])

turns = [reverse, id]

results = map onBoth turns

onStrings = map ($ "xyz") turns

-- This lambda needs to be told its parameter's type, or to have it pushed in.
pushed =
  map (\turn -> (turn "abc", turn [()]))
      (turns :: [forall a. [a] -> [a]])
