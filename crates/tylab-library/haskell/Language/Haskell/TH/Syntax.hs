-- As much of Template Haskell as `Lift` needs: the expressions that denote values. There are no
-- splices and no quotations, so such an expression can only be looked at.
module Language.Haskell.TH.Syntax
  ( Lift (..), Exp (..), Lit (..), Name, mkName, nameBase, nameModule, showName, Quote (..), Q
  , runQ, TExp (..), Code (..), unsafeCodeCoerce, unTypeCode, liftCode, liftString
  ) where

import Data.Char
import Data.IORef
import Data.Int
import Data.List.NonEmpty (NonEmpty (..))
import Data.Ratio
import Data.Void
import Data.Word
import System.IO.Unsafe

-- Its module, its identifier, and the number that sets a new name apart.
data Name = Name (Maybe String) String (Maybe Int)
  deriving (Eq, Ord)

instance Show Name where
  show = showName

showName :: Name -> String
showName (Name home base number) =
  maybe "" (++ ".") home ++ base ++ maybe "" (\n -> '_' : show n) number

mkName :: String -> Name
mkName = go Nothing
  where
    go home text = case span (\c -> isAlphaNum c || c `elem` "_'") text of
      (part@(first : _), '.' : rest@(_ : _))
        | isUpper first -> go (Just (maybe "" (++ ".") home ++ part)) rest
      _ -> Name home text Nothing

nameBase :: Name -> String
nameBase (Name _ base _) = base

nameModule :: Name -> Maybe String
nameModule (Name home _ _) = home

data Exp
  = VarE Name
  | ConE Name
  | LitE Lit
  | AppE Exp Exp
  | InfixE (Maybe Exp) Exp (Maybe Exp)
  | TupE [Maybe Exp]
  | ListE [Exp]
  deriving (Eq, Ord, Show)

data Lit = CharL Char | StringL String | IntegerL Integer | RationalL Rational
  deriving (Eq, Ord, Show)

class Monad m => Quote m where
  newName :: String -> m Name

namesMade :: IORef Int
namesMade = unsafePerformIO (newIORef 0)

instance Quote IO where
  newName base = do
    number <- readIORef namesMade
    writeIORef namesMade $! number + 1
    return (Name Nothing base (Just number))

newtype Q a = Q (IO a)

runQ :: Q a -> IO a
runQ (Q action) = action

instance Functor Q where
  fmap f (Q action) = Q (fmap f action)

instance Applicative Q where
  pure = Q . pure
  Q function <*> Q argument = Q (function <*> argument)

instance Monad Q where
  Q action >>= next = Q (action >>= runQ . next)

instance MonadFail Q where
  fail = Q . fail

instance Quote Q where
  newName = Q . newName

newtype TExp a = TExp { unType :: Exp }

newtype Code m a = Code { examineCode :: m (TExp a) }

unsafeCodeCoerce :: Quote m => m Exp -> Code m a
unsafeCodeCoerce = Code . fmap TExp

unTypeCode :: Quote m => Code m a -> m Exp
unTypeCode = fmap unType . examineCode

liftCode :: m (TExp a) -> Code m a
liftCode = Code

class Lift t where
  lift :: Quote m => t -> m Exp
  liftTyped :: Quote m => t -> Code m t
  lift = unTypeCode . liftTyped
  liftTyped = unsafeCodeCoerce . lift

-- A derived instance calls this with a constructor's module, name and fields.
derivedLift :: Quote m => String -> String -> [m Exp] -> m Exp
derivedLift home base = fmap (foldl AppE (ConE (Name (Just home) base Nothing))) . sequence

liftString :: Quote m => String -> m Exp
liftString = return . LitE . StringL

liftIntegral :: (Quote m, Integral a) => a -> m Exp
liftIntegral = return . LitE . IntegerL . toInteger

liftReal :: (Quote m, Real a) => a -> m Exp
liftReal = return . LitE . RationalL . toRational

liftTuple :: Quote m => [m Exp] -> m Exp
liftTuple = fmap (TupE . map Just) . sequence

instance Lift Char where lift = return . LitE . CharL
instance Lift Float where lift = liftReal
instance Lift Double where lift = liftReal
instance Integral a => Lift (Ratio a) where lift = liftReal
instance Lift Int where lift = liftIntegral
instance Lift Integer where lift = liftIntegral
instance Lift Word where lift = liftIntegral
instance Lift Int8 where lift = liftIntegral
instance Lift Int16 where lift = liftIntegral
instance Lift Int32 where lift = liftIntegral
instance Lift Int64 where lift = liftIntegral
instance Lift Word8 where lift = liftIntegral
instance Lift Word16 where lift = liftIntegral
instance Lift Word32 where lift = liftIntegral
instance Lift Word64 where lift = liftIntegral
instance Lift Void where lift = return . absurd
instance Lift () where lift () = derivedLift "GHC.Tuple" "()" []
instance Lift Bool where lift b = derivedLift "GHC.Types" (show b) []
instance Lift a => Lift [a] where lift = fmap ListE . mapM lift

instance Lift a => Lift (Maybe a) where
  lift Nothing = derivedLift "GHC.Maybe" "Nothing" []
  lift (Just x) = derivedLift "GHC.Maybe" "Just" [lift x]

instance (Lift a, Lift b) => Lift (Either a b) where
  lift (Left x) = derivedLift "Data.Either" "Left" [lift x]
  lift (Right x) = derivedLift "Data.Either" "Right" [lift x]

instance Lift a => Lift (NonEmpty a) where
  lift (x :| xs) = derivedLift "GHC.Base" ":|" [lift x, lift xs]

instance (Lift a, Lift b) => Lift (a, b) where
  lift (a, b) = liftTuple [lift a, lift b]

instance (Lift a, Lift b, Lift c) => Lift (a, b, c) where
  lift (a, b, c) = liftTuple [lift a, lift b, lift c]

instance (Lift a, Lift b, Lift c, Lift d) => Lift (a, b, c, d) where
  lift (a, b, c, d) = liftTuple [lift a, lift b, lift c, lift d]

instance (Lift a, Lift b, Lift c, Lift d, Lift e) => Lift (a, b, c, d, e) where
  lift (a, b, c, d, e) = liftTuple [lift a, lift b, lift c, lift d, lift e]

instance (Lift a, Lift b, Lift c, Lift d, Lift e, Lift f) => Lift (a, b, c, d, e, f) where
  lift (a, b, c, d, e, f) = liftTuple [lift a, lift b, lift c, lift d, lift e, lift f]

instance (Lift a, Lift b, Lift c, Lift d, Lift e, Lift f, Lift g) => Lift (a, b, c, d, e, f, g) where
  lift (a, b, c, d, e, f, g) = liftTuple [lift a, lift b, lift c, lift d, lift e, lift f, lift g]
