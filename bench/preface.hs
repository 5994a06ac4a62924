unit = 1 :: Int

add a b = a + b :: Int

below a b = a < (b :: Int)

each f [] = []
each f (x : xs) = f x : each f xs

reduce f z [] = z
reduce f z (x : xs) = f x (reduce f z xs)

weight0 items = reduce (\item total -> add unit total) unit items

