{-# LANGUAGE Strict #-}
-- Under `Strict`, parameters, local bindings and fields are evaluated unless they have a `~`.
module Strictness where

import Control.Exception
import System.IO.Unsafe (unsafePerformIO)

data Fields = Fields Int ~Int
newtype Wrapped = Wrapped Int

fails :: a -> Bool
fails ~x = unsafePerformIO (either (\(ErrorCall _) -> True) (const False) <$> try (evaluate x))

strict _ = ()
lazy ~_ = ()
inside (_, _) = ()

forced =
  [ fails (strict undefined)
  , fails ((\_ -> ()) undefined)
  , fails (case undefined of _ -> ())
  , fails (let x = undefined in ())
  , fails (let (_, _) = undefined in ())
  , fails (Just undefined >>= \_ -> Just ())
  , fails (Fields undefined 1)
  ]

spared =
  [ fails (lazy undefined)
  , fails (inside (undefined, undefined))
  , fails (let ~x = undefined in ())
  , fails (let f y = undefined in ())
  , fails (Fields 1 undefined)
  ]

polymorphic = let nothing = [] in ('a' : nothing, True : nothing)

-- expect top|w|gadt forced = [True,True,True,True,True,True,True]
-- expect top|w|gadt spared = [False,False,False,False,False]
-- expect top|w|gadt polymorphic = ("a",[True])
