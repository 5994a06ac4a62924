-- Exit codes, which `Control.Exception` has to know because the evaluator acts on them.
module Tylab.Exit (ExitCode (..)) where

data ExitCode = ExitSuccess | ExitFailure Int
  deriving (Eq, Ord, Show, Read)
