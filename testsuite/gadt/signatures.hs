{-# LANGUAGE GADTs, RankNTypes, ScopedTypeVariables, KindSignatures, StandaloneDeriving #-}
-- With signatures: GADTs, contexts, records, higher ranks and scoped type variables, together.
module Signatures where

data Z
data S n

data Vec n a where
  Nil :: Vec Z a
  Cons :: a -> Vec n a -> Vec (S n) a

deriving instance Show a => Show (Vec n a)
deriving instance Eq a => Eq (Vec n a)

data Equal a b where
  Refl :: Equal a a

data Rep a where
  RInt :: Rep Int
  RBool :: Rep Bool
  RFun :: Rep a -> Rep b -> Rep (a -> b)

data Field a where
  Count :: {label :: String, amount :: Int} -> Field Int
  Flag :: {title :: String, isOn :: Bool} -> Field Bool
  deriving ()

data Dict a where
  Dict :: (Ord a, Show a) => Dict a

data Wrap (f :: * -> *) where
  InList :: Wrap []
  InMaybe :: Wrap Maybe

data Poly a where
  Poly :: (forall b. b -> b) -> Poly Int

data Counter = forall s. Counter {state :: s, step :: s -> s, display :: s -> String, name :: String}

instance Functor (Vec n) where
  fmap _ Nil = Nil
  fmap f (Cons x xs) = Cons (f x) (fmap f xs)

-- expect auto|gadt value accepted
value :: Field a -> a
value Count {amount = n} = n
value field@Flag {} = isOn field

-- expect auto|gadt bump accepted
bump :: Field a -> Field a
bump field@Count {} = field {amount = amount field + 1}
bump field = field

-- expect auto|gadt larger accepted
larger :: Dict a -> a -> a -> String
larger Dict x y = show (max x y)

-- expect auto|gadt wrap accepted
wrap :: Wrap f -> a -> f a
wrap InList x = [x]
wrap InMaybe x = pure x

-- expect auto|gadt both accepted
both :: Poly a -> (a, Bool)
both (Poly f) = (f 1, f True)

-- expect auto|gadt tick :: Counter -> Counter
tick (Counter s next shown called) = Counter (next s) next shown called

-- expect auto|gadt withVec accepted
withVec :: [a] -> (forall n. Vec n a -> r) -> r
withVec [] k = k Nil
withVec (x : xs) k = withVec xs $ \rest -> k (Cons x rest)

-- expect auto|gadt induction accepted
induction :: forall p a n. p Z -> (forall m. a -> p m -> p (S m)) -> Vec n a -> p n
induction base next = go
  where
    go :: Vec m a -> p m
    go Nil = base
    go (Cons (x :: a) xs) = next x (go xs)

-- expect auto|gadt late accepted
late :: Rep a -> forall b. Show b => b -> a -> String
late RInt b n = show (b, n + 1)
late _ b _ = show b

-- expect auto|gadt inject accepted
inject :: Equal (f a) (g b) -> (Equal a b, f c -> g c)
inject Refl = (Refl, id)

-- expect auto|gadt named accepted
named :: Rep a -> a -> a
named (RFun (_ :: Rep from) to) f = \(x :: from) -> named to (f x)
named _ x = x

-- The use of the local binding decides its type.
-- expect auto|gadt decided accepted
decided :: Rep a -> a
decided rep = result
  where
    result = case rep of RInt -> 3

-- So does an argument that comes after the match.
-- expect auto|gadt afterwards accepted
afterwards :: forall a. [Rep a] -> a -> Bool
afterwards reps x = null (zipWith (\rep y -> [case rep of { RInt -> 1; RBool -> True }, y]) reps [x])

-- expect auto|gadt compared accepted
compared :: Eq a => Vec n a -> Bool
compared v = (case v of { Cons _ _ -> v; Nil -> Nil }) == v

-- expect auto|gadt statements accepted
statements :: Rep a -> a -> IO ()
statements rep x = do
  case rep of
    RInt -> print (x + 1)
    _ -> return ()
  RBool <- return rep
  print (not x)

-- expect auto|gadt rest accepted
rest :: Vec (S n) a -> Vec n a
rest v = let Cons _ xs = v in xs

-- The result is known from outside the branch, so GHC does not specialise the argument.
-- expect auto outside :: Rep a -> Bool
-- expect gadt outside :: Rep Int -> Bool
outside rep = not (case rep of RInt -> True)

-- expect auto|gadt shown = "(\"Cons 1 (Cons 2 Nil)\",(1,True),\"3\")"
shown = show (withVec [0, 1 :: Int] (show . fmap (+ 1)), both (Poly id), larger Dict 3 (value (Count "" 2)))

-- Nothing decides the length of the tail.
-- expect auto|gadt undecided = 'x'
undecided = let v = Cons 'x' undefined in case v of Cons c _ -> c
