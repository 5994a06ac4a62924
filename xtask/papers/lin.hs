{-# LANGUAGE GADTs #-}
-- One program for each example in chapter 7 of Chuan-kai Lin, "Practical Type Inference for the GADT
-- Type System". Each has the matches and the flow of types that its example is about.
--
-- A row gives our binding, the thesis's figure and name, and its result in the names of this file.
module Lin where

data Z
data S n

data Vec n a where
  VNil :: Vec Z a
  VCons :: a -> Vec n a -> Vec (S n) a

data Exp a where
  Number :: Int -> Exp Int
  Truth :: Bool -> Exp Bool
  Both :: Exp a -> Exp b -> Exp (a, b)
  Second :: Exp (a, b) -> Exp b
  Branch :: Exp Bool -> Exp a -> Exp a -> Exp a

-- row first | 7.2 | head | Vec (S n) a -> a
first (VCons element _) = element

-- row rest | 7.2 | tail | Vec (S n) a -> Vec n a
rest (VCons _ elements) = elements

-- row isBare | 7.2 | null | Vec n a -> Bool
isBare VNil = True
isBare (VCons _ _) = False

-- row weight | 7.3 | term3 | Exp a -> Maybe Int
weight (Number _) = Just (length "one")
weight (Truth _) = Nothing

-- row keepIfNumber | 7.3 | repId | Exp a -> [b] -> [b]
keepIfNumber (Number _) kept = kept
keepIfNumber (Truth _) _ = []

data Dark
data Light
data Side = West | East

data Coloured c h where
  Stub :: Coloured Dark Z
  Pale :: Coloured Dark h -> Char -> Coloured Dark h -> Coloured Light h
  Deep :: Coloured l h -> Char -> Coloured r h -> Coloured Dark (S h)

-- row recolour | 7.4 | rotate | Side -> Side -> Coloured Light h -> Char -> Coloured Dark h -> Char -> Coloured Dark h -> Coloured Dark (S h)
recolour inner outer (Pale low key high) parent near grandparent far = case outer of
  West -> case inner of
    West -> Deep (Pale far grandparent near) parent (Pale low key high)
    East -> Deep (Pale far grandparent low) key (Pale high parent near)
  East -> case inner of
    West -> Deep (Pale near parent low) key (Pale high grandparent far)
    East -> Deep (Pale low key high) parent (Pale near grandparent far)

data Same a b where
  Same :: Same a a

-- row cast | 7.5 | equ1 | Same a a -> b -> b
cast Same value = value

-- row ofOneType | 7.5 | equ2 | Exp a -> Exp b -> Maybe (Same c c)
ofOneType (Truth _) (Truth _) = Just Same
ofOneType (Truth _) (Number _) = Nothing
ofOneType (Number _) (Truth _) = Nothing
ofOneType (Number _) (Number _) = Just Same

data Datum a where
  Letter :: Char -> Datum Char
  Couple :: a -> b -> Datum (a, b)

-- row leak | 7.6 | gext7x | ill typed
leak (Letter _) = []
leak (Couple left _) = [left]

-- row presume | 7.6 | gext8x | ill typed
presume (Letter _) = []
presume (Couple left _) = [not left]

-- A balanced tree of height h.
data Tree h where
  Empty :: Tree Z
  Level :: Tree h -> Char -> Tree h -> Tree (S h)
  LeansLeft :: Tree (S h) -> Char -> Tree h -> Tree (S (S h))
  LeansRight :: Tree h -> Char -> Tree (S h) -> Tree (S (S h))

-- row turnLeft | 7.7 | rotl | Tree h -> Char -> Tree (S (S h)) -> Either (Tree (S (S h))) (Tree (S (S (S h))))
turnLeft low key high = case high of
  LeansRight p k q -> Left (Level (Level low key p) k q)
  Level p k q -> Right (LeansLeft (LeansRight low key p) k q)
  LeansLeft middle k q -> case middle of
    LeansLeft m j n -> Left (Level (Level low key m) j (LeansRight n k q))
    Level m j n -> Left (Level (Level low key m) j (Level n k q))
    LeansRight m j n -> Left (Level (LeansLeft low key m) j (Level n k q))

turnRight low key high = case low of
  LeansLeft p k q -> Left (Level p k (Level q key high))
  Level p k q -> Right (LeansRight p k (LeansLeft q key high))
  LeansRight p k middle -> case middle of
    LeansLeft m j n -> Left (Level (Level p k m) j (LeansRight n key high))
    Level m j n -> Left (Level (Level p k m) j (Level n key high))
    LeansRight m j n -> Left (Level (LeansLeft p k m) j (Level n key high))

data Wire a b where
  Straight :: Wire a a
  Fixed :: b -> Wire a b
  Through :: (a -> b) -> Wire a b

-- row carry | 7.8 | fdFun | Wire a b -> a -> b
carry Straight = id
carry (Fixed output) = const output
carry (Through function) = function

-- row copy | 7.9 | gadt1 | Vec n a -> Vec n a
copy VNil = VNil
copy (VCons element elements) = VCons element elements

-- row literal | 7.9 | term1 | Exp a -> a
literal (Number number) = number
literal (Truth truth) = truth

-- row probe | 7.9 | term7 | Exp a -> (a -> Maybe b) -> Maybe b
probe (Number _) test = test (length "")
probe (Truth _) test = test False
probe (Both _ _) _ = Nothing

-- row count | 7.10 | length | Vec n a -> Int
count VNil = length ""
count (VCons _ elements) = succ (count elements)

-- row each | 7.10 | map | (a -> b) -> Vec n a -> Vec n b
each _ VNil = VNil
each change (VCons element elements) = VCons (change element) (each change elements)

-- row value | 7.10 | eval4 | Exp a -> a
value (Number number) = number
value (Truth truth) = truth
value (Both left right) = (value left, value right)
value (Second pair) = snd (value pair)
value (Branch test yes no) = if value test then value yes else value no

-- How many lists are zipped: the function's type, and the type of the zip.
data Arity f z where
  Done :: Arity r [r]
  More :: Arity f z -> Arity (a -> f) ([a] -> z)

-- row zipAll | 7.11 | zip2 | Arity f z -> f -> z
zipAll arity function = let whole = step arity function whole in whole
  where
    stop Done = []
    stop (More fewer) = \_ -> stop fewer
    step Done result later = result : later
    step (More fewer) partial later = \list -> case list of
      [] -> stop fewer
      element : elements -> step fewer (partial element) (later elements)

data Point
data Split l r

data Shaped s a where
  Holds :: a -> Shaped Point a
  Splits :: Shaped l a -> Shaped r a -> Shaped (Split l r) a

data Route s where
  Arrive :: Route Point
  GoLeft :: Route l -> Route (Split l r)
  GoRight :: Route r -> Route (Split l r)

-- row routesTo | 7.12 | find | (a -> Bool) -> Shaped s a -> [Route s]
routesTo wanted (Holds element) = [Arrive | wanted element]
routesTo wanted (Splits left right) = map GoLeft (routesTo wanted left) ++ map GoRight (routesTo wanted right)

-- row follow | 7.12 | extract | Route s -> Shaped s a -> a
follow Arrive (Holds element) = element
follow (GoLeft route) (Splits left _) = follow route left
follow (GoRight route) (Splits _ right) = follow route right

data Script s a where
  Yield :: a -> Script s a
  Load :: Script s s
  Store :: s -> Script s ()
  Then :: Script s a -> (a -> Script s b) -> Script s b

-- row perform | 7.13 | runState | Script s a -> s -> (s, a)
perform (Yield result) state = (state, result)
perform Load state = (state, state)
perform (Store new) _ = (new, ())
perform (Then script next) state = case perform script state of
  (later, result) -> perform (next result) later

-- row add | 7.14 | ins | Char -> Tree h -> Either (Tree h) (Tree (S h))
add new tree = case tree of
  Empty -> Right (Level Empty new Empty)
  Level low key high
    | new < key -> either (\it -> Left (Level it key high)) (\it -> Right (LeansLeft it key high)) (add new low)
    | otherwise -> either (\it -> Left (Level low key it)) (\it -> Right (LeansRight low key it)) (add new high)
  LeansLeft low key high
    | new < key -> either (\it -> Left (LeansLeft it key high)) (\it -> turnRight it key high) (add new low)
    | otherwise -> either (\it -> Left (LeansLeft low key it)) (\it -> Left (Level low key it)) (add new high)
  LeansRight low key high
    | new < key -> either (\it -> Left (LeansRight it key high)) (\it -> Left (Level it key high)) (add new low)
    | otherwise -> either (\it -> Left (LeansRight low key it)) (\it -> turnLeft low key it) (add new high)

data Metres
data Feet

data Distance unit where
  InMetres :: Double -> Distance Metres
  InFeet :: Double -> Distance Feet

-- row extend | 7.15 | plus | Distance u -> Distance u -> Distance u
extend (InMetres near) (InMetres far) = InMetres (near + far)
extend (InFeet near) (InFeet far) = InFeet (near + far)

-- row pairUp | 7.16 | zipWith | (a -> b -> c) -> Vec n a -> Vec n b -> Vec n c
pairUp _ VNil VNil = VNil
pairUp join (VCons left lefts) (VCons right rights) = VCons (join left right) (pairUp join lefts rights)

-- row twoLooks | 7.17 | gadt7o | fails
twoLooks vector = (case vector of VCons _ _ -> 'c', case vector of VNil -> 'n')

data Height h where
  Flat :: Height Z
  Tall :: Height (S h)

-- row height | 7.18 | empty | Tree h -> Height h
height Empty = Flat
height (Level _ _ _) = Tall
height (LeansLeft _ _ _) = Tall
height (LeansRight _ _ _) = Tall

-- row takeLeast | 7.18 | delmin_o | fails
takeLeast (LeansLeft low key high) = case takeLeast low of
  (least, Left shorter) -> (least, Left (Level shorter key high))
  (least, Right same) -> (least, Right (LeansLeft same key high))
takeLeast (Level low key high) = case height low of
  Flat -> (key, Left high)
  Tall -> case takeLeast low of
    (least, Left shorter) -> (least, Right (LeansRight shorter key high))
    (least, Right same) -> (least, Right (Level same key high))
takeLeast (LeansRight low key high) = case height low of
  Flat -> (key, Left high)
  Tall -> case takeLeast low of
    (least, Left shorter) -> (least, turnLeft shorter key high)
    (least, Right same) -> (least, Right (LeansRight same key high))

-- row splice | 7.19 | fdComp1 | Wire a b -> Wire b b -> Wire a b
splice before after = case before of
  Straight -> after
  Fixed output -> case after of
    Straight -> before
    Fixed _ -> Fixed (carry after output)
    Through _ -> Fixed (carry after output)
  Through function -> case after of
    Straight -> before
    Fixed output -> Fixed output
    Through _ -> Through (carry after . function)

-- The same as Arity, for a list of functions.
data Lifted fs z where
  Results :: Lifted [r] [r]
  Takes :: Lifted [f] z -> Lifted [a -> f] ([a] -> z)

-- row zipLifted | 7.20 | zip1o | fails
zipLifted arity function = go arity (repeat function)
  where
    go Results results = results
    go (Takes fewer) functions = \arguments -> go fewer (zipWith id functions arguments)

data Count n where
  None :: Count Z
  Next :: Count n -> Count (S n)

data AtMost m n where
  Least :: AtMost Z n
  Step :: AtMost m n -> AtMost (S m) (S n)

-- row reflexive | 7.21 | leq_o | fails
reflexive None = Least
reflexive (Next fewer) = Step (reflexive fewer)

-- row performInOrder | 7.22 | runState_o | fails
performInOrder script state = case script of
  Yield result -> (state, result)
  Load -> (state, state)
  Store new -> (new, ())
  Then earlier next -> case earlier of
    Yield result -> performInOrder (next result) state
    Load -> performInOrder (next state) state
    Store new -> performInOrder (next ()) new
    Then start middle -> performInOrder (Then start (\result -> Then (middle result) next)) state
