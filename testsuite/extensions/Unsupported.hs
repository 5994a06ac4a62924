{-# LANGUAGE Arrows, LinearTypes, OverloadedLabels, QuasiQuotes, TemplateHaskell #-}
-- Syntax that tylab lacks loses only the binding that uses it.
module Unsupported where

-- expect auto spliced reports U0002
spliced = $(power 3) 2

-- expect auto quoted reports U0002
quoted = [text|one " quote|]

-- expect auto arrow reports U0002
arrow = proc x -> do { y <- not -< x; id -< y }

-- expect auto labelled reports U0002
labelled = #name

-- expect auto linear reports U0002
linear :: a %1 -> a
linear x = x

-- expect auto spared :: a -> [a]
spared x = [x]
