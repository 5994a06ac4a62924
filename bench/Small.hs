-- Counts the words of its input, and draws a bar for each of the commonest.
module Main (main) where

import Control.Monad (forM_, unless)
import Data.Char (isAlpha, toLower)
import Data.List (group, sort, sortOn)

data Entry = Entry {word :: String, count :: Int}
  deriving (Eq, Show)

normalise :: String -> String
normalise = map toLower . filter isAlpha

entries :: String -> [Entry]
entries text = [Entry w (length ws) | ws@(w : _) <- group (sort cleaned)]
  where
    cleaned = filter (not . null) (map normalise (words text))

commonest :: Int -> [Entry] -> [Entry]
commonest n = take n . sortOn (negate . count)

padded width text = text ++ replicate (width - length text) ' '

bar longest entry = replicate (scale (count entry)) '#'
  where
    scale n = max 1 (n * 40 `div` longest)

share total entry = fromIntegral (count entry) / fromIntegral total

percent :: Double -> String
percent fraction = show (round (100 * fraction) :: Int) ++ "%"

row width longest total entry =
  unwords
    [ padded width (word entry)
    , padded 4 (percent (share total entry))
    , bar longest entry
    ]

main :: IO ()
main = do
  text <- getContents
  let everything = entries text
      shown = commonest 10 everything
      total = sum (map count everything)
  unless (null shown) $ do
    let width = maximum (map (length . word) shown)
        longest = maximum (map count shown)
    forM_ shown $ \entry ->
      putStrLn (row width longest total entry)
