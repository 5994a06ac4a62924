-- A text is a list of characters that is evaluated in full.
module Tylab.Text where

import Tylab.Base

newtype Text = Text String

pack :: String -> Text
pack text = Text (foldr seq text text)

unpack :: Text -> String
unpack (Text text) = text

packBoth :: (String, String) -> (Text, Text)
packBoth (front, rest) = (pack front, Text rest)

emptyInput :: String -> a
emptyInput function = error ("Data.Text." ++ function ++ ": empty input")

instance Eq Text where
  Text a == Text b = a == b

instance Ord Text where
  compare (Text a) (Text b) = compare a b

instance Show Text where
  showsPrec d (Text text) = showsPrec d text

instance Read Text where
  readsPrec d = readField d (readPure pack)

instance Semigroup Text where
  Text a <> Text b = Text (b `seq` foldr' (:) b a)

instance Monoid Text where
  mempty = Text ""

instance IsString Text where
  fromString = pack
