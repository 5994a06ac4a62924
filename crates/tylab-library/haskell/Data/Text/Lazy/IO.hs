-- Reading and writing lazy `Text`.
module Data.Text.Lazy.IO where

import Prelude (FilePath, IO, (.), (<$>), (>>=))

import System.IO (Handle)
import qualified System.IO as String
import Tylab.LazyText

readFile :: FilePath -> IO Text
readFile path = pack <$> String.readFile path

writeFile :: FilePath -> Text -> IO ()
writeFile path = String.writeFile path . unpack

appendFile :: FilePath -> Text -> IO ()
appendFile path = String.appendFile path . unpack

hGetContents :: Handle -> IO Text
hGetContents handle = pack <$> String.hGetContents handle

hGetLine :: Handle -> IO Text
hGetLine handle = pack <$> String.hGetLine handle

hPutStr :: Handle -> Text -> IO ()
hPutStr handle = String.hPutStr handle . unpack

hPutStrLn :: Handle -> Text -> IO ()
hPutStrLn handle = String.hPutStrLn handle . unpack

interact :: (Text -> Text) -> IO ()
interact f = getContents >>= putStr . f

getContents :: IO Text
getContents = pack <$> String.getContents

getLine :: IO Text
getLine = pack <$> String.getLine

putStr :: Text -> IO ()
putStr = String.putStr . unpack

putStrLn :: Text -> IO ()
putStrLn = String.putStrLn . unpack
