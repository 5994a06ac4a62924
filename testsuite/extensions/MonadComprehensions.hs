{-# LANGUAGE MonadComprehensions #-}
module MonadComprehensions where

-- expect auto|w|m|top|gadt|hml total = Just 3
total = [x + y | x <- Just (1 :: Int), y <- Just 2, x < y]

-- expect auto|w|m|top|gadt|hml zipped = Just ('a',True)
zipped = [(a, b) | a <- Just 'a' | b <- Just True]

-- expect auto|w|m|top|gadt|hml mapped :: Monad m => m a -> m [a]
mapped m = [[x] | x <- m]
