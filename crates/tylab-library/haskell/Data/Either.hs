-- Values of one of two types.
module Data.Either (Either (..), either, module Data.Either) where

lefts :: [Either a b] -> [a]
lefts values = [x | Left x <- values]

rights :: [Either a b] -> [b]
rights values = [y | Right y <- values]

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers values = (lefts values, rights values)

isLeft :: Either a b -> Bool
isLeft = either (const True) (const False)

isRight :: Either a b -> Bool
isRight = not . isLeft

fromLeft :: a -> Either a b -> a
fromLeft other = either id (const other)

fromRight :: b -> Either a b -> b
fromRight other = either (const other) id
