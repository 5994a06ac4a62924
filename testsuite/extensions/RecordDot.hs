{-# LANGUAGE OverloadedRecordDot, NoFieldSelectors, DuplicateRecordFields, DataKinds #-}
{-# LANGUAGE FlexibleContexts, FlexibleInstances, MultiParamTypeClasses, RankNTypes #-}
-- A field after a dot is found by the type of the record.
module RecordDot where

import GHC.Records

data Town = Town {name :: String, size :: Int} deriving Show
data Person a = Person {name :: a, home :: Town}
data Magician = Magician {trick :: forall b. b -> b}

-- No selector has this name.
name = "a variable"

instance HasField "large" Town Bool where
  getField town = town.size > 1000

ann = Person {name = 'A', home = Town {name = "Ely", size = 20}}

named :: HasField "name" r a => r -> [a]
named r = [r.name]

grown town = town {size = town.size + 1}

results = (ann.name, ann.home.name, map (.home.size) [ann], named ann.home, ann.home.large, name)
more = (getField @"size" (grown ann.home), (grown ann.home).name)

-- expect auto|gadt|hml grown :: Town -> Town
-- expect auto|gadt|hml results = ('A',"Ely",[20],["Ely"],False,"a variable")
-- expect auto|gadt|hml more = (21,"Ely")

missing :: Town -> Town
missing town = town.home
wrongType (town :: Town) = not town.size
polymorphic = (Magician id).trick
noSelector = home

-- expect auto|top|w|m|gadt|hml missing rejected
-- expect auto|top|w|m|gadt|hml wrongType rejected
-- expect auto|gadt|hml polymorphic rejected
-- expect top|w|m polymorphic unsupported
-- expect auto|top|w|m|gadt|hml noSelector reports N0001
