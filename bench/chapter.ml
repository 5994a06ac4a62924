type 'a shelf# = Bare# | Item# of int * 'a | Split# of 'a shelf# * 'a list * 'a shelf#

let rec fold# bare item split shelf = match shelf with
  | Bare# -> bare
  | Item# (key, value) -> item key value
  | Split# (left, loose, right) -> split (fold# bare item split left) loose (fold# bare item split right)

let relabel# f shelf = fold# Bare# (fun key value -> Item# (key, f value)) (fun l loose r -> Split# (l, each f loose, r)) shelf

let contents# shelf =
  let join xs ys = reduce (fun x rest -> x :: rest) ys xs
  and single key value = [value]
  in fold# [] single (fun l loose r -> join l (join loose r)) shelf

let rec place# key value = function Bare# -> Item# (key, value)
  | Item# (other, old) ->
  if below key other then Split# (Item# (key, value), [], Item# (other, old)) else Split# (Bare#, [old], Item# (key, value))
  | Split# (left, loose, right) -> Split# (place# (add key unit) value left, loose, right)

let stock# values = reduce (fun value sofar -> match sofar with (key, shelf) -> (add key unit, place# key value shelf)) (unit, Bare#) values

let weight# items = match stock# (each (fun item -> (item, true)) items) with
  (count, shelf) -> add count (weight% (contents# (relabel# (fun pair -> [pair; pair]) shelf)))

