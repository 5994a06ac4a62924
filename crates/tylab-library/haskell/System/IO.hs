-- Files and the standard streams.
module System.IO
  ( IO, FilePath, Handle, IOMode (..), BufferMode (..), TextEncoding, stdin, stdout, stderr, fixIO
  , openFile, openBinaryFile, withFile, withBinaryFile, hClose, hFlush, hIsEOF, isEOF
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hSetBuffering, hGetBuffering, hSetEcho, hGetEcho
  , hSetBinaryMode, hSetEncoding, hGetEncoding, utf8, latin1, char8, localeEncoding
  , Newline (..), NewlineMode (..), nativeNewline, nativeNewlineMode, noNewlineTranslation
  , universalNewlineMode, hSetNewlineMode
  , SeekMode (..), HandlePosn, hIsSeekable, hSeek, hTell, hFileSize, hGetPosn, hSetPosn
  , hIsTerminalDevice, hSetFileSize, hShow, hReady, hWaitForInput
  , utf8_bom, utf16, utf16be, utf16le, utf32, utf32be, utf32le, mkTextEncoding
  , openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions
  , openBinaryTempFileWithDefaultPermissions
  , hGetBuf, hGetBufSome, hGetBufNonBlocking, hPutBuf, hPutBufNonBlocking
  , hGetChar, hLookAhead, hGetLine, hGetContents, hGetContents', hPutChar, hPutStr
  , hPutStrLn, hPrint
  , putChar, putStr, putStrLn, print, getChar, getLine, getContents, getContents', interact
  , readFile, readFile', writeFile, appendFile, readIO, readLn
  ) where

import Data.IORef
import Tylab.Base
import Tylab.Encoding
import Tylab.File
import Tylab.Pointer
import Tylab.Prim
import Tylab.ST

data IOMode = ReadMode | WriteMode | AppendMode | ReadWriteMode
  deriving (Eq, Ord, Enum, Ix, Show, Read)

data BufferMode = NoBuffering | LineBuffering | BlockBuffering (Maybe Int)
  deriving (Eq, Ord, Show, Read)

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
    refuse why = failOn handle IllegalOperation operation ("handle is " ++ why)

failOn :: Handle -> IOErrorType -> String -> String -> IO a
failOn handle kind operation reason =
  naming handle (ioError (IOError kind operation reason (Just (path handle)) Nothing))

-- Records the handle in the errors of an operation on it.
naming :: Handle -> IO a -> IO a
naming handle operation = primCatch operation (\thrown -> IO (\_ -> primRaise (named thrown)))
  where
    named (ThrownIO (IOError kind place reason file _)) =
      ThrownIO (IOError kind place reason file (Just (AnyHandle (primCoerce handle) (show handle))))
    named other = other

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

foreign import prim "fileIsTerminal" primFileIsTerminal :: Int -> IO Bool

hIsTerminalDevice :: Handle -> IO Bool
hIsTerminalDevice = primFileIsTerminal . number

hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle = writeIORef (echo handle)

hGetEcho :: Handle -> IO Bool
hGetEcho handle = readIORef (echo handle)

hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle binary = do
  setEncoding (number handle) (if binary then char8 else localeEncoding)
  writeIORef (encoding handle) (if binary then Nothing else Just localeEncoding)
  hSetNewlineMode handle noNewlineTranslation

hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle new = setEncoding (number handle) new >> writeIORef (encoding handle) (Just new)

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

hGetChar :: Handle -> IO Char
hGetChar handle = do
  file <- forReading "hGetChar" handle
  let next = naming handle (readCharacter file (path handle))
      joined '\r' = primFilePeekChar file >>= \code -> if code == 10 then next else return '\r'
      joined c = return c
  next >>= translating inputNL joined handle

hLookAhead :: Handle -> IO Char
hLookAhead handle = forReading "hLookAhead" handle >>= primFilePeekChar >>= \code ->
  if code < 0 then failOn handle EOF "hLookAhead" "" else return (toEnum code)

hGetLine :: Handle -> IO String
hGetLine handle = do
  file <- forReading "hGetLine" handle
  line <- naming handle (readLine file (path handle))
  translating inputNL (return . init . fromCRLF . (++ "\n")) handle line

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

foreign import prim "fileResize" primFileResize :: Int -> Int -> IO ()

hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle size
  | size < 0 = failOn handle InvalidArgument "hSetFileSize" "Invalid argument"
  | otherwise = forWriting "hSetFileSize" handle >>= \file -> primFileResize file (fromInteger size)

hShow :: Handle -> IO String
hShow handle = describe <$> readIORef (status handle) <*> hGetBuffering handle
  where
    describe Closed _ = "{closed}"
    describe now buffer =
      "{loc=" ++ path handle ++ ",type=" ++ use now (mode handle) ++ ",buffering=" ++ size buffer ++ "}"
    use HalfClosed _ = "semi-closed"
    use _ how = ["readable", "writable", "writable (append)", "read-write"] !! fromEnum how
    size NoBuffering = "none"
    size LineBuffering = "line"
    size (BlockBuffering bytes) = "block (" ++ maybe "2048" show bytes ++ ")"

foreign import prim "fileWait" primFileWait :: Int -> Int -> IO Bool

hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle milliseconds = do
  file <- forReading "hWaitForInput" handle
  ready <- primFileWait file milliseconds
  ended <- if ready then hIsEOF handle else return False
  if ended then failOn handle EOF "hWaitForInput" "" else return ready

hReady :: Handle -> IO Bool
hReady handle = hWaitForInput handle 0

-- Temporary files

foreign import prim "fileCreate" primFileCreate :: String -> Bool -> IO Int

-- A number goes before the template's extension: the first that gives a new file.
temporary :: Bool -> Bool -> FilePath -> String -> IO (FilePath, Handle)
temporary private binary folder template
  | '/' `elem` template = ioError (userError ("openTempFile: the template is a path: " ++ template))
  | otherwise = attempt (0 :: Integer)
  where
    (stem, extension) = case break (== '.') (reverse template) of
      (after, '.' : before) -> (reverse before, '.' : reverse after)
      _ -> (template, "")
    inFolder name = if null folder || last folder == '/' then folder ++ name else folder ++ '/' : name
    attempt n = do
      let name = inFolder (stem ++ show n ++ extension)
      made <- primCatch (Just <$> primFileCreate name private) unlessTaken
      maybe (attempt (n + 1)) (opened name) made
    unlessTaken (ThrownIO (IOError AlreadyExists _ _ _ _)) = return Nothing
    unlessTaken thrown = IO (\_ -> primRaise thrown)
    opened name file = do
      handle <- newHandle name ReadWriteMode (BlockBuffering Nothing) file
      (name, handle) <$ hSetBinaryMode handle binary

openTempFile, openBinaryTempFile :: FilePath -> String -> IO (FilePath, Handle)
openTempFile = temporary True False
openBinaryTempFile = temporary True True

openTempFileWithDefaultPermissions :: FilePath -> String -> IO (FilePath, Handle)
openTempFileWithDefaultPermissions = temporary False False

openBinaryTempFileWithDefaultPermissions :: FilePath -> String -> IO (FilePath, Handle)
openBinaryTempFileWithDefaultPermissions = temporary False True

-- Bytes

foreign import prim "fileGetByte" primFileGetByte :: Int -> IO Int
foreign import prim "filePutByte" primFilePutByte :: Int -> Int -> IO ()

-- Waits for so many of the bytes, and then takes only those that have arrived.
getBytes :: Int -> Handle -> Ptr a -> Int -> IO Int
getBytes awaited handle buffer count = forReading "hGetBuf" handle >>= \file -> go file 0
  where
    go file done = do
      ready <- if done >= count then return False else primFileWait file (if done < awaited then -1 else 0)
      byte <- if ready then primFileGetByte file else return (-1)
      if byte < 0 then return done else pokeByte buffer done byte >> go file (done + 1)

hGetBuf, hGetBufSome, hGetBufNonBlocking :: Handle -> Ptr a -> Int -> IO Int
hGetBuf = getBytes maxBound
hGetBufSome = getBytes 1
hGetBufNonBlocking = getBytes 0

hPutBuf :: Handle -> Ptr a -> Int -> IO ()
hPutBuf handle buffer count = forWriting "hPutBuf" handle >>= \file ->
  mapM_ (\at -> peekByte buffer at >>= primFilePutByte file) [0 .. count - 1]

hPutBufNonBlocking :: Handle -> Ptr a -> Int -> IO Int
hPutBufNonBlocking handle buffer count = count <$ hPutBuf handle buffer count
