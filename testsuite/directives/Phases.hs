module Phases where

newtype Box a = Box a

lift :: (a -> b) -> Box a -> Box b
lift f (Box x) = Box (f x)

wrap :: a -> Box a
wrap = Box

-- The late phase lets the context have its say first, so the function is blamed.
-- expect top|top:solver=greedy late blames not
-- expect top|top:solver=greedy late mentions not does not turn Bool into Char
late = lift (: "") (wrap 'c') `seq` [lift not (Box True), Box 'c']

-- The statement comes before the constraints of its operand, and so an error shows inside that.
-- expect top|top:solver=greedy placed blames True
placed = unwrap True

unwrap :: Box a -> a
unwrap (Box x) = x
