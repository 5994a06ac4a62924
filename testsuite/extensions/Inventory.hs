{-# LANGUAGE NamedFieldPuns, NumericUnderscores, OverloadedStrings, RecordWildCards, TupleSections #-}
-- Records, text and formatted numbers.
module Inventory where

import Data.Int
import Data.List (sortBy)
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import Data.Maybe (mapMaybe)
import Data.Ord
import Data.String (IsString (..))
import Data.Text (Text)
import qualified Data.Text as Text
import Numeric
import Text.Printf
import Text.Read (readMaybe)

data Item = Item { name :: Text, count :: Int, price :: Double } deriving (Show, Read, Eq)

newtype Tag = Tag String deriving (Eq, Show)

instance IsString Tag where
  fromString = Tag

item :: Text -> Maybe Item
item line = case Text.strip <$> Text.splitOn "," line of
  ["", _, _] -> Nothing
  [name, c, p] -> do
    count <- readMaybe (Text.unpack c)
    price <- readMaybe (Text.unpack p)
    pure Item {..}
  _ -> Nothing

stock = mapMaybe item (Text.lines "nut, 1200, 0.05\nbolt, 30, 1.5e0\n, 1, 1\nnail, many, 2")
worth Item {count, price} = fromIntegral count * price
restock i@Item {count = 0, ..} = Item {count = 1_000, ..}
restock i = i

row :: Item -> String
row i@Item {..} = printf "%-6s|%5d|%8.2f" (Text.unpack name) count (worth i)

isNew :: Tag -> Bool
isNew "new" = True
isNew _ = False

rows = map row (sortBy (comparing (Down . worth)) stock)
reread = read (show (restock (Item "pin" 0 (-2)))) :: Item
tags = map (isNew . fst) (map (, ()) ["new", "old"])
runs = map (\g -> (NonEmpty.head g, length g)) (NonEmpty.group [1, 1, 2 :: Int])
doubled = NonEmpty.sortWith negate (do { n <- 1 :| [2 :: Int]; n :| [10 * n] })
wrapped = (fromIntegral (200 :: Int) :: Int8, maxBound + 1 :: Int16, 0x7fff_ffff * 2 :: Int32, minBound :: Int64)
bases = (showHex (255 :: Int) "", showOct (64 :: Int) "", readHex "ffg" :: [(Int, String)])
floats = [showFFloat (Just 2) x . (' ' :) $ showEFloat (Just 1) x "" | x <- [3.14159, 1234.5, 0 :: Double]]
formats = printf "%05d %+d %x %c %s %e %g %3d%%" (42 :: Int) (7 :: Int) (255 :: Int) 'z' (show ()) (1.5 :: Double) (0.25 :: Double) (9 :: Int8) :: String

-- expect auto|top|w|m|gadt|hml * accepted
-- expect auto rows = ["nut   | 1200|   60.00","bolt  |   30|   45.00"]
-- expect auto reread = Item {name = "pin", count = 1000, price = -2.0}
-- expect auto tags = [True,False]
-- expect auto runs = [(1,2),(2,1)]
-- expect auto doubled = 20 :| [10,2,1]
-- expect auto wrapped = (-56,-32768,-2,-9223372036854775808)
-- expect auto bases = ("ff","100",[(255,"g")])
-- expect auto floats = ["3.14 3.1e0","1234.50 1.2e3","0.00 0.0e0"]
-- expect auto formats = "00042 +7 ff z () 1.5e0 0.25   9%"
