-- Reading and writing `Text`.
module Data.Text.IO where

import Prelude (Eq (..), FilePath, IO, Monad (..), fmap, (.))

import Control.Monad ((<$!>))
import System.IO (Handle)
import qualified System.IO as String
import Tylab.Text

readFile :: FilePath -> IO Text
readFile path = pack <$!> String.readFile path

writeFile :: FilePath -> Text -> IO ()
writeFile path = String.writeFile path . unpack

appendFile :: FilePath -> Text -> IO ()
appendFile path = String.appendFile path . unpack

hGetContents :: Handle -> IO Text
hGetContents handle = pack <$!> String.hGetContents handle

hGetLine :: Handle -> IO Text
hGetLine handle = pack <$!> String.hGetLine handle

hPutStr :: Handle -> Text -> IO ()
hPutStr handle = String.hPutStr handle . unpack

hPutStrLn :: Handle -> Text -> IO ()
hPutStrLn handle = String.hPutStrLn handle . unpack

interact :: (Text -> Text) -> IO ()
interact f = getContents >>= putStr . f

getContents :: IO Text
getContents = pack <$!> String.getContents

getLine :: IO Text
getLine = pack <$!> String.getLine

putStr :: Text -> IO ()
putStr = String.putStr . unpack

putStrLn :: Text -> IO ()
putStrLn = String.putStrLn . unpack

-- The next line with its end, which is all that may have arrived. It is empty at the end of the file.
hGetChunk :: Handle -> IO Text
hGetChunk handle = pack <$!> line
  where
    line = String.hIsEOF handle >>= \ended -> if ended then return "" else String.hGetChar handle >>= more
    more c = if c == '\n' then return "\n" else fmap (c :) line
