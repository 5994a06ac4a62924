-- Files and the standard streams.
module System.IO
  ( IO, FilePath, Handle, IOMode (..), BufferMode (..), TextEncoding, stdin, stdout, stderr, fixIO
  , openFile, openBinaryFile, withFile, withBinaryFile, hClose, hFlush, hIsEOF, isEOF
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hSetBuffering, hGetBuffering, hSetEcho, hGetEcho
  , hSetBinaryMode, hSetEncoding, hGetEncoding, utf8, latin1, char8, localeEncoding
  , Newline (..), NewlineMode (..), nativeNewline, nativeNewlineMode, noNewlineTranslation
  , universalNewlineMode, hSetNewlineMode
  , SeekMode (..), HandlePosn, hIsSeekable, hSeek, hTell, hFileSize, hGetPosn, hSetPosn
  , hIsTerminalDevice
  , hGetChar, hLookAhead, hGetLine, hGetContents, hGetContents', hPutChar, hPutStr
  , hPutStrLn, hPrint
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', interact
  , readFile, readFile', writeFile, appendFile, readIO, readLn
  ) where

import Data.IORef
import Tylab.Base
import Tylab.File
import Tylab.Prim
import Tylab.ST

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Enum, Ix, Show, Read)

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Show, Read)

-- The name, and whether each character is one byte.
data TextEncoding = TextEncoding String Bool

instance Show TextEncoding where
  show (TextEncoding name _) = name

data Handle = Handle
  { number :: Int, path :: String, mode :: IOMode, status :: IORef Status
  , buffering :: IORef BufferMode, echo :: IORef Bool
  , encoding :: IORef (Maybe TextEncoding), newlines :: IORef NewlineMode }

-- A handle is half closed while `hGetContents` reads it.
data Status = Open | HalfClosed | Closed

instance Eq Handle where
  a == b = status a == status b

instance Show Handle where
  show handle = if number handle <= 2 then path handle else "{handle: " ++ path handle ++ "}"

newHandle :: String -> IOMode -> BufferMode -> Int -> IO Handle
newHandle name how buffer file =
  Handle file name how <$> newIORef Open <*> newIORef buffer <*> newIORef False
    <*> newIORef (Just localeEncoding) <*> newIORef nativeNewlineMode

standard :: String -> IOMode -> BufferMode -> Int -> Handle
standard name how buffer file = case unIO (newHandle name how buffer file) World of
  Done handle -> handle

stdin :: Handle
stdin = standard "<stdin>" ReadMode LineBuffering 0

stdout :: Handle
stdout = standard "<stdout>" WriteMode (BlockBuffering Nothing) 1

stderr :: Handle
stderr = standard "<stderr>" WriteMode NoBuffering 2

openFile :: FilePath -> IOMode -> IO Handle
openFile name how = primFileOpen name (fromEnum how) >>= newHandle name how (BlockBuffering Nothing)

openBinaryFile :: FilePath -> IOMode -> IO Handle
openBinaryFile name how = openFile name how >>= \handle -> handle <$ hSetBinaryMode handle True

withFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withFile name how use = do
  handle <- openFile name how
  primCatch (use handle) (\thrown -> hClose handle >>= \_ -> primRaise thrown) <* hClose handle

withBinaryFile :: FilePath -> IOMode -> (Handle -> IO r) -> IO r
withBinaryFile name how use =
  withFile name how (\handle -> hSetBinaryMode handle True >> use handle)

hClose :: Handle -> IO ()
hClose handle = hIsClosed handle >>= \closed ->
  if closed then return () else writeIORef (status handle) Closed >> primFileClose (number handle)

hIsOpen :: Handle -> IO Bool
hIsOpen handle = fmap (\now -> case now of { Open -> True; _ -> False }) (readIORef (status handle))

hIsClosed :: Handle -> IO Bool
hIsClosed handle =
  fmap (\now -> case now of { Closed -> True; _ -> False }) (readIORef (status handle))

hIsReadable :: Handle -> IO Bool
hIsReadable handle = return (mode handle == ReadMode || mode handle == ReadWriteMode)

hIsWritable :: Handle -> IO Bool
hIsWritable handle = return (mode handle /= ReadMode)

-- The file's number, if the handle is open and allows the operation.
numberFor :: String -> (Handle -> IO Bool) -> String -> Handle -> IO Int
numberFor purpose allows operation handle = do
  now <- readIORef (status handle)
  allowed <- allows handle
  case now of
    Open -> if allowed then return (number handle) else refuse ("not open for " ++ purpose)
    HalfClosed -> refuse "semi-closed"
    Closed -> refuse "closed"
  where
    refuse why =
      ioError (IOError IllegalOperation operation ("handle is " ++ why) (Just (path handle)))

forReading :: String -> Handle -> IO Int
forReading = numberFor "reading" hIsReadable

forWriting :: String -> Handle -> IO Int
forWriting = numberFor "writing" hIsWritable

hFlush :: Handle -> IO ()
hFlush handle = forWriting "hFlush" handle >>= primFileFlush

hIsEOF :: Handle -> IO Bool
hIsEOF handle = forReading "hIsEOF" handle >>= fmap (< 0) . primFilePeekChar

isEOF :: IO Bool
isEOF = hIsEOF stdin

data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd
  deriving (Eq, Ord, Enum, Ix, Show, Read)

