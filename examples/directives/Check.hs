-- | A small library for checking values. Check.type, beside it, words its users' type errors.
module Check where

infixr 3 <&>

-- | The complaints about a value.
newtype Check a = Check { complaints :: a -> [String] }

require :: String -> (a -> Bool) -> Check a
require complaint holds = Check (\x -> [complaint | not (holds x)])

(<&>) :: Check a -> Check a -> Check a
left <&> right = Check (\x -> complaints left x ++ complaints right x)

field :: (a -> b) -> Check b -> Check a
field get check = Check (complaints check . get)

each :: Check a -> Check [a]
each check = Check (concatMap (complaints check))

ifPresent :: Check a -> Check (Maybe a)
ifPresent check = Check (maybe [] (complaints check))

class Sized a where
  size :: a -> Int

instance Sized [a] where
  size = length

instance Sized Int where
  size = id

atMost :: Sized a => Int -> Check a
atMost limit = require ("larger than " ++ show limit) (\x -> size x <= limit)
