{-# LANGUAGE GADTs #-}
-- The extended mode's order of preference, rule by rule.
module Preference where

data Z
data S n

data Row n a where
  End :: Row Z a
  Cell :: a -> Row n a -> Row (S n) a

data Place n where
  Start :: Place (S n)
  Next :: Place n -> Place (S n)

data Same a b where
  Same :: Same a a

-- Exhaustive: `Row n a -> a` is more general, but lets in the empty row.
-- expect gadt:extended=true first :: Row (S n) a -> a
first (Cell x _) = x

data Sealed tag a where
  Sealed :: a -> Sealed Z a

-- General: no other constructor is ruled out by `Z`.
-- expect gadt reseal :: (a -> b) -> Sealed Z a -> Sealed Z b
-- expect gadt:extended=true reseal :: (a -> b) -> Sealed t a -> Sealed t b
reseal f (Sealed x) = Sealed (f x)

data Sorted a where
  Sorted :: Ord b => Same b a -> b -> Sorted a

-- General: the constructors give the context.
-- expect gadt:extended=true least :: Sorted a -> Sorted a -> Sorted a
least (Sorted Same x) (Sorted Same y) = Sorted Same (min x y)

data Field row a where
  Head :: Field (a, row) a
  Tail :: Field row a -> Field (b, row) a

-- Telling: the witness is about the arguments.
-- expect gadt:extended=true sameField :: Field row a -> Field row b -> Maybe (Same a b)
sameField Head Head = Just Same
sameField (Tail a) (Tail b) = sameField a b
sameField _ _ = Nothing

-- Aligned: `Place n -> Row (S n) a` is valid too, but cannot remove the last cell.
-- expect gadt:extended=true without :: Place (S n) -> Row (S n) a -> Row n a
-- expect gadt without reports T0205
without Start (Cell _ rest) = rest
without (Next place) (Cell x rest@(Cell _ _)) = Cell x (without place rest)

-- Aligned and unspecialised: `Row (S n) a -> Place n -> a` is exhaustive too, but cannot reach the last cell.
-- expect gadt:extended=true cell :: Row n a -> Place n -> a
-- expect gadt cell reports T0205
cell (Cell x _) Start = x
cell (Cell _ rest) (Next place) = cell rest place

-- expect gadt:extended=true only = 'x'
only = cell (Cell 'x' End) Start

data Door a b where
  Front :: Int -> Door Int b
  Back :: String -> Door a String

-- No run of Algorithm P finds this type. It comes from tying the variables of an outline.
-- expect gadt visitor rejected
-- expect gadt:extended=true visitor :: Door a a -> a
visitor (Front n) = n
visitor (Back name) = name
