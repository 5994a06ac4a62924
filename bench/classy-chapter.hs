data Order# a = Single# String a | Bundle# Int [Order# a]
  deriving (Eq, Ord, Show)

instance Functor Order# where
  fmap f (Single# name x) = Single# name (f x)
  fmap f (Bundle# n orders) = Bundle# n (map (fmap f) orders)

instance Integral a => Priced (Order# a) where
  price (Single# _ x) = toInteger x
  price (Bundle# n orders) = fromIntegral n * sum (map price orders)
  label (Single# name _) = name
  label (Bundle# n orders) = show n ++ " of " ++ unwords (map label orders)

book# :: (Priced p, MonadState Ledger m, MonadError String m) => p -> m Integer
book# item = do
  before <- gets (Map.findWithDefault 0 (label item))
  when (price item < 0) $ throwError ("no refund for " ++ label item)
  modify (Map.insertWith (+) (label item) (price item))
  pure (before + price item)

settle# :: [(String, Int)] -> Shop Integer
settle# wishes = do
  most <- asks limit
  let orders = [Single# name (min most n) | (name, n) <- wishes, n > 0]
  totals <- forM (Bundle# 2 orders : orders) $ \order ->
    book# order `catchError` \problem -> 0 <$ tell [problem]
  rest <- local (\rules -> rules {limit = most - 1}) (settle% (drop 1 wishes))
  liftIO (print (maximum orders))
  return (sum totals + rest)

