{-# LANGUAGE Arrows, LinearTypes, OverloadedLabels, QuasiQuotes, TemplateHaskell #-}
-- Syntax that tylab lacks loses only the binding that uses it.
module Unsupported where

-- expect auto spliced unsupported
spliced = $(power 3) 2

-- expect auto quoted unsupported
quoted = [text|one " quote|]

-- expect auto arrow unsupported
arrow = proc x -> do { y <- not -< x; id -< y }

-- expect auto labelled unsupported
labelled = #name

-- expect auto linear unsupported
linear :: a %1 -> a
linear x = x

-- expect auto spared :: a -> [a]
spared x = [x]