data HandlePosn = HandlePosn Handle Integer
  deriving Eq

instance Show HandlePosn where
  show (HandlePosn handle position) = show handle ++ " at position " ++ show position

hIsSeekable :: Handle -> IO Bool
hIsSeekable handle = return (number handle > 2 && mode handle /= AppendMode)

seek :: String -> Handle -> SeekMode -> Integer -> IO Integer
seek operation handle origin by = do
  file <- numberFor "seeking" (\_ -> return True) operation handle
  fmap toInteger (primFileSeek file (fromEnum origin) (fromInteger by))

hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle origin by = do
  _ <- numberFor "seeking" hIsSeekable "hSeek" handle
  () <$ seek "hSeek" handle origin by

hTell :: Handle -> IO Integer
hTell handle = seek "hTell" handle RelativeSeek 0

hFileSize :: Handle -> IO Integer
hFileSize handle = seek "hFileSize" handle RelativeSeek 0 >>= \here ->
  seek "hFileSize" handle SeekFromEnd 0 <* seek "hFileSize" handle AbsoluteSeek here

hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = fmap (HandlePosn handle) (hTell handle)

hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle position) = hSeek handle AbsoluteSeek position

hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle = writeIORef (buffering handle)

hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = readIORef (buffering handle)

-- A program reaches its streams through the host, which offers no terminal.
hIsTerminalDevice :: Handle -> IO Bool
hIsTerminalDevice _ = return False

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle = writeIORef (echo handle)

hGetEcho :: Handle -> IO Bool
hGetEcho handle = readIORef (echo handle)

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle binary = do
  primFileSetBinary (number handle) binary
  writeIORef (encoding handle) (if binary then Nothing else Just localeEncoding)
  hSetNewlineMode handle noNewlineTranslation

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle new@(TextEncoding _ bytes) =
  primFileSetBinary (number handle) bytes >> writeIORef (encoding handle) (Just new)

hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = readIORef (encoding handle)

data Newline = LF | CRLF
  deriving (Eq, Ord, Show, Read)

data NewlineMode = NewlineMode { inputNL :: Newline, outputNL :: Newline }
  deriving (Eq, Ord, Show, Read)

nativeNewline :: Newline
nativeNewline = LF

nativeNewlineMode, noNewlineTranslation, universalNewlineMode :: NewlineMode
nativeNewlineMode = NewlineMode nativeNewline nativeNewline
noNewlineTranslation = NewlineMode LF LF
universalNewlineMode = NewlineMode CRLF nativeNewline

hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode handle = writeIORef (newlines handle)

-- Applies the translation if lines end in CRLF in that direction.
translating :: (NewlineMode -> Newline) -> (a -> IO a) -> Handle -> a -> IO a
translating direction translate handle x = readIORef (newlines handle) >>= \how ->
  case direction how of
    LF -> return x
    CRLF -> translate x

fromCRLF :: String -> String
fromCRLF ('\r' : '\n' : rest) = '\n' : fromCRLF rest
fromCRLF (c : rest) = c : fromCRLF rest
fromCRLF [] = []

utf8 :: TextEncoding
utf8 = TextEncoding "UTF-8" False

latin1 :: TextEncoding
latin1 = TextEncoding "ISO-8859-1" True

char8 :: TextEncoding
char8 = TextEncoding "char8" True

localeEncoding :: TextEncoding
localeEncoding = utf8

hGetChar :: Handle -> IO Char
hGetChar handle = do
  file <- forReading "hGetChar" handle
  let next = readCharacter file (path handle)
      joined '\r' = primFilePeekChar file >>= \code -> if code == 10 then next else return '\r'
      joined c = return c
  next >>= translating inputNL joined handle

hLookAhead :: Handle -> IO Char
hLookAhead handle = forReading "hLookAhead" handle >>= primFilePeekChar >>= \code ->
  if code < 0 then endOfFile "hLookAhead" (path handle) else return (toEnum code)

hGetLine :: Handle -> IO String
hGetLine handle = do
  file <- forReading "hGetLine" handle
  readLine file (path handle) >>= translating inputNL (return . init . fromCRLF . (++ "\n")) handle

hGetContents :: Handle -> IO String
hGetContents handle = do
  file <- forReading "hGetContents" handle
  writeIORef (status handle) HalfClosed
  readLazily file (hClose handle) >>= translating inputNL (return . fromCRLF) handle

inFull :: IO String -> IO String
inFull lazily = lazily >>= \text -> length text `seq` return text

hGetContents' :: Handle -> IO String
hGetContents' = inFull . hGetContents

getContents' :: IO String
getContents' = inFull getContents

readFile' :: FilePath -> IO String
readFile' = inFull . readFile

hPutChar :: Handle -> Char -> IO ()
hPutChar handle c = hPutStr handle [c]

hPutStr :: Handle -> String -> IO ()
hPutStr handle text = do
  file <- forWriting "hPutStr" handle
  let toCRLF c = if c == '\n' then "\r\n" else [c]
  translating outputNL (return . concatMap toCRLF) handle text >>= writeText file
  buffer <- hGetBuffering handle
  case buffer of
    BlockBuffering _ -> return ()
    _ -> primFileFlush file

hPutStrLn :: Handle -> String -> IO ()
hPutStrLn handle text = hPutStr handle (text ++ "\n")

hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)
