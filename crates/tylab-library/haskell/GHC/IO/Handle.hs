-- The operations of `System.IO` on handles, under the name of the module that GHC defines them in.
module GHC.IO.Handle
  ( Handle, BufferMode (..), hClose, hFlush, hIsEOF, isEOF, hIsOpen, hIsClosed, hIsReadable
  , hIsWritable, hSetBuffering, hGetBuffering, hSetEcho, hGetEcho, hSetBinaryMode, hSetEncoding
  , hGetChar, hLookAhead, hGetLine, hGetContents, hPutChar, hPutStr, hGetContents', hGetEncoding
  , SeekMode (..), HandlePosn, hIsSeekable, hSeek, hTell, hGetPosn, hSetPosn, hFileSize, hSetFileSize
  , Newline (..), NewlineMode (..), nativeNewline, nativeNewlineMode, noNewlineTranslation
  , universalNewlineMode, hSetNewlineMode, hIsTerminalDevice, hShow, hWaitForInput
  , hGetBuf, hGetBufNonBlocking, hPutBuf, hPutBufNonBlocking
  ) where

import System.IO
