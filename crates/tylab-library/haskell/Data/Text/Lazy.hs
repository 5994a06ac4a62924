-- Unicode text that is made as it is used, and so may be endless.
module Data.Text.Lazy (Text, pack, unpack, module Data.Text.Lazy) where

import Prelude (Bool (..), Char, Eq (..), Maybe (..), Monoid (..), Num (..), Ord (..), Ordering)
import Prelude (div, flip, fmap, fromIntegral, fst, id, maybe, not, otherwise, snd, (.), (<>))

import qualified Data.Char as Char
import Data.Int (Int64)
import qualified Data.List as List
import Tylab.LazyText
import qualified Tylab.Text as Strict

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

last :: Text -> Char
last = List.last . unpack

init :: Text -> Text
init = Text . List.init . unpack

null :: Text -> Bool
null = List.null . unpack

map :: (Char -> Char) -> Text -> Text
map f = Text . List.map f . unpack

intersperse :: Char -> Text -> Text
intersperse c = Text . List.intersperse c . unpack

reverse :: Text -> Text
reverse = Text . List.reverse . unpack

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
scanl f c = Text . List.scanl f c . unpack

scanl1 :: (Char -> Char -> Char) -> Text -> Text
scanl1 f = Text . List.scanl1 f . unpack

scanr :: (Char -> Char -> Char) -> Char -> Text -> Text
scanr f c = Text . List.scanr f c . unpack

scanr1 :: (Char -> Char -> Char) -> Text -> Text
scanr1 f = Text . List.scanr1 f . unpack

takeWhile :: (Char -> Bool) -> Text -> Text
takeWhile p = Text . List.takeWhile p . unpack

dropWhileEnd :: (Char -> Bool) -> Text -> Text
dropWhileEnd p = Text . List.dropWhileEnd p . unpack

group :: Text -> [Text]
group = List.map Text . List.group . unpack

groupBy :: (Char -> Char -> Bool) -> Text -> [Text]
groupBy same = List.map Text . List.groupBy same . unpack

inits :: Text -> [Text]
inits = List.map Text . List.inits . unpack

lines :: Text -> [Text]
lines = List.map Text . List.lines . unpack

words :: Text -> [Text]
words = List.map Text . List.words . unpack

filter :: (Char -> Bool) -> Text -> Text
filter p = Text . List.filter p . unpack

find :: (Char -> Bool) -> Text -> Maybe Char
find p = List.find p . unpack

isPrefixOf :: Text -> Text -> Bool
isPrefixOf (Text part) (Text text) = List.isPrefixOf part text

isSuffixOf :: Text -> Text -> Bool
isSuffixOf (Text part) (Text text) = List.isSuffixOf part text

isInfixOf :: Text -> Text -> Bool
isInfixOf (Text part) (Text text) = List.isInfixOf part text

intercalate :: Text -> [Text] -> Text
intercalate separator = concat . List.intersperse separator

transpose :: [Text] -> [Text]
transpose = List.map Text . List.transpose . List.map unpack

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

justifyLeft :: Int64 -> Char -> Text -> Text
justifyLeft n c text = text <> replicate (n - length text) (singleton c)

justifyRight :: Int64 -> Char -> Text -> Text
justifyRight n c text = replicate (n - length text) (singleton c) <> text

center :: Int64 -> Char -> Text -> Text
center n c text = justifyRight n c (text <> replicate ((n - length text) `div` 2) (singleton c))

concat :: [Text] -> Text
concat = Text . List.concatMap unpack

concatMap :: (Char -> Text) -> Text -> Text
concatMap f = concat . List.map f . unpack

mapAccumL :: (a -> Char -> (a, Char)) -> a -> Text -> (a, Text)
mapAccumL f start = fmap Text . List.mapAccumL f start . unpack

mapAccumR :: (a -> Char -> (a, Char)) -> a -> Text -> (a, Text)
mapAccumR f start = fmap Text . List.mapAccumR f start . unpack

unfoldr :: (a -> Maybe (Char, a)) -> a -> Text
unfoldr f = Text . List.unfoldr f

dropWhile :: (Char -> Bool) -> Text -> Text
dropWhile p = Text . List.dropWhile p . unpack

takeEnd :: Int64 -> Text -> Text
takeEnd n text = drop (length text - max 0 n) text

dropEnd :: Int64 -> Text -> Text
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

span :: (Char -> Bool) -> Text -> (Text, Text)
span p = both . List.span p . unpack

