{-# LANGUAGE Subtyping #-}
-- New types between the library's.

data Fraction = Over Int Int

reduced n d = Over (n `div` common) (d `div` common)
  where common = gcd n d * signum d

instance Int <= Fraction where coerce n = Over n 1
instance Fraction <= Real where coerce (Over n d) = n / (d :: Real)

instance Show Fraction where
  show (Over n d) = show n ++ "/" ++ show d

instance Num Fraction where
  Over a b + Over c d = reduced (a * d + c * b) (b * d)
  Over a b * Over c d = reduced (a * c) (b * d)
  negate (Over a b) = Over (negate a) b
  abs (Over a b) = Over (abs a) b
  signum (Over a _) = signum a
  fromInteger n = n

-- expect subtype total :: (Nat <= a, a <= Real) => [a] -> a
total [] = 0
total (x : xs) = x + total xs

-- expect subtype|subtype:algorithm=naive sums = (3,11/6,1.0,-1/2,True,0.25)
sums = (total [1, 2], total [1, Over 1 2, Over 1 3], Over 1 2 + 0.5, Over 1 2 - 1, Over 1 3 < 1, Over 1 2 / 2)

data UpToTwo a = None | One a | Two a a deriving Show

instance Maybe <= UpToTwo where coerce = maybe None One
instance UpToTwo <= [] where
  coerce None = []
  coerce (One x) = [x]
  coerce (Two x y) = [x, y]

-- It is no monad, so the block is one of lists.
-- expect subtype|subtype:algorithm=naive lists = ([One 1,Two 2 3],[11,12])
lists = ([Just 1, Two 2 3], do { x <- Two 1 2; Just (x + 10) })
