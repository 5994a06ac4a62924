{-# LANGUAGE DeriveTraversable, InstanceSigs, LambdaCase, MultiWayIf, ImportQualifiedPost #-}
-- Parser combinators, and an interpreter over a stack of three transformers.
module Calculator where

import Control.Applicative
import Control.Monad.Reader
import Control.Monad.State
import Control.Monad.Writer
import Data.Char
import Data.Either (partitionEithers)
import Data.Map qualified as Map
import Data.Traversable (for, mapAccumL)
import Text.Read (readEither)

newtype Parser a = Parser { runParser :: StateT String Maybe a } deriving Functor

instance Applicative Parser where
  pure :: a -> Parser a
  pure = Parser . pure
  Parser f <*> Parser x = Parser (f <*> x)

instance Alternative Parser where
  empty = Parser empty
  Parser p <|> Parser q = Parser (p <|> q)

satisfy ok = Parser $ get >>= \case
  c : rest | ok c -> c <$ put rest
  _ -> mzero

token p = p <* many (satisfy isSpace)
symbol c = token (satisfy (== c))
chain p op = foldl (flip ($)) <$> p <*> many (flip <$> op <*> p)

data Expr v = Number Int | Var v | Binary Char (Expr v) (Expr v)
  deriving (Show, Functor, Foldable, Traversable)

expr :: Parser (Expr String)
expr = atom `chain` operator "*/" `chain` operator "+-"
  where
    operator = fmap Binary . token . satisfy . flip elem
    atom = Number . read <$> token (some (satisfy isDigit))
       <|> Var <$> token (some (satisfy isAlpha))
       <|> symbol '(' *> expr <* symbol ')'

parse text = maybe (Number 0) id (evalStateT (runParser expr) text)

type Eval = ReaderT (Map.Map String Int) (WriterT [String] (State Int))

eval :: Expr String -> Eval Int
eval e = modify' (+ 1) >> case e of
  Number n -> pure n
  Var v -> asks (Map.lookup v) >>= maybe (0 <$ tell ["unbound " ++ v]) pure
  Binary op l r -> do
    a <- eval l
    b <- local (Map.insert "left" a) (eval r)
    if | op == '+' -> pure (a + b)
       | op == '-' -> pure (a - b)
       | op == '*' -> pure (a * b)
       | b == 0 -> writer (0, ["division by zero"])
       | otherwise -> pure (a `div` b)

run text = runState (runWriterT (runReaderT (eval (parse text)) (Map.singleton "x" 6))) 0

good = run "2 + x * (left + 1)"
bad = run "1 / y"
names = foldr (:) [] (parse "a + b * c")
numbered = mapAccumL (\n _ -> (n + 1, n)) (0 :: Int) (parse "a - b")
seen = runWriter (censor reverse (listen (for [1, 2 :: Int] (\n -> n <$ tell [n]))))
numbers = partitionEithers (map readEither ["1", "x", " 3 "] :: [Either String Int])

-- expect auto|top|w|m|gadt|hml * accepted
-- expect auto good = ((44,[]),7)
-- expect auto bad = ((0,["unbound y","division by zero"]),3)
-- expect auto names = ["a","b","c"]
-- expect auto numbered = (2,Binary '-' (Var 0) (Var 1))
-- expect auto seen = (([1,2],[1,2]),[2,1])
-- expect auto numbers = (["Prelude.read: no parse"],[1,3])
