{-# LANGUAGE FlexibleInstances, FlexibleContexts, ExistentialQuantification #-}
-- The most specific instance is chosen, once nothing more specific can turn up.
module Overlap where

class Name a where
  name :: a -> String
  twice :: a -> String
  twice x = name x ++ name x

instance {-# OVERLAPPABLE #-} Name a where name _ = "?"
instance Name Bool where name _ = "b"
instance {-# OVERLAPPING #-} Name (Maybe Bool) where name _ = "flag"

-- Within an instance, its variables are no other type.
instance Name a => Name (Maybe a) where
  name = maybe "none" name
  twice x = name x ++ "!"

-- expect auto|w|m|top chosen = ["?","b","flag","?!","flagflag"]
chosen = [name 'x', name True, name (Just True), twice (Just 'x'), twice (Just True)]

-- expect auto|w|m|top waiting :: Name (Maybe a) => a -> String
waiting x = name (Just x)

-- expect auto|w|m|top passed = ("flag","?")
passed = (waiting True, waiting ())

-- expect auto|w|m|top tooEarly rejected
tooEarly :: a -> String
tooEarly x = name x

data Any = forall a. Any a

-- expect auto revealed = "?"
-- expect w|m|top revealed unsupported
revealed = case Any True of Any x -> name x

class Size a where size :: a -> Int
instance Size [a] where size _ = 0
instance {-# INCOHERENT #-} Size [Int] where size _ = 1

blind :: [a] -> Int
blind = size

-- expect auto|w|m|top incoherent = (0,1)
incoherent = (blind [1 :: Int], size [1 :: Int])

instance {-# OVERLAPPING #-} Show [Any] where show _ = "some"

-- A derived context has to hold for every `a`, and for one of them `Show [a]` is another instance.
-- expect auto|w|m|top Row reports C0107
data Row a = Row [a] deriving Show
