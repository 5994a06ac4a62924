let unit = (1 : int)

let add a b = (a + b : int)

let below a b = a < (b : int)

let rec each f = function [] -> []
  | x :: xs -> f x :: each f xs

let rec reduce f z = function [] -> z
  | x :: xs -> f x (reduce f z xs)

let weight0 items = reduce (fun item total -> add unit total) unit items

