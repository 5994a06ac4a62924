{-# LANGUAGE NoImplicitPrelude #-}
-- Reading and writing by file number, for both Preludes and `System.IO`. It uses no classes.
module Tylab.File where

import Tylab.Prim

type FilePath = String
type IOError = IOException

ioError :: IOError -> IO a
ioError problem = IO (\_ -> primRaise (ThrownIO problem))

userError :: String -> IOError
userError reason = IOError UserError "" reason Nothing Nothing

writeText :: Int -> String -> IO ()
writeText file text = IO (go text)
  where
    go [] _ = Done ()
    go (c : rest) world = case unIO (primFilePutChar file c) world of Done _ -> go rest world

-- Reads on demand, and runs the given action at the end of the file.
readLazily :: Int -> IO () -> IO String
readLazily file atEnd = unsafeInterleaveIO (bindIO (primFileGetChunk file) continue)
  where
    continue [] = thenIO atEnd (returnIO [])
    continue chunk = bindIO (readLazily file atEnd) (\rest -> returnIO (chunk ++ rest))

-- The second argument names the file in the error at its end.
readLine :: Int -> String -> IO String
readLine file name = bindIO (primFileGetChunk file) start
  where
    start [] = endOfFile "hGetLine" name
    start chunk = scan [] chunk
    scan done ('\n' : _) = returnIO (onto [] done)
    scan done (c : rest) = scan (c : done) rest
    scan done [] = bindIO (primFileGetChunk file) (continue done)
    continue done [] = returnIO (onto [] done)
    continue done chunk = scan done chunk
    onto line [] = line
    onto line (c : rest) = onto (c : line) rest

readCharacter :: Int -> String -> IO Char
readCharacter file name = bindIO (primFileGetChar file) decode
  where
    decode code = case primIntLt code (primCharToInt '\0') of
      True -> endOfFile "hGetChar" name
      False -> returnIO (primIntToChar code)

endOfFile :: String -> String -> IO a
endOfFile operation name = ioError (IOError EOF operation "" (Just name) Nothing)

-- Writes a whole file that is opened in the given mode, and closes it whatever happens.
writeWhole :: Int -> FilePath -> String -> IO ()
writeWhole mode path text = bindIO (primFileOpen path mode) write
  where
    write file = thenIO (primCatch (writeText file text) (abandon file)) (primFileClose file)
    abandon file thrown = thenIO (primFileClose file) (IO (\_ -> primRaise thrown))
