-- The transformers beyond state, reader and writer, and the lifted classes. The values are those of GHC 9.0.2.
module Transformers where

import Control.Applicative
import Control.Applicative.Backwards
import Control.Applicative.Lift
import Control.Monad.Cont
import Control.Monad.Except
import Control.Monad.Identity
import Control.Monad.RWS hiding (Product, Sum)
import qualified Control.Monad.RWS.Strict as Strict
import Control.Monad.Reader
import Control.Monad.State
import Control.Monad.Trans.Accum (add, look, runAccum)
import Control.Monad.Trans.Cont (evalCont, reset, shift)
import Control.Monad.Trans.Maybe (MaybeT (..))
import Control.Monad.Trans.Select
import qualified Control.Monad.Trans.State as State
import Control.Monad.Writer (WriterT (..), runWriter)
import Control.Monad.Zip
import Data.Foldable
import Data.Functor.Classes
import Data.Functor.Compose
import Data.Functor.Constant
import Data.Functor.Contravariant
import Data.Functor.Product
import Data.Functor.Reverse
import Data.Functor.Sum
import Data.List.NonEmpty (NonEmpty (..))

newtype Box a = Box a

instance Read1 Box where
  liftReadPrec one _ = readData (readUnaryWith one "Box" Box)
  liftReadListPrec = liftReadListPrecDefault

instance Show1 Box where
  liftShowsPrec one _ d (Box x) = showsUnaryWith one "Box" d x

-- expect auto escaped = 3
escaped = evalCont (callCC (\exit -> mapM_ (\x -> when (x > 2) (exit x)) [1 ..] >> return 0))

-- expect auto delimited = 12
delimited = evalCont (reset (fmap (+ 1) (shift (\k -> return (k (k 10))))))

-- expect auto kept = ((),2)
kept = evalCont (runStateT (callCC (\exit -> put 2 >> exit () >> put 3)) 1)

-- expect auto undone = ((),1)
undone = evalCont (runStateT (State.liftCallCC callCC (\exit -> put 2 >> exit ())) 1)

-- expect auto scoped = (2,1)
scoped = runReader (runContT (liftA2 (,) (local (+ 1) ask) ask) return) 1

-- expect auto leftEarly = (Right (Just 1),"a")
leftEarly = evalCont (runWriterT (runExceptT (runMaybeT (tell "a" >> callCC (\exit -> tell "b" >> exit 1) >>= \x -> when (x > 1) (throwError ()) >> return x))))

-- expect auto allThree = (6,12,"ba")
allThree = runRWS (ask >>= \n -> modify (* n) >> listen (censor reverse (tell "ab")) >>= \(_, w) -> local succ (asks (+ length w))) 3 4

-- expect auto endless = [0,1,2]
endless = take 3 (snd (evalRWS (forever (get >>= \n -> tell [n] >> put (n + 1))) () 0))

-- expect auto recovered = Right (2,0,"")
recovered = Strict.runRWST ((put 1 >> tell "x" >> throwError "no") `catchError` (return . length)) () 0 :: Either String (Int, Int, String)

-- expect auto unchanged = (2,2)
unchanged = runState (runIdentityT (modify (+ 1) >> get)) 1

-- expect auto accumulated = (2,"bab")
accumulated = runAccum (add "b" >> look >>= \w -> add w >> return (length w)) "a"

-- expect auto satisfying = [True,False,True]
satisfying = runSelect (replicateM 3 (select (\p -> p True))) (\[a, b, c] -> a && not b && c)

-- expect auto heard = (Just (1,"ab!"),"ab!")
heard = runWriter (runMaybeT (listen (tell "a" >> pass (tell "b" >> return (1, (++ "!"))))))

-- expect auto knotted = Just (Right [1,1,1])
knotted = fmap (take 3) <$> runExceptT (mfix (\xs -> return (1 : xs))) :: Maybe (Either () [Int])

-- expect auto gathered = Left "ab"
gathered = runErrors ((,,) <$> failure "a" <*> pure 1 <*> eitherToErrors (Left "b" :: Either String ()))

-- expect auto backwards = (("ba",2),"cba",("cba",Reverse "abc"))
backwards = (forwards (Backwards ("a", (+ 1)) <*> Backwards ("b", 1)), toList (Reverse "abc"), traverse (\x -> ([x], x)) (Reverse "abc"))

-- expect auto composed = (Compose [Just 3,Nothing],6,InR "b")
composed = ((+) <$> Compose [Just 1, Nothing] <*> pure 2, sum (Pair [1, 2] (Just 3)), fmap succ (InR "a" :: Sum Maybe [] Char))

-- expect auto ordered = (GT,LT,True,GT,True)
ordered = (compare1 [1, 2] [1], compare1 Nothing (Just 1), eq2 (1, 'a') (1, 'a'), compare (MaybeT [Just 1]) (MaybeT [Nothing]), InL (Just 2) < (InR [1] :: Sum Maybe [] Int))

-- expect auto shown = (WriterT [(Just (-1),"w")],ExceptT (Just (Left 1)),Constant (-2),Compose (Just (1 :| [2])),Other "a",IdentityT (Identity "s"))
shown = (WriterT [(Just (-1), "w")], ExceptT (Just (Left 1 :: Either Int ())), Constant (-2) :: Constant Int (), Compose (Just (1 :| [2])), Other ['a'], IdentityT (Identity "s"))

-- expect auto readBack = (Compose [Just (-1),Nothing],WriterT [(1,"w")],Pair (Right 1) (2 :| []))
readBack = (read "Compose [Just (-1), Nothing]" :: Compose [] Maybe Int, read "WriterT [(1,\"w\")]" :: WriterT String [] Int, read "(Pair (Right 1) (2 :| []))" :: Product (Either ()) NonEmpty Int)

-- expect auto boxes = Compose [Box 1,Box (-2)]
boxes = read "Compose [Box 1, (Box (-2))]" :: Compose [] Box Int

-- expect auto zipped = (MaybeT [Just (1,2),Nothing],(1,3) :| [(2,4)])
zipped = (mzip (MaybeT [Just 1, Nothing]) (MaybeT [Just 2, Just 3]), mzip (1 :| [2]) (3 :| [4, 5]))

-- expect auto contravariant = True
contravariant = getPredicate (runMaybeT (contramap length (MaybeT (Predicate (== Just 2))))) (Just "ab")
