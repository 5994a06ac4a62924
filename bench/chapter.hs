data Shelf# a = Bare# | Item# Int a | Split# (Shelf# a) [a] (Shelf# a)

fold# bare item split shelf = case shelf of
  Bare# -> bare
  Item# key value -> item key value
  Split# left loose right -> split (fold# bare item split left) loose (fold# bare item split right)

relabel# f shelf = fold# Bare# (\key value -> Item# key (f value)) (\l loose r -> Split# l (each f loose) r) shelf

contents# shelf =
  let join xs ys = reduce (\x rest -> x : rest) ys xs
      single key value = [value]
  in fold# [] single (\l loose r -> join l (join loose r)) shelf

place# key value Bare# = Item# key value
place# key value (Item# other old) =
  if below key other then Split# (Item# key value) [] (Item# other old) else Split# Bare# [old] (Item# key value)
place# key value (Split# left loose right) = Split# (place# (add key unit) value left) loose right

stock# values = reduce (\value sofar -> case sofar of (key, shelf) -> (add key unit, place# key value shelf)) (unit, Bare#) values

weight# items = case stock# (each (\item -> (item, True)) items) of
  (count, shelf) -> add count (weight% (contents# (relabel# (\pair -> [pair, pair]) shelf)))

