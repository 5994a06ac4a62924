-- Without classes, every value is printed by its type alone.
module ClassFree where

data Tree a = Leaf | Node (Tree a) a (Tree a)

-- expect w:overloading=false|top:overloading=false tree = Node Leaf (-1) (Node Leaf 2 Leaf)
tree = Node Leaf (-1) (Node Leaf 2 Leaf)

-- expect w:overloading=false|top:overloading=false mixed = ([1,4,9],"tab\t\1234\&5",'\n',True,())
mixed = ([n * n | n <- [1 .. 3]], "tab\t\1234\&5", '\n', 1 < 2, ())
