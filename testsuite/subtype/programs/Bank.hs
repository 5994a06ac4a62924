{-# LANGUAGE Subtyping #-}
-- Records, monad transformers and references.
import Control.Exception
import Control.Monad
import Control.Monad.State
import Data.IORef
import qualified Data.Map as Map
import Data.Maybe (fromMaybe)

data Account = Account { owner :: String, cents :: Int, rate :: Double } deriving (Show, Eq, Ord)

data Entry = Deposit Int | Withdraw Int | Interest deriving (Show, Read)

post :: Entry -> Account -> Either String Account
post (Deposit n) account = return account { cents = cents account + n }
post (Withdraw n) account = do
  when (n > cents account) $ Left (owner account ++ " lacks " ++ show (n - cents account))
  return account { cents = cents account - n }
post Interest account = Right account { cents = round (cents account * (1 + rate account)) }

type Ledger = StateT (Map.Map String Account) IO

enter :: String -> Entry -> Ledger ()
enter name entry = do
  account <- gets (fromMaybe (Account name 0 0.05) . Map.lookup name)
  case post entry account of
    Left why -> liftIO (putStrLn why)
    Right changed -> modify (Map.insert name changed)

tick = do
  n <- get
  put (n + 1)
  return n

main :: IO ()
main = do
  accounts <- flip execStateT Map.empty $ do
    enter "Ann" (Deposit 1000)
    enter "Bo" (read "Withdraw 5")
    replicateM_ 2 (enter "Ann" Interest)
  forM_ (Map.elems accounts) print
  total <- newIORef 0
  forM_ (zip [1 ..] [0.5, 0.25]) $ \(i, x) -> modifyIORef total (+ i * x)
  readIORef total >>= print
  print (runState (replicateM 3 tick) 10, foldM (flip post) (Account "Cy" 5 0) [Withdraw 9])
  outcome <- try (evaluate (1 `div` length []))
  case outcome of
    Left problem -> putStrLn ("failed: " ++ show (problem :: ArithException))
    Right n -> print n
