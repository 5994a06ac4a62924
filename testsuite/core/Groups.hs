-- Each member of a recursive group is abstracted over its own variables and dictionaries.
-- expect w|m|top * accepted
module Groups where

-- `pong` never sees the number that `ping` is given, so there it takes the default.
-- expect w|m|top ping :: (Eq a, Num a) => a -> b -> b
-- expect w|m|top pong :: a -> a
ping n x = if n == 0 then x else pong x
pong x = ping 0 x

-- `forget` calls `keep` at a type that nothing decides.
-- expect w|m|top keep :: [a] -> Bool -> Bool
keep xs stop = null xs || forget stop
forget stop = stop || keep [] stop

-- expect w|m|top evens :: (Eq a, Num a) => a -> Bool
evens n = isEven n
  where
    isEven k = k == 0 || isOdd (k - 1)
    isOdd k = k /= 0 && isEven (k - 1)

-- expect w|m|top counted :: (Int, Double)
counted = (count "ab" :: Int, count [(), ()] :: Double)
  where
    count [] = 0
    count (_ : rest) = 1 + count rest

data Nested a = Flat a | Nest (Nested [a])

depth :: Show a => Nested a -> String
depth (Flat x) = show x
depth (Nest inner) = depth inner

-- The restriction fixes the monad, and what stays open in it is generalised at the end.
-- expect w|m|top wrap :: a -> Either b a
wrap = return
wrapped = either (const 'x') id (wrap 'y')

-- Nothing decides the element type, and nothing needs to.
size = length [] + fromEnum (null (fmap id Nothing))

shadowed x = let y = x + 1; z = show 2.5 in (y, z, let unused = 3 in ())
