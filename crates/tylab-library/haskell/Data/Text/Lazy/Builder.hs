-- Text that is put together in constant time for each piece.
module Data.Text.Lazy.Builder
  ( Builder, toLazyText, toLazyTextWith, singleton, fromText, fromLazyText, fromString, flush
  ) where

import qualified Data.String as String
import qualified Tylab.LazyText as Lazy
import qualified Tylab.Text as Strict

newtype Builder = Builder ShowS

instance Eq Builder where
  a == b = toLazyText a == toLazyText b

instance Ord Builder where
  compare a b = compare (toLazyText a) (toLazyText b)

instance Show Builder where
  showsPrec d = showsPrec d . toLazyText

instance Semigroup Builder where
  Builder a <> Builder b = Builder (a . b)

instance Monoid Builder where
  mempty = Builder id

instance String.IsString Builder where
  fromString = fromString

toLazyText :: Builder -> Lazy.Text
toLazyText (Builder write) = Lazy.pack (write "")

toLazyTextWith :: Int -> Builder -> Lazy.Text
toLazyTextWith _ = toLazyText

singleton :: Char -> Builder
singleton = Builder . showChar

fromText :: Strict.Text -> Builder
fromText = fromString . Strict.unpack

fromLazyText :: Lazy.Text -> Builder
fromLazyText = fromString . Lazy.unpack

fromString :: String -> Builder
fromString = Builder . showString

flush :: Builder
flush = mempty
