-- Values are computed when they are needed, and only once.
module Laziness where

-- expect auto|w fibonacci = [0,1,1,2,3,5,8,13,21,34]
fibonacci = take 10 fibs
  where
    fibs = 0 : 1 : zipWith (+) fibs (tail fibs)

-- expect auto unused = 1
unused = fst (1, error "never needed")

-- expect auto shared = 1267650600228229401496703205376
shared = grow (100 :: Int)
  where
    grow 0 = 1
    grow n = let half = grow (n - 1) in half + half

-- expect auto knot = [2,2,2]
knot = replaced
  where
    (least, replaced) = walk [5, 2, 7]
    walk [x] = (x, [least])
    walk (x : xs) = let (rest, ys) = walk xs in (min x rest, least : ys)
    walk [] = (0, [])

-- expect auto irrefutable = "fine"
irrefutable = (\ ~(Just _) -> "fine") Nothing

newtype Wrapped = Wrapped Int

-- expect auto newtypeMatch = True
newtypeMatch = case undefined of Wrapped _ -> True

-- expect auto leftToRight = 'b'
leftToRight = pick False undefined
  where
    pick True True = 'a'
    pick _ _ = 'b'

-- expect auto guarded = ["small","even","other"]
guarded = map describe [1, 10, 11 :: Int]
  where
    describe n
      | n < 5 = "small"
      | Just 0 <- Just (n `mod` 2) = "even"
    describe _ = "other"

-- expect auto deep = 5000050000
deep = foldr (+) 0 [1 .. 100000]
