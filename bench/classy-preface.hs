{-# LANGUAGE FlexibleContexts #-}
module Main where

import Control.Monad.Except
import Control.Monad.Reader
import Control.Monad.State
import Control.Monad.Writer
import qualified Data.Map as Map

data Rules = Rules {limit :: Int, currency :: String}

type Ledger = Map.Map String Integer

type Shop = ReaderT Rules (StateT Ledger (ExceptT String (WriterT [String] IO)))

class Priced a where
  price :: a -> Integer
  label :: a -> String

settle0 :: [(String, Int)] -> Shop Integer
settle0 = pure . toInteger . length

