{-# LANGUAGE Subtyping #-}
-- A parser and an evaluator of formulas, with a monad of the program's own.
import Control.Applicative
import Data.Char
import qualified Data.Map as Map

newtype Parser a = Parser { parse :: String -> Maybe (a, String) }

instance Functor Parser where
  fmap f p = Parser $ \s -> do { (x, rest) <- parse p s; return (f x, rest) }

instance Applicative Parser where
  pure x = Parser $ \s -> Just (x, s)
  p <*> q = do { f <- p; f <$> q }

instance Monad Parser where
  p >>= k = Parser $ \s -> parse p s >>= \(x, rest) -> parse (k x) rest

instance Alternative Parser where
  empty = Parser (const Nothing)
  p <|> q = Parser $ \s -> parse p s <|> parse q s

satisfy test = Parser $ \s -> case dropWhile isSpace s of
  c : rest | test c -> Just (c, rest)
  _ -> Nothing

symbol c = satisfy (== c)

data Formula = Number Int | Variable Char | Operation Char Formula Formula deriving Show

chain operand operators = operand >>= more
  where
    more left = (Operation <$> satisfy (`elem` operators) <*> pure left <*> operand >>= more) <|> pure left

formula, atom :: Parser Formula
formula = chain (chain atom "*/") "+-"
atom = Number . foldl (\n d -> 10 * n + digitToInt d) 0 <$> some (satisfy isDigit)
  <|> Variable <$> satisfy isAlpha
  <|> symbol '(' *> formula <* symbol ')'

evaluate _ (Number n) = Right n
evaluate values (Variable x) = maybe (Left ("no value for " ++ [x])) Right (Map.lookup x values)
evaluate values (Operation operator a b) = do
  x <- evaluate values a
  y <- evaluate values b
  case operator of
    '+' -> return (x + y)
    '-' -> return (x - y)
    '*' -> return (x * y)
    _ | y == 0 -> Left "division by zero"
      | otherwise -> return (x / y)

main = mapM_ run ["1 + 2 * (x - 4) / 8", "1 / (2 - 2)", "y"]
  where
    run text = case parse formula text of
      Just (tree, "") -> putStrLn (either id show (evaluate (Map.fromList [('x', 0.5)]) tree))
      _ -> putStrLn "no parse"
