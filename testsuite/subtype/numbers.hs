{-# LANGUAGE Subtyping #-}
-- The numeric tower, literals, and how values are printed.

-- expect subtype|subtype:algorithm=naive literals :: (Nat, Int, Real, Real, Text, Char)
literals = (7, -7, 7.0, 1e3, "seven", '7') :: (Nat, Int, Real, Real, Text, Char)

-- expect subtype|subtype:algorithm=naive below :: Int
below = -4

-- expect subtype difference :: Int
difference = 5 - 2

-- expect subtype halved :: Real -> Real
halved x = x / 2

-- expect subtype squared :: (Nat <= a, a <= Real) => a -> a
squared x = x * x

-- expect subtype flipped :: (Int <= a, a <= Real) => a -> a
flipped x = -x

-- expect subtype larger :: (Nat <= a, a <= Real) => a -> a -> a
larger x y = 0 + (if x < y then y else x)

-- expect subtype|subtype:algorithm=naive tower = (49,49,0.25,-3,1,-1.5,2.5)
tower = (squared 7, squared (-7), squared 0.5, div (-7) 3, mod 7 3, flipped 1.5, larger 2 2.5)

-- Large numbers reach Atom without passing through Real.
-- expect subtype|subtype:algorithm=naive atoms = ([9007199254740993,2,2.5,False,-1],False,True)
atoms = ([9007199254740993, 2.0, 2.5, False, -1], [9007199254740993, True] == [9007199254740992, True], [2, True] == [2.0, True])

-- expect subtype|subtype:algorithm=naive texts = ["3","2.5","-4 apples","a-b"]
texts = [showNumber 3, showNumber 2.5, showNumber (-4) & "apples", "a" <> "-" <> "b"]

-- expect subtype|subtype:algorithm=naive ranges = ([1,2,3],[-1,0],[5,3,1],[4,5])
ranges = ([1 .. 3], [-1 .. 0], [5, 3 .. 0], take 2 [4 ..])

-- A literal pattern compares at whatever type the two share.
-- expect subtype sign :: Atom -> Text
sign (-1) = "minus one"
sign 0.5 = "a half"
sign _ = "other"

signOf :: Real -> Nat
signOf 0 = 0
signOf _ = 1

-- expect subtype|subtype:algorithm=naive patterns = (0,1,"hello")
patterns = (signOf 0, signOf 0.5, case "hi" of { "bye" -> "farewell"; "hi" -> "hello" })

-- Text is coerced to a string and back.
-- expect subtype|subtype:algorithm=naive strings = (3,"n = 1.5","cba!")
strings = (length "abc", "n = " ++ show 1.5, reverse "abc" <> "!" :: Text)

-- expect subtype|subtype:algorithm=naive textIsNoNumbers rejected
textIsNoNumbers = [1] ++ "abc"

-- expect subtype|subtype:algorithm=naive noNaturalDifference rejected
noNaturalDifference = take (3 - 1) []

-- expect subtype|subtype:algorithm=naive guardIsNoNumber rejected
guardIsNoNumber x | x + 1 = 0
