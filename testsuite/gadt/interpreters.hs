{-# LANGUAGE GADTs #-}
-- Typed interpreters, without signatures.
module Interpreters where

data Expr a where
  Number :: Int -> Expr Int
  Truth :: Bool -> Expr Bool
  Plus :: Expr Int -> Expr Int -> Expr Int
  IsZero :: Expr Int -> Expr Bool
  Equal :: Eq a => Expr a -> Expr a -> Expr Bool
  If :: Expr Bool -> Expr a -> Expr a -> Expr a
  Pair :: Expr a -> Expr b -> Expr (a, b)
  Fst :: Expr (a, b) -> Expr a

-- expect gadt|gadt:extended=true eval :: Expr a -> a
eval (Number n) = n
eval (Truth b) = b
eval (Plus a b) = eval a + eval b
eval (IsZero a) = eval a == 0
eval (Equal a b) = eval a == eval b
eval (If c a b)
  | eval c = eval a
  | otherwise = eval b
eval (Pair a b) = (eval a, eval b)
eval (Fst p) = fst (eval p)

-- expect gadt|gadt:extended=true pretty :: Expr a -> String
pretty (Number n) = show n
pretty (Truth b) = show b
pretty (Plus a b) = pretty a ++ " + " ++ pretty b
pretty (Pair a b) = "(" ++ pretty a ++ ", " ++ pretty b ++ ")"
pretty _ = "?"

-- expect gadt|gadt:extended=true simplify :: Expr a -> Expr a
simplify (Plus (Number 0) b) = simplify b
simplify (Plus a b) = Plus (simplify a) (simplify b)
simplify (If (Truth c) a b) = simplify (if c then a else b)
simplify (Fst (Pair a _)) = simplify a
simplify (IsZero (Number n)) = Truth (n == 0)
simplify other = other

-- expect gadt|gadt:extended=true traced :: Monad m => Expr a -> m a
traced (Number n) = return n
traced (Truth b) = return b
traced (Plus a b) = do
  x <- traced a
  y <- traced b
  return (x + y)
traced (If c a b) = traced c >>= \yes -> traced (if yes then a else b)

data Arith a where
  Value :: a -> Arith a
  Add :: Num a => Arith a -> Arith a -> Arith a
  Less :: Ord a => Arith a -> Arith a -> Arith Bool

-- expect gadt:extended=true compute :: Arith a -> a
compute (Value x) = x
compute (Add a b) = compute a + compute b
compute (Less a b) = compute a < compute b

data Var env t where
  Here :: Var (t, env) t
  There :: Var env t -> Var (s, env) t

data Term env t where
  Lit :: Int -> Term env Int
  Var :: Var env t -> Term env t
  Lam :: Term (s, env) t -> Term env (s -> t)
  App :: Term env (s -> t) -> Term env s -> Term env t
  Let :: Term env s -> Term (s, env) t -> Term env t

-- expect gadt fetch rejected
-- expect gadt:extended=true fetch :: Var env t -> env -> t
fetch Here (x, _) = x
fetch (There v) (_, env) = fetch v env

-- expect gadt:extended=true run :: Term env t -> env -> t
run (Lit n) _ = n
run (Var v) env = fetch v env
run (Lam body) env = \x -> run body (x, env)
run (App f a) env = run f env (run a env)
run (Let a body) env = run body (run a env, env)

data Env env where
  Empty :: Env ()
  Bind :: t -> Env env -> Env (t, env)

-- expect gadt find rejected
-- expect gadt:extended=true find :: Var env t -> Env env -> t
find Here (Bind x _) = x
find (There v) (Bind _ env) = find v env

data Code before after where
  Push :: a -> Code s (a, s)
  Sum :: Code (Int, (Int, s)) (Int, s)
  Swap :: Code (a, (b, s)) (b, (a, s))
  Then :: Code s t -> Code t u -> Code s u

-- expect gadt:extended=true execute :: Code s t -> s -> t
execute (Push x) s = (x, s)
execute Sum (a, (b, s)) = (a + b, s)
execute Swap (a, (b, s)) = (b, (a, s))
execute (Then p q) s = execute q (execute p s)

data Format a where
  End :: Format String
  Text :: String -> Format a -> Format a
  Digits :: Format a -> Format (Int -> a)
  Word :: Format a -> Format (String -> a)

-- expect gadt format rejected
-- expect gadt:extended=true format :: Format a -> a
format spec = go spec ""
  where
    go End done = done
    go (Text text rest) done = go rest (done ++ text)
    go (Digits rest) done = \n -> go rest (done ++ show n)
    go (Word rest) done = \word -> go rest (done ++ word)

data Script a where
  Say :: String -> Script ()
  Ask :: Script String
  Pure :: a -> Script a
  Chain :: Script a -> (a -> Script b) -> Script b

-- expect gadt|gadt:extended=true perform :: Script a -> IO a
perform (Say text) = putStrLn text
perform Ask = getLine
perform (Pure x) = return x
perform (Chain first next) = perform first >>= perform . next

data Path a b where
  Stay :: Path a a
  Step :: (a -> b) -> Path b c -> Path a c

-- expect gadt:extended=true follow :: Path a b -> a -> b
follow Stay x = x
follow (Step f rest) x = follow rest (f x)

-- expect gadt:extended=true join :: Path a b -> Path b c -> Path a c
join Stay q = q
join (Step f p) q = Step f (join p q)

data Parser a where
  Item :: Parser Char
  Both :: Parser a -> Parser b -> Parser (a, b)
  Map :: (a -> b) -> Parser a -> Parser b

-- expect gadt|gadt:extended=true parse :: Parser a -> String -> [(a, String)]
parse Item (c : cs) = [(c, cs)]
parse Item "" = []
parse (Both p q) text = [((a, b), end) | (a, rest) <- parse p text, (b, end) <- parse q rest]
parse (Map f p) text = [(f a, rest) | (a, rest) <- parse p text]

-- expect gadt:extended=true answers = (3,7,"n=4")
answers =
  ( eval (simplify (If (Equal (Truth True) (IsZero (Number 0))) (Number 3) (Number 4)))
  , run (App (Lam (Var Here)) (Lit 7)) ()
  , format (Text "n=" (Digits End)) 4
  )
