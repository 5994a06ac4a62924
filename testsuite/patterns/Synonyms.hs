{-# LANGUAGE PatternSynonyms, ViewPatterns, ScopedTypeVariables, RecordWildCards, NamedFieldPuns #-}
-- Pattern synonyms that reveal no types, with and without signatures.
module Synonyms where

pattern Origin = (0, 0)
pattern Minus = -1
pattern Both a b = (Just a, Just b)
pattern Second x <- _ : x : _

infixr 5 :+
pattern x :+ xs = x : xs

pattern Last :: [a] -> a -> [a]
pattern Last front x <- (reverse -> x : (reverse -> front)) where
  Last [] x = [x]
  Last (y : ys) x = y : Last ys x

pattern Parsed :: forall a. (Read a, Show a) => a -> String
pattern Parsed x <- ((reads :: ReadS a) -> [(x, "")]) where
  Parsed x = show (x :: a)

-- The builder of a synonym without a signature has the type of its pattern.
pattern Double n <- ((`divMod` 2) -> (n, 0)) where
  Double 0 = 0
  Double n = 2 + Double (n - 1)

pattern Span {from, to} = (from, [to])
pattern Nested x = Both x True

limit = 3
pattern Small <- ((< limit) -> True) where Small = 0

width Span {..} = to - from
start Span {from} = from
sorted (Both a b) = a <= b
sorted _ = False
halve (Double n) = n
isSmall Small = True
isSmall _ = False
Both left right = (Just 'l', Just 'r')

built = (Origin, Minus, Both 'a' True, 1 :+ 2 :+ [], Last "ab" 'c', Parsed True, Double 4, Nested ())
matched = ([x | Second x <- ["a", "abc"]], [f | Last f 'c' <- ["abc", ""]], [n :: Int | Parsed n <- ["1", "x"]])
records = (width (2, [5]), start Span {to = 1, from = 7}, (Span 1 2) {to = 'z'}, to ((), "q"))
others = (sorted (Both 1 2), halve 8, isSmall Small, isSmall (5 :: Int), [left, right])

-- expect top|w|m|gadt|hml Origin :: (Eq a, Eq b, Num a, Num b) => (a, b)
-- expect top|w|m|gadt|hml Second :: a -> [a]
-- expect top|w|m|gadt|hml Double :: Integral a => a -> a
-- expect top|w|m|gadt|hml to :: (a, [b]) -> b
-- expect top|w|m|gadt|hml built = ((0,0),-1,(Just 'a',Just True),[1,2],"abc","True",8,(Just (),Just True))
-- expect top|w|m|gadt|hml matched = ("b",["ab"],[1])
-- expect top|w|m|gadt|hml records = (3,7,(1,"z"),'q')
-- expect top|w|m|gadt|hml others = (True,4,True,False,"lr")

pattern Narrow x <- [x] where Narrow x = [not x]
pattern Unbuilt x = x : _
pattern Cycle <- 0 : Cycle
pattern Short :: [a]
pattern Short x = [x]
pattern Unconstrained :: a -> Maybe a
pattern Unconstrained x <- Just x@0
oneWay = Second 'a'
wrongField (Both 'a' 'b', Last "a" True) = ()
noInstance (Parsed f) = f True :: Bool
wrongValue = case 'c' of Last _ x -> x
afterError (Short x) = Short x

-- expect top|w|m|gadt|hml Narrow rejected
-- expect top|w|m|gadt|hml Unbuilt reports T0731
-- expect top|w|m|gadt|hml Cycle reports T0732
-- expect top|w|m|gadt|hml Short reports T0735
-- expect top|w|m|gadt|hml Unconstrained rejected
-- expect top|w|m|gadt|hml oneWay reports T0730
-- expect top|w|m|gadt|hml wrongField rejected
-- expect top|w|m|gadt|hml noInstance rejected
-- expect top|w|m|gadt|hml wrongValue rejected
-- expect top|w|m|gadt|hml afterError accepted
