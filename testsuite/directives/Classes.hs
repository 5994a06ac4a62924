module Classes where

class Small a where small :: a -> Bool
class Small a => Tiny a where tiny :: a -> Bool
class Text a where text :: a -> String
class Listed a where listed :: a -> Int
class Open a where open :: a -> Bool

instance Small Bool where small _ = True
instance Small Char where small _ = True
instance Tiny Bool where tiny _ = True
instance Text Char where text c = [c]
instance Text Int where text = show
instance Listed [a] where listed = length

-- expect top improved :: Char -> (Bool, String)
-- expect top:improve=false|top:directives=false|w|m improved :: (Small a, Text a) => a -> (Bool, String)
improved x = (small x, text x)

-- A subclass has only types of its closed superclass.
-- expect top bySuperclass :: Char -> (Bool, String)
bySuperclass x = (slim x, text x)

class Small a => Slim a where slim :: a -> Bool
instance Slim Char where slim _ = True

-- expect top constructor :: [a] -> Int
constructor x = listed x

-- `never` leaves one of the two types of the closed class.
-- expect top byNever :: Bool -> Bool
byNever x = small x && even' x

class Parity a where even' :: a -> Bool
instance Parity Bool where even' = not

-- expect top skolem :: Listed a => a -> Int
skolem :: Listed a => a -> Int
skolem x = let inner () = listed x in inner ()

-- expect top|top:improve=false|top:solver=greedy empty reports C0302
empty x = (small x, listed x)

-- expect top closed blames small
-- expect top closed mentions small :: Small a => a -> Bool lacks Small () of Small, says (1,1)-
closed = small ()

-- expect top neverFirst mentions numbers are never small
neverFirst = small (length "")

-- expect top|top:solver=greedy apart mentions open or tiny
apart x = open x && tiny x

-- expect top implied mentions open or tiny
implied = open True

-- expect top signed mentions open or tiny
signed :: (Open a, Tiny a) => a -> Bool
signed = open

-- expect top:improve=false|top:solver=greedy|top:directives=false|w|m * rejected
