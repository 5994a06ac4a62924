{-# LANGUAGE GADTs #-}
-- No signatures: Algorithm P finds how each result depends on the index.

data Format a where
  Done :: Format String
  Number :: Format a -> Format (Int -> a)
  Word :: Format a -> Format (String -> a)

data Field a where
  Age :: Field Int
  Member :: Field Bool

blank Age = 0 :: Int
blank Member = False

render sofar Done = sofar ++ "."
render sofar (Number rest) = \n -> render (sofar ++ show (n :: Int)) rest
render sofar (Word rest) = \word -> render (sofar ++ word) rest
