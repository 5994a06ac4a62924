-- A lazy text is a list of characters, evaluated as far as it is used.
module Tylab.LazyText where

import Data.String (IsString (..))

newtype Text = Text String
  deriving (Eq, Ord)

pack :: String -> Text
pack = Text

unpack :: Text -> String
unpack (Text text) = text

both :: (String, String) -> (Text, Text)
both ~(front, rest) = (Text front, Text rest)

emptyInput :: String -> a
emptyInput function = error ("Data.Text.Lazy." ++ function ++ ": empty input")

instance Show Text where
  showsPrec d = showsPrec d . unpack

instance Read Text where
  readsPrec d input = [(Text text, rest) | (text, rest) <- readsPrec d input]

instance Semigroup Text where
  Text a <> Text b = Text (a ++ b)

instance Monoid Text where
  mempty = Text ""

instance IsString Text where
  fromString = Text
