{-# LANGUAGE NoImplicitPrelude #-}
-- The types that every Prelude shares, and the operations that the evaluator supplies.
-- Nothing here is overloaded: there are no classes, and so no numeric literals either.
module Tylab.Prim where

infixl 7 :%
infixr 5 ++
infixr 0 `seq`

data Int
data Integer
data Float
data Double
data Char
data Bool = False | True
data Ordering = LT | EQ | GT
data Maybe a = Nothing | Just a
data Either a b = Left a | Right b
data Ratio a = !a :% !a
type String = [Char]

-- A type constructor's name and its arguments: what a `Typeable` dictionary holds.
data TypeRep = TypeRep String [TypeRep]

-- The evaluator builds the dictionary of `Typeable (f a)` with this.
applyTypeRep :: TypeRep -> TypeRep -> TypeRep
applyTypeRep (TypeRep name arguments) last = TypeRep name (arguments ++ [last])

-- A value of a type that is declared further up in the library.
data Opaque

-- A mutable row of lazy values, counted from zero. Arrays and references are built on it.
data Slots a

foreign import prim "seq" seq :: a -> b -> b
foreign import prim "coerce" primCoerce :: a -> b
foreign import prim "constructorTag" primConstructorTag :: a -> Int
foreign import prim "fromTag" primFromTag :: Int -> a

(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

-- A generator of a list comprehension: each element puts its results before those of the rest.
generate :: [a] -> (a -> [b] -> [b]) -> [b] -> [b]
generate [] _ end = end
generate (x : xs) step end = step x (generate xs step end)

-- Actions

-- An action has its effect when it is applied to the world and the result is evaluated.
newtype IO a = IO (World -> Done a)
data World = World
data Done a = Done a

unIO :: IO a -> World -> Done a
unIO (IO m) = m

returnIO :: a -> IO a
returnIO x = IO (\_ -> Done x)

bindIO :: IO a -> (a -> IO b) -> IO b
bindIO (IO m) k = IO (\w -> case m w of Done x -> case k x of IO n -> n w)

thenIO :: IO a -> IO b -> IO b
thenIO (IO m) (IO n) = IO (\w -> case m w of Done _ -> n w)

unsafeInterleaveIO :: IO a -> IO a
unsafeInterleaveIO (IO m) = IO (\w -> Done (case m w of Done x -> x))

-- Exceptions

-- What is in flight when an exception is raised. The kinds that a Prelude can raise have
-- constructors of their own, so that no Prelude needs the class `Exception`.
data Thrown
  = ThrownError String String -- position, which may be empty, and message
  | ThrownFailure MatchFailure String
  | ThrownArith ArithException
  | ThrownLoop
  | ThrownIO IOException
  | ThrownExit Int
  | ThrownOther Opaque String -- any other `SomeException`, and how it is shown

data MatchFailure = FailedMatch | FailedSelector | MissingField | FailedUpdate | MissingMethod

data ArithException
  = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator

-- The kind, the operation that failed, the reason, the file, and the handle.
data IOException = IOError IOErrorType String String (Maybe String) (Maybe AnyHandle)

-- A `Handle`, and how it is shown.
data AnyHandle = AnyHandle Opaque String

data IOErrorType
  = AlreadyExists | NoSuchThing | ResourceBusy | ResourceExhausted | EOF | IllegalOperation
  | PermissionDenied | UserError | InappropriateType | InvalidArgument | OtherError
  | ResourceVanished

foreign import prim "raise" primRaise :: Thrown -> a
foreign import prim "catch" primCatch :: IO a -> (Thrown -> IO a) -> IO a

error :: [Char] -> a
error message = errorAt "" message

undefined :: a
undefined = errorAt "" "Prelude.undefined"

-- The evaluator calls the next seven to raise errors of its own.
errorAt :: String -> String -> a
errorAt position message = primRaise (ThrownError position message)

matchFailure :: String -> a
matchFailure message = raiseFailure FailedMatch message

raiseFailure :: MatchFailure -> String -> a
raiseFailure kind message = primRaise (ThrownFailure kind message)

divideByZero :: a
divideByZero = primRaise (ThrownArith DivideByZero)

overflow :: a
overflow = primRaise (ThrownArith Overflow)

nonTermination :: a
nonTermination = primRaise ThrownLoop

ioFailure :: IOErrorType -> String -> String -> String -> a
ioFailure kind operation reason path =
  primRaise (ThrownIO (IOError kind operation reason file Nothing))
  where
    file = case path of
      [] -> Nothing
      _ -> Just path

describeThrown :: Thrown -> String
describeThrown thrown = case thrown of
  ThrownError [] message -> message
  ThrownError position message -> position ++ ": " ++ message
  ThrownFailure _ message -> message
  ThrownArith Overflow -> "arithmetic overflow"
  ThrownArith Underflow -> "arithmetic underflow"
  ThrownArith LossOfPrecision -> "loss of precision"
  ThrownArith DivideByZero -> "divide by zero"
  ThrownArith Denormal -> "denormal"
  ThrownArith RatioZeroDenominator -> "Ratio has zero denominator"
  ThrownLoop -> "<<loop>>"
  ThrownIO (IOError kind operation reason file handle) ->
    named file handle ++ before operation ++ describeIOErrorType kind ++ after reason
  ThrownExit status -> case primIntShow status of
    ['0'] -> "ExitSuccess"
    digits -> "ExitFailure " ++ digits
  ThrownOther _ shown -> shown
  where
    named (Just path) _ = before path
    named _ (Just (AnyHandle _ shown)) = before shown
    named _ _ = ""
    before [] = ""
    before text = text ++ ": "
    after [] = ""
    after text = " (" ++ text ++ ")"

describeIOErrorType :: IOErrorType -> String
describeIOErrorType kind = case kind of
  AlreadyExists -> "already exists"
  NoSuchThing -> "does not exist"
  ResourceBusy -> "resource busy"
  ResourceExhausted -> "resource exhausted"
  EOF -> "end of file"
  IllegalOperation -> "illegal operation"
  PermissionDenied -> "permission denied"
  UserError -> "user error"
  InappropriateType -> "inappropriate type"
  InvalidArgument -> "invalid argument"
  OtherError -> "failed"
  ResourceVanished -> "resource vanished"

-- Int has 64 bits and wraps. The word operations read the same bits as unsigned.

foreign import prim "intAdd" primIntAdd :: Int -> Int -> Int
foreign import prim "intSub" primIntSub :: Int -> Int -> Int
foreign import prim "intMul" primIntMul :: Int -> Int -> Int
foreign import prim "intQuot" primIntQuot :: Int -> Int -> Int
foreign import prim "intRem" primIntRem :: Int -> Int -> Int
foreign import prim "intDiv" primIntDiv :: Int -> Int -> Int
foreign import prim "intMod" primIntMod :: Int -> Int -> Int
foreign import prim "intAnd" primIntAnd :: Int -> Int -> Int
foreign import prim "intOr" primIntOr :: Int -> Int -> Int
foreign import prim "intXor" primIntXor :: Int -> Int -> Int
foreign import prim "intShiftLeft" primIntShiftLeft :: Int -> Int -> Int
foreign import prim "intShiftRight" primIntShiftRight :: Int -> Int -> Int
foreign import prim "intNegate" primIntNegate :: Int -> Int
foreign import prim "intAbs" primIntAbs :: Int -> Int
foreign import prim "intPopCount" primIntPopCount :: Int -> Int
foreign import prim "intEq" primIntEq :: Int -> Int -> Bool
foreign import prim "intNe" primIntNe :: Int -> Int -> Bool
foreign import prim "intLt" primIntLt :: Int -> Int -> Bool
foreign import prim "intLe" primIntLe :: Int -> Int -> Bool
foreign import prim "intGt" primIntGt :: Int -> Int -> Bool
foreign import prim "intGe" primIntGe :: Int -> Int -> Bool
foreign import prim "intCompare" primIntCompare :: Int -> Int -> Ordering
foreign import prim "intToInteger" primIntToInteger :: Int -> Integer
foreign import prim "intToDouble" primIntToDouble :: Int -> Double
foreign import prim "intShow" primIntShow :: Int -> String
foreign import prim "wordQuot" primWordQuot :: Int -> Int -> Int
foreign import prim "wordRem" primWordRem :: Int -> Int -> Int
foreign import prim "wordShiftRight" primWordShiftRight :: Int -> Int -> Int
foreign import prim "wordToInteger" primWordToInteger :: Int -> Integer

-- Integer

foreign import prim "integerAdd" primIntegerAdd :: Integer -> Integer -> Integer
foreign import prim "integerSub" primIntegerSub :: Integer -> Integer -> Integer
foreign import prim "integerMul" primIntegerMul :: Integer -> Integer -> Integer
foreign import prim "integerQuot" primIntegerQuot :: Integer -> Integer -> Integer
foreign import prim "integerRem" primIntegerRem :: Integer -> Integer -> Integer
foreign import prim "integerDiv" primIntegerDiv :: Integer -> Integer -> Integer
foreign import prim "integerMod" primIntegerMod :: Integer -> Integer -> Integer
foreign import prim "integerGcd" primIntegerGcd :: Integer -> Integer -> Integer
foreign import prim "integerAnd" primIntegerAnd :: Integer -> Integer -> Integer
foreign import prim "integerOr" primIntegerOr :: Integer -> Integer -> Integer
foreign import prim "integerXor" primIntegerXor :: Integer -> Integer -> Integer
foreign import prim "integerShiftLeft" primIntegerShiftLeft :: Integer -> Int -> Integer
foreign import prim "integerShiftRight" primIntegerShiftRight :: Integer -> Int -> Integer
foreign import prim "integerNegate" primIntegerNegate :: Integer -> Integer
foreign import prim "integerAbs" primIntegerAbs :: Integer -> Integer
foreign import prim "integerEq" primIntegerEq :: Integer -> Integer -> Bool
foreign import prim "integerNe" primIntegerNe :: Integer -> Integer -> Bool
foreign import prim "integerLt" primIntegerLt :: Integer -> Integer -> Bool
foreign import prim "integerLe" primIntegerLe :: Integer -> Integer -> Bool
foreign import prim "integerGt" primIntegerGt :: Integer -> Integer -> Bool
foreign import prim "integerGe" primIntegerGe :: Integer -> Integer -> Bool
foreign import prim "integerCompare" primIntegerCompare :: Integer -> Integer -> Ordering
foreign import prim "integerToInt" primIntegerToInt :: Integer -> Int
foreign import prim "integerToDouble" primIntegerToDouble :: Integer -> Double
foreign import prim "integerShow" primIntegerShow :: Integer -> String

-- Double. Float computes in Double and rounds each result.

foreign import prim "doubleAdd" primDoubleAdd :: Double -> Double -> Double
foreign import prim "doubleSub" primDoubleSub :: Double -> Double -> Double
foreign import prim "doubleMul" primDoubleMul :: Double -> Double -> Double
foreign import prim "doubleDiv" primDoubleDiv :: Double -> Double -> Double
foreign import prim "doublePow" primDoublePow :: Double -> Double -> Double
foreign import prim "doubleNegate" primDoubleNegate :: Double -> Double
foreign import prim "doubleAbs" primDoubleAbs :: Double -> Double
foreign import prim "doubleExp" primDoubleExp :: Double -> Double
foreign import prim "doubleLog" primDoubleLog :: Double -> Double
foreign import prim "doubleSqrt" primDoubleSqrt :: Double -> Double
foreign import prim "doubleSin" primDoubleSin :: Double -> Double
foreign import prim "doubleCos" primDoubleCos :: Double -> Double
foreign import prim "doubleTan" primDoubleTan :: Double -> Double
foreign import prim "doubleAsin" primDoubleAsin :: Double -> Double
foreign import prim "doubleAcos" primDoubleAcos :: Double -> Double
foreign import prim "doubleAtan" primDoubleAtan :: Double -> Double
foreign import prim "doubleSinh" primDoubleSinh :: Double -> Double
foreign import prim "doubleCosh" primDoubleCosh :: Double -> Double
foreign import prim "doubleTanh" primDoubleTanh :: Double -> Double
foreign import prim "doubleAsinh" primDoubleAsinh :: Double -> Double
foreign import prim "doubleAcosh" primDoubleAcosh :: Double -> Double
foreign import prim "doubleAtanh" primDoubleAtanh :: Double -> Double
foreign import prim "doubleEq" primDoubleEq :: Double -> Double -> Bool
foreign import prim "doubleNe" primDoubleNe :: Double -> Double -> Bool
foreign import prim "doubleLt" primDoubleLt :: Double -> Double -> Bool
foreign import prim "doubleLe" primDoubleLe :: Double -> Double -> Bool
foreign import prim "doubleGt" primDoubleGt :: Double -> Double -> Bool
foreign import prim "doubleGe" primDoubleGe :: Double -> Double -> Bool
foreign import prim "doubleTruncate" primDoubleTruncate :: Double -> Integer
foreign import prim "doubleFloor" primDoubleFloor :: Double -> Integer
foreign import prim "doubleCeiling" primDoubleCeiling :: Double -> Integer
foreign import prim "doubleRound" primDoubleRound :: Double -> Integer
foreign import prim "doubleDecode" primDoubleDecode :: Double -> (Integer, Int)
foreign import prim "doubleEncode" primDoubleEncode :: Integer -> Int -> Double
foreign import prim "doubleFromRatio" primDoubleFromRatio :: Integer -> Integer -> Double
-- The fewest digits d, and the e, for which a positive number reads back from 0.d * 10^e.
foreign import prim "doubleDigits" primDoubleDigits :: Double -> (String, Int)
foreign import prim "floatDigits" primFloatDigits :: Float -> (String, Int)
foreign import prim "floatToDouble" primFloatToDouble :: Float -> Double
foreign import prim "doubleToFloat" primDoubleToFloat :: Double -> Float

-- Char. Categories are numbered like the constructors of `GeneralCategory`.

foreign import prim "charEq" primCharEq :: Char -> Char -> Bool
foreign import prim "charNe" primCharNe :: Char -> Char -> Bool
foreign import prim "charLt" primCharLt :: Char -> Char -> Bool
foreign import prim "charLe" primCharLe :: Char -> Char -> Bool
foreign import prim "charGt" primCharGt :: Char -> Char -> Bool
foreign import prim "charGe" primCharGe :: Char -> Char -> Bool
foreign import prim "charToInt" primCharToInt :: Char -> Int
foreign import prim "intToChar" primIntToChar :: Int -> Char
foreign import prim "charCategory" primCharCategory :: Char -> Int
foreign import prim "charToUpper" primCharToUpper :: Char -> Char
foreign import prim "charToLower" primCharToLower :: Char -> Char

-- Slots

foreign import prim "slotsNew" primSlotsNew :: Int -> a -> IO (Slots a)
foreign import prim "slotsRead" primSlotsRead :: Slots a -> Int -> IO a
foreign import prim "slotsWrite" primSlotsWrite :: Slots a -> Int -> a -> IO ()
foreign import prim "slotsCopy" primSlotsCopy :: Slots a -> IO (Slots a)
foreign import prim "slotsIndex" primSlotsIndex :: Slots a -> Int -> a
foreign import prim "slotsSame" primSlotsSame :: Slots a -> Slots a -> Bool

-- Files are numbered; 0, 1 and 2 are the standard streams. Reading gives -1 or "" at the end.

foreign import prim "fileOpen" primFileOpen :: String -> Int -> IO Int
foreign import prim "fileClose" primFileClose :: Int -> IO ()
foreign import prim "fileFlush" primFileFlush :: Int -> IO ()
foreign import prim "fileSeek" primFileSeek :: Int -> Int -> Int -> IO Int
foreign import prim "filePutChar" primFilePutChar :: Int -> Char -> IO ()
foreign import prim "fileGetChar" primFileGetChar :: Int -> IO Int
foreign import prim "filePeekChar" primFilePeekChar :: Int -> IO Int
foreign import prim "fileGetChunk" primFileGetChunk :: Int -> IO String
foreign import prim "getArgs" primGetArgs :: IO [String]
foreign import prim "getProgName" primGetProgName :: IO String
foreign import prim "getEnvironment" primGetEnvironment :: IO [(String, String)]
