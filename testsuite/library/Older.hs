-- The older and the stricter transformers, and corners of base. The values are those of GHC 9.0.2.
module Older where

import Control.DeepSeq
import Control.Monad.Error
import Control.Monad.List
import Control.Monad.State
import qualified Control.Monad.Trans.RWS.CPS as RWS
import qualified Control.Monad.Trans.Writer.CPS as Writer
import Data.Array.Base
import Data.Containers.ListUtils
import Data.Typeable
import Data.Version
import Text.ParserCombinators.ReadP (readP_to_S)

-- expect auto failing = (Left "no!",1)
failing = runState (runErrorT (put 1 >> fail "no" `catchError` (throwError . (++ "!")) >> put 2)) 0 :: (Either String (), Int)

-- expect auto choices = ([('a',1),('b',2)],2)
choices = runState (runListT (ListT (return "ab") >>= \c -> modify (+ 1) >> gets ((,) c))) (0 :: Int)

-- expect auto written = (((),"bc"),"acb")
written = Writer.runWriter (Writer.tell "a" >> Writer.censor reverse (Writer.listen (Writer.tell "bc")))

-- expect auto stepped = (((),2),5,"abc")
stepped = RWS.runRWS (RWS.tell "a" >> RWS.ask >>= RWS.modify . (+) >> RWS.listens length (RWS.tell "bc")) 2 (3 :: Int)

-- expect auto byOffset = [1,0,6]
byOffset = elems (unsafeAccum (+) (unsafeArray ('a', 'c') [(2, 5)] :: UArray Char Int) [(0, 1), (2, 1)])

-- expect auto distinct = [1,-2,3]
distinct = force (nubOrdOn abs [1, -2, -1, 2, 3 :: Int])

-- expect auto version = "1.20-beta"
version = showVersion (fst (last (readP_to_S parseVersion "1.20-beta")))

-- expect auto fingerprints = [True,False]
fingerprints = [typeRepFingerprint (typeOf "") == typeRepFingerprint t | t <- [typeOf "a", typeOf [()]]]
