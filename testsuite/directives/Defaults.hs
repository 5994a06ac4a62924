module Defaults where

-- expect top shown :: String
-- expect top shown reports C0304
-- expect top:directives=false shown rejected
shown = show Nothing

-- expect top number :: Int
-- expect top number reports C0304
-- expect top:directives=false number :: Integer
number = 1 + 2

-- expect top fraction :: Float
-- expect top fraction reports C0304
fraction = 1 / 2

-- For `Show` the first number is `Float`, and for `Num` it is `Int`.
-- expect top disagree mentions agree on no type
disagree :: String
disagree = show 1

-- expect top decided :: String
decided = show (1 :: Int)
