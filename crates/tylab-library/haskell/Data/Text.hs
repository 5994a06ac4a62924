{-# LANGUAGE MagicHash #-}
-- Strict Unicode text.
module Data.Text (Text, pack, unpack, module Data.Text) where

import Prelude (Bool (..), Char, Eq (..), Int, Maybe (..), Monoid (..), Num (..), Ord (..))
import Prelude (Ordering, div, flip, fmap, fst, id, maybe, not, otherwise, snd, (.), (<>))

import qualified Data.Char as Char
import qualified Data.List as List
import Tylab.Text
import Tylab.Unlifted (Addr#, addressedText)

infixr 5 `cons`

empty :: Text
empty = mempty

singleton :: Char -> Text
singleton c = pack [c]

cons :: Char -> Text -> Text
cons c text = singleton c <> text

snoc :: Text -> Char -> Text
snoc text c = text <> singleton c

append :: Text -> Text -> Text
append = (<>)

uncons :: Text -> Maybe (Char, Text)
uncons (Text []) = Nothing
uncons (Text (c : rest)) = Just (c, Text rest)

unsnoc :: Text -> Maybe (Text, Char)
unsnoc text = if null text then Nothing else Just (init text, last text)

head :: Text -> Char
head = maybe (emptyInput "head") fst . uncons

tail :: Text -> Text
tail = maybe (emptyInput "tail") snd . uncons

compareLength :: Text -> Int -> Ordering
compareLength text n = compare (length text) n

last :: Text -> Char
last = List.last . unpack

init :: Text -> Text
init = pack . List.init . unpack

null :: Text -> Bool
null = List.null . unpack

length :: Text -> Int
length = List.length . unpack

map :: (Char -> Char) -> Text -> Text
map f = pack . List.map f . unpack

intersperse :: Char -> Text -> Text
intersperse c = pack . List.intersperse c . unpack

reverse :: Text -> Text
reverse = pack . List.reverse . unpack

foldl :: (a -> Char -> a) -> a -> Text -> a
foldl f start = List.foldl f start . unpack

foldl' :: (a -> Char -> a) -> a -> Text -> a
foldl' f start = List.foldl' f start . unpack

foldl1 :: (Char -> Char -> Char) -> Text -> Char
foldl1 f = List.foldl1 f . unpack

foldl1' :: (Char -> Char -> Char) -> Text -> Char
foldl1' f = List.foldl1' f . unpack

foldr :: (Char -> a -> a) -> a -> Text -> a
foldr f end = List.foldr f end . unpack

foldr1 :: (Char -> Char -> Char) -> Text -> Char
foldr1 f = List.foldr1 f . unpack

any :: (Char -> Bool) -> Text -> Bool
any p = List.any p . unpack

all :: (Char -> Bool) -> Text -> Bool
all p = List.all p . unpack

elem :: Char -> Text -> Bool
elem c = List.elem c . unpack

maximum :: Text -> Char
maximum = List.maximum . unpack

minimum :: Text -> Char
minimum = List.minimum . unpack

scanl :: (Char -> Char -> Char) -> Char -> Text -> Text
scanl f c = pack . List.scanl f c . unpack

scanl1 :: (Char -> Char -> Char) -> Text -> Text
scanl1 f = pack . List.scanl1 f . unpack

scanr :: (Char -> Char -> Char) -> Char -> Text -> Text
scanr f c = pack . List.scanr f c . unpack

scanr1 :: (Char -> Char -> Char) -> Text -> Text
scanr1 f = pack . List.scanr1 f . unpack

take :: Int -> Text -> Text
take n = pack . List.take n . unpack

takeWhile :: (Char -> Bool) -> Text -> Text
takeWhile p = pack . List.takeWhile p . unpack

dropWhileEnd :: (Char -> Bool) -> Text -> Text
dropWhileEnd p = pack . List.dropWhileEnd p . unpack

group :: Text -> [Text]
group = List.map pack . List.group . unpack

groupBy :: (Char -> Char -> Bool) -> Text -> [Text]
groupBy same = List.map pack . List.groupBy same . unpack

inits :: Text -> [Text]
inits = List.map pack . List.inits . unpack

lines :: Text -> [Text]
lines = List.map pack . List.lines . unpack

words :: Text -> [Text]
words = List.map pack . List.words . unpack

filter :: (Char -> Bool) -> Text -> Text
filter p = pack . List.filter p . unpack

find :: (Char -> Bool) -> Text -> Maybe Char
find p = List.find p . unpack

findIndex :: (Char -> Bool) -> Text -> Maybe Int
findIndex p = List.findIndex p . unpack

isPrefixOf :: Text -> Text -> Bool
isPrefixOf (Text part) (Text text) = List.isPrefixOf part text

isSuffixOf :: Text -> Text -> Bool
isSuffixOf (Text part) (Text text) = List.isSuffixOf part text

isInfixOf :: Text -> Text -> Bool
isInfixOf (Text part) (Text text) = List.isInfixOf part text

intercalate :: Text -> [Text] -> Text
intercalate separator = concat . List.intersperse separator

transpose :: [Text] -> [Text]
transpose = List.map pack . List.transpose . List.map unpack

replace :: Text -> Text -> Text -> Text
replace old new = intercalate new . splitOn old

toLower :: Text -> Text
toLower = map Char.toLower

toUpper :: Text -> Text
toUpper = concatMap (\c -> if c == '\223' then pack "SS" else singleton (Char.toUpper c))

toCaseFold :: Text -> Text
toCaseFold = toLower . toUpper

toTitle :: Text -> Text
toTitle = snd . mapAccumL step True
  where
    step atStart c
      | Char.isLetter c = (False, if atStart then Char.toTitle c else Char.toLower c)
      | otherwise = (if Char.isSpace c then True else atStart, c)

justifyLeft :: Int -> Char -> Text -> Text
justifyLeft n c text = text <> replicate (n - length text) (singleton c)

justifyRight :: Int -> Char -> Text -> Text
justifyRight n c text = replicate (n - length text) (singleton c) <> text

center :: Int -> Char -> Text -> Text
center n c text = justifyRight n c (text <> replicate ((n - length text) `div` 2) (singleton c))

concat :: [Text] -> Text
concat = pack . List.concatMap unpack

concatMap :: (Char -> Text) -> Text -> Text
concatMap f = concat . List.map f . unpack

mapAccumL :: (a -> Char -> (a, Char)) -> a -> Text -> (a, Text)
mapAccumL f start = fmap pack . List.mapAccumL f start . unpack

mapAccumR :: (a -> Char -> (a, Char)) -> a -> Text -> (a, Text)
mapAccumR f start = fmap pack . List.mapAccumR f start . unpack

replicate :: Int -> Text -> Text
replicate n = concat . List.replicate n

unfoldr :: (a -> Maybe (Char, a)) -> a -> Text
unfoldr f = pack . List.unfoldr f

unfoldrN :: Int -> (a -> Maybe (Char, a)) -> a -> Text
unfoldrN n f = pack . List.take n . List.unfoldr f

drop :: Int -> Text -> Text
drop n = Text . List.drop n . unpack

dropWhile :: (Char -> Bool) -> Text -> Text
dropWhile p = Text . List.dropWhile p . unpack

takeEnd :: Int -> Text -> Text
takeEnd n text = drop (length text - max 0 n) text

dropEnd :: Int -> Text -> Text
dropEnd n text = take (length text - max 0 n) text

takeWhileEnd :: (Char -> Bool) -> Text -> Text
takeWhileEnd p = reverse . takeWhile p . reverse

dropAround :: (Char -> Bool) -> Text -> Text
dropAround p = dropWhileEnd p . dropWhile p

strip :: Text -> Text
strip = dropAround Char.isSpace

stripStart :: Text -> Text
stripStart = dropWhile Char.isSpace

stripEnd :: Text -> Text
stripEnd = dropWhileEnd Char.isSpace

splitAt :: Int -> Text -> (Text, Text)
splitAt n = packBoth . List.splitAt n . unpack

span :: (Char -> Bool) -> Text -> (Text, Text)
span p = packBoth . List.span p . unpack

break :: (Char -> Bool) -> Text -> (Text, Text)
break p = span (not . p)

partition :: (Char -> Bool) -> Text -> (Text, Text)
partition p text = (filter p text, filter (not . p) text)

breakOn :: Text -> Text -> (Text, Text)
breakOn needle text
  | null needle = emptyInput "breakOn"
  | otherwise =
      maybe (text, empty) (flip splitAt text) (List.findIndex (isPrefixOf needle) (tails text))

breakOnEnd :: Text -> Text -> (Text, Text)
breakOnEnd needle text = case breakOn (reverse needle) (reverse text) of
  (after, through) -> (reverse through, reverse after)

breakOnAll :: Text -> Text -> [(Text, Text)]
breakOnAll needle text = List.map (flip splitAt text) (List.drop 1 (List.init starts))
  where
    starts = List.scanl (\at piece -> at + length needle + length piece) (negate (length needle))
      (splitOn needle text)

tails :: Text -> [Text]
tails = List.map Text . List.tails . unpack

splitOn :: Text -> Text -> [Text]
splitOn needle text
  | null needle = emptyInput "splitOn"
  | otherwise = case breakOn needle text of
      (piece, rest) -> piece : if null rest then [] else splitOn needle (drop (length needle) rest)

split :: (Char -> Bool) -> Text -> [Text]
split p text = case break p text of
  (piece, rest) -> piece : if null rest then [] else split p (tail rest)

chunksOf :: Int -> Text -> [Text]
chunksOf n text = case splitAt n text of
  (chunk, rest) -> if null chunk then [] else chunk : chunksOf n rest

unlines :: [Text] -> Text
unlines = pack . List.unlines . List.map unpack

unwords :: [Text] -> Text
unwords = intercalate (singleton ' ')

stripPrefix :: Text -> Text -> Maybe Text
stripPrefix (Text prefix) (Text text) = fmap Text (List.stripPrefix prefix text)

stripSuffix :: Text -> Text -> Maybe Text
stripSuffix suffix text = fmap reverse (stripPrefix (reverse suffix) (reverse text))

commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes a b = if n == 0 then Nothing else Just (take n a, drop n a, drop n b)
  where
    n = List.length (List.takeWhile id (List.zipWith (==) (unpack a) (unpack b)))

index :: Text -> Int -> Char
index text n = unpack text List.!! n

count :: Text -> Text -> Int
count needle text = List.length (splitOn needle text) - 1

zip :: Text -> Text -> [(Char, Char)]
zip (Text a) (Text b) = List.zip a b

zipWith :: (Char -> Char -> Char) -> Text -> Text -> Text
zipWith f (Text a) (Text b) = pack (List.zipWith f a b)

copy :: Text -> Text
copy text = text

unpackCString# :: Addr# -> Text
unpackCString# address = pack (addressedText address)
