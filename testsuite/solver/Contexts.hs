{-# LANGUAGE RankNTypes #-}
-- An argument whose type has a context and no quantifier.
module Contexts where

ignore :: (Show a => r) -> a -> ()
ignore _ _ = ()

-- expect auto|gadt|hml ignored accepted
ignored :: a -> ()
ignored x = ignore (show x) x

use :: Show a => a -> (Show a => r) -> r
use _ r = r

-- expect auto|gadt|hml used = "'x'"
used = use 'x' (show 'x')
