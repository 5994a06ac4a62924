{-# LANGUAGE DuplicateRecordFields, NamedFieldPuns, RecordWildCards #-}
-- Several types have a field of one name.
module DuplicateFields where

data File = File {size :: Int, path :: String} deriving Show
data Shirt a = Shirt {size :: a, colour :: String} deriving Show

file = File {size = 3, path = "a"}
shirt = Shirt {colour = "red", size = 'M'}

bytes File {size} = size
fit Shirt {..} = (size, colour)

-- Only one type has both fields.
dyed s = s {size = True, colour = "blue"}

emptied :: Bool -> File -> File
emptied really f
  | really = let nothing = 0 in f {size = nothing}
  | otherwise = f

byRecord = (shirt :: Shirt Char) {size = "XL"}
bySelector = map (size :: File -> Int) [file]
byArgument = size (shirt :: Shirt Char)

results = (bytes file, fit shirt, dyed shirt, emptied True file, byRecord, bySelector, byArgument)

-- expect top|w|m|gadt|hml dyed :: Shirt a -> Shirt Bool
-- expect top|w|m|gadt|hml results = (3,('M',"red"),Shirt {size = True, colour = "blue"},File {size = 0, path = "a"},Shirt {size = "XL", colour = "red"},[3],'M')

update r = r {size = 1}
select r = size r
neither r = r {path = "", colour = ""}

-- expect top|w|m|gadt|hml update reports T0736
-- expect top|w|m|gadt|hml select reports T0736
-- expect top|w|m|gadt|hml neither reports T0705
