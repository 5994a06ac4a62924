-- The encodings of text in files.
module Tylab.Encoding where

import Tylab.Prim

-- The evaluator knows these by their positions.
data Layout = OneByte | Utf8 | Utf16Big | Utf16Little | Utf32Big | Utf32Little

-- The name, the layout, and whether a file starts with a byte-order mark.
data TextEncoding = TextEncoding String Layout Bool

instance Show TextEncoding where
  show (TextEncoding name _ _) = name

foreign import prim "fileSetEncoding" primFileSetEncoding :: Int -> Int -> Bool -> IO ()

setEncoding :: Int -> TextEncoding -> IO ()
setEncoding file (TextEncoding _ layout marked) =
  primFileSetEncoding file (primConstructorTag layout) marked

latin1, char8, localeEncoding, utf8, utf8_bom :: TextEncoding
latin1 = TextEncoding "ISO-8859-1" OneByte False
char8 = TextEncoding "char8" OneByte False
localeEncoding = utf8
utf8 = TextEncoding "UTF-8" Utf8 False
utf8_bom = TextEncoding "UTF-8BOM" Utf8 True

utf16, utf16be, utf16le, utf32, utf32be, utf32le :: TextEncoding
utf16 = TextEncoding "UTF-16" Utf16Big True
utf16be = TextEncoding "UTF-16BE" Utf16Big False
utf16le = TextEncoding "UTF-16LE" Utf16Little False
utf32 = TextEncoding "UTF-32" Utf32Big True
utf32be = TextEncoding "UTF-32BE" Utf32Big False
utf32le = TextEncoding "UTF-32LE" Utf32Little False

-- Letter case and hyphens do not matter, nor does a suffix such as `//TRANSLIT`.
mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding name = maybe unknown return (lookup (plain name) known)
  where
    plain = map primCharToUpper . filter (/= '-') . takeWhile (/= '/')
    known = ("LATIN1", latin1) :
      [ (plain (show encoding), encoding)
      | encoding <- [latin1, utf8, utf16, utf16be, utf16le, utf32, utf32be, utf32le] ]
    unknown = ioError (IOError NoSuchThing "mkTextEncoding" ("unknown encoding:" ++ name) Nothing Nothing)
