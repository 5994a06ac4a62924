{-# LANGUAGE GADTs, TypeFamilies, FunctionalDependencies, FlexibleContexts, FlexibleInstances #-}
{-# LANGUAGE ScopedTypeVariables, TypeFamilyDependencies, UndecidableInstances #-}
-- Equalities that are wanted and given: in signatures, superclasses and instance contexts.
module Equalities where

-- expect auto|w|m|top|gadt|hml|subtype three = 3
three = next 2

next :: a ~ Int => a -> a
next n = n + 1

-- expect auto|w|m|top|gadt|hml|subtype notInt reports T0060
notInt = next 'a'

-- An equality holds only under its own signature.
-- Algorithm W meets `x` before it knows its type, and takes that to be `Bool`.
-- expect auto|m|top|gadt|hml|subtype inside accepted
-- expect w inside reports T0003
inside :: forall a. a -> a
inside x = x
  where
    negated :: a ~ Bool => Bool
    negated = not x

-- expect auto|w|m|top|gadt|hml|subtype outside rejected
outside :: forall a. a -> Bool
outside x = not x
  where
    negated :: a ~ Bool => Bool
    negated = not x

-- The instance is chosen first, and then decides the type.
class Text t where
  text :: String -> t

instance c ~ Char => Text [c] where
  text = id

-- expect auto|w|m|top|gadt|hml|subtype size = 2
size = length (text "ab" ++ [])

type family Code a
type instance Code Char = Int

class Code a ~ c => Coded a c where
  encode :: a -> c

instance Coded Char Int where
  encode = fromEnum

-- A superclass is given with its class, and improves a class that is wanted.
-- expect auto|w|m|top|gadt|hml|subtype coded accepted
coded :: Coded a c => a -> Code a
coded = encode

-- expect auto|w|m|top|gadt|hml|subtype printed = "97"
printed = show (encode 'a')

type family Boxed a = r | r -> a
type instance Boxed Int = [Int]
type instance Boxed Bool = Maybe Bool

class Box a where
  unbox :: Boxed a -> a

instance Box Int where
  unbox = sum

instance Box Bool where
  unbox = or

-- expect auto|w|m|top|gadt|hml|subtype unboxed = "(3,True)"
unboxed = show (unbox [1, 2], unbox (Just True))

-- A given may mention its own variable under a family.
type family Item a

-- expect auto|w|m|top|gadt|hml|subtype items accepted
items :: a ~ [Item a] => a -> Item a
items = head

-- A match makes a stuck family reduce, and a constructor may hold an equation on one.
data Sort a where
  Letter :: Sort Char
  Known :: Code a ~ Bool => Sort a

-- expect auto|gadt truthy accepted
-- expect w|m|top|subtype|hml truthy unsupported
truthy :: Sort a -> Code a -> Bool
truthy Letter n = n > 0
truthy Known b = b

-- expect auto|gadt confused rejected
-- expect w|m|top|subtype|hml confused unsupported
confused :: Sort a -> Code a -> Bool
confused Letter n = n
confused Known b = b

data family Packed a
newtype instance Packed Bool = Bits Int
data instance Packed [a] = Nil | Cons (Packed a) (Packed [a])

-- expect auto|w|m|top|gadt|hml|subtype count :: Packed [a] -> Int
count Nil = 0 :: Int
count (Cons _ rest) = 1 + count rest

-- expect auto|w|m|top|gadt|hml|subtype counted = 1
counted = count (Cons (Bits 1) Nil)

-- A match on an instance of a data family reveals nothing.
-- expect auto|w|m|top|gadt|hml|subtype anyPacked rejected
anyPacked :: Packed a -> Int
anyPacked (Bits n) = n
