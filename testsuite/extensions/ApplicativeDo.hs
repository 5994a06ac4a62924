{-# LANGUAGE ApplicativeDo #-}
module ApplicativeDo where

-- expect auto|w|m|top|gadt both :: Applicative f => f a -> f b -> f (a, b)
both m n = do { a <- m; b <- n; pure (a, b) }

-- expect auto|w|m|top|gadt one :: Functor f => f a -> f [a]
one m = do { a <- m; return $ [a] }

-- expect auto|w|m|top|gadt dependent :: Monad m => m a -> (a -> m b) -> m b
dependent m f = do { a <- m; b <- f a; pure b }

-- expect auto|w|m|top|gadt|hml shown = Just ('a','b')
shown = both (Just 'a') (Just 'b')