break :: (Char -> Bool) -> Text -> (Text, Text)
break p = span (not . p)

partition :: (Char -> Bool) -> Text -> (Text, Text)
partition p text = (filter p text, filter (not . p) text)

breakOnEnd :: Text -> Text -> (Text, Text)
breakOnEnd needle text = case breakOn (reverse needle) (reverse text) of
  (after, through) -> (reverse through, reverse after)

tails :: Text -> [Text]
tails = List.map Text . List.tails . unpack

split :: (Char -> Bool) -> Text -> [Text]
split p text = case break p text of
  (piece, rest) -> piece : if null rest then [] else split p (tail rest)

chunksOf :: Int64 -> Text -> [Text]
chunksOf n text = case splitAt n text of
  (chunk, rest) -> if null chunk then [] else chunk : chunksOf n rest

unlines :: [Text] -> Text
unlines = Text . List.unlines . List.map unpack

unwords :: [Text] -> Text
unwords = intercalate (singleton ' ')

stripPrefix :: Text -> Text -> Maybe Text
stripPrefix (Text prefix) (Text text) = fmap Text (List.stripPrefix prefix text)

stripSuffix :: Text -> Text -> Maybe Text
stripSuffix suffix text = fmap reverse (stripPrefix (reverse suffix) (reverse text))

zip :: Text -> Text -> [(Char, Char)]
zip (Text a) (Text b) = List.zip a b

zipWith :: (Char -> Char -> Char) -> Text -> Text -> Text
zipWith f (Text a) (Text b) = pack (List.zipWith f a b)

copy :: Text -> Text
copy = id

length :: Text -> Int64
length = fromIntegral . List.length . unpack

compareLength :: Text -> Int64 -> Ordering
compareLength text n = compare (length (take (max n (n + 1)) text)) n

take, drop :: Int64 -> Text -> Text
take n = Text . List.take (fromIntegral n) . unpack
drop n = Text . List.drop (fromIntegral n) . unpack

splitAt :: Int64 -> Text -> (Text, Text)
splitAt n = both . List.splitAt (fromIntegral n) . unpack

unfoldrN :: Int64 -> (a -> Maybe (Char, a)) -> a -> Text
unfoldrN n f = take n . unfoldr f

replicate :: Int64 -> Text -> Text
replicate n = concat . List.replicate (fromIntegral n)

repeat :: Char -> Text
repeat = Text . List.repeat

cycle :: Text -> Text
cycle = Text . List.cycle . unpack

iterate :: (Char -> Char) -> Char -> Text
iterate f = Text . List.iterate f

index :: Text -> Int64 -> Char
index text n = unpack text List.!! fromIntegral n

count :: Text -> Text -> Int64
count needle text = fromIntegral (List.length (splitOn needle text)) - 1

breakOn :: Text -> Text -> (Text, Text)
breakOn needle@(Text wanted) = if null needle then emptyInput "breakOn" else both . go . unpack
  where
    go (c : rest) | not (List.isPrefixOf wanted (c : rest)) =
      let (before, after) = go rest in (c : before, after)
    go rest = ([], rest)

splitOn :: Text -> Text -> [Text]
splitOn needle text = case breakOn needle text of
  (piece, rest) -> piece : if null rest then [] else splitOn needle (drop (length needle) rest)

breakOnAll :: Text -> Text -> [(Text, Text)]
breakOnAll needle text = go 0 (splitOn needle text)
  where
    go at (piece : later@(_ : _)) =
      splitAt (at + length piece) text : go (at + length piece + length needle) later
    go _ _ = []

commonPrefixes :: Text -> Text -> Maybe (Text, Text, Text)
commonPrefixes a b = if null shared then Nothing else Just (shared, after a, after b)
  where
    shared = Text (List.map fst (List.takeWhile (\(x, y) -> x == y) (zip a b)))
    after = drop (length shared)

fromStrict :: Strict.Text -> Text
fromStrict = Text . Strict.unpack

toStrict :: Text -> Strict.Text
toStrict = Strict.pack . unpack

fromChunks :: [Strict.Text] -> Text
fromChunks = concat . List.map fromStrict

toChunks :: Text -> [Strict.Text]
toChunks = List.map toStrict . chunksOf 4096

foldrChunks :: (Strict.Text -> a -> a) -> a -> Text -> a
foldrChunks f end = List.foldr f end . toChunks

foldlChunks :: (a -> Strict.Text -> a) -> a -> Text -> a
foldlChunks f start = List.foldl' f start . toChunks
