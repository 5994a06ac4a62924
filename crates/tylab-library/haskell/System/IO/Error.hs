-- Making, examining and catching errors of input and output.
module System.IO.Error (module System.IO.Error, IOError, IOErrorType, ioError, userError) where

import System.IO
import Tylab.Prim

catchIOError :: IO a -> (IOError -> IO a) -> IO a
catchIOError m handler = primCatch m recover
  where
    recover (ThrownIO problem) = handler problem
    recover thrown = primRaise thrown

tryIOError :: IO a -> IO (Either IOError a)
tryIOError m = catchIOError (fmap Right m) (return . Left)

modifyIOError :: (IOError -> IOError) -> IO a -> IO a
modifyIOError f m = catchIOError m (ioError . f)

mkIOError :: IOErrorType -> String -> Maybe Handle -> Maybe FilePath -> IOError
mkIOError kind = annotateIOError (IOError kind "" "" Nothing Nothing)

annotateIOError :: IOError -> String -> Maybe Handle -> Maybe FilePath -> IOError
annotateIOError (IOError kind _ reason oldFile oldHandle) operation handle file =
  maybe annotated (ioeSetHandle annotated) handle
  where
    annotated = IOError kind operation reason (maybe oldFile Just file) oldHandle

ioeGetErrorType :: IOError -> IOErrorType
ioeGetErrorType (IOError kind _ _ _ _) = kind

ioeGetLocation :: IOError -> String
ioeGetLocation (IOError _ operation _ _ _) = operation

ioeGetErrorString :: IOError -> String
ioeGetErrorString (IOError kind _ reason _ _) = if kind == UserError then reason else show kind

ioeGetFileName :: IOError -> Maybe FilePath
ioeGetFileName (IOError _ _ _ file _) = file

ioeSetErrorType :: IOError -> IOErrorType -> IOError
ioeSetErrorType (IOError _ operation reason file handle) kind =
  IOError kind operation reason file handle

ioeSetLocation :: IOError -> String -> IOError
ioeSetLocation (IOError kind _ reason file handle) operation =
  IOError kind operation reason file handle

ioeSetErrorString :: IOError -> String -> IOError
ioeSetErrorString (IOError kind operation _ file handle) reason =
  IOError kind operation reason file handle

ioeSetFileName :: IOError -> FilePath -> IOError
ioeSetFileName (IOError kind operation reason _ handle) file =
  IOError kind operation reason (Just file) handle

ioeGetHandle :: IOError -> Maybe Handle
ioeGetHandle (IOError _ _ _ _ held) = fmap (\(AnyHandle handle _) -> primCoerce handle) held

ioeSetHandle :: IOError -> Handle -> IOError
ioeSetHandle (IOError kind operation reason file _) handle =
  IOError kind operation reason file (Just (AnyHandle (primCoerce handle) (show handle)))

alreadyExistsErrorType :: IOErrorType
alreadyExistsErrorType = AlreadyExists

isAlreadyExistsErrorType :: IOErrorType -> Bool
isAlreadyExistsErrorType = (== AlreadyExists)

isAlreadyExistsError :: IOError -> Bool
isAlreadyExistsError = isAlreadyExistsErrorType . ioeGetErrorType

doesNotExistErrorType :: IOErrorType
doesNotExistErrorType = NoSuchThing

isDoesNotExistErrorType :: IOErrorType -> Bool
isDoesNotExistErrorType = (== NoSuchThing)

isDoesNotExistError :: IOError -> Bool
isDoesNotExistError = isDoesNotExistErrorType . ioeGetErrorType

alreadyInUseErrorType :: IOErrorType
alreadyInUseErrorType = ResourceBusy

isAlreadyInUseErrorType :: IOErrorType -> Bool
isAlreadyInUseErrorType = (== ResourceBusy)

isAlreadyInUseError :: IOError -> Bool
isAlreadyInUseError = isAlreadyInUseErrorType . ioeGetErrorType

fullErrorType :: IOErrorType
fullErrorType = ResourceExhausted

isFullErrorType :: IOErrorType -> Bool
isFullErrorType = (== ResourceExhausted)

isFullError :: IOError -> Bool
isFullError = isFullErrorType . ioeGetErrorType

eofErrorType :: IOErrorType
eofErrorType = EOF

isEOFErrorType :: IOErrorType -> Bool
isEOFErrorType = (== EOF)

isEOFError :: IOError -> Bool
isEOFError = isEOFErrorType . ioeGetErrorType

illegalOperationErrorType :: IOErrorType
illegalOperationErrorType = IllegalOperation

isIllegalOperationErrorType :: IOErrorType -> Bool
isIllegalOperationErrorType = (== IllegalOperation)

isIllegalOperation :: IOError -> Bool
isIllegalOperation = isIllegalOperationErrorType . ioeGetErrorType

permissionErrorType :: IOErrorType
permissionErrorType = PermissionDenied

isPermissionErrorType :: IOErrorType -> Bool
isPermissionErrorType = (== PermissionDenied)

isPermissionError :: IOError -> Bool
isPermissionError = isPermissionErrorType . ioeGetErrorType

userErrorType :: IOErrorType
userErrorType = UserError

isUserErrorType :: IOErrorType -> Bool
isUserErrorType = (== UserError)

isUserError :: IOError -> Bool
isUserError = isUserErrorType . ioeGetErrorType

resourceVanishedErrorType :: IOErrorType
resourceVanishedErrorType = ResourceVanished

isResourceVanishedErrorType :: IOErrorType -> Bool
isResourceVanishedErrorType = (== ResourceVanished)

isResourceVanishedError :: IOError -> Bool
isResourceVanishedError = isResourceVanishedErrorType . ioeGetErrorType
