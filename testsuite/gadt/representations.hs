{-# LANGUAGE GADTs #-}
-- Type representations and equality witnesses, without signatures.
module Representations where

data Rep a where
  RInt :: Rep Int
  RBool :: Rep Bool
  RList :: Rep a -> Rep [a]
  RPair :: Rep a -> Rep b -> Rep (a, b)

data Equal a b where
  Refl :: Equal a a

data Dynamic where
  Dynamic :: Rep a -> a -> Dynamic

-- expect gadt|gadt:extended=true blank :: Rep a -> a
blank RInt = 0
blank RBool = False
blank (RList _) = []
blank (RPair a b) = (blank a, blank b)

-- expect gadt|gadt:extended=true render :: Rep a -> a -> String
render RInt n = show n
render RBool b = if b then "yes" else "no"
render (RList r) xs = unwords (map (render r) xs)
render (RPair a b) (x, y) = render a x ++ "," ++ render b y

-- expect gadt|gadt:extended=true equal :: Rep a -> a -> a -> Bool
equal RInt m n = m == n
equal RBool p q = p == q
equal (RList r) xs ys = length xs == length ys && and (zipWith (equal r) xs ys)
equal (RPair a b) (x, y) (u, v) = equal a x u && equal b y v

-- expect gadt weigh rejected
-- expect gadt:extended=true weigh :: Rep a -> a -> Int
weigh RInt n = n
weigh (RList r) xs = sum (map (weigh r) xs)
weigh _ _ = 0

-- expect gadt:extended=true increment :: Rep a -> a -> a
increment RInt n = n + 1
increment (RList r) xs = map (increment r) xs
increment (RPair a b) (x, y) = (increment a x, increment b y)
increment _ x = x

-- expect gadt|gadt:extended=true describe :: Dynamic -> String
describe (Dynamic r x) = render r x

-- expect gadt:extended=true asInt :: Dynamic -> Maybe Int
asInt (Dynamic RInt n) = Just n
asInt _ = Nothing

-- expect gadt:extended=true compareReps :: Rep a -> Rep b -> Maybe (Equal a b)
compareReps RInt RInt = Just Refl
compareReps RBool RBool = Just Refl
compareReps (RList a) (RList b) = case compareReps a b of
  Just Refl -> Just Refl
  Nothing -> Nothing
compareReps (RPair a b) (RPair c d) = do
  Refl <- compareReps a c
  Refl <- compareReps b d
  return Refl
compareReps _ _ = Nothing

-- expect gadt:extended=true cast :: Rep a -> Rep b -> a -> Maybe b
cast from to x = case compareReps from to of
  Just Refl -> Just x
  Nothing -> Nothing

-- expect gadt fromDynamic rejected
-- expect gadt:extended=true fromDynamic :: Rep a -> Dynamic -> Maybe a
fromDynamic wanted (Dynamic actual x)
  | Just Refl <- compareReps wanted actual = Just x
  | otherwise = Nothing

-- expect gadt sameValue rejected
-- expect gadt:extended=true sameValue :: Dynamic -> Dynamic -> Bool
sameValue (Dynamic r x) (Dynamic s y) = case compareReps r s of
  Just Refl -> equal r x y
  Nothing -> False

-- expect gadt castWith :: Equal a a -> b -> b
-- expect gadt:extended=true castWith :: Equal a b -> a -> b
castWith Refl x = x

-- expect gadt:extended=true symmetric :: Equal a b -> Equal b a
symmetric Refl = Refl

-- expect gadt:extended=true transitive :: Equal a b -> Equal b c -> Equal a c
transitive Refl Refl = Refl

-- expect gadt:extended=true results = (Just [1,2],Nothing,Just 4)
results =
  ( fromDynamic (RList RInt) (Dynamic (RList RInt) [1, 2])
  , cast RInt RBool 3
  , asInt (Dynamic RInt (increment RInt 3))
  )
