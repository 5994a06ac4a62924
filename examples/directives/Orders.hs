-- | Uses Check, once well and five times wrongly.
module Orders where

import Check

data Order = Order
  { item :: String, count :: Int, price :: Double, urgent :: Bool, note :: Maybe String }

positive :: Check Int
positive = require "not positive" (> 0)

valid :: Check Order
valid = field item (atMost 40) <&> field count positive

wrongField :: Check Order
wrongField = field item positive

wrongJoin :: Check Int
wrongJoin = positive && atMost 99

wrongShape :: Check (Maybe Int)
wrongShape = each positive

wrongFlag :: Check Order
wrongFlag = field urgent (atMost 1)

wrongSize :: Check Order
wrongSize = field price (atMost 100)
